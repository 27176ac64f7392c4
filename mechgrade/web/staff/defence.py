"""Defence sheets. Even the questions are for staff alone, who hand them over at the defence."""

from collections.abc import Iterator

from django.http import HttpResponse
from django.shortcuts import redirect, render

from assignments.language import current_language
from assignments.models import Allocation, Assignment
from assignments.sheets.defence import DefenceSheet, defence_pdf
from assignments.text import Text, UserError
from grading.jobs import errands
from grading.models import Errand
from grading.services.defending import SHEETS_TITLE, defence_sheet_of
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.forms.filters import PeopleFilter
from mechgrade.web.downloads import PDF, download
from mechgrade.web.pages import page_of

MOST_SHEETS = 300
_RELATED = ("assignment", "enrolment__student", "enrolment__group", "variant__task")


@allow(Who.STAFF, Allocation, *_RELATED)
def sheet(request: Request, allocation: Allocation) -> HttpResponse:
    context = {"allocation": allocation, "sheet": defence_sheet_of(allocation, current_language())}
    return render(request, "staff/defence.html", context)


@allow(Who.STAFF, Allocation, *_RELATED)
def sheet_pdf(request: Request, allocation: Allocation) -> HttpResponse:
    language, with_answers = current_language(), "answers" in request.GET
    pdf = defence_pdf([defence_sheet_of(allocation, language)], language, with_answers=with_answers)
    return download(pdf, f"defence-{allocation.variant.label}{'-answers' * with_answers}.pdf", PDF)


@allow(Who.STAFF, Assignment, "course", in_archive=True)
def group(request: Request, assignment: Assignment) -> HttpResponse:
    """Lists the students that the filter leaves, and has a worker print their sheets."""
    form, language = PeopleFilter(request.GET, assignment.course), current_language()
    allocated = dict(assignment.allocations.values_list("enrolment", "pk"))
    listed = [(x, allocated[x.pk]) for x in form.enrolments(is_active=True) if x.pk in allocated]
    can_print = 0 < len(listed) <= MOST_SHEETS
    if request.method == "POST" and can_print:
        arguments = {
            "allocations": [pk for _enrolment, pk in listed],
            "language": language,
            "with_answers": "answers" in request.POST,
        }
        title = SHEETS_TITLE.format(assignment=assignment.title)
        errand = errands.start(
            "defence sheets", arguments, title=title, course=assignment.course, by=request.user
        )
        return redirect("errand", errand.pk)
    context = {
        "assignment": assignment,
        "filter": form,
        "page": page_of(request, listed),
        "can_print": can_print,
        "most": MOST_SHEETS,
    }
    return render(request, "staff/defence_group.html", context)


def print_group(errand: Errand, progress: errands.Progress) -> errands.Outcome:
    wanted, language, with_answers = (
        errand.arguments[x] for x in ("allocations", "language", "with_answers")
    )
    found = Allocation.objects.select_related(*_RELATED).in_bulk(wanted)
    if not found:
        raise UserError(
            Text("Цих студентів у роботі вже немає.", "The assignment no longer has these students.")
        )

    def sheets() -> Iterator[DefenceSheet]:
        for done, pk in enumerate(wanted, 1):
            if pk in found:
                yield defence_sheet_of(found[pk], language)
            progress(done, len(wanted))

    pdf = defence_pdf(sheets(), language, with_answers=with_answers)
    return errands.Outcome(file=pdf, filename=f"defence{'-answers' * with_answers}.pdf")
