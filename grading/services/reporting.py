"""The feedback PDF of a submission, made once for each edition that is asked for."""

import hashlib

from django.core.files.base import ContentFile
from django.db import IntegrityError, transaction
from django.utils import timezone

from assignments.text import Text, UserError
from grading.grades import Grade
from grading.models import GradingRun, Report, Submission
from grading.reports import ReportHeader, feedback_pdf
from grading.rounding import shown_score
from grading.services.worksheets import worksheet_of
from grading.standings import standing_of

_NOT_MARKED = Text("Цю роботу ще не перевірено.", "This work has not been marked yet.")

_LATE = Text("Запізнення, діб: {days}. Штраф: {penalty} %.", "Days late: {days}. Penalty: {penalty} %.")
_OVERRIDDEN = Text("Бал за цю спробу встановив викладач.", "The instructor has set this attempt’s score.")
_ADJUSTED = Text(
    "Зміни викладача в окремих клітинках: {points}.", "The instructor’s changes to single cells: {points}."
)
_FINAL = Text("Бал за спробу: {score}.", "The attempt’s score: {score}.")
_FINAL_MARK = Text(
    "Остаточна оцінка викладача за всю роботу: {score}.",
    "The instructor’s final mark for the whole work: {score}.",
)


def marked_run(submission: Submission) -> GradingRun:
    if submission.run is None:
        raise UserError(_NOT_MARKED)
    return submission.run


def previous_run(submission: Submission) -> GradingRun | None:
    """The result of the attempt before this one, if it was at the same variant."""
    label = marked_run(submission).variant.label
    if submission.number == 1:
        return None
    earlier = Submission.objects.filter(
        allocation=submission.allocation_id, number__lt=submission.number, run__variant__label=label
    )
    found = earlier.select_related("run").order_by("-number").first()
    return found.run if found else None


def grade_lines(grade: Grade, language: str) -> list[str]:
    """How the raw score became the final one; nothing if they are the same and the work was on time."""
    attempt = grade.attempt
    lines = []
    if grade.days_late:
        lines.append(_LATE.format(days=grade.days_late, penalty=grade.penalty))
    if attempt.override is not None:
        lines.append(_OVERRIDDEN)
    elif attempt.adjustment:
        points = ("+" if attempt.adjustment > 0 else "") + shown_score(attempt.adjustment, language)
        lines.append(_ADJUSTED.format(points=points))
    if lines:
        lines.append(_FINAL.format(score=shown_score(grade.final, language)))
    return [line[language] for line in lines]


def report_for(submission: Submission, language: str, reveal: bool) -> Report:
    run, previous = marked_run(submission), previous_run(submission)
    header = _header(submission, language)
    edition = hashlib.sha256(repr((language, reveal, header, previous and previous.pk)).encode()).hexdigest()
    if stored := run.reports.filter(edition=edition).first():
        if stored.file.storage.exists(stored.file.name or ""):
            return stored
        stored.delete()
    pdf = feedback_pdf(
        worksheet_of(run),
        run.marks,
        header,
        language,
        reveal=reveal,
        previous=previous.marks if previous else None,
    )
    report = Report(run=run, edition=edition)
    report.file.save("report.pdf", ContentFile(pdf), save=False)
    try:
        with transaction.atomic():
            report.save()
    except IntegrityError:
        # A worker and a page made it at the same moment.
        report.file.delete(save=False)
        return run.reports.get(edition=edition)
    return report


def _header(submission: Submission, language: str) -> ReportHeader:
    allocation = submission.allocation
    student = allocation.enrolment.student
    standing = standing_of(allocation)
    grade = standing.grade_of(submission.pk)
    lines = grade_lines(grade, language) if grade else []
    if grade and (acceptance := grade.attempt.acceptance):
        lines += acceptance.lines(worksheet_of(marked_run(submission)), language)
    if standing.final_mark is not None:
        lines.append(_FINAL_MARK.format(score=shown_score(standing.final_mark, language))[language])
    return ReportHeader(
        student=str(student),
        record_book=student.record_book,
        course=allocation.assignment.course.title,
        assignment=allocation.assignment.title,
        attempt=submission.number,
        submitted=f"{timezone.localtime(submission.submitted_at):%d.%m.%Y %H:%M}",
        lines=tuple(lines),
    )
