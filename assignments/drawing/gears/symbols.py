"""The parts of a drive, as its kinematic scheme shows them. Shafts are horizontal."""

from assignments.drawing.paper import Drawing
from assignments.text import Text

# Half the width of a gear's rim.
RIM = 2.2


def scale_note(drawing: Drawing, scale: float) -> None:
    """`scale` is metres per mm of paper."""
    drawing.note(Text("μ_{{l}} = {x} м/мм", "μ_{{l}} = {x} m/mm").format(x=drawing.number(scale)))


def draw_gear(
    drawing: Drawing, centre: complex, radius: float, name: str, label_side: int = 1, label_towards: int = -1
) -> None:
    # The rim stops short, so that the two rims of a mesh stay two lines.
    reach = 1j * (radius - 0.35)
    drawing.line([centre - reach, centre + reach], "thick")
    for end in (centre - reach, centre + reach):
        drawing.line([end - RIM, end + RIM])
    drawing.dot(centre, 0.8)
    along = [centre + label_side * share * reach for share in (0.55, 0.4, 0.7)]
    drawing.label(along, name, label_towards + 0.6j * label_side, leader=True)


def draw_bearing(drawing: Drawing, at: complex) -> None:
    for side in (1, -1):
        drawing.ground(at + side * (3 + 1.2j), at + side * (-3 + 1.2j))


def draw_motor(drawing: Drawing, shaft: complex) -> None:
    drawing.circle(shaft - 6, 6, "medium", "white")
    drawing.text(shaft - 6, Text("Д", "M"), size=11)
