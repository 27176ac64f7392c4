"""A group's free-body diagram with its force plan."""

import cmath
import math
from collections.abc import Iterable, Sequence

import numpy as np

from assignments.drawing.paper import MAX_WIDTH, Drawing
from assignments.drawing.shapes import Style, unit
from assignments.text import Text
from assignments.types.six_bar.figures.common import fitting_scale, scale_note
from assignments.types.six_bar.figures.loading import Force, FreeBody
from assignments.types.six_bar.figures.skeleton import Segment, Skeleton
from mechanisms.linkage import Linkage, Motion, solve_motion
from mechanisms.linkage.vectors import cross, dot

_ARROW = 13.0
# Where an arrow may start, in the force's own axes, and how much worse that is than at its point.
_STARTS = ((1.1, 0), (-_ARROW - 1.1, 1.5), (2.2j, 5), (-2.2j, 5), (2.2j - _ARROW, 6), (-2.2j - _ARROW, 6))
# A shorter vector, in mm, cannot be told from a dot.
_VISIBLE = 1.0
# A shorter arm has no room for its name.
_SHORTEST_ARM = 3.0


def corners_of(body: FreeBody) -> list[complex]:
    return [0j, *np.cumsum([force.vector for force in body.polygon])]


def _length_scale(body: FreeBody) -> float:
    # The more forces there are to name, the more room they need.
    box = (32, 32) if len(body.links) == 1 else (82, 82) if len(body.couples) > 1 else (65, 82)
    return fitting_scale(body.reach, *box)


def force_scale(body: FreeBody) -> float:
    """The plan stands beside the diagram, unless that would make it much smaller than below it."""
    corners = corners_of(body)
    room = MAX_WIDTH - np.ptp(np.real(body.reach)) / _length_scale(body) - 66
    height = 48 if len(body.links) == 1 else 80
    beside, below = fitting_scale(corners, room, 1.45 * height), fitting_scale(corners, 140, height)
    return beside if beside <= below * (2 if len(body.links) == 1 else 1.55) else below


def _overlap(first: Segment, second: Segment) -> float:
    """For how many mm one line runs on top of another."""
    along = unit(first[1] - first[0])
    a, b = ((end - first[0]) / along for end in second)
    low, high = max(0, min(a.real, b.real)), min(abs(first[1] - first[0]), max(a.real, b.real))
    if high <= low:
        return 0.0
    a, b = sorted((a, b), key=lambda end: end.real)
    gaps = np.interp(np.linspace(low, high, 20), [a.real, b.real], [a.imag, b.imag])
    return float((high - low) * np.mean(np.abs(gaps) < 0.9))


def draw_forces(drawing: Drawing, applied: Iterable[tuple[complex, Force]], lines: Sequence[Segment]) -> None:
    """Arrows of one length, each leaving its point or, where that is clearer, arriving at it."""
    taken = list(lines)
    arrows: list[Segment] = []
    for at, force in applied:
        way = unit(force.vector)
        options = [(at + way * start, at + way * (start + _ARROW), penalty) for start, penalty in _STARTS]
        start, end, _ = min(
            options,
            key=lambda x: (
                x[2]
                + sum(_overlap(x[:2], line) for line in taken)
                + 2 * sum(_overlap(x[:2], a) for a in arrows)
            ),
        )
        arrows.append((start, end))
        drawing.line([at, min(start, end, key=lambda x: abs(x - at))], "thin")
        drawing.arrow(start, end)
        outer, inner = sorted((start, end), key=lambda x: -abs(x - at))
        drawing.label(
            [outer + (inner - outer) * share for share in (0, 0.15, 0.3, 0.5)],
            force.symbol,
            unit(outer - inner),
            line=(start, end),
        )


def draw_couple(drawing: Drawing, at: complex, moment: float, symbol: str, radius: float = 6) -> None:
    """A bent arrow about the point, on its emptiest side."""
    near = (
        np.concatenate([np.linspace(x.outline()[:-1], x.outline()[1:], 40).ravel() for x in drawing.shapes])
        - at
    )
    near = near[abs(abs(near) - radius - 2) < 3.5]

    def room(angle: float) -> float:
        return float(np.abs(near - cmath.rect(radius + 2, angle)).min(initial=9))

    middle = max(np.radians(np.arange(0, 360, 15)), key=room)
    half = math.copysign(0.95, moment)
    drawing.arc(at, radius, middle - half, middle + half, "medium", heads=1)
    drawing.label(
        [at + cmath.rect(radius, middle + turn) for turn in (0, 0.5, -0.5)], symbol, cmath.rect(1, middle)
    )


def draw_arm(drawing: Drawing, centre: complex, at: complex, force: Force) -> None:
    """The perpendicular from the centre of moments to the force's line, which is produced to meet it."""
    way = unit(force.vector)
    foot = at + way * dot(way, centre - at)
    drawing.line([at, foot], "faint")
    if abs(foot - centre) > _SHORTEST_ARM:
        # The small square that marks a right angle.
        inwards, along = 1.4 * unit(centre - foot), 1.4 * (unit(at - foot) if abs(at - foot) > 1 else way)
        drawing.line([foot + inwards, foot + inwards + along, foot + along], "thin")
        drawing.line([centre, foot], "thin")
        drawing.label_line(foot, centre, force.arm_symbol, size=7.5)
    else:
        drawing.line([centre, foot], "thin")


def _diagram(language: str, linkage: Linkage, motion: Motion, sweep: Motion, body: FreeBody) -> Drawing:
    scale = _length_scale(body)
    skeleton = Skeleton(linkage, sweep, scale)
    drawing = Drawing(language)
    skeleton.draw(drawing, motion, body.links)
    bars = [bar for link in body.links for bar in skeleton.bars(motion, link)]
    skeleton.name_points(drawing, motion, body.links)
    draw_forces(
        drawing, [(force.at / scale, force) for force in body.polygon if abs(force.vector) > 1e-9], bars
    )
    for equation in body.equations:
        for force, _ in equation.arms:
            draw_arm(drawing, equation.centre / scale, force.at / scale, force)
    for couple in body.couples:
        draw_couple(
            drawing,
            couple.at / scale,
            couple.moment,
            couple.symbol,
            7.5 if couple.link in skeleton.blocks else 6,
        )
    drawing.note(scale_note("l", scale, "m", language))
    return drawing


def _sides(body: FreeBody, corners: Sequence[complex]) -> list[tuple[complex, complex, str, Style]]:
    """The vectors that can be seen. A chord that cannot be told from another vector shares its label."""
    sides: list[tuple[complex, complex, str, Style]] = [
        (start, end, force.symbol, "medium")
        for force, start, end in zip(body.polygon, corners, corners[1:], strict=False)
    ]
    for first, last, force in reversed(body.chords):
        start, end = corners[first], corners[last]
        for index, (a, b, text, style) in enumerate(sides):
            same, opposite = abs(a - start) + abs(b - end), abs(b - start) + abs(a - end)
            if min(same, opposite) < max(min(2.2, 0.1 * abs(end - start)), 0.045 * abs(end - start)):
                sides[index] = (a, b, f"{text} ≈ {'−' * bool(opposite < same)}{force.symbol}", style)
                break
        else:
            sides.append((start, end, force.symbol, "thin"))
    return [side for side in sides if abs(side[1] - side[0]) >= _VISIBLE]


def _polygon(language: str, body: FreeBody) -> Drawing:
    scale = force_scale(body)
    corners = [corner / scale for corner in corners_of(body)]
    drawing = Drawing(language)
    drawn: list[Segment] = []
    middle = complex(np.mean(corners))
    for start, end, text, style in _sides(body, corners):
        outwards = 1j * unit(end - start) * (1 if cross(end - start, (start + end) / 2 - middle) > 0 else -1)
        outwards *= 1 if style == "medium" else -1
        # A vector that would lie on another is drawn beside it, tied to its true ends.
        shifts = [outwards * gap for gap in (0, 2.5, -2.5, 5, -5, 7.5)]
        hidden = 0.45 * abs(end - start)
        shift = next(
            (x for x in shifts if all(_overlap((start + x, end + x), y) < min(hidden, 25) for y in drawn)), 0j
        )
        for corner in (start, end) if shift else ():
            drawing.line([corner, corner + shift], "faint")
        drawn.append((start + shift, end + shift))
        drawing.arrow(start + shift, end + shift, style)
        drawing.label_line(start + shift, end + shift, text, unit(shift or outwards))
    drawing.note(scale_note("F", scale, "N", language))
    if small := [force.symbol for force in body.polygon if 1e-9 < abs(force.vector) / scale < _VISIBLE]:
        words = Text("Коротші за 1 мм: ", "Shorter than 1 mm: ")[language]
        drawing.note(words + ", ".join(small))
    return drawing


def draw_free_body(drawing: Drawing, linkage: Linkage, motion: Motion, body: FreeBody) -> None:
    """The diagram, with the plan beside it if there is room, otherwise below."""
    sweep = solve_motion(linkage, [motion.crank_angle])
    diagram, polygon = (
        _diagram(drawing.language, linkage, motion, sweep, body),
        _polygon(drawing.language, body),
    )
    spare = MAX_WIDTH - 2 - diagram.layout().size.real - polygon.layout().size.real
    if spare > 2:
        drawing.paste(diagram, 0, -1 + 1j)
        drawing.paste(polygon, min(spare, 16), 1 + 1j)
    else:
        drawing.paste(diagram, 0, 1j)
        drawing.paste(polygon, -3j, -1j)
