"""Builds a worksheet row by row, in the order of the calculation."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

from assignments.catalogue import Problem
from assignments.text import Text, UserError
from assignments.typesetting.lookalikes import as_latin
from assignments.typesetting.notation import in_both_languages
from assignments.typesetting.units import UNITS
from assignments.worksheets.design.inputs import Inputs, between_edges
from assignments.worksheets.design.search import Options, default_rule, find_design
from assignments.worksheets.model import (
    EXACT,
    Condition,
    Given,
    Mistake,
    Part,
    Quantity,
    Remark,
    Rule,
    Section,
    Step,
    ToleranceRow,
    Value,
    Way,
)
from mechanisms.tables import same_size

# A formula that reads the same in both languages, but for its decimal mark and "tan", is written once.
Words = str | Text

_KEY = re.compile(r"\[(\w+)\]", re.ASCII)
_FIXED = Text("значення задано у вихідних даних", "the value is fixed in the data")
_BAD_PREFERENCE = Text(
    "scheme.preferred.{variant}.{key}: такого вільного вибору немає, або значення не того роду.",
    "scheme.preferred.{variant}.{key}: there is no such free choice, or the value is of the wrong kind.",
)


def of(step: Callable[..., Any], *keys: str) -> Rule:
    """The rule that hands these earlier values to a solver's function."""
    return lambda v: step(*[v[key] for key in keys])


def at_most(key: str, limit: str, factor: float = 1.0) -> Rule:
    return lambda v: v[key] <= factor * v[limit] + 1e-9 * abs(v[limit])


def at_least(key: str, limit: str) -> Rule:
    return at_most(limit, key)


def between(key: str, low: float, high: float) -> Rule:
    return lambda v: between_edges(v[key], low, high)


def designation(text: str) -> str:
    """A standard part's name, however it is typed.

    >>> designation("т15 к6") == designation("T15K6")
    True
    """
    return as_latin(re.sub(r"[\W_]", "", text.upper()))


def demand(key: str, text: Words, holds: Rule, warning: bool = False) -> Condition:
    return Condition(key, words(text), holds, warning)


def mistake(key: str, title: Text, explanation: Text, formula: Words, *ways: Mapping[str, Rule]) -> Mistake:
    """Each way gives the rules that the mistake replaces."""
    made = [Way(rules) for rules in ways]
    return Mistake(key=key, title=title, explanation=explanation, formula=words(formula), ways=lambda: made)


def words(written: Words) -> Text:
    return written if isinstance(written, Text) else in_both_languages(written)


class Design(Inputs):
    """In a formula or a condition's text, `[key]` stands for that value's symbol.

    A condition reads only its own quantity and earlier ones, so one on several choices goes on the last.
    """

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._sections: list[Section] = []
        self._givens: list[Given] = []
        self._steps: list[Step] = []
        self._quantities: list[Quantity] = []
        self._symbols: dict[str, Text] = {}
        self._options: dict[str, Options] = {}
        self._tolerance = EXACT

    def section(self, key: str, name: Text, weight: float, tolerance: ToleranceRow) -> None:
        """The rows that follow belong to it, and take its tolerance unless they name another."""
        self._sections.append(Section(key, name, weight))
        self._tolerance = tolerance

    def given(self, key: str, unit: str, low: float, high: float, whole: bool = False) -> float:
        """A row of the variants' table, which must lie within these bounds."""
        value = self.datum(key, unit, low, high, whole)
        return self.known(key, self.problem.data[key].symbol, unit, value)

    def known(self, key: str, symbol: Words, unit: str, value: float) -> float:
        """A number that the task sheet states in some other way, such as an entry of a standard table."""
        self._symbols[key] = words(symbol)
        self._givens.append(Given(key, words(symbol), value, UNITS[unit]))
        return value

    def step(self, key: str, rule: Rule, per_position: bool = False) -> None:
        """Working that rules share but nobody is asked for."""
        self._steps.append(Step(key, rule, per_position))

    def find(
        self, key: str, symbol: Words, unit: str, name: Text, formula: Words, rule: Rule, **fields: Any
    ) -> None:
        """A computed value. `fields` are further fields of `Quantity`."""
        self._symbols[key] = words(symbol)
        fields.setdefault("tolerance", self._tolerance if fields.get("kind", "number") == "number" else EXACT)
        for conditions in ("choice", "limits"):
            fields[conditions] = tuple(
                replace(c, text=self._spelt(c.text)) for c in fields.get(conditions, ())
            )
        section = self._sections[-1].key
        self._quantities.append(
            Quantity(
                key=key,
                section=section,
                name=name,
                symbol=words(symbol),
                unit=UNITS[unit],
                formula=words(formula),
                rule=rule,
                **fields,
            )
        )

    def again(
        self, key: str, case: str, mark: Words, why: Text, formula: Words, rule: Rule, **fields: Any
    ) -> None:
        """An earlier row, found again as `<key>_<case>`. Its symbol gets a raised `mark`, and its name `why`."""
        first = next(quantity for quantity in self._quantities if quantity.key == key)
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

    def choose(
        self,
        key: str,
        symbol: Words,
        unit: str,
        name: Text,
        options: Options,
        *meets: Condition,
        **fields: Any,
    ) -> None:
        """A free choice. A row of the variants' table with the same key fixes it."""
        self._symbols[key] = words(symbol)
        if self.has(key):
            fixed = self._fixed(key, unit, fields)
            meets, options = (Condition("fixed", _FIXED, fixed[1]), *meets), lambda _: [fixed[0]]
        self._options[key] = options
        demands = Text.join("; ", [self._spelt(c.text) for c in meets if not c.warning])
        # The rule is set by `part`, once the design is found.
        self.find(key, symbol, unit, name, demands, lambda _: None, choice=meets, **fields)

    def check(self, key: str, symbol: Words, name: Text, formula: Words, holds: Rule, **fields: Any) -> None:
        """A declared "yes" or "no", which must be true of the student's own numbers."""
        fields = {"kind": "flag", "from_own_numbers": True, "weight": 0.5, **fields}
        if isinstance(formula, str):
            fields["substitution"] = formula
        self.find(key, symbol, "", name, self._spelt(formula), lambda v: float(bool(holds(v))), **fields)

    def part(self, mistakes: Iterable[Mistake] = (), remarks: Iterable[Remark] = ()) -> Part:
        """Raises `UserError` if no design meets the conditions."""
        draft = Part(
            sections=tuple(self._sections),
            quantities=tuple(self._quantities),
            givens=tuple(self._givens),
            steps=tuple(self._steps),
            mistakes=tuple(mistakes),
            remarks=tuple(remarks),
        )
        found = find_design(draft, self._options, self._preferences(), self.problem.variant)
        quantities = (
            replace(q, rule=default_rule(q, found[q.key], self._options[q.key])) if q.choice else q
            for q in self._quantities
        )
        return replace(draft, quantities=tuple(quantities))

    def _fixed(self, key: str, unit: str, fields: Mapping[str, Any]) -> tuple[Value, Rule]:
        if fields.get("kind") == "text":
            word, canonical = str(self.problem.data[key].shown), fields.get("canonical", str.casefold)
            return word, lambda v: canonical(v[key]) == canonical(word)
        number = self.datum(key, unit, -1e6, 1e6, whole=fields.get("kind") == "count")
        return number, lambda v: same_size(v[key], number)

    def _preferences(self) -> dict[str, Value]:
        choices = {quantity.key: quantity for quantity in self._quantities if quantity.choice}
        values: dict[str, Value] = {}
        for key, shown in self.preferred.items():
            kind = choices[key].kind if key in choices else None
            if (
                not kind
                or isinstance(shown, str) != (kind == "text")
                or (kind == "count" and float(shown) % 1)
            ):
                raise UserError(_BAD_PREFERENCE.format(variant=self.problem.variant, key=key))
            values[key] = shown if isinstance(shown, str) else choices[key].unit.to_si(shown)
        return values

    def _spelt(self, written: Words) -> Text:
        def spelt(language: str) -> str:
            return _KEY.sub(lambda key: self._symbols[key[1]][language], words(written)[language])

        return Text(spelt("uk"), spelt("en"))
