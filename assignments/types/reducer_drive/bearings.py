"""The reactions of the worm's shaft, and the thrust that its bearings induce."""

import math

from assignments.text import Text
from assignments.types.reducer_drive.common import COMPUTED, MM, whole_millimetres
from assignments.worksheets.design import Design, demand
from assignments.worksheets.design.inputs import POSITIVE, WORD, between_edges
from assignments.worksheets.model import Rule, ToleranceRow, Values
from mechanisms.reducer_drive import shafts, spur
from mechanisms.reducer_drive.kinematics import tangential_force
from mechanisms.tables import same_size

# A reaction may be a small difference of large forces.
_REACTIONS = ToleranceRow(
    "reducer_reactions",
    Text("Реакції опор", "Reactions"),
    0.015,
    0.002,
    Text("осьової сили", "the worm's thrust"),
)
_MARK, _USED = Text("в", "sh"), Text("на валу 2", "on shaft 2")
_TAPERED, _BALL = 1, 2
_BALANCE = 0.005


def ask_bearings(design: Design) -> None:
    design.section("bearings", Text("Опори вала черв’яка", "Bearings of the worm's shaft"), 9, COMPUTED)
    _ask_layout(design)
    _ask_loads(design)
    _ask_reactions(design)
    for support in (1, 2):
        _ask_thrust(design, support)


def _ask_layout(design: Design) -> None:
    design.choose(
        key="span",
        symbol="l",
        unit="mm",
        name=Text("Відстань між опорами", "Span between the supports"),
        options=lambda v: [v["daM"]],
        meets=[demand("span", "(0.9…1.3)·[daM]", lambda v: between_edges(v["span"] / v["daM"], 0.9, 1.3))],
        weight=0.25,
    )
    design.choose(
        key="overhang",
        symbol="c",
        unit="mm",
        name=Text("Виліт циліндричного колеса", "Overhang of the spur wheel"),
        options=lambda v: [whole_millimetres(v["b2"] / 2 + 30 * MM)],
        meets=[
            demand(
                "overhang",
                "[b2]/2 ≤ [overhang] ≤ [span]/2",
                lambda v: between_edges(v["overhang"], v["b2"] / 2, v["span"] / 2),
            )
        ],
        weight=0.25,
    )


def _ask_loads(design: Design) -> None:
    # The force may also be found from the wheel's own torque, which the stage's losses make a little smaller.
    def on_the_wheel(v: Values) -> list[float]:
        return [tangential_force(v["T2_actual"], v["d2"])]

    fields = {"from_own_numbers": True, "weight": 0.25}
    design.restate("Ft_spur", "shaft", _MARK, _USED, also=on_the_wheel, **fields)
    design.restate(
        "Fr_spur", "shaft", _MARK, _USED, also=lambda v: map(spur.radial_force, on_the_wheel(v)), **fields
    )
    design.find(
        key="Fa_spur",
        symbol="F_{a}",
        unit="N",
        name=Text(
            "Осьова сила циліндричної передачі (необов’язково)", "Axial force of the spur stage (optional)"
        ),
        formula=Text("прямі зубці її не створюють", "spur teeth make none"),
        rule=lambda _: 0.0,
        tolerance=_REACTIONS,
        scale=lambda v: v["Ft_wheel"],
        weight=0,
    )


def _ask_reactions(design: Design) -> None:
    def reaction(plane: str, support: int) -> Rule:
        def rule(v: Values) -> float:
            if plane == "x":
                loads = v["Ft_worm"], v["Ft_spur_shaft"], 0.0
            else:
                # The spur wheel has no thrust, but one that a student gave it has gone into their reactions.
                loads = (
                    v["Fr_worm"],
                    v["Fr_spur_shaft"],
                    (v["Ft_wheel"] * v["d_worm"] - v["Fa_spur"] * v["d2"]) / 2,
                )
            return shafts.reactions(*loads, v["span"], v["overhang"])[support - 1]

        return rule

    def balanced(v: Values) -> bool:
        planes = (("Rx1", "Rx2", "Ft_worm", "Ft_spur_shaft"), ("Ry1", "Ry2", "Fr_worm", "Fr_spur_shaft"))
        return all(math.isclose(v[a] + v[b], v[c] + v[d], rel_tol=_BALANCE) for a, b, c, d in planes)

    fields = {"tolerance": _REACTIONS, "scale": lambda v: v["Ft_wheel"], "sign": "magnitude", "weight": 1.5}
    for plane, support, formula in (
        ("x", 1, "([Ft_worm]·[span]/2 − [Ft_spur_shaft]·[overhang])/[span]"),
        ("x", 2, "([Ft_worm]·[span]/2 + [Ft_spur_shaft]·([span] + [overhang]))/[span]"),
        ("y", 1, "([Fr_worm]·[span]/2 − [Fr_spur_shaft]·[overhang] − [Ft_wheel]·[d_worm]/2)/[span]"),
        (
            "y",
            2,
            "([Fr_worm]·[span]/2 + [Fr_spur_shaft]·([span] + [overhang]) + [Ft_wheel]·[d_worm]/2)/[span]",
        ),
    ):
        design.find(
            key=f"R{plane}{support}",
            symbol=f"R_{{{plane}{support}}}",
            unit="N",
            name=Text(
                f"Реакція опори {support} у площині {plane}z",
                f"Reaction of support {support} in plane {plane}z",
            ),
            formula=formula,
            rule=reaction(plane, support),
            **fields,
        )
    design.check(
        key="balanced",
        symbol="C_{10}",
        name=Text("Рівновагу вала перевірено", "The shaft's balance check is met"),
        formula="[Rx1] + [Rx2] = [Ft_worm] + [Ft_spur_shaft]; [Ry1] + [Ry2] = [Fr_worm] + [Fr_spur_shaft]",
        holds=balanced,
    )


def _ask_thrust(design: Design, i: int) -> None:

    design.step(f"thrust_share{i}", lambda v: shafts.induced_thrust(1, 1, v[f"bearing{i}"] == _TAPERED))
    design.find(
        key=f"R{i}",
        symbol=f"R_{{{i}}}",
        unit="N",
        name=Text(f"Сумарна реакція опори {i}", f"Resultant reaction of support {i}"),
        formula=f"√([Rx{i}]² + [Ry{i}]²)",
        rule=lambda v: math.hypot(v[f"Rx{i}"], v[f"Ry{i}"]),
    )
    design.choose(
        key=f"bearing{i}",
        symbol=Text(f"П_{{{i}}}", f"B_{{{i}}}"),
        unit="",
        name=Text(f"Тип підшипника опори {i}", f"Kind of bearing at support {i}"),
        options=lambda _: [_TAPERED],
        meets=[
            demand(
                "bearing",
                Text(
                    "1 — конічний роликовий, 2 — радіально-упорний кульковий",
                    "1 for tapered rollers, 2 for angular-contact balls",
                ),
                lambda v: v[f"bearing{i}"] in (_TAPERED, _BALL),
            )
        ],
        kind="count",
        weight=0.1,
    )
    _ask_induced_thrust(design, i)


def _ask_induced_thrust(design: Design, i: int) -> None:
    listed = design.rows("bearings", WORD + POSITIVE * 2)

    def tabulated(v: Values) -> list[float]:
        is_tapered = v[f"bearing{i}"] == _TAPERED
        return [factor for _, bore, factor in listed if is_tapered and same_size(bore * MM, v["seat2"])]

    def is_plausible(v: Values) -> bool:
        factor = v[f"e{i}"]
        return (
            any(same_size(factor, x) for x in tabulated(v))
            if tabulated(v)
            else between_edges(factor, 0.2, 1.2)
        )

    design.choose(
        key=f"e{i}",
        symbol=f"e_{{{i}}}",
        unit="",
        name=Text(f"Параметр осьового навантаження опори {i}", f"Thrust parameter of support {i}"),
        options=lambda v: tabulated(v) or [listed[-1][2]],
        meets=[
            demand(
                "thrust_parameter",
                Text(
                    "з таблиці за [seat2]; для підшипника, якого там немає, — з каталогу, від 0,2 до 1,2",
                    "from the table, by [seat2]; for another bearing, a catalogue's, from 0.2 to 1.2",
                ),
                is_plausible,
            )
        ],
        weight=0.25,
    )
    design.find(
        key=f"S{i}",
        symbol=f"S_{{{i}}}",
        unit="N",
        name=Text(f"Осьова складова реакції {i}", f"Induced thrust of support {i}"),
        formula=Text(
            f"0,83·[e{i}]·[R{i}], для кулькового підшипника без 0,83",
            f"0.83·[e{i}]·[R{i}], for ball bearings without the 0.83",
        ),
        rule=lambda v: shafts.induced_thrust(v[f"R{i}"], v[f"e{i}"], v[f"bearing{i}"] == _TAPERED),
        substitution=f"[thrust_share{i}]·[e{i}]·[R{i}]",
    )
