"""Runs a worksheet's rules, starting from any mix of a student's values and computed ones."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from assignments.worksheets.model import Part, Rule, Value, Way, split_cell
from assignments.worksheets.positions import CrankPositions, Position, position_key

# A value, and the taken cells that went into it.
Derived = tuple[Any, frozenset[str]]

_NOTHING: frozenset[str] = frozenset()
_USUAL = CrankPositions()


@dataclass(frozen=True)
class Rulebook:
    """Every rule of a worksheet by key, and the keys that have a value at each position."""

    rules: Mapping[str, Rule]
    rows: frozenset[str]
    crank: CrankPositions | None = None

    @classmethod
    def of(cls, part: Part) -> "Rulebook":
        rules: dict[str, Rule] = {given.key: constant(given.value) for given in part.givens}
        rules |= {step.key: step.rule for step in part.steps}
        rules |= {quantity.key: quantity.rule for quantity in part.quantities}
        # The reference is a whole piece of work; the marker puts in what was really handed in.
        rules["given"] = constant(frozenset(cell for q in part.quantities for cell in q.cells))
        rows = {step.key for step in part.steps if step.per_position}
        rows |= {quantity.key for quantity in part.quantities if quantity.positions}
        return cls(rules, frozenset(rows), part.crank)

    def replacing(self, rules: Mapping[str, Rule]) -> "Rulebook":
        return Rulebook({**self.rules, **rules}, self.rows, self.crank)

    def with_alternatives(self, ways: Iterable[Way]) -> list["Rulebook"]:
        """This one, and then one for each way."""
        return [self, *(self.replacing(way.rules) for way in ways)]


def constant(value: Any) -> Rule:
    return lambda _: value


class Evaluation:
    """Values on demand: those in `taken` as they stand, all others by their rules.

    A rule that fails on absurd input gives NaN, which matches nothing.
    """

    def __init__(self, rulebook: Rulebook, taken: Mapping[str, Value] | None = None) -> None:
        self.rulebook = rulebook
        self.taken = {} if taken is None else taken
        self._derived: dict[str, Derived] = {}
        self._original: Evaluation | None = None
        self._unchanged: Collection[str] = ()

    def variation(
        self, rules: Mapping[str, Rule], unchanged: Collection[str], taken: Mapping[str, Value]
    ) -> "Evaluation":
        """The same with some rules replaced. The keys in `unchanged` are not worked out again."""
        varied = Evaluation(self.rulebook.replacing(rules), taken)
        varied._original, varied._unchanged = self, unchanged
        return varied

    def __getitem__(self, cell: str) -> Any:
        return self.taken[cell] if cell in self.taken else self.derive(cell)[0]

    def derive(self, cell: str) -> Derived:
        """What the cell's rule gives, and the taken cells that went into it."""
        found = self._derived.get(cell)
        if found is None:
            key, position = split_cell(cell)
            if self._original and key in self._unchanged:
                found = self._original.derive(cell)
            else:
                found = self.apply(self.rulebook.rules[key], position)
            self._derived[cell] = found
        return found

    def apply(self, rule: Rule, position: Position | None = None) -> Derived:
        reader = _Reader(self, position or 0)
        try:
            value = math.nan if (result := rule(reader)) is None else result
        except (ArithmeticError, ValueError):
            value = math.nan
        return value, reader.used


class UntracedEvaluation(Evaluation):
    """For one that is kept: it forgets which cells went into each value, which is most of its memory."""

    def apply(self, rule: Rule, position: Position | None = None) -> Derived:
        return super().apply(rule, position)[0], _NOTHING


class _Reader:
    __slots__ = ("_at", "_evaluation", "position", "used")

    def __init__(self, evaluation: Evaluation, position: Position) -> None:
        self._evaluation = evaluation
        self.position = position
        self._at = position_key(position)
        self.used = _NOTHING

    @property
    def index(self) -> int:
        return (self._evaluation.rulebook.crank or _USUAL).index(self.position)

    def __getitem__(self, key: str) -> Any:
        evaluation = self._evaluation
        cell = f"{key}@{self._at}" if key in evaluation.rulebook.rows else key
        if cell in evaluation.taken:
            self.used |= {cell}
            return evaluation.taken[cell]
        value, used = evaluation._derived.get(cell) or evaluation.derive(cell)
        if used:
            self.used = self.used | used if self.used else used
        if isinstance(value, float) and value != value:
            # A failed step may have been meant as any type, so the failure is passed on, not its NaN.
            raise ValueError(cell)
        return value
