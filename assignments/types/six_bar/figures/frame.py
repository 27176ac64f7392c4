"""The fixed link: hatched pivots and guides, and the dimensions that place them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from assignments.drawing.paper import Drawing
from assignments.drawing.shapes import Points, bounds, unit
from assignments.types.six_bar.figures.skeleton import BLOCK_WIDTH, Skeleton, Track
from mechanisms.linkage import Motion
from mechanisms.linkage.groups import FRAME, guides
from mechanisms.linkage.vectors import cross, dot


@dataclass(frozen=True)
class Dimension:
    """From the origin to `point` (in metres), measured `along` 1 or 1j. A guide is met at its nearest end."""

    point: complex
    along: complex
    text: str
    to_guide: bool = False


def swept_points(skeleton: Skeleton) -> Points:
    """Everywhere that the ends of the links and guides go, on the paper."""
    ends = [np.array([track.start, track.end]) for track in skeleton.tracks]
    for link, arms in skeleton.arms.items():
        origin, axis = skeleton.pose(skeleton.sweep, link)
        ends += list(origin + np.outer([0j, *(end for arm in arms for end in arm)], axis))
    return np.concatenate([*ends, np.array(list(skeleton.linkage.pivots.values())) / skeleton.scale])


def wall_crossings(skeleton: Skeleton, track: Track, motion: Motion) -> dict[complex, float]:
    """For each side of a guide: on average, how many links would run through a wall there."""
    length, along = abs(track.end - track.start), unit(track.end - track.start)
    links = [link for link in skeleton.linkage.links if link != track.block]
    bars = [np.linspace(*bar, 80) for link in links for bar in skeleton.bars(motion, link)]
    found = {}
    for side in (1j * along, -1j * along):
        found[side] = 0.0
        for bar in bars:
            forward, across = dot(along, bar - track.start), dot(side, bar - track.start)
            inside = (forward > 0) & (forward < length) & (across > 2) & (across < 5.5)
            found[side] += float(inside.any(axis=0).mean())
    return found


def wall_side(skeleton: Skeleton, track: Track, motion: Motion) -> complex:
    """From a guide's axis towards its hatched wall: below or to the right, unless links are in the way."""
    now, ever = (wall_crossings(skeleton, track, x) for x in (motion, skeleton.sweep))
    return min(now, key=lambda side: 2 * now[side] + ever[side] - 0.05 * dot(side, 0.5 - 1j))


def _stand_side(skeleton: Skeleton, name: str, motion: Motion) -> complex:
    """Below the pivot if the links leave room there, otherwise the freest side."""

    def crowding(side: complex, at: Motion) -> float:
        rays = [
            at.links[link].pose.axis * unit(end - own)
            for link in skeleton.pins.get(name, set()) - {FRAME}
            for own in [skeleton.points_of(link)[name]]
            for arm in skeleton.arms[link]
            for end in arm
            if abs(end - own) > 3
        ]
        return sum(float(np.mean(np.clip((dot(side, ray) - 0.3) / 0.5, 0, 1))) for ray in rays)

    def cost(side: complex) -> float:
        others = [
            skeleton.at(motion, x) - skeleton.at(motion, name) for x in skeleton.linkage.pivots if x != name
        ]
        in_the_way = sum(abs(other - 5 * side) < 7 and dot(side, other) > -1 for other in others)
        not_below = 0.0 if side == -1j else 0.45
        return crowding(side, motion) + crowding(side, skeleton.sweep) + not_below + 2 * in_the_way

    return min((-1j, 1j, -1, 1), key=cost)


def draw_frame(
    drawing: Drawing, skeleton: Skeleton, motion: Motion, links: Collection[int] | None = None
) -> None:
    """With `links`, only the parts of the frame that hold them."""
    for track in skeleton.tracks:
        if links is None or track.block in links:
            side = wall_side(skeleton, track, motion)
            if track.bearing is None:
                ends = [end + side * (BLOCK_WIDTH / 2 + 0.45) for end in (track.start, track.end)]
                drawing.ground(*(ends if cross(track.end - track.start, side) < 0 else reversed(ends)))
            else:
                for way in (side, -side):
                    drawing.ground(track.bearing + way * (1 - 5j), track.bearing + way * (1 + 5j))
            drawing.line([track.start, track.end], "axis")
    for name in skeleton.linkage.pivots:
        if links is None or skeleton.pins.get(name, set()) & set(links):
            drawing.pivot(skeleton.at(motion, name), _stand_side(skeleton, name, motion))


def draw_inclines(drawing: Drawing, skeleton: Skeleton) -> None:
    """For each slanting guide of the frame: the point that it is given by, and its angle."""
    for group in skeleton.linkage.groups:
        for guide, block in zip(reversed(guides(group)), reversed(group.links), strict=False):
            if guide.link == FRAME and abs(np.sin(2 * guide.angle)) > 1e-9:
                track = next(track for track in skeleton.tracks if track.block == block)
                through, angle = guide.through / skeleton.scale, guide.angle % np.pi
                drawing.line(
                    [through, min(track.start, track.end, key=lambda end: abs(end - through))], "axis"
                )
                drawing.line([through + 13, through, through + 13 * np.exp(1j * angle)], "thin")
                drawing.arc(through, 11, 0, angle)
                drawing.dot(through, 0.45)
                middle = np.exp(0.5j * angle)
                drawing.label(through + 11 * middle, f"{drawing.number(np.degrees(angle))}°", middle, size=8)


def _hidden_length(skeleton: Skeleton, motion: Motion, start: complex, way: complex) -> float:
    """The longest stretch, in mm, for which a ray would run along a link."""
    bars = (bar for link in skeleton.linkage.links for bar in skeleton.bars(motion, link))
    near = ((np.linspace(*bar, 40) - start) / way for bar in bars)
    return max(float(np.ptp(x.real) * np.mean((x.real > 0) & (abs(x.imag) < 2.5))) for x in near)


def draw_dimensions(
    drawing: Drawing, skeleton: Skeleton, motion: Motion, dimensions: Sequence[Dimension]
) -> None:
    """Outside all that is drawn so far, on the nearer side, with the shorter ones inside."""
    low, high = bounds(np.append(swept_points(skeleton), drawing.extent()))
    taken: dict[complex, list[list[float]]] = {}
    for dimension in sorted(dimensions, key=lambda x: abs(dot(x.along, x.point))):
        along, target = dimension.along, dimension.point / skeleton.scale
        ends = [target]
        if dimension.to_guide:
            ends = [
                x for t in skeleton.tracks for x in (t.start, t.end) if abs(dot(along, x - target)) < 0.1
            ] or ends
        options = []
        for side in (-1j, 1j) if along == 1 else (-1, 1):
            edge = max(dot(side, low), dot(side, high))
            end = max(ends, key=lambda x: dot(side, x))
            options.append((2 * edge - dot(side, end), side, edge, end))
        _, side, edge, end = min(options, key=lambda option: option[0])
        if not dimension.to_guide and _hidden_length(skeleton, motion, end, side) > 30:
            # A long link would hide the extension line, so the dimension stands beside the pivot itself.
            drawing.dimension(0, end, dimension.text, dot(1j * along, end + 9 * side), along)
            continue
        # Dimensions on either side of the origin can share a line.
        span, rows = dot(along, target), taken.setdefault(side, [])
        row = next((i for i, spans in enumerate(rows) if all(span * other < 0 for other in spans)), len(rows))
        if row == len(rows):
            rows.append([])
        rows[row].append(span)
        step = 7.5 if along == 1 else 9
        drawing.dimension(0, end, dimension.text, (edge + 5 + step * row) * dot(side, 1j * along), along)
