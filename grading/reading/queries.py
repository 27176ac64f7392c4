"""Values that are absurd in their unit, such as a stroke of 472 m.

The bounds are those of any machine in a course, and owe nothing to the task's numbers. So a query says that a
unit was probably lost, and never whether an answer is right.
"""

import math
from dataclasses import dataclass

from assignments.typesetting.units import UNITS, Unit
from assignments.worksheets import Quantity
from grading.answers import Answers


@dataclass(frozen=True)
class _Bounds:
    """For a row's largest value, in the unit that it is shown in."""

    least: float
    most: float
    # The unit that a smaller, and a larger, number was probably meant in.
    if_small: str = ""
    if_large: str = ""


_MOST_FINE_LENGTHS = 2
_BOUNDS = {
    "m": _Bounds(0, 15, if_large="mm"),
    "mm": _Bounds(0.1, 20_000, if_small="m"),
    "deg": _Bounds(0, 1440),
    "rad": _Bounds(0, 26, if_large="deg"),
    "m/s": _Bounds(0, 150, if_large="mm/s"),
    "m/s2": _Bounds(0, 1e5, if_large="mm/s2"),
    "rad/s": _Bounds(0, 5000),
    "rad/s2": _Bounds(0, 1e7),
    "N": _Bounds(0, 1e8),
    "kN": _Bounds(0, 10_000, if_large="N"),
    "N*m": _Bounds(0, 1e7, if_large="N*mm"),
    "kg": _Bounds(0, 1e6),
    "kg*m2": _Bounds(0, 1e7),
    "kW": _Bounds(0, 10_000, if_large="W"),
    "MPa": _Bounds(0, 1e6, if_large="Pa"),
}


@dataclass(frozen=True)
class Query:
    quantity: Quantity
    # The row's largest value, in the quantity's unit.
    size: float
    # The unit in which the same number would make sense.
    likely: Unit | None

    @property
    def may_be_fine(self) -> bool:
        """A single length may be a deflection or an error of a few hundredths of a millimetre."""
        return abs(self.size) < 1 and not self.quantity.positions


def query_of(quantity: Quantity, values: list[float]) -> Query | None:
    """`values` are in SI."""
    bounds = _BOUNDS.get(quantity.unit.key)
    size = quantity.unit.from_si(max(values, key=abs, default=0))
    if bounds is None or math.isclose(size, 0, abs_tol=1e-6) or bounds.least <= abs(size) <= bounds.most:
        return None
    likely = bounds.if_large if abs(size) > bounds.most else bounds.if_small
    return Query(quantity, size, UNITS[likely] if likely else None)


def queries(quantities: list[Quantity], answers: Answers) -> list[Query]:
    found = []
    for quantity in quantities:
        values = [
            x for cell in quantity.cells if cell in answers and isinstance(x := answers[cell].value, float)
        ]
        if query := query_of(quantity, values):
            found.append(query)
    is_habit = sum(query.may_be_fine for query in found) > _MOST_FINE_LENGTHS
    return [query for query in found if is_habit or not query.may_be_fine]
