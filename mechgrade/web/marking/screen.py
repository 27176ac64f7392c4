"""The list of an assignment's students, and the one screen on which each is marked."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Exists, OuterRef
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.language import current_language
from assignments.models import Allocation, Assignment, Course
from assignments.sheets import Figure, worked_solution
from assignments.text import UserError
from assignments.typesetting.notation import to_plain
from grading.models import Attachment, Comment, CriterionMark
from grading.services import hand_marking, rubrics
from grading.services.usual_parts import USUAL_PARTS
from grading.standings import standing_of, standings
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.forms.filters import PeopleFilter
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.marking.forms import MarksForm
from mechgrade.web.pages import page_of, posted

_RELATED = ("assignment__course", "enrolment__student", "enrolment__group", "variant__task")


@allow(Who.STAFF, Assignment, "course")
def students(request: Request, assignment: Assignment) -> HttpResponse:
    page, parts = page_of(request, _in_marking_order(request, assignment)), rubrics.parts_of(assignment)
    shown = assignment.allocations.filter(pk__in=page)
    listed, standing = (
        shown.select_related("enrolment__student", "enrolment__group").in_bulk(),
        standings(shown),
    )
    files = Attachment.objects.filter(allocation__in=shown).order_by()
    seen = CriterionMark.objects.filter(
        allocation=OuterRef("allocation"),
        criterion__part=OuterRef("part"),
        marked_at__gte=OuterRef("created_at"),
    )
    unseen = files.exclude(Exists(seen)).values_list("allocation", "part").annotate(Count("pk"))
    new_files = {(allocation, part): count for allocation, part, count in unseen}
    rows = [
        (listed[pk], standing[pk], [(x.score, new_files.get((pk, x.part_id))) for x in standing[pk].parts])
        for pk in page
    ]
    titles = {part.title for part in parts}
    context = {
        "assignment": assignment,
        "filter": PeopleFilter(request.GET, assignment.course),
        "page": page,
        "rows": rows,
        "parts": parts,
        "calculation_weight": rubrics.calculation_weight(parts),
        "usual": [
            (key, x.title) for key, x in USUAL_PARTS.items() if titles.isdisjoint([x.title.uk, x.title.en])
        ],
    }
    return render(request, "marking/students.html", context)


@allow(Who.STAFF, Allocation, *_RELATED)
def screen(request: Request, allocation: Allocation) -> HttpResponse:
    """Moving to another student saves first, and keeps the list's filter."""
    assignment, order = allocation.assignment, _in_marking_order(request, allocation.assignment)
    place = order.index(allocation.pk) if allocation.pk in order else None
    neighbours = {} if place is None else _neighbours(order, place)
    given = dict(allocation.criterion_marks.values_list("criterion", "points"))
    form = MarksForm(posted(request), rubrics.parts_of(assignment), given)
    if form.is_valid():
        with refusal_on(form):
            _save(request, allocation, form)
            target = neighbours.get(request.POST.get("go", ""), allocation.pk)
            return redirect(reverse("marking", args=[target], query=request.GET or None))
    attachments = allocation.attachments.select_related("part").order_by("part", "-pk")
    context = {
        "allocation": allocation,
        "assignment": assignment,
        "standing": standing_of(allocation),
        "form": form,
        "neighbours": neighbours,
        "place": None if place is None else place + 1,
        "count": len(order),
        "attachments": attachments,
        "pages": [(x, number) for x in attachments for number in x.page_numbers],
        "figures": [(x.name, to_plain(x.caption)) for x in _figures(allocation)],
        "saved_comments": assignment.course.saved_comments.all(),
    }
    return render(request, "marking/screen.html", context)


@allow(Who.STAFF, Allocation, *_RELATED)
def figure(request: Request, allocation: Allocation) -> HttpResponse:
    """One figure of the worked solution: the one named, or else the first."""
    for each in _figures(allocation):
        if request.GET.get("name", each.name) == each.name:
            # The drawing is styled from within.
            policy = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox"}
            return HttpResponse(each.picture(current_language()).svg, "image/svg+xml", headers=policy)
    raise Http404


@allow(Who.STAFF, Comment, "allocation__enrolment")
@require_POST
def withdraw_comment(request: Request, comment: Comment) -> HttpResponse:
    hand_marking.withdraw_comment(comment, request.user)
    return redirect("marking", comment.allocation_id)


@allow(Who.STAFF, Course)
def saved_comments(request: Request, course: Course) -> HttpResponse:
    if request.method == "POST":
        if (pk := request.POST.get("forget", "")).isdecimal():
            course.saved_comments.filter(pk=pk).delete()
        return redirect("saved-comments", course.pk)
    return render(request, "marking/saved_comments.html", {"course": course})


def _in_marking_order(request: Request, assignment: Assignment) -> list[int]:
    """The allocations' ids, by group and name."""
    by_student = dict(assignment.allocations.values_list("enrolment", "pk"))
    listed = PeopleFilter(request.GET, assignment.course).enrolments(is_active=True)
    return [by_student[enrolment.pk] for enrolment in listed if enrolment.pk in by_student]


def _neighbours(order: list[int], place: int) -> dict[str, int]:
    places = {"previous": place - 1, "next": place + 1}
    return {way: order[index] for way, index in places.items() if 0 <= index < len(order)}


@transaction.atomic
def _save(request: Request, allocation: Allocation, form: MarksForm) -> None:
    points, comment = form.changed_points, form.cleaned_data["comment"]
    if points:
        hand_marking.give_points(allocation, points, request.user)
    if comment:
        hand_marking.add_comment(allocation, comment, request.user, keep=form.cleaned_data["keep"])
    if points or comment:
        messages.success(request, _("Saved for %(name)s.") % {"name": allocation.enrolment})


def _figures(allocation: Allocation) -> list[Figure]:
    try:
        return worked_solution(allocation.problem, current_language(), allocation.assignment.sections).figures
    except UserError:
        # Drawings can be marked even if this release refuses the task.
        return []
