"""Scales and names, as all the linkage's figures use them."""

from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from assignments.drawing.paper import round_scale
from assignments.text import Text
from assignments.typesetting.notation import format_number
from assignments.typesetting.units import UNITS


def fitting_scale(values: ArrayLike, width: float, height: float) -> float:
    """A round scale at which these plane vectors fit in a box of that many millimetres."""
    spread = np.asarray(values, complex)
    return round_scale(max(np.ptp(spread.real) / width, np.ptp(spread.imag) / height))


def scale_note(index: str, scale: float, unit: str, language: str) -> str:
    """
    >>> scale_note("v", 0.02, "m/s", "uk")
    'μ_{v} = 0,02 (м/с)/мм'
    """
    symbol = UNITS[unit].symbol[language]
    symbol = f"({symbol})" if "/" in symbol else symbol
    return f"μ_{{{index}}} = {format_number(scale, language)} {symbol}/{Text('мм', 'mm')[language]}"


def measured(value: float, scale: float, language: str) -> str:
    """A value as its length on a drawing times the scale.

    >>> measured(0.68, 0.025, "en")
    '27.2·0.025'
    """
    return f"{format_number(round(value / scale, 6), language)}·{format_number(scale, language)}"


def point_symbol(name: str) -> str:
    """
    >>> point_symbol("S2")
    'S_{2}'
    """
    return f"{name[0]}_{{{name[1:]}}}" if name[1:] else name


def placed_symbol(name: str, position: int) -> str:
    """A point at a numbered position.

    >>> placed_symbol("A", 0), placed_symbol("B1", 3)
    ('A_{0}', 'B_{1,3}')
    """
    return f"{name[0]}_{{{','.join(filter(None, [name[1:], str(position)]))}}}"


def merged(named: Mapping[str, complex] | Iterable[tuple[str, complex]], within: float) -> dict[str, complex]:
    """Points that fall together on the paper share one label."""
    clusters: list[tuple[list[str], complex]] = []
    for name, at in named.items() if isinstance(named, Mapping) else named:
        near = next((names for names, place in clusters if abs(place - at) < within), None)
        if near is None:
            clusters.append(([name], at))
        else:
            near.append(name)
    return {", ".join(names): at for names, at in clusters}
