"""The cam in the worked solution: its diagrams, the construction of its least radius, and its profile."""

import cmath
import math
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from assignments.drawing import Chart, Drawing, round_scale
from assignments.drawing.gears.symbols import scale_note
from assignments.text import Text
from assignments.types.six_bar.figures.cam_task import draw_follower, draw_rotation
from assignments.types.six_bar.scheme.cam import RollerTask
from mechanisms.cams import Cam, FlatCam, Motion, Oscillating, Travel

_PARTS = 6
_ZONE = 24.0


def numbered_positions(motion: Motion) -> Travel:
    """Positions 0–6 on the rise and 7–13 on the return."""
    top, leaves, lands = motion.phase_ends
    return motion.at(
        np.concatenate([np.linspace(0, top, _PARTS + 1), np.linspace(leaves, lands, _PARTS + 1)])
    )


def smooth_travel(motion: Motion) -> Travel:
    """Enough of the moving phases to draw, with both sides of every jump."""
    angles = motion.sampled.angle
    gaps = np.diff(angles, prepend=0, append=angles[-1])
    kept = (np.arange(angles.size) % 25 == 0) | (gaps[:-1] < 1e-9) | (gaps[1:] < 1e-9)
    return motion.at(angles[kept & (angles < motion.phase_ends[-1] - 1e-11)])


def phase_ticks(drawing: Drawing, motion: Motion) -> dict[float, str]:
    """Where the phases end, and where the follower is fastest, as far as there is room to write them."""
    top, leaves, lands = np.degrees(motion.phase_ends)
    marks: list[float] = []
    for mark in (0, lands, top, leaves, *np.degrees(motion.fastest_angles)):
        if all(abs(mark - other) > 0.045 * lands for other in marks):
            marks.append(float(mark))
    return {mark: drawing.number(mark) for mark in sorted(marks)}


def draw_diagrams(drawing: Drawing, cam: Cam | FlatCam) -> None:
    travel, numbered = smooth_travel(cam.motion), numbered_positions(cam.motion)
    ticks = phase_ticks(drawing, cam.motion)

    def rows(of: Travel) -> list[NDArray[np.float64]]:
        pressure = [np.degrees(cam.pressure_angle(of))] if isinstance(cam, Cam) else []
        return [1000 * of.s, 1000 * of.ds, 1000 * of.dds, *pressure]

    names = (Text("s, мм", "s, mm"), Text("s′, мм", "s′, mm"), Text("s″, мм", "s″, mm"), Text.same("ϑ, °"))
    for index, (name, curve, points) in enumerate(zip(names, rows(travel), rows(numbered), strict=False)):
        angles = np.degrees(travel.angle)
        chart = Chart(
            drawing, angles, curve, "φ, °", name, size=(140, 33), corner=-48j * index, x_ticks=ticks
        )
        chart.plot(angles, curve)
        if index != 2:
            chart.dots(np.degrees(numbered.angle), points)


def _construction(cam: Cam, travel: Travel) -> tuple[NDArray[np.complexfloating], ...]:
    """The roller's centre, the end of s′ laid off from it, and the way that the roller moves."""
    centre, direction, _ = cam.follower.path(travel.s)
    return centre, centre - 1j * direction * travel.ds, direction


def _arm_pivot(cam: Cam) -> complex:
    return cam.follower.pivot if isinstance(cam.follower, Oscillating) else 0j


def construction_scale(cam: Cam) -> float:
    everything = np.append(_construction(cam, smooth_travel(cam.motion))[1], [0, _arm_pivot(cam)])
    return round_scale(max(np.ptp(everything.real) / 145, np.ptp(everything.imag) / 76), fine=True)


def draw_least_radius(drawing: Drawing, task: RollerTask) -> None:
    """s′ laid off square to the roller's path, the two limiting lines, and the zone that they leave."""
    cam = task.least
    travel, pivot, scale = smooth_travel(cam.motion), _arm_pivot(cam), construction_scale(cam)
    path, loop, directions = _construction(cam, travel)
    path, loop = path / scale, loop / scale

    _allowed_zone(drawing, loop, -directions, task.limits_at(travel))
    drawing.line(path, "thin")
    drawing.polygon(loop, "thick")
    centres, ends, _ = _construction(cam, numbered_positions(cam.motion))
    for number, (centre, end) in enumerate(zip(centres / scale, ends / scale, strict=True)):
        drawing.line([centre, end], "thin")
        drawing.circle(end, 0.65, "thin", "white")
        if number % (_PARTS + 1) not in (0, _PARTS):
            drawing.label(end, str(number), end - path.mean(), size=7.5, italic=False)
    if pivot:
        drawing.line([pivot / scale, path[0]], "medium")
        drawing.line([pivot / scale, centres[_PARTS] / scale], "dashed")
        drawing.line([pivot / scale, 0], "axis")
        drawing.pivot(pivot / scale)
        drawing.label_line(pivot / scale, 0, "L", -1j)
        drawing.label_line(pivot / scale, path[0], "l", -1j)
    drawing.arrow(0, path[0], "medium")
    drawing.label_line(0, path[0], "r_{0}", 1)
    drawing.pin(0)
    drawing.label(0j, "O", 1)
    scale_note(drawing, scale)


def _allowed_zone(
    drawing: Drawing,
    loop: NDArray[np.complexfloating],
    backwards: NDArray[np.complexfloating],
    limits: NDArray[np.float64],
) -> None:
    """Each point of the loop gives a limiting line on either side. The two nearest to O bound the zone."""
    lines = []
    for side in (1, -1):
        ways = backwards * np.exp(-1j * side * limits)
        index = int(np.argmin(side * (-loop / ways).imag))
        lines.append((index, complex(ways[index])))
    (first, first_way), (second, second_way) = lines
    tip = (
        loop[first]
        + first_way * ((loop[second] - loop[first]) / second_way).imag / (first_way / second_way).imag
    )
    # The hatching reaches past O, wherever that lies on a side of the zone.
    ends = [tip + way * (max(0, (-tip / way).real) + _ZONE) for _, way in lines]
    drawing.polygon([tip, *ends], "none", "hatch")
    for (index, way), end in zip(lines, ends, strict=True):
        drawing.line([loop[index] - 12 * way, end], "medium")
        text = "ϑ_{max}" if np.ptp(limits) == 0 else f"{drawing.number(math.degrees(limits[index]))}°"
        _angle_mark(drawing, loop[index], backwards[index], way, text)


def _angle_mark(drawing: Drawing, corner: complex, first: complex, second: complex, text: str) -> None:
    radius, start, turn = 22.0, cmath.phase(first), cmath.phase(second / first)
    drawing.line([corner, corner + (radius + 3) * first], "thin")
    drawing.arc(corner, radius, start, start + turn, heads=2)
    middle = cmath.rect(1, start + turn / 2)
    drawing.label(corner + radius * middle, text, middle)


def _whole_turn(cam: Cam) -> tuple[Travel, NDArray[np.complexfloating]]:
    turn = cam.motion.at(np.linspace(0, 2 * math.pi, 541))
    return turn, cam.pitch_curve(turn) @ np.array([1, 1j])


def profile_scale(cam: Cam, roller: float) -> float:
    pitch = _whole_turn(cam)[1]
    width = max(pitch.real.max() - _arm_pivot(cam).real, np.ptp(pitch.real) + 2 * roller)
    return round_scale(max(width / 155, (np.ptp(pitch.imag) + 2 * roller) / 100), fine=True)


def draw_profile(drawing: Drawing, cam: Cam, roller: float) -> None:
    (turn, pitch), scale = _whole_turn(cam), profile_scale(cam, roller)
    drawing.polygon(cam.profile(turn, roller) / scale, "none", "grey")
    centres = cam.pitch_curve(numbered_positions(cam.motion)) @ np.array([1, 1j]) / scale
    for centre in centres:
        drawing.circle(centre, roller / scale, "faint")
    start = cmath.phase(centres[0])
    drawing.arc(0, abs(centres[0]), start, start + cam.motion.phase_ends[-1], "dashed")
    drawing.line(pitch / scale, "axis")
    drawing.line(cam.profile(turn, roller) / scale, "thick")
    draw_phases(drawing, cam.motion, centres[0], 0.5 * (cam.follower.radius - roller) / scale)
    draw_follower(drawing, cam, roller, scale)
    for number, centre in enumerate(centres):
        # With no dwell, positions 6 and 7 are one point.
        if number != _PARTS + 1 or cam.motion.dwell:
            drawing.circle(centre, 0.65, "thin", "white")
            drawing.label(centre, str(number), centre, size=7.5, italic=False)
    draw_resting_radius(drawing, cam.motion, centres[0])
    _sharpest_bend(drawing, cam, roller, scale)
    scale_note(drawing, scale)


def draw_resting_radius(drawing: Drawing, motion: Motion, start: complex) -> None:
    """r0 and the cam's rotation, in the middle of the bottom dwell. `start` is position 0."""
    resting = cmath.phase(start) + (motion.phase_ends[-1] + 2 * math.pi) / 2
    tip = cmath.rect(abs(start), resting)
    drawing.arrow(tip / abs(tip) * 1.1, tip, "thin")
    drawing.label_line(0, 0.8 * tip, "r_{0}")
    draw_rotation(drawing, abs(tip) + 5, resting)


def _sharpest_bend(drawing: Drawing, cam: Cam, roller: float, scale: float) -> None:
    """The least radius of curvature, from its centre to the pitch curve."""
    sampled = cam.motion.sampled
    index = int(cam.curvature(sampled).argmax())
    outer, inner = (
        complex(*x[index]) / scale for x in (cam.pitch_curve(sampled), cam.profile(sampled, roller))
    )
    centre = outer + (inner - outer) * cam.least_curvature_radius / roller
    drawing.arrow(centre, outer, "thin")
    drawing.dot(centre, 0.5)
    drawing.label_line(centre, inner, "ρ_{min}")


def draw_phases(drawing: Drawing, motion: Motion, start: complex, radius: float) -> None:
    """The phase angles, laid off against the rotation from the roller's first position."""
    edges = cmath.phase(start) + np.array([0, *motion.phase_ends])
    for edge in edges:
        drawing.line([0, cmath.rect(abs(start), edge)], "thin")
    for first, last in pairwise(edges):
        if last - first > 1e-9:
            drawing.arc(0, radius, first, last, heads=2 if radius * (last - first) > 6 else 0)
            middle = cmath.rect(1, (first + last) / 2)
            drawing.label(
                radius * middle, f"{drawing.number(math.degrees(last - first))}°", middle, italic=False
            )
