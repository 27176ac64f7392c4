"""The flywheel section.

Twelve positions and the trapezoid rule give a flywheel up to a fifth smaller than the exact one with no slip at
all. So each integrated value is right anywhere between its 12-position and its exact value.
"""

import math
from dataclasses import replace

import numpy as np

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder, used
from assignments.typesetting.units import UNITS
from assignments.worksheets.model import Remark, Rule, Section, Values
from mechanisms import flywheel
from mechanisms.linkage.groups import joint_of
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import Scalar, dot

FLYWHEEL = Section("flywheel", Text("Маховик", "Flywheel"), 15)

FAST_RIM = Remark(
    Text(
        "Швидкість на ободі вашого маховика перевищує 40 м/с: для сталевого обода це забагато.",
        "Your flywheel's rim moves faster than 40 m/s, which is too much for a steel rim.",
    ),
    lambda v: flywheel.rim_speed(v["fly_D"], v["crank_speed"]) > flywheel.SAFE_RIM_SPEED,
    ("fly_D",),
)


def add_flywheel(builder: LinkageBuilder) -> None:
    builder.begin(FLYWHEEL, tolerances.REDUCED)
    _add_reduced_moment(builder)
    _add_reduced_inertia(builder)
    _add_energy(builder)
    _add_inertia(builder)
    _add_rim(builder)


def _whole_row(builder: LinkageBuilder, key: str) -> Rule:
    cells = [f"{key}@{position}" for position in builder.positions]
    return lambda v: np.array([v[cell] for cell in cells])


def _travel(count: int) -> Scalar:
    """The crank's angle from the start, at each of `count` positions."""
    return np.arange(count) * math.tau / count


def _drawn_energy(moments: Scalar) -> Scalar:
    work = flywheel.trapezoid_work(moments)
    return work[-1] * _travel(len(moments)) / math.tau - work[:-1]


def _add_reduced_moment(builder: LinkageBuilder) -> None:
    linkage = builder.machine.linkage
    slider = used(f"v_{joint_of(linkage.output_group)}") if linkage.output else None
    heavy = [body for body in linkage.bodies if body.mass]
    builder.position_step(
        "slider.speed", lambda v: dot(linkage.working_direction, v[slider]) if slider else 0.0
    )
    builder.position_step(
        "lifting", lambda v: sum(v[f"weight_{b.link}"] * v[used(f"v_{b.centre}")].imag for b in heavy)
    )
    builder.find(
        key="M_red",
        name=Text("Зведений момент сил опору й ваги", "Reduced moment of load and weights"),
        symbol=Text("M_{зв}", "M_{red}"),
        unit="N*m",
        positions=builder.positions,
        sign="convention",
        scale=builder.peak("M_red"),
        rule=lambda v: (v["F_res"] * v["slider.speed"] + v["lifting"]) / abs(v["omega_1"]),
        formula=Text(
            f"({builder.term('F_res')}·v_{{повз}} + ΣG·v_{{Sy}}) / |[omega_1]|",
            f"({builder.term('F_res')}·v_{{slider}} + ΣG·v_{{Sy}}) / |[omega_1]|",
        ),
        substitution="([F_res]·[slider.speed] + [lifting]) / |[omega_1]|",
        spellings=(
            "M_пр",
            "M_п",
            "M_зв.о",
            "M_{зв}^{оп}",
            "M_{зв}^{о}",
            "M_{пр}^{с}",
            "M_оп",
            "M_c",
            "Зведений момент",
            "Зведений момент сил опору",
            "Зведений момент сил",
            "Приведений момент",
            "Приведенный момент",
            "Приведенный момент сил сопротивления",
            "Reduced moment",
        ),
    )


def _add_reduced_inertia(builder: LinkageBuilder) -> None:
    linkage = builder.machine.linkage
    heavy = [body for body in linkage.bodies if body.mass]
    turning = [body for body in linkage.bodies if body.inertia and not builder.is_zero(f"omega_{body.link}")]
    builder.position_step(
        "translation", lambda v: sum(v[f"mass_{b.link}"] * v[f"v_{b.centre}"] ** 2 for b in heavy)
    )
    builder.position_step(
        "rotation", lambda v: sum(v[f"inertia_{b.link}"] * v[f"omega_{b.link}"] ** 2 for b in turning)
    )
    moving = [f"[mass_{b.link}]·[v_{b.centre}]²" for b in heavy if not builder.is_zero(f"v_{b.centre}")]
    terms = " + ".join(moving + [f"[inertia_{b.link}]·[omega_{b.link}]²" for b in turning])
    builder.find(
        key="J_red",
        name=Text("Зведений момент інерції", "Reduced moment of inertia"),
        symbol=Text("J_{зв}", "J_{red}"),
        unit="kg*m2",
        positions=builder.positions,
        scale=builder.peak("J_red"),
        rule=lambda v: (v["translation"] + v["rotation"]) / v["omega_1"] ** 2,
        formula=Text.same("Σ(m·v_{S}² + J_{S}·ω²) / [omega_1]²"),
        substitution=f"({terms or 0}) / [omega_1]²",
        spellings=(
            "I_зв",
            "J_пр",
            "I_пр",
            "J_п",
            "I_п",
            "I_red",
            "Приведений момент інерції",
            "Приведенный момент инерции",
            "Reduced inertia",
        ),
    )


def _add_energy(builder: LinkageBuilder) -> None:
    rows = builder.solved
    travel = _travel(len(builder.positions))
    # What the twelve positions miss. Added to a student's own sums, it gives their exact counterpart.
    missed_moment = float(rows["M_drive"] - rows["M_red"][: len(builder.positions)].mean())
    missed_energy = (
        rows["dT"][: len(builder.positions)] - _drawn_energy(rows["M_red"][: len(builder.positions)])
    ).tolist()
    builder.step("moments", _whole_row(builder, "M_red"))
    builder.step("mean_moment", lambda v: float(v["moments"].mean()))
    builder.step("drawn_energy", lambda v: _drawn_energy(v["moments"]).tolist())
    builder.step("cycle_work", lambda v: v["M_drive"] * math.tau)
    builder.position_step("travel", lambda v: float(travel[v.index]))
    builder.position_step("work", lambda v: round(v["M_drive"] * v["travel"] - v["dT"], 9))

    def drawn(v: Values) -> float:
        """A driving moment beyond its own range tilts the whole diagram."""
        low, high = sorted((v["mean_moment"], v["mean_moment"] + missed_moment))
        excess = v["M_drive"] - min(max(v["M_drive"], low), high)
        return float(v["drawn_energy"][v.index] + excess * v["travel"])

    builder.find(
        key="dT",
        name=Text("Приріст кінетичної енергії", "Change in kinetic energy"),
        symbol="ΔT",
        unit="J",
        positions=builder.positions,
        sign="convention",
        scale=builder.peak("dT"),
        rule=lambda v: drawn(v) + missed_energy[v.index],
        also=lambda v: [(drawn(v), drawn(v) + missed_energy[v.index])],
        formula=Text.same("[M_drive]·φ − ∫[M_red]·dφ"),
        substitution="[M_drive]·[travel] − [work]",
        spellings=(
            "ΔE",
            "ΔE_к",
            "ΔA",
            "Зміна кінетичної енергії",
            "Надлишкова робота",
            "Приращение кинетической энергии",
            "Изменение кинетической энергии",
            "Избыточная работа",
        ),
    )
    _add_driving_moment(builder, missed_moment)


def _add_driving_moment(builder: LinkageBuilder, missed_moment: float) -> None:
    builder.find(
        key="M_drive",
        name=Text("Рушійний момент", "Driving moment"),
        symbol=Text("M_{руш}", "M_{drive}"),
        unit="N*m",
        weight=3,
        sign="convention",
        scale=builder.peak("M_drive"),
        rule=lambda v: v["mean_moment"] + missed_moment,
        also=lambda v: [(v["mean_moment"], v["mean_moment"] + missed_moment)],
        formula=Text.same("∮[M_red]·dφ / (2π)"),
        substitution="[cycle_work] / (2π)",
        spellings=("M_р", "M_д", "M_дв", "Момент рушійних сил", "Движущий момент", "Момент движущих сил"),
    )


def _add_inertia(builder: LinkageBuilder) -> None:
    machine, rows = builder.machine, builder.solved
    omega, exact = machine.linkage.crank.omega, machine.flywheel
    crank = sum(body.inertia for body in machine.linkage.bodies if body.link == CRANK)
    builder.known("delta", "δ", "", machine.delta)
    builder.step("tangent.upper", lambda v: exact.upper_intercept)
    builder.step("tangent.lower", lambda v: exact.lower_intercept)
    inertias, energies = _whole_row(builder, "J_red"), _whole_row(builder, "dT")

    def span(energy: Rule, reference_energy: Scalar) -> Rule:
        """From the 12-position flywheel for this energy diagram to its exact counterpart."""
        missed = (
            exact.inertia
            - flywheel.wittenbauer(
                reference_energy, rows["J_red"][: len(builder.positions)], omega, machine.delta
            ).inertia
        )

        def ends(v: Values) -> tuple[float, float]:
            drawn = flywheel.wittenbauer(energy(v), inertias(v), v["omega_1"], v["delta"]).inertia
            return drawn, drawn + missed * (omega / v["omega_1"]) ** 2

        return ends

    tabled = span(energies, rows["dT"][: len(builder.positions)])
    integrated = span(lambda v: v["drawn_energy"], _drawn_energy(rows["M_red"][: len(builder.positions)]))

    def also(v: Values) -> list[tuple[float, float]]:
        # The manual subtracts the crank's own inertia once more.
        return [(a - less, b - less) for a, b in (tabled(v), integrated(v)) for less in (0, crank)]

    builder.find(
        key="J_flywheel",
        name=Text("Момент інерції маховика", "Moment of inertia of the flywheel"),
        symbol=Text("J_{м}", "J_{fly}"),
        unit="kg*m2",
        weight=8,
        tolerance=tolerances.FLYWHEEL,
        rule=lambda v: max(tabled(v)[1], 0.0),
        also=also,
        formula=Text.same(
            "(max([dT] − [omega_1]²·(1 + [delta])·[J_red]/2) − min([dT] − [omega_1]²·(1 − "
            "[delta])·[J_red]/2)) / ([delta]·[omega_1]²)"
        ),
        substitution="([tangent.upper] − [tangent.lower]) / ([delta]·[omega_1]²)",
        spellings=("I_м", "J_мах", "I_мах", "Момент инерции маховика", "Flywheel inertia"),
    )


def _add_rim(builder: LinkageBuilder) -> None:
    builder.known("density", "ρ", "", flywheel.STEEL_DENSITY)
    builder.known("bore", "k_{d}", "", flywheel.BORE)
    builder.known("width", "k_{b}", "", flywheel.WIDTH)
    diameter = builder.row(
        key="fly_D",
        name=Text("Зовнішній діаметр маховика", "Outer diameter of the flywheel"),
        symbol=Text("D_{м}", "D_{fly}"),
        unit="m",
        weight=2,
        tolerance=tolerances.RIM,
        rule=lambda v: flywheel.rim_diameter(v["J_flywheel"]),
        formula=Text.same("(32·[J_flywheel] / (π·[density]·[width]·(1 − [bore]⁴)))^{1/5}"),
        spellings=("D", "D_мах", "Діаметр маховика", "Диаметр маховика", "Flywheel diameter"),
    )
    builder.ask(diameter)
    builder.ask(
        replace(
            diameter,
            key="fly_mass",
            name=Text("Маса маховика", "Mass of the flywheel"),
            symbol=Text("m_{м}", "m_{fly}"),
            unit=UNITS["kg"],
            rule=lambda v: flywheel.rim_mass(v["fly_D"]),
            also=lambda v: [flywheel.rim_mass(flywheel.rim_diameter(v["J_flywheel"]))],
            formula=Text.same("π·[density]·[width]·(1 − [bore]²)·[fly_D]³ / 4"),
            spellings=("m_мах", "Масса маховика", "Flywheel mass"),
        )
    )
