"""Collects the linkage's rows as the sections define them, and leaves out those not worth asking."""

import re
from collections.abc import Callable, Sequence
from types import MethodType

import numpy as np

from assignments.text import Text
from assignments.types.six_bar.linkage.solved import linkage_rows
from assignments.types.six_bar.scheme.machine import Machine
from assignments.typesetting.units import UNITS
from assignments.worksheets.model import Given, Part, Quantity, Rule, Step, Values
from mechanisms.linkage.cycle import POSITIONS

ALL_POSITIONS = tuple(range(POSITIONS))


def followed(key: str) -> str:
    """The step that holds a vector as it follows from the earlier numbers."""
    return f"followed.{key}"


def used(key: str) -> str:
    """The step that holds a vector as later rules use it: with the student's own magnitude."""
    return f"used.{key}"


def direction(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-12 else 0j


def by_position(values: Sequence[object]) -> Rule:
    # A variant keeps some thousand of these, and a bound method is a quarter the size of a closure.
    return MethodType(_at_position, values)


def _at_position(values: Sequence[object], v: Values) -> object:
    return values[v.position]


class Draft:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.rows = linkage_rows(machine)
        self.quantities: list[Quantity] = []
        self.givens: dict[str, Given] = {}
        self.steps: dict[str, Step] = {}
        # Rows that are not asked: the asked row that each repeats, or None if it is always zero.
        self._stand_ins: dict[str, str | None] = {}

    def give(self, key: str, symbol: str, value: float, unit: str) -> str:
        self.givens[key] = Given(key, Text.same(symbol), value, UNITS[unit])
        return key

    def step(self, key: str, rule: Rule, per_position: bool = True) -> None:
        self.steps[key] = Step(key, rule, per_position)

    def ask(self, quantity: Quantity) -> None:
        self.quantities.append(quantity)

    def ask_unless_trivial(self, quantity: Quantity, *, even_if_repeated: bool = False) -> None:
        """A row that is always zero, or repeats an earlier one, becomes a step."""
        row = self.rows[quantity.key]
        alike = [] if even_if_repeated else [q for q in self.quantities if q.unit == quantity.unit]
        same = [
            q.key for q in alike if q.positions and np.allclose(self.rows[q.key], row, rtol=1e-9, atol=1e-12)
        ]
        if not row.any():
            self._stand_ins[quantity.key] = None
            self.step(quantity.key, quantity.rule)
        elif same:
            self._stand_ins[quantity.key] = same[0]
            self.step(quantity.key, lambda v: v[same[0]])
        else:
            self.ask(quantity)

    def vector(self, key: str, rule: Callable[[Values], complex]) -> Rule:
        """Defines a vector's two steps, and returns the rule for its magnitude."""
        vector_key = followed(key)
        self.step(vector_key, rule)
        self.step(used(key), lambda v: v[key] * direction(v[vector_key]))
        return lambda v: abs(v[vector_key])

    def term(self, key: str) -> str:
        """A formula's placeholder for a row, or for the one that stands in for it."""
        shown = self._stand_ins.get(key, key)
        return f"[{shown}]" if shown else "0"

    def is_zero(self, key: str) -> bool:
        return not self.rows[key].any()

    def peak(self, key: str) -> float:
        return float(np.abs(self.rows[key]).max())

    def part(self) -> Part:
        return Part(
            quantities=tuple(sorted(self.quantities, key=_table_order)),
            givens=tuple(self.givens.values()),
            steps=tuple(self.steps.values()),
        )


def _table_order(quantity: Quantity) -> int:
    """Within the plans' tables: lettered points, centres of mass, relative terms, then the links' turning."""
    blocks = (
        r"omega_1|stroke|s",
        r"v_[A-RT-Z]\d?",
        r"v_S\d",
        r"v_.*",
        r"omega_\d",
        r"a_[A-RT-Z]\d?",
        r"a_S\d",
        r"a[nt]?_.*",
        r"eps_\d",
        r".*",
    )
    return next(i for i, pattern in enumerate(blocks) if re.fullmatch(pattern, quantity.key))
