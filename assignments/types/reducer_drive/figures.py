"""The drive's kinematic scheme, and the worm's shaft as a beam."""

import math

from assignments.drawing import Drawing
from assignments.drawing.gears.symbols import draw_bearing, draw_gear, draw_motor
from assignments.text import Text


def draw_scheme(drawing: Drawing) -> None:
    """From the side, not to scale. Shafts 3 and 4 run away from the viewer."""
    first, worm, wheel, drum = 24j, 44 + 0j, 44 + 25j, 102 + 25j
    drawing.box(32.5 + 17j, 79, 72, style="thin", fill=None)
    drawing.line([first - 26, first - 19])
    drawing.line([first - 17.6, first + 18])
    for half in (first - 19, first - 17.6):
        drawing.line([half - 3j, half + 3j], "thick")
    draw_motor(drawing, first - 26)
    drawing.label(first - 18.3 + 3j, Text("муфта", "coupling"), 1j - 0.4, italic=False)
    for at in (first - 7, first + 14, 14, 72):
        draw_bearing(drawing, at)
    drawing.line([3, 77])
    draw_gear(drawing, first + 3, 9, Text("z_{1ц}", "z_{1sp}")[drawing.language], label_towards=1)
    draw_gear(drawing, 3, 15, Text("z_{2ц}", "z_{2sp}")[drawing.language], label_side=-1, label_towards=1)

    drawing.box(worm, 24, 10, style="thick")
    for x in range(-9, 10, 3):
        drawing.line([worm + x - 1.2 - 5j, worm + x + 1.2 + 5j], "thin")
    drawing.label(worm + 8 - 5j, Text("z_{ч}", "z_{w}"), -1j, leader=True)
    drawing.circle(wheel, 20, "thick")
    drawing.label(wheel - 14.1 + 14.1j, Text("z_{к}", "z_{g}"), -1 + 1j, leader=True)

    drawing.circle(drum, 11, "thick", "grey")
    for side in (1j, -1j):
        drawing.line([drum + 11 * side, drum + 11 * side + 27], "thick")
    drawing.arrow(drum + 28 + 15j, drum + 16 + 15j)
    drawing.label_line(drum + 28 + 15j, drum + 16 + 15j, "v", 1j)
    drawing.arrow(drum + 27 + 11j, drum + 35 + 11j, "thick")
    drawing.label(drum + 33 + 11j, "F", 1j)
    drawing.dimension(drum + 23 - 11j, drum + 23 + 11j, "D", offset=0.01)
    small, large = 7.5, 18
    lean = math.asin((large - small) / abs(drum - wheel))
    for side in (1, -1):
        normal = complex(-math.sin(lean), side * math.cos(lean))
        drawing.line([wheel + small * normal, drum + large * normal], "dashed")
    for centre, radius, index in ((wheel, small, 1), (drum, large, 2)):
        drawing.circle(centre, radius)
        drawing.pin(centre)
        drawing.label(centre + radius * 1j, Text(f"z_{{{index}л}}", f"z_{{{index}ch}}"), 1j)
    for shaft, at in enumerate((first - 13, 24, wheel, drum), 1):
        drawing.label(at, str(shaft), -1j if shaft < 3 else -1, italic=False)


def draw_shaft(drawing: Drawing) -> None:
    """In its two planes, with the directions that the formulas take as positive."""
    span, overhang = 90.0, 24.0
    for level, plane, on_worm, on_wheel in (
        (48j, "x", Text("F_{tч}", "F_{tw}"), Text("F_{tц}", "F_{tsp}")),
        (0j, "y", Text("F_{rч}", "F_{rw}"), Text("F_{rц}", "F_{rsp}")),
    ):
        drawing.line([level, level + span + overhang], "thick")
        drawing.text(level - 12, f"{plane}z", -1, size=10, italic=True)
        for support, at in enumerate((level, level + span), 1):
            drawing.pivot(at)
            drawing.arrow(at + 1.2j, at + 17j)
            drawing.label(at + 14j, f"R_{{{plane}{support}}}", -1)
        for at, name in ((level + span / 2, on_worm), (level + span + overhang, on_wheel)):
            drawing.arrow(at + 24j, at + 0.4j, "thick")
            drawing.label(at + 21j, name, 1)
    pitch_point = span / 2 + 9j
    drawing.arrow(pitch_point - 20, pitch_point, "thick")
    drawing.label(pitch_point - 16, Text("F_{aч} = F_{tк}", "F_{aw} = F_{tg}"), 1j)
    drawing.line([pitch_point, pitch_point + 13], "thin")
    drawing.dimension(span / 2 + 11, pitch_point + 11, Text("d_{ч}/2", "d_{w}/2"), offset=-0.01)
    for start, end, length in ((0, span / 2, "l/2"), (span / 2, span, "l/2"), (span, span + overhang, "c")):
        drawing.dimension(start, end, length, offset=-16)
