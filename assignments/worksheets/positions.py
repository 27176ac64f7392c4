"""The positions at which a row has its cells."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, total_ordering

from mechanisms.linkage.cycle import POSITIONS

_DEGREES = "deg"
_MOST_COLUMNS = 14


@total_ordering
@dataclass(frozen=True)
class AtAngle:
    """A position that is given by the crank's angle from the x axis. It sorts after the numbered ones.

    >>> str(AtAngle(47)), AtAngle(47).key
    ('47°', '47deg')
    """

    degrees: float

    @cached_property
    def key(self) -> str:
        return f"{self.degrees:.10g}{_DEGREES}"

    def __str__(self) -> str:
        return f"{self.degrees:.10g}°".replace("-", "−")

    def __lt__(self, other: "int | AtAngle") -> bool:
        return isinstance(other, AtAngle) and self.degrees < other.degrees


Position = int | AtAngle


def position_key(position: Position) -> str:
    """What follows the "@" in a cell's key."""
    return position.key if isinstance(position, AtAngle) else str(position)


def position_of(key: str) -> Position:
    return AtAngle(float(key.removesuffix(_DEGREES))) if key.endswith(_DEGREES) else int(key)


def listed(positions: Iterable[Position]) -> str:
    """
    >>> listed([AtAngle(47), 1, 2, 3, 7, 8])
    '1–3, 7, 8, 47°'
    """
    runs: list[list[Position]] = []
    for position in sorted(positions):
        if runs and isinstance(position, int) and runs[-1][-1] == position - 1:
            runs[-1].append(position)
        else:
            runs.append([position])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


def page_wide(positions: tuple[Position, ...]) -> list[tuple[Position, ...]]:
    """In equal parts, none with more of a table's columns than a page has room for.

    >>> [len(part) for part in page_wide(tuple(range(24)))], page_wide(())
    ([12, 12], [()])
    """
    if len(positions) <= _MOST_COLUMNS:
        return [positions]
    width = math.ceil(len(positions) / math.ceil(len(positions) / _MOST_COLUMNS))
    return [positions[first : first + width] for first in range(0, len(positions), width)]


@dataclass(frozen=True, kw_only=True)
class CrankPositions:
    """Where a course stops the crank, and what it calls each stop.

    The numbered positions divide the cycle equally and follow the rotation. After them come those that are
    given by an angle. A position's *index* is its place in that list, whatever its number is.

    >>> crank = CrankPositions(count=8, first=1, start=90, sense=-1, at_angles=(AtAngle(47),))
    >>> crank.numbered, crank.index(1), crank.index(AtAngle(47))
    ((1, 2, 3, 4, 5, 6, 7, 8), 0, 8)
    >>> crank.travel(2), crank.angle(2), crank.travel(AtAngle(47))
    (45.0, 45.0, 43)

    All angles here are in degrees.
    """

    # In one turn of the crank.
    count: int = POSITIONS
    first: int = 0
    # In a cycle: two for a four-stroke engine.
    turns: int = 1
    # The crank's angle from the x axis at the first position.
    start: float = 0.0
    # 1 if the crank turns counter-clockwise, −1 if clockwise.
    sense: int = 1
    at_angles: tuple[AtAngle, ...] = ()

    @cached_property
    def numbered(self) -> tuple[int, ...]:
        return tuple(range(self.first, self.closing))

    @cached_property
    def all(self) -> tuple[Position, ...]:
        return (*self.numbered, *self.at_angles)

    @property
    def closing(self) -> int:
        """The number after the last, which is the first position again."""
        return self.first + self.count * self.turns

    @property
    def step(self) -> float:
        return 360 / self.count

    @cached_property
    def _indices(self) -> dict[Position, int]:
        return {position: index for index, position in enumerate(self.all)}

    def index(self, position: Position) -> int:
        return self._indices[position]

    def travel(self, position: Position) -> float:
        """How far the crank has turned since the first position. An angle of 360° or more is a turn later."""
        if not isinstance(position, AtAngle):
            return (position - self.first) * self.step
        later = max(position.degrees, 0) // 360 % self.turns
        return round(self.sense * (position.degrees - self.start), 9) % 360 + 360 * later

    def angle(self, position: Position) -> float:
        """The crank's angle from the x axis, counter-clockwise."""
        return (self.start + self.sense * self.travel(position)) % 360
