"""The two gaps laid together, and how the error grows over a cutter's range."""

import cmath
import math

import numpy as np

from assignments.drawing import Chart, Drawing
from assignments.text import Text
from assignments.types.cutter_error.cutter import Job
from mechanisms import disc_cutter
from mechanisms.gears import Gear

# The scheme takes gears far more unlike than one cutter serves, so that their flanks can be told apart.
_MODULE, _FEW, _MANY = 22.0, 12, 60
# Of a cutter that serves up to a rack, the chart shows this much.
_MOST_CHARTED = 300


def draw_gaps(drawing: Drawing) -> None:
    cut, true = _flank(_FEW), _flank(_MANY)
    top = 62j
    drawing.polygon([*cut, cut[-1].real + top, -cut[-1].real + top, *-cut[::-1].conj()], "none", "grey")
    drawing.line([*-cut[::-1].conj(), *cut], "thick")
    drawing.line([*-true[::-1].conj(), *true], "medium")
    for side in (1, -1):
        tip = complex(side * true[-1].real, true[-1].imag)
        drawing.line([tip, tip + side * 20 - 1j], "medium")
    drawing.arrow(-4j, 68j, "thin")
    drawing.arrow(-20, 46, "thin")
    drawing.text(2 + 67j, "y", 1, italic=True)
    drawing.text(45 + 1.5j, "x", 1j, italic=True)
    drawing.text(-15 + 57j, Text("фреза", "cutter"))
    drawing.text(-33 + 20j, Text("зуб", "tooth"))
    drawing.label(0, "O", -1 - 1j)
    for flank, name, towards in ((cut, "A", 1 - 1j), (true, "B", -1 + 1j)):
        drawing.dot(flank[-1], 0.8)
        drawing.label(flank[-1], name, towards)
    _draw_detail(drawing, 112 + 14j)


def _flank(teeth: int) -> np.ndarray:
    """From the bottom of the gap to the tip. Below the base circle it is drawn straight."""
    gear = Gear(_MODULE, teeth)
    radii = np.linspace(max(gear.base_radius, gear.root_radius), gear.tip_radius, 30)
    points = [disc_cutter.flank_point(_MODULE, teeth, at) for at in radii]
    return np.array([points[0].x, *(complex(point.x, point.y) for point in points)])


def _draw_detail(drawing: Drawing, a: complex) -> None:
    slope, normal, length = math.radians(20), math.radians(48), 46
    b = a + cmath.rect(length, math.pi - slope)
    foot = a + cmath.rect(length * math.cos(normal - slope), math.pi - normal)
    along = cmath.rect(1, math.pi / 2 - normal)
    drawing.line([a - 14 * along, a], "thick")
    drawing.line([b - 12 * along, b])
    drawing.line([b, foot], "dashed")
    drawing.line([a, b])
    drawing.line([a, a - 46], "thin")
    drawing.dimension(a, foot, "Δf", offset=-0.01)
    for radius, angle, name, share in ((33, slope, "θ", 0.5), (16, normal, "α_{x} + φ_{x}", 0.2)):
        drawing.arc(a, radius, math.pi - angle, math.pi, heads=2)
        on_arc = a + cmath.rect(radius, math.pi - share * angle)
        drawing.label(on_arc, name, -1 if name == "θ" else -1j, leader=name != "θ")
    for at, name, side in ((a, "A", 1), (b, "B", -1)):
        drawing.dot(at, 0.8)
        drawing.label(at, name, side)
    drawing.text(a - 20 + 44j, Text("біля вершини, збільшено", "near the tip, enlarged"))


def draw_growth(drawing: Drawing, job: Job, allowed: float) -> None:
    fewest = job.cutter.fewest
    most = max(job.cutter.most or _MOST_CHARTED, job.teeth or 0, fewest + 1)
    teeth = np.arange(fewest, most + 1)
    errors = np.array([1e6 * disc_cutter.profile_error(job.module, fewest, int(z)) for z in teeth])
    ticks = {float(z - fewest): str(z) for z in teeth[:: math.ceil(len(teeth) / 12)]}
    heights = [*errors, 1.15e6 * allowed]
    chart = Chart(drawing, teeth - fewest, heights, "z", Text("Δf, мкм", "Δf, µm"), x_ticks=ticks)
    chart.plot(teeth - fewest, errors, label="Δf")
    chart.plot([0, most - fewest], [1e6 * allowed] * 2, "dashed", label="δf")
    if job.teeth:
        chart.dots([job.teeth - fewest], [errors[job.teeth - fewest]])
