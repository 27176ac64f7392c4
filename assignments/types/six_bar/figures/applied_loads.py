"""Arrows for the loads that no working stroke's arrow stands for: at a point, on a coupler, or constant."""

import cmath
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from assignments.drawing.paper import Drawing
from assignments.drawing.shapes import Shape, unit
from assignments.text import Text
from assignments.types.six_bar.figures.load_marks import has_arrow
from assignments.types.six_bar.figures.skeleton import Skeleton
from assignments.types.six_bar.scheme.duties import load_symbol
from mechanisms.linkage import Motion

_ARROW, _RADIUS, _CLEAR_OF_THE_PIN = 14, 6, 1.2


@dataclass(frozen=True)
class AppliedLoad:
    """It travels with the place `at`, in its link's own axes, but does not turn with the link.

    `shapes` and the `spots` that its symbol may stand by are measured from that place.
    """

    link: int
    at: complex
    symbol: Text
    shapes: list[Shape]
    spots: list[complex]

    def place(self, skeleton: Skeleton, motion: Motion) -> complex:
        origin, axis = skeleton.pose(motion, self.link)
        return origin + axis * self.at

    def draw(self, drawing: Drawing, skeleton: Skeleton, motion: Motion) -> None:
        place = self.place(skeleton, motion)
        drawing.shapes += [shape.moved(place, 1) for shape in self.shapes]
        drawing.label([place + spot for spot in self.spots], self.symbol, unit(self.spots[0]))


def applied_loads(skeleton: Skeleton) -> Iterator[AppliedLoad]:
    """A load with a diagram points the way in which it is positive, and a constant one the way it acts."""
    linkage = skeleton.linkage
    for output in linkage.outputs:
        if output.point:
            yield _force(skeleton, output.link, output.point, -linkage.direction_of(output), output.name)
        elif output.turning and not has_arrow(linkage, output):
            yield _moment(skeleton, output.link, -output.turning, output.name)
    for load in linkage.steady_loads:
        if load.point and load.force:
            yield _force(skeleton, load.link, load.point, unit(load.force), load.name)
        if load.couple:
            yield _moment(skeleton, load.link, np.sign(load.couple), load.name)


def _force(skeleton: Skeleton, link: int, point: str, way: complex, name: str) -> AppliedLoad:
    at = complex(skeleton.local(link, skeleton.sweep.points[point].position)[0])
    mark = Drawing("en")
    mark.arrow(_CLEAR_OF_THE_PIN * way, _ARROW * way)
    return AppliedLoad(link, at, load_symbol(name), mark.shapes, [_ARROW * way, 0.7 * _ARROW * way])


def _moment(skeleton: Skeleton, link: int, sense: float, name: str) -> AppliedLoad:
    """Off the middle of the link's longest arm, where its centre of mass is usually marked."""
    start, end = max(skeleton.arms[link], key=lambda arm: abs(arm[1] - arm[0]), default=(0j, 0j))
    top, half = cmath.pi / 2, sense * 0.6 * cmath.pi
    mark = Drawing("en")
    mark.arc(0, _RADIUS, top - half, top + half, "medium", heads=1)
    spots = [cmath.rect(_RADIUS, top + share * half) for share in (0, 0.5, -0.5, 0.9, -0.9)]
    return AppliedLoad(link, start + 0.7 * (end - start), load_symbol(name), mark.shapes, spots)
