"""What is worth saying about rows that were read: the instructor decides whether they are right."""

from collections.abc import Iterator, Sequence

from assignments.documents.model import Concealment
from assignments.rosters.entries import RosterEntry, RosterProblem
from assignments.text import Text
from assignments.typesetting.printing import unprintable

_CONCEALED = {
    "hidden": Text(
        "{name}: у файлі цей запис приховано, але його прочитано. Якщо студент вибув, видаліть рядок.",
        "{name} is hidden in the file, but was read. If the student has left, delete the row.",
    ),
    "struck": Text(
        "{name}: у файлі цей запис закреслено, але його прочитано. Якщо студент вибув, видаліть рядок.",
        "{name} is struck out in the file, but was read. If the student has left, delete the row.",
    ),
}
_UNPRINTABLE = Text(
    "{name}: у PDF не надрукуються символи {letters}. На сайті їх буде видно.",
    "{name}: the PDFs cannot print {letters}. The site will show them.",
)
_COUNTED = Text(
    "Номери залікових книжок ідуть підряд від 1, як номери рядків. Перевірте, чи це той стовпець.",
    "The record books count up from 1, as row numbers do. Check that this is the right column.",
)


def concealed(entry: RosterEntry, why: Concealment) -> RosterProblem:
    return RosterProblem(entry.source, _CONCEALED[why].format(name=entry.name), is_error=False)


def unprintable_warning(name: str, *others: str) -> Text | None:
    letters = unprintable(" ".join([name, *others]))
    return _UNPRINTABLE.format(name=name, letters=" ".join(letters)) if letters else None


def doubts(entries: Sequence[RosterEntry]) -> Iterator[RosterProblem]:
    if len(entries) > 1 and all(entry.record_book == str(n) for n, entry in enumerate(entries, 1)):
        yield RosterProblem(entries[0].source, _COUNTED, is_error=False)
    for entry in entries:
        if warning := unprintable_warning(entry.name, entry.record_book, entry.group):
            yield RosterProblem(entry.source, warning, is_error=False)
