"""Finds a section that was worked on other data than the rest of the work.

A student with their own velocities and a classmate's flywheel fits no one set of data, so the search explains
neither M_red nor J_red. Taken alone, though, that flywheel is the right answer for some other machine.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations, product

import numpy as np

from assignments.worksheets import Value, cell_key, split_cell
from assignments.worksheets.positions import Position
from grading.marking.diagnosis.fitting import Fit, excess, linear_fit, loss
from grading.marking.diagnosis.hypothesis import FOREIGN_DATA, Hypothesis
from grading.marking.diagnosis.methods import methods
from grading.marking.diagnosis.misread import DataFits, log_miss
from grading.marking.diagnosis.rows import Row
from grading.marking.diagnosis.search import Explanation, Search
from grading.marking.diagnosis.theory import Theory

# One mistake starts in one row. An error starts in a row when this share of its cells is wrong.
_LEAST_STARTS, _SHARE_OF_A_START = 2, 1 / 6
# A row is off by one factor if its ratios to the right values differ no more than this.
_SAME_FACTOR = 1.02
# With so few columns, a section is asked at chosen positions, and a copier may have changed their headings.
_CHOSEN_COLUMNS, _LIKELY_POSITIONS = 2, 4
# Fewer cells than this agree with some other data by chance.
_LEAST_CELLS = 12
# The share of a column that must be right for another variant.
_NEARLY_ALL = 0.85
# Shares of the excess: what the slopes may promise to leave, and what the true data leave.
_PROMISING, _LEFT_BY_TRUE_DATA = 0.4, 0.1
# In tolerances: the most that the true data leave in a cell, on average.
_LEFT_IN_A_CELL = 0.1
# Another student's data are within this factor of the sheet's.
_LIKELY_DATA = 4.0
# Many data nearly cancel each other, so the fit is held to short steps.
_RESTRAINT = 6.0
# In tolerances. A cell near zero may miss by any amount, and counts for no more than this.
_WORST_MISS = 3.0
# In tolerances: what the best two data must leave besides, before more are believed to differ.
_BEYOND_A_PAIR = 1.0


def lone_foreign_section(search: Search) -> Explanation | None:
    """The first such section. Those that build on it go with it, as in any foreign work."""
    for rows in search.scales.sections.values():
        if not _is_suspect(search, rows):
            continue
        found = _variant_behind(search, rows)
        if not found and _SectionFit(search, rows).needs_many_data():
            found = Hypothesis(family="foreign", cost=0, rules={}, told=list)
        if found:
            return Explanation(found, tuple(cell for row in rows for cell in row.given))
    return None


def _is_suspect(search: Search, rows: list[Row]) -> bool:
    """Whether errors start in several of its rows, with no mistake of working to say why."""
    scales = search.scales
    doubtful = scales.open | search.cells_on_other_data
    starts = [row for row in rows if row.is_measure and _share(row, doubtful) >= _SHARE_OF_A_START]
    if len(starts) < _LEAST_STARTS or not any(map(scales.open_in, starts)):
        return False
    if len(starts) < FOREIGN_DATA and all(_is_off_by_a_factor(search, row) for row in starts):
        # A slip in each explains as much. Twice J_red is also what twice every mass would give.
        return False
    return sum(len(row.numbers) for row in rows) >= _LEAST_CELLS and _follows_sound_work(search, rows)


def _is_off_by_a_factor(search: Search, row: Row) -> bool:
    plain = Theory(search.work)
    ratios = [
        abs(value / right)
        for cell, value in row.numbers.items()
        if abs(right := float(plain.target(row, cell).value)) > row.floors[cell]
    ]
    return not ratios or max(ratios) <= _SAME_FACTOR * min(ratios)


def _follows_sound_work(search: Search, rows: list[Row]) -> bool:
    """Whether it builds on other sections, and on no row of theirs that is mostly wrong.

    The search has already fitted a section that builds on none. And the student's own earlier errors would
    be taken for data.
    """
    work, keys = search.work, {row.key for row in rows}
    others = [
        row for row in work.worksheet.whole.quantities.values() if row.section != rows[0].quantity.section
    ]
    if keys.isdisjoint(work.worksheet.downstream({row.key for row in others})):
        return False
    # Work from another stage has findings only where it is right.
    wrong = {
        cell for cell in work.given if cell not in work.findings or work.findings[cell].verdict == "wrong"
    }
    spoiled = {row.key for row in others if 2 * len(wrong.intersection(row.cells)) > len(work.row(row))}
    return keys.isdisjoint(work.worksheet.downstream(spoiled))


def _share(row: Row, cells: set[str]) -> float:
    return len(cells.intersection(row.given)) / len(row.given)


def _headings(search: Search, rows: list[Row]) -> dict[Position, list[Position]]:
    """For each column, the positions that its numbers may belong to. Empty if headings cannot be changed."""
    crank = search.work.worksheet.crank
    columns = dict.fromkeys(at for row in rows for at in row.quantity.positions)
    if not crank or len(columns) > _CHOSEN_COLUMNS or not all(row.quantity.crank for row in rows):
        return {}
    return {at: list(dict.fromkeys([at, *crank.numbered])) for at in columns}


def _column(rows: list[Row], at: Position) -> list[tuple[Row, str]]:
    return [
        (row, cell) for row in rows if row.is_measure for cell in row.numbers if row.positions[cell] == at
    ]


def _misses_at(theory: Theory, column: list[tuple[Row, str]], at: Position) -> list[float]:
    return [
        log_miss(row, cell, theory.target(row, cell_key(row.key, at), afresh=True).value)
        for row, cell in column
    ]


def _variant_behind(search: Search, rows: list[Row]) -> Hypothesis | None:
    """The search has tried other variants under the student's headings. This tries them under any."""
    headings = _headings(search, rows)
    columns = {at: column for at in headings if (column := _column(rows, at))}
    if sum(map(len, columns.values())) < _LEAST_CELLS:
        return None
    for variant in methods(search.work.worksheet, "other variants"):
        theory = Theory(search.work).adding(variant)
        if all(any(_is_right(theory, x, other) for other in headings[at]) for at, x in columns.items()):
            return variant
    return None


def _is_right(theory: Theory, column: list[tuple[Row, str]], at: Position) -> bool:
    spare = (1 - _NEARLY_ALL) * len(column)
    for row, cell in column:
        spare -= (
            row.miss(cell, theory.target(row, cell_key(row.key, at), afresh=True), "magnitude").tolerances > 1
        )
        if spare < 0:
            return False
    return True


def _left_by(fit: Fit) -> float:
    return excess(np.minimum(abs(fit.misses), _WORST_MISS))


class _SectionFit(DataFits):
    """Fits all the data behind a section to it alone, setting aside the student's other rows."""

    def __init__(self, search: Search, rows: list[Row]) -> None:
        worksheet, keys = search.work.worksheet, {row.key for row in rows}
        data = [
            datum
            for datum in search.model.values
            if datum.is_stated and keys & worksheet.downstream({*datum.enters, *datum.also_enters})
        ]
        super().__init__(search.scales, search.model, rows, data, theory=Theory(search.work))
        self._likely: dict[Position | None, list[Position]] = {
            at: self._nearest(_column(rows, at), x) for at, x in _headings(search, rows).items()
        }
        # Each cell is compared with the cell of the same index here: at first, at every likely position.
        pairs = [(row, cell, at) for row, cell in self.cells for at in self._positions_of(row, cell)]
        self.cells = [(row, cell) for row, cell, _ in pairs]
        self._read_at = [cell_key(row.key, at) for row, _, at in pairs]

    def _positions_of(self, row: Row, cell: str) -> Sequence[Position | None]:
        return self._likely.get(row.positions[cell], [row.positions[cell]])

    def _nearest(self, column: list[tuple[Row, str]], positions: list[Position]) -> list[Position]:
        """Its own heading, and those where the sheet's machine is most like the column, whatever its size."""

        def unlikeness(at: Position) -> float:
            misses = np.nan_to_num(_misses_at(self.theory, column, at)) * [row.relative for row, _ in column]
            return float(abs(misses - np.median(misses)).sum()) if column else 0.0

        return [positions[0], *sorted(positions[1:], key=unlikeness)[: _LIKELY_POSITIONS - 1]]

    def _predicted(self, theory: Theory) -> list[Value]:
        cells = zip(self.cells, self._read_at, strict=True)
        return [theory.target(row, cell, afresh=True).value for (row, _), cell in cells]

    def needs_many_data(self) -> bool:
        """Whether the cells are right for another likely set of data, and for no change of just one or two."""
        columns = tuple(self._visible)
        if len(columns) < FOREIGN_DATA:
            return False
        self._settle_positions(columns)
        start, promised = excess(self._start), linear_fit(self._slopes[:, columns], self._start)
        if len(self.cells) < len(columns) + 2 * FOREIGN_DATA or excess(promised.misses) >= _PROMISING * start:
            return False
        fit = self._refined(columns, _RESTRAINT)
        most_left = min(_LEFT_BY_TRUE_DATA * start, _LEFT_IN_A_CELL * len(self.cells))
        if _left_by(fit) > most_left or abs(fit.shifts).max() > math.log(_LIKELY_DATA):
            return False
        left = {x: loss(linear_fit(self._slopes[:, x], self._start).misses) for x in combinations(columns, 2)}
        best_pair = min(left, key=left.__getitem__)
        pair = self._refined(best_pair)
        return _left_by(pair) > 3 * _left_by(fit) + _BEYOND_A_PAIR

    def _settle_positions(self, columns: tuple[int, ...]) -> None:
        """Keeps for each column the one position at which the slopes promise most."""
        places = [
            (row.positions[cell], split_cell(read_at)[1])
            for (row, cell), read_at in zip(self.cells, self._read_at, strict=True)
        ]

        def indices(moved: Mapping[Position | None, Position]) -> list[int]:
            return [index for index, (written, at) in enumerate(places) if moved.get(written, written) == at]

        choices = (indices(dict(zip(self._likely, x, strict=True))) for x in product(*self._likely.values()))
        kept = min(
            choices, key=lambda x: loss(linear_fit(self._slopes[x][:, columns], self._start[x]).misses)
        )
        self.cells, self._read_at = [self.cells[x] for x in kept], [self._read_at[x] for x in kept]
        self._slopes, self._start = self._slopes[kept], self._start[kept]
