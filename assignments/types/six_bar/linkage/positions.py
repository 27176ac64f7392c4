"""The crank's speed and the slider's positions."""

import math

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder
from assignments.types.six_bar.linkage.plan_rows import VELOCITIES
from assignments.worksheets.evaluation import constant


def add_positions(builder: LinkageBuilder) -> None:
    builder.begin(VELOCITIES, tolerances.VELOCITY)
    _add_crank_speed(builder)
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
        positions=builder.positions,
        tolerance=tolerances.POSITION,
        scale=stroke,
        rule=lambda v: shares[v.position] * v["stroke"],
        formula=Text(
            "відстань повзуна від положення 0 на плані, помножена на μ_{l}",
            "the slider's distance from position 0 on the drawing, times μ_{l}",
        ),
        spellings=("Переміщення", "Перемещение", "Перемещение ползуна", "Displacement", f"s_{slider}"),
    )
