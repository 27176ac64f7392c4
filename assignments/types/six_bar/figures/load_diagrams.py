"""The diagrams that a task gives: a load along its stroke, and the pressure in a cylinder."""

from collections.abc import Mapping

import numpy as np

from assignments.drawing.chart import Chart
from assignments.drawing.paper import Drawing
from assignments.drawing.shapes import Style, unit
from assignments.text import Text
from assignments.types.six_bar.scheme.duties import Duty
from mechanisms.linkage import Diagram

STROKE_NAMES = {
    "expansion": Text("розширення", "expansion"),
    "exhaust": Text("випуск", "exhaust"),
    "intake": Text("впуск", "intake"),
    "compression": Text("стиск", "compression"),
}
# Where along its stroke each branch is named, and whether above or below its line.
_NAMED_AT = {"expansion": (0.3, 1), "exhaust": (0.55, 1), "intake": (0.25, -1), "compression": (0.16, 1)}


def _share_ticks(drawing: Drawing) -> dict[float, str]:
    return {n / 10: drawing.number(n / 10) for n in range(11)}


def draw_load(drawing: Drawing, duty: Duty) -> None:
    output = duty.output
    forces = [force for diagram in output.diagrams for _, force in diagram.points]
    axis = Text.join(", ", [duty.symbol, Text("Н·м", "N·m") if output.turning else Text("Н", "N")])
    share = f"u = {duty.printed_displacement}/{duty.printed_stroke}"
    chart = Chart(drawing, [0, 1], forces, share, axis, size=(120, 40), x_ticks=_share_ticks(drawing))
    strokes = (
        (output.working, Text("робочий хід", "working stroke"), 1),
        (output.returning, Text("холостий хід", "return"), -1),
    )
    for diagram, name, way in strokes:
        corners = chart.at(*np.array(diagram.points).T)[::way]
        drawing.line(corners, "thick")
        longest = int(np.argmax(np.abs(np.diff(corners))))
        start, end = corners[longest : longest + 2]
        drawing.arrow(start, (start + end) / 2 + 2 * unit(end - start), "thick")
        drawing.label_line(start, end, name, 1j, size=8.5, italic=False)
    for end in (0, 1):
        drawing.line(chart.at([end] * 2, [x.force(end) for x in output.diagrams]), "medium")


def draw_indicator(drawing: Drawing, strokes: Mapping[str, Diagram], share: str = "s/H") -> None:
    """`strokes` are in the order in which the piston makes them, from top dead centre."""
    shares = [share for diagram in strokes.values() for _, share in diagram.points]
    # Room under the lowest branch for its name.
    shares.append(min(shares) - 0.08 * np.ptp(shares))
    chart = Chart(
        drawing, [0, 1], shares, f"u = {share}", "p/p_{max}", size=(120, 75), x_ticks=_share_ticks(drawing)
    )
    for index, (name, diagram) in enumerate(strokes.items()):
        style: Style = "thick" if name in ("expansion", "compression") else "medium"
        drawing.line(chart.at(*np.array(diagram.points).T), style)
        place, side = _NAMED_AT[name] if len(strokes) > 2 else ((0.55, 1) if index else (0.6, -1))
        along = place + np.array([-0.025, 0.025]) * (-1 if index % 2 else 1)
        tail, tip = chart.at(along, diagram.force(along))
        drawing.arrow(tail, tip, style)
        spots = place + np.array([0, 0.05, 0.1, 0.15])
        named = list(chart.at(spots, diagram.force(spots)))
        drawing.label(named, STROKE_NAMES[name], side * 1j, size=8.5, italic=False)
