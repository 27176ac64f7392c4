"""The student's own xlsx file, given back with its cells coloured and commented in place."""

from collections import defaultdict

from assignments.text import Text
from assignments.typesetting.notation import format_number, to_plain
from assignments.worksheets import Worksheet
from assignments.worksheets.working import formula, shown_value
from grading.marking.marks import Cause, Marks
from grading.reading.corrections import CORRECTED
from grading.reports.cell_notes import Note, with_notes
from grading.reports.wording import LOOKS, cell_list

_SUMMARY = Text(
    "Автоматична перевірка: {score} зі 100.\nЗелена клітинка без примітки — правильно. Жовта (→) — наслідок "
    "попередньої помилки, червона (✗) — неправильно, фіолетова (?) — не вдалося прочитати; пояснення в примітках.",
    "Marked automatically: {score} out of 100.\nA green cell with no comment is correct. Yellow (→) is carried "
    "from an earlier error, red (✗) is wrong and violet (?) is unreadable; the comments say why.",
)
_FIX = Text("Що виправити, по порядку:", "What to fix, in this order:")
_MISSING = Text("Не подано: {cells}.", "Not given: {cells}.")
_CORRECTED = Text("Перевірено ваше виправлення: {text}", "What was marked is your correction: {text}")
_STARTS_IN = Text("Помилка починається тут: {cells}.", "The error starts in: {cells}.")
_REFERENCE = Text("Еталон: {value}", "Reference: {value}")
_WORST_FIRST = ("unreadable", "wrong", "carried", "correct")


def marked_workbook(original: bytes, worksheet: Worksheet, marks: Marks, language: str) -> bytes:
    """It shows what `marks` hold, so they must be concealed beforehand if the answers are not released."""
    by_source: defaultdict[str, list[str]] = defaultdict(list)
    for cell, mark in marks.cells.items():
        if mark.verdict != "missing":
            by_source[mark.source.removeprefix(f"{CORRECTED} ")].append(cell)
    causes = {cell: cause for cause in reversed(marks.causes) for cell in cause.cells}
    notes = {}
    for source, cells in by_source.items():
        # One value may stand for a whole row.
        cell = min(cells, key=lambda cell: _WORST_FIRST.index(marks.cells[cell].verdict))
        comment = _comment(worksheet, marks, cell, causes.get(cell), language)
        notes[source] = Note(LOOKS[marks.cells[cell].verdict].fill, comment)
    return with_notes(original, notes, _summary(worksheet, marks, language))


def _comment(worksheet: Worksheet, marks: Marks, cell: str, cause: Cause | None, language: str) -> str:
    mark, quantity = marks.cells[cell], worksheet.quantity_of(cell)
    lines = [_CORRECTED.format(text=mark.raw)[language]] if mark.source.startswith(CORRECTED) else []
    if mark.message:
        lines.append(mark.message[language])
    if mark.verdict == "correct" and not lines:
        return ""
    if cause and cause.mistake:
        lines.append(f"{to_plain(cause.title[language])}. {cause.explanation[language]}")
    if mark.follows_from:
        lines.append(_STARTS_IN.format(cells=_named(worksheet, mark.follows_from, language))[language])
    if mark.verdict == "wrong":
        revisit = cause.formula if cause and cause.mistake and cause.formula else formula(worksheet, quantity)
        lines.append(to_plain(revisit[language]))
    if mark.expected is not None:
        value = f"{shown_value(quantity, mark.expected, language)} {quantity.unit.symbol[language]}"
        lines.append(_REFERENCE.format(value=value.strip())[language])
    look = LOOKS[mark.verdict]
    return "\n".join([f"{look.sign} {_named(worksheet, (cell,), language)}: {look.word[language]}", *lines])


def _summary(worksheet: Worksheet, marks: Marks, language: str) -> str:
    # Work with an error in it never rounds up to 100.
    score = format_number(99.9 if 99.9 < marks.score < 100 - 1e-9 else round(marks.score, 1), language)
    lines = [_SUMMARY.format(score=score)[language]]
    if marks.causes:
        lines.append(_FIX[language])
        lines += [f"{n}. {to_plain(cause.title[language])}" for n, cause in enumerate(marks.causes[:8], 1)]
    if missing := tuple(cell for cell, mark in marks.cells.items() if mark.verdict == "missing"):
        lines.append(_MISSING.format(cells=_named(worksheet, missing, language))[language])
    return "\n".join(lines)


def _named(worksheet: Worksheet, cells: tuple[str, ...], language: str) -> str:
    return to_plain(cell_list(worksheet, cells, language))
