"""The crank's speed and where the positions start."""

import math

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder
from assignments.types.six_bar.linkage.plan_rows import VELOCITIES
from assignments.types.six_bar.linkage.strokes import add_stroke
from assignments.types.six_bar.scheme.machine import Machine
from assignments.typesetting.notation import format_number
from mechanisms.linkage.model import CRANK


def add_positions(builder: LinkageBuilder) -> None:
    builder.begin(VELOCITIES, tolerances.VELOCITY)
    _add_crank_speed(builder)
    for duty in builder.machine.duties:
        add_stroke(builder, duty)


def _add_crank_speed(builder: LinkageBuilder) -> None:
    omega = builder.machine.linkage.crank.omega
    number = builder.machine.linkage.number_of(CRANK)
    builder.known("crank_speed", f"n_{{{number}}}", "rpm", abs(omega))
    builder.find(
        key="omega_1",
        name=Text("Кутова швидкість кривошипа", "Angular velocity of the crank"),
        symbol="ω_{1}",
        unit="rad/s",
        weight=4,
        sign="magnitude",
        tolerance=tolerances.CRANK,
        rule=lambda v: math.copysign(v["crank_speed"], omega),
        formula=Text.same(f"{'−' if omega < 0 else ''}π·[crank_speed] / 30"),
        spellings=(
            f"Кутова швидкість ланки {number}",
            "Угловая скорость кривошипа",
            f"Угловая скорость звена {number}",
            f"Angular velocity of link {number}",
        ),
    )


def first_position(machine: Machine) -> Text:
    """Where the numbering starts, as a sentence with no full stop."""
    duty = machine.duties[0] if machine.start is None and machine.duties else None
    if duty and duty.bore:
        text = Text("Положення {n} — верхня мертва точка {of}", "Position {n} is the top dead centre of {of}")
    elif duty:
        text = Text(
            "Положення {n} — крайнє положення {of} на початку робочого ходу",
            "Position {n} is the dead point of {of} at the start of the working stroke",
        )
    else:
        text = Text(
            "У положенні {n} кривошип стоїть під кутом {angle}° до осі x (проти годинникової стрілки)",
            "At position {n} the crank is at {angle}° to the x axis, measured counter-clockwise",
        )
    return text.format(n=machine.positions.first, angle=_start(machine), of=duty.of_whom if duty else "")


def first_position_formula(machine: Machine) -> Text:
    if machine.start is None and machine.linkage.output:
        at_rest = "γ = 0, ω = 0" if machine.linkage.output.turning else "s = 0, v = 0"
        text = Text(f"положення {{n}}: {at_rest}", f"position {{n}}: {at_rest}")
    else:
        text = Text("положення {n}: φ = {angle}°", "position {n}: φ = {angle}°")
    return text.format(n=machine.positions.first, angle=_start(machine))


def _start(machine: Machine) -> Text:
    return Text(*(format_number(machine.positions.start, language, 6) for language in ("uk", "en")))
