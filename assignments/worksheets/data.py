"""The data that a student could misread, and the worksheet's rules for other values of them.

A datum that rules read by name, as a given, is changed by replacing that one rule. Any other is held inside
the rules, as a standard table's entry is, and the worksheet has to be built again.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from assignments.catalogue.problem import Datum, Problem
from assignments.text import LANGUAGES, Text, UserError
from assignments.typesetting.notation import format_number
from assignments.typesetting.units import Unit
from assignments.worksheets.evaluation import Rulebook, constant
from assignments.worksheets.model import Condition, Part, Rule, Value
from assignments.worksheets.worksheet import Worksheet

# By the key of a `SheetValue`: the value that the student took, in SI.
Changes = Mapping[str, Value]
Rules = Mapping[str, Rule]


def also_key(key: str) -> str:
    """Where a changed set of rules keeps a quantity's `also`."""
    return f"also.{key}"


def meets_key(key: str) -> str:
    """Where it keeps the test of a free choice."""
    return f"meets.{key}"


@dataclass(frozen=True, eq=False, kw_only=True)
class SheetValue:
    """One value that the work starts from."""

    key: str
    symbol: Text
    unit: Unit
    value: Value
    name: Text | None = None
    # Whether it is a row of the task's table, and not a constant of the method or a part of the scheme.
    is_stated: bool = True
    # The keys of the rules where a change shows first, and of any others that hold the value inside them.
    enters: frozenset[str]
    also_enters: frozenset[str] = frozenset()
    # The givens that follow from it, each with its rate of change. With none, the worksheet is built again.
    givens: Mapping[str, float] = field(default_factory=dict)
    # Values that it is easily misread as, such as the next variant's.
    usual: tuple[float, ...] = ()
    # Readings that no scaling reaches: another word, zero, the opposite sign.
    other_readings: tuple[Value, ...] = ()
    is_whole: bool = False
    # Whether the table gives it as 1/20.
    is_reciprocal: bool = False
    # Replaces the usual title of the cause. It may use `{theirs}`.
    title: Text | None = None
    # The names of the words that it may be.
    words: Mapping[str, Text] = field(default_factory=dict)

    def shown(self, value: Value) -> Text:
        if isinstance(value, str):
            return self.words.get(value, Text.same(value))
        if self.is_reciprocal and value and math.isclose(1 / value, round(1 / value)):
            return Text.same(f"1/{round(1 / value)}")
        number = Text(*(format_number(self.unit.from_si(value), language) for language in LANGUAGES))
        return Text.join(" " if self.unit.key not in ("", "deg") else "", [number, self.unit.symbol])


class DataModel:
    """Serves any type. One whose worksheet is slow to build says, in a subclass, how to do with less."""

    def __init__(self, worksheet: Worksheet, build: Callable[[Problem], Part]) -> None:
        self.worksheet, self.problem, self._build = worksheet, worksheet.problem, build

    @cached_property
    def values(self) -> list[SheetValue]:
        stated = self.stated_values()
        covered = {key for value in stated if value.key in value.givens for key in value.givens}
        constants = [
            SheetValue(
                key=f"given.{key}",
                symbol=given.symbol,
                unit=given.unit,
                value=given.value,
                is_stated=False,
                enters=frozenset({key}),
                givens={key: 1.0},
            )
            for key, given in self.worksheet.givens.items()
            if key not in covered and key in self.worksheet.readers and not isinstance(given.value, str)
        ]
        return stated + constants

    def stated_values(self) -> list[SheetValue]:
        everything = frozenset(self.worksheet.whole.quantities)
        return [
            self.stated(datum, givens=givens) if givens else self.stated(datum, enters=everything)
            for datum in self.problem.data.values()
            for givens in [self.givens_stating(datum)]
        ]

    def givens_stating(self, datum: Datum) -> dict[str, float]:
        """The givens that are this datum under a key of their own."""
        if isinstance(datum.value, str):
            return {}
        return {
            key: 1.0
            for key, given in self.worksheet.givens.items()
            if (
                key == datum.key or datum.symbol.lower() in (given.symbol.uk.lower(), given.symbol.en.lower())
            )
            and given.value == datum.value
            and key in self.worksheet.readers
        }

    def stated(self, datum: Datum, **fields: Any) -> SheetValue:
        """A row of the table. `fields` say how it enters the work."""
        task = self.problem.task
        in_its_row = [replace(datum, shown=x).value for x in task.data[datum.key].values if x is not None]
        in_its_column = [other.value for other in self.problem.data.values() if other.unit == datum.unit]
        others = [value for value in dict.fromkeys(in_its_row + in_its_column) if value != datum.value]
        if isinstance(datum.value, str):
            words = [x for x in dict.fromkeys(in_its_row) if isinstance(x, str) and x != datum.value]
            fields.setdefault("other_readings", tuple(words))
        fields.setdefault("enters", frozenset(fields.get("givens", ())))
        return SheetValue(
            key=datum.key,
            symbol=Text.same(datum.symbol),
            name=datum.name,
            unit=datum.unit,
            value=datum.value,
            usual=tuple(value for value in others if not isinstance(value, str) and value),
            is_whole=not datum.unit.key and all(isinstance(x, float) and x % 1 == 0 for x in in_its_row),
            is_reciprocal=isinstance(datum.shown, str) and datum.shown.startswith("1/"),
            **fields,
        )

    def rules(self, changes: Changes) -> Rules | None:
        """The rules that differ, or `None` if these data leave the problem with no solution."""
        return self._with_givens(changes, self.rebuilt)

    def estimate(self, changes: Changes) -> Rules | None:
        """The same for a fit, which calls it often. It need not follow the student's own numbers."""
        return self._with_givens(changes, self.estimated)

    def rebuilt(self, hidden: Changes, changes: Changes) -> Rules:
        """`hidden` are those of the `changes` that are no givens. Raises `UserError` if there is no solution."""
        return rules_of(self._build(self.problem_with(changes)))

    def estimated(self, hidden: Changes, changes: Changes) -> Rules:
        return self.rebuilt(hidden, changes)

    def problem_with(self, changes: Changes) -> Problem:
        data = self.problem.data
        shown: dict[str, Any] = {
            key: value if isinstance(value, str) else data[key].unit.from_si(value)
            for key, value in changes.items()
            if key in data
        }
        return replace(self.problem, personal={**self.problem.personal, **shown})

    @cached_property
    def _by_key(self) -> dict[str, SheetValue]:
        return {value.key: value for value in self.values}

    def _with_givens(self, changes: Changes, rebuild: Callable[[Changes, Changes], Rules]) -> Rules | None:
        hidden = {key: value for key, value in changes.items() if not self._by_key[key].givens}
        try:
            rules = dict(rebuild(hidden, changes)) if hidden else {}
        except (UserError, ArithmeticError, ValueError):
            return None
        moved: dict[str, float] = {}
        for key in changes.keys() - hidden.keys():
            datum = self._by_key[key]
            for given, rate in datum.givens.items():
                start = moved.get(given, float(self.worksheet.givens[given].value))
                moved[given] = start + rate * (float(changes[key]) - float(datum.value))
        return rules | {key: constant(value) for key, value in moved.items()}


def rules_of(part: Part) -> dict[str, Rule]:
    rules = {key: rule for key, rule in Rulebook.of(part).rules.items() if key != "given"}
    rules |= {also_key(quantity.key): quantity.also for quantity in part.quantities if quantity.also}
    return rules | {meets_key(q.key): _all_hold(q.choice) for q in part.quantities if q.choice}


def _all_hold(conditions: tuple[Condition, ...]) -> Rule:
    return lambda v: all(condition.holds(v) for condition in conditions if not condition.warning)
