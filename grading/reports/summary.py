"""The report's opening: what to fix and in what order, what changed, and the score by section."""

import html
from collections.abc import Iterator

from reportlab.platypus import Flowable, KeepTogether, Paragraph

from assignments.text import Text
from assignments.typesetting.printing import TEXT_WIDTH, styles
from assignments.worksheets import Worksheet
from grading.marking import Cause, Marks, compare
from grading.reports.prose import notated, plain
from grading.reports.sketch import Sketch
from grading.reports.wording import cell_list
from grading.rounding import shown_score

_TO_FIX = Text("Що виправити, по порядку", "What to fix, in order")
_BRACKETS = Text("Числа в дужках — номери положень.", "Numbers in brackets are positions.")
_ALL_RIGHT = Text("Усе правильно. Виправляти нічого.", "Everything is correct. There is nothing to fix.")
_NO_ERRORS = Text("У тому, що ви здали, помилок немає.", "There are no errors in what you handed in.")
_MISSING = Text("Не заповнено клітинок: {count} із {total}.", "Cells left blank: {count} of {total}.")
_REVISIT = Text("Повторіть", "Revisit")
_STARTS = Text("Починається в", "Starts at")
_CELLS = Text("Клітинки", "Cells")
_SPOILED = Text("Через це зіпсовано", "It spoiled")
_SINCE = Text("Порівняно з попередньою спробою", "Since your last attempt")
_CHANGE = Text("Зміна бала", "Change in score")
_FIXED = Text("Виправлено", "Fixed")
_BROKEN = Text("Було правильно, а тепер ні", "Correct before, but not now")
_BY_SECTION = Text("Бали за розділами", "Score by section")
_NOTES = Text("Зауваження", "Notes")


def summary(worksheet: Worksheet, marks: Marks, previous: Marks | None, language: str) -> Iterator[Flowable]:
    missing = sum(cell.verdict == "missing" for cell in marks.cells.values())
    if marks.causes:
        yield notated(_TO_FIX[language], "heading")
        if any("@" in cell for cause in marks.causes for cell in (*cause.cells, *cause.spoiled)):
            yield plain(_BRACKETS[language], "small")
        for number, cause in enumerate(marks.causes, 1):
            yield _cause(worksheet, number, cause, language)
    elif missing < len(marks.cells):
        yield notated((_NO_ERRORS if missing else _ALL_RIGHT)[language], "subheading")
    if missing:
        yield plain(_MISSING.format(count=missing, total=len(marks.cells))[language])
    if previous:
        progress = compare(previous, marks)
        yield notated(_SINCE[language], "heading")
        plus = "+" if progress.score_change > 0 else ""
        yield plain(f"{_CHANGE[language]}: {plus}{shown_score(progress.score_change, language)}")
        for label, cells in ((_FIXED, progress.fixed), (_BROKEN, progress.broken)):
            if cells:
                yield notated(f"{label[language]} ({len(cells)}): {cell_list(worksheet, cells, language)}")
    yield notated(_BY_SECTION[language], "heading")
    yield _SectionBars(worksheet, marks, language)
    if marks.notes:
        yield notated(_NOTES[language], "heading")
        yield from (Paragraph(html.escape(note[language]), styles()["bullet"], "•") for note in marks.notes)


def _cause(worksheet: Worksheet, number: int, cause: Cause, language: str) -> Flowable:
    lines = [(_REVISIT, cause.formula[language])] if cause.formula else []
    lines.append((_STARTS if cause.formula else _CELLS, cell_list(worksheet, cause.cells, language)))
    if cause.spoiled:
        lines.append((_SPOILED, cell_list(worksheet, cause.spoiled, language)))
    details = [notated(text, "bullet", f"{label[language]}: ") for label, text in lines]
    title = notated(f"{number}. {cause.title[language]}", "subheading")
    return KeepTogether([title, plain(cause.explanation[language], "bullet"), *details])


class _SectionBars(Flowable):
    _ROW, _BAR_LEFT, _BAR = 14.0, 235.0, 190.0

    def __init__(self, worksheet: Worksheet, marks: Marks, language: str) -> None:
        super().__init__()
        self.names = {section.key: section.name[language] for section in worksheet.sections}
        self.scores, self.language = marks.sections, language
        self.width, self.height = TEXT_WIDTH, self._ROW * len(marks.sections)

    def draw(self) -> None:
        sketch = Sketch(self.canv)
        for index, score in enumerate(self.scores):
            y = self.height - (index + 1) * self._ROW + 4
            sketch.text(0, y, self.names[score.key], 9, max_width=self._BAR_LEFT - 8)
            earned = (
                f"{shown_score(score.earned, self.language)} / {shown_score(score.possible, self.language)}"
            )
            sketch.text(TEXT_WIDTH, y, earned, 9, align="right")
            share = score.earned / score.possible if score.possible else 0
            sketch.box(self._BAR_LEFT, y, width=self._BAR, height=6, colour="#E2E2E2")
            sketch.box(self._BAR_LEFT, y, width=self._BAR * share, height=6, colour="#2F6F4A")
