"""The forces section, first half: the useful resistance, the weights and the inertia loads."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder, used
from assignments.types.six_bar.linkage.real_accelerations import add_real_accelerations
from assignments.types.six_bar.linkage.resistance import add_resistances
from assignments.worksheets.model import Quantity, Rule, Section, Values
from mechanisms.linkage import Body, Load
from mechanisms.linkage.model import CRANK

FORCES = Section("forces", Text("Силовий аналіз", "Forces"), 25)


def add_loads(builder: LinkageBuilder) -> None:
    builder.begin(FORCES, tolerances.REACTION)
    add_resistances(builder)
    if builder.machine.linkage.real_motion:
        add_real_accelerations(builder)
    _add_inertia_loads(builder)
    _gather_loads(builder)


def _add_inertia_loads(builder: LinkageBuilder) -> None:
    linkage = builder.machine.linkage
    for body in linkage.bodies:
        builder.known(f"mass_{body.link}", f"m_{{{body.link}}}", "kg", body.mass)
        builder.known(f"weight_{body.link}", f"G_{{{body.link}}}", "N", body.mass * linkage.gravity)
        builder.known(f"inertia_{body.link}", f"J_{{S{body.link}}}", "kg*m2", body.inertia)
    for row in (_inertia_force, _inertia_moment):
        for body in linkage.bodies:
            quantity = row(builder, body)
            if body.link == CRANK and row is _inertia_moment and linkage.real_motion:
                builder.ask(_of_the_shaft(builder, quantity))
            elif body.link == CRANK:
                builder.offer_minor(quantity)
            else:
                builder.ask_unless_trivial(quantity, even_if_repeated=True)


def _gather_loads(builder: LinkageBuilder) -> None:
    """The step `loads` lists every load on the linkage. Each kind has a step too, for a mistake to replace."""
    machine = builder.machine
    linkage = machine.linkage

    def on_bodies(
        kind: Literal["weight", "inertia"], load: Callable[[Values, int], tuple[complex, float]]
    ) -> Rule:
        return lambda v: [
            Load(body.link, kind, machine.motions[v.index].points[body.centre].position, *load(v, body.link))
            for body in linkage.bodies
        ]

    builder.position_step(
        "loads.weights", on_bodies("weight", lambda v, link: (-1j * v[f"weight_{link}"], 0))
    )
    builder.position_step(
        "loads.inertia_forces", on_bodies("inertia", lambda v, link: (v[used(f"Fi_{link}")], 0))
    )
    builder.position_step(
        "loads.inertia_moments", on_bodies("inertia", lambda v, link: (0j, v[f"Mi_{link}"]))
    )
    kinds = ("resistance", "weights", "inertia_forces", "inertia_moments")
    builder.position_step("loads", lambda v: [load for kind in kinds for load in v[f"loads.{kind}"]])


def _in_its_motion(builder: LinkageBuilder, acceleration: str) -> str:
    """The row that an inertia load follows from: the plan's, or the real one."""
    return f"real_{acceleration}" if builder.machine.linkage.real_motion else acceleration


def _of_the_shaft(builder: LinkageBuilder, moment: Quantity) -> Quantity:
    """The crank's inertia moment in the real motion, with all that turns with it."""
    sense, drive = builder.machine.cycle.sense, " + [J_drive]" if builder.machine.drive else ""
    return replace(
        moment,
        scale=builder.peak(moment.key),
        rule=lambda v: -sense * (v[f"inertia_{CRANK}"] + v["J_drive"] + v["J_flywheel"]) * v["eps_real"],
        formula=Text.same(f"{'−' if sense > 0 else ''}([inertia_{CRANK}]{drive} + [J_flywheel])·[eps_real]"),
    )


def _inertia_force(builder: LinkageBuilder, body: Body) -> Quantity:
    link, acceleration = body.link, _in_its_motion(builder, f"a_{body.centre}")
    pin = builder.machine.linkage.crank.pin
    number = builder.machine.linkage.number_of(link)
    return builder.row(
        key=f"Fi_{link}",
        name=Text(f"Сила інерції ланки {number}", f"Inertia force of link {number}"),
        symbol=Text(f"F_{{ін{link}}}", f"F_{{i{link}}}"),
        unit="N",
        positions=builder.machine.force_positions,
        sign="magnitude",
        tolerance=tolerances.INERTIA,
        scale=builder.peak(f"a_{pin}") * body.mass,
        rule=builder.vector(f"Fi_{link}", lambda v: -v[f"mass_{link}"] * v[used(acceleration)]),
        formula=Text.same(f"[mass_{link}]·{builder.term(acceleration)}"),
        spellings=(
            *(
                f"{symbol}{link}"
                for symbol in ("F_и", "F_ин", "P_и", "P_ин", "P_i", "P_ін", "Ф_", "Ф_i", "Ф_и", "Ф_ін")
            ),
            f"Сила инерции звена {link}",
        ),
    )


def _inertia_moment(builder: LinkageBuilder, body: Body) -> Quantity:
    link, pin = body.link, builder.machine.linkage.crank.pin
    epsilon = _in_its_motion(builder, f"eps_{link}")
    number = builder.machine.linkage.number_of(link)
    return builder.row(
        key=f"Mi_{link}",
        name=Text(f"Момент сил інерції ланки {number}", f"Inertia moment of link {number}"),
        symbol=Text(f"M_{{ін{link}}}", f"M_{{i{link}}}"),
        unit="N*m",
        positions=builder.machine.force_positions,
        sign="drawn",
        tolerance=tolerances.INERTIA,
        scale=builder.peak(f"a_{pin}") * body.inertia / builder.link_length(link),
        rule=lambda v: 0.0 if link == CRANK else -v[f"inertia_{link}"] * v[epsilon],
        formula=Text.same(f"−[inertia_{link}]·{builder.term(epsilon) if link != CRANK else 0}"),
        spellings=(f"M_и{link}", f"M_ин{link}", f"M_Ф{link}", f"Момент сил инерции звена {link}"),
    )
