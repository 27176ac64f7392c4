"""The student's own tables, each cell marked by colour and sign."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Flowable

from assignments.text import Text
from assignments.typesetting.printing import BOLD, REGULAR, TEXT_WIDTH
from assignments.worksheets import Quantity
from assignments.worksheets.positions import page_wide
from assignments.worksheets.working import shown_value
from grading.marking import CellMark
from grading.reports.sketch import Sketch
from grading.reports.wording import LOOKS, with_unit

_QUANTITY = Text("Величина", "Quantity")
_POSITION = Text("Положення", "Position")
_VALUE = Text("Ваше значення", "Your value")

_LINE = 13.0
_REFERENCE_LINE = 7.5
_SYMBOL_WIDTH = 67.0
_SIGN_WIDTH = 7.5
# A cell narrower than this takes smaller type and fewer digits.
_NARROW_CELL = 50
# With more positions than this there is no room for the quantities' names.
_NAMED_UP_TO = 3
_GREY = "#555555"


def tables(
    quantities: Sequence[Quantity], cells: Mapping[str, CellMark], language: str
) -> Iterator[Flowable]:
    for positions, alike in groupby(quantities, key=lambda quantity: quantity.positions):
        rows = list(alike)
        for part in page_wide(positions):
            yield MarkedTable([replace(row, positions=part) for row in rows], cells, language)


class Legend(Flowable):
    """Each verdict's sign and word, in its colours."""

    spaceAfter = 4

    def __init__(self, language: str) -> None:
        super().__init__()
        self.language = language
        self.width, self.height = TEXT_WIDTH, 10.5

    def draw(self) -> None:
        sketch, left = Sketch(self.canv), 0.0
        for look in LOOKS.values():
            caption = f"{look.sign} {look.word[self.language]}"
            width = stringWidth(caption, REGULAR, 7.5) + 4.8
            sketch.box(left, 0.5, width=width, height=10, colour=look.fill)
            sketch.text(left + 2.4, 3, caption, 7.5, ink=look.ink)
            left += width + 7


class MarkedTable(Flowable):
    """Rows that share their positions. Where a cell holds its reference value, that stands beneath."""

    spaceAfter = 7

    def __init__(self, rows: Sequence[Quantity], cells: Mapping[str, CellMark], language: str) -> None:
        super().__init__()
        self.rows, self.cells, self.language = rows, cells, language
        revealed = any(cells[cell].expected is not None for row in rows for cell in row.cells)
        self.row_height = _LINE + _REFERENCE_LINE if revealed else _LINE
        self.width, self.height = TEXT_WIDTH, _LINE + len(rows) * self.row_height
        count = len(rows[0].cells)
        self.cell_width = (
            168 / count if count < _NAMED_UP_TO else min(62.0, (TEXT_WIDTH - _SYMBOL_WIDTH) / count)
        )
        self.first_cell = TEXT_WIDTH - count * self.cell_width
        self.name_width = self.first_cell - _SYMBOL_WIDTH - 15 if count <= _NAMED_UP_TO else 0

    def split(self, available_width: float, available_height: float) -> list[Flowable]:
        fitting = int((available_height - _LINE) // self.row_height)
        if fitting < 3 or fitting >= len(self.rows):
            return []
        return [
            MarkedTable(rows, self.cells, self.language)
            for rows in (self.rows[:fitting], self.rows[fitting:])
        ]

    def draw(self) -> None:
        sketch = Sketch(self.canv)
        self._head(sketch)
        for index, row in enumerate(self.rows):
            top = self.height - _LINE - index * self.row_height
            self._label(sketch, row, top)
            for column, cell in enumerate(row.cells):
                self._cell(sketch, row, self.cells[cell], self.first_cell + column * self.cell_width, top)
        columns = [self.first_cell + i * self.cell_width for i in range(len(self.rows[0].cells) + 1)]
        levels = [i * self.row_height for i in range(len(self.rows) + 1)]
        sketch.grid([0, *columns], [*levels, self.height], "#B4B4B4", 0.4)

    def _head(self, sketch: Sketch) -> None:
        language, baseline, positions = self.language, self.height - 9, self.rows[0].positions
        sketch.text(3, baseline, (_QUANTITY if self.name_width else _POSITION)[language], 7, font=BOLD)
        prefix = f"{_POSITION[language]} " if self.name_width and self.cell_width > 70 else ""
        heads = [f"{prefix}{position}" for position in positions] or [_VALUE[language]]
        for column, head in enumerate(heads):
            middle = self.first_cell + (column + 0.5) * self.cell_width
            sketch.text(middle, baseline, head, 7, align="centre", font=BOLD)

    def _label(self, sketch: Sketch, row: Quantity, top: float) -> None:
        left = self.name_width + 6 if self.name_width else 3
        if self.name_width:
            name = row.name[self.language]
            lines = simpleSplit(name, REGULAR, 7.5, 1.25 * self.name_width)
            if len(lines) == 1:
                sketch.text(3, top - 9, name, 7.5, max_width=self.name_width)
            else:
                for index, line in enumerate(simpleSplit(name, REGULAR, 5.5, self.name_width)[:2]):
                    sketch.text(3, top - 5.5 - 5.7 * index, line, 5.5)
        sketch.notation(
            left, top - 9, with_unit(row, self.language), 7.5, max_width=self.first_cell - left - 2
        )

    def _cell(self, sketch: Sketch, row: Quantity, mark: CellMark, left: float, top: float) -> None:
        look = LOOKS[mark.verdict]
        sketch.box(
            left, top - self.row_height, width=self.cell_width, height=self.row_height, colour=look.fill
        )
        if self.cell_width < _NARROW_CELL:
            size, right_margin, sign_gap = 6.5, 1, 1.5
        else:
            size, right_margin, sign_gap = 7.5, 7, 4.0
        number_end = left + self.cell_width - _SIGN_WIDTH - right_margin
        room = number_end - left - 2
        # The sign follows its number closely, so that it cannot be taken for a neighbour's.
        sketch.text(number_end + sign_gap, top - 9, look.sign, size, ink=look.ink)
        if written := self._written(row, mark):
            sketch.text(number_end, top - 9, written, size, max_width=room, align="right", ink=look.ink)
        if mark.expected is not None:
            expected = shown_value(row, mark.expected, self.language)
            sketch.text(number_end, top - 17, expected, size - 1, max_width=room, align="right", ink=_GREY)

    def _written(self, row: Quantity, mark: CellMark) -> str:
        """The student's answer on one line, to as many digits as the cell has room for."""
        if mark.value is None:
            written = mark.raw or ""
        elif self.cell_width >= _NARROW_CELL:
            written = shown_value(row, mark.value, self.language, 5)
        else:
            written = shown_value(row, mark.value, self.language, 4)
            if len(written) > 7:
                written = shown_value(row, mark.value, self.language, 3)
        return " ".join(written.split())
