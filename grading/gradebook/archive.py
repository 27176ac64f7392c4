"""Every feedback PDF of a gradebook as one zip, sent while it is being made."""

import io
import logging
import re
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

from django.utils import timezone

from assignments.text import Text
from grading.gradebook.book import Gradebook
from grading.models import Submission
from grading.services.reporting import report_for

logger = logging.getLogger(__name__)

_OTHER_ATTEMPTS = Text("інші спроби", "other attempts")
_ATTEMPT = Text("спроба", "attempt")
_FAILED = Text(
    "Цей звіт не вдалося створити. Спробуйте завантажити його зі сторінки спроби.",
    "This report could not be made. Try downloading it from the attempt's page.",
)


class _Pipe(io.RawIOBase):
    """Holds what was written until it is taken."""

    def __init__(self) -> None:
        self._chunks: list[bytes] = []

    def write(self, data: Any) -> int:
        self._chunks.append(bytes(data))
        return len(data)

    def take(self) -> bytes:
        chunks, self._chunks = self._chunks, []
        return b"".join(chunks)


def zipped_reports(book: Gradebook, language: str) -> Iterator[bytes]:
    """Each is the edition that its student sees, so it holds no answers before release."""
    pipe = _Pipe()
    with ZipFile(pipe, "w") as archive:
        for name, submission_id, reveal in _contents(book, language):
            try:
                with report_for(Submission.objects.get(pk=submission_id), language, reveal).file.open(
                    "rb"
                ) as file:
                    archive.writestr(f"{name}.pdf", file.read())
            except Exception:
                # The download has begun, so one bad report must not cut off the rest.
                logger.exception("no report for the archive: submission=%s", submission_id)
                archive.writestr(f"{name}.txt", _FAILED[language])
            yield pipe.take()
    yield pipe.take()


def _contents(book: Gradebook, language: str) -> Iterator[tuple[str, int, bool]]:
    now = timezone.now()
    taken = set()
    for index, assignment in enumerate(book.assignments):
        for row in book.rows:
            entry, student = row.entries[index], row.enrolment.student
            if entry is None:
                continue
            for grade in entry.standing.grades:
                attempt = grade.attempt
                parts = [
                    assignment.title,
                    str(row.enrolment.group or ""),
                    "" if grade == entry.grade else _OTHER_ATTEMPTS[language],
                    f"{student.full_name[:50]} {student.record_book[:16]} {_ATTEMPT[language]} {attempt.number}",
                ]
                name = "/".join(_file_name(part) for part in parts if part)
                name += f" ({attempt.submission_id})" if name.casefold() in taken else ""
                taken.add(name.casefold())
                yield name, attempt.submission_id, entry.standing.terms.is_released(now)


def _file_name(text: str) -> str:
    return re.sub(r'[\x00-\x1f\\/:*?"<>|]', "-", text)[:80].strip(". ") or "-"
