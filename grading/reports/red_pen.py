"""What is written at each value in a student's own file, whatever its format.

It shows what the marks hold, so they must be concealed beforehand if the answers are not released.
"""

import re
from collections import defaultdict
from dataclasses import dataclass

from assignments.text import Text
from assignments.typesetting.notation import to_plain
from assignments.worksheets import Worksheet
from assignments.worksheets.working import formula, shown_value
from grading.marking.marks import Marks, Verdict
from grading.reading.corrections import CORRECTED
from grading.reports.wording import LOOKS, cell_list
from grading.rounding import shown_score

# Opens what we add to a file, so that marking a marked file again replaces it.
SIGNATURE = "mechgrade:"

_SUMMARY = Text(
    "Автоматична перевірка: {score} зі 100.\nЗелене без примітки — правильно. Жовте (→) — наслідок "
    "попередньої помилки, червоне (✗) — неправильно, фіолетове (?) — не вдалося прочитати; пояснення в примітках.",
    "Marked automatically: {score} out of 100.\nGreen with no comment is correct. Yellow (→) is carried "
    "from an earlier error, red (✗) is wrong and violet (?) is unreadable; the comments say why.",
)
_FIX = Text("Що виправити, по порядку:", "What to fix, in this order:")
_MISSING = Text("Не подано: {cells}.", "Not given: {cells}.")
_ELSEWHERE = Text(
    "Не позначено у файлі, але потребує уваги: {cells}.", "Not marked in the file, but not right: {cells}."
)
_CORRECTED = Text("Перевірено ваше виправлення: {text}", "What was marked is your correction: {text}")
_STARTS_IN = Text("Помилка починається тут: {cells}.", "The error starts in: {cells}.")
_REFERENCE = Text("Еталон: {value}", "Reference: {value}")
_WORST_FIRST = ("unreadable", "wrong", "carried", "correct")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_OPERATOR = re.compile(r" ?(?:[·*×/+−(^²)]|- ?\d)")


@dataclass(frozen=True)
class Remark:
    """On one value. That may stand for a whole row, and then `cell` is the one that fared worst."""

    source: str
    # As it stands in the file. Empty if the student corrected it, or it is a picture.
    written: str
    cell: str
    verdict: Verdict
    # Empty for a value that is simply correct.
    comment: str

    def spans_in(self, text: str) -> list[tuple[int, int]]:
        """Where the value stands as a result. The same digits may also stand in the working before it."""
        number = _NUMBER.search(self.written)
        if not number:
            start = text.rfind(self.written) if self.written else -1
            return [(start, start + len(self.written))] if start >= 0 else []
        found = [m.span() for m in re.finditer(rf"(?<!\d)(?<!\d[.,]){re.escape(number[0])}(?![.,]?\d)", text)]
        results = [
            (start, end)
            for start, end in found
            if text[:start].rstrip(" -−–+").endswith(("=", "≈")) and not _OPERATOR.match(text, end)
        ]
        return results or found[-1:]


class RedPen:
    def __init__(self, worksheet: Worksheet, marks: Marks, language: str) -> None:
        self._worksheet, self._marks, self._language = worksheet, marks, language
        self._causes = {cell: cause for cause in reversed(marks.causes) for cell in cause.cells}

    def remarks(self) -> list[Remark]:
        """The worst come last, so that they prevail where two fall on one place."""
        by_value: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for cell, mark in self._marks.cells.items():
            if mark.verdict != "missing":
                written = "" if mark.source.startswith(CORRECTED) else mark.raw
                by_value[mark.source.removeprefix(f"{CORRECTED} "), written].append(cell)
        remarks = []
        for (source, written), cells in by_value.items():
            cell = min(cells, key=self._rank)
            remarks.append(
                Remark(source, written, cell, self._marks.cells[cell].verdict, self._comment(cell))
            )
        return sorted(remarks, key=lambda remark: -self._rank(remark.cell))

    def summary(self, unplaced: list[Remark]) -> str:
        """`unplaced` are those with no place in the file, such as values that were typed in."""
        marks, language = self._marks, self._language
        lines = [_SUMMARY.format(score=shown_score(marks.score, language))[language]]
        if marks.causes:
            lines.append(_FIX[language])
            lines += [
                f"{n}. {to_plain(cause.title[language])}" for n, cause in enumerate(marks.causes[:8], 1)
            ]
        if missing := [cell for cell, mark in marks.cells.items() if mark.verdict == "missing"]:
            lines.append(_MISSING.format(cells=self._named(missing))[language])
        if faulty := [remark.cell for remark in unplaced if remark.verdict != "correct"]:
            lines.append(_ELSEWHERE.format(cells=self._named(faulty))[language])
        return "\n".join(lines)

    def kind_of(self, remark: Remark) -> tuple[str, ...]:
        """Remarks of one kind can share a note: they are on one row, with one verdict and one reason."""
        return self._worksheet.quantity_of(remark.cell).key, remark.verdict, *self._reasons(remark.cell)

    def shared_note(self, remarks: list[Remark]) -> str:
        """For remarks of one kind."""
        return self._comment(*(remark.cell for remark in remarks))

    def _rank(self, cell: str) -> int:
        return _WORST_FIRST.index(self._marks.cells[cell].verdict)

    def _comment(self, *cells: str) -> str:
        language, marks = self._language, [self._marks.cells[cell] for cell in cells]
        verdict, quantity = marks[0].verdict, self._worksheet.quantity_of(cells[0])
        lines = self._reasons(cells[0])
        if verdict == "correct" and not lines:
            return ""
        if starts := list(dict.fromkeys(cell for mark in marks for cell in mark.follows_from)):
            lines.append(_STARTS_IN.format(cells=self._named(starts))[language])
        if values := [shown_value(quantity, m.expected, language) for m in marks if m.expected is not None]:
            value = f"{'; '.join(values)} {quantity.unit.symbol[language]}"
            lines.append(_REFERENCE.format(value=value.strip())[language])
        look = LOOKS[verdict]
        return "\n".join([f"{look.sign} {self._named(list(cells))}: {look.word[language]}", *lines])

    def _reasons(self, cell: str) -> list[str]:
        language, mark, cause = self._language, self._marks.cells[cell], self._causes.get(cell)
        lines = [_CORRECTED.format(text=mark.raw)[language]] if mark.source.startswith(CORRECTED) else []
        if mark.message:
            lines.append(mark.message[language])
        if cause and cause.mistake and mark.verdict != "correct":
            lines.append(f"{to_plain(cause.title[language])}. {cause.explanation[language]}")
        if mark.verdict == "wrong":
            own = cause.formula if cause and cause.mistake else None
            lines.append(
                to_plain((own or formula(self._worksheet, self._worksheet.quantity_of(cell)))[language])
            )
        return lines

    def _named(self, cells: list[str]) -> str:
        return to_plain(cell_list(self._worksheet, cells, self._language))
