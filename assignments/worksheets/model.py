"""A worksheet: what one variant asks, and how each answer follows from the ones before it.

The blank workbook, the web form, the reader, the marker and the reports all derive from this.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, Literal, Protocol

from assignments.text import Text
from assignments.typesetting.units import UNITS, Unit
from assignments.worksheets.positions import CrankPositions, Position, position_key, position_of

Value = float | str


class Values(Protocol):
    """What a rule sees: givens, steps and quantities by key, in SI.

    A plain key of a row means that row at the rule's own `position`; `"M_red@3"` names another one.
    """

    # As the cell's key has it: a number, or for a crank an `AtAngle` too.
    position: Any

    @property
    def index(self) -> int:
        """Where a crank's position stands in its `CrankPositions`: the place to look in the solver's lists."""

    def __getitem__(self, key: str) -> Any: ...


# A rule works one value out from earlier ones: `lambda v: v["omega_1"] * v["crank"]` is the crank pin's speed.
# It does not know whose numbers it reads. On the solver's it gives the reference. On a student's it gives what
# they should have got from their own earlier values, which is how an error is carried and charged only once.
Rule = Callable[[Values], Any]


def cell_key(quantity: str, position: Position | None) -> str:
    return quantity if position is None else f"{quantity}@{position_key(position)}"


@lru_cache(maxsize=8192)
def split_cell(cell: str) -> tuple[str, Position | None]:
    quantity, _, position = cell.partition("@")
    return quantity, position_of(position) if position else None


@dataclass(frozen=True)
class Section:
    """A chapter of the work, such as "forces". Its quantities share its `weight` in the score."""

    key: str
    name: Text
    weight: float


@dataclass(frozen=True)
class ToleranceRow:
    """The `graphical` tolerance of a family of quantities: the larger of a share of the value and a floor.

    `floor` is a share of each quantity's `scale`, which `floor_of` describes for the instructor.
    """

    key: str
    name: Text
    relative: float
    floor: float = 0.0
    floor_of: Text | None = None


EXACT = ToleranceRow("exact", Text("Кількості, числа зубців", "Counts, teeth"), 0.0)


@dataclass(frozen=True)
class Condition:
    """One demand on a free choice. Students see `text`, so it never holds a computed value.

    A failed `warning` is a remark and costs nothing, unless the policy lists its `key` as an error.
    """

    key: str
    text: Text
    holds: Rule
    warning: bool = False


@dataclass(frozen=True, kw_only=True)
class Quantity:
    """Something that a student hands in: a single value, or a row with a value at each of its `positions`.

    Each value is a *cell*. The stroke has the one cell "stroke", and the velocity of B has "v_B@0", "v_B@1"
    and so on. A quantity says what it is called, how it is found (`rule`, shown as `formula`), and how near an
    answer must be (`tolerance`).
    """

    key: str
    section: str
    name: Text
    symbol: Text
    unit: Unit = UNITS[""]
    positions: tuple[Position, ...] = ()
    # What its positions mean, if they are the crank's. A cam's, for one, are not.
    crank: CrankPositions | None = None
    # A flag is a declared "yes" or "no", held as 1 or 0.
    kind: Literal["number", "count", "flag", "text"] = "number"
    # Further labels for the reader, beyond the key, symbol and name.
    spellings: tuple[str, ...] = ()
    # A pattern for the parts of the machine that a report works the same quantity out for.
    part_words: str = ""
    # The same at every position, so one value may stand for the row.
    constant: bool = False
    weight: float = 1.0
    # When it is asked: "usual" in any task that has no list of its own, "full" with the full working too, and
    # the others only where a task lists them. A "minor" row is always zero, repeats another, or is seldom
    # written down.
    tier: Literal["usual", "full", "extra", "minor"] = "usual"
    # The least number of significant digits to show. A small difference of large values needs more.
    digits: int = 4

    # Computes the value from earlier ones. For a free choice it gives the default.
    rule: Rule
    # Gives further right answers, each a value or a (low, high) range.
    also: Rule | None = None
    # Any value that meets these is right, and later rules start from it.
    choice: tuple[Condition, ...] = ()
    # Demands on a computed value beyond being computed rightly.
    limits: tuple[Condition, ...] = ()
    # Must agree with the student's own earlier numbers, right or wrong, as a declared check must.
    from_own_numbers: bool = False
    # The key of an earlier single value that this one only restates. It must then have the same digits.
    repeats: str = ""
    # For text: reduces any way of writing an answer to one that can be compared.
    canonical: Callable[[str], str] = str.casefold

    tolerance: ToleranceRow = EXACT
    # What the tolerance's floor is a share of; evaluated on the reference.
    scale: Rule | float = 0.0
    # "fixed": as computed. "convention": the whole row may have the opposite sign. "drawn": that, or
    # magnitudes if the policy allows. "magnitude": the sign is never looked at.
    sign: Literal["fixed", "convention", "drawn", "magnitude"] = "fixed"
    # For a size that may also be written with a sign, as a slider's speed may: its signed value along the guide.
    sense: Rule | None = None

    # The right-hand side as a student sees it. `[key]` stands for a given or an earlier quantity: its symbol
    # in the formula, its number in the working.
    formula: Text
    # Replaces `formula` in the working where the formula is not arithmetic. It may name steps too.
    substitution: str | None = None

    @cached_property
    def cells(self) -> tuple[str, ...]:
        return tuple(cell_key(self.key, position) for position in self.positions) or (self.key,)


@dataclass(frozen=True)
class Given:
    """A number that the task sheet states, or that follows from it with no work, such as the crank's length."""

    key: str
    symbol: Text
    value: Value
    unit: Unit = UNITS[""]


@dataclass(frozen=True)
class Step:
    """Working that rules share but nobody is asked for. It may be of any type.

    The list of all loads on the linkage is a step: each reaction's rule reads it, and it is worked out from the
    student's own inertia forces.
    """

    key: str
    rule: Rule
    per_position: bool = False


@dataclass(frozen=True)
class Way:
    """Another way through the work: rules that replace those of some quantities, steps or givens.

    `Way({"omega_1": lambda v: v["n"]})` takes rpm for rad/s. All later rules stay, so the way shows what every
    later cell would then hold. A mistake has wrong ways, and a part's `alternatives` are right ones.
    """

    rules: Mapping[str, Rule]
    detail: Text | None = None


@dataclass(frozen=True, kw_only=True)
class Mistake:
    """A named mistake. `ways` makes it in every form that we know; it is called only on wrong work."""

    key: str
    title: Text
    explanation: Text
    formula: Text
    ways: Callable[[], Sequence[Way]]
    # Whether later work that repeats the mistake faithfully counts as carried.
    carries: bool = True
    # How many wrong cells it must explain before it is named.
    least_cells: int = 1
    # The section where it starts, if it cannot be made later without showing there.
    shows_in: str = ""
    # Tried only on work that is still mostly unexplained, as its ways are many.
    last_resort: bool = False


@dataclass(frozen=True)
class Remark:
    """A note on the work, made when `applies` holds on the student's own numbers.

    It is made only if the student gave some of `about`, a list of quantities or cells. Remarks and conditions
    may also read `"given"` (the set of cells handed in), the policy's `"preset"` and `"floor.<tolerance row>"`.
    """

    text: Text
    applies: Rule
    about: tuple[str, ...]
    for_instructor: bool = False


@dataclass(frozen=True, kw_only=True)
class Part:
    """A piece of a worksheet, as a builder makes it. Pieces add up with `+`.

    The six-bar assignment is `linkage + gears + cam`, and a task with no cam has an empty part for it.
    """

    sections: tuple[Section, ...] = ()
    quantities: tuple[Quantity, ...] = ()
    givens: tuple[Given, ...] = ()
    steps: tuple[Step, ...] = ()
    # The solver's values by cell, asked or not. Asked cells that it lacks are computed by their rules.
    solved: Mapping[str, Value] = field(default_factory=dict)
    # Ways that are as right as the main one.
    alternatives: tuple[Way, ...] = ()
    mistakes: tuple[Mistake, ...] = ()
    remarks: tuple[Remark, ...] = ()
    crank: CrankPositions | None = None
    # Symbols that the course writes otherwise, as markup: the usual one, and the course's.
    respellings: Mapping[str, str] = field(default_factory=dict)

    def __add__(self, other: "Part") -> "Part":
        return Part(
            sections=self.sections + other.sections,
            quantities=self.quantities + other.quantities,
            givens=self.givens + other.givens,
            steps=self.steps + other.steps,
            solved={**self.solved, **other.solved},
            alternatives=self.alternatives + other.alternatives,
            mistakes=self.mistakes + other.mistakes,
            remarks=self.remarks + other.remarks,
            crank=self.crank or other.crank,
            respellings={**self.respellings, **other.respellings},
        )
