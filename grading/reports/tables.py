"""The student's own tables, each cell marked by colour and sign."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby

from reportlab.lib.utils import simpleSplit
from reportlab.platypus import Flowable

from assignments.text import Text
from assignments.typesetting.printing import BOLD, REGULAR, TEXT_WIDTH
from assignments.worksheets import Quantity
from assignments.worksheets.working import shown_value
from grading.marking import CellMark
from grading.reports.sketch import Point, Sketch
from grading.reports.wording import LOOKS, with_unit

_QUANTITY = Text("Величина", "Quantity")
_POSITION = Text("Положення", "Position")
_VALUE = Text("Ваше значення", "Your value")

_LINE = 13.0
_REFERENCE_LINE = 7.5
_SYMBOL_WIDTH = 67.0
_SIGN_WIDTH = 7.5
# With more positions than this there is no room for the quantities' names.
_NAMED_UP_TO = 3
_GREY = "#555555"
# The same names stand in every report.
_wrapped = lru_cache(maxsize=512)(simpleSplit)


def tables(
    quantities: Sequence[Quantity], cells: Mapping[str, CellMark], language: str
) -> Iterator[Flowable]:
    for _, rows in groupby(quantities, key=lambda quantity: quantity.positions):
        yield MarkedTable(list(rows), cells, language)


class Legend(Flowable):
    """Each verdict's sign and word, in its colours."""

    spaceAfter = 4

    def __init__(self, language: str) -> None:
        super().__init__()
        self.language = language
        self.width, self.height = TEXT_WIDTH, 10.5

    def draw(self) -> None:
        x = 0.0
        with Sketch(self.canv) as sketch:
            for look in LOOKS.values():
                width = (
                    sketch.text(x + 2.4, 3, f"{look.sign} {look.word[self.language]}", 7.5, ink=look.ink)
                    + 4.8
                )
                sketch.boxes([(x, 0.5)], width, 10, look.fill)
                x += width + 7


class MarkedTable(Flowable):
    """Rows that share their positions. Where a cell holds its reference value, that stands beneath."""

    spaceAfter = 7

    def __init__(self, rows: Sequence[Quantity], cells: Mapping[str, CellMark], language: str) -> None:
        super().__init__()
        self.rows, self.cells, self.language = rows, cells, language
        revealed = any(cells[cell].expected is not None for row in rows for cell in row.cells)
        self.row_height = _LINE + revealed * _REFERENCE_LINE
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
        with Sketch(self.canv) as sketch:
            self._head(sketch)
            self._body(sketch)

    def _body(self, sketch: Sketch) -> None:
        fills: dict[str, list[Point]] = {}
        for index, row in enumerate(self.rows):
            top = self.height - _LINE - index * self.row_height
            self._label(sketch, row, top)
            for column, cell in enumerate(row.cells):
                left = self.first_cell + column * self.cell_width
                fills.setdefault(LOOKS[self.cells[cell].verdict].fill, []).append(
                    (left, top - self.row_height)
                )
                self._cell(sketch, row, self.cells[cell], left, top)
        for fill, corners in fills.items():
            sketch.boxes(corners, self.cell_width, self.row_height, fill)
        columns = [self.first_cell + i * self.cell_width for i in range(len(self.rows[0].cells) + 1)]
        levels = [i * self.row_height for i in range(len(self.rows) + 1)]
        sketch.grid([0, *columns], [*levels, self.height], "#B4B4B4", 0.4)

    def _head(self, sketch: Sketch) -> None:
        language, baseline, positions = self.language, self.height - 9, self.rows[0].positions
        sketch.text(3, baseline, (_QUANTITY if self.name_width else _POSITION)[language], 7, font=BOLD)
        prefix = f"{_POSITION[language]} " if self.name_width and self.cell_width > 70 else ""
        for column, head in enumerate(
            [f"{prefix}{position}" for position in positions] or [_VALUE[language]]
        ):
            sketch.text(
                self.first_cell + (column + 0.5) * self.cell_width, baseline, head, 7, align=0.5, font=BOLD
            )

    def _label(self, sketch: Sketch, row: Quantity, top: float) -> None:
        left = self.name_width + 6 if self.name_width else 3
        if self.name_width:
            name = row.name[self.language]
            lines = _wrapped(name, REGULAR, 7.5, 1.25 * self.name_width)
            if len(lines) == 1:
                sketch.text(3, top - 9, name, 7.5, width=self.name_width)
            else:
                for index, line in enumerate(_wrapped(name, REGULAR, 5.5, self.name_width)[:2]):
                    sketch.text(3, top - 5.5 - 5.7 * index, line, 5.5)
        sketch.markup(left, top - 9, with_unit(row, self.language), 7.5, self.first_cell - left - 2)

    def _cell(self, sketch: Sketch, row: Quantity, mark: CellMark, left: float, top: float) -> None:
        look, narrow = LOOKS[mark.verdict], self.cell_width < 50
        size, room = 6.5 if narrow else 7.5, self.cell_width - _SIGN_WIDTH - (3 if narrow else 9)
        # The sign follows its number closely, so that it cannot be taken for a neighbour's.
        right = left + self.cell_width - (_SIGN_WIDTH + 1 if narrow else _SIGN_WIDTH + 7)
        sketch.text(right + (1.5 if narrow else 4), top - 9, look.sign, size, ink=look.ink)
        written = (
            mark.raw
            if mark.value is None
            else shown_value(row, mark.value, self.language, 4 if narrow else 5)
        )
        if narrow and len(written) > 7 and mark.value is not None:
            written = shown_value(row, mark.value, self.language, 3)
        if written:
            sketch.text(right, top - 9, " ".join(written.split()), size, width=room, align=1, ink=look.ink)
        if mark.expected is not None:
            expected = shown_value(row, mark.expected, self.language)
            sketch.text(right, top - 17, expected, size - 1, width=room, align=1, ink=_GREY)
