"""The tool from the side and from above."""

import cmath
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from assignments.drawing import Chart, Drawing
from assignments.text import Text


def draw_shank(drawing: Drawing) -> None:
    """Not to scale: the section is the student's to choose."""
    overhang, height, width, end = 38.0, 20.0, 15.0, 88.0
    drawing.polygon([2 - 3.5j, 6 - height * 1j, end - height * 1j, end, 14, 14 - 2j], "thick", "white")
    drawing.polygon([0, 14 + 1.5j, 14.4 - 2j, 0.4 - 3.5j], "medium", "grey")
    drawing.ground(overhang - height * 1j, end - height * 1j)
    drawing.ground(end, overhang)
    drawing.arrow(20j, 0.3j, "thick")
    drawing.label(16j, "P_{z}", -1)
    drawing.dimension(0, overhang, "L", offset=11)
    drawing.line([-1, -11], "thin")
    drawing.line([-1 - 5j, -11 - 5j], "dashed")
    drawing.dimension(-7 - 5j, -7, "δ", offset=0.01)
    drawing.label(63 + 2j, Text("різцетримач", "tool post"), 1j, italic=False, leader=True)
    drawing.label(7 - 1j, Text("пластина", "insert"), 1 + 1j, italic=False, leader=True)

    centre = end + 28 - height * 0.5j
    drawing.box(centre, width, height, style="thick", fill="hatch")
    corner = centre + complex(width, height) / 2
    drawing.dimension(corner - width, corner, "B", offset=7)
    drawing.dimension(corner, corner - height * 1j, "H", offset=7)


def draw_plan(drawing: Drawing, plan: float, tip: float, sides: int, direction: float) -> None:
    """The tip is the origin and the tool feeds to the left. The angles are φ, ε and β."""
    main, minor = cmath.rect(1, math.pi + plan), cmath.rect(1, math.pi + plan + tip)
    depth, axis = 9.0, 17j
    shoulder = main * depth / math.sin(plan)
    drawing.polygon([62, 0, shoulder, -62 - depth * 1j, -62 + axis, 62 + axis], "none", "grey")
    drawing.line([62 + axis, 62, 0, shoulder, -62 - depth * 1j, -62 + axis], "thick")
    drawing.line([-67 + axis, 67 + axis], "axis")
    drawing.text(38 + 9j, Text("заготовка", "workpiece"))

    corners = _insert_corners(main, tip, sides)
    centre, low = corners.mean(), corners.imag.min()
    left, right = corners[corners.real.argmin()], corners[corners.real.argmax()]
    foot = (low - 16) * 1j
    drawing.polygon([left, left.real + foot, right.real + foot, right], "medium", "white")
    drawing.polygon(corners, "thick", "white")
    drawing.circle(centre, 2.2)

    drawing.line([0, -50], "thin")
    drawing.dimension(-56 - depth * 1j, -56, "t", offset=0.01)
    drawing.line([-50, -58], "thin")
    for edge in (main, minor):
        drawing.line([0, 47 * edge], "thin")
    normal = main * cmath.rect(1, direction)
    drawing.line([-7 * normal, 56 * normal], "axis")
    for at in (-7 * normal, 56 * normal):
        drawing.label(at, "N", at / abs(at))
    start = math.pi + plan
    for radius, first, last, name in (
        (34, math.pi, start, "φ"),
        (44, start + tip, 2 * math.pi, "φ_{1}"),
        (8, start, start + tip, "ε"),
        (44, start, start + direction, "β"),
    ):
        drawing.arc(0, radius, first, last, heads=2)
        shares = (0.5, 0.65, 0.35, 0.8, 0.2)
        on_arc = [cmath.rect(radius, first + share * (last - first)) for share in shares]
        drawing.label(on_arc, name, on_arc[0] / radius)
    drawing.arrow(-40 - 36j, -58 - 36j)
    drawing.label_line(-40 - 36j, -58 - 36j, "S", 1j)


def _insert_corners(main: complex, tip: float, sides: int) -> Any:
    """Tips on a circle. An insert that is no regular polygon has a blunt corner between each two."""
    bisector, radius = main * cmath.rect(1, tip / 2), 16.0
    half = math.pi / sides
    between = radius * math.sin(tip / 2) / math.sin(tip / 2 + half)
    turns = np.exp(1j * half * np.arange(2 * sides))
    return radius * bisector - bisector * turns * np.tile([radius, between], sides)


def draw_bending(drawing: Drawing, values: Mapping[str, Any]) -> None:
    """The stress and the deflection along the overhang, from the tip."""
    shares = np.linspace(0, 1, 41)
    along = 1000 * values["L"] * shares
    stress = values["sigma"] / 1e6 * shares
    sag = -1e6 * values["delta"] * (1 - 1.5 * shares + 0.5 * shares**3)
    x_label = Text("x, мм", "x, mm")
    Chart(drawing, along, stress, x_label, Text("σ, МПа", "σ, MPa"), size=(58, 32)).plot(along, stress)
    Chart(drawing, along, sag, x_label, Text("δ, мкм", "δ, µm"), size=(58, 32), corner=86).plot(along, sag)
