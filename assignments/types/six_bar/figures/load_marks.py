"""How a drawing of the linkage shows its strokes: arrows, cylinders, a slider's scale and a rocker's swing."""

import cmath

import numpy as np

from assignments.drawing.paper import Drawing
from assignments.drawing.shapes import unit
from assignments.text import Text
from assignments.types.six_bar.figures.common import merged
from assignments.types.six_bar.figures.frame import wall_side
from assignments.types.six_bar.figures.skeleton import BLOCK_WIDTH, Skeleton, Track
from assignments.types.six_bar.scheme.duties import Duty, is_piston
from assignments.types.six_bar.scheme.machine import Machine
from mechanisms.linkage import Linkage, Motion, Output
from mechanisms.linkage.vectors import cross, dot

_WORKING = Text("р. х.", "w. s.")


def _rocks_on_the_frame(linkage: Linkage, output: Output) -> bool:
    return bool(output.turning and linkage.points_on(output.link) & linkage.pivots.keys())


def has_arrow(linkage: Linkage, output: Output) -> bool:
    """A link that moves about the sheet has no place for one, so its load is drawn instead."""
    return _rocks_on_the_frame(linkage, output) or not (output.turning or output.point or is_piston(output))


def draw_working_strokes(drawing: Drawing, skeleton: Skeleton, motion: Motion) -> None:
    """One mark for each loaded link."""
    linkage = skeleton.linkage
    for output in {output.link: output for output in reversed(linkage.outputs)}.values():
        track = next((x for x in skeleton.tracks if x.block == output.link), None)
        if track and is_piston(output):
            _cylinder(drawing, skeleton, motion, track, -linkage.direction_of(output))
        elif track and has_arrow(linkage, output):
            _straight_arrow(drawing, skeleton, motion, track, linkage.direction_of(output))
        elif has_arrow(linkage, output):
            _bent_arrow(drawing, skeleton, output)


def _straight_arrow(drawing: Drawing, skeleton: Skeleton, motion: Motion, track: Track, way: complex) -> None:
    side = wall_side(skeleton, track, motion)
    # Towards the end of the guide that is farther from the rest of the mechanism.
    far = max(track.start, track.end, key=abs) if track.bearing is None else track.end
    near = track.start + track.end - far
    middle = far + unit(near - far) * min(12, abs(near - far) / 2) + side * (BLOCK_WIDTH / 2 + 5.5)
    drawing.arrow(middle - 8 * way, middle + 8 * way)
    drawing.label_line(middle - 8 * way, middle + 8 * way, _WORKING, side, size=8.5, italic=False)


def _cylinder(drawing: Drawing, skeleton: Skeleton, motion: Motion, track: Track, to_head: complex) -> None:
    """The frame has drawn one wall. This adds the other, as far as the rod leaves room, and the head."""
    if track.bearing is not None:
        return
    side = -wall_side(skeleton, track, motion) * (BLOCK_WIDTH / 2 + 0.45)
    foot, head = sorted((track.start, track.end), key=lambda end: dot(to_head, end))
    for start, end, outwards in (
        ((foot + head) / 2 + side, head + side, side),
        (head + side, head - side, to_head),
    ):
        drawing.ground(*((start, end) if cross(end - start, outwards) < 0 else (end, start)))


def _sector(skeleton: Skeleton, link: int) -> tuple[complex, float, float, float]:
    """The pivot, the longest arm's length, and the two angles between which that arm swings."""
    origin, axis = skeleton.pose(skeleton.sweep, link)
    tip = max((end for arm in skeleton.arms[link] for end in arm), key=abs, default=12 + 0j)
    angles = np.unwrap(np.angle(np.asarray(axis) * tip))
    return np.asarray(origin)[0], abs(tip), angles.min(), angles.max()


def _bent_arrow(drawing: Drawing, skeleton: Skeleton, output: Output) -> None:
    pivot, reach, low, high = _sector(skeleton, output.link)
    radius, middle = reach + 8, (low + high) / 2
    half = output.turning * min(0.5, 8 / radius)
    drawing.arc(pivot, radius, middle - half, middle + half, "medium", heads=1)
    drawing.label(pivot + cmath.rect(radius, middle), _WORKING, cmath.rect(1, middle), size=8.5, italic=False)


def draw_strokes(drawing: Drawing, skeleton: Skeleton, machine: Machine) -> None:
    """For the plan of positions."""
    for duty in {duty.output.link: duty for duty in reversed(machine.duties)}.values():
        if duty.is_slider:
            _slider_scale(drawing, skeleton, machine, duty)
        elif _rocks_on_the_frame(machine.linkage, duty.output):
            _swing(drawing, skeleton, duty)


def _swing(drawing: Drawing, skeleton: Skeleton, duty: Duty) -> None:
    pivot, reach, low, high = _sector(skeleton, duty.output.link)
    radius, outwards = reach + 11, cmath.rect(1, (low + high) / 2)
    for angle in (low, high):
        drawing.line([pivot + cmath.rect(reach, angle), pivot + cmath.rect(radius + 1.5, angle)], "thin")
    drawing.arc(pivot, radius, low, high, heads=2)
    drawing.label(pivot + radius * outwards, duty.printed_stroke, outwards)


def _slider_scale(drawing: Drawing, skeleton: Skeleton, machine: Machine, duty: Duty) -> None:
    """The slider's positions on a line beside its guide, the working stroke on the outer side; then the stroke."""
    way, reading = machine.linkage.direction_of(duty.output), machine.state.readings[duty.index]
    places = machine.state.motion.links[duty.output.link].pose.origin / skeleton.scale
    dead_point = places[0] - way * reading.displacement[0] / skeleton.scale
    everything = np.concatenate([point.position for point in skeleton.sweep.points.values()]) / skeleton.scale
    side = min(1j * way, -1j * way, key=lambda x: dot(x, everything.mean() - dead_point))
    span = machine.cycle.strokes[duty.index].length / skeleton.scale
    along = dot(way, everything - dead_point)
    alongside = everything[(along > -8) & (along < span + 8)]
    # Numbers are wider than they are tall, so they need more room beside an upright line.
    room = 3 * abs(way.imag)
    offset = min(dot(side, alongside - dead_point).max(), 30) + 13 + room
    start = dead_point + side * offset
    drawing.line([start, start + way * span], "thin")
    for end in (dead_point, dead_point + way * span):
        drawing.line([end, end + side * offset], "faint")
    working = reading.branch[: machine.positions.count] % 2 == 0
    for outwards, chosen in ((side, working), (-side, ~working)):
        numbered = ((str(machine.positions.first + n), places[n]) for n in np.flatnonzero(chosen))
        for text, at in merged(numbered, 0.9).items():
            foot = at + side * offset
            drawing.line([foot, foot + 1.3 * outwards], "thin")
            drawing.label(foot + 1.3 * outwards, text, 3 * outwards, size=7)
    drawing.dimension(start, start + way * span, duty.printed_stroke, (12 + room) * dot(side, 1j * way))
