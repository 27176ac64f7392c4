"""From a file to an attempt: receive it, let the student correct our reading, and confirm."""

import hashlib
import logging
from datetime import datetime
from typing import Any

from django.core.files.base import ContentFile
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from assignments.models import Allocation, User
from assignments.services.audit import record
from assignments.text import Text, UserError
from grading.answers import Answers
from grading.jobs.queue import enqueue
from grading.models import Job, Submission, Upload
from grading.models.submissions import answers_to_json, corrections_to_json, remarks_to_json
from grading.services.recalling import read_for
from grading.services.worksheets import worksheet_of

logger = logging.getLogger(__name__)

_ARCHIVED = Text("Курс в архіві, тому нічого не приймається.", "The course is archived, so nothing is taken.")
_RELEASED = Text(
    "Відповіді вже відкрито, тому роботи більше не приймаються.",
    "The answers have been released, so work is no longer taken.",
)
_TOO_LATE = Text(
    "Термін здачі минув. Продовжити його може викладач.",
    "The deadline has passed. Your instructor can extend it.",
)
_NO_ATTEMPTS = Text("Ви вже використали всі спроби.", "You have used all your attempts.")
_NOT_STORED = Text(
    "Сервер не зміг зберегти файл, тому його не прийнято. Спробу не використано; надішліть файл ще раз.",
    "The server could not store the file, so it was not accepted. No attempt was used; send it again.",
)
_HANDED_IN = Text(
    "Ці відповіді вже здано, і змінити їх не можна.",
    "These answers have been handed in and cannot be changed.",
)
_NOTHING_ASKED = Text(
    "Тут немає жодного значення, якого вимагає ця робота. Спробу не використано.",
    "There is no value here that this assignment asks for. No attempt was used.",
)


def check_open(allocation: Allocation, moment: datetime | None = None) -> None:
    if reason := why_closed(allocation, moment):
        raise UserError(reason)


def why_closed(allocation: Allocation, moment: datetime | None = None) -> Text | None:
    """The reason, if no work is taken from this student."""
    if allocation.assignment.course.archived_at:
        return _ARCHIVED
    terms = allocation.terms
    if not terms.is_open(moment):
        return _RELEASED if terms.is_released(moment) else _TOO_LATE
    used = allocation.submissions.exclude(state=Submission.State.FAILED)
    return _NO_ATTEMPTS if terms.max_attempts is not None and used.count() >= terms.max_attempts else None


def why_unconfirmable(upload: Upload) -> Text | None:
    """A file that came in time may be confirmed after closing; a draft only until the answers are released."""
    allocation = upload.allocation
    # One cannot then choose among several.
    is_newest = not allocation.uploads.filter(staff=None, changed_at__gt=upload.changed_at).exists()
    if is_newest and (upload.original or not allocation.terms.is_released()):
        return why_closed(allocation, upload.changed_at)
    return why_closed(allocation)


def unconfirmed(allocation: Allocation) -> Upload | None:
    """The newest file or draft, if it has answers that are not handed in."""
    own = allocation.uploads.filter(staff=None)
    uploads = own.defer("answers_json", "remarks_json").annotate(attempt=F("submission"))
    newest = uploads.order_by("-changed_at").first()
    if newest is None or newest.attempt or not (newest.original or newest.answers_json):
        return None
    latest = allocation.submissions.order_by("number").last()
    return None if latest and _repeats(newest, latest) else newest


def receive(
    allocation: Allocation, data: bytes, filename: str, at: datetime | None = None, staff: User | None = None
) -> Upload:
    """Reads and keeps a file that arrived `at`. It uses no attempt. No deadline or limit stops `staff`."""
    at = at or timezone.now()
    if staff is None:
        check_open(allocation, at)
    reading, answers, corrections = read_for(allocation, data, filename)
    upload = Upload(
        allocation=allocation,
        filename="".join(filter(str.isprintable, filename))[-255:],
        sha256=hashlib.sha256(data).hexdigest(),
        answers_json=answers_to_json(answers),
        corrections=corrections_to_json(corrections),
        remarks_json=remarks_to_json(reading),
        created_at=at,
        changed_at=at,
        staff=staff,
    )
    try:
        upload.original.save("original", ContentFile(data), save=False)
    except Exception as error:  # Each kind of storage has errors of its own.
        logger.exception("allocation=%s: the upload could not be stored", allocation.pk)
        raise UserError(_NOT_STORED) from error
    upload.save()
    return upload


def original_of(upload: Upload) -> bytes:
    with upload.original.open("rb") as file:
        content: bytes = file.read()
    return content


@transaction.atomic
def revise(upload: Upload, answers: Answers, corrections: Any) -> None:
    """Replaces what will be marked. Changed answers count as handed in now, not when the file came."""
    _lock(upload)
    if Submission.objects.filter(upload=upload).exists():
        raise UserError(_HANDED_IN)
    if dict(answers) != upload.answers:
        check_open(upload.allocation)
        upload.answers_json, upload.changed_at = answers_to_json(answers), timezone.now()
    upload.corrections = corrections
    upload.save(update_fields=["answers_json", "corrections", "changed_at"])


def confirm(upload: Upload, staff: User | None = None) -> Submission:
    """Uses an attempt, unless these very answers are already the student's latest."""
    allocation = upload.allocation
    worksheet = worksheet_of(allocation)
    sections = {section.key for section in worksheet.chosen_sections(allocation.assignment.sections)}
    asked = {cell for q in worksheet.quantities.values() if q.section in sections for cell in q.cells}
    with transaction.atomic():
        _lock(upload)
        attempts = list(allocation.submissions.order_by("number"))
        if handed_in := next((each for each in attempts if each.upload_id == upload.pk), None):
            return handed_in
        latest = attempts[-1] if attempts else None
        if latest and _repeats(upload, latest):
            return latest
        if staff is None and (reason := why_unconfirmable(upload)):
            raise UserError(reason)
        if asked.isdisjoint(upload.answers_json):
            raise UserError(_NOTHING_ASKED)
        submission = Submission.objects.create(
            allocation=allocation,
            upload=upload,
            number=latest.number + 1 if latest else 1,
            submitted_at=upload.changed_at,
        )
        enqueue(Job.Kind.MARK, [submission.pk])
        if staff:
            subject = allocation.enrolment, f"{allocation.assignment} №{submission.number}"
            record(allocation.course_id, staff, "attempt.upload", subject)
    logger.info(
        "submission=%s accepted as attempt %s of allocation=%s",
        submission.pk,
        submission.number,
        allocation.pk,
    )
    return submission


def _lock(upload: Upload) -> None:
    """One student's changes take turns, on any number of hosts."""
    Allocation.objects.select_for_update().only("pk").get(pk=upload.allocation_id)
    upload.refresh_from_db(fields=["answers_json", "changed_at"])


def _repeats(upload: Upload, latest: Submission) -> bool:
    if latest.state == Submission.State.FAILED or latest.upload.answers_json != upload.answers_json:
        return False
    return latest.run is None or latest.run.problem == upload.allocation.problem
