"""The spur stage: its size from the contact stress, its teeth, and the check."""

import math

from assignments.text import Text
from assignments.types.reducer_drive.common import (
    COMPUTED,
    FROM_TABLE,
    GEOMETRY,
    MM,
    OVERLOAD,
    REFINED,
    REFINED_MARK,
    read_off,
    standard,
    whole_millimetres,
    within,
)
from assignments.worksheets.design import Design, at_least, at_most, demand, of
from assignments.worksheets.design.inputs import POSITIVE, between_edges
from assignments.worksheets.model import Values
from mechanisms.gears.steps import LEAST_UNSHIFTED_TEETH
from mechanisms.reducer_drive import next_torque, spur
from mechanisms.reducer_drive.kinematics import tangential_force
from mechanisms.tables import nearest_whole

_MARK, _USED = Text("ц", "sp"), Text("для циліндричної передачі", "as used for the spur stage")
_STRONG = "[sigma_H_spur] ≤ 1.05·[sigma_H_spur_allowed]"


def ask_spur(design: Design) -> None:
    design.section("spur", Text("Циліндрична передача", "The spur stage"), 18, COMPUTED)
    for key in ("n1", "T1"):
        design.restate(key, "spur", _MARK, _USED, from_own_numbers=True, weight=0.25)
    _ask_centre_distance(design)
    _ask_teeth(design)
    _ask_sizes(design)
    _ask_check(design)
    _ask_forces(design)


def _ask_centre_distance(design: Design) -> None:
    widths, distances = design.series("width_ratios"), design.series("spur_distances", "mm")
    design.choose(
        key="HB",
        symbol="HB",
        unit="",
        name=Text("Твердість м’якшого колеса", "Hardness of the softer gear"),
        options=lambda _: [200, 250, 300, 350],
        meets=[within("HB", 100, 350)],
        weight=0.25,
    )
    design.find(
        key="sigma_H_spur_allowed",
        symbol=Text("[σ_{Hц}]", "[σ_{Hsp}]"),
        unit="MPa",
        name=Text("Допустиме контактне напруження сталі", "Allowed contact stress of the steel"),
        formula="(2·[HB] + 70)/1.1",
        rule=of(spur.allowed_stress, "HB"),
        spellings=("[σ_{H}]",),
    )
    design.choose(
        key="psi_ba",
        symbol="ψ_{ba}",
        unit="",
        name=Text("Коефіцієнт ширини за міжосьовою відстанню", "Width to centre distance"),
        options=lambda _: widths.nearest_first(0.25)[:3],
        meets=[standard("psi_ba", widths)],
        weight=0.25,
    )
    design.find(
        key="aw_spur_min",
        symbol=Text("a_{wц.min}", "a_{wsp.min}"),
        unit="mm",
        name=Text(
            "Найменша міжосьова відстань циліндричної передачі", "Least centre distance of the spur stage"
        ),
        formula="49.5·([u1] + 1)·∛(1000·[T2]·1.25/([sigma_H_spur_allowed]²·[u1]²·[psi_ba]))",
        rule=of(spur.least_centre_distance, "T2", "u1", "sigma_H_spur_allowed", "psi_ba"),
        weight=2,
    )
    design.choose(
        key="aw_spur",
        symbol=Text("a_{wц}", "a_{wsp}"),
        unit="mm",
        name=Text("Міжосьова відстань циліндричної передачі", "Centre distance of the spur stage"),
        options=lambda v: distances.at_least(v["aw_spur_min"])[:2],
        meets=[
            standard("aw_spur", distances),
            demand("least_distance", "[aw_spur] ≥ [aw_spur_min]", at_least("aw_spur", "aw_spur_min")),
        ],
        spellings=("a_{w}",),
    )


def _ask_teeth(design: Design) -> None:
    modules = design.series("spur_modules", "mm")
    unrounded = of(spur.pinion_teeth, "aw_spur", "m_spur", "u1")

    def teeth_sum(v: Values) -> float:
        return float(2 * v["aw_spur"] / v["m_spur"])

    design.choose(
        key="m_spur",
        symbol=Text("m_{ц}", "m_{sp}"),
        unit="mm",
        name=Text("Модуль циліндричної передачі", "Module of the spur stage"),
        options=lambda _: modules.sizes[::-1],
        meets=[
            standard("m_spur", modules),
            demand(
                "module",
                "0.01·[aw_spur] ≤ [m_spur] ≤ 0.02·[aw_spur]",
                lambda v: between_edges(v["m_spur"] / v["aw_spur"], 0.01, 0.02),
            ),
            demand(
                "teeth_sum",
                Text("2·[aw_spur]/[m_spur] — ціле число", "2·[aw_spur]/[m_spur] is a whole number"),
                lambda v: math.isclose(teeth_sum(v), round(teeth_sum(v))),
            ),
            demand(
                "least_teeth",
                Text("шестерня має щонайменше 17 зубців", "the pinion has at least 17 teeth"),
                lambda v: nearest_whole(unrounded(v)) >= LEAST_UNSHIFTED_TEETH,
            ),
        ],
        from_own_numbers=True,
        spellings=("m",),
    )
    design.find(
        key="z_pinion",
        symbol=Text("z_{1ц}", "z_{1sp}"),
        unit="",
        name=Text("Число зубців шестерні", "Teeth of the pinion"),
        formula="round(2·[aw_spur]/([m_spur]·([u1] + 1)))",
        rule=lambda v: nearest_whole(unrounded(v)),
        also=lambda v: [round(unrounded(v) - 1e-6)],
        kind="count",
        spellings=("z_{1}",),
    )
    design.find(
        key="z_gear",
        symbol=Text("z_{2ц}", "z_{2sp}"),
        unit="",
        name=Text("Число зубців циліндричного колеса", "Teeth of the spur wheel"),
        formula="2·[aw_spur]/[m_spur] − [z_pinion]",
        rule=lambda v: nearest_whole(teeth_sum(v) - v["z_pinion"]),
        kind="count",
        spellings=("z_{2}",),
    )
    _ask_actual_ratio(design)


def _ask_actual_ratio(design: Design) -> None:
    design.again(
        key="u1",
        case="actual",
        mark=REFINED_MARK,
        why=REFINED,
        formula="[z_gear]/[z_pinion]",
        rule=lambda v: v["z_gear"] / v["z_pinion"],
        weight=0.5,
        digits=5,
    )
    design.again(
        key="n2",
        case="actual",
        mark=REFINED_MARK,
        why=REFINED,
        formula="[n1_spur]/[u1_actual]",
        rule=lambda v: v["n1_spur"] / v["u1_actual"],
        weight=0.5,
    )
    design.again(
        key="T2",
        case="actual",
        mark=REFINED_MARK,
        why=REFINED,
        formula="[T1_spur]·[u1_actual]·[eta1]",
        rule=of(next_torque, "T1_spur", "u1_actual", "eta1"),
        weight=0.5,
    )


def _ask_sizes(design: Design) -> None:
    fields = {"tolerance": GEOMETRY, "weight": 0.5}

    def ask_diameters(i: int, teeth: str, uk: str, en: str) -> None:
        design.find(
            key=f"d{i}",
            symbol=f"d_{{{i}}}",
            unit="mm",
            name=Text(f"Ділильний діаметр {uk}", f"Pitch diameter of {en}"),
            formula=f"[m_spur]·[{teeth}]",
            rule=lambda v: v["m_spur"] * v[teeth],
            **fields,
        )
        design.find(
            key=f"da{i}",
            symbol=f"d_{{a{i}}}",
            unit="mm",
            name=Text(f"Діаметр вершин {uk}", f"Tip diameter of {en}"),
            formula=f"[d{i}] + 2·[m_spur]",
            rule=lambda v: v[f"d{i}"] + 2 * v["m_spur"],
            **fields,
        )

    ask_diameters(1, "z_pinion", "шестерні", "the pinion")
    ask_diameters(2, "z_gear", "циліндричного колеса", "the spur wheel")
    design.find(
        key="b2",
        symbol="b_{2}",
        unit="mm",
        name=Text("Ширина циліндричного колеса", "Width of the spur wheel"),
        formula="[psi_ba]·[aw_spur]",
        rule=lambda v: v["psi_ba"] * v["aw_spur"],
        also=lambda v: [(v["psi_ba"] * v["aw_spur"], whole_millimetres(v["psi_ba"] * v["aw_spur"]))],
        **fields,
    )
    design.find(
        key="b1",
        symbol="b_{1}",
        unit="mm",
        name=Text("Ширина шестерні", "Width of the pinion"),
        formula="[b2] + 5",
        rule=lambda v: v["b2"] + 5 * MM,
        **fields,
    )
    design.find(
        key="psi_bd",
        symbol="ψ_{bd}",
        unit="",
        name=Text("Коефіцієнт ширини за діаметром", "Width to diameter"),
        formula="[b1]/[d1]",
        rule=lambda v: v["b1"] / v["d1"],
        weight=0.5,
    )


def _ask_check(design: Design) -> None:
    concentration = design.curve("spur_concentration", design.rows("spur_concentration", POSITIVE * 2))
    between_teeth, dynamic, fastest = design.rows("spur_factors", POSITIVE * 3)[0]
    slow = Text(
        "[v1] не перевищує швидкості з таблиці коефіцієнтів", "[v1] is within the speed of the factors' table"
    )
    design.find(
        key="v1",
        symbol="v_{1}",
        unit="m/s",
        name=Text("Колова швидкість шестерні", "Pitch-line speed of the pinion"),
        formula="π·[d1]·[n1_spur]/60000",
        rule=lambda v: v["n1_spur"] * v["d1"] / 2,
        limits=[demand("spur_speed", slow, lambda v: v["v1"] <= fastest, warning=True)],
    )
    design.find(
        key="K_Hbeta",
        symbol="K_{Hβ}",
        unit="",
        name=Text("Коефіцієнт нерівномірності по ширині", "Face load factor"),
        formula=FROM_TABLE,
        **read_off(lambda _: concentration, "psi_bd"),
        weight=0.5,
    )
    design.find(
        key="K_Halpha",
        symbol="K_{Hα}",
        unit="",
        name=Text("Коефіцієнт розподілу між зубцями", "Transverse load factor"),
        formula=FROM_TABLE,
        rule=lambda _: between_teeth,
        weight=0.25,
    )
    design.find(
        key="K_Hv",
        symbol="K_{Hv}",
        unit="",
        name=Text("Динамічний коефіцієнт циліндричної передачі", "Dynamic factor, spur stage"),
        formula=FROM_TABLE,
        rule=lambda _: dynamic,
        weight=0.25,
    )
    design.find(
        key="K_H",
        symbol="K_{H}",
        unit="",
        name=Text("Коефіцієнт навантаження циліндричної передачі", "Load factor, spur stage"),
        formula="[K_Hbeta]·[K_Halpha]·[K_Hv]",
        rule=lambda v: v["K_Hbeta"] * v["K_Halpha"] * v["K_Hv"],
        weight=0.5,
    )
    _ask_contact_stress(design)


def _ask_contact_stress(design: Design) -> None:
    is_strong = at_most("sigma_H_spur", "sigma_H_spur_allowed", OVERLOAD)
    design.find(
        key="sigma_H_spur",
        symbol=Text("σ_{Hц}", "σ_{Hsp}"),
        unit="MPa",
        name=Text("Контактне напруження циліндричної передачі", "Contact stress of the spur stage"),
        formula="310/[aw_spur]·√(1000·[T2_actual]·[K_H]·([u1_actual] + 1)³/([b2]·[u1_actual]²))",
        rule=of(spur.contact_stress, "T2_actual", "u1_actual", "K_H", "aw_spur", "b2"),
        weight=3,
        spellings=("σ_{H}",),
        limits=[demand("spur_contact", _STRONG, lambda v: is_strong(v) or v["aw_spur"] < v["aw_spur_min"])],
    )
    design.check(
        key="spur_strong",
        symbol=Text("C_{5ц}", "C_{5sp}"),
        name=Text(
            "Контактну міцність циліндричної передачі забезпечено", "The spur stage's contact check is met"
        ),
        formula=_STRONG,
        holds=is_strong,
    )


def _ask_forces(design: Design) -> None:
    design.find(
        key="Ft_spur",
        symbol=Text("F_{tц}", "F_{tsp}"),
        unit="N",
        name=Text("Колова сила циліндричної передачі", "Tangential force of the spur stage"),
        formula="2000·[T1_spur]/[d1]",
        rule=of(tangential_force, "T1_spur", "d1"),
        spellings=("F_{t}",),
    )
    design.find(
        key="Fr_spur",
        symbol=Text("F_{rц}", "F_{rsp}"),
        unit="N",
        name=Text("Радіальна сила циліндричної передачі", "Radial force of the spur stage"),
        formula="[Ft_spur]·tan 20°",
        rule=of(spur.radial_force, "Ft_spur"),
        spellings=("F_{r}",),
    )
