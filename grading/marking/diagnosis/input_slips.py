"""Their formula, for a row that comes from a drawing, an equilibrium or a sum: slips in what goes into it.

The rule is a closed box, but what it reads is known. So each input in turn is left out, reversed, and so on.
"""

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import partial
from typing import Any

from assignments.worksheets import cell_key, split_cell
from assignments.worksheets.data import also_key
from assignments.worksheets.evaluation import Rulebook
from assignments.worksheets.model import Rule, Values
from assignments.worksheets.positions import CrankPositions, Position
from grading.marking.diagnosis.hypothesis import Hypothesis
from grading.marking.diagnosis.rows import Row, named, stem
from grading.marking.diagnosis.theory import Theory
from grading.marking.diagnosis.wording import listed, slip_told

_SLIP_COST, _AS_WRITTEN_COST = 3.0, 1.0
_MOST_INPUTS = 24

# By slip: what becomes of the input, and the further cost.
_CHANGES: list[tuple[str, Callable[[float], float], float]] = [
    ("term_left_out", lambda x: 0.0, 0.0),
    ("term_reversed", lambda x: -x, 0.0),
    ("factor_of_two", lambda x: 2 * x, 3.0),
    ("factor_of_two", lambda x: x / 2, 3.0),
]
_NOT_SQUARED = ("power_forgotten", lambda x: math.sqrt(abs(x)), 0.0)


def input_slips(theory: Theory, row: Row, later_rows: list[Row]) -> Iterator[Hypothesis]:
    """Each slip in this row alone, and in the rest of the section too."""
    groups = _groups(row)
    changes = [*_CHANGES, _NOT_SQUARED] if "²" in row.quantity.formula.en else _CHANGES
    for keys in groups:
        sharing = [other for other in later_rows if _reads_any(other, keys)]
        # A whole family, such as every inertia moment, is also changed where a later row reads more of it.
        family = {key for each in sharing for key in _inputs(each) if stem(key) == stem(keys[0])}
        for slip, change, extra in changes:
            changed = {key: _changed(key, change) for key in keys}
            cost = _SLIP_COST + math.log2(2 * len(groups)) + extra
            if slip == "term_reversed" and all(row.work.conventions.get(key) == "opposite" for key in keys):
                # Their own row has the other sign, so this is only to use it as it stands.
                cost = _AS_WRITTEN_COST
            hypothesis = partial(
                Hypothesis,
                family="formula",
                cost=cost,
                told=partial(slip_told, slip, row, listed(keys)),
                habit=f"{slip} {stem(keys[0])} {row.quantity.section}",
            )
            rules = confined(theory, row, changed)
            yield hypothesis(rules=rules)
            widened = {key: _changed(key, change) for key in family}
            for everywhere in [changed, changed | widened] if family - set(keys) else [changed]:
                more = {key: x for each in sharing for key, x in confined(theory, each, everywhere).items()}
                if more:
                    yield hypothesis(rules=rules | more)


def _inputs(row: Row) -> list[str]:
    """With the quantities that were left blank, since the student had values for those too."""
    worksheet = row.work.worksheet
    blank = sorted(
        row.reach.steps & worksheet.whole.quantities.keys(), key=list(worksheet.rulebook.rules).index
    )
    zeros = {key for key, given in worksheet.givens.items() if not given.value}
    return [
        key for key in (*row.reach.inputs, *reversed(blank)) if named(worksheet, key) and key not in zeros
    ]


def _reads_any(row: Row, keys: tuple[str, ...]) -> bool:
    return any(key in row.reach.inputs or key in row.reach.steps for key in keys)


def _groups(row: Row) -> list[tuple[str, ...]]:
    """Each input alone, and each family of them together."""
    inputs = _inputs(row)[:_MOST_INPUTS]
    families = {stem(key): tuple(other for other in inputs if stem(other) == stem(key)) for key in inputs}
    return list(dict.fromkeys([*((key,) for key in inputs), *families.values()]))


def _changed(key: str, change: Callable[[float], float]) -> Rule:
    """A word, such as a motor's type, cannot be left out or reversed."""
    return lambda v: value if isinstance(value := v[key], str) else change(value)


def confined(theory: Theory, row: Row, changed: Mapping[str, Rule]) -> dict[str, Rule]:
    """The row's rules as they work when some of what they read is `changed`. No other row sees the change."""
    rulebook, reached = theory.local.rulebook, theory.downstream(changed)[0]
    steps = reached - row.work.rows_given

    def seeing(rule: Rule) -> Rule:
        return lambda v: rule(_View(v, v.position, rulebook, changed, steps, {}))

    also = theory.also(row)
    return {row.key: seeing(theory.rule(row.key)), **({also_key(row.key): seeing(also)} if also else {})}


class _View:
    """Values with some keys `changed`. The `steps` that lead from those to the row are worked out again."""

    def __init__(
        self,
        values: Values,
        position: Position,
        rulebook: Rulebook,
        changed: Mapping[str, Rule],
        steps: Collection[str],
        worked: dict[str, Any],
    ) -> None:
        self.position = position
        self._values, self._rulebook = values, rulebook
        self._changed, self._steps, self._worked = changed, steps, worked

    @property
    def index(self) -> int:
        return (self._rulebook.crank or CrankPositions()).index(self.position)

    def __getitem__(self, name: str) -> Any:
        key, named_position = split_cell(name)
        position = self.position if named_position is None else named_position
        cell = cell_key(key, position) if key in self._rulebook.rows else key
        if key in self._changed:
            return self._changed[key](_View(self._values, position, self._rulebook, {}, (), {}))
        if key not in self._steps:
            return self._values[cell]
        if cell not in self._worked:
            there = _View(self._values, position, self._rulebook, self._changed, self._steps, self._worked)
            self._worked[cell] = self._rulebook.rules[key](there)
        return self._worked[cell]
