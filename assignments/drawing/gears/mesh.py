"""The designed pair in mesh at the pitch point, and the specific sliding of its flanks."""

import cmath
import math

import numpy as np

from assignments.drawing import Chart, Drawing, round_scale
from assignments.drawing.gears.symbols import scale_note
from assignments.drawing.shapes import Points, Style, points
from assignments.text import Text
from mechanisms.gears import Gear, GearPair, outline

_HALF_WIDTH = 80.0
# Half the width and height of the enlarged view.
_WINDOW = 72 + 33j
_DEEPEST_SLIDING = -25.0


def _scales(pair: GearPair) -> tuple[float, float]:
    """Of the whole mesh, and of its teeth enlarged."""
    whole = max(pair.centre_distance / 165, pair.pinion.tip_radius / 70)
    return round_scale(whole), round_scale(pair.pinion.module / 14)


def teeth_are_small(pair: GearPair) -> bool:
    whole, enlarged = _scales(pair)
    return whole > 1.7 * enlarged


def draw_mesh(drawing: Drawing, pair: GearPair, names: tuple[str, str] = ("1", "2")) -> None:
    """The pitch point is the origin. The pinion, named first in `names`, stands above it and drives clockwise."""
    scale = _scales(pair)[0]
    centres = 1j * pair.working_radii[0] / scale, -1j * pair.working_radii[1] / scale
    sides = list(zip(pair.gears, centres, pair.working_radii, pair.working_thicknesses, strict=True))
    for index, (gear, centre, radius, thickness) in enumerate(sides, 1):
        _teeth(drawing, gear, centre, thickness / (2 * radius), scale, filled=index == 1)
    for name, (gear, centre, radius, _) in zip(names, sides, strict=True):
        _circles(drawing, gear, name, centre, radius, scale)
    drawing.line([centres[0] + 5j, centres[1] - 5j], "axis")
    _line_of_action(drawing, pair, centres, scale)
    for name, centre in zip(names, centres, strict=True):
        drawing.pin(centre)
        drawing.label(centre, f"O_{{{name}}}", centre / abs(centre) + 1)
    drawing.arc(centres[0], 12, math.radians(150), math.radians(100), "medium", heads=1)
    drawing.label(centres[0] + cmath.rect(12, math.radians(125)), f"ω_{{{names[0]}}}", -1 + 1j)
    scale_note(drawing, scale)


def _teeth(drawing: Drawing, gear: Gear, centre: complex, turned: float, scale: float, filled: bool) -> None:
    """A few teeth, `turned` from the line of centres so that the middle one's flank meets the pitch point."""
    pitch_angle = 2 * math.pi / gear.teeth
    count = 5 if 2.5 * pitch_angle < 1 and 3 * gear.pitch / scale < _HALF_WIDTH - 10 else 3
    line = outline(gear, points=16)[:-1] @ np.array([1, 1j]) / scale
    line = np.roll(line, len(line) // 2)
    shown = line[np.abs(np.angle(line)) <= count / 2 * pitch_angle + 1e-9]
    placed = shown * -centre / abs(centre) * cmath.exp(1j * turned)
    if filled:
        rim = np.exp(1j * np.linspace(np.angle(placed[-1] / placed[0]) % (2 * math.pi), 0, 30))
        inner = placed[0] * rim * (1 - 0.6 * gear.module / gear.root_radius)
        drawing.polygon(centre + np.concatenate([placed, inner]), "none", "grey")
    drawing.line(centre + placed, "thick")


def _circles(drawing: Drawing, gear: Gear, name: str, centre: complex, working: float, scale: float) -> None:
    inwards = cmath.phase(-centre)
    widest = math.radians(88 if centre.imag > 0 else 50)
    spread = min(widest, math.asin(min(1, _HALF_WIDTH * scale / gear.tip_radius)))
    # The line to N stands on the counter-clockwise side, so most radii go on the other.
    circles: tuple[tuple[str, float, Style, float], ...] = (
        ("a", gear.tip_radius, "thin", -0.95),
        ("", gear.radius, "axis", -0.74),
        ("f", gear.root_radius, "thin", -0.5),
        ("w", working, "axis", 0.95),
        ("b", gear.base_radius, "dashed", 0.77),
    )
    for letter, radius, style, share in circles:
        if letter != "w" or not math.isclose(working, gear.radius):
            drawing.arc(centre, radius / scale, inwards - spread, inwards + spread, style)
        tip = centre + cmath.rect(radius / scale, inwards + share * spread)
        drawing.arrow(centre, tip, "thin")
        reach = (tip - centre) * gear.root_radius / radius
        drawing.label([centre + part * reach for part in (0.75, 0.68, 0.82, 0.6)], f"r_{{{letter}{name}}}")


def _line_of_action(drawing: Drawing, pair: GearPair, centres: tuple[complex, complex], scale: float) -> None:
    along = cmath.exp(1j * pair.working_angle)
    feet = [along * (centre / along).real for centre in centres]
    drawing.line([feet[0] + 12 * along, feet[1] - 12 * along], "thin")
    start, end = (feet[0] - along * distance / scale for distance in pair.path_of_contact)
    drawing.line([start, end], "thick")
    for index, (centre, foot) in enumerate(zip(centres, feet, strict=True), 1):
        drawing.line([centre, foot], "thin")
        drawing.dot(foot, 0.7)
        drawing.label(foot, f"N_{{{index}}}")
    for at, name in ((start, "a"), (0j, "P"), (end, "b")):
        drawing.circle(at, 0.8, "thin", "white")
        drawing.label(at, name)
    radius = 0.5 * abs(centres[1])
    drawing.arc(centres[1], radius, math.pi / 2, math.pi / 2 + pair.working_angle, heads=2)
    drawing.label(centres[1] + cmath.rect(radius, (math.pi + pair.working_angle) / 2), "α_{w}", 1j)


def draw_teeth_in_mesh(drawing: Drawing, pair: GearPair, names: tuple[str, str] = ("1", "2")) -> None:
    """What a window about the pitch point shows of `draw_mesh`, at a scale at which the flanks can be seen."""
    scale = _scales(pair)[1]
    centres = 1j * pair.working_radii[0] / scale, -1j * pair.working_radii[1] / scale
    sides = list(zip(pair.gears, centres, pair.working_radii, pair.working_thicknesses, strict=True))
    for gear, centre, radius, thickness in sides:
        line = outline(gear, points=60) @ np.array([1, 1j]) / scale
        line = centre - line * centre / abs(centre) * cmath.exp(0.5j * thickness / radius)
        if gear is pair.pinion:
            drawing.polygon(_clamped(line), "none", "grey")
        _line_in_window(drawing, line, "thick")
    for name, (gear, centre, working, _) in zip(names, sides, strict=True):
        circles: dict[str, tuple[float, Style]] = {"w": (working, "axis"), "b": (gear.base_radius, "dashed")}
        for letter, (radius, style) in circles.items():
            around = np.linspace(-1, 1, 400) * min(math.pi, 120 * scale / radius)
            seen = _line_in_window(
                drawing, centre - centre / abs(centre) * radius / scale * np.exp(1j * around), style
            )
            if len(seen):
                drawing.label(seen[0], f"r_{{{letter}{name}}}", seen[0])
    along = cmath.exp(1j * pair.working_angle)
    first = along * (centres[0] / along).real
    _line_in_window(drawing, points(along * np.linspace(-90, 90, 400)), "thin")
    start, end = (first - along * distance / scale for distance in pair.path_of_contact)
    drawing.line([start, end], "thick")
    for at, name in ((start, "a"), (0j, "P"), (end, "b")):
        drawing.circle(at, 0.8, "thin", "white")
        drawing.label(at, name)
    drawing.box(0, 2 * _WINDOW.real, 2 * _WINDOW.imag, style="faint", fill=None)
    scale_note(drawing, scale)


def _clamped(line: Points) -> Points:
    return line.real.clip(-_WINDOW.real, _WINDOW.real) + 1j * line.imag.clip(-_WINDOW.imag, _WINDOW.imag)


def _line_in_window(drawing: Drawing, line: Points, style: Style) -> Points:
    """Gives the points that are seen."""
    inside = _clamped(line) == line
    for run in np.split(np.arange(len(line)), np.flatnonzero(np.diff(inside)) + 1):
        if inside[run[0]]:
            drawing.line(_clamped(line[max(0, run[0] - 1) : run[-1] + 2]), style)
    seen: Points = line[inside]
    return seen


def draw_sliding(drawing: Drawing, pair: GearPair, names: tuple[str, str] = ("1", "2")) -> None:
    """Along N1N2. The curves are thick between a and b, where the teeth really touch."""
    length = pair.line_of_action
    start, end = (min(max(distance / length, 0.001), 0.999) for distance in pair.path_of_contact)
    shares = np.unique(np.concatenate([np.linspace(0.001, 0.999, 400), [start, end]]))
    sliding = np.array([pair.specific_sliding(share) for share in shares]).T
    touching = (start <= shares) & (shares <= end)
    lowest = max(_DEEPEST_SLIDING, math.floor(sliding[:, touching].min() - 0.5))
    pole = pair.pinion.teeth / (pair.pinion.teeth + pair.wheel.teeth)
    # Where contact starts almost at N1, one tick serves both.
    ticks = {0.0: "N_{1}", start: "a"} if start > 0.035 else {0.0: "N_{1}, a"}
    ticks |= {pole: "P"} | ({end: "b", 1.0: "N_{2}"} if end < 0.965 else {1.0: "b, N_{2}"})
    chart = Chart(drawing, [0, 1], [lowest, 1], f"ρ_{{{names[0]}}}", "λ", size=(135, 55), x_ticks=ticks)
    for name, curve in zip(names, sliding, strict=True):
        visible = curve >= lowest
        chart.plot(shares[visible], curve[visible], "dashed")
        chart.plot(shares[visible & touching], curve[visible & touching], "thick")
        negative = chart.at(shares, curve)[visible & (curve < 0.35 * lowest)]
        nearest_the_axis = negative[np.argsort(-negative.imag)][:12:3]
        drawing.label(list(nearest_the_axis), f"λ_{{{name}}}", 1 if name == names[0] else -1)
    drawing.note(
        Text("N_{{1}}N_{{2}} = {x} мм", "N_{{1}}N_{{2}} = {x} mm").format(x=drawing.number(1000 * length))
    )
