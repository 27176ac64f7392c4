"""The instructor sets the parts that are marked by hand."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from assignments.language import current_language
from assignments.models import Assignment
from grading.models import HandPart
from grading.services import rubrics
from grading.services.rubrics import RubricLine
from grading.services.usual_parts import USUAL_PARTS
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.marking.forms import PartForm
from mechgrade.web.pages import form_page, posted


@allow(Who.INSTRUCTOR, Assignment, "course")
def new(request: Request, assignment: Assignment) -> HttpResponse:
    part, rubric, language = HandPart(assignment=assignment, weight=10), [], current_language()
    if usual := USUAL_PARTS.get(request.GET.get("like", "")):
        part.title, part.weight, part.takes_files = usual.title[language], usual.weight, usual.takes_files
        rubric = [RubricLine(text[language], points) for text, points in usual.rubric]
    return _edit(request, part, rubric)


@allow(Who.INSTRUCTOR, HandPart, "assignment__course")
def edit(request: Request, part: HandPart) -> HttpResponse:
    return _edit(request, part, [RubricLine(x.text, x.points, x.pk) for x in part.criteria.all()])


@allow(Who.INSTRUCTOR, HandPart, "assignment__course")
def delete(request: Request, part: HandPart) -> HttpResponse:
    if request.method == "POST":
        rubrics.delete_part(part, request.user)
        return redirect("marking-list", part.assignment_id)
    title, intro = f"{_('Delete')}: {part}", _("Its share of the grade goes back to the calculation.")
    back = reverse("part", args=[part.pk])
    return form_page(request, part.assignment.course, title, _("Delete"), back, intro=intro, danger=True)


def _edit(request: Request, part: HandPart, rubric: list[RubricLine]) -> HttpResponse:
    form = PartForm(posted(request), part, rubric)
    context = {
        "assignment": part.assignment,
        "title": part.title if part.pk else _("A new part"),
        "form": form,
        "deletable": part.pk and not _is_in_use(part) and part,
    }
    if form.is_valid():
        for name in ("title", "weight", "takes_files"):
            setattr(part, name, form.cleaned_data[name])
        with refusal_on(form):
            rubrics.save_part(part, form.rubric, request.user)
            messages.success(request, _("Saved."))
            return redirect("marking-list", part.assignment_id)
    return render(request, "marking/part.html", context)


def _is_in_use(part: HandPart) -> bool:
    return part.attachments.exists() or part.criteria.exclude(marks=None).exists()
