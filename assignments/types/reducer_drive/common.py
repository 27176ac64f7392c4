"""What the drive's sections share: tolerances, units, and the usual kinds of condition."""

import math
from collections.abc import Callable, Iterable

from assignments.text import Text
from assignments.worksheets.design import Design, between, demand, number_text, words
from assignments.worksheets.design.inputs import between_edges
from assignments.worksheets.model import Condition, Rule, ToleranceRow, Values
from mechanisms.tables import Curve, Series

# The least and the greatest that a size may be.
Bounds = Callable[[Values], tuple[float, float]]

MM, MPA, RPM = 1e-3, 1e6, math.pi / 30
# A contact stress may customarily be this many times the allowed one.
OVERLOAD = 1.05
# Per cent.
MOST_RATIO_ERROR = 3

COMPUTED = ToleranceRow(
    "reducer_values", Text("Швидкості, навантаження, напруження", "Speeds, loads and stresses"), 0.015
)
GEOMETRY = ToleranceRow("reducer_sizes", Text("Геометричні розміри", "Geometry"), 0.005)
RATIO_ERROR = ToleranceRow(
    "reducer_ratio_error",
    Text("Відхилення відношення", "Error of the ratio"),
    0.01,
    0.2,
    Text("відсотка", "a per cent"),
)

FROM_TABLE = Text("з таблиці", "from the table")
REFINED = Text("уточнене значення", "refined")
REFINED_MARK = Text("ф", "act")

# A range that rests on a rounded value is itself that uncertain.
_ROUNDING = 0.01
_SPAN = Text("від {low} до {high}", "from {low} to {high}")
_OR_NEXT = Text("{size} або найближчий більший розмір", "{size}, or the next size up")


def within(key: str, low: float, high: float, unit: float = 1.0) -> Condition:
    """The bounds are as shown; `unit` takes them to SI."""
    text = _SPAN.format(low=number_text(low), high=number_text(high))
    return demand("range", text, between(key, low * unit, high * unit))


def standard(key: str, series: Series) -> Condition:
    return demand("standard", Text("значення з таблиці", "a value of the table"), lambda v: v[key] in series)


def read_off(curve: Callable[[Values], Curve], argument: str) -> dict[str, Rule]:
    """The `rule` and `also` of a table's value: interpolated, or anything between its two neighbours."""
    return {"rule": lambda v: curve(v).at(v[argument]), "also": lambda v: [curve(v).neighbours(v[argument])]}


def looked_up(entries: Iterable[tuple[float, object]], key: str) -> Rule:
    """The entry for the standard size that `key` holds."""
    table = dict(entries)
    sizes = Series(table)
    return lambda v: table[sizes.exactly(v[key])]


def whole_millimetres(size: float) -> float:
    return math.ceil(size / MM - 1e-6) * MM


def ask_size(design: Design, key: str, symbol: str | Text, name: Text, size: str, bounds: Bounds) -> None:
    """A size that is rounded by eye: within its bounds, or the next round or standard one above them."""
    series = design.series("shaft_diameters", "mm")

    def holds(v: Values) -> bool:
        low, high = bounds(v)
        step = 5 * MM if high > series.sizes[0] else 2 * MM
        standard_size = series.round_up(high) if high > series.sizes[0] else high
        return between_edges(
            v[key], low * (1 - _ROUNDING), max(standard_size, math.ceil(high / step - 1e-6) * step)
        )

    condition = demand("size", _OR_NEXT.format(size=words(size)), holds)
    design.choose(
        key=key,
        symbol=symbol,
        unit="mm",
        name=name,
        options=lambda v: [whole_millimetres(bounds(v)[0])],
        meets=[condition],
        weight=0.5,
    )


def times(key: str, low: float, high: float | None = None) -> Bounds:
    return lambda v: (low * v[key], (high or low) * v[key])
