"""Their method: the named mistakes that the assignment's type declares, alone and in pairs."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import Literal
from weakref import WeakKeyDictionary

from assignments.text import Text
from assignments.worksheets import Worksheet
from assignments.worksheets.model import Mistake, Way
from grading.marking.diagnosis.hypothesis import Hypothesis
from grading.marking.diagnosis.input_slips import confined
from grading.marking.diagnosis.rows import Row
from grading.marking.diagnosis.theory import Theory

Kind = Literal["own", "other variants", "last resort"]

_METHOD_COST = 3.5
# More than two misread data, so that these are preferred where they explain as much.
_FOREIGN_COST = 19.0
_ONE_ROW_COST = 2.5
_PAIR_COST = 3.0
_MOST_PAIRS = 200

_IN_ONE_ROW = Text("{title} (у {row})", "{title} (in {row})")

_PREPARED: WeakKeyDictionary[Worksheet, dict[Kind, list[Hypothesis]]] = WeakKeyDictionary()


def methods(worksheet: Worksheet, kind: Kind) -> list[Hypothesis]:
    """Each kind is worked out when it is first needed, since some solve whole other mechanisms."""
    prepared = _PREPARED.setdefault(worksheet, {})
    if kind not in prepared:
        mistakes = [mistake for mistake in worksheet.mistakes if _kind_of(mistake) == kind]
        prepared[kind] = [_hypothesis(mistake, way) for mistake in mistakes for way in mistake.ways()]
    return prepared[kind]


def _kind_of(mistake: Mistake) -> Kind:
    if mistake.last_resort:
        return "last resort"
    return "own" if mistake.carries else "other variants"


def _hypothesis(mistake: Mistake, way: Way) -> Hypothesis:
    explanation = Text.join(" ", filter(None, (mistake.explanation, way.detail)))
    return Hypothesis(
        family="method" if mistake.carries else "foreign",
        cost=_METHOD_COST if mistake.carries else _FOREIGN_COST,
        rules=way.rules,
        told=lambda: [replace(mistake, explanation=explanation)],
        habit=mistake.key,
        least_cells=mistake.least_cells,
        shows_in=mistake.shows_in,
    )


def _entering(row: Row) -> list[Hypothesis]:
    """Those that change this row's rule or what it reads, short of putting another mechanism in its place."""
    read = {row.key, *row.reach.inputs, *row.reach.steps}
    half = sum(x.tier == "usual" for x in row.work.worksheet.whole.quantities.values()) / 3
    return [
        each
        for each in methods(row.work.worksheet, "own")
        if len(each.rules) < half and read & each.rules.keys()
    ]


def in_this_row_only(theory: Theory, row: Row) -> Iterator[Hypothesis]:
    """Such as the weights left off Zhukovsky's lever, but not off the force plans."""
    for each in _entering(row):
        if row.key not in each.rules:
            rules, told = confined(theory, row, each.rules), partial(_told_of_one_row, each, row)
            yield replace(each, rules=rules, cost=each.cost + _ONE_ROW_COST, told=told)


def _told_of_one_row(hypothesis: Hypothesis, row: Row) -> list[Mistake]:
    return [
        replace(mistake, title=_IN_ONE_ROW.format(title=mistake.title, row=row.quantity.symbol))
        for mistake in hypothesis.told()
    ]


def pairs(row: Row) -> list[Hypothesis]:
    """Two mistakes that meet in one row, so that neither fits alone."""
    compatible = [
        (first, second)
        for first, second in combinations(_entering(row), 2)
        if first.habit != second.habit and first.rules.keys().isdisjoint(second.rules)
    ]
    return [_both(first, second) for first, second in compatible[:_MOST_PAIRS]]


def _both(first: Hypothesis, second: Hypothesis) -> Hypothesis:
    return Hypothesis(
        family="method",
        cost=first.cost + second.cost + _PAIR_COST,
        rules={**first.rules, **second.rules},
        told=lambda: [*first.told(), *second.told()],
        least_cells=3,
        shows_in=first.shows_in or second.shows_in,
    )
