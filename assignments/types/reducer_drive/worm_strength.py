"""The worm stage's checks in contact and bending, and its forces."""

import math

from assignments.text import Text
from assignments.types.reducer_drive.common import FROM_TABLE, MPA, OVERLOAD, looked_up, read_off
from assignments.types.reducer_drive.worm import LEAST_SHARE
from assignments.worksheets.design import Design, at_most, demand, of
from assignments.worksheets.model import Values
from mechanisms.reducer_drive import spur, worm
from mechanisms.reducer_drive.kinematics import tangential_force

_GRADES = 7, 8
_STARTS = 1, 2, 4
_IN_CONTACT = "[sigma_H_worm] ≤ 1.05·[sigma_H_worm_allowed]"
_IN_BENDING = "[sigma_F] ≤ [sigma_F_allowed]"


def ask_worm_strength(design: Design) -> None:
    _ask_speeds(design)
    _ask_load_factor(design)
    _ask_contact(design)
    _ask_bending(design)
    _ask_forces(design)


def _ask_speeds(design: Design) -> None:
    # fmt: off
    design.find("v_worm", Text("v_{ч}", "v_{w}"), "m/s",
                Text("Колова швидкість черв’яка", "Pitch-line speed of the worm"),
                "π·[d_worm]·[n2_actual]/60000", lambda v: v["n2_actual"] * v["d_worm"] / 2)
    design.find("v_sliding", "v_{s}", "m/s", Text("Швидкість ковзання", "Sliding speed"),
                "[v_worm]/cos [gamma]", lambda v: v["v_worm"] / math.cos(v["gamma"]))
    # fmt: on


def _ask_load_factor(design: Design) -> None:
    design.given("chi", "", 0, 1)
    bands = sorted(design.rows("worm_dynamics", "+??"), key=lambda row: row[0])
    by_quotient = design.rows("worm_stiffness", "++++")
    curves = [design.curve("worm_stiffness", ((row[0], row[i]) for row in by_quotient)) for i in (1, 2, 3)]
    by_starts = looked_up(zip(_STARTS, curves, strict=True), "z_worm")

    def dynamic(v: Values) -> float | None:
        factors = next((factors for fastest, *factors in bands if v["v_sliding"] <= fastest), [])
        return dict(zip(_GRADES, factors, strict=False)).get(v["grade"])

    # fmt: off
    design.choose("grade", Text("Ст", "Gr"), "", Text("Ступінь точності", "Grade of accuracy"), lambda _: _GRADES,
                  demand("grade", Text("7 або 8, якщо таблиця допускає його за цієї [v_sliding]",
                                       "7 or 8, if the table allows it at this [v_sliding]"),
                         lambda v: dynamic(v) is not None),
                  kind="count", weight=0.25)
    design.find("K_v", "K_{v}", "", Text("Динамічний коефіцієнт черв’ячної передачі", "Dynamic factor, worm stage"),
                FROM_TABLE, dynamic, weight=0.5)
    design.find("theta", "θ", "", Text("Коефіцієнт деформації черв’яка", "Deformation factor of the worm"),
                FROM_TABLE, lambda v: by_starts(v).at(v["q"]), weight=0.25)
    design.find("K_beta", "K_{β}", "", Text("Коефіцієнт концентрації навантаження", "Load concentration factor"),
                "1 + ([z_wheel]/[theta])³·(1 − [chi])", of(worm.concentration_factor, "z_wheel", "theta", "chi"))
    design.find("K", "K", "", Text("Коефіцієнт навантаження черв’ячної передачі", "Load factor, worm stage"),
                "[K_beta]·[K_v]", lambda v: v["K_beta"] * v["K_v"], weight=0.5)
    # fmt: on


def _ask_contact(design: Design) -> None:
    allowed = design.curve(
        "bronze_contact", ((speed, x * MPA) for speed, x in design.rows("bronze_contact", "++"))
    )
    is_strong = at_most("sigma_H_worm", "sigma_H_worm_allowed", OVERLOAD)

    # A stage that is far too small is charged at its centre distance, and not here again.
    def is_charged_or_strong(v: Values) -> bool:
        return bool(is_strong(v) or v["aw_worm"] < LEAST_SHARE * v["aw_worm_min"])

    # fmt: off
    design.find("sigma_H_worm_allowed", Text("[σ_{Hч}]", "[σ_{Hw}]"), "MPa",
                Text("Допустиме контактне напруження бронзи", "Allowed contact stress of the bronze"),
                FROM_TABLE, **read_off(lambda _: allowed, "v_sliding"), spellings=("[σ_{H}]",))
    design.find("sigma_H_worm", Text("σ_{Hч}", "σ_{Hw}"), "MPa",
                Text("Контактне напруження черв’ячної передачі", "Contact stress of the worm stage"),
                "170·[q]/[z_wheel]·√(1000·[T3_actual]·[K]·([z_wheel]/[q] + 1)³/[aw_worm]³)",
                of(worm.contact_stress, "T3_actual", "K", "z_wheel", "q", "aw_worm"), weight=3, spellings=("σ_{H}",),
                limits=[demand("worm_contact", _IN_CONTACT, is_charged_or_strong)])
    design.check("worm_strong", Text("C_{5ч}", "C_{5w}"),
                 Text("Контактну міцність черв’ячної передачі забезпечено", "The worm stage's contact check is met"),
                 _IN_CONTACT, is_strong)
    # fmt: on


def _ask_bending(design: Design) -> None:
    one_way, reversing = design.rows("bronze_bending", "++")[0]
    is_reversing = design.given("reversing", "", 0, 1, whole=True)
    design.known("sigma_F_base", "[σ_{F}]′", "MPa", MPA * (reversing if is_reversing else one_way))
    design.step("sigma_F_other", lambda _: MPA * (one_way if is_reversing else reversing))
    forms = design.curve("form_factors", design.rows("form_factors", "++"))
    is_strong = at_most("sigma_F", "sigma_F_allowed")
    # fmt: off
    design.find("sigma_F_allowed", "[σ_{F}]", "MPa", Text("Допустиме напруження згину", "Allowed bending stress"),
                "0.543·[sigma_F_base]", lambda v: worm.LIFE_FACTOR * v["sigma_F_base"])
    design.find("z_v", "z_{v}", "", Text("Еквівалентне число зубців", "Equivalent number of teeth"),
                "[z_wheel]/cos³ [gamma]", of(worm.equivalent_teeth, "z_wheel", "gamma"))
    design.find("Y_F", "Y_{F}", "", Text("Коефіцієнт форми зуба", "Form factor"),
                FROM_TABLE, **read_off(lambda _: forms, "z_v"), weight=0.5)
    design.find("sigma_F", "σ_{F}", "MPa", Text("Напруження згину", "Bending stress"),
                "1200·[T3_actual]·[K]·[Y_F]/([z_wheel]·[b_wheel]·[m_worm]²)",
                of(worm.bending_stress, "T3_actual", "K", "Y_F", "z_wheel", "b_wheel", "m_worm"), weight=2,
                limits=[demand("worm_bending", _IN_BENDING, is_strong)])
    design.check("teeth_strong", "C_{7}", Text("Міцність на згин забезпечено", "The bending check is met"),
                 _IN_BENDING, is_strong)
    # fmt: on


def _ask_forces(design: Design) -> None:
    # fmt: off
    design.find("Ft_wheel", Text("F_{tк}", "F_{tg}"), "N",
                Text("Колова сила на черв’ячному колесі", "Tangential force on the worm wheel"),
                "2000·[T3_actual]/[d_wheel]", of(tangential_force, "T3_actual", "d_wheel"),
                spellings=("F_{aч}", "осьова сила на черв’яку", "axial force on the worm"))
    design.find("Ft_worm", Text("F_{tч}", "F_{tw}"), "N",
                Text("Колова сила на черв’яку", "Tangential force on the worm"),
                "2000·[T2_actual]/[d_worm]", of(tangential_force, "T2_actual", "d_worm"), spellings=("F_{aк}",))
    design.find("Fr_worm", Text("F_{rч}", "F_{rw}"), "N",
                Text("Радіальна сила на черв’яку", "Radial force on the worm"),
                "[Ft_wheel]·tan 20°", of(spur.radial_force, "Ft_wheel"), spellings=("F_{r}",))
    # fmt: on
