"""The flywheel section, and its rows for the flywheel itself: the moment of inertia, then the size.

Twelve positions give a flywheel up to a fifth smaller than the exact one with no slip at all. So it is right
anywhere between the two, as the integrals of `energy` are.
"""

from dataclasses import replace

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder
from assignments.types.six_bar.linkage.energy import add_energy, drawn_energy, solved_row, whole_row
from assignments.types.six_bar.linkage.law_of_motion import add_law_of_motion
from assignments.types.six_bar.linkage.methods import add_mertsalov, offer_tangents
from assignments.types.six_bar.linkage.reduced import (
    add_reduced_inertia,
    add_reduced_moment,
    offer_reduced_force,
)
from assignments.typesetting.units import UNITS
from assignments.worksheets.model import Remark, Rule, Section, Values
from mechanisms import flywheel
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import Scalar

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
    builder.known("delta", "δ", "", builder.machine.delta)
    add_reduced_moment(builder)
    offer_reduced_force(builder)
    add_reduced_inertia(builder)
    add_energy(builder)
    add_mertsalov(builder)
    offer_tangents(builder)
    _add_inertia(builder)
    _add_size(builder)
    add_law_of_motion(builder)


def _spans(builder: LinkageBuilder) -> list[Rule]:
    """From the drawn flywheel to its exact counterpart: for the tabled ΔT, and for the ΔT of the tabled moments."""
    machine, count = builder.machine, len(builder.positions)
    omega, inertias = machine.linkage.crank.omega, whole_row(builder, "J_red")

    def needed(energy: Scalar, inertia: Scalar, speed: float, delta: float = machine.delta) -> float:
        regulation = replace(machine.regulation, delta=delta)
        return regulation.needed(energy[:count], inertia, machine.linkage.constant_inertia, speed)

    def span(energy: Rule, reference_energy: Scalar) -> Rule:
        missed = machine.needed_inertia - needed(reference_energy, solved_row(builder, "J_red"), omega)

        def ends(v: Values) -> tuple[float, float]:
            drawn = needed(energy(v), inertias(v), v["omega_1"], v["delta"])
            return drawn, drawn + missed * (omega / v["omega_1"]) ** 2 * machine.delta / v["delta"]

        return ends

    return [
        span(whole_row(builder, "dT"), builder.solved["dT"]),
        span(lambda v: v["drawn_energy"], drawn_energy(machine, solved_row(builder, "M_red"))),
    ]


def _add_inertia(builder: LinkageBuilder) -> None:
    machine, spans = builder.machine, _spans(builder)
    crank = sum(body.inertia for body in machine.linkage.bodies if body.link == CRANK)
    builder.step("tangent.upper", lambda v: machine.flywheel.upper_intercept)
    builder.step("tangent.lower", lambda v: machine.flywheel.lower_intercept)
    row = builder.row(
        key="J_flywheel",
        name=Text("Момент інерції маховика", "Moment of inertia of the flywheel"),
        symbol=Text("J_{м}", "J_{fly}"),
        unit="kg*m2",
        weight=8,
        tolerance=tolerances.FLYWHEEL,
        rule=lambda v: max(spans[0](v)[1], 0.0),
        # The manual subtracts the crank's own inertia once more.
        also=lambda v: [(a - less, b - less) for a, b in (span(v) for span in spans) for less in (0, crank)],
        formula=Text.same(
            "(max([dT] − [omega_1]²·(1 + [delta])·[J_red]/2) − min([dT] − [omega_1]²·(1 − "
            "[delta])·[J_red]/2)) / ([delta]·[omega_1]²)"
        ),
        substitution="([tangent.upper] − [tangent.lower]) / ([delta]·[omega_1]²)",
        spellings=("I_м", "J_мах", "I_мах", "Момент инерции маховика", "Flywheel inertia"),
    )
    if machine.method == "mertsalov":
        difference = "[J_I] − [J_const]"
        row = replace(
            row,
            rule=lambda v: max(v["J_I"] - v["J_const"], 0.0),
            also=lambda v: [span(v) for span in spans],
            formula=Text.same(difference if machine.needed_inertia > 0 else f"max(0; {difference})"),
            substitution=None,
        )
    builder.ask(row)


def _add_size(builder: LinkageBuilder) -> None:
    wheel = builder.machine.wheel
    builder.known("density", "ρ", "", wheel.density)
    builder.known("bore", "k_{d}", "", wheel.bore)
    builder.known("width", "k_{b}", "", wheel.width)

    def hollow(term: str) -> str:
        return f"·({term})" if wheel.bore else ""

    diameter = builder.row(
        key="fly_D",
        name=Text("Зовнішній діаметр маховика", "Outer diameter of the flywheel"),
        symbol=Text("D_{м}", "D_{fly}"),
        unit="m",
        weight=2,
        tolerance=tolerances.RIM,
        rule=lambda v: wheel.outer_diameter(v["J_flywheel"]),
        formula=Text.same(f"(32·[J_flywheel] / (π·[density]·[width]{hollow('1 − [bore]⁴')}))^{{1/5}}"),
        spellings=("D", "D_мах", "Діаметр маховика", "Диаметр маховика", "Flywheel diameter"),
    )
    mass = replace(
        diameter,
        key="fly_mass",
        name=Text("Маса маховика", "Mass of the flywheel"),
        symbol=Text("m_{м}", "m_{fly}"),
        unit=UNITS["kg"],
        rule=lambda v: wheel.mass_at(v["fly_D"]),
        also=lambda v: [wheel.mass(v["J_flywheel"])],
        formula=Text.same(f"π·[density]·[width]{hollow('1 − [bore]²')}·[fly_D]³ / 4"),
        spellings=("m_мах", "Масса маховика", "Flywheel mass"),
    )
    breadth = replace(
        diameter,
        key="fly_b",
        name=Text("Ширина маховика", "Width of the flywheel"),
        symbol=Text("b_{м}", "b_{fly}"),
        rule=lambda v: wheel.width * v["fly_D"],
        formula=Text.same("[width]·[fly_D]"),
        spellings=("b_мах", "Ширина обода", "Flywheel width"),
    )
    if not wheel.diameter:
        builder.ask(diameter)
        builder.ask(mass)
        builder.offer(breadth)
        return
    builder.known("fly_D", diameter.symbol, "m", wheel.diameter)
    formula = Text.same(f"8·[J_flywheel] / ([fly_D]²{hollow('1 + [bore]²')})")
    builder.ask(replace(mass, rule=lambda v: wheel.mass(v["J_flywheel"]), also=None, formula=formula))
    formula = Text.same(f"4·[fly_mass] / (π·[density]·[fly_D]²{hollow('1 − [bore]²')})")
    per_kilogram = wheel.breadth(1) / wheel.mass(1)
    builder.ask(replace(breadth, rule=lambda v: per_kilogram * v["fly_mass"], formula=formula))
