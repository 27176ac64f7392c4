"""Puts the values of a named line into the worksheet's cells."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from assignments.documents.position_words import CYCLE, STEP_DEGREES, Position
from assignments.text import Text
from assignments.worksheets import Quantity, cell_key
from assignments.worksheets.positions import AtAngle, CrankPositions
from grading.reading.entries import Entry

NO_POSITION = Text("не вказано положення", "no position is given")
OTHER_POSITION = Text("цього положення не перевіряють", "this position is not asked for")
_BY_ORDER = Text(
    "Номерів положень немає, тому числа взято по порядку, від першого положення до останнього: {lines}.",
    "There are no position numbers, so the values were taken in order, first position to last: {lines}.",
)
_FROM_ONE = Text(
    "Положення пронумеровано з 1, а в завданні — з 0, тому ваше положення 1 взято за 0, і так далі: {lines}.",
    "Your positions count from 1 and the task's from 0, so your 1 was taken as 0, and so on: {lines}.",
)


@dataclass(slots=True)
class Placed:
    entry: Entry
    # `None` for a value that stands for a whole constant row.
    cell: str | None = None
    reason: Text | None = None
    # It stood at position 12, which is position 0 again.
    closing: bool = False
    # How its position was settled, where the table does not simply give it. `{lines}` is for the rows concerned.
    note: Text | None = None


def place(entries: list[Entry], quantity: Quantity) -> Iterator[Placed]:
    if not quantity.positions:
        yield from (Placed(entry, quantity.key) for entry in entries)
        return
    positions = [entry.position for entry in entries]
    crank = quantity.crank or CrankPositions()
    numbered = [number for number in quantity.positions if isinstance(number, int)]
    count = len(numbered)
    is_cycle = tuple(numbered) == crank.numbered
    by_order = len(entries) > (2 if entries[0].caption.position else 1) and not any(positions)
    if by_order and len(entries) in (count, count + is_cycle):
        positions = [Position(str(number), number) for number in (*numbered, crank.closing)[: len(entries)]]
    elif not by_order:
        positions = [entry.position or entry.caption.position for entry in entries]
    note = _BY_ORDER if by_order else None
    # Thirteen positions of a turn, or seven of a rise in sixths, numbered from 1 can only start at our 0.
    from_one = list(range(1, count + 1 + is_cycle))
    if (
        not crank.first
        and (is_cycle or _has_own_scale(quantity))
        and [p and p.number for p in positions] == from_one
    ):
        positions, note = [Position(str(number), number - 1) for number in from_one], _FROM_ONE
    step = _degrees_per_position(positions, quantity)
    for entry, position in zip(entries, positions, strict=True):
        if position is None and len(quantity.cells) == 1:
            yield Placed(entry, quantity.cells[0])
            continue
        if position is None:
            yield Placed(entry, reason=None if quantity.constant else NO_POSITION)
            continue
        number = position.number
        if number is not None and position.in_degrees:
            if AtAngle(number) in quantity.positions:
                yield Placed(entry, cell_key(quantity.key, AtAngle(number)))
                continue
            steps = _steps_in(number, step) if number else 0
            number = None if steps is None else crank.first + steps
        closing = (
            number == crank.closing and number not in quantity.positions and not _has_own_scale(quantity)
        )
        number = crank.first if closing else number
        if number is not None and number in quantity.positions:
            yield Placed(entry, cell_key(quantity.key, int(number)), closing=closing, note=note)
        else:
            yield Placed(entry, reason=None if quantity.constant and not entry.position else OTHER_POSITION)


def _has_own_scale(quantity: Quantity) -> bool:
    """Whether its positions divide something other than the crank's turn, such as a cam's rise."""
    count = len(quantity.positions)
    return not quantity.crank and count > 2 and count != CYCLE and quantity.positions == tuple(range(count))


def _degrees_per_position(positions: list[Position | None], quantity: Quantity) -> float | None:
    if not _has_own_scale(quantity):
        return quantity.crank.step if quantity.crank else STEP_DEGREES
    angles = [position.number for position in positions if position and position.number is not None]
    if len(angles) != len(quantity.positions) or angles[0] != 0:
        return None
    step = angles[-1] / (len(angles) - 1)
    return step if all(abs(later - earlier - step) <= 1 for earlier, later in pairwise(angles)) else None


def _steps_in(angle: float, step: float | None) -> int | None:
    """Angles are often rounded to whole degrees."""
    return round(angle / step) if step and abs(angle - step * round(angle / step)) < 0.7 else None
