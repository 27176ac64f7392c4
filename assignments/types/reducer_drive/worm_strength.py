"""The worm stage's checks in contact and bending, and its forces."""

import math

from assignments.text import Text
from assignments.types.reducer_drive.common import FROM_TABLE, MPA, OVERLOAD, looked_up, read_off
from assignments.types.reducer_drive.worm import LEAST_SHARE
from assignments.worksheets.design import Design, at_most, demand, of
from assignments.worksheets.design.inputs import POSITIVE, POSITIVE_OR_EMPTY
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
    design.find(
        key="v_worm",
        symbol=Text("v_{ч}", "v_{w}"),
        unit="m/s",
        name=Text("Колова швидкість черв’яка", "Pitch-line speed of the worm"),
        formula="π·[d_worm]·[n2_actual]/60000",
        rule=lambda v: v["n2_actual"] * v["d_worm"] / 2,
    )
    design.find(
        key="v_sliding",
        symbol="v_{s}",
        unit="m/s",
        name=Text("Швидкість ковзання", "Sliding speed"),
        formula="[v_worm]/cos [gamma]",
        rule=lambda v: v["v_worm"] / math.cos(v["gamma"]),
    )


def _ask_load_factor(design: Design) -> None:
    design.given("chi", "", 0, 1)
    bands = sorted(design.rows("worm_dynamics", POSITIVE + POSITIVE_OR_EMPTY * 2), key=lambda row: row[0])

    def dynamic(v: Values) -> float | None:
        factors = next((factors for fastest, *factors in bands if v["v_sliding"] <= fastest), [])
        return dict(zip(_GRADES, factors, strict=False)).get(v["grade"])

    design.choose(
        key="grade",
        symbol=Text("Ст", "Gr"),
        unit="",
        name=Text("Ступінь точності", "Grade of accuracy"),
        options=lambda _: _GRADES,
        meets=[
            demand(
                "grade",
                Text(
                    "7 або 8, якщо таблиця допускає його за цієї [v_sliding]",
                    "7 or 8, if the table allows it at this [v_sliding]",
                ),
                lambda v: dynamic(v) is not None,
            )
        ],
        kind="count",
        weight=0.25,
    )
    design.find(
        key="K_v",
        symbol="K_{v}",
        unit="",
        name=Text("Динамічний коефіцієнт черв’ячної передачі", "Dynamic factor, worm stage"),
        formula=FROM_TABLE,
        rule=dynamic,
        weight=0.5,
    )
    _ask_concentration(design)


def _ask_concentration(design: Design) -> None:
    by_quotient = design.rows("worm_stiffness", POSITIVE * 4)
    curves = [design.curve("worm_stiffness", ((row[0], row[i]) for row in by_quotient)) for i in (1, 2, 3)]
    by_starts = looked_up(zip(_STARTS, curves, strict=True), "z_worm")
    design.find(
        key="theta",
        symbol="θ",
        unit="",
        name=Text("Коефіцієнт деформації черв’яка", "Deformation factor of the worm"),
        formula=FROM_TABLE,
        rule=lambda v: by_starts(v).at(v["q"]),
        weight=0.25,
    )
    design.find(
        key="K_beta",
        symbol="K_{β}",
        unit="",
        name=Text("Коефіцієнт концентрації навантаження", "Load concentration factor"),
        formula="1 + ([z_wheel]/[theta])³·(1 − [chi])",
        rule=of(worm.concentration_factor, "z_wheel", "theta", "chi"),
    )
    design.find(
        key="K",
        symbol="K",
        unit="",
        name=Text("Коефіцієнт навантаження черв’ячної передачі", "Load factor, worm stage"),
        formula="[K_beta]·[K_v]",
        rule=lambda v: v["K_beta"] * v["K_v"],
        weight=0.5,
    )


def _ask_contact(design: Design) -> None:
    allowed = design.curve(
        "bronze_contact", ((speed, x * MPA) for speed, x in design.rows("bronze_contact", POSITIVE * 2))
    )
    is_strong = at_most("sigma_H_worm", "sigma_H_worm_allowed", OVERLOAD)

    # A stage that is far too small is charged at its centre distance, and not here again.
    def is_charged_or_strong(v: Values) -> bool:
        return bool(is_strong(v) or v["aw_worm"] < LEAST_SHARE * v["aw_worm_min"])

    design.find(
        key="sigma_H_worm_allowed",
        symbol=Text("[σ_{Hч}]", "[σ_{Hw}]"),
        unit="MPa",
        name=Text("Допустиме контактне напруження бронзи", "Allowed contact stress of the bronze"),
        formula=FROM_TABLE,
        **read_off(lambda _: allowed, "v_sliding"),
        spellings=("[σ_{H}]",),
    )
    design.find(
        key="sigma_H_worm",
        symbol=Text("σ_{Hч}", "σ_{Hw}"),
        unit="MPa",
        name=Text("Контактне напруження черв’ячної передачі", "Contact stress of the worm stage"),
        formula="170·[q]/[z_wheel]·√(1000·[T3_actual]·[K]·([z_wheel]/[q] + 1)³/[aw_worm]³)",
        rule=of(worm.contact_stress, "T3_actual", "K", "z_wheel", "q", "aw_worm"),
        weight=3,
        spellings=("σ_{H}",),
        limits=[demand("worm_contact", _IN_CONTACT, is_charged_or_strong)],
    )
    design.check(
        key="worm_strong",
        symbol=Text("C_{5ч}", "C_{5w}"),
        name=Text(
            "Контактну міцність черв’ячної передачі забезпечено", "The worm stage's contact check is met"
        ),
        formula=_IN_CONTACT,
        holds=is_strong,
    )


def _ask_bending(design: Design) -> None:
    one_way, reversing = design.rows("bronze_bending", POSITIVE * 2)[0]
    is_reversing = design.given("reversing", "", 0, 1, whole=True)
    design.known("sigma_F_base", "[σ_{F}]′", "MPa", MPA * (reversing if is_reversing else one_way))
    design.step("sigma_F_other", lambda _: MPA * (one_way if is_reversing else reversing))
    forms = design.curve("form_factors", design.rows("form_factors", POSITIVE * 2))
    is_strong = at_most("sigma_F", "sigma_F_allowed")
    design.find(
        key="sigma_F_allowed",
        symbol="[σ_{F}]",
        unit="MPa",
        name=Text("Допустиме напруження згину", "Allowed bending stress"),
        formula="0.543·[sigma_F_base]",
        rule=lambda v: worm.LIFE_FACTOR * v["sigma_F_base"],
    )
    design.find(
        key="z_v",
        symbol="z_{v}",
        unit="",
        name=Text("Еквівалентне число зубців", "Equivalent number of teeth"),
        formula="[z_wheel]/cos³ [gamma]",
        rule=of(worm.equivalent_teeth, "z_wheel", "gamma"),
    )
    design.find(
        key="Y_F",
        symbol="Y_{F}",
        unit="",
        name=Text("Коефіцієнт форми зуба", "Form factor"),
        formula=FROM_TABLE,
        **read_off(lambda _: forms, "z_v"),
        weight=0.5,
    )
    design.find(
        key="sigma_F",
        symbol="σ_{F}",
        unit="MPa",
        name=Text("Напруження згину", "Bending stress"),
        formula="1200·[T3_actual]·[K]·[Y_F]/([z_wheel]·[b_wheel]·[m_worm]²)",
        rule=of(worm.bending_stress, "T3_actual", "K", "Y_F", "z_wheel", "b_wheel", "m_worm"),
        weight=2,
        limits=[demand("worm_bending", _IN_BENDING, is_strong)],
    )
    design.check(
        key="teeth_strong",
        symbol="C_{7}",
        name=Text("Міцність на згин забезпечено", "The bending check is met"),
        formula=_IN_BENDING,
        holds=is_strong,
    )


def _ask_forces(design: Design) -> None:
    design.find(
        key="Ft_wheel",
        symbol=Text("F_{tк}", "F_{tg}"),
        unit="N",
        name=Text("Колова сила на черв’ячному колесі", "Tangential force on the worm wheel"),
        formula="2000·[T3_actual]/[d_wheel]",
        rule=of(tangential_force, "T3_actual", "d_wheel"),
        spellings=("F_{aч}", "осьова сила на черв’яку", "axial force on the worm"),
    )
    design.find(
        key="Ft_worm",
        symbol=Text("F_{tч}", "F_{tw}"),
        unit="N",
        name=Text("Колова сила на черв’яку", "Tangential force on the worm"),
        formula="2000·[T2_actual]/[d_worm]",
        rule=of(tangential_force, "T2_actual", "d_worm"),
        spellings=("F_{aк}",),
    )
    design.find(
        key="Fr_worm",
        symbol=Text("F_{rч}", "F_{rw}"),
        unit="N",
        name=Text("Радіальна сила на черв’яку", "Radial force on the worm"),
        formula="[Ft_wheel]·tan 20°",
        rule=of(spur.radial_force, "Ft_wheel"),
        spellings=("F_{r}",),
    )
