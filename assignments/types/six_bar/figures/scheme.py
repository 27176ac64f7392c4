"""The kinematic scheme, in the symbols of a textbook."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from assignments.drawing.paper import Drawing, round_scale
from assignments.drawing.shapes import Style, unit
from assignments.types.six_bar.figures.applied_loads import applied_loads
from assignments.types.six_bar.figures.common import placed_symbol, scale_note
from assignments.types.six_bar.figures.frame import (
    Dimension,
    draw_dimensions,
    draw_frame,
    draw_inclines,
    swept_points,
    wall_crossings,
)
from assignments.types.six_bar.figures.load_marks import draw_working_strokes
from assignments.types.six_bar.figures.skeleton import BLOCK_LENGTH, BLOCK_WIDTH, Skeleton, distance
from mechanisms.linkage import Cycle, Linkage, Motion
from mechanisms.linkage.groups import FRAME
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import cross


@dataclass(frozen=True)
class Angle:
    """An angle (radians) from a link's axis, marked at the link's origin."""

    link: int
    angle: float
    text: str


def fitted_skeleton(linkage: Linkage, sweep: Motion, width: float, height: float) -> Skeleton:
    """At the largest round scale at which all its motion fits in the box."""
    reach = np.concatenate([sweep.points[name].position for name in linkage.holders])
    scale = round_scale(max(np.ptp(reach.real) / width, np.ptp(reach.imag) / height), fine=True)
    while True:
        skeleton = Skeleton(linkage, sweep, scale)
        swept = swept_points(skeleton)
        if np.ptp(swept.real) <= width and np.ptp(swept.imag) <= height:
            return skeleton
        scale = round_scale(scale * 1.01, fine=True)


def first_groups(linkage: Linkage, count: int) -> Linkage:
    links = linkage.links[: 1 + 2 * count]
    return replace(
        linkage,
        groups=linkage.groups[:count],
        points=tuple(point for point in linkage.points if point.link in links),
        bodies=tuple(body for body in linkage.bodies if body.link in links),
        output=None,
        further_outputs=(),
        steady_loads=(),
    )


def sweep_of(cycle: Cycle, lead: float = 0.0) -> Motion:
    """One turn, which begins `lead` after the cycle does."""
    return cycle.state(lead + np.linspace(0, math.tau, 73)).motion


def clearest(skeleton: Skeleton, motions: Sequence[Motion]) -> int:
    """The position at which points stand farthest from the links that they are not on, and from position 0."""
    linkage = skeleton.linkage
    own = {link: skeleton.points_of(link) for link in linkage.links}
    moving = [name for name in skeleton.pins if name not in linkage.pivots]

    starts = [skeleton.at(motions[0], name) for name in moving]

    def crowding(motion: Motion) -> float:
        at = {name: skeleton.at(motion, name) for name in linkage.holders}
        gaps = [abs(at[a] - at[b]) for a, b in combinations(at, 2)]
        gaps += [0.7 * abs(at[name] - start) for name, start in zip(moving, starts, strict=True)]
        for link in linkage.links:
            gaps += [
                distance(at[x], bar) for bar in skeleton.bars(motion, link) for x in at if x not in own[link]
            ]
            gaps += [3 + distance(x, bar) for bar in skeleton.bars(motion, link) for x in starts]
        walls = sum(min(wall_crossings(skeleton, track, motion).values()) for track in skeleton.tracks)
        # A crank that points down runs through its own stand.
        down = motion.links[CRANK].pose.axis.imag < -0.6
        bars = [unit(b - a) for link in linkage.links for a, b in skeleton.bars(motion, link)[:1]]
        # Links in line with each other read as one, and level or upright ones hide dimensions' lines.
        slants = [abs(cross(a, b)) for a, b in combinations(bars, 2)] + [2 * abs((x * x).imag) for x in bars]
        in_line = sum(max(0, 1 - slant / 0.35) for slant in slants)
        return sum(1 / (1 + gap / 3) ** 2 for gap in gaps) + 0.17 * walls + 1.2 * down + 0.2 * in_line

    return min(range(len(motions)), key=lambda index: crowding(motions[index]))


def draw_outline(
    drawing: Drawing, skeleton: Skeleton, motion: Motion, style: Style, links: Sequence[int]
) -> None:
    bars = [bar for link in links for bar in skeleton.bars(motion, link)]
    for bar in bars:
        # Two dashed lines on top of each other would look solid.
        if not any(x is not bar and distance(bar[0], x) + distance(bar[1], x) < 0.1 for x in bars):
            drawing.line(bar, style)


def draw_rotation(drawing: Drawing, skeleton: Skeleton, motion: Motion, gap: float) -> None:
    """An arrow outside the crank's circle, where there is most room."""
    crank = skeleton.linkage.crank
    centre, radius = skeleton.at(motion, crank.pivot), crank.length / skeleton.scale + gap
    half = math.copysign(min(0.5, 7.5 / radius), crank.omega)
    drawn = np.concatenate(
        [
            np.linspace(x.outline()[:-1], x.outline()[1:], 30).ravel()
            for x in drawing.shapes
            if x.style != "faint"
        ]
    )
    bars = [np.linspace(*bar, 40) for link in skeleton.linkage.links for bar in skeleton.bars(motion, link)]
    drawn = np.concatenate([drawn, *bars])
    drawn = drawn[(abs(drawn - centre) > radius - gap + 1.5) & (abs(drawn - centre) < radius + 14)]

    def room(angle: float) -> float:
        arc = centre + (radius + 2) * np.exp(1j * (angle + half * np.linspace(-1, 1, 5)))
        return float(np.abs(drawn[:, None] - arc).min(initial=9)) + math.sin(angle) - 0.3 * math.cos(angle)

    middle = max(np.radians(np.arange(0, 360, 15)), key=room)
    drawing.arc(centre, radius, middle - half, middle + half, "medium", heads=1)
    drawing.label(
        centre + cmath.rect(radius, middle),
        f"ω_{{{skeleton.linkage.number_of(CRANK)}}}",
        cmath.rect(1, middle),
    )


class KinematicScheme:
    """`motions` are a turn's positions, numbered from `first`. With none, the start of the sweep is shown."""

    def __init__(
        self,
        linkage: Linkage,
        sweep: Motion,
        motions: Sequence[Motion],
        dimensions: Sequence[Dimension],
        angles: Sequence[Angle],
        height: float = 122,
        first: int = 0,
        states_scale: bool = True,
    ) -> None:
        # The page's width, less what the dimensions at the side and the outermost labels need.
        width = 162 - 8 * sum(dimension.along != 1 for dimension in dimensions)
        self.skeleton = fitted_skeleton(linkage, sweep, width, height)
        self.dimensions, self.angles, self.motions = dimensions, angles, motions
        self.first, self.states_scale = first, states_scale
        self.loads = list(applied_loads(self.skeleton)) if motions else []
        self.position = clearest(self.skeleton, motions) if motions else 0
        self.shown = motions[self.position] if motions else sweep.at(0)

    def draw_fixed(self, drawing: Drawing) -> None:
        """All that stays still while the mechanism moves."""
        skeleton, crank = self.skeleton, self.skeleton.linkage.crank
        drawing.circle(skeleton.at(self.shown, crank.pivot), crank.length / skeleton.scale, "faint")
        draw_frame(drawing, skeleton, self.shown)
        if self.motions:
            start = self.motions[0]
            draw_outline(drawing, skeleton, start, "dashed", skeleton.linkage.links)
            for block in sorted(skeleton.blocks):
                origin, axis = skeleton.pose(start, block)
                drawing.box(origin, BLOCK_LENGTH, BLOCK_WIDTH, axis, "dashed", None)
            for motion in self.motions[1:]:
                drawing.dot(skeleton.at(motion, crank.pin), 0.35)
            for name in sorted({crank.pin, *skeleton.pins} - set(skeleton.linkage.pivots)):
                drawing.circle(skeleton.at(start, name), 0.75, "thin", "white")
                drawing.label(skeleton.at(start, name), placed_symbol(name, self.first), size=8)
            draw_working_strokes(drawing, skeleton, self.shown)
        draw_inclines(drawing, skeleton)
        draw_dimensions(drawing, skeleton, self.shown, self.dimensions)
        draw_rotation(drawing, skeleton, self.shown, 3.5)

    def marks(self) -> list[tuple[int, Drawing]]:
        """The marked angles, each in its link's own axes."""
        found = []
        for angle in self.angles:
            mark = Drawing("en")
            mark.arc(0, 10, 0, angle.angle, heads=2)
            mark.line([0, 12], "thin")
            mark.line([0, cmath.rect(12, angle.angle)], "thin")
            found.append((angle.link, mark))
        return found

    def draw_moving(self, drawing: Drawing, motion: Motion) -> list[int]:
        """Gives the link that each new label moves with."""
        skeleton, links = self.skeleton, self.skeleton.linkage.links
        for link, mark in self.marks():
            drawing.shapes += [shape.moved(*skeleton.pose(motion, link)) for shape in mark.shapes]
        skeleton.draw(drawing, motion)
        carriers = skeleton.name_points(drawing, motion, (FRAME, *links))
        for angle in self.angles:
            origin, axis = skeleton.pose(motion, angle.link)
            spots = [origin + axis * cmath.rect(10, angle.angle * share) for share in (0.5, 0.3, 0.7)]
            drawing.label(spots, angle.text, unit(spots[0] - origin), size=8)
        for load in self.loads:
            load.draw(drawing, skeleton, motion)
        carriers += [angle.link for angle in self.angles] + [load.link for load in self.loads]
        return carriers + skeleton.number_links(drawing, motion, links)

    def draw(self, drawing: Drawing) -> None:
        self.draw_fixed(drawing)
        self.draw_moving(drawing, self.shown)
        if self.states_scale:
            drawing.note(scale_note("l", self.skeleton.scale, "m", drawing.language))
