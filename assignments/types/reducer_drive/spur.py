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
from assignments.worksheets.design.inputs import between_edges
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
    # fmt: off
    design.choose("HB", "HB", "", Text("Твердість м’якшого колеса", "Hardness of the softer gear"),
                  lambda _: [200, 250, 300, 350], within("HB", 100, 350), weight=0.25)
    design.find("sigma_H_spur_allowed", Text("[σ_{Hц}]", "[σ_{Hsp}]"), "MPa",
                Text("Допустиме контактне напруження сталі", "Allowed contact stress of the steel"),
                "(2·[HB] + 70)/1.1", of(spur.allowed_stress, "HB"), spellings=("[σ_{H}]",))
    design.choose("psi_ba", "ψ_{ba}", "", Text("Коефіцієнт ширини за міжосьовою відстанню", "Width to centre distance"),
                  lambda _: widths.nearest_first(0.25)[:3], standard("psi_ba", widths), weight=0.25)
    design.find("aw_spur_min", Text("a_{wц.min}", "a_{wsp.min}"), "mm",
                Text("Найменша міжосьова відстань циліндричної передачі", "Least centre distance of the spur stage"),
                "49.5·([u1] + 1)·∛(1000·[T2]·1.25/([sigma_H_spur_allowed]²·[u1]²·[psi_ba]))",
                of(spur.least_centre_distance, "T2", "u1", "sigma_H_spur_allowed", "psi_ba"), weight=2)
    design.choose("aw_spur", Text("a_{wц}", "a_{wsp}"), "mm",
                  Text("Міжосьова відстань циліндричної передачі", "Centre distance of the spur stage"),
                  lambda v: distances.at_least(v["aw_spur_min"])[:2], standard("aw_spur", distances),
                  demand("least_distance", "[aw_spur] ≥ [aw_spur_min]", at_least("aw_spur", "aw_spur_min")),
                  spellings=("a_{w}",))
    # fmt: on


def _ask_teeth(design: Design) -> None:
    modules = design.series("spur_modules", "mm")
    unrounded = of(spur.pinion_teeth, "aw_spur", "m_spur", "u1")

    def teeth_sum(v: Values) -> float:
        return float(2 * v["aw_spur"] / v["m_spur"])

    # fmt: off
    design.choose("m_spur", Text("m_{ц}", "m_{sp}"), "mm",
                  Text("Модуль циліндричної передачі", "Module of the spur stage"),
                  lambda _: modules.sizes[::-1], standard("m_spur", modules),
                  demand("module", "0.01·[aw_spur] ≤ [m_spur] ≤ 0.02·[aw_spur]",
                         lambda v: between_edges(v["m_spur"] / v["aw_spur"], 0.01, 0.02)),
                  demand("teeth_sum",
                         Text("2·[aw_spur]/[m_spur] — ціле число", "2·[aw_spur]/[m_spur] is a whole number"),
                         lambda v: math.isclose(teeth_sum(v), round(teeth_sum(v)))),
                  demand("least_teeth", Text("шестерня має щонайменше 17 зубців", "the pinion has at least 17 teeth"),
                         lambda v: nearest_whole(unrounded(v)) >= LEAST_UNSHIFTED_TEETH),
                  from_own_numbers=True, spellings=("m",))
    design.find("z_pinion", Text("z_{1ц}", "z_{1sp}"), "", Text("Число зубців шестерні", "Teeth of the pinion"),
                "round(2·[aw_spur]/([m_spur]·([u1] + 1)))", lambda v: nearest_whole(unrounded(v)),
                also=lambda v: [round(unrounded(v) - 1e-6)], kind="count", spellings=("z_{1}",))
    design.find("z_gear", Text("z_{2ц}", "z_{2sp}"), "",
                Text("Число зубців циліндричного колеса", "Teeth of the spur wheel"),
                "2·[aw_spur]/[m_spur] − [z_pinion]", lambda v: nearest_whole(teeth_sum(v) - v["z_pinion"]),
                kind="count", spellings=("z_{2}",))
    design.again("u1", "actual", REFINED_MARK, REFINED, "[z_gear]/[z_pinion]",
                 lambda v: v["z_gear"] / v["z_pinion"], weight=0.5, digits=5)
    design.again("n2", "actual", REFINED_MARK, REFINED, "[n1_spur]/[u1_actual]",
                 lambda v: v["n1_spur"] / v["u1_actual"], weight=0.5)
    design.again("T2", "actual", REFINED_MARK, REFINED, "[T1_spur]·[u1_actual]·[eta1]",
                 of(next_torque, "T1_spur", "u1_actual", "eta1"), weight=0.5)
    # fmt: on


def _ask_sizes(design: Design) -> None:
    fields = {"tolerance": GEOMETRY, "weight": 0.5}

    # fmt: off
    def ask_diameters(i: int, teeth: str, uk: str, en: str) -> None:
        design.find(f"d{i}", f"d_{{{i}}}", "mm", Text(f"Ділильний діаметр {uk}", f"Pitch diameter of {en}"),
                    f"[m_spur]·[{teeth}]", lambda v: v["m_spur"] * v[teeth], **fields)
        design.find(f"da{i}", f"d_{{a{i}}}", "mm", Text(f"Діаметр вершин {uk}", f"Tip diameter of {en}"),
                    f"[d{i}] + 2·[m_spur]", lambda v: v[f"d{i}"] + 2 * v["m_spur"], **fields)

    ask_diameters(1, "z_pinion", "шестерні", "the pinion")
    ask_diameters(2, "z_gear", "циліндричного колеса", "the spur wheel")
    design.find("b2", "b_{2}", "mm", Text("Ширина циліндричного колеса", "Width of the spur wheel"),
                "[psi_ba]·[aw_spur]", lambda v: v["psi_ba"] * v["aw_spur"],
                also=lambda v: [(v["psi_ba"] * v["aw_spur"], whole_millimetres(v["psi_ba"] * v["aw_spur"]))], **fields)
    design.find("b1", "b_{1}", "mm", Text("Ширина шестерні", "Width of the pinion"),
                "[b2] + 5", lambda v: v["b2"] + 5 * MM, **fields)
    design.find("psi_bd", "ψ_{bd}", "", Text("Коефіцієнт ширини за діаметром", "Width to diameter"),
                "[b1]/[d1]", lambda v: v["b1"] / v["d1"], weight=0.5)
    # fmt: on


def _ask_check(design: Design) -> None:
    concentration = design.curve("spur_concentration", design.rows("spur_concentration", "++"))
    between_teeth, dynamic, fastest = design.rows("spur_factors", "+++")[0]
    is_strong = at_most("sigma_H_spur", "sigma_H_spur_allowed", OVERLOAD)
    slow = Text(
        "[v1] не перевищує швидкості з таблиці коефіцієнтів", "[v1] is within the speed of the factors' table"
    )
    # fmt: off
    design.find("v1", "v_{1}", "m/s", Text("Колова швидкість шестерні", "Pitch-line speed of the pinion"),
                "π·[d1]·[n1_spur]/60000", lambda v: v["n1_spur"] * v["d1"] / 2,
                limits=[demand("spur_speed", slow, lambda v: v["v1"] <= fastest, warning=True)])
    design.find("K_Hbeta", "K_{Hβ}", "", Text("Коефіцієнт нерівномірності по ширині", "Face load factor"),
                FROM_TABLE, **read_off(lambda _: concentration, "psi_bd"), weight=0.5)
    design.find("K_Halpha", "K_{Hα}", "", Text("Коефіцієнт розподілу між зубцями", "Transverse load factor"),
                FROM_TABLE, lambda _: between_teeth, weight=0.25)
    design.find("K_Hv", "K_{Hv}", "", Text("Динамічний коефіцієнт циліндричної передачі", "Dynamic factor, spur stage"),
                FROM_TABLE, lambda _: dynamic, weight=0.25)
    design.find("K_H", "K_{H}", "", Text("Коефіцієнт навантаження циліндричної передачі", "Load factor, spur stage"),
                "[K_Hbeta]·[K_Halpha]·[K_Hv]", lambda v: v["K_Hbeta"] * v["K_Halpha"] * v["K_Hv"], weight=0.5)
    design.find("sigma_H_spur", Text("σ_{Hц}", "σ_{Hsp}"), "MPa",
                Text("Контактне напруження циліндричної передачі", "Contact stress of the spur stage"),
                "310/[aw_spur]·√(1000·[T2_actual]·[K_H]·([u1_actual] + 1)³/([b2]·[u1_actual]²))",
                of(spur.contact_stress, "T2_actual", "u1_actual", "K_H", "aw_spur", "b2"),
                weight=3, spellings=("σ_{H}",),
                limits=[demand("spur_contact", _STRONG, lambda v: is_strong(v) or v["aw_spur"] < v["aw_spur_min"])])
    design.check("spur_strong", Text("C_{5ц}", "C_{5sp}"),
                 Text("Контактну міцність циліндричної передачі забезпечено", "The spur stage's contact check is met"),
                 _STRONG, is_strong)
    # fmt: on


def _ask_forces(design: Design) -> None:
    # fmt: off
    design.find("Ft_spur", Text("F_{tц}", "F_{tsp}"), "N",
                Text("Колова сила циліндричної передачі", "Tangential force of the spur stage"),
                "2000·[T1_spur]/[d1]", of(tangential_force, "T1_spur", "d1"), spellings=("F_{t}",))
    design.find("Fr_spur", Text("F_{rц}", "F_{rsp}"), "N",
                Text("Радіальна сила циліндричної передачі", "Radial force of the spur stage"),
                "[Ft_spur]·tan 20°", of(spur.radial_force, "Ft_spur"), spellings=("F_{r}",))
    # fmt: on
