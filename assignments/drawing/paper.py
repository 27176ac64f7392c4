"""A sheet of paper to draw on. It grows to fit what is drawn, so nothing is ever clipped."""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from assignments.drawing.lettering import letter
from assignments.drawing.placement import Label, collisions, place
from assignments.drawing.shapes import Fill, Point, Shape, Style, bounds, hatching, point, points, unit
from assignments.text import Text
from assignments.typesetting.notation import format_number

# The largest figure that a PDF prints at its true size, in mm.
MAX_WIDTH = 178.0
MAX_HEIGHT = 235.0

_MARGIN = 1 + 1j
_ALONG = (0.5, 0.42, 0.58, 0.33, 0.67, 0.24, 0.76, 0.15, 0.85)


def round_scale(least: float, *, fine: bool = False) -> float:
    """The smallest convenient scale factor (units per mm of paper) that is at least `least`.

    `fine` allows less round ones, for a figure that needs all the room it can get.

    >>> round_scale(0.0037)
    0.004
    """
    if not 0 < least < math.inf:
        return 1.0
    decade = 10.0 ** math.floor(math.log10(least))
    steps = sorted((1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10) + (1.75, 2.25, 3.5, 4.5, 7) * fine)
    return float(f"{next(step for step in steps if step * decade >= least * (1 - 1e-9)) * decade:.3g}")


@dataclass(frozen=True)
class Layout:
    """A drawing with its labels placed. `corner` is its lower left one."""

    shapes: Sequence[Shape]
    labels: Sequence[Label]
    corner: complex
    size: complex

    def faults(self) -> list[str]:
        """Overlapping labels, and a size that the page cannot hold."""
        too_large = self.size.real > MAX_WIDTH or self.size.imag > MAX_HEIGHT
        size = [f"{self.size.real:.0f} × {self.size.imag:.0f} mm does not fit the page"] if too_large else []
        return size + collisions(self.labels, self.shapes)


class Drawing:
    """Coordinates are mm of paper, as `(x, y)` or complex numbers. Later shapes cover earlier ones."""

    def __init__(self, language: str) -> None:
        self.language = language
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []
        self._placed = (0, 0)

    def number(self, value: float, digits: int = 4) -> str:
        return format_number(value, self.language, digits)

    def line(self, through: Sequence[Point] | NDArray[Any], style: Style = "medium") -> None:
        self.shapes.append(Shape(points(through), style))

    def polygon(
        self, corners: Sequence[Point] | NDArray[Any], style: Style = "medium", fill: Fill | None = None
    ) -> None:
        if fill in ("hatch", "backhatch"):
            paper = Shape(points(corners), "none", "white", closed=True)
            self.shapes.append(paper)
            for stroke in hatching(paper.outline(), unit(1 + 1j if fill == "hatch" else 1 - 1j)):
                self.line(stroke, "thin")
            fill = None
        self.shapes.append(Shape(points(corners), style, fill, closed=True))

    def box(
        self,
        centre: Point,
        length: float,
        width: float,
        along: Point = 1,
        style: Style = "medium",
        fill: Fill | None = "white",
    ) -> None:
        corners = np.array([1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j])
        corners = (corners.real * length + 1j * corners.imag * width) / 2
        self.polygon(point(centre) + corners * unit(point(along)), style, fill)

    def circle(self, centre: Point, radius: float, style: Style = "medium", fill: Fill | None = None) -> None:
        shape = Shape(points([centre]), style, fill, radius=radius)
        if fill in ("hatch", "backhatch"):
            self.polygon(shape.outline(), style, fill)
        else:
            self.shapes.append(shape)

    def arc(
        self, centre: Point, radius: float, start: float, end: float, style: Style = "thin", heads: int = 0
    ) -> None:
        """Angles in radians. One head goes at `end`, a second at `start`."""
        steps = int(min(200, 8 + abs(end - start) * max(radius, 8)))
        self.line(point(centre) + radius * np.exp(1j * np.linspace(start, end, steps)), style)
        back = math.copysign(min(2.4 / radius, abs(end - start) / 2), end - start)
        for tip, tail in ((end, end - back), (start, start + back))[:heads]:
            self._head(point(centre) + cmath.rect(radius, tail), point(centre) + cmath.rect(radius, tip), 2.4)

    def _head(self, tail: complex, tip: complex, length: float) -> None:
        back = unit(tail - tip) * length
        self.polygon([tip, tip + back * (1 + 0.19j), tip + back * (1 - 0.19j)], "none", "black")

    def arrow(self, start: Point, end: Point, style: Style = "medium") -> None:
        tail, tip = point(start), point(end)
        head = min({"thick": 3.6, "medium": 3.0}.get(style, 2.4), 0.7 * abs(tip - tail))
        if head > 0.2:
            self.line([tail, tip - unit(tip - tail) * head * 0.8], style)
            self._head(tail, tip, head)

    def dot(self, at: Point, radius: float = 0.55) -> None:
        self.circle(at, radius, "none", "black")

    def pin(self, at: Point, radius: float = 1.1) -> None:
        self.circle(at, radius, "medium", "white")

    def ground(self, start: Point, end: Point) -> None:
        """A fixed surface, hatched on the right of the way from `start` to `end`."""
        first, last = point(start), point(end)
        along = unit(last - first)
        for distance in np.arange(1.4, abs(last - first) + 0.01, 1.3):
            self.line([first + along * distance, first + along * (distance - 1.4 - 1.7j)], "thin")
        self.line([first, last])

    def pivot(self, at: Point, towards: Point = -1j) -> None:
        """A pin on a hatched stand, which lies `towards` that side of it."""
        centre, down = point(at), unit(point(towards))
        self.polygon([centre, centre + down * (5 - 2.6j), centre + down * (5 + 2.6j)], fill="white")
        self.ground(centre + down * (5 - 4.2j), centre + down * (5 + 4.2j))
        self.pin(centre)

    def mass_centre(self, at: Point, radius: float = 1.1) -> None:
        centre = point(at)
        self.circle(centre, radius, "medium", "white")
        quarter = np.append(radius * np.exp(0.5j * np.pi * np.linspace(0, 1, 6)), 0)
        for side in (1, -1):
            self.polygon(centre + side * quarter, "none", "black")

    def dimension(
        self, start: Point, end: Point, text: str | Text, offset: float = 8, along: Point = 0
    ) -> None:
        """The dimension line lies `offset` to the left of `start`, looking along it (negative: right).

        With `along`, the distance is measured in that direction only.
        """
        first, last = point(start), point(end)
        direction = unit(point(along) or last - first)
        a = first + 1j * direction * offset
        b = a + direction * ((last - first) / direction).real
        for origin, foot in ((first, a), (last, b)):
            if abs(foot - origin) > 0.5:
                self.line([origin, foot + 1.5 * unit(foot - origin)], "thin")
        outwards = unit(b - a)
        # Arrowheads that do not fit between the extension lines stand outside them.
        overhang = 4.5 * outwards if abs(b - a) < 7 else 0
        self.line([a - overhang, b + overhang], "thin")
        self._head(a - overhang if overhang else b, a, 2.4)
        self._head(b + overhang if overhang else a, b, 2.4)
        italic = "=" not in (text if isinstance(text, str) else text.en)
        self.label_line(a, b, text, prefer=1j if abs(direction.real) > 0.5 else -1, italic=italic)

    def label(
        self,
        at: Point | list[complex],
        text: str | Text,
        prefer: Point = 0,
        *,
        size: float = 9,
        italic: bool = True,
        leader: bool = False,
        line: tuple[complex, complex] | None = None,
    ) -> None:
        """Names a point, or any one of a list of points. A crowded label moves away and gets a leader.

        With `line`, the points lie on that line, and the label keeps away from the others.
        """
        markup = text if isinstance(text, str) else text[self.language]
        anchors = points(at if isinstance(at, list) else [at])
        self.labels.append(
            Label(
                markup,
                letter(markup, size, italic),
                anchors,
                point(prefer),
                leader,
                points(line) if line else None,
            )
        )

    def label_line(
        self, start: Point, end: Point, text: str | Text, prefer: Point = 0, **options: Any
    ) -> None:
        first, last = point(start), point(end)
        self.label(
            [first + share * (last - first) for share in _ALONG], text, prefer, line=(first, last), **options
        )

    def text(
        self, at: Point, text: str | Text, side: Point = 0, *, size: float = 8.5, italic: bool = False
    ) -> None:
        """Text that stays put, on that `side` of the point: 1 right, -1 left, 1j above, 0 centred."""
        markup = text if isinstance(text, str) else text[self.language]
        lettering, way = letter(markup, size, italic), point(side)
        centre = point(at) + complex(way.real * lettering.half.real, way.imag * lettering.half.imag)
        self.labels.append(Label(markup, lettering, points([]), centre=centre))

    def paste(self, other: "Drawing", at: Point, side: Point = 0) -> None:
        """Another drawing, labels and all, on that `side` of the point, as `text` is placed."""
        layout, way = other.layout(), point(side)
        shift = point(at) - layout.corner - layout.size / 2
        shift += complex(way.real * layout.size.real, way.imag * layout.size.imag) / 2
        self.shapes += [shape.moved(shift) for shape in layout.shapes]
        for label in layout.labels:
            self.labels.append(
                Label(label.text, label.lettering, points([]), centre=(label.centre or 0) + shift)
            )

    def respell(self, spelt: Callable[[str], str]) -> None:
        """Rewrites the labels where they stand."""
        for label in self.labels:
            if (text := spelt(label.text)) != label.text:
                label.text, label.lettering = text, letter(text, label.lettering.size, label.lettering.italic)

    def extent(self) -> tuple[complex, complex]:
        """The lower left and upper right corners of the shapes, and of the labels that have a place."""
        boxes = [x.centre + side * x.half for x in self.labels if x.centre is not None for side in (1, -1)]
        everything = np.concatenate([np.array(boxes, complex), *(shape.outline() for shape in self.shapes)])
        return bounds(everything) if len(everything) else (0j, 0j)

    def note(self, text: str | Text) -> None:
        """A line centred under everything so far, such as the scale."""
        self._place()
        low, high = self.extent()
        self.text(complex((low + high).real / 2, low.imag - 2.5), text, -1j)
        self._placed = len(self.shapes), len(self.labels)

    def _place(self) -> None:
        """It is the costly step, so it is done again only if something was added."""
        if self._placed != (len(self.shapes), len(self.labels)):
            place(self.labels, self.shapes)
            self._placed = len(self.shapes), len(self.labels)

    def layout(self) -> Layout:
        self._place()
        leaders = []
        for label in self.labels:
            if (line := label.leader_line()) is not None:
                # A leader stops at the rim of a pin.
                rims = (x.radius for x in self.shapes if x.radius < 1.5 and abs(x.points[0] - line[1]) < 0.01)
                line[1] += unit(line[0] - line[1]) * max(rims, default=0)
                leaders.append(Shape(line, "thin"))
        low, high = self.extent()
        return Layout([*self.shapes, *leaders], self.labels, low - _MARGIN, high - low + 2 * _MARGIN)
