"""The builder of design calculations, and the conditions and mistakes that they declare."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from assignments.catalogue import Problem
from assignments.text import Text, UserError
from assignments.typesetting.lookalikes import as_latin
from assignments.worksheets.builder import Words, WorksheetBuilder, words
from assignments.worksheets.design.inputs import Inputs, between_edges
from assignments.worksheets.design.search import Options, default_rule, find_design
from assignments.worksheets.model import (
    Condition,
    Mistake,
    Part,
    Remark,
    Rule,
    Value,
    Way,
)
from mechanisms.tables import same_size

_FIXED = Text("значення задано у вихідних даних", "the value is fixed in the data")
_BAD_PREFERENCE = Text(
    "scheme.preferred.{variant}.{key}: такого вільного вибору немає, або значення не того роду.",
    "scheme.preferred.{variant}.{key}: there is no such free choice, or the value is of the wrong kind.",
)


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


class Design(Inputs, WorksheetBuilder):
    """The worksheet builder for a design calculation: it checks its inputs, and has free choices.

    A free choice, such as a rod's diameter, has many right answers: any that meets its conditions. `part`
    searches the options for one design that meets them all, which the worked solution then shows.
    A condition reads only its own quantity and earlier ones, so one on several choices goes on the last.
    """

    def __init__(self, problem: Problem) -> None:
        Inputs.__init__(self, problem)
        WorksheetBuilder.__init__(self)
        self._options: dict[str, Options] = {}

    def given(self, key: str, unit: str, low: float, high: float, whole: bool = False) -> float:
        """A row of the variants' table, which must lie within these bounds."""
        value = self.datum(key, unit, low, high, whole)
        return self.known(key, self.problem.data[key].symbol, unit, value)

    def choose(
        self,
        key: str,
        symbol: Words,
        unit: str,
        name: Text,
        options: Options,
        *conditions: Condition,
        meets: Iterable[Condition] = (),
        **fields: Any,
    ) -> None:
        """A free choice, which is right if it `meets` its conditions. They may also follow `options` unnamed.

        A row of the variants' table with the same key fixes the choice.
        """
        meets = (*conditions, *meets)
        self._symbols[key] = words(symbol)
        if self.has(key):
            fixed = self._fixed(key, unit, fields)
            meets, options = (Condition("fixed", _FIXED, fixed[1]), *meets), lambda _: [fixed[0]]
        self._options[key] = options
        demands = Text.join("; ", [self._spelt(c.text) for c in meets if not c.warning])
        # The rule is set by `part`, once the design is found.
        self.find(
            key=key,
            symbol=symbol,
            unit=unit,
            name=name,
            formula=demands,
            rule=lambda _: None,
            choice=meets,
            **fields,
        )

    def part(self, mistakes: Iterable[Mistake] = (), remarks: Iterable[Remark] = ()) -> Part:
        """Raises `UserError` if no design meets the conditions."""
        unchosen = super().part(mistakes, remarks)
        found = find_design(unchosen, self._options, self._preferences(), self.problem.variant)
        quantities = (
            replace(q, rule=default_rule(q, found[q.key], self._options[q.key])) if q.choice else q
            for q in self.quantities
        )
        return replace(unchosen, quantities=tuple(quantities))

    def _fixed(self, key: str, unit: str, fields: Mapping[str, Any]) -> tuple[Value, Rule]:
        if fields.get("kind") == "text":
            word, canonical = str(self.problem.data[key].shown), fields.get("canonical", str.casefold)
            return word, lambda v: canonical(v[key]) == canonical(word)
        number = self.datum(key, unit, -1e6, 1e6, whole=fields.get("kind") == "count")
        return number, lambda v: same_size(v[key], number)

    def _preferences(self) -> dict[str, Value]:
        choices = {quantity.key: quantity for quantity in self.quantities if quantity.choice}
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
