"""A source's files, sorted into works and opened."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from assignments.documents import Document, read_document
from assignments.text import Text, UserError
from assignments.typesetting.printing import is_own_pdf
from grading.batch.moodle import GradingWorksheet, Participant, submitted_by
from grading.batch.sources import Entry, Source

# One student's files are in memory together.
MAX_OPEN_FILES = 20
_TOO_MANY = Text(
    "Читаємо не більше {limit} файлів одного студента.", "No more than {limit} files of one student are read."
)
_OUR_OWN = Text(
    "Це наш аркуш завдання або відгук, а не робота студента.",
    "This is our own task sheet or feedback, not the student’s work.",
)
_OTHER_ASSIGNMENT = Text(
    "Архів і лист оцінювання взято з різних завдань Moodle: номери учасників у них не збігаються. Завантажте обидва "
    "файли з одного завдання.",
    "The zip and the worksheet come from different assignments in Moodle: their participants’ numbers differ. "
    "Download both from the same one.",
)
_UNLISTED = Text(
    "Цього студента не знайдено в листі оцінювання Moodle, тому оцінка туди не потрапила.",
    "This student was not found in Moodle’s worksheet, so the grade is not in it.",
)


@dataclass(frozen=True)
class Work:
    """Files that are surely one person's: all of a Moodle participant's, or else a single file."""

    entries: tuple[Entry, ...]
    participant: Participant | None = None


@dataclass
class Opened:
    documents: dict[Entry, Document] = field(default_factory=dict)
    refused: dict[Entry, Text] = field(default_factory=dict)

    @property
    def first_refusal(self) -> Text | None:
        return next(iter(self.refused.values()), None)


def works_of(entries: Iterable[Entry], listed: Mapping[int, Participant]) -> list[Work]:
    """`listed` are the participants of Moodle's worksheet, which knows more of them than the zip does."""
    works = []
    by_participant: dict[int, tuple[Participant, list[Entry]]] = {}
    for entry in entries:
        if participant := submitted_by(entry.path)[0]:
            known = listed.get(participant.number, participant)
            by_participant.setdefault(participant.number, (known, []))[1].append(entry)
        else:
            works.append(Work((entry,)))
    return [Work(tuple(own), participant) for participant, own in by_participant.values()] + works


def open_files(source: Source, entries: Iterable[Entry]) -> Opened:
    opened = Opened()
    for entry in entries:
        try:
            if len(opened.documents) == MAX_OPEN_FILES:
                raise UserError(_TOO_MANY.format(limit=MAX_OPEN_FILES))
            data = source.read(entry)
            # Earlier feedback names every quantity, so it would pass for the fullest of a student's files.
            if is_own_pdf(data):
                raise UserError(_OUR_OWN)
            opened.documents[entry] = read_document(data)
        except UserError as error:
            opened.refused[entry] = error.text
    return opened


def check_same_assignment(entries: Iterable[Entry], listed: Mapping[int, Participant]) -> None:
    """Moodle numbers the participants of each assignment afresh."""
    numbers = {participant.number for entry in entries if (participant := submitted_by(entry.path)[0])}
    if numbers and numbers.isdisjoint(listed):
        raise UserError(_OTHER_ASSIGNMENT)


def unlisted_remark(participant: Participant | None, worksheet: GradingWorksheet) -> tuple[Text, ...]:
    return () if participant and participant.number in worksheet.participants else (_UNLISTED,)
