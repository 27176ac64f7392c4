"""Tells a file that is written as `solve --json` prints: by key, in SI, with no units.

Only the size of the numbers is looked at, never the reference: no drive has all its lengths under half a
millimetre, or a stress of 10⁸ MPa.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from assignments.worksheets import Quantity
from grading.reading.mentions.model import Mention
from grading.reading.numbers import Number
from grading.reading.values import number_in


class _Sizes(NamedTuple):
    """The numbers that speak for SI and those that speak for the workbook's unit. Others say nothing."""

    si: tuple[float, float]
    shown: tuple[float, float]
    weight: int


_ENOUGH = 4
# One slip of a thousandfold does not change what the rest of a file is in.
_MAJORITY = 10
_TINY = _Sizes((0, 0.01), (0.01, math.inf), _ENOUGH)
_SIZES = {
    # A few lengths may really be that small, so it takes several.
    "mm": _Sizes((0, 0.5), (2, math.inf), 1),
    "deg": _Sizes((0, 0), (math.tau, math.inf), 0),
    "MPa": _Sizes((1e5, math.inf), (0, 1e5), _ENOUGH),
    **dict.fromkeys(("kN", "kW"), _Sizes((1e3, math.inf), (0, 1e3), _ENOUGH)),
    **dict.fromkeys(("um", "mm2", "mm3", "mm4"), _TINY),
}


def is_in_si(bare: Iterable[tuple[Mention, Quantity]]) -> bool:
    """`bare` are the values with no unit, of quantities that the workbook does not show in SI."""
    largest: defaultdict[tuple[str, str], float] = defaultdict(float)
    for mention, quantity in bare:
        if mention.label.name != quantity.key:
            return False
        if isinstance(number := number_in(mention.cell), Number):
            row = quantity.key, quantity.unit.key
            largest[row] = max(largest[row], abs(number.value))
    in_favour = against = 0
    for (_, unit), size in largest.items():
        if sizes := _SIZES.get(unit):
            in_favour += sizes.weight * (sizes.si[0] < size < sizes.si[1])
            against += sizes.shown[0] < size < sizes.shown[1]
    return in_favour >= max(_ENOUGH, _MAJORITY * against)
