"""What staff do with a batch: upload it, and say who is who. `grading.jobs.batches` does the slow parts."""

import logging
from collections.abc import Mapping
from datetime import datetime
from typing import IO

from django.core.files import File
from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone

from assignments.models import Allocation, Assignment, User
from assignments.text import Text, UserError
from grading.batch.moodle import GradingWorksheet
from grading.batch.results import Findings
from grading.batch.sources import Source
from grading.batch.works import check_same_assignment
from grading.jobs import errands
from grading.models import Batch, Job

logger = logging.getLogger(__name__)

HAND_OUT_TITLE = Text("Аркуші завдань і бланки", "Task sheets and workbooks")
_MATCHING = Text("Визначення, хто є хто", "Telling who is who")
_READING = Text("Читання робіт", "Reading the works")
_BY_HAND = Text("вказав викладач", "chosen by staff")
_LEFT_OUT = Text("Цю роботу не віднесено до жодного студента.", "This work was not given to any student.")
_NO_STUDENTS = Text(
    "У цій роботі ще немає студентів із варіантами. Спершу імпортуйте список групи.",
    "No student has a variant of this assignment yet. Import the group list first.",
)
_NOT_STORED = Text(
    "Сервер не зміг зберегти файл. Надішліть його ще раз.",
    "The server could not store the file. Send it again.",
)
_BUSY = Text("Ці файли ще обробляються. Зачекайте.", "These files are still being worked on. Wait a little.")
_TWO_PARTICIPANTS = Text(
    "Студентові ({student}) вибрано роботи двох різних учасників Moodle. Залиште одну.",
    "{student} has been given the works of two different participants in Moodle. Leave one.",
)


def upload_batch(
    assignment: Assignment,
    archive: IO[bytes],
    filename: str,
    *,
    worksheet: bytes | None = None,
    handed_in_at: datetime | None = None,
    by: User,
) -> Batch:
    """Whatever can be seen to be wrong at once is refused before anything is stored."""
    check_has_students(assignment)
    entries = Source(archive).entries()
    batch = Batch(
        assignment=assignment,
        uploaded_by=by,
        filename="".join(filter(str.isprintable, filename))[-255:],
        handed_in_at=handed_in_at,
    )
    if worksheet:
        parsed = GradingWorksheet(worksheet)
        parsed.check_takes_points()
        check_same_assignment(entries, parsed.participants)
    try:
        batch.source.save("source", File(archive), save=False)
        if worksheet:
            batch.worksheet.save("worksheet", ContentFile(worksheet), save=False)
    except Exception as error:  # Each kind of storage has errors of its own.
        logger.exception("assignment=%s: the batch could not be stored", assignment.pk)
        raise UserError(_NOT_STORED) from error
    with transaction.atomic():
        batch.save()
        _start(batch, "batch-match", _MATCHING, by)
    return batch


def check_has_students(assignment: Assignment) -> None:
    if not assignment.allocations.filter(enrolment__is_active=True).exists():
        raise UserError(_NO_STUDENTS)


def worksheet_of_batch(batch: Batch) -> GradingWorksheet | None:
    if not batch.worksheet:
        return None
    with batch.worksheet.open("rb") as file:
        return GradingWorksheet(file.read())


def is_busy(batch: Batch) -> bool:
    return Job.objects.filter(
        errand=batch.errand_id or 0, state__in=[Job.State.WAITING, Job.State.RUNNING]
    ).exists()


@transaction.atomic
def confirm_batch(batch: Batch, owners: Mapping[int, Allocation | None], by: User) -> None:
    """`owners` are by the id of a work. One that has become an attempt stays where it is."""
    batch = Batch.objects.select_for_update().get(pk=batch.pk)
    if is_busy(batch):
        raise UserError(_BUSY)
    in_moodle = set()
    for row in batch.works.all():
        owner = owners.get(row.pk)
        if row.pk in owners and not row.submission_id and (owner and owner.pk) != row.allocation_id:
            row.allocation, row.is_done = owner, False
            row.findings = Findings(signs=(_BY_HAND,)) if owner else Findings(reason=_LEFT_OUT)
            row.save()
        if row.allocation_id and row.work.participant:
            if row.allocation_id in in_moodle:
                raise UserError(
                    _TWO_PARTICIPANTS.format(student=str(row.allocation and row.allocation.enrolment))
                )
            in_moodle.add(row.allocation_id)
    batch.confirmed_at = timezone.now()
    _start(batch, "batch-hand-in", _READING, by)


def _start(batch: Batch, name: str, title: Text, by: User) -> None:
    batch.errand = errands.start(
        name, {"batch": batch.pk}, title=title, course=batch.assignment.course, by=by
    )
    batch.save()
