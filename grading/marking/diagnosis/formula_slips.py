"""Their formula, for a row whose printed formula is arithmetic: each slip that can be made in it."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from assignments.worksheets import Worksheet, split_cell
from assignments.worksheets.evaluation import Evaluation
from assignments.worksheets.model import Rule, Values
from grading.marking.diagnosis.formulas import Node, compute, names_in, parse, written
from grading.marking.diagnosis.hypothesis import Hypothesis
from grading.marking.diagnosis.mutations import Mutation, mutations, renamings
from grading.marking.diagnosis.rows import Row, named, stem
from grading.marking.diagnosis.wording import NAME, slip_told

# A slip's cost is the bits that single it out among those of its formula, and these on top.
_SLIP_COST, _NEIGHBOUR_COST = 2.0, 3.0
# How often each is made, beside a term or factor that is left out.
_RARITY = {
    "extra_square": 0.15,
    "factor_inverted": 0.3,
    "fraction_inverted": 0.5,
    "factor_of_two": 0.3,
    "brackets_lost": 0.3,
    "wrong_symbol": 0.5,
}
# A symbol that does not even look like the right one.
_UNLIKE_COST = 2.0
_MOST_NEIGHBOURS, _NEIGHBOURS_IN_ALL = 14, 48


@dataclass(frozen=True)
class Arithmetic:
    """A row's formula, checked to give the reference. Handbooks write some in mm and MPa, not in SI."""

    row: Row
    tree: Node
    in_shown_units: bool

    def rule(self, tree: Node) -> Rule:
        worksheet = self.row.work.worksheet

        def worked(v: Values) -> float:
            result = compute(tree, lambda key: v[key] / self._unit(worksheet, key))
            return result * self._unit(worksheet, self.row.key)

        if self.row.quantity.formula.en.startswith("±"):
            right = self.row.quantity.rule
            return lambda v: math.copysign(worked(v), right(v))
        return worked

    def _unit(self, worksheet: Worksheet, key: str) -> float:
        found = named(worksheet, key) if self.in_shown_units else None
        return found.unit.factor if found and found.unit.dimension != "angle" else 1.0

    @property
    def is_whole(self) -> bool:
        """Whether it shows all the working, with no step or blank row behind a name."""
        return not self.row.reach.steps and all(
            named(self.row.work.worksheet, x) for x in names_in(self.tree)
        )

    @property
    def shape(self) -> str:
        """The same for the rows of the pinion and the wheel, or of each link."""
        return re.sub(r"\[[\w.]+\]", "x", written(self.tree)) + stem(self.row.key)


def arithmetic_of(row: Row) -> Arithmetic | None:
    quantity, worksheet = row.quantity, row.work.worksheet
    if quantity.choice or quantity.kind not in ("number", "count"):
        return None
    tree = parse(quantity.formula.en) or parse(quantity.substitution or "")
    if tree is None or not set(names_in(tree)) <= worksheet.rulebook.rules.keys():
        return None
    cell = max(row.given, key=lambda each: abs(float(worksheet.reference[each])))
    for in_shown_units in (False, True):
        found = Arithmetic(row, tree, in_shown_units)
        exact = Evaluation(worksheet.rulebook, worksheet.reference)
        value, sources = exact.apply(found.rule(tree), split_cell(cell)[1])
        # The working of a measured value only restates that value, as a drawn length times a scale.
        if cell not in sources and math.isclose(value, float(worksheet.reference[cell]), rel_tol=2e-3):
            return found
    return None


def formula_slips(arithmetic: Arithmetic, later_rows: list[Row]) -> Iterator[Hypothesis]:
    """Each slip in this row alone, and in all the later rows that have the same formula as well."""
    alike = (arithmetic_of(row) for row in later_rows if stem(row.key) == stem(arithmetic.row.key))
    twins = [twin for twin in alike if twin and twin.shape == arithmetic.shape]
    own, *theirs = (list(mutations(each.tree)) for each in (arithmetic, *twins))
    odds = [_RARITY.get(mutation.slip, 1.0) for mutation in own]
    for place, mutation in enumerate(own):
        if not all(named(arithmetic.row.work.worksheet, key) for key in NAME.findall(mutation.piece)):
            # A step has no symbol by which the student could be told of it.
            continue
        cost = _SLIP_COST + math.log2(max(sum(odds), 8) / odds[place])
        habit = f"{arithmetic.shape} {place}"
        alone = _hypothesis(arithmetic, mutation, cost, habit)
        yield alone
        if twins:
            more = {
                twin.row.key: twin.rule(each[place].result) for twin, each in zip(twins, theirs, strict=True)
            }
            yield replace(alone, rules={**alone.rules, **more})
    yield from _wrong_inputs(arithmetic)


def _wrong_inputs(arithmetic: Arithmetic) -> Iterator[Hypothesis]:
    worksheet, tree = arithmetic.row.work.worksheet, arithmetic.tree
    found: list[tuple[Mutation, float, str]] = []
    names = dict.fromkeys(names_in(tree))
    for key in names:
        for other in neighbours(arithmetic.row, key)[: max(2, _NEIGHBOURS_IN_ALL // len(names))]:
            extra = 0.0 if stem(other)[:1] == stem(key)[:1] else _UNLIKE_COST
            for result in renamings(tree, key, Node("name", other)):
                habit = f"{stem(other)} for {stem(key)}"
                found.append((Mutation("wrong_symbol", result, f"[{key}]", f"[{other}]"), extra, habit))
        for slip, factor in _unit_slips(worksheet, key):
            result = _everywhere(tree, key, Node("product", parts=(Node("name", key), factor)))
            found.append((Mutation(slip, result, f"[{key}]"), 0.0, f"{slip} {stem(key)}"))
    for mutation, extra, habit in found:
        yield _hypothesis(arithmetic, mutation, _NEIGHBOUR_COST + math.log2(len(found) + 8) + extra, habit)


def _unit_slips(worksheet: Worksheet, key: str) -> list[tuple[str, Node]]:
    found = named(worksheet, key)
    dimension = found.unit.dimension if found else "number"
    if dimension == "angular velocity":
        per_minute = Node("number", f"{30 / math.pi:.4f}")
        return [("wrong_unit", per_minute), ("wrong_unit", Node("over", parts=(per_minute,)))]
    if dimension == "angle":
        return [("degrees_as_radians", Node("number", f"{math.degrees(1):.3f}"))]
    if dimension in ("number", "percent"):
        return []
    return [("wrong_unit", Node("number", factor)) for factor in ("1000", "0.001")]


def _everywhere(node: Node, key: str, new: Node) -> Node:
    if node == Node("name", key):
        return new
    return node._replace(parts=tuple(_everywhere(part, key, new) for part in node.parts))


def neighbours(row: Row, key: str) -> list[str]:
    """Values of the same dimension that were at hand, those that look most like `key` first.

    After them come other values of the same link or point, such as its mass for its moment of inertia.
    """
    worksheet = row.work.worksheet
    right = named(worksheet, key)
    if right is None:
        return []
    later = worksheet.downstream([row.key])
    usable_positions = set(row.quantity.positions)
    at_hand = [
        *(
            other.key
            for other in worksheet.quantities.values()
            if other.kind in ("number", "count")
            and other.key not in later
            and (not other.positions or (usable_positions and usable_positions <= set(other.positions)))
        ),
        *(given.key for given in worksheet.givens.values() if not isinstance(given.value, str)),
    ]
    same = [
        other
        for other in dict.fromkeys(at_hand)
        if other != key and (found := named(worksheet, other)) and found.unit == right.unit
    ]
    same.sort(key=lambda other: (stem(other) != stem(key), other[0] != key[0], other[-1] != key[-1]))
    owner = key.partition("_")[2]
    akin = [
        x for x in dict.fromkeys(at_hand) if owner and x.partition("_")[2] == owner and x not in (key, *same)
    ]
    return same[:_MOST_NEIGHBOURS] + akin


def _hypothesis(arithmetic: Arithmetic, mutation: Mutation, cost: float, habit: str) -> Hypothesis:
    row = arithmetic.row
    # A unit's factor in the student's formula would give the right value away.
    theirs = "" if mutation.slip in ("wrong_unit", "degrees_as_radians") else written(mutation.result)
    return Hypothesis(
        family="factor" if mutation.slip == "wrong_unit" else "formula",
        cost=cost,
        rules={row.key: arithmetic.rule(mutation.result)},
        told=partial(slip_told, mutation.slip, row, mutation.piece, mutation.other, theirs),
        habit=habit,
    )
