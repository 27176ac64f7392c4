"""A submission's result, and its files."""

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.safestring import mark_safe

from assignments.language import current_language
from assignments.typesetting.notation import to_html
from grading.insight.classmates import Classmates
from grading.marking import compare
from grading.marking.marks import Cause, Marks
from grading.models import Job, Submission
from grading.services.reporting import grade_lines, previous_run, report_for
from grading.services.uploading import original_of
from grading.services.worksheets import worksheet_of
from grading.standings import standing_of
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.downloads import PDF, download
from mechgrade.web.student.feedback import Feedback
from mechgrade.web.student.marked_file import has_marked_file

_RELATED = ("allocation__enrolment", "allocation__assignment")


@allow(Who.OWNER_OR_STAFF, Submission, "run__variant__task", *_RELATED)
def result(request: Request, submission: Submission) -> HttpResponse:
    allocation = submission.allocation
    context: dict[str, object] = {
        "submission": submission,
        "allocation": allocation,
        "assignment": allocation.assignment,
        "stopped_jobs": submission.jobs.filter(state=Job.State.FAILED) if request.role != "owner" else (),
    }
    if submission.run is None:
        return render(request, "student/unmarked.html", context | _waiting(submission))
    language, standing, previous = current_language(), standing_of(allocation), previous_run(submission)
    revealed = request.role != "owner" or standing.terms.is_released()
    marks = submission.run.marks if revealed else submission.run.marks.concealed()
    feedback = Feedback(worksheet_of(submission.run), marks, language)
    grade = standing.grade_of(submission.pk)
    context |= {
        "run": submission.run,
        "marks": marks,
        "feedback": feedback,
        "grade": grade,
        "grade_lines": grade_lines(grade, language) if grade else [],
        "revealed": revealed,
        "uploaded_by": submission.upload.staff,
        "has_marked_file": has_marked_file(submission.upload),
    }
    if grade and (acceptance := grade.attempt.acceptance):
        corrections = acceptance.corrections(feedback.worksheet, language)
        context |= {"acceptance": acceptance, "corrections": [mark_safe(to_html(x)) for x in corrections]}
    if request.role != "owner":
        classmates = Classmates(allocation.assignment)
        context["fits"] = classmates.fitted_by(marks, submission.run.problem, allocation.enrolment_id)
    if previous:
        progress = compare(previous.marks, marks)
        context |= {
            "progress": progress,
            "cured": _cured(previous.marks, marks),
            "fixed": feedback.named(progress.fixed),
            "broken": feedback.named(progress.broken, most_rows=len(progress.broken)),
        }
    return render(request, "student/result.html", context)


@allow(Who.OWNER_OR_STAFF, Submission, "allocation__enrolment")
def status(request: Request, submission: Submission) -> HttpResponse:
    """The waiting page polls this, and reloads itself when told to."""
    if submission.state != Submission.State.QUEUED:
        return HttpResponse(headers={"HX-Refresh": "true"})
    return render(request, "parts/waiting.html", _waiting(submission))


@allow(Who.OWNER_OR_STAFF, Submission, *_RELATED)
def report(request: Request, submission: Submission) -> HttpResponse:
    """Staff get the student's edition, which is safe to pass on, unless they ask for the answers."""
    reveal = submission.allocation.terms.is_released() or (
        request.role != "owner" and "answers" in request.GET
    )
    with report_for(submission, current_language(), reveal).file.open("rb") as file:
        return download(file.read(), f"feedback-{_stem(submission)}.pdf", PDF)


@allow(Who.OWNER_OR_STAFF, Submission, *_RELATED)
def original(request: Request, submission: Submission) -> HttpResponse:
    if not submission.upload.original:
        raise Http404
    return download(original_of(submission.upload), submission.upload.filename or "upload")


def _cured(earlier: Marks, later: Marks) -> list[Cause]:
    """The earlier attempt's causes whose own cells are all correct now."""
    right = {cell for cell, mark in later.cells.items() if mark.verdict == "correct"}
    return [cause for cause in earlier.causes if cause.cells and right.issuperset(cause.cells)]


def _stem(submission: Submission) -> str:
    return f"{submission.allocation.variant.label}-attempt-{submission.number}"


def _waiting(submission: Submission) -> dict[str, object]:
    ahead = Job.objects.filter(
        state=Job.State.WAITING, kind=Job.Kind.MARK, submission__lt=submission.pk
    ).count()
    waited = (timezone.now() - submission.submitted_at).total_seconds()
    # The longer the queue, the less often its students ask, so that asking does not slow it.
    delay = min(5000, 200 + 100 * ahead + int(10 * max(0, min(waited, 100))))
    return {"submission": submission, "ahead": ahead, "delay": delay}
