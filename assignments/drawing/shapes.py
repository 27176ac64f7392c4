"""What a figure is made of. Points are complex numbers, in millimetres of paper, with y upwards."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

Point = complex | Sequence[float] | NDArray[Any]
Points = NDArray[np.complex128]
Style = Literal["thick", "medium", "thin", "dashed", "axis", "faint", "none"]
Fill = Literal["white", "grey", "black", "hatch", "backhatch"]

POINTS_PER_MM = 72 / 25.4


class Pen(NamedTuple):
    width: float
    dashes: tuple[float, ...] = ()
    colour: str = "#000000"


PENS: dict[Style, Pen] = {
    "thick": Pen(0.6),
    "medium": Pen(0.35),
    "thin": Pen(0.18),
    "dashed": Pen(0.25, (1.8, 1.1)),
    "axis": Pen(0.18, (5, 1, 0.5, 1)),
    "faint": Pen(0.13, colour="#808080"),
    "none": Pen(0),
}
PAINTS = {"white": "#ffffff", "grey": "#dddddd", "black": "#000000"}


@dataclass(frozen=True, eq=False)
class Shape:
    """A polyline, or with `radius` a circle about its only point."""

    points: Points
    style: Style
    fill: Fill | None = None
    closed: bool = False
    radius: float = 0.0

    def moved(self, origin: complex, axis: complex = 1) -> "Shape":
        """Turned so that its x axis lies along `axis`, then shifted to `origin`."""
        return replace(self, points=origin + axis * self.points)

    def outline(self) -> Points:
        if self.radius:
            steps = int(min(96, 8 + 4 * self.radius))
            return self.points[0] + self.radius * np.exp(2j * np.pi * np.arange(steps + 1) / steps)
        return np.append(self.points, self.points[0]) if self.closed else self.points


class Run(NamedTuple):
    """Characters of one font and size (in points), from (x, y) on their baseline."""

    x: float
    y: float
    text: str
    font: str
    size: float


@dataclass(frozen=True)
class Picture:
    """A finished figure: SVG for pages, and for PDFs its lines as PDF operators with its text apart."""

    width: float
    height: float
    svg: str
    pdf_paths: str
    pdf_text: Sequence[Run]


def point(given: Point) -> complex:
    return complex(given) if np.ndim(given) == 0 else complex(given[0], given[1])  # type: ignore[index,arg-type]


def points(given: Sequence[Point] | NDArray[Any]) -> Points:
    if isinstance(given, np.ndarray):
        return given.astype(complex) if given.ndim == 1 else given[:, 0] + 1j * given[:, 1]
    return np.array([point(each) for each in given], dtype=complex)


def unit(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-12 else 1


def bounds(of: Points) -> tuple[complex, complex]:
    """The lower left and upper right corners."""
    return complex(of.real.min(), of.imag.min()), complex(of.real.max(), of.imag.max())


def hatching(outline: Points, direction: complex, pitch: float = 1.6) -> list[Points]:
    """Parallel strokes inside a closed outline."""
    turned = outline / direction
    start, end = turned[:-1], turned[1:]
    strokes = []
    for level in np.arange(np.ceil(turned.imag.min() / pitch) * pitch + 1e-6, turned.imag.max(), pitch):
        crosses = (start.imag < level) != (end.imag < level)
        a, b = start[crosses], end[crosses]
        ends = np.sort(a.real + (b - a).real * (level - a.imag) / (b - a).imag)
        strokes += list((ends.reshape(-1, 2) + 1j * level) * direction)
    return strokes
