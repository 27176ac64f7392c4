"""Turns records into the API's replies."""

from typing import Any

from assignments.language import current_language
from assignments.models import Allocation, Assignment, Enrolment
from assignments.text import Text
from assignments.typesetting.notation import to_plain
from grading.gradebook.book import Row
from grading.gradebook.scale import Total
from grading.grades import Standing
from grading.models import GradingRun, Submission, Upload
from grading.services.uploading import why_closed
from grading.services.worksheets import worksheet_of
from grading.standings import standing_of
from mechgrade.web.api import schemas
from mechgrade.web.student.answer_grid import asked_quantities
from mechgrade.web.student.gaps import Gaps


def assignment(record: Assignment) -> schemas.Assignment:
    return schemas.Assignment.model_validate(record, from_attributes=True)


def student(enrolment: Enrolment) -> schemas.Student:
    return schemas.Student(
        id=enrolment.pk,
        name=str(enrolment.student),
        record_book=enrolment.student.record_book,
        group=enrolment.group.name if enrolment.group else None,
        email=enrolment.student.listed_email,
        is_active=enrolment.is_active,
    )


def student_grades(row: Row, assignments: list[Assignment]) -> schemas.StudentGrades:
    return schemas.StudentGrades(
        student=student(row.enrolment),
        grades=[
            _grade(entry.allocation_id, column.pk, entry.variant, entry.standing)
            for column, entry in zip(assignments, row.entries, strict=True)
            if entry
        ],
        total=_total(row.total),
        closing_total=_total(row.closing_total),
    )


def work(allocation: Allocation) -> schemas.Work:
    standing = standing_of(allocation)
    return schemas.Work(
        id=allocation.pk,
        assignment=assignment(allocation.assignment),
        student_id=allocation.enrolment_id,
        grade=_grade(allocation.pk, allocation.assignment_id, allocation.variant.label, standing),
        deadline=standing.terms.deadline,
        attempts_left=standing.attempts_left,
        why_closed=_said(why_closed(allocation)),
        attempts=[schemas.Attempt(**_attempt(each, standing)) for each in allocation.submissions.all()],
    )


def upload(record: Upload) -> schemas.Upload:
    answers, remarks = record.answers, record.remarks
    asked = [cell for quantity in asked_quantities(record.allocation) for cell in quantity.cells]
    return schemas.Upload(
        id=record.pk,
        work_id=record.allocation_id,
        filename=record.filename,
        values=[
            schemas.ReadValue(
                cell=cell, value=x.value, written=x.raw, source=x.source, problem=_said(x.problem)
            )
            for cell in asked
            if (x := answers.get(cell))
        ],
        doubtful=_doubts(record),
        missing=[cell for cell in asked if cell not in answers],
        notes=[note[current_language()] for note in remarks.notes],
        other_variant=_said(remarks.other_variant),
    )


def result(submission: Submission, role: str) -> schemas.Result:
    standing = standing_of(submission.allocation)
    revealed = role != "owner" or standing.terms.is_released()
    return schemas.Result(
        **_attempt(submission, standing),
        work_id=submission.allocation_id,
        doubtful=_doubts(submission.upload),
        marks=_marks(submission.run, revealed) if submission.run else None,
    )


def _marks(run: GradingRun, revealed: bool) -> schemas.Marks:
    marks = run.marks if revealed else run.marks.concealed()
    worksheet, language = worksheet_of(run), current_language()
    return schemas.Marks(
        raw_score=marks.score,
        answers="shown" if revealed else "hidden",
        sections=[
            schemas.Section(key=x.key, earned=round(x.earned, 2), possible=round(x.possible, 2))
            for x in marks.sections
        ],
        causes=[
            schemas.Cause(
                title=to_plain(cause.title[language]),
                explanation=cause.explanation[language],
                cells=list(cause.cells),
                spoiled=list(cause.spoiled),
            )
            for cause in marks.causes
        ],
        notes=[note[language] for note in marks.notes],
        cells=[
            schemas.Cell(
                cell=cell,
                name=to_plain(worksheet.quantity_of(cell).name[language]),
                verdict=mark.verdict,
                value=mark.value,
                message=_said(mark.message),
                expected=mark.expected,
                accepted_range=list(mark.accepted_range) if mark.accepted_range else None,
            )
            for cell, mark in marks.cells.items()
        ],
    )


def _doubts(record: Upload) -> list[schemas.Doubt]:
    gaps = Gaps(asked_quantities(record.allocation), record.answers, record.remarks, record.corrected)
    return [
        schemas.Doubt(
            quantity=gap.quantity.key,
            label=place.passed.label,
            written=list(place.passed.values),
            source=place.passed.source,
            reason=place.passed.reason[current_language()],
        )
        for gap in gaps.doubtful
        for place in gap.places
        if place.is_doubtful
    ]


def _attempt(submission: Submission, standing: Standing) -> dict[str, Any]:
    grade = standing.grade_of(submission.pk)
    return {
        "id": submission.pk,
        "number": submission.number,
        "submitted_at": submission.submitted_at,
        "state": submission.state,
        "score": grade.final if grade else None,
    }


def _grade(work_id: int, assignment_id: int, variant: str, standing: Standing) -> schemas.Grade:
    return schemas.Grade(
        work_id=work_id,
        assignment_id=assignment_id,
        variant=variant,
        score=standing.score,
        is_complete=standing.is_complete,
        is_returned=standing.is_returned,
        attempts_used=standing.attempts_used,
        counted_submission_id=standing.counted.attempt.submission_id if standing.counted else None,
    )


def _total(total: Total | None) -> schemas.Total | None:
    if total is None:
        return None
    return schemas.Total(points=total.points, ects=total.letter, national=total.national[current_language()])


def _said(text: Text | None) -> str | None:
    return text[current_language()] if text else None
