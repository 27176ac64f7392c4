"""The load diagram, the diagrams of the machine reduced to its crank, and Wittenbauer's curve."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from assignments.drawing.chart import Chart, round_ticks
from assignments.drawing.paper import Drawing, round_scale
from assignments.drawing.shapes import unit
from assignments.text import Text
from assignments.types.six_bar.figures.common import merged, scale_note
from assignments.types.six_bar.figures.loading import RESISTANCE
from mechanisms.flywheel import Wittenbauer
from mechanisms.linkage import Cycle, Output
from mechanisms.linkage.cycle import POSITIONS

REDUCED_MOMENT = Text("M_{зв}", "M_{red}")
DRIVING_MOMENT = Text("M_{руш}", "M_{drive}")
REDUCED_INERTIA = Text("J_{зв}", "J_{red}")
RESISTING_WORK = Text("A_{о}", "A_{res}")
DRIVING_WORK = Text("A_{руш}", "A_{drive}")

_INERTIA_AXIS = Text.join(", ", [REDUCED_INERTIA, Text("кг·м²", "kg·m²")])
_ENERGY_AXIS = Text("ΔT, Дж", "ΔT, J")
_TRAVELS = np.linspace(0, math.tau, POSITIONS + 1)


def _axis(symbol: Text, uk_unit: str, en_unit: str) -> Text:
    return Text.join(", ", [symbol, Text(uk_unit, en_unit)])


def draw_load(drawing: Drawing, output: Output) -> None:
    forces = [force for diagram in (output.working, output.returning) for _, force in diagram.points]
    ticks = {n / 10: drawing.number(n / 10) for n in range(11)}
    chart = Chart(
        drawing, [0, 1], forces, "u = s/H", _axis(RESISTANCE, "Н", "N"), size=(120, 40), x_ticks=ticks
    )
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
    for share in (0, 1):
        drawing.line(
            chart.at([share] * 2, [x.force(share) for x in (output.working, output.returning)]), "medium"
        )


def _over_the_turn(drawing: Drawing, values: NDArray[np.float64], name: Text, row: int) -> Chart:
    ticks = {float(travel): str(position) for position, travel in enumerate(_TRAVELS)}
    return Chart(drawing, _TRAVELS, values, "φ", name, size=(144, 38), corner=-52j * row, x_ticks=ticks)


def _against_the_drive(
    chart: Chart, travel: NDArray[np.float64], curves: Sequence[NDArray[np.float64]], names: Sequence[Text]
) -> None:
    """A resisting curve and the dashed driving one, each named where the two are far apart."""
    resisting, driving = curves
    chart.plot(travel, driving, "dashed")
    chart.plot(travel, resisting)
    samples = np.linspace(0, len(travel) - 1, 26, dtype=int)[2:-2]
    apart = samples[np.argsort(-abs(resisting - driving)[samples])[:5]]
    for curve, other, name in zip(curves, curves[::-1], names, strict=True):
        away = 1j * np.sign((curve - other)[apart[0]])
        chart.drawing.label(list(chart.at(travel[apart], curve[apart])), name, away)


def draw_moment_and_work(drawing: Drawing, cycle: Cycle) -> None:
    energy = cycle.energy
    driving = energy.driving_moment
    chart = _over_the_turn(drawing, energy.reduced_moment, _axis(Text.same("M"), "Н·м", "N·m"), 0)
    _against_the_drive(
        chart,
        energy.travel,
        (energy.reduced_moment, np.full_like(energy.travel, driving)),
        (REDUCED_MOMENT, DRIVING_MOMENT),
    )
    chart.dots(_TRAVELS[:-1], cycle.positions.reduced_moment)

    chart = _over_the_turn(drawing, energy.work, _axis(Text.same("A"), "Дж", "J"), 1)
    _against_the_drive(
        chart, energy.travel, (energy.work, driving * energy.travel), (RESISTING_WORK, DRIVING_WORK)
    )
    chart.dots(_TRAVELS, np.interp(_TRAVELS, energy.travel, energy.work))


def draw_energy_and_inertia(drawing: Drawing, cycle: Cycle) -> None:
    energy = cycle.energy
    curves = (
        (energy.energy_change, _ENERGY_AXIS),
        (energy.reduced_inertia, _INERTIA_AXIS),
    )
    for row, (values, name) in enumerate(curves):
        chart = _over_the_turn(drawing, values, name, row)
        chart.plot(energy.travel, values)
        chart.dots(_TRAVELS, np.interp(_TRAVELS, energy.travel, values))


@dataclass(frozen=True)
class EnergyMassDiagram:
    """Wittenbauer's construction at round scales, so that its angles and its segment can be measured."""

    cycle: Cycle
    tangents: Wittenbauer
    inertia_ticks: list[float]
    energy_ticks: list[float]
    inertia_scale: float
    energy_scale: float

    @classmethod
    def of(cls, cycle: Cycle, tangents: Wittenbauer) -> "EnergyMassDiagram":
        inertia = cycle.energy.reduced_inertia
        across = round_ticks(inertia, 8)
        # A curve far from the energy axis would shrink to a speck, so the axis is moved up to it.
        if inertia.min() > 0.5 * inertia.max():
            step = round_ticks(np.ptp(inertia) or inertia.max(), 6)[1]
            across = [
                n * step
                for n in range(math.ceil(inertia.min() / step) - 1, math.ceil(inertia.max() / step) + 1)
            ]
        cuts = (
            tangents.upper_intercept + tangents.upper_slope * across[0],
            tangents.lower_intercept + tangents.lower_slope * across[0],
        )
        up = round_ticks([*cycle.energy.energy_change, *cuts], 10)
        scales = round_scale((across[-1] - across[0]) / 130), round_scale((up[-1] - up[0]) / 125)
        return cls(cycle, tangents, across, up, *scales)

    @property
    def axis_inertia(self) -> float:
        """The reduced inertia at which the energy axis is drawn."""
        return self.inertia_ticks[0]

    @property
    def lines(self) -> list[tuple[float, float]]:
        """The slope of the upper and the lower tangent, and the energy at which each cuts the axis."""
        found = self.tangents
        pairs = (found.upper_slope, found.upper_intercept), (found.lower_slope, found.lower_intercept)
        return [(slope, intercept + slope * self.axis_inertia) for slope, intercept in pairs]

    @property
    def segment(self) -> float:
        """ab, in mm."""
        return (self.lines[0][1] - self.lines[1][1]) / self.energy_scale

    @property
    def is_flat(self) -> bool:
        """Steep tangents cut the axis far away, and leave the curve too low to be read."""
        return bool(np.ptp(self.cycle.energy.energy_change) < 18 * self.energy_scale)

    def draw(self, drawing: Drawing) -> None:
        energy, across, up = self.cycle.energy, self.inertia_ticks, self.energy_ticks
        chart = Chart(
            drawing,
            across,
            up,
            _INERTIA_AXIS,
            _ENERGY_AXIS,
            size=((across[-1] - across[0]) / self.inertia_scale, (up[-1] - up[0]) / self.energy_scale),
            x_ticks={tick: drawing.number(tick, 5) for tick in across},
            y_ticks={tick: drawing.number(tick) for tick in up},
        )
        chart.plot(energy.reduced_inertia, energy.energy_change)
        for (slope, cut), letter, index, side in zip(self.lines, "ab", ("max", "min"), (1, -1), strict=True):
            touching = np.argmax(side * (energy.energy_change - slope * energy.reduced_inertia))
            start = chart.at(across[0], cut)
            way = unit(chart.at(across[0] + 1, cut + slope) - start)
            touch = chart.at(energy.reduced_inertia[touching], energy.energy_change[touching])
            room = chart.at(across[-1], up[-1]) + 5j - start
            length = min(max(abs(touch - start) + 30, 60), room.real / way.real, room.imag / way.imag)
            drawing.line([start, start + way * length], "medium")
            drawing.dot(start, 0.7)
            drawing.dot(touch, 0.7)
            drawing.label(start, letter, 1 + side * 1j)
            text = f"ψ_{{{index}}} = {drawing.number(math.degrees(np.angle(way)), 3)}°"
            drawing.label(
                [start + way * length * x for x in (0.97, 0.9, 0.8, 0.7)], text, side * 1j * way, size=8.5
            )
        if not self.is_flat:
            self._number_positions(chart)
        language = drawing.language
        notes = (
            scale_note("T", self.energy_scale, "J", language),
            scale_note("J", self.inertia_scale, "kg*m2", language),
        )
        drawing.note("; ".join(notes))

    def draw_enlarged(self, drawing: Drawing) -> None:
        """The curve by itself, stretched upwards."""
        energy = self.cycle.energy
        ticks = {tick: drawing.number(tick, 5) for tick in self.inertia_ticks}
        chart = Chart(
            drawing,
            self.inertia_ticks,
            1.25 * energy.energy_change,
            _INERTIA_AXIS,
            _ENERGY_AXIS,
            size=(125, 55),
            x_ticks=ticks,
        )
        chart.plot(energy.reduced_inertia, energy.energy_change)
        self._number_positions(chart)

    def _number_positions(self, chart: Chart) -> None:
        energy = self.cycle.energy
        curves = energy.reduced_inertia, energy.energy_change
        marks = chart.at(*(np.interp(_TRAVELS[:-1], energy.travel, x) for x in curves))
        for text, at in merged(((str(n), at) for n, at in enumerate(marks)), 1).items():
            chart.drawing.circle(at, 0.65, "thin", "white")
            chart.drawing.label(at, text, size=8)
