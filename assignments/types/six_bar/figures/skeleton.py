"""Each link's symbol, drawn once in the link's own axes and then put wherever the link is."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from assignments.drawing.paper import Drawing
from assignments.drawing.shapes import Shape, unit
from assignments.types.six_bar.figures.common import merged, point_symbol
from mechanisms.linkage import PRP, RPP, RPR, RRP, RRR, Guide, Linkage, Motion
from mechanisms.linkage.groups import FRAME, guides, outer_pins
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import cross, dot

BLOCK_LENGTH, BLOCK_WIDTH = 9.0, 5.0
# From the bottom up: a block hides the slot that it slides on, and a rod lies over its block.
SLOTS, BLOCKS, BARS, CENTRES, PINS = range(5)

Segment = tuple[complex, complex]


@dataclass(frozen=True)
class Track:
    """The stretch of a frame's guide that a slider runs over, in mm of paper.

    A slotted slider has a stem instead of a block, and the stem runs in a `bearing` centred there.
    """

    start: complex
    end: complex
    block: int
    bearing: complex | None = None


class Skeleton:
    """`sweep` is the motion that slots and guides must be long enough for; `scale` is in m per mm of paper.

    Methods take the motion at one crank angle, in plain numbers.
    """

    def __init__(self, linkage: Linkage, sweep: Motion, scale: float) -> None:
        self.linkage, self.sweep, self.scale = linkage, sweep, scale
        self.blocks: set[int] = set()
        self.tracks: list[Track] = []
        self.slots: dict[int, list[Segment]] = defaultdict(list)
        # The links that each pin joins.
        self.pins: dict[str, set[int]] = defaultdict(set)
        self.pins[linkage.crank.pivot] |= {FRAME, CRANK}
        for group in linkage.groups:
            for pin, link in zip(outer_pins(group), group.links, strict=False):
                self.pins[pin] |= {link, linkage.holders[pin]}
            if isinstance(group, RRR | RRP | PRP):
                self.pins[group.joint] |= set(group.links)
            for guide, link in zip(reversed(guides(group)), reversed(group.links), strict=False):
                if isinstance(group, RPP) and guide.link == FRAME:
                    self._stem(link, guide)
                else:
                    self._slide(link, guide)
            if isinstance(group, RPR):
                self._slide(group.links[0], Guide(1j * group.offset, 0, group.links[1]))
            if isinstance(group, RPP):
                self._slide(group.links[0], Guide(0j, group.slot_angle, group.links[1]))
        self.arms = {link: self._arms(link) for link in linkage.links}
        self._layers: dict[tuple[int, int], Drawing] = defaultdict(lambda: Drawing("en"))
        for link in linkage.links:
            self._draw_link(link)

    def local(self, link: int, position: np.ndarray) -> np.ndarray:
        pose = self.sweep.links[link].pose
        return (position - pose.origin) / pose.axis / self.scale

    def points_of(self, link: int) -> dict[str, complex]:
        """The link's named points in its own axes."""
        names = [
            x for x, holder in self.linkage.holders.items() if holder == link or link in self.pins.get(x, ())
        ]
        return {name: complex(self.local(link, self.sweep.points[name].position)[0]) for name in names}

    def _stem(self, slider: int, guide: Guide) -> None:
        origins = self.sweep.links[slider].pose.origin / self.scale
        first, last = (origins[pick(dot(guide.unit, origins))] for pick in (np.argmin, np.argmax))
        self.slots[slider].append((0j, abs(last - first) + 22))
        self.tracks.append(
            Track(first - 5 * guide.unit, last + 26 * guide.unit, slider, last + 14 * guide.unit)
        )

    def _slide(self, block: int, guide: Guide) -> None:
        self.blocks.add(block)
        through = guide.through / self.scale
        travel = dot(guide.unit, self.local(guide.link, self.sweep.links[block].pose.origin) - through)
        low, high = travel.min() - BLOCK_LENGTH / 2 - 3, travel.max() + BLOCK_LENGTH / 2 + 3
        if guide.link == FRAME:
            self.tracks.append(Track(through + low * guide.unit, through + high * guide.unit, block))
        else:
            # The slot runs on to the point nearest to its link's origin, where an arm can hold it.
            foot = dot(guide.unit, -through)
            ends = (through + reach * guide.unit for reach in (min(low, foot), max(high, foot)))
            self.slots[guide.link].append((next(ends), next(ends)))

    def _arms(self, link: int) -> list[Segment]:
        """The link's heavy lines: its slots, and a ray from its origin to each farthest point."""
        tips = [at for name, at in self.points_of(link).items() if not name.startswith("S")]
        tips += [a + unit(b - a) * dot(unit(b - a), -a) for a, b in self.slots[link]]
        arms = list(self.slots[link])
        for tip in sorted(tips, key=abs, reverse=True):
            if abs(tip) > 0.3 and not any(distance(tip, x) + distance(0, x) < 0.1 for x in arms):
                arms.append((0j, tip))
        return arms

    def _lies_under(self, block: int) -> bool:
        """Of two blocks on one pin the lower is drawn longer, so that both can be seen."""
        return any(isinstance(group, PRP) and group.links[0] == block for group in self.linkage.groups)

    def _draw_link(self, link: int) -> None:
        body = self._layers[SLOTS if self.slots[link] else BARS, link]
        marks, pins = self._layers[CENTRES, link], self._layers[PINS, link]
        rays = [
            unit(end) for arm in self.arms[link] for end in arm if abs(end) > 4 and distance(0, arm) < 0.1
        ]
        for arm in self.arms[link]:
            body.line(arm, "thick")
        # A filled corner says that two arms are one rigid link.
        joined: set[complex] = set()
        for first, second in combinations(rays, 2):
            straight_on = any(abs(x + y) < 0.01 for x in (first, second) for y in joined)
            if abs(cross(first, second)) > 0.05 and not straight_on:
                joined |= {first, second}
                fan = (3.2 * unit(first + share * (second - first)) for share in np.linspace(0, 1, 9))
                body.polygon([0, *fan], "thin", "black")
        if link in self.blocks:
            self._layers[BLOCKS, link].box(0, BLOCK_LENGTH + 5 * self._lies_under(link), BLOCK_WIDTH)
            for ray in rays:
                self._layers[BLOCKS, link].line([0, 4 * ray], "thick")
                body.polygon([ray * 5.2, ray * (2.4 + 1.8j), ray * (2.4 - 1.8j)], "thin", "black")
        for name, at in self.points_of(link).items():
            if name in self.pins:
                pins.pin(at)
                onward = [
                    unit(x - at)
                    for arm in self.arms[link]
                    for x in arm
                    if distance(at, arm) < 0.1 < abs(x - at) - 3
                ]
                if onward and any(abs(way + onward[0]) < 0.01 for way in onward):
                    # A bow over a pin says that the link does not bend there.
                    body.arc(at, 2.1, np.angle(onward[0]), np.angle(onward[0]) + np.pi, "medium")
            elif name.startswith("S"):
                if all(distance(at, arm) > 0.1 for arm in self.arms[link]) and abs(at) > 0.3:
                    body.line([0, at], "medium")
                if name in self.centres:
                    marks.mass_centre(at)
            else:
                pins.dot(at, 0.7)

    @property
    def centres(self) -> list[str]:
        """The centres of mass that matter: those of links with a mass, or asked about in the kinematics."""
        return [
            body.centre for body in self.linkage.bodies if body.mass or body.link not in {CRANK, *self.blocks}
        ]

    def layers(
        self, links: Collection[int] | None = None, centres: bool = True
    ) -> Iterator[tuple[int, list[Shape]]]:
        """Each link's shapes in its own axes, from the bottom up."""
        for (layer, link), drawing in sorted(self._layers.items()):
            if drawing.shapes and (links is None or link in links) and (centres or layer != CENTRES):
                yield link, drawing.shapes

    def pose(self, motion: Motion, link: int) -> tuple[complex, complex]:
        pose = motion.links[link].pose
        return pose.origin / self.scale, pose.axis

    def at(self, motion: Motion, name: str) -> complex:
        return complex(motion.points[name].position / self.scale)

    def bars(self, motion: Motion, link: int) -> list[Segment]:
        origin, axis = self.pose(motion, link)
        return [(origin + axis * start, origin + axis * end) for start, end in self.arms[link]]

    def draw(
        self, drawing: Drawing, motion: Motion, links: Collection[int] | None = None, centres: bool = True
    ) -> None:
        for link, shapes in self.layers(links, centres):
            drawing.shapes += [shape.moved(*self.pose(motion, link)) for shape in shapes]

    def name_points(
        self, drawing: Drawing, motion: Motion, links: Collection[int], centres: bool = True
    ) -> list[int]:
        """Letters the points of these links. Gives the link that each new label moves with."""
        names = {name: link for link in sorted(links) for name in self.points_of(link)}
        shown = sorted(x for x in names if not x.startswith("S"))
        shown += [x for x in self.centres if x in names and centres]
        labels = merged({name: self.at(motion, name) for name in shown}, 1e-6)
        for joined, at in labels.items():
            drawing.label(at, ", ".join(map(self._symbol, joined.split(", "))))
        return [self.linkage.holders[joined.split(", ")[0]] for joined in labels]

    def _symbol(self, name: str) -> str:
        is_centre = name.startswith("S")
        return point_symbol(f"S{self.linkage.number_of(self.linkage.holders[name])}" if is_centre else name)

    def number_links(self, drawing: Drawing, motion: Motion, links: Collection[int]) -> list[int]:
        for link in links:
            origin, axis = self.pose(motion, link)
            if link in self.blocks or not self.arms[link]:
                spots = [
                    complex(x * (3.3 + 2.5 * self._lies_under(link)), y * 1.3)
                    for x in (1, -1)
                    for y in (1, -1)
                ]
            else:
                covers = [self.pose(motion, block)[0] for block in self.blocks]
                spots = self._free_spots(link)
                spots = [x for x in spots if all(abs(origin + axis * x - c) > 5.2 for c in covers)] or spots
            drawing.label(
                [origin + axis * spot for spot in spots],
                str(self.linkage.number_of(link)),
                leader=True,
                size=10,
            )
        return list(links)

    def _free_spots(self, link: int) -> list[complex]:
        """Places on the link's longest arm, between its named points."""
        start, end = max(self.arms[link], key=lambda arm: abs(arm[1] - arm[0]))
        shares = {0.0, 1.0} | {
            float(np.clip(((at - start) / (end - start)).real, 0, 1)) for at in self.points_of(link).values()
        }
        gaps = sorted(pairwise(sorted(shares)), key=lambda gap: gap[0] - gap[1])[:2]
        wide = [(a, b) for a, b in gaps if b - a > 0.4 * (gaps[0][1] - gaps[0][0])]
        return [start + (end - start) * (a + (b - a) * share) for share in (0.5, 0.35, 0.65) for a, b in wide]


def distance(point: complex, segment: Segment) -> float:
    start, end = segment
    share = min(1, max(0, ((point - start) / (end - start)).real)) if end != start else 0
    return abs(start + share * (end - start) - point)
