"""Matches the positions that a table writes, by number or by angle, to those at which a row is asked."""

import math
from itertools import pairwise
from typing import NamedTuple

from assignments.documents.position_words import LONGEST_CYCLE, Position
from assignments.text import Text
from assignments.worksheets import Quantity
from assignments.worksheets.positions import AtAngle
from assignments.worksheets.positions import Position as Asked
from grading.reading.decision import reasons
from grading.reading.decision.lines import Line

_BY_ORDER = Text(
    "Номерів положень немає, тому числа взято по порядку, від першого положення до останнього: {lines}.",
    "There are no position numbers, so the values were taken in order, first position to last: {lines}.",
)
_FROM_ONE = Text(
    "Положення пронумеровано з 1, а в завданні — з 0, тому ваше положення 1 взято за 0, і так далі: {lines}.",
    "Your positions count from 1 and the task's from 0, so your 1 was taken as 0, and so on: {lines}.",
)
_FROM_ZERO = Text(
    "Положення пронумеровано з 0, а в завданні — з 1, тому ваше положення 0 взято за 1, і так далі: {lines}.",
    "Your positions count from 0 and the task's from 1, so your 0 was taken as 1, and so on: {lines}.",
)
# Angles are often rounded to whole degrees.
_ROUNDING = 0.7
_FULL_TURN = 360


class Spot(NamedTuple):
    # `None` where nothing is asked.
    position: Asked | None
    closing: bool = False
    note: Text | None = None
    doubt: Text | None = None


class Axis:
    """`angles` are those of the row's positions, if they are not the crank's and the task gives them."""

    def __init__(self, quantity: Quantity, angles: tuple[float, ...]) -> None:
        self._asked, self._crank, self._angles = quantity.positions, quantity.crank, angles
        own = tuple(position for position in quantity.positions if isinstance(position, int))
        # Every numbered position, whether or not this row is asked at it.
        self._numbers = quantity.crank.numbered if quantity.crank else own
        self._own = own

    def spot(self, position: Position) -> Spot:
        if position.number is None:
            return Spot(None)
        if not position.in_degrees:
            spot = self._numbered(position.number)
            by_angle = self._stated_angle(position.degrees) if position.degrees is not None else None
            return Spot(by_angle) if spot.position is None and by_angle else spot
        if stated := self._stated_angle(position.number):
            return Spot(stated)
        spot = self._travelled(position.number)
        return spot if spot.position is not None else self._from_the_axis(position.number)

    def spots(self, written: list[Position | None], line: Line) -> list[Spot]:
        """A whole row says more than its cells: how it counts, and how finely it divides."""
        if not any(written):
            return self._in_order(len(written), self._own, _BY_ORDER) or [_UNPLACED] * len(written)
        written = _as_angles(written) or written
        angles = [position.angle for position in written if position and position.angle is not None]
        if len(angles) == len(written) > 2 and (spots := self._by_angles(written, _in_degrees(angles))):
            return spots
        numbers = [position.number for position in written if position and not position.in_degrees]
        if spots := self._recounted(numbers, len(written)):
            return spots
        doubt = reasons.OTHER_DIVISION if self._divides_otherwise(numbers, line) else None
        return [self.spot(position)._replace(doubt=doubt) if position else _UNPLACED for position in written]

    def _numbered(self, number: float, note: Text | None = None) -> Spot:
        closing = self._crank is not None and number == self._crank.closing
        number = self._numbers[0] if closing else number
        return Spot(int(number), closing, note) if number in self._asked else Spot(None)

    def _stated_angle(self, angle: float) -> AtAngle | None:
        stated = (each for each in self._asked if isinstance(each, AtAngle))
        return next((each for each in stated if abs(each.degrees - angle) < _ROUNDING), None)

    def _travelled(self, angle: float) -> Spot:
        """By the angle since the first position."""
        if self._crank:
            steps = round(abs(angle) / self._crank.step)
            is_near = abs(abs(angle) - steps * self._crank.step) < _ROUNDING
            return self._numbered(self._crank.first + steps) if is_near else Spot(None)
        near = (
            n for n, own in zip(self._numbers, self._angles, strict=False) if abs(own - angle) < _ROUNDING
        )
        return Spot(next(near, None))

    def _from_the_axis(self, angle: float) -> Spot:
        """By the crank's angle from the x axis. It is tried only for a row with few positions."""
        crank = self._crank
        if crank is None or len(self._asked) >= len(self._numbers):
            return Spot(None)
        return Spot(next((each for each in self._asked if is_same_angle(crank.angle(each), angle)), None))

    def _in_order(self, count: int, numbers: tuple[int, ...], note: Text | None) -> list[Spot]:
        closes = self._crank is not None and numbers == self._numbers
        if not numbers or count not in (len(numbers), len(numbers) + closes):
            return []
        return [self._numbered(number, note) for number in (*numbers, numbers[-1] + 1)[:count]]

    def _by_angles(self, written: list[Position | None], angles: list[float]) -> list[Spot]:
        """Nothing, where the positions' own numbers serve better."""
        steps = [abs((later - earlier + 180) % _FULL_TURN - 180) for earlier, later in pairwise(angles)]
        step = sum(steps) / len(steps) if max(steps) - min(steps) <= 2 * _ROUNDING else None
        if not self._crank:
            in_order = self._in_order(len(angles), self._numbers, None) if step else []
            return in_order or (
                [self._travelled(x) for x in angles] if self._angles and not angles[0] else []
            )
        is_in_step = step is not None and abs(step - self._crank.step) < _ROUNDING
        first = next((position for position in written if position and not position.in_degrees), None)
        if first and (step is None or (is_in_step and (angles[0] or first.number not in (0, 1)))):
            return []
        # A table starts at the first position whatever it measures its angles from, unless it skips to the second.
        is_whole = step is not None and len(angles) * step > _FULL_TURN - _ROUNDING * len(angles)
        if step and (not angles[0] or (is_whole and abs(abs(angles[0]) - step) > _ROUNDING)):
            step = self._crank.step if is_in_step else step
            return [self._travelled(index * step) for index in range(len(angles))]
        return [self.spot(Position("", angle, in_degrees=True)) for angle in angles]

    def _recounted(self, numbers: list[float | None], count: int) -> list[Spot]:
        """A row that counts from 1 where the task counts from 0, or the other way round."""
        first, size = (self._numbers[0], len(self._numbers)) if self._numbers else (0, 0)
        if size > 2 and first == 0 and numbers == list(range(1, size + 1 + bool(self._crank))):
            return self._in_order(count, self._numbers, _FROM_ONE)
        if self._crank and first == 1 and numbers == list(range(count)):
            return self._in_order(count, self._numbers, _FROM_ZERO)
        return []

    def _divides_otherwise(self, numbers: list[float | None], line: Line) -> bool:
        """Whether it has more numbered positions than the task, so that its third is not the task's third."""
        last = max(filter(None, numbers), default=0)
        if len(self._numbers) <= 2 or len(numbers) <= len(self._numbers) or last <= self._numbers[-1] + 1:
            return False
        # A rise and its return, in as many parts each, have the rise as their first half.
        return bool(self._crank) or last - 2 * self._numbers[-1] not in (0, 1) or not _is_mirrored(line)


_UNPLACED = Spot(None, doubt=reasons.NO_POSITION)


def _as_angles(written: list[Position | None]) -> list[Position | None]:
    """0, 10, 20, 30 are degrees, whatever their header says."""
    numbers = [position.number for position in written if position and position.number is not None]
    steps = {later - earlier for earlier, later in pairwise(numbers)}
    if (
        len(numbers) == len(written) > 2
        and len(steps) == 1
        and steps.pop() > 1
        and numbers[-1] > LONGEST_CYCLE
    ):
        return [Position(f"{number:g}", number, in_degrees=True) for number in numbers]
    return []


def is_same_angle(angle: float, other: float) -> bool:
    return abs((angle - other + 180) % _FULL_TURN - 180) < _ROUNDING


def _in_degrees(angles: list[float]) -> list[float]:
    """A spreadsheet may hold radians under φ."""
    is_radians = max(map(abs, angles)) < 2.01 * math.tau and not all(float(x).is_integer() for x in angles)
    return [math.degrees(angle) for angle in angles] if is_radians else angles


def _is_mirrored(line: Line) -> bool:
    sizes = [item.mention.cell.text.lstrip("-−–") for item in line.items]
    return sizes[1:-1] == sizes[-2:0:-1]
