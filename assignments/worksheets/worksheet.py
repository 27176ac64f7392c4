"""The finished worksheet of one variant, with the look-ups that its users need."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any

from assignments.catalogue.problem import Problem
from assignments.worksheets.evaluation import Evaluation, Rulebook, UntracedEvaluation
from assignments.worksheets.model import (
    Part,
    Quantity,
    Rule,
    Section,
    ToleranceRow,
    Value,
    Values,
    split_cell,
)


class Worksheet:
    def __init__(self, problem: Problem, part: Part) -> None:
        self.problem = problem
        self.sections = part.sections
        self.quantities = {quantity.key: quantity for quantity in part.quantities}
        self.givens = {given.key: given for given in part.givens}
        self.alternatives = part.alternatives
        self.mistakes = part.mistakes
        self.remarks = part.remarks
        # The crank's positions and their angles; `None` where there is no linkage.
        self.crank = part.crank
        self.respellings = part.respellings
        self.rulebook = Rulebook.of(part)
        self.cells = tuple(cell for quantity in part.quantities for cell in quantity.cells)
        self.cell_order = {cell: index for index, cell in enumerate(self.cells)}
        self._solved = part.solved
        # The worksheet with every row that the mechanism has: this one, unless it is narrowed.
        self.whole = self
        self._narrowed: dict[frozenset[str], Worksheet] = {}

    def narrowed(self, keys: Iterable[str]) -> "Worksheet":
        """The same work with only these quantities asked. Keys that it does not have are passed over.

        The other quantities become steps: they have no cells and earn no points, but later rules still work
        through them. With `v_B` left out, a wrong `omega_1` is still carried into `v_D`, and the formula of
        `v_D` still names v_B. A free choice that is left out takes its default. A section with nothing left
        goes, and its points are shared among the rest.
        """
        asked = frozenset(self.quantities.keys() & keys)
        if len(asked) == len(self.quantities):
            return self
        if asked not in self._narrowed:
            quantities = [quantity for quantity in self.quantities.values() if quantity.key in asked]
            filled = {quantity.section for quantity in quantities}
            narrowed = self.with_rows([x for x in self.sections if x.key in filled], quantities)
            narrowed.problem = replace(self.problem, asks=asked)
            self._narrowed[asked] = narrowed
        return self._narrowed[asked]

    def with_rows(self, sections: Iterable[Section], quantities: Iterable[Quantity]) -> "Worksheet":
        """A worksheet that lists these, and has this one's rules, mistakes and reference values."""
        part = Part(
            sections=tuple(sections),
            quantities=tuple(quantities),
            givens=tuple(self.givens.values()),
            alternatives=self.alternatives,
            mistakes=self.mistakes,
            remarks=self.remarks,
            crank=self.crank,
            respellings=self.respellings,
        )
        other = Worksheet(self.problem, part)
        other.whole, other.rulebook, other.reference = self.whole, self.rulebook, self.reference
        return other

    @cached_property
    def reference(self) -> dict[str, Value]:
        """Every value that the solver gives, asked or not, with the default free choices."""
        computed = Evaluation(self.rulebook)
        return {**self._solved, **{cell: computed[cell] for cell in self.cells if cell not in self._solved}}

    @cached_property
    def exact(self) -> Evaluation:
        """Evaluates any rule or step from the reference."""
        return UntracedEvaluation(self.rulebook, self.reference)

    @cached_property
    def scales(self) -> dict[str, float]:
        """For each cell, the value that its tolerance's floor is a share of."""
        return {
            cell: self.exact.apply(quantity.scale, split_cell(cell)[1])[0]
            if callable(quantity.scale)
            else quantity.scale
            for quantity in self.quantities.values()
            for cell in quantity.cells
        }

    @cached_property
    def follows_from(self) -> dict[str, frozenset[str]]:
        """For each quantity, the quantities that its rule reads in any right way of working."""
        asked = {cell: self.reference[cell] for cell in self.cells}
        rulebooks = self.rulebook.with_alternatives(self.alternatives)
        evaluations = [Evaluation(rulebook, asked) for rulebook in rulebooks]

        def inputs(quantity: Quantity) -> frozenset[str]:
            used: set[str] = set()
            for evaluation in evaluations:
                for cell in quantity.cells:
                    used |= evaluation.derive(cell)[1]
                    if quantity.also:
                        used |= evaluation.apply(quantity.also, split_cell(cell)[1])[1]
            return frozenset(split_cell(cell)[0] for cell in used) - {quantity.key}

        return {key: inputs(quantity) for key, quantity in self.quantities.items()}

    @cached_property
    def readers(self) -> dict[str, set[str]]:
        """For each quantity, step and given that the work uses, those whose rules read it directly."""
        found: dict[str, set[str]] = {key: set() for key in self.quantities}
        watched = {key: _watched(key, rule, found) for key, rule in self.rulebook.rules.items()}
        evaluation = Evaluation(self.rulebook.replacing(watched))
        for cell in self.cells:
            evaluation.derive(cell)
        return found

    @cached_property
    def reads(self) -> dict[str, set[str]]:
        """`readers` the other way round: what each rule reads directly."""
        found: dict[str, set[str]] = {}
        for key, readers in self.readers.items():
            for reader in readers:
                found.setdefault(reader, set()).add(key)
        return found

    def downstream(self, keys: Collection[str]) -> set[str]:
        """`keys`, and all whose rules read any of them, however indirectly."""
        reached, waiting = set(keys), list(keys)
        while waiting:
            fresh = self.readers.get(waiting.pop(), set()) - reached
            reached |= fresh
            waiting += fresh
        return reached

    @cached_property
    def working_order(self) -> tuple[Quantity, ...]:
        """The listed order, except that each quantity comes after those it follows from."""
        listed = list(self.quantities)
        ordered: dict[str, Quantity] = {}

        def place(key: str) -> None:
            if key not in ordered:
                for earlier in sorted(self.follows_from[key], key=listed.index):
                    place(earlier)
                ordered[key] = self.quantities[key]

        for key in listed:
            place(key)
        return tuple(ordered.values())

    @cached_property
    def fixed_choices(self) -> tuple[Quantity, ...]:
        """The free choices that are not asked, though asked rows follow from them. They take their defaults."""
        unasked = (x for x in self.whole.quantities.values() if x.choice and x.key not in self.quantities)
        return tuple(x for x in unasked if self.downstream([x.key]) & self.quantities.keys())

    @cached_property
    def tolerance_rows(self) -> tuple[ToleranceRow, ...]:
        """Those of the whole worksheet, since a condition may read the floor of a row that is not asked."""
        return tuple(dict.fromkeys(quantity.tolerance for quantity in self.whole.quantities.values()))

    def quantity_of(self, cell: str) -> Quantity:
        return self.quantities[split_cell(cell)[0]]

    def in_section(self, section: str) -> list[Quantity]:
        return [quantity for quantity in self.quantities.values() if quantity.section == section]

    def chosen_sections(self, keys: Collection[str] | None) -> list[Section]:
        """The sections that an assignment asks for; `None` means all."""
        return [section for section in self.sections if keys is None or section.key in keys]


def _watched(key: str, rule: Rule, readers: dict[str, set[str]]) -> Rule:
    return lambda values: rule(_Watcher(values, key, readers))


class _Watcher:
    """Notes who reads what."""

    def __init__(self, values: Values, reader: str, readers: dict[str, set[str]]) -> None:
        self.position = values.position
        self._values, self._reader, self._readers = values, reader, readers

    @property
    def index(self) -> int:
        return self._values.index

    def __getitem__(self, key: str) -> Any:
        self._readers.setdefault(split_cell(key)[0], set()).add(self._reader)
        return self._values[key]
