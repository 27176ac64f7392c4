"""The crank's speed and the slider's positions."""

import math

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import ALL_POSITIONS, Draft
from assignments.types.six_bar.linkage.plan_rows import VELOCITIES
from assignments.typesetting.units import UNITS
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Quantity


def add_positions(draft: Draft) -> None:
    omega, stroke = draft.machine.linkage.crank.omega, draft.machine.cycle.stroke
    shares = (draft.rows["s"] / stroke).tolist()
    slider = getattr(draft.machine.linkage.groups[-1], "joint", "")
    draft.give("crank_speed", "n_{1}", abs(omega), "rpm")
    draft.ask(
        Quantity(
            key="omega_1",
            section=VELOCITIES.key,
            name=Text("Кутова швидкість кривошипа", "Angular velocity of the crank"),
            symbol=Text.same("ω_{1}"),
            unit=UNITS["rad/s"],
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
    )
    draft.ask(
        Quantity(
            key="stroke",
            section=VELOCITIES.key,
            name=Text("Хід повзуна", "Stroke of the slider"),
            symbol=Text.same("H"),
            unit=UNITS["m"],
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
    )
    draft.ask(
        Quantity(
            key="s",
            section=VELOCITIES.key,
            name=Text("Переміщення повзуна", "Displacement of the slider"),
            symbol=Text.same("s"),
            unit=UNITS["m"],
            positions=ALL_POSITIONS,
            tolerance=tolerances.POSITION,
            scale=stroke,
            rule=lambda v: shares[v.position] * v["stroke"],
            formula=Text(
                "відстань повзуна від положення 0 на плані, помножена на μ_{l}",
                "the slider's distance from position 0 on the drawing, times μ_{l}",
            ),
            spellings=("Переміщення", "Перемещение", "Перемещение ползуна", "Displacement", f"s_{slider}"),
        )
    )
