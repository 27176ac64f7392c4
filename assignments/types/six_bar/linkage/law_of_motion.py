"""The rows of the crank's real motion, with the flywheel fitted."""

import math

import numpy as np

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder
from assignments.types.six_bar.linkage.energy import solved_row, whole_row
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Quantity, Section, Values
from mechanisms.linkage.law_of_motion import start_energy
from mechanisms.linkage.vectors import Scalar

MOTION = Section("motion", Text("Закон руху", "Law of motion"), 10)


def add_law_of_motion(builder: LinkageBuilder) -> None:
    """They are asked unticked where the forces need them."""
    if "omega_real" in builder.solved:
        builder.begin(MOTION, tolerances.REDUCED)
        add = builder.ask if builder.machine.linkage.real_motion else builder.offer
        for row in (_start_energy, _speed, _inertia_slope, _acceleration):
            add(row(builder))


def _start_energy(builder: LinkageBuilder) -> Quantity:
    machine, rows = builder.machine, builder.solved
    energies, inertias = whole_row(builder, "dT"), whole_row(builder, "J_red")
    total = rows["J_flywheel"] + solved_row(builder, "J_red")
    missed = float(rows["T_0"]) - start_energy(solved_row(builder, "dT"), total, machine.linkage.crank.omega)
    builder.step(
        "drawn_start", lambda v: start_energy(energies(v), v["J_flywheel"] + inertias(v), v["omega_1"])
    )
    curve = machine.energy
    speeds = np.sqrt(2 * (rows["T_0"] + curve.energy_change) / (rows["J_flywheel"] + curve.reduced_inertia))
    for key, values in (
        ("speed", speeds),
        ("inertia", curve.reduced_inertia),
        ("energy", curve.energy_change),
    ):
        builder.step(f"fastest.{key}", constant(float(values[speeds.argmax()])))
    return builder.row(
        key="T_0",
        name=Text("Кінетична енергія в першому положенні", "Kinetic energy at the first position"),
        symbol="T_{0}",
        unit="J",
        digits=5,
        weight=2,
        tolerance=tolerances.START_ENERGY,
        rule=lambda v: v["drawn_start"] + missed,
        also=lambda v: [(v["drawn_start"], v["drawn_start"] + missed)],
        formula=Text(
            "([J_flywheel] + [J_red])·ω_{max}²/2 − [dT] там, де кривошип найшвидший; ω_{max} + ω_{min} — це "
            "2·|[omega_1]|",
            "([J_flywheel] + [J_red])·ω_{max}²/2 − [dT] where the crank is fastest; ω_{max} + ω_{min} is "
            "2·|[omega_1]|",
        ),
        substitution="([J_flywheel] + [fastest.inertia])·[fastest.speed]² / 2 − [fastest.energy]",
        spellings=("T_поч", "T_нач", "E_0", "Початкова кінетична енергія", "Начальная кинетическая энергия"),
    )


def _speed(builder: LinkageBuilder) -> Quantity:
    return builder.row(
        key="omega_real",
        name=Text("Дійсна кутова швидкість кривошипа", "Real angular velocity of the crank"),
        symbol=Text("ω_{д}", "ω_{real}"),
        unit="rad/s",
        digits=5,
        positions=builder.machine.positions.all,
        sign="magnitude",
        tolerance=tolerances.REAL_SPEED,
        scale=builder.machine.delta * abs(builder.machine.linkage.crank.omega),
        rule=lambda v: math.sqrt(2 * (v["T_0"] + v["dT"]) / (v["J_flywheel"] + v["J_red"])),
        formula="√(2·([T_0] + [dT]) / ([J_flywheel] + [J_red]))",
        spellings=("ω_іст", "ω_ист", "Істинна кутова швидкість", "Истинная угловая скорость", "Real speed"),
    )


def _inertia_slope(builder: LinkageBuilder) -> Quantity:
    machine, inertias = builder.machine, whole_row(builder, "J_red")
    nodes = np.arange(len(builder.positions)) * math.radians(machine.positions.step)

    def drawn(row: Scalar) -> Scalar:
        """Each position's slope, as the chord between its neighbours."""
        chords = (np.roll(row, -1) - np.roll(row, 1)) / (2 * nodes[1])
        return np.interp(machine.state.travel - machine.lead, nodes, chords, period=machine.cycle.period)

    missed = (builder.solved["dJ_red"] - drawn(solved_row(builder, "J_red"))).tolist()
    builder.step("drawn_slopes", lambda v: drawn(inertias(v)).tolist())
    builder.position_step(
        "slope.range", lambda v: (v["drawn_slopes"][v.index], v["drawn_slopes"][v.index] + missed[v.index])
    )
    return builder.row(
        key="dJ_red",
        name=Text("Похідна зведеного моменту інерції за кутом", "Slope of the reduced inertia"),
        symbol=Text("J′_{зв}", "J′_{red}"),
        unit="kg*m2",
        positions=machine.positions.all,
        scale=builder.peak("dJ_red"),
        rule=lambda v: v["slope.range"][1],
        also=lambda v: [v["slope.range"]],
        formula=Text(
            "нахил дотичної до діаграми зведеного моменту інерції, на радіан повороту кривошипа",
            "the slope of the reduced inertia's diagram, for each radian of the crank's travel",
        ),
        spellings=("dJ/dφ", "dI/dφ", "Производная приведенного момента инерции"),
    )


def _acceleration(builder: LinkageBuilder) -> Quantity:
    def acceleration(v: Values, slope: float) -> float:
        excess = v["M_drive"] - v["M_red"] - v["omega_real"] ** 2 * slope / 2
        return float(excess / (v["J_flywheel"] + v["J_red"]))

    return builder.row(
        key="eps_real",
        name=Text("Дійсне кутове прискорення кривошипа", "Real angular acceleration of the crank"),
        symbol=Text("ε_{д}", "ε_{real}"),
        unit="rad/s2",
        positions=builder.machine.positions.all,
        sign="convention",
        tolerance=tolerances.REAL_ACCELERATION,
        scale=builder.peak("eps_real"),
        rule=lambda v: acceleration(v, v["dJ_red"]),
        also=lambda v: [tuple(acceleration(v, slope) for slope in v["slope.range"])],
        formula="([M_drive] − [M_red] − [omega_real]²·[dJ_red] / 2) / ([J_flywheel] + [J_red])",
        spellings=("ε_1", "ε_іст", "ε_ист", "Кутове прискорення кривошипа", "Угловое ускорение кривошипа"),
    )
