"""What came of a batch on the site, as it stands now: its table, and the files that go back to Moodle."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import IO
from zipfile import ZipFile

from assignments.models import Allocation
from assignments.rosters.entries import alphabetical
from assignments.text import Text
from grading.batch.file_names import FileNames
from grading.batch.marking import FEEDBACK_PDF
from grading.batch.matching import participants_by_place
from grading.batch.moodle import GradingWorksheet, Participant, feedback_name
from grading.batch.results import Result
from grading.batch.works import unlisted_remark
from grading.grades import Standing
from grading.models import Batch, BatchWork, Submission
from grading.services.batches import worksheet_of_batch
from grading.services.exporting import active_allocations, assignment_file, student_of
from grading.services.reporting import report_for
from grading.standings import standings

_NOT_MARKED = Text("Цю роботу ще не перевірено.", "This work has not been marked yet.")


@dataclass(frozen=True)
class Line:
    """The result's score is the student's grade in the gradebook, with any penalty or change by hand."""

    result: Result
    submission: Submission | None = None
    attempt_score: float | None = None


def lines_of(batch: Batch) -> list[Line]:
    """Works that are nobody's come first."""
    by_owner: dict[int, list[BatchWork]] = {}
    lines = []
    related = (
        "submission",
        "allocation__enrolment__student",
        "allocation__enrolment__group",
        "allocation__variant__task",
    )
    for row in batch.works.select_related(*related).defer("allocation__variant__task__content"):
        if row.allocation_id:
            by_owner.setdefault(row.allocation_id, []).append(row)
        else:
            lines.append(
                Line(
                    Result(
                        file=_files([row]),
                        participant=row.work.participant,
                        reason=row.findings.reason or _NOT_MARKED,
                    )
                )
            )
    found = standings(Allocation.objects.filter(pk__in=batch.works.values("allocation")))
    owned = {pk: _line(rows, found[pk]) for pk, rows in by_owner.items()}
    if worksheet := worksheet_of_batch(batch):
        owned = dict(_with_participants(batch, owned, worksheet))
    return lines + sorted(owned.values(), key=lambda line: alphabetical(line.result.name))


def _line(rows: list[BatchWork], standing: Standing) -> Line:
    allocation, submission, findings = rows[0].allocation, rows[0].submission, rows[0].findings
    grade = standing.grade_of(submission.pk) if submission else None
    student = student_of(allocation) if allocation else None
    result = Result(
        file=_files(rows),
        student=student,
        participant=next(filter(None, (row.work.participant for row in rows)), None),
        variant=(student.task, student.variant) if student else None,
        signs=tuple(dict.fromkeys(sign for row in rows for sign in row.findings.signs)),
        score=standing.score if grade else None,
        acceptance=standing.acceptance if grade else None,
        reason=None if grade else findings.reason or _NOT_MARKED,
        remarks=(*dict.fromkeys(x for row in rows for x in row.findings.warnings), *findings.remarks),
        doubts=findings.doubts,
    )
    return Line(result, submission, grade.final if grade else None)


def _files(rows: list[BatchWork]) -> str:
    return ", ".join(x.name if row.work.participant else x.path for row in rows for x in row.work.entries)


def _with_participants(
    batch: Batch, lines: dict[int, Line], worksheet: GradingWorksheet
) -> Iterator[tuple[int, Line]]:
    """A work that came by another way than Moodle still gets its student's row there."""
    free: dict[int, Participant] = {}
    if not all(line.result.participant for line in lines.values()):
        allocations, taken = (
            active_allocations(batch.assignment),
            {x.result.participant for x in lines.values()},
        )
        by_place = participants_by_place(
            assignment_file(batch.assignment, allocations), worksheet.participants.values()
        )
        free = {allocations[place].pk: each for place, each in by_place.items() if each not in taken}
    for pk, line in lines.items():
        participant = line.result.participant or free.get(pk)
        remarks = line.result.remarks + unlisted_remark(participant, worksheet)
        yield pk, replace(line, result=replace(line.result, participant=participant, remarks=remarks))


def scores_by_participant(lines: list[Line]) -> dict[int, float]:
    results = (line.result for line in lines)
    return {x.participant.number: x.score for x in results if x.participant and x.score is not None}


def write_reports(lines: list[Line], target: IO[bytes], for_moodle: bool) -> None:
    """Each is the edition that its student sees, so it holds no answers before release."""
    names = FileNames()
    with ZipFile(target, "w") as archive:
        for line in lines:
            result = line.result
            if line.submission is None or result.score is None or (for_moodle and not result.participant):
                continue
            if for_moodle and result.participant:
                name = feedback_name(result.participant, FEEDBACK_PDF)
            else:
                name = names.new(result.name, result.record_book) + ".pdf"
            submission = Submission.objects.get(pk=line.submission.pk)
            allocation = submission.allocation
            report = report_for(
                submission, allocation.enrolment.student.language, allocation.terms.is_released()
            )
            with report.file.open("rb") as file:
                archive.writestr(name, file.read())
