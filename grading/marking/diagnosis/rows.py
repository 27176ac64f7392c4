"""A row as the student handed it in, and how far its cells lie from a prediction."""

import math
import statistics
from functools import cached_property
from typing import NamedTuple

from assignments.worksheets import Quantity, Value, Worksheet, split_cell
from assignments.worksheets.model import Given
from grading.marking.attempt import Work
from grading.marking.comparison import Convention, Target, conventions

# A row with at least this tolerance may have been drawn. A tighter one was calculated.
DRAWN_TOLERANCE = 0.03
# A miss of so many tolerances may still be the hand's.
NEAR = 2.5
# No match counts as closer than this, however many digits are written.
_FINEST = 1e-4
_SIGNS: dict[Convention, tuple[int, ...]] = {"as given": (1,), "opposite": (-1,), "magnitude": (1, -1)}


class Miss(NamedTuple):
    """How far a written value is from a target."""

    # In tolerances; zero anywhere inside a range of right answers.
    tolerances: float
    # From the nearest value that a calculation would give, as a share of the larger of the two.
    share: float


NO_MATCH = Miss(math.inf, 1.0)


class Row:
    def __init__(self, work: Work, quantity: Quantity) -> None:
        self.work, self.quantity, self.key = work, quantity, quantity.key
        self.given = {cell: work.given[cell] for cell in quantity.cells if cell in work.findings}
        self.numbers = {cell: x for cell, x in self.given.items() if not isinstance(x, str)}
        self.positions = {cell: split_cell(cell)[1] for cell in self.given}
        self.relative = work.tolerances[quantity.tolerance.key].relative
        self.is_drawn = self.relative >= DRAWN_TOLERANCE
        self.is_measure = quantity.kind == "number" and not quantity.choice and not quantity.from_own_numbers
        self.conventions = conventions(quantity, self.given.values(), work.policy)
        size = self._size()
        self.floors = {cell: size * work.floor(quantity, cell) for cell in self.given}

    def _size(self) -> float:
        """How much larger than the reference the row is as a whole. Its floors grow or shrink with it."""
        if all(self.work.findings[cell].verdict == "correct" for cell in self.given):
            return 1.0
        ratios = [
            abs(value / right)
            for cell, value in self.numbers.items()
            if value
            and abs(right := float(self.work.worksheet.reference[cell]))
            > self.work.floor(self.quantity, cell)
        ]
        usual = statistics.median(ratios) if ratios else 1.0
        # Numbers that are scattered at random have no size in common.
        is_common = 3 * sum(usual / 2 <= ratio <= 2 * usual for ratio in ratios) > 2 * len(ratios)
        return usual if is_common else 1.0

    @cached_property
    def rounding(self) -> dict[str, float]:
        """The share by which each number may have been rounded. A plain 10 has the digits of its neighbours."""
        section = self.work.worksheet.in_section(self.quantity.section)
        nearby = (_digits(q, self.work.given.get(q.cells[-1])) for q in section if q.kind == "number")
        usual = max(3, statistics.median_high([len(digits) - 1 for digits in nearby if digits] or [3]))
        found = dict.fromkeys(self.given, _FINEST)
        for cell, value in self.numbers.items():
            if digits := _digits(self.quantity, value):
                last_place = 10.0 ** (1 - max(len(digits) - 1, usual))
                found[cell] = max(_FINEST, last_place / 2 / float(digits))
        return found

    def miss(self, cell: str, target: Target, convention: Convention) -> Miss:
        value = self.given[cell]
        if isinstance(value, str) or isinstance(target.value, str):
            same = self.quantity.canonical(str(value)) == self.quantity.canonical(str(target.value))
            return Miss(0.0, 0.0) if same else NO_MATCH
        best, floor = NO_MATCH, self.floors[cell]
        for sign in _SIGNS[convention]:
            meant = sign * value
            for low, high in target.ranges:
                end = low if abs(meant - low) < abs(meant - high) else high
                gap = abs(meant - end)
                tolerance = max(self.relative * abs(end), floor, 1e-9 * abs(end), 1e-300)
                outside = 0.0 if low <= meant <= high else gap / tolerance
                best = min(best, Miss(outside, gap / max(abs(meant), abs(end), floor, 1e-300)))
        return best

    @cached_property
    def reach(self) -> "Reach":
        return reach_of(self.work, self.key)

    @cached_property
    def worked_keys(self) -> frozenset[str]:
        """The row, and all that it rests on besides the student's own numbers."""
        givens = (key for key in self.reach.inputs if key not in self.work.rows_given)
        return frozenset({self.key, *self.reach.steps, *givens})


class Reach(NamedTuple):
    """What a row's rule works from: the `inputs` that it takes as they stand, and the `steps` in between."""

    inputs: tuple[str, ...]
    steps: frozenset[str]


def reach_of(work: Work, key: str) -> Reach:
    """A quantity that was left blank is a step like any other."""
    worksheet, reads = work.worksheet, work.worksheet.reads
    inputs: set[str] = set()
    steps: set[str] = set()
    waiting = [key]
    while waiting:
        reader = waiting.pop()
        read = reads.get(reader, set())
        written = read & work.rows_given
        # A step that takes a written vector's size looks behind it only for the direction.
        behind = set() if reader == key else {other for each in written for other in reads.get(each, ())}
        for other in read - steps:
            if other in written or (other in worksheet.givens and other not in reads):
                inputs.add(other)
            elif other not in behind:
                steps.add(other)
                waiting.append(other)
    return Reach(tuple(sorted(inputs - {key})), frozenset(steps))


def named(worksheet: Worksheet, key: str) -> Quantity | Given | None:
    """The quantity or given with this key. A step has no symbol to show."""
    return worksheet.whole.quantities.get(key) or worksheet.givens.get(key)


def stem(key: str) -> str:
    """What the keys of a family of rows share.

    >>> stem("Fi_3"), stem("rf7"), stem("v_S2")
    ('Fi', 'rf', 'v')
    """
    return key.partition("_")[0].partition(".")[0].rstrip("0123456789")


def _digits(quantity: Quantity, value: Value | None) -> str:
    """As they were written, with the point after the first: "1.25" for 0.0125."""
    if isinstance(value, str) or not value:
        return ""
    return f"{abs(quantity.unit.from_si(value)):.6e}".partition("e")[0].rstrip("0")
