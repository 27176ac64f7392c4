"""The worksheet as a web form, for those who would rather type or paste than upload."""

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.language import current_language
from assignments.models import Allocation
from assignments.text import UserError
from assignments.throttle import throttle
from grading.answers import Answers
from grading.reading import read_text
from grading.reading.corrections import editable
from grading.services.correcting import draft_of, save_draft
from grading.services.uploading import check_open, why_closed
from grading.services.worksheets import worksheet_of
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.kept_work import ticket_for
from mechgrade.web.student.answer_grid import FIELD, AnswerGrid, asked_quantities, typed_cells
from mechgrade.web.student.feedback import Feedback
from mechgrade.web.student.preview import CORRECTION_LIMIT, CORRECTION_WINDOW

_RELATED = ("assignment", "enrolment", "variant__task")


@allow(Who.OWNER, Allocation, *_RELATED)
def form(request: Request, allocation: Allocation) -> HttpResponse:
    typed = typed_cells(allocation, request.POST)
    try:
        if request.method != "POST":
            check_open(allocation)
            return _page(request, allocation, typed)
        saved = save_draft(allocation, typed)
    except UserError as error:
        return _page(request, allocation, typed, error)
    if "review" in request.POST:
        return redirect("preview", saved.pk)
    messages.success(request, _("The draft is saved."))
    return redirect("form", allocation.pk)


@allow(Who.OWNER, Allocation, *_RELATED)
@require_POST
def autosave(request: Request, allocation: Allocation) -> HttpResponse:
    language = current_language()
    try:
        answers = save_draft(allocation, typed_cells(allocation, request.POST)).answers
    except UserError as error:
        return JsonResponse({"message": error.text[language]}, status=400)
    problems = {FIELD + cell: answer.problem[language] for cell, answer in answers.items() if answer.problem}
    message = _("Draft saved at %(time)s") % {"time": f"{timezone.localtime():%H:%M}"}
    return JsonResponse({"message": message, "problems": problems})


@allow(Who.OWNER, Allocation, *_RELATED)
@require_POST
def read_block(request: Request, allocation: Allocation) -> HttpResponse:
    """A pasted block that brings its own labels goes where they say, not where the cursor is."""
    language = current_language()
    try:
        throttle("correct", request.user.pk, CORRECTION_LIMIT, CORRECTION_WINDOW)
        reading = read_text(request.POST.get("block", ""), worksheet_of(allocation))
    except UserError as error:
        return JsonResponse({"message": error.text[language]}, status=400)
    notes = [note[language] for note in reading.notes]
    notes += [f"{a.source}: {a.problem[language]}." for a in reading.answers.values() if a.problem][:5]
    return JsonResponse({"texts": _texts(allocation, reading.answers, FIELD), "message": " ".join(notes)})


def _page(
    request: Request, allocation: Allocation, typed: dict[str, str], refusal: UserError | None = None
) -> HttpResponse:
    draft = draft_of(allocation)
    last = allocation.submissions.select_related("upload", "run__variant__task").order_by("number").last()
    if last and last.run and last.run.variant.label != allocation.variant.label:
        last = None
    run = last.run if last else None
    feedback = run and Feedback(worksheet_of(run), run.marks.concealed(), current_language(), anchor=FIELD)
    # A new draft starts from the last attempt, so that mending a few cells needs no retyping.
    latest = None if draft else last
    texts = (_texts(allocation, latest.upload.answers) if latest else {}) | typed
    answers, edits = (draft.answers, draft.corrected.cells) if draft else ({}, {})
    context = {
        "allocation": allocation,
        "grid": AnswerGrid(allocation, answers, edits, texts, feedback.marks.cells if feedback else {}),
        "sections": worksheet_of(allocation).chosen_sections(allocation.assignment.sections),
        "last": last,
        "last_feedback": feedback,
        "closed": why_closed(allocation),
        "ticket": ticket_for(allocation),
        "starts_from": latest,
        "refusal": refusal and refusal.text,
    }
    status = 400 if refusal and request.method == "POST" else 200
    return render(request, "student/form.html", context, status=status)


def _texts(allocation: Allocation, answers: Answers, prefix: str = "") -> dict[str, str]:
    return {
        prefix + cell: text
        for quantity in asked_quantities(allocation)
        for cell in quantity.cells
        if (text := editable(quantity, answers.get(cell), current_language()))
    }
