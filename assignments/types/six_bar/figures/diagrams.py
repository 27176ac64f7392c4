"""The diagrams of the machine reduced to its crank, its law of motion, and Wittenbauer's curve."""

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
from assignments.types.six_bar.linkage.energy import constant_moment_symbol, work_symbols
from assignments.types.six_bar.scheme.machine import Machine

REDUCED_MOMENT = Text("M_{зв}", "M_{red}")
REDUCED_INERTIA = Text("J_{зв}", "J_{red}")

_INERTIA_AXIS = Text.join(", ", [REDUCED_INERTIA, Text("кг·м²", "kg·m²")])
_ENERGY_AXIS = Text("ΔT, Дж", "ΔT, J")
_MOST_TICKS = 24


def _axis(symbol: Text, uk_unit: str, en_unit: str) -> Text:
    return Text.join(", ", [symbol, Text(uk_unit, en_unit)])


def _travels(machine: Machine) -> NDArray[np.float64]:
    """Of the numbered positions, and of the cycle's end."""
    return np.linspace(0, machine.cycle.period, len(machine.positions.numbered) + 1)


def _over_the_cycle(
    drawing: Drawing, machine: Machine, values: NDArray[np.float64], name: Text, row: int
) -> Chart:
    travels, first = _travels(machine), machine.positions.first
    count = len(machine.positions.numbered)
    every = math.ceil(count / _MOST_TICKS)
    # The cycle closes at its first position.
    ticks = {float(travel): str(first + n % count) for n, travel in enumerate(travels) if n % every == 0}
    return Chart(drawing, travels, values, "φ", name, size=(144, 38), corner=-52j * row, x_ticks=ticks)


def _curves(drawing: Drawing, machine: Machine, *curves: tuple[NDArray[np.float64], Text]) -> list[Chart]:
    """One under another, each sampled as the energy is."""
    charts, travels, fine = [], _travels(machine), machine.energy.travel
    for row, (values, name) in enumerate(curves):
        charts.append(chart := _over_the_cycle(drawing, machine, values, name, row))
        chart.plot(fine, values)
        chart.dots(travels, np.interp(travels, fine, values))
    return charts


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


def draw_moment_and_work(drawing: Drawing, machine: Machine) -> None:
    energy, travels = machine.energy, _travels(machine)
    driving = energy.driving_moment
    chart = _over_the_cycle(drawing, machine, energy.reduced_moment, _axis(Text.same("M"), "Н·м", "N·m"), 0)
    _against_the_drive(
        chart,
        energy.travel,
        (energy.reduced_moment, np.full_like(energy.travel, driving)),
        (REDUCED_MOMENT, constant_moment_symbol(machine)),
    )
    chart.dots(travels[:-1], machine.state.reduced_moment[: len(travels) - 1])

    chart = _over_the_cycle(drawing, machine, energy.work, _axis(Text.same("A"), "Дж", "J"), 1)
    _against_the_drive(chart, energy.travel, (energy.work, driving * energy.travel), work_symbols(machine))
    chart.dots(travels, np.interp(travels, energy.travel, energy.work))


def draw_energy_and_inertia(drawing: Drawing, machine: Machine) -> None:
    energy = machine.energy
    _curves(drawing, machine, (energy.energy_change, _ENERGY_AXIS), (energy.reduced_inertia, _INERTIA_AXIS))


def draw_mertsalov(drawing: Drawing, machine: Machine) -> None:
    energy, linkage = machine.energy, machine.linkage
    second = (energy.reduced_inertia - linkage.constant_inertia) * linkage.crank.omega**2 / 2
    first = energy.energy_change - second
    names = (_axis(Text.same(symbol), "Дж", "J") for symbol in ("T_{II}", "ΔT_{I}"))
    chart = _curves(drawing, machine, *zip((second, first), names, strict=True))[1]
    for index, which, side in ((first.argmax(), "max", 1j), (first.argmin(), "min", -1j)):
        chart.plot(energy.travel[[0, -1]], first[[index, index]], "dashed")
        spots = chart.at(np.linspace(0.2, 0.8, 7) * energy.travel[-1], np.full(7, first[index]))
        drawing.label(list(spots), f"ΔT_{{I{which}}}", side, size=8.5)


def draw_law_of_motion(drawing: Drawing, machine: Machine) -> None:
    """The speed is drawn as its excess over the mean, which is all that varies."""
    cycle = machine.cycle
    crank = cycle.crank_motion(cycle.state(machine.lead + machine.energy.travel), machine.regulation)
    excess = crank.speed - abs(machine.linkage.crank.omega)
    _curves(
        drawing,
        machine,
        (excess, _axis(Text("ω_{д} − |ω_{1}|", "ω_{real} − |ω_{1}|"), "рад/с", "rad/s")),
        (crank.acceleration, _axis(Text("ε_{д}", "ε_{real}"), "рад/с²", "rad/s²")),
    )


@dataclass(frozen=True)
class EnergyMassDiagram:
    """Wittenbauer's construction at round scales, so that its angles and its segment can be measured."""

    machine: Machine
    inertia_ticks: list[float]
    energy_ticks: list[float]
    inertia_scale: float
    energy_scale: float

    @classmethod
    def of(cls, machine: Machine) -> "EnergyMassDiagram":
        inertia, tangents = machine.energy.reduced_inertia, machine.flywheel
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
        up = round_ticks([*machine.energy.energy_change, *cuts], 10)
        scales = round_scale((across[-1] - across[0]) / 130), round_scale((up[-1] - up[0]) / 125)
        return cls(machine, across, up, *scales)

    @property
    def axis_inertia(self) -> float:
        """The reduced inertia at which the energy axis is drawn."""
        return self.inertia_ticks[0]

    @property
    def lines(self) -> list[tuple[float, float]]:
        """The slope of the upper and the lower tangent, and the energy at which each cuts the axis."""
        found = self.machine.flywheel
        pairs = (found.upper_slope, found.upper_intercept), (found.lower_slope, found.lower_intercept)
        return [(slope, intercept + slope * self.axis_inertia) for slope, intercept in pairs]

    @property
    def segment(self) -> float:
        """ab, in mm."""
        return (self.lines[0][1] - self.lines[1][1]) / self.energy_scale

    @property
    def is_flat(self) -> bool:
        """Steep tangents cut the axis far away, and leave the curve too low to be read."""
        return bool(np.ptp(self.machine.energy.energy_change) < 18 * self.energy_scale)

    def draw(self, drawing: Drawing) -> None:
        energy, across, up = self.machine.energy, self.inertia_ticks, self.energy_ticks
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
        energy = self.machine.energy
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
        energy = self.machine.energy
        curves = energy.reduced_inertia, energy.energy_change
        marks = chart.at(*(np.interp(_travels(self.machine)[:-1], energy.travel, x) for x in curves))
        for text, at in merged(
            ((str(n), at) for n, at in enumerate(marks, self.machine.positions.first)), 1
        ).items():
            chart.drawing.circle(at, 0.65, "thin", "white")
            chart.drawing.label(at, text, size=8)
