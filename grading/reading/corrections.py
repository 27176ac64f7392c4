"""What a student changes in our reading of their file, or types into the web form."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from assignments.documents.model import Cell
from assignments.documents.text import tidy
from assignments.text import LANGUAGES
from assignments.worksheets import Quantity, Worksheet
from assignments.worksheets.working import shown_value
from grading.answers import Answer, Answers
from grading.reading.choices import Choice
from grading.reading.numbers import is_blank
from grading.reading.values import answer_for

# Opens the source of a value that was typed over our reading of a file.
CORRECTED = "✎"
MAX_TYPED = 200
_SHOWN_DIGITS = 6


@dataclass(frozen=True)
class Edit:
    # As typed. Blank takes the value away.
    text: str
    replaces: Answer | None = None


@dataclass(frozen=True)
class Corrections:
    # The key of a quantity or a cell, by `PassedOver.line`.
    lines: dict[str, str] = field(default_factory=dict)
    cells: dict[str, Edit] = field(default_factory=dict)
    # The same as `lines`, and those from earlier files, for the next file.
    choices: tuple[Choice, ...] = ()
    # The lines that were assigned from those, and not by the student in this file.
    recalled: tuple[str, ...] = ()


def editable(quantity: Quantity, answer: Answer | None, language: str) -> str:
    """What an answer's input box starts with. It is empty for an unreadable one, so that any text is news."""
    if answer is None or answer.value is None:
        return ""
    return shown_value(quantity, answer.value, language, _SHOWN_DIGITS)


def typed_answer(quantity: Quantity, text: str) -> Answer | None:
    text = tidy(text[:MAX_TYPED])
    return None if is_blank(text) else answer_for(quantity, Cell(text, ""))


def edits(worksheet: Worksheet, answers: Answers, typed: Mapping[str, str]) -> dict[str, Edit]:
    """The typed texts that say something other than `answers` do."""
    found = {}
    for cell, text in typed.items():
        quantity, old = worksheet.quantity_of(cell), answers.get(cell)
        # Most boxes come back as they were shown, and need no parsing.
        if any(text == editable(quantity, old, language) for language in LANGUAGES):
            continue
        new = typed_answer(quantity, text)
        is_unreadable = new is not None and new.value is None
        if is_unreadable or editable(quantity, new, "en") != editable(quantity, old, "en"):
            found[cell] = Edit(new.raw if new else "", old)
    return found


def unedited(answers: Answers, cells: Mapping[str, Edit]) -> dict[str, Answer]:
    """The answers as they were before these edits."""
    replaced = {cell: edit.replaces for cell, edit in cells.items() if edit.replaces}
    return {cell: answer for cell, answer in answers.items() if cell not in cells} | replaced


def edited(worksheet: Worksheet, answers: Answers, cells: Mapping[str, Edit], *, of_file: bool) -> Answers:
    changed = dict(answers)
    for cell, edit in cells.items():
        if new := typed_answer(worksheet.quantity_of(cell), edit.text):
            source = f"{CORRECTED} {edit.replaces.source if edit.replaces else ''}".strip()
            changed[cell] = replace(new, source=source if of_file else "")
        else:
            changed.pop(cell, None)
    return changed
