"""Overrides, and students' appeals with their replies."""

from datetime import timedelta

from django.contrib import messages
from django.db.models import Case, When
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.language import current_language
from assignments.models import Course
from assignments.throttle import throttle
from assignments.worksheets import Quantity, Value
from assignments.worksheets.working import shown_value
from grading.cell_names import cell_name
from grading.marking import Marks
from grading.models import Appeal, Override, Submission
from grading.reports.wording import LOOKS
from grading.services import hand_marking, reviewing
from grading.services.reporting import marked_run
from grading.services.worksheets import present_worksheet, worksheet_of
from grading.standings import standing_of
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.course.forms.review import FINAL_MARK, AppealForm, OverrideForm, ReplyForm
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.pages import form_page, page_of, posted

APPEALS_AN_HOUR = 20


@allow(Who.STAFF, Submission, "allocation__enrolment__course")
def override(request: Request, submission: Submission) -> HttpResponse:
    form, back = (
        OverrideForm(posted(request), marked_run(submission)),
        reverse("result", args=[submission.pk]),
    )
    if form.is_valid():
        with refusal_on(form):
            _change_score(request, submission, **form.cleaned_data)
            return redirect("result", submission.pk)
    enrolment = submission.allocation.enrolment
    title = _("Change the score: %(name)s, attempt %(number)s") % {
        "name": enrolment,
        "number": submission.number,
    }
    intro = _("The automatic score is kept beside it, and a regrade leaves your change in place.")
    return form_page(request, enrolment.course, title, _("Save"), back, form=form, intro=intro)


@allow(Who.STAFF, Override)
@require_POST
def revoke_override(request: Request, override: Override) -> HttpResponse:
    reviewing.revoke_override(override, request.user)
    return redirect("result", override.submission_id)


@allow(Who.OWNER, Submission, "allocation__enrolment")
def lodge_appeal(request: Request, submission: Submission) -> HttpResponse:
    form = AppealForm(posted(request), marked_run(submission))
    if form.is_valid():
        with refusal_on(form):
            throttle("appeal", request.user.pk, APPEALS_AN_HOUR, timedelta(hours=1))
            reviewing.lodge_appeal(submission, **form.cleaned_data)
            messages.success(request, _("The appeal is sent. The reply will appear on this page."))
            return redirect("result", submission.pk)
    intro = _("Choose the value where the disagreement starts. An appeal uses no attempt.")
    return form_page(
        request, None, _("Appeal"), _("Send"), reverse("result", args=[submission.pk]), form=form, intro=intro
    )


@allow(Who.STAFF, Course)
def appeals(request: Request, course: Course) -> HttpResponse:
    """The open ones first, oldest on top; then the answered ones, newest on top."""
    listed = (
        Appeal.objects.filter(submission__allocation__assignment__course=course)
        .select_related("submission__allocation__enrolment__student", "submission__allocation__assignment")
        .prefetch_related("submission__allocation__variant__task")
        .order_by(Case(When(state=Appeal.State.OPEN, then="pk")).asc(nulls_last=True), "-pk")
    )
    page, rows = page_of(request, listed), []
    for appeal in page:
        variant = appeal.submission.allocation.variant
        worksheet = present_worksheet(variant.problem()).whole
        rows.append((appeal, cell_name(worksheet, appeal.cell, current_language())))
    return render(request, "course/appeals.html", {"course": course, "page": page, "rows": rows})


@allow(Who.STAFF, Appeal, "submission__allocation__enrolment__course")
def answer_appeal(request: Request, appeal: Appeal) -> HttpResponse:
    form = ReplyForm(posted(request))
    if form.is_valid():
        given = form.cleaned_data
        with refusal_on(form):
            reviewing.answer_appeal(
                appeal, given["decision"] == "accept", given["reply"], request.user, given["percent"]
            )
            messages.success(request, _("The reply is sent."))
            if given["decision"] == "accept":
                _warn_unless_counted(request, appeal.submission, appeal.cell)
            return redirect("appeals", appeal.course_id)
    run, language = marked_run(appeal.submission), current_language()
    worksheet = worksheet_of(run)
    context = {
        "course": appeal.submission.allocation.enrolment.course,
        "appeal": appeal,
        "name": cell_name(worksheet, appeal.cell, language),
        "form": form,
    }
    if appeal.cell in run.marks.cells:
        context |= _evidence(worksheet.quantity_of(appeal.cell), run.marks, appeal.cell)
    return render(request, "course/appeal.html", context)


def _change_score(request: Request, submission: Submission, cell: str, value: float, reason: str) -> None:
    if cell == FINAL_MARK:
        hand_marking.set_final_mark(submission.allocation, value, reason, request.user)
        messages.success(request, _("The final mark is set."))
        return
    reviewing.set_override(submission, cell, value, reason, request.user)
    messages.success(request, _("The score is changed."))
    _warn_unless_counted(request, submission, cell)


def _warn_unless_counted(request: Request, submission: Submission, cell: str) -> None:
    standing = standing_of(submission.allocation)
    counted = standing.counted
    if standing.final_mark is not None:
        messages.warning(request, _("This student has a final mark, so the grade stays as it is."))
    elif counted and counted.attempt.submission_id != submission.pk:
        warning = _("The gradebook counts attempt %(number)s, not this one.")
        messages.warning(request, warning % {"number": counted.attempt.number})
    elif cell and counted and counted.attempt.override is not None:
        messages.warning(request, _("This attempt’s final score was set by hand, so it stays as it is."))


def _evidence(quantity: Quantity, marks: Marks, cell: str) -> dict[str, object]:
    """What the marker saw in the cell, and what it made of it."""
    mark = marks.cells[cell]

    def shown(value: Value | None) -> str:
        return "—" if value is None else shown_value(quantity, value, current_language())

    return {
        "mark": mark,
        "quantity": quantity,
        "verdict": LOOKS[mark.verdict].word[current_language()],
        "given": shown(mark.value),
        "expected": shown(mark.expected),
        "accepted": " … ".join(map(shown, mark.accepted_range or ())),
        "causes": [cause for cause in marks.causes if cell in cause.cells + cause.spoiled],
    }
