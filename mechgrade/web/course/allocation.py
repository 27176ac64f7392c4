"""Who has which variant, and their task sheets."""

from collections import defaultdict
from dataclasses import dataclass

from django.contrib import messages
from django.db import transaction
from django.db.models import Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from assignments.language import current_language
from assignments.models import Allocation, Assignment, Enrolment
from assignments.services import allocating
from assignments.sheets import task_sheet, to_pdf
from assignments.text import Text, UserError
from grading.models import Submission
from grading.services.rubrics import parts_of, with_hand_parts
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.forms.filters import PeopleFilter
from mechgrade.web.downloads import PDF, download
from mechgrade.web.pages import form_page, page_of

MOST_SHEETS = 150
_NAMED_SHARERS = 4
_NO_SHEETS = Text("Серед вибраних студентів ніхто не має варіанта.", "None of these students has a variant.")
_TOO_MANY = Text(
    "В один PDF уміщується до {limit} аркушів завдань. Виберіть групу.",
    "One PDF holds up to {limit} sheets. Choose a group.",
)


@dataclass
class Row:
    enrolment: Enrolment
    allocation: Allocation | None
    # Some of those who have the same variant, and how many more there are.
    sharers: list[Enrolment]
    more: int
    typed: str
    is_refused: bool


@allow(Who.STAFF, Assignment, "course")
def allocation(request: Request, assignment: Assignment) -> HttpResponse:
    return _page(request, assignment, {})


@allow(Who.INSTRUCTOR, Assignment, "course")
def assign(request: Request, assignment: Assignment) -> HttpResponse:
    """Only the fields that were edited count, so a stale page undoes nobody's change."""
    variants = allocating.variants_of(assignment)
    edited = {
        enrolment: typed
        for enrolment in assignment.course.enrolments.select_related("student")
        if (typed := request.POST.get(f"variant-{enrolment.pk}", "").strip())
        and typed != request.POST.get(f"was-{enrolment.pk}")
    }
    chosen = {enrolment: allocating.variant_named(typed, variants) for enrolment, typed in edited.items()}
    if request.method != "POST" or not all(chosen.values()):
        return _page(request, assignment, {x.pk: (typed, not chosen[x]) for x, typed in edited.items()})
    with transaction.atomic():
        for enrolment, variant in chosen.items():
            if variant:
                allocating.assign_variant(assignment, enrolment, variant, request.user)
    messages.success(request, _("Variants changed: %(count)s.") % {"count": len(chosen)})
    return redirect(reverse("allocation", args=[assignment.pk], query=request.GET))


@allow(Who.INSTRUCTOR, Assignment, "course")
def reallocate(request: Request, assignment: Assignment) -> HttpResponse:
    back = reverse("allocation", args=[assignment.pk])
    if request.method == "POST":
        count = allocating.reallocate(assignment, request.user)
        messages.success(request, _("Variants changed: %(count)s.") % {"count": count})
        return redirect(back)
    intro = _(
        "The rule is applied afresh to everyone who has no upload or draft. Variants given by hand are "
        "replaced, and task sheets already printed may no longer match."
    )
    title = _("Allocate afresh")
    return form_page(request, assignment.course, f"{title}: {assignment}", title, back, intro=intro)


@allow(Who.STAFF, Assignment, "course")
def task_sheets(request: Request, assignment: Assignment) -> HttpResponse:
    allocations = {x.enrolment_id: x for x in assignment.allocations.prefetch_related("variant__task")}
    listed = [
        x
        for x in PeopleFilter(request.GET, assignment.course).enrolments(is_active=True)
        if x.pk in allocations
    ]
    if not 0 < len(listed) <= MOST_SHEETS:
        raise UserError(_TOO_MANY.format(limit=MOST_SHEETS) if listed else _NO_SHEETS)
    sheets = (
        task_sheet(allocations[x.pk].problem, current_language(), assignment.sections).addressed_to(
            ", ".join(filter(None, [str(x.student), str(x.group or ""), x.student.record_book]))
        )
        for x in listed
    )
    parts = parts_of(assignment)
    return download(to_pdf(with_hand_parts(sheet, parts) for sheet in sheets), "task-sheets.pdf", PDF)


def _page(request: Request, assignment: Assignment, edits: dict[int, tuple[str, bool]]) -> HttpResponse:
    form = PeopleFilter(request.GET, assignment.course)
    active = assignment.allocations.filter(enrolment__is_active=True).select_related(
        "variant", "enrolment__student"
    )
    active = active.annotate(has_work=Exists(Submission.objects.filter(allocation=OuterRef("pk"))))
    allocations = {x.enrolment_id: x for x in active}
    holders = defaultdict(list)
    for each in allocations.values():
        holders[each.variant_id].append(each.enrolment)
    page, rows = page_of(request, form.enrolments(is_active=True)), []
    for enrolment in page:
        own = allocations.get(enrolment.pk)
        others = [x for x in holders[own.variant_id] if x != enrolment] if own else []
        typed, is_refused = edits.get(enrolment.pk, (own.variant.label if own else "", False))
        rows.append(
            Row(enrolment, own, others[:_NAMED_SHARERS], len(others[_NAMED_SHARERS:]), typed, is_refused)
        )
    context = {
        "assignment": assignment,
        "filter": form,
        "page": page,
        "rows": rows,
        "variants": allocating.variants_of(assignment),
        "shared": sum(len(group) > 1 for group in holders.values()),
        "used": len(holders),
        "can_print": page.paginator.count <= MOST_SHEETS and any(row.allocation for row in rows),
        "most": MOST_SHEETS,
        "is_refused": bool(edits),
    }
    return render(request, "course/allocation.html", context)
