"""Task sheets and worked solutions, as pages and as PDFs."""

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.safestring import mark_safe

from assignments.language import current_language
from assignments.models import Allocation, Assignment, Variant
from assignments.services.versions import note_start
from assignments.sheets import Document, task_sheet, to_html, to_pdf, worked_solution
from grading.services.rubrics import parts_of, with_hand_parts
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.downloads import PDF, download


@allow(Who.OWNER_OR_STAFF, Allocation)
def own_task_sheet(request: Request, allocation: Allocation, as_pdf: bool = False) -> HttpResponse:
    if request.role == "owner":
        note_start(allocation)
    problem, student = allocation.problem, allocation.enrolment.student
    sheet = task_sheet(problem, current_language(), allocation.assignment.sections)
    sheet = with_hand_parts(sheet, parts_of(allocation.assignment))
    sheet = sheet.addressed_to(", ".join(filter(None, [str(student), student.record_book])))
    if as_pdf:
        return download(to_pdf([sheet]), f"task-{problem.label}.pdf", PDF)
    return _page(request, sheet, allocation.assignment, reverse("work", args=[allocation.pk]))


@allow(Who.OWNER_OR_STAFF, Allocation)
def own_solution(request: Request, allocation: Allocation, as_pdf: bool = False) -> HttpResponse:
    if request.role == "owner" and not allocation.terms.is_released():
        raise PermissionDenied
    solution = worked_solution(allocation.problem, current_language(), allocation.assignment.sections)
    if as_pdf:
        return download(to_pdf([solution]), f"solution-{allocation.variant.label}.pdf", PDF)
    return _page(request, solution, allocation.assignment, reverse("work", args=[allocation.pk]))


@allow(Who.STAFF, Assignment)
def variants(request: Request, assignment: Assignment) -> HttpResponse:
    tasks = sorted(assignment.tasks.prefetch_related("variants"), key=lambda task: task.code.zfill(32))
    return render(request, "staff/variants.html", {"assignment": assignment, "tasks": tasks})


@allow(Who.STAFF, Assignment)
def variant_sheet(
    request: Request, assignment: Assignment, variant_id: int, solved: bool = False, as_pdf: bool = False
) -> HttpResponse:
    variant = get_object_or_404(Variant, pk=variant_id, task__assignments=assignment)
    problem = variant.problem()
    document = (worked_solution if solved else task_sheet)(problem, current_language(), assignment.sections)
    if not solved:
        document = with_hand_parts(document, parts_of(assignment))
    if as_pdf:
        return download(to_pdf([document]), f"{'solution' if solved else 'task'}-{problem.label}.pdf", PDF)
    return _page(request, document, assignment, reverse("variants", args=[assignment.pk]))


def _page(request: Request, document: Document, assignment: Assignment, back: str) -> HttpResponse:
    context = {
        "document": document,
        "body": mark_safe(to_html(document)),
        "assignment": assignment,
        "back": back,
    }
    return render(request, "student/sheet.html", context)
