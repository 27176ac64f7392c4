"""The drive's kinematic scheme, and the diagrams of its velocities."""

from collections.abc import Mapping
from typing import Any

from assignments.drawing import Drawing
from assignments.drawing.gears.symbols import draw_bearing, draw_gear, draw_motor
from assignments.text import Text

_FIXED_SUN, _CARRIER = 16.0, 50.0


def draw_scheme(drawing: Drawing) -> None:
    """Not to scale: the teeth are the student's to choose."""
    sun, rim, second_rim = 10.0, 20.0, 9.0
    axle = 1j * (sun + rim)
    drawing.line([-26, 0])
    draw_motor(drawing, -26)
    draw_bearing(drawing, -14)
    draw_gear(drawing, 0, sun, "10", label_side=-1)
    draw_gear(drawing, axle, rim, "11")
    draw_gear(drawing, axle + _FIXED_SUN, second_rim, "12", label_towards=1)
    draw_gear(drawing, _FIXED_SUN, sun + rim - second_rim, "13", label_side=-1, label_towards=1)
    drawing.line([_FIXED_SUN, _FIXED_SUN + 12])
    drawing.ground(_FIXED_SUN + 12 - 5j, _FIXED_SUN + 12 + 5j)
    drawing.label(1j * sun, "A", -1, leader=True)

    fork = axle + _CARRIER - 16
    drawing.line([axle, fork + 3.5])
    for side in (1.2j, -1.2j):
        drawing.line([fork - 2.5 + side, fork + 2.5 + side])
    drawing.line([fork - 1.2j, fork - 5j, fork + 16 - 5j, _CARRIER], "thick")
    drawing.label(_CARRIER + axle / 2, "H", 1, leader=True)

    pinion, wheel = _CARRIER + 26, _CARRIER + 26 + 26j
    drawing.line([_CARRIER, pinion])
    draw_bearing(drawing, _CARRIER + 12)
    draw_gear(drawing, pinion, 8, "6", label_side=-1, label_towards=1)
    draw_gear(drawing, wheel, 18, "7")
    drawing.line([wheel, wheel + 22])
    draw_bearing(drawing, wheel + 12)
    drawing.text(wheel + 23.5, Text("головний вал", "main shaft"), 1)


def draw_velocities(drawing: Drawing, values: Mapping[str, Any]) -> None:
    """Each link's line of velocities along the radius and, below, the same lines from one pole."""
    lengths, speeds = values["mu_l"] / 1000, values["mu_V"] / 1000
    orbit = values["r10"] + values["r11"]
    ends = {
        "A": (values["V_A"], values["r10"]),
        "B": (values["omega_H"] * orbit, orbit),
        "C": (0, values["r13"]),
    }
    tips = {name: complex(speed / speeds, radius / lengths) for name, (speed, radius) in ends.items()}
    drawing.line([0, 1j * (tips["B"].imag + 5)], "thin")
    for name, tip in {"O_{1}": 0j, **tips}.items():
        drawing.dot(1j * tip.imag, 0.7)
        drawing.label(1j * tip.imag, name, -tip.real or 1 - 1j)
        if tip.real:
            drawing.arrow(1j * tip.imag, tip, "thick")
            drawing.label(tip, f"V_{{{name}}}", tip.real)

    foot = -16j
    pole = foot - 1000j * values["pole"]
    crossings = []
    for start, end, link in ((0, tips["A"], "10"), (0, tips["B"], "H"), (tips["A"], tips["B"], "11")):
        drawing.line([start, end])
        drawing.label_line(start, end, link, italic=False)
        crossings.append(pole + (end - start) * (foot - pole).imag / (end - start).imag)
        drawing.line([pole, crossings[-1]])
        drawing.label(crossings[-1], f"ω_{{{link}}}", 1j)
    drawing.line(
        [min(x.real for x in crossings) - 4 + foot, max(x.real for x in crossings) + 4 + foot], "thin"
    )
    drawing.line([pole, foot], "thin")
    drawing.label(foot, "O", 1j)
    drawing.label(pole, "P", -1j)
