"""Builds a worksheet row by row, in the order of the calculation. Every assignment type uses it."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from assignments.text import Text
from assignments.typesetting.notation import in_both_languages
from assignments.typesetting.units import UNITS
from assignments.worksheets.model import (
    EXACT,
    Given,
    Mistake,
    Part,
    Quantity,
    Remark,
    Rule,
    Section,
    Step,
    ToleranceRow,
)

# A formula that reads the same in both languages, but for its decimal mark and "tan", is written once.
Words = str | Text

_KEY = re.compile(r"\[(\w+)\]", re.ASCII)


def of(step: Callable[..., Any], *keys: str) -> Rule:
    """The rule that hands these earlier values to a solver's function."""
    return lambda v: step(*[v[key] for key in keys])


def words(written: Words) -> Text:
    return written if isinstance(written, Text) else in_both_languages(written)


class WorksheetBuilder:
    """Collects givens, steps and quantities into a `Part`.

    In a formula or a condition's text, `[key]` stands for that value's symbol. Rules work in SI.

    >>> builder = WorksheetBuilder()
    >>> builder.known("r", "r", "mm", 0.05)
    0.05
    >>> builder.section("circle", Text("Коло", "The circle"), weight=100, tolerance=EXACT)
    >>> builder.find(
    ...     key="d", symbol="d", unit="mm", name=Text("Діаметр", "Diameter"),
    ...     formula="2·[r]", rule=lambda v: 2 * v["r"],
    ... )
    >>> [quantity.key for quantity in builder.part().quantities]
    ['d']

    `find` makes a row and asks for it. Where that is not always wanted, make it with `row`, and then `ask`
    for it, `offer` it or `leave_out`. A row that is not asked becomes a step, so later rules read it all the same.
    """

    def __init__(self) -> None:
        self.sections: list[Section] = []
        self.quantities: list[Quantity] = []
        self.givens: dict[str, Given] = {}
        self.steps: dict[str, Step] = {}
        self._symbols: dict[str, Text] = {}
        self._tolerance = EXACT

    def begin(self, section: Section, tolerance: ToleranceRow) -> None:
        """The rows that follow belong to the section, and take its tolerance unless they name another."""
        self.sections.append(section)
        self._tolerance = tolerance

    def section(self, key: str, name: Text, weight: float, tolerance: ToleranceRow) -> None:
        """Makes a section and begins it."""
        self.begin(Section(key, name, weight), tolerance)

    def defines(self, key: str) -> bool:
        """Whether rules can read this key by now."""
        return key in self.givens or key in self.steps or any(q.key == key for q in self.quantities)

    def known(self, key: str, symbol: Words, unit: str, value: float) -> float:
        """A number that the task sheet states, in SI. It is shown in `unit`."""
        self._symbols[key] = words(symbol)
        self.givens[key] = Given(key, words(symbol), value, UNITS[unit])
        return value

    def step(self, key: str, rule: Rule, per_position: bool = False) -> None:
        """Working that rules share but nobody is asked for."""
        self.steps[key] = Step(key, rule, per_position)

    def position_step(self, key: str, rule: Rule) -> None:
        """A step that has a value at each position."""
        self.step(key, rule, per_position=True)

    def row(
        self, key: str, symbol: Words, unit: str, name: Text, formula: Words, rule: Rule, **fields: Any
    ) -> Quantity:
        """A quantity of the current section, not yet asked. `fields` are further fields of `Quantity`."""
        self._symbols[key] = words(symbol)
        fields.setdefault("tolerance", self._tolerance if fields.get("kind", "number") == "number" else EXACT)
        for conditions in ("choice", "limits"):
            fields[conditions] = tuple(
                replace(c, text=self._spelt(c.text)) for c in fields.get(conditions, ())
            )
        return Quantity(
            key=key,
            section=self.sections[-1].key,
            name=name,
            symbol=words(symbol),
            unit=UNITS[unit],
            formula=words(formula),
            rule=rule,
            **fields,
        )

    def ask(self, quantity: Quantity) -> None:
        self.quantities.append(quantity)

    def leave_out(self, quantity: Quantity) -> None:
        self.step(quantity.key, quantity.rule, per_position=bool(quantity.positions))

    def offer(self, quantity: Quantity, *, in_full_working: bool = False) -> None:
        """A row that is asked only where a task ticks it, or an assignment sets the full working."""
        self.quantities.append(replace(quantity, tier="full" if in_full_working else "extra"))

    def find(
        self, key: str, symbol: Words, unit: str, name: Text, formula: Words, rule: Rule, **fields: Any
    ) -> None:
        """Asks for a computed value."""
        self.ask(self.row(key=key, symbol=symbol, unit=unit, name=name, formula=formula, rule=rule, **fields))

    def again(
        self, key: str, case: str, mark: Words, why: Text, formula: Words, rule: Rule, **fields: Any
    ) -> None:
        """An earlier row, found again as `<key>_<case>`. Its symbol gets a raised `mark`, and its name `why`."""
        first = next(quantity for quantity in self.quantities if quantity.key == key)
        symbol = Text.same("{symbol}^{{{mark}}}").format(symbol=first.symbol, mark=words(mark))
        fields = {"scale": first.scale, "digits": first.digits, **fields}
        if first.kind == "number" and not first.choice:
            fields.setdefault("tolerance", first.tolerance)
        self.find(
            f"{key}_{case}",
            symbol,
            first.unit.key,
            Text.join(", ", [first.name, why]),
            formula,
            rule,
            **fields,
        )

    def restate(self, key: str, case: str, mark: Words, why: Text, **fields: Any) -> None:
        """An earlier value, written out again where it is used."""
        self.again(key, case, mark, why, f"[{key}]", lambda v: v[key], **fields)

    def check(self, key: str, symbol: Words, name: Text, formula: Words, holds: Rule, **fields: Any) -> None:
        """A declared "yes" or "no", which must be true of the student's own numbers."""
        fields = {"kind": "flag", "from_own_numbers": True, "weight": 0.5, **fields}
        if isinstance(formula, str):
            fields["substitution"] = formula
        self.find(key, symbol, "", name, self._spelt(formula), lambda v: float(bool(holds(v))), **fields)

    def part(self, mistakes: Iterable[Mistake] = (), remarks: Iterable[Remark] = ()) -> Part:
        return Part(
            sections=tuple(self.sections),
            quantities=tuple(self.quantities),
            givens=tuple(self.givens.values()),
            steps=tuple(self.steps.values()),
            mistakes=tuple(mistakes),
            remarks=tuple(remarks),
        )

    def _spelt(self, written: Words) -> Text:
        def spelt(language: str) -> str:
            return _KEY.sub(lambda key: self._symbols[key[1]][language], words(written)[language])

        return Text(spelt("uk"), spelt("en"))
