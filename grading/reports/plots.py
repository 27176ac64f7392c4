"""Small plots of the student's own points, with the reference curve once it is released."""

import math
from collections.abc import Iterator, Mapping, Sequence

from reportlab.platypus import Flowable

from assignments.drawing.chart import round_ticks
from assignments.typesetting.notation import format_number
from assignments.typesetting.printing import TEXT_WIDTH
from assignments.worksheets import Quantity, Value, cell_key, split_cell
from grading.marking import CellMark
from grading.reports.sketch import Sketch
from grading.reports.wording import LOOKS, with_unit

_ACROSS = 3
_FEWEST_POSITIONS = 6
_MOST_TICKS = 13
_WIDTH, _HEIGHT = TEXT_WIDTH / _ACROSS, 96.0
_LEFT, _RIGHT, _BOTTOM, _TOP = 31.0, 9.0, 15.0, 17.0


def plots(quantities: Sequence[Quantity], cells: Mapping[str, CellMark], language: str) -> Iterator[Flowable]:
    shown = [
        quantity
        for quantity in quantities
        if sum(isinstance(position, int) for position in quantity.positions) >= _FEWEST_POSITIONS
        and not quantity.constant
        and sum(
            isinstance(cells[cell].value, float)
            for cell in quantity.cells
            if isinstance(split_cell(cell)[1], int)
        )
        >= 2
    ]
    for start in range(0, len(shown), _ACROSS):
        yield PlotRow(shown[start : start + _ACROSS], cells, language)


class PlotRow(Flowable):
    def __init__(self, quantities: Sequence[Quantity], cells: Mapping[str, CellMark], language: str) -> None:
        super().__init__()
        self.quantities, self.cells, self.language = quantities, cells, language
        self.width, self.height = TEXT_WIDTH, _HEIGHT

    def draw(self) -> None:
        sketch = Sketch(self.canv)
        for index, quantity in enumerate(self.quantities):
            self._plot(sketch, quantity, index * _WIDTH)

    def _plot(self, sketch: Sketch, quantity: Quantity, corner: float) -> None:
        numbered = [position for position in quantity.positions if isinstance(position, int)]
        marks = [self.cells[cell_key(quantity.key, position)] for position in numbered]

        def points(values: list[Value | None]) -> dict[int, float]:
            return {i: quantity.unit.from_si(x) for i, x in enumerate(values) if isinstance(x, float | int)}

        own, reference = points([mark.value for mark in marks]), points([mark.expected for mark in marks])
        ticks = round_ticks([round(x, 12) for x in (*own.values(), *reference.values())], 4)
        left, right, top = corner + _LEFT, corner + _WIDTH - _RIGHT, _HEIGHT - _TOP

        def at(index: int, value: float) -> tuple[float, float]:
            height = (value - ticks[0]) / (ticks[-1] - ticks[0])
            return left + (right - left) * index / (len(marks) - 1), _BOTTOM + (top - _BOTTOM) * height

        sketch.notation(left, top + 6, with_unit(quantity, self.language), 7.5, max_width=right - left)
        columns, levels = [at(i, 0)[0] for i in range(len(marks))], [at(0, tick)[1] for tick in ticks]
        sketch.grid(columns, levels, "#DDDDDD", 0.3)
        every = math.ceil(len(numbered) / _MOST_TICKS)
        for x, position in zip(columns[::every], numbered[::every], strict=True):
            sketch.text(x, _BOTTOM - 9, str(position), 5.5, align="centre")
        for y, tick in zip(levels, ticks, strict=True):
            sketch.text(
                left - 5, y - 2, format_number(tick, self.language), 5.5, max_width=_LEFT - 6, align="right"
            )
        sketch.curve([at(0, 0), at(len(marks) - 1, 0)], "#777777", 0.5)
        sketch.curve([at(*point) for point in reference.items()], "#1F5FBF", 0.9, dashed=True)
        sketch.curve([at(*point) for point in own.items()], "#555555", 0.6)
        for index, value in own.items():
            look, (x, y) = LOOKS[marks[index].verdict], at(index, value)
            sign, size, drop = ("●", 4.5, 1.2) if marks[index].verdict == "correct" else (look.sign, 9, 3)
            sketch.text(x, y - drop, sign, size, align="centre", ink=look.ink)
