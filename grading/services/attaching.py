"""Keeps the files that go with a part marked by hand."""

import logging
from datetime import datetime

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone

from assignments.documents.limits import MEGABYTE
from assignments.models import Allocation, User
from assignments.services.audit import record
from assignments.text import Text, UserError
from grading.attachments import files
from grading.models import Attachment, HandPart

logger = logging.getLogger(__name__)

_NO_FILES = Text("До цієї частини файли не додають.", "This part takes no files.")
_CLOSED = Text(
    "Роботи більше не приймаються. Додати чи вилучити файл може викладач.",
    "Work is no longer taken. Your instructor can add or remove a file.",
)
_FULL = Text(
    "До однієї роботи можна додати щонайбільше {count} файлів, разом до {limit} МБ. Вилучіть зайві.",
    "One work may have at most {count} files, of {limit} MB in all. Remove those that are not needed.",
)
_NOT_STORED = Text(
    "Сервер не зміг зберегти файл. Надішліть його ще раз.",
    "The server could not store the file. Send it again.",
)
_MARKED = Text(
    "Цей файл уже оцінено, тому вилучити його може лише викладач.",
    "This file has been marked, so only your instructor can remove it.",
)


def attach(
    allocation: Allocation, part: HandPart, data: bytes, filename: str, by: User, at: datetime | None = None
) -> Attachment:
    """A student may attach while work is taken, even with no attempt left. Staff may at any time."""
    at = at or timezone.now()
    if part.assignment_id != allocation.assignment_id or not part.takes_files:
        raise UserError(_NO_FILES)
    if by.pk == allocation.owner_id and (reason := why_closed(allocation, at)):
        raise UserError(reason)
    filename = "".join(filter(str.isprintable, filename))[-255:]
    files.check_file(filename, len(data))
    _check_room(allocation, len(data))
    attachment = Attachment(
        allocation=allocation, part=part, filename=filename, size=len(data), uploaded_by=by, created_at=at
    )
    _store(attachment, data, files.draw_page(data, 1) if files.is_shown(filename) else None)
    try:
        with transaction.atomic():
            Allocation.objects.select_for_update().only("pk").get(pk=allocation.pk)
            # Another file may have come while this one was being drawn.
            _check_room(allocation, len(data))
            attachment.save()
    except UserError:
        _delete_files(attachment)
        raise
    return attachment


def why_closed(allocation: Allocation, at: datetime | None = None) -> Text | None:
    """The reason, if the student may neither attach nor remove."""
    is_open = allocation.terms.is_open(at) and not allocation.assignment.course.archived_at
    return None if is_open else _CLOSED


def why_kept(attachment: Attachment) -> Text | None:
    """The reason, if the student may not remove it."""
    allocation = attachment.allocation
    if reason := why_closed(allocation):
        return reason
    marks = allocation.criterion_marks.filter(criterion__part=attachment.part_id)
    return _MARKED if marks.filter(marked_at__gte=attachment.created_at).exists() else None


@transaction.atomic
def remove(attachment: Attachment, by: User) -> None:
    allocation = attachment.allocation
    if by.pk == allocation.owner_id and (reason := why_kept(attachment)):
        raise UserError(reason)
    subject = allocation.enrolment, allocation.assignment, attachment
    record(allocation.course_id, by, "attachment.remove", subject)
    attachment.delete()
    transaction.on_commit(lambda: _delete_files(attachment), robust=True)


def original_of(attachment: Attachment) -> bytes:
    with attachment.original.open("rb") as file:
        content: bytes = file.read()
    return content


def page_as_jpeg(attachment: Attachment, number: int) -> bytes:
    if number > 1:
        return files.draw_page(original_of(attachment), number).jpeg
    with attachment.first_page.open("rb") as file:
        content: bytes = file.read()
    return content


def _check_room(allocation: Allocation, size: int) -> None:
    sizes = [size, *allocation.attachments.values_list("size", flat=True)]
    if len(sizes) > files.MAX_FILES or sum(sizes) > files.MAX_TOTAL_BYTES:
        raise UserError(_FULL.format(count=files.MAX_FILES, limit=files.MAX_TOTAL_BYTES // MEGABYTE))


def _store(attachment: Attachment, data: bytes, first_page: files.Page | None) -> None:
    try:
        attachment.original.save("original", ContentFile(data), save=False)
        if first_page:
            attachment.pages = first_page.pages_in_file
            attachment.first_page.save("page", ContentFile(first_page.jpeg), save=False)
    except Exception as error:  # Each kind of storage has errors of its own.
        logger.exception("allocation=%s: the attachment could not be stored", attachment.allocation_id)
        raise UserError(_NOT_STORED) from error


def _delete_files(attachment: Attachment) -> None:
    attachment.original.delete(save=False)
    attachment.first_page.delete(save=False)
