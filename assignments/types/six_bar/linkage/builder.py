"""Collects the linkage's rows as the sections define them, and leaves out those not worth asking."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from assignments.text import Text
from assignments.types.six_bar.linkage.solved import linkage_rows
from assignments.types.six_bar.scheme.machine import Machine
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.model import Mistake, Part, Quantity, Remark, Rule, Values
from assignments.worksheets.positions import Position


def followed(key: str) -> str:
    """The step that holds a vector as it follows from the earlier numbers."""
    return f"followed.{key}"


def used(key: str) -> str:
    """The step that holds a vector as later rules use it: with the student's own magnitude."""
    return f"used.{key}"


def direction(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-12 else 0j


def by_position(values: Sequence[object]) -> Rule:
    return lambda v: values[v.index]


class LinkageBuilder(WorksheetBuilder):
    """The worksheet builder with the machine and the solver's values at hand.

    A student hands in magnitudes, but later rules need vectors. So `vector` gives a row such as v_B two steps:
    the vector that follows from the student's earlier numbers, and the one used from then on, which has that
    direction and the student's own magnitude. That is how an error is carried through a plan.
    """

    def __init__(self, machine: Machine) -> None:
        super().__init__()
        self.machine = machine
        # The solver's values, by key.
        self.solved = linkage_rows(machine)
        # Where the rows that cover the whole cycle are asked.
        self.positions: tuple[Position, ...] = machine.positions.numbered
        # Rows that are not asked: the asked row that each repeats, or None if it is always zero.
        self._stand_ins: dict[str, str | None] = {}

    def part(self, mistakes: Iterable[Mistake] = (), remarks: Iterable[Remark] = ()) -> Part:
        part, crank = super().part(mistakes, remarks), self.machine.positions
        quantities = tuple(replace(q, crank=crank) if q.positions else q for q in part.quantities)
        return replace(part, quantities=quantities, crank=crank)

    @contextmanager
    def unasked(self) -> Iterator[None]:
        """The sections begun within are worked through but have no rows."""
        sections, rows = len(self.sections), len(self.quantities)
        yield
        for quantity in self.quantities[rows:]:
            self.position_step(quantity.key, quantity.rule)
        del self.sections[sections:], self.quantities[rows:]

    def offer_minor(self, quantity: Quantity) -> None:
        self.quantities.append(replace(quantity, tier="minor"))

    def ask_unless_trivial(self, quantity: Quantity, *, even_if_repeated: bool = False) -> None:
        """A row that is always zero, or repeats an earlier one, is only offered."""
        row = self.solved[quantity.key]
        alike = (
            []
            if even_if_repeated
            else [q for q in self.quantities if q.unit == quantity.unit and q.tier == "usual"]
        )
        same = [
            q.key
            for q in alike
            if q.positions and np.allclose(self.solved[q.key], row, rtol=1e-9, atol=1e-12)
        ]
        if not row.any():
            self._stand_ins[quantity.key] = None
            self.offer_minor(quantity)
        elif same:
            self._stand_ins[quantity.key] = same[0]
            stand_in = Text.same(f"[{same[0]}]")
            self.offer_minor(
                replace(quantity, rule=lambda v: v[same[0]], also=None, formula=stand_in, substitution=None)
            )
        else:
            self.ask(quantity)

    def vector(self, key: str, rule: Callable[[Values], complex]) -> Rule:
        """Defines a vector's two steps, and returns the rule for its magnitude."""
        vector_key = followed(key)
        self.position_step(vector_key, rule)
        self.position_step(used(key), lambda v: v[key] * direction(v[vector_key]))
        return lambda v: abs(v[vector_key])

    def term(self, key: str) -> str:
        """A formula's placeholder for a row, or for the one that stands in for it."""
        shown = self._stand_ins.get(key, key)
        return f"[{shown}]" if shown else "0"

    def is_zero(self, key: str) -> bool:
        return not self.solved[key].any()

    def peak(self, key: str) -> float:
        return float(np.abs(self.solved[key]).max())

    def link_length(self, link: int) -> float:
        """What a linear floor is divided by to give an angular one. A slotted lever's is its mean working length."""
        for group in self.machine.state.motion.groups:
            for leg in (each.leg for each in group.legs):
                if leg.link == link and leg.kind == "turn":
                    return float(abs(leg.direction).mean())
                if leg.link == link:
                    return self.link_length(leg.carrier)
        return self.machine.linkage.crank.length

    def put_in_table_order(self) -> None:
        """Rows are declared group by group, but listed as a student's tables have them."""
        self.quantities.sort(key=_table_order)


def _table_order(quantity: Quantity) -> int:
    """Within the plans' tables: lettered points, centres of mass, relative terms, then the links' turning."""
    blocks = (
        r"omega_1|stroke(_\d)*",
        r"s(_\d)*",
        r"v_[A-RT-Z]\d*",
        r"v_S\d",
        r"v_.*",
        r"omega_\d",
        r"a_[A-RT-Z]\d*",
        r"a_S\d",
        r"a[nt]?_.*",
        r"eps_\d",
        r".*",
    )
    return next(i for i, pattern in enumerate(blocks) if re.fullmatch(pattern, quantity.key))
