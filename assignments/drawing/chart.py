"""A diagram's axes, grid and curves on a drawing."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from assignments.drawing.paper import Drawing
from assignments.drawing.shapes import Point, Style, point
from assignments.text import Text


def round_ticks(values: ArrayLike, most: int, overshoot: float = 1e-6) -> list[float]:
    """Evenly spaced round numbers that take in zero and all the values, but for `overshoot` of a step."""
    low, high = min(0.0, float(np.min(values))), max(0.0, float(np.max(values)))
    least = (high - low or 1.0) / most
    decade = 10.0 ** math.floor(math.log10(least))
    step = next(size * decade for size in (1, 2, 2.5, 5, 10) if size * decade >= least * (1 - 1e-9))
    first, last = math.floor(low / step + overshoot), math.ceil(high / step - overshoot)
    return [index * step for index in range(first, max(last, first + 1) + 1)]


class Chart:
    """`x` and `y` are the values that must fit. `corner` (lower left) and `size` are mm of paper.

    Ticks are round numbers, unless given as {value: text}.
    """

    def __init__(
        self,
        drawing: Drawing,
        x: ArrayLike,
        y: ArrayLike,
        x_label: str | Text,
        y_label: str | Text,
        *,
        size: tuple[float, float] = (135, 45),
        corner: Point = 0,
        x_ticks: Mapping[float, str] | None = None,
        y_ticks: Mapping[float, str] | None = None,
    ) -> None:
        self.drawing = drawing
        self._corner = point(corner)
        across = x_ticks or {tick: drawing.number(tick) for tick in round_ticks(x, max(2, int(size[0] / 16)))}
        up = y_ticks or {
            tick: drawing.number(tick) for tick in round_ticks(y, max(2, int(size[1] / 7)), 0.15)
        }
        xs, ys = np.append(x, list(across)), np.append(y, list(up))
        self._low = complex(xs.min(), ys.min())
        # Units per mm of paper.
        self.x_scale = float(np.ptp(xs) or 1) / size[0]
        self.y_scale = float(np.ptp(ys) or 1) / size[1]

        for value, text in across.items():
            foot = self.at(value, ys.min())
            drawing.line([foot, foot + 1j * size[1]], "faint")
            drawing.text(foot - 1.6j, text, -1j, size=7.5)
        for value, text in up.items():
            foot = self.at(xs.min(), value)
            drawing.line([foot, foot + size[0]], "faint")
            drawing.text(foot - 1.6, text, -1, size=7.5)
        start = self.at(xs.min(), np.clip(0, ys.min(), ys.max()))
        top = self._corner + 1j * (size[1] + 6)
        drawing.arrow(start, start + size[0] + 6, "thin")
        drawing.arrow(self._corner, top, "thin")
        drawing.text(start + size[0] + 2 + 1.4j, x_label, 1 + 1j)
        drawing.text(top + 2 - 1j, y_label, 1)

    def at(self, x: ArrayLike, y: ArrayLike) -> Any:
        """The place on the paper of one point, or of arrays of them."""
        across = (np.asarray(x) - self._low.real) / self.x_scale
        return self._corner + across + 1j * (np.asarray(y) - self._low.imag) / self.y_scale

    def plot(self, x: ArrayLike, y: ArrayLike, style: Style = "thick", label: str | Text = "") -> None:
        curve = self.at(x, y)
        self.drawing.line(curve, style)
        if label:
            shares = np.array([0.55, 0.45, 0.63, 0.37, 0.7, 0.3, 0.8, 0.2]) * (len(curve) - 1)
            self.drawing.label(list(np.interp(shares, np.arange(len(curve)), curve)), label, 1j)

    def dots(self, x: ArrayLike, y: ArrayLike) -> None:
        for each in self.at(x, y):
            self.drawing.circle(each, 0.65, "thin", "white")
