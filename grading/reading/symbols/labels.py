"""A label, and the things that it could name."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Literal, NamedTuple

from assignments.documents.position_words import Position
from assignments.typesetting.units import Unit
from grading.reading.unit_names import parse_unit


class Rank(IntEnum):
    """How nearly a label names its target. The smaller, the nearer."""

    KEY = 0
    # The worksheet's own symbol, or a whole name.
    SYMBOL = 1
    # The same parts in another textbook's letters, or the same letters in another case.
    ALIKE = 2
    # Most of a name, or a symbol that belongs under a topic which the label cannot show.
    PARTIAL = 3


class Target(NamedTuple):
    """What a label can name: a quantity that is asked, one that is only solved, or the variant's data."""

    key: str
    role: Literal["asked", "unasked", "data"]
    unit: Unit | None = None
    # What the written value is multiplied by: a half, where a diameter is given for a radius.
    factor: float = 1.0
    # The key of the topic under which the label has this meaning, if it is not everywhere.
    topic: str = ""


Matches = dict[Target, Rank]


@dataclass(frozen=True)
class Label:
    """ "Швидкість повзуна V_D, м/с" has the words "Швидкість повзуна", the symbol "V_D" and the unit "м/с"."""

    text: str
    # The label without its unit and position.
    name: str
    matches: Matches
    unit: str = ""
    position: Position | None = None
    words: str = ""
    symbol: str = ""

    @cached_property
    def best(self) -> list[Target]:
        return best_of(self.matches)

    @cached_property
    def is_certain(self) -> bool:
        """Whether it names one quantity, wherever it stands."""
        keys = {target.key for target in self.best}
        return len(keys) == 1 and self.best[0].role != "data" and any_fits(self.best, self.unit)


NAMELESS = Label("", "", {})


def any_fits(targets: Iterable[Target], written: str) -> bool:
    unit = parse_unit(written)
    return any(not (unit and target.unit) or unit.dimension == target.unit.dimension for target in targets)


def best_of(matches: Matches) -> list[Target]:
    top = min(matches.values(), default=None)
    return [target for target, rank in matches.items() if rank == top]
