"""Small pure comparisons: one value against what it should be."""

import math
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from assignments.worksheets import Quantity, Value, split_cell
from assignments.worksheets.evaluation import Evaluation
from assignments.worksheets.model import Rule
from grading.marking.policy import Policy

Convention = Literal["as given", "opposite", "magnitude"]

# Keeps the edge inclusive in binary arithmetic: 1.01 against 1 passes at 1 %.
_SLACK = 1e-9


class Target(NamedTuple):
    """What a cell should hold: the main value, every right range, and the student's cells behind them."""

    value: Value
    ranges: tuple[tuple[float, float], ...] = ()
    sources: frozenset[str] = frozenset()


def target_of(evaluation: Evaluation, quantity: Quantity, cell: str) -> Target:
    return target_from(evaluation, cell, quantity.also)


def target_from(evaluation: Evaluation, cell: str, also: Rule | None) -> Target:
    value, sources = evaluation.derive(cell)
    if isinstance(value, str):
        return Target(value, (), sources)
    if not also and isinstance(value, float) and math.isfinite(value):
        value = float(value)
        return Target(value, ((value, value),), sources)
    others: Iterable[float | tuple[float, float]] = ()
    if also:
        found, more = evaluation.apply(also, split_cell(cell)[1])
        if not isinstance(found, float):
            others, sources = found, sources | more
    # A root of a negative number comes back complex; it matches nothing, like any other failure.
    value = math.nan if isinstance(value, complex) else float(value)
    ranges = [(value, value), *(x if isinstance(x, tuple) else (x, x) for x in others)]
    real = [(a, b) for a, b in ranges if not isinstance(a + b, complex) and math.isfinite(a + b)]
    return Target(value, tuple((float(min(pair)), float(max(pair))) for pair in real), sources)


def widen(low: float, high: float, relative: float, floor: float) -> tuple[float, float]:
    """
    >>> [round(edge, 6) for edge in widen(100, 200, relative=0.05, floor=8)]
    [92.0, 210.0]
    """
    share, floor = relative + _SLACK, floor * (1 + _SLACK)
    return low - max(share * abs(low), floor), high + max(share * abs(high), floor)


def accepts(
    quantity: Quantity, value: Value, target: Target, relative: float, floor: float, convention: Convention
) -> bool:
    if isinstance(value, str) or isinstance(target.value, str):
        return quantity.canonical(str(value)) == quantity.canonical(str(target.value))
    meant = -value if convention == "opposite" else value
    for low, high in target.ranges:
        low, high = widen(low, high, relative, floor)
        if low <= meant <= high or (convention == "magnitude" and low <= -value <= high):
            return True
    return False


def same_digits(quantity: Quantity, first: Value, second: Value) -> bool:
    """Whether one is the other, perhaps rounded: 44.6 may stand for 44.55, but 44.53 may not."""
    if isinstance(first, str) or isinstance(second, str):
        return quantity.canonical(str(first)) == quantity.canonical(str(second))
    shown = [quantity.unit.from_si(value) for value in (first, second)]
    decimals = min(len(f"{value:.6f}".rstrip("0").partition(".")[2]) for value in shown)
    return abs(shown[0] - shown[1]) <= 0.5 * 10.0**-decimals + _SLACK


def conventions(quantity: Quantity, values: Iterable[Value], policy: Policy) -> Sequence[Convention]:
    """The ways in which this row's signs may be meant, the plainest first."""
    if quantity.sign == "fixed":
        return ("as given",)
    if quantity.sign == "magnitude":
        return ("magnitude",)
    unsigned = all(isinstance(value, str) or value >= 0 for value in values)
    if quantity.sign == "drawn" and policy.accepts_magnitudes and unsigned:
        return ("as given", "magnitude")
    return ("as given", "opposite")


def normalised(value: Value, convention: Convention, target: Value) -> Value:
    """The value in the worksheet's own sign convention."""
    if isinstance(value, str) or isinstance(target, str) or convention == "as given":
        return value
    return -value if convention == "opposite" else math.copysign(value, target)
