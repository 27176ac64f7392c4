"""The crank's speed and the slider's positions."""

import math

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder
from assignments.types.six_bar.linkage.plan_rows import VELOCITIES
from assignments.types.six_bar.scheme.machine import Machine
from assignments.typesetting.notation import format_number
from assignments.worksheets.evaluation import constant


def add_positions(builder: LinkageBuilder) -> None:
    builder.begin(VELOCITIES, tolerances.VELOCITY)
    _add_crank_speed(builder)
    if builder.machine.linkage.output:
        _add_slider(builder)


def _add_crank_speed(builder: LinkageBuilder) -> None:
    omega = builder.machine.linkage.crank.omega
    builder.known("crank_speed", "n_{1}", "rpm", abs(omega))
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
            "Кутова швидкість ланки 1",
            "Угловая скорость кривошипа",
            "Угловая скорость звена 1",
            "Angular velocity of link 1",
        ),
    )


def _add_slider(builder: LinkageBuilder) -> None:
    stroke = builder.machine.cycle.stroke
    shares = (builder.solved["s"] / stroke).tolist()
    origin = stroke_origin(builder.machine)
    slider = getattr(builder.machine.linkage.groups[-1], "joint", "")
    builder.find(
        key="stroke",
        name=Text("Хід повзуна", "Stroke of the slider"),
        symbol="H",
        unit="m",
        weight=4,
        tolerance=tolerances.POSITION,
        scale=stroke,
        rule=constant(stroke),
        formula=Text(
            "відстань між крайніми положеннями повзуна на плані, помножена на μ_{l}",
            "the distance between the slider's dead points on the drawing, times μ_{l}",
        ),
        spellings=("Хід", "Ход", "Ход ползуна", "Хід поршня", "Ход поршня", "S_max"),
    )
    builder.find(
        key="s",
        name=Text("Переміщення повзуна", "Displacement of the slider"),
        symbol="s",
        unit="m",
        positions=builder.machine.positions.all,
        tolerance=tolerances.POSITION,
        scale=stroke,
        rule=lambda v: shares[v.index] * v["stroke"],
        formula=Text(
            f"відстань повзуна від {origin.uk} на плані, помножена на μ_{{l}}",
            f"the slider's distance from {origin.en} on the drawing, times μ_{{l}}",
        ),
        spellings=("Переміщення", "Перемещение", "Перемещение ползуна", "Displacement", f"s_{slider}"),
    )


def stroke_origin(machine: Machine) -> Text:
    """What displacements are measured from, to follow the word "from"."""
    if machine.lead:
        return Text("початку робочого ходу", "the start of the working stroke")
    return Text("положення {n}", "position {n}").format(n=machine.positions.first)


def first_position(machine: Machine) -> Text:
    """Where the numbering starts, as a sentence with no full stop."""
    if machine.start is None and machine.linkage.output:
        text = Text(
            "Положення {n} — крайнє положення повзуна на початку робочого ходу",
            "Position {n} is the slider's dead point at the start of the working stroke",
        )
    else:
        text = Text(
            "У положенні {n} кривошип стоїть під кутом {angle}° до осі x (проти годинникової стрілки)",
            "At position {n} the crank is at {angle}° to the x axis, measured counter-clockwise",
        )
    return text.format(n=machine.positions.first, angle=_start(machine))


def first_position_formula(machine: Machine) -> Text:
    if machine.start is None and machine.linkage.output:
        text = Text("положення {n}: s = 0, v_{{повз}} = 0", "position {n}: s = 0, v_{{slider}} = 0")
    else:
        text = Text("положення {n}: φ = {angle}°", "position {n}: φ = {angle}°")
    return text.format(n=machine.positions.first, angle=_start(machine))


def _start(machine: Machine) -> Text:
    return Text(*(format_number(machine.positions.start, language, 6) for language in ("uk", "en")))
