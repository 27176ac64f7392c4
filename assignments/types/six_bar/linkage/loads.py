"""The forces section, first half: the useful resistance, the weights and the inertia loads."""

import math
from collections.abc import Callable
from typing import Literal

import numpy as np

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder, used
from assignments.types.six_bar.scheme.machine import Machine
from assignments.worksheets.model import Quantity, Rule, Section, Values
from mechanisms.linkage import Body, Load
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import dot

FORCES = Section("forces", Text("Силовий аналіз", "Forces"), 25)

_STEP_MARGIN = math.radians(2)


def working_positions(machine: Machine) -> list[bool]:
    if not machine.linkage.output:
        return [True] * len(machine.motions)
    linkage = machine.linkage
    slider = machine.state.motion.links[machine.cycle.output.link]
    speed = dot(linkage.working_direction, slider.anchor.velocity)
    working: list[bool] = (speed > -1e-9 * machine.cycle.stroke * abs(linkage.crank.omega)).tolist()
    return working


def share_of_stroke(v: Values) -> float:
    return float(v["s"] / v["stroke"])


def other_side_of_steps(machine: Machine) -> dict[int, float]:
    """By index, for each position within 2° of a step in the load, the load beyond that step."""
    cycle, beyond = machine.cycle, {}
    for position, travel in enumerate(machine.state.travel):
        for step in cycle.load_steps:
            if abs(math.remainder(step - travel, math.tau)) <= _STEP_MARGIN:
                sides = cycle.state([step - 1e-4, step + 1e-4]).resistance
                beyond[position] = float(sides[np.abs(sides - machine.state.resistance[position]).argmax()])
    return beyond


def add_loads(builder: LinkageBuilder) -> None:
    builder.begin(FORCES, tolerances.REACTION)
    _add_resistance(builder)
    _add_inertia_loads(builder)
    _gather_loads(builder)


def _add_resistance(builder: LinkageBuilder) -> None:
    machine = builder.machine
    if not machine.linkage.output:
        builder.position_step("F_res", lambda v: 0.0)
        return
    output, working = machine.cycle.output, working_positions(machine)
    builder.ask_unless_trivial(
        builder.row(
            key="F_res",
            name=Text("Сила корисного опору", "Useful resistance"),
            symbol=Text("F_{ко}", "F_{res}"),
            unit="N",
            positions=machine.force_positions,
            sign="convention",
            tolerance=tolerances.LOAD,
            scale=max(output.working.peak, output.returning.peak),
            rule=lambda v: float(
                (output.working if working[v.index] else output.returning).force(share_of_stroke(v))
            ),
            formula=Text(
                "з діаграми навантаження при u = [s] / [stroke]; додатна, коли напрямлена проти робочого "
                "ходу",
                "from the load diagram at u = [s] / [stroke]; positive when it points against the working "
                "direction",
            ),
            substitution="F([s] / [stroke])",
            spellings=(
                "F_оп",
                "F_о",
                "F_пс",
                "F_c",
                "P_ко",
                "P_пс",
                "F_різ",
                "Сила опору",
                "Сила полезного сопротивления",
                "Сила сопротивления",
                "Load",
            ),
        )
    )


def _add_inertia_loads(builder: LinkageBuilder) -> None:
    linkage = builder.machine.linkage
    for body in linkage.bodies:
        builder.known(f"mass_{body.link}", f"m_{{{body.link}}}", "kg", body.mass)
        builder.known(f"weight_{body.link}", f"G_{{{body.link}}}", "N", body.mass * linkage.gravity)
        builder.known(f"inertia_{body.link}", f"J_{{S{body.link}}}", "kg*m2", body.inertia)
    for row in (_inertia_force, _inertia_moment):
        for body in linkage.bodies:
            quantity = row(builder, body)
            if body.link == CRANK:
                builder.offer_minor(quantity)
            else:
                builder.ask_unless_trivial(quantity, even_if_repeated=True)


def _gather_loads(builder: LinkageBuilder) -> None:
    """The step `loads` lists every load on the linkage. Each kind has a step too, for a mistake to replace."""
    machine = builder.machine
    linkage, output = machine.linkage, machine.cycle.output

    def on_bodies(
        kind: Literal["weight", "inertia"], load: Callable[[Values, int], tuple[complex, float]]
    ) -> Rule:
        return lambda v: [
            Load(body.link, kind, machine.motions[v.index].points[body.centre].position, *load(v, body.link))
            for body in linkage.bodies
        ]

    def resistance(v: Values) -> list[Load]:
        if not linkage.output:
            return []
        at = machine.motions[v.index].links[output.link].pose.origin
        return [Load(output.link, "resistance", at, -v["F_res"] * linkage.working_direction)]

    builder.position_step("loads.resistance", resistance)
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


def _inertia_force(builder: LinkageBuilder, body: Body) -> Quantity:
    link, acceleration = body.link, f"a_{body.centre}"
    pin = builder.machine.linkage.crank.pin
    return builder.row(
        key=f"Fi_{link}",
        name=Text(f"Сила інерції ланки {link}", f"Inertia force of link {link}"),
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
    return builder.row(
        key=f"Mi_{link}",
        name=Text(f"Момент сил інерції ланки {link}", f"Inertia moment of link {link}"),
        symbol=Text(f"M_{{ін{link}}}", f"M_{{i{link}}}"),
        unit="N*m",
        positions=builder.machine.force_positions,
        sign="drawn",
        tolerance=tolerances.INERTIA,
        scale=builder.peak(f"a_{pin}") * body.inertia / builder.link_length(link),
        rule=lambda v: 0.0 if link == CRANK else -v[f"inertia_{link}"] * v[f"eps_{link}"],
        formula=Text.same(f"−[inertia_{link}]·{builder.term(f'eps_{link}')}"),
        spellings=(f"M_и{link}", f"M_ин{link}", f"M_Ф{link}", f"Момент сил инерции звена {link}"),
    )
