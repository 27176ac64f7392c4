"""The working of the two ways to a flywheel: Mertsalov's energy diagram, and Wittenbauer's tangents."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from assignments.text import Text
from assignments.types.six_bar.figures.diagrams import EnergyMassDiagram
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder
from assignments.types.six_bar.linkage.energy import solved_row, whole_row
from assignments.worksheets.model import Condition, Quantity, Rule, Values
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import Scalar

_POSITIVE = Text("Масштаб має бути додатним.", "A scale must be positive.")


def add_mertsalov(builder: LinkageBuilder) -> None:
    """Group I is all that turns with the crank, and group II the other links."""
    add = builder.ask if builder.machine.method == "mertsalov" else builder.offer
    add(_constant_inertia(builder))
    common: dict[str, Any] = {"unit": "J", "positions": builder.positions}
    add(
        builder.row(
            key="T_II",
            name=Text("Кінетична енергія ланок другої групи", "Kinetic energy of the links of group II"),
            symbol="T_{II}",
            scale=builder.peak("T_II"),
            rule=lambda v: (v["J_red"] - v["J_const"]) * v["omega_1"] ** 2 / 2,
            also=lambda v: [(v["translation"] + v["rotation"] - v["crank.inertia"] * v["omega_1"] ** 2) / 2],
            formula="([J_red] − [J_const])·[omega_1]² / 2",
            substitution="[variable_inertia]·[omega_1]² / 2",
            spellings=("E_II", "Кинетическая энергия второй группы звеньев"),
            **common,
        )
    )
    builder.position_step("variable_inertia", lambda v: round(v["J_red"] - v["J_const"], 12))
    add(
        builder.row(
            key="dT_I",
            name=Text("Приріст енергії ланок першої групи", "Change in the energy of group I"),
            symbol="ΔT_{I}",
            scale=builder.peak("dT_I"),
            rule=lambda v: v["dT"] - v["T_II"],
            formula="[dT] − [T_II]",
            spellings=("ΔE_I", "Изменение кинетической энергии первой группы звеньев"),
            **common,
        )
    )
    builder.step("first_group", whole_row(builder, "dT_I"))
    add(_extreme(builder, "max", np.max, Text("Найбільший", "Highest")))
    add(_extreme(builder, "min", np.min, Text("Найменший", "Lowest")))
    add(_needed_inertia(builder))


def _constant_inertia(builder: LinkageBuilder) -> Quantity:
    linkage = builder.machine.linkage
    crank = linkage.constant_inertia - linkage.drive_inertia
    builder.step("crank.inertia", lambda v: crank)
    own = f"J_{{{CRANK}}}"
    drive = " + [J_drive]" if builder.machine.drive else ""
    return builder.row(
        key="J_const",
        name=Text("Стала частина зведеного моменту інерції", "Constant part of the reduced inertia"),
        symbol=Text("J_{ст}", "J_{const}"),
        unit="kg*m2",
        rule=lambda v: v["crank.inertia"] + v["J_drive"],
        formula=Text(
            f"{own}{drive}, де {own} — момент інерції кривошипа відносно його осі",
            f"{own}{drive}, where {own} is the crank's moment of inertia about its pivot",
        ),
        substitution=f"[crank.inertia]{drive}",
        spellings=("J_пост", "I_ст"),
    )


def _extreme(builder: LinkageBuilder, which: str, pick: Callable[[Scalar], Scalar], word: Text) -> Quantity:
    key = f"dT_I_{which}"
    missed = float(builder.solved[key] - pick(solved_row(builder, "dT_I")))

    def ends(v: Values) -> tuple[float, float]:
        drawn = float(pick(v["first_group"]))
        return drawn, drawn + missed

    return builder.row(
        key=key,
        name=Text("{word} приріст енергії першої групи", "{word} change in the energy of group I").format(
            word=word
        ),
        symbol=f"ΔT_{{I{which}}}",
        unit="J",
        weight=2,
        scale=builder.peak("dT_I"),
        rule=lambda v: ends(v)[1],
        also=lambda v: [ends(v)],
        formula=Text("з діаграми ΔT_{I}", "from the diagram of ΔT_{I}"),
    )


def _needed_inertia(builder: LinkageBuilder) -> Quantity:
    def inertia(v: Values, swing: float) -> float:
        return float(swing / (v["delta"] * v["omega_1"] ** 2))

    rows = builder.solved
    missed = float(rows["dT_I_max"] - rows["dT_I_min"] - np.ptp(solved_row(builder, "dT_I")))

    return builder.row(
        key="J_I",
        name=Text("Потрібний момент інерції першої групи", "Moment of inertia that group I needs"),
        symbol="J_{I}",
        unit="kg*m2",
        weight=4,
        tolerance=tolerances.FLYWHEEL,
        rule=lambda v: inertia(v, v["dT_I_max"] - v["dT_I_min"]),
        also=lambda v: [tuple(inertia(v, np.ptp(v["first_group"]) + more) for more in (0, missed))],
        formula="([dT_I_max] − [dT_I_min]) / ([delta]·[omega_1]²)",
        spellings=("I_I", "Момент инерции первой группы звеньев"),
    )


def offer_tangents(builder: LinkageBuilder) -> None:
    """The angles depend on the drawing's scales, which are the student's own choice."""
    diagram = cache(lambda: EnergyMassDiagram.of(builder.machine))
    # A drawing's scales are held per metre of paper.
    _offer_scale(
        builder,
        "T",
        "J/mm",
        Text("Масштаб енергії", "Scale of energy"),
        lambda v: 1e3 * diagram().energy_scale,
    )
    name = Text("Масштаб моменту інерції", "Scale of the moment of inertia")
    _offer_scale(builder, "J", "kg*m2/mm", name, lambda v: 1e3 * diagram().inertia_scale)
    _offer_tangent(builder, "max", 1, Text("Кут верхньої дотичної", "Angle of the upper tangent"))
    _offer_tangent(builder, "min", -1, Text("Кут нижньої дотичної", "Angle of the lower tangent"))


def _offer_scale(builder: LinkageBuilder, index: str, unit: str, name: Text, default: Rule) -> None:
    key = f"mu_{index}"
    builder.offer(
        builder.row(
            key=key,
            name=name,
            symbol=f"μ_{{{index}}}",
            unit=unit,
            weight=0.5,
            rule=default,
            choice=(Condition("scale", _POSITIVE, lambda v: v[key] > 0),),
            formula=Text("за вибором, для діаграми Віттенбауера", "your choice, for Wittenbauer's diagram"),
        ),
        in_full_working=True,
    )


def _offer_tangent(builder: LinkageBuilder, which: str, sign: int, name: Text) -> None:
    slope = f"[mu_J]·[omega_1]²·(1 {'+' if sign > 0 else '−'} [delta]) / (2·[mu_T])"
    builder.offer(
        builder.row(
            key=f"fly_psi_{which}",
            name=name,
            symbol=f"ψ_{{{which}}}",
            unit="deg",
            tolerance=tolerances.TANGENT,
            rule=lambda v: math.atan(
                v["mu_J"] * v["omega_1"] ** 2 * (1 + sign * v["delta"]) / (2 * v["mu_T"])
            ),
            formula=Text(f"arctg({slope})", f"arctan({slope})"),
        ),
        in_full_working=True,
    )
