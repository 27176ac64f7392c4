"""The roller chain: its sprockets, its pitch, its length and its two checks."""

import math
from collections.abc import Callable

from assignments.text import Text
from assignments.types.reducer_drive.common import (
    COMPUTED,
    FROM_TABLE,
    GEOMETRY,
    MM,
    MOST_RATIO_ERROR,
    MPA,
    REFINED,
    REFINED_MARK,
    RPM,
    looked_up,
    read_off,
    standard,
    within,
)
from assignments.worksheets.design import Design, at_least, at_most, demand, of
from assignments.worksheets.design.inputs import POSITIVE, WORD
from assignments.worksheets.model import Values
from mechanisms.ratios import ratio_error
from mechanisms.reducer_drive import chain
from mechanisms.tables import Curve, Series, nearest_whole

_MARK, _USED = Text("л", "ch"), Text("для ланцюгової передачі", "as used for the chain")
_FACTORS = "k_shock", "k_distance", "k_slope", "k_adjustment", "k_oil", "k_shifts"
_TEETH_LEEWAY = 3
_WEARS_WELL, _HOLDS = "[p] ≤ [p_allowed]", "[s] ≥ [s_allowed]"


def ask_chain(design: Design) -> None:
    design.section("chain", Text("Ланцюгова передача", "The chain"), 17, COMPUTED)
    for key in ("n3", "T3"):
        actual = f"{key}_actual"
        design.again(
            key=key,
            case="chain",
            mark=_MARK,
            why=_USED,
            formula=f"[{actual}]",
            rule=of(float, actual),
            from_own_numbers=True,
            weight=0.25,
        )
    _ask_sprockets(design)
    _ask_pitch(design)
    _ask_pressure(design)
    _ask_length(design)
    _ask_safety(design)


def _ask_sprockets(design: Design) -> None:
    def usual(v: Values) -> float:
        return float(29 - 2 * v["u3"])

    design.choose(
        key="z_driving",
        symbol=Text("z_{1л}", "z_{1ch}"),
        unit="",
        name=Text("Число зубців ведучої зірочки", "Teeth of the driving sprocket"),
        options=lambda v: Series(range(9, 33)).nearest_first(usual(v))[:6],
        meets=[
            demand(
                "sprocket",
                Text("29 − 2·[u3], з відхиленням до 3", "29 − 2·[u3], give or take 3"),
                lambda v: abs(v["z_driving"] - usual(v)) <= _TEETH_LEEWAY,
            ),
            demand(
                "odd_sprocket",
                Text("непарне число зубців зірочки", "the sprocket's teeth are odd"),
                lambda v: v["z_driving"] % 2 == 1,
                warning=True,
            ),
        ],
        kind="count",
        weight=0.5,
        spellings=("z_{1}",),
    )
    design.find(
        key="z_driven",
        symbol=Text("z_{2л}", "z_{2ch}"),
        unit="",
        name=Text("Число зубців веденої зірочки", "Teeth of the driven sprocket"),
        formula="round([z_driving]·[u3])",
        rule=lambda v: nearest_whole(v["z_driving"] * v["u3"]),
        also=lambda v: [round(v["z_driving"] * v["u3"] - 1e-6)],
        kind="count",
        spellings=("z_{2}",),
    )
    _ask_actual_ratio(design)


def _ask_actual_ratio(design: Design) -> None:
    def overall_error(v: Values) -> float:
        return ratio_error(v["u1_actual"] * v["z_wheel"] / v["z_worm"] * v["u3_actual"], v["U"])

    # A ratio that was split wrongly is charged there, and not here again.
    def is_accurate(v: Values) -> bool:
        return bool(v["delta_U_actual"] <= MOST_RATIO_ERROR or v["delta_U"] > MOST_RATIO_ERROR)

    design.again(
        key="u3",
        case="actual",
        mark=REFINED_MARK,
        why=REFINED,
        formula="[z_driven]/[z_driving]",
        rule=lambda v: v["z_driven"] / v["z_driving"],
        weight=0.5,
        digits=5,
    )
    design.again(
        key="n4",
        case="actual",
        mark=REFINED_MARK,
        why=REFINED,
        formula="[n3_chain]/[u3_actual]",
        rule=lambda v: v["n3_chain"] / v["u3_actual"],
        weight=0.5,
    )
    design.again(
        key="delta_U",
        case="actual",
        mark=REFINED_MARK,
        why=REFINED,
        formula="100·|[u1_actual]·[z_wheel]/[z_worm]·[u3_actual] − [U]|/[U]",
        rule=overall_error,
        limits=[demand("final_ratio", "[delta_U_actual] ≤ 3 %", is_accurate)],
    )


def _ask_pitch(design: Design) -> None:
    for factor in _FACTORS:
        design.given(factor, "", 0.5, 3)
    rows = [(pitch * MM, *rest) for pitch, *rest in design.rows("chains", POSITIVE * 4)]
    pitches = Series(row[0] for row in rows)
    design.find(
        key="K_e",
        symbol="K_{e}",
        unit="",
        name=Text("Коефіцієнт експлуатації", "Service factor"),
        formula="·".join(f"[{factor}]" for factor in _FACTORS),
        rule=lambda v: math.prod(v[factor] for factor in _FACTORS),
    )
    design.choose(
        key="t",
        symbol="t",
        unit="mm",
        name=Text("Крок ланцюга", "Pitch of the chain"),
        options=lambda _: pitches.sizes,
        meets=[standard("t", pitches)],
    )
    design.find(
        key="Q",
        symbol="Q",
        unit="kN",
        name=Text("Руйнівне навантаження", "Breaking load"),
        formula=FROM_TABLE,
        rule=looked_up(((row[0], row[1] * 1000) for row in rows), "t"),
        weight=0.25,
    )
    design.find(
        key="q_chain",
        symbol=Text("q_{л}", "q_{ch}"),
        unit="kg/m",
        name=Text("Маса метра ланцюга", "Mass of a metre of chain"),
        formula=FROM_TABLE,
        rule=looked_up(((row[0], row[2]) for row in rows), "t"),
        weight=0.25,
    )
    design.find(
        key="A",
        symbol="A",
        unit="mm2",
        name=Text("Опорна площа шарніра", "Bearing area of a joint"),
        formula=FROM_TABLE,
        rule=looked_up(((row[0], row[3] * MM**2) for row in rows), "t"),
        weight=0.25,
    )


def _by_pitch(design: Design, name: str, speeds_row: int, unit: float) -> Callable[[Values], Curve]:
    """The chosen chain's row of a table, against the speeds in a row of the table of speeds."""
    _, *speeds = design.rows("chain_speeds", WORD + POSITIVE * 3)[speeds_row]
    curves = (
        (
            pitch * MM,
            design.curve("chain_speeds", ((n * RPM, x * unit) for n, x in zip(speeds, values, strict=True))),
        )
        for pitch, *values in design.rows(name, POSITIVE * 4)
    )
    return looked_up(curves, "t")


def _ask_pressure(design: Design) -> None:
    design.find(
        key="p_table",
        symbol=Text("[p_{т}]", "[p_{tab}]"),
        unit="MPa",
        name=Text("Табличний тиск у шарнірі", "Tabulated pressure"),
        formula=FROM_TABLE,
        **read_off(_by_pitch(design, "chain_pressures", 0, MPA), "n3_chain"),
        weight=0.25,
    )
    design.find(
        key="p_allowed",
        symbol=Text("[p_{л}]", "[p_{ch}]"),
        unit="MPa",
        name=Text("Допустимий тиск у шарнірі", "Allowed pressure in a joint"),
        formula="[p_table]·(1 + 0.01·([z_driving] − 17))",
        rule=of(chain.allowed_pressure, "p_table", "z_driving"),
        spellings=("[p]",),
    )
    design.find(
        key="t_min",
        symbol="t_{min}",
        unit="mm",
        name=Text("Найменший крок ланцюга", "Least pitch of the chain"),
        formula="2.8·∛(1000·[T3_chain]·[K_e]/([z_driving]·[p_allowed]))",
        rule=of(chain.least_pitch, "T3_chain", "K_e", "z_driving", "p_allowed"),
    )
    _ask_actual_pressure(design)


def _ask_actual_pressure(design: Design) -> None:
    wears_well = at_most("p", "p_allowed")
    design.find(
        key="v_chain",
        symbol=Text("v_{л}", "v_{ch}"),
        unit="m/s",
        name=Text("Швидкість ланцюга", "Speed of the chain"),
        formula="[z_driving]·[t]·[n3_chain]/60000",
        rule=of(chain.chain_speed, "z_driving", "t", "n3_chain"),
    )
    design.find(
        key="Ft_chain",
        symbol=Text("F_{tл}", "F_{tch}"),
        unit="N",
        name=Text("Колова сила ланцюга", "Pull of the chain"),
        formula="2000·π·[T3_chain]/([z_driving]·[t])",
        rule=of(chain.pull, "T3_chain", "z_driving", "t"),
        spellings=("F_{t}",),
    )
    design.find(
        key="p",
        symbol="p",
        unit="MPa",
        name=Text("Тиск у шарнірі", "Pressure in a joint"),
        formula="[Ft_chain]·[K_e]/[A]",
        rule=lambda v: v["Ft_chain"] * v["K_e"] / v["A"],
        weight=2,
        limits=[demand("chain_pressure", _WEARS_WELL, wears_well)],
    )
    design.check(
        key="wears_well",
        symbol="C_{8p}",
        name=Text("Зносостійкість ланцюга забезпечено", "The chain's wear check is met"),
        formula=_WEARS_WELL,
        holds=wears_well,
    )


def _ask_length(design: Design) -> None:
    shortest, longest = design.bounds("customary", 2)[0]
    design.step("free_links", lambda v: v["Lt"] - (v["z_driving"] + v["z_driven"]) / 2)
    design.step("teeth_term", lambda v: (v["z_driven"] - v["z_driving"]) / math.tau)
    design.choose(
        key="a_t",
        symbol="a_{t}",
        unit="",
        name=Text("Міжосьова відстань у кроках", "Centre distance in pitches"),
        options=lambda _: [40, shortest],
        meets=[within("a_t", shortest, longest)],
        weight=0.25,
    )
    design.find(
        key="Lt_exact",
        symbol=Text("L_{t.розр}", "L_{t.calc}"),
        unit="",
        name=Text("Розрахункове число ланок", "Calculated links"),
        formula="2·[a_t] + ([z_driving] + [z_driven])/2 + (([z_driven] − [z_driving])/(2·π))²/[a_t]",
        rule=of(chain.links, "a_t", "z_driving", "z_driven"),
        tolerance=GEOMETRY,
    )
    design.choose(
        key="Lt",
        symbol="L_{t}",
        unit="",
        name=Text("Число ланок ланцюга", "Links of the chain"),
        options=lambda v: [2 * nearest_whole(v["Lt_exact"] / 2)],
        meets=[
            demand(
                "even_links",
                Text("парне число, сусіднє з [Lt_exact]", "an even number next to [Lt_exact]"),
                lambda v: v["Lt"] % 2 == 0 and abs(v["Lt"] - v["Lt_exact"]) < 2,
            )
        ],
        kind="count",
        weight=0.5,
    )
    design.find(
        key="L",
        symbol="L",
        unit="mm",
        name=Text("Довжина ланцюга", "Length of the chain"),
        formula="[Lt]·[t]",
        rule=lambda v: v["Lt"] * v["t"],
        tolerance=GEOMETRY,
        weight=0.5,
    )
    _ask_distance_and_diameters(design)


def _ask_distance_and_diameters(design: Design) -> None:
    design.find(
        key="a",
        symbol="a",
        unit="mm",
        name=Text("Міжосьова відстань ланцюгової передачі", "Centre distance of the chain"),
        formula="t/4·(w + √(w² − 8Δ²)); w = [Lt] − ([z_driving] + [z_driven])/2; Δ = ([z_driven] − [z_driving])/(2π)",
        rule=of(chain.centre_distance, "t", "Lt", "z_driving", "z_driven"),
        substitution="[t]/4·([free_links] + √([free_links]² − 8·[teeth_term]²))",
    )
    for i, key, uk, en in ((1, "driving", "ведучої", "driving"), (2, "driven", "веденої", "driven")):
        design.find(
            key=f"d_{key}",
            symbol=Text(f"d_{{д{i}}}", f"d_{{p{i}}}"),
            unit="mm",
            name=Text(f"Ділильний діаметр {uk} зірочки", f"Pitch diameter of the {en} sprocket"),
            formula=f"[t]/sin(π/[z_{key}])",
            rule=of(chain.sprocket_diameter, "t", f"z_{key}"),
            tolerance=GEOMETRY,
            weight=0.5,
        )


def _ask_safety(design: Design) -> None:
    design.given("k_sag", "", 1, 6)
    holds = at_least("s", "s_allowed")
    design.find(
        key="F_v",
        symbol="F_{v}",
        unit="N",
        name=Text("Відцентрова сила", "Centrifugal force"),
        formula="[q_chain]·[v_chain]²",
        rule=lambda v: v["q_chain"] * v["v_chain"] ** 2,
        weight=0.5,
    )
    design.find(
        key="F_f",
        symbol="F_{f}",
        unit="N",
        name=Text("Сила від провисання", "Force from sag"),
        formula="9.81·[k_sag]·[q_chain]·[a]/1000",
        rule=of(chain.sag_force, "k_sag", "q_chain", "a"),
        weight=0.5,
    )
    design.find(
        key="s_allowed",
        symbol=Text("[s_{л}]", "[s_{ch}]"),
        unit="",
        name=Text("Допустимий запас міцності", "Allowed safety factor"),
        formula=FROM_TABLE,
        **read_off(_by_pitch(design, "chain_safety", -1, 1), "n3_chain"),
        weight=0.25,
        spellings=("[s]",),
    )
    design.find(
        key="s",
        symbol="s",
        unit="",
        name=Text("Коефіцієнт запасу міцності", "Safety factor"),
        formula="1000·[Q]/([k_shock]·[Ft_chain] + [F_v] + [F_f])",
        rule=of(chain.safety, "Q", "k_shock", "Ft_chain", "F_v", "F_f"),
        weight=2,
        limits=[demand("chain_safety", _HOLDS, lambda v: holds(v) or v["p"] > v["p_allowed"])],
    )
    design.check(
        key="chain_holds",
        symbol="C_{8s}",
        name=Text("Міцність ланцюга забезпечено", "The chain's strength check is met"),
        formula=_HOLDS,
        holds=holds,
    )
