"""The worm stage: its starts, its size, and the geometry of worm and wheel."""

import math

from assignments.text import Text
from assignments.types.reducer_drive.common import (
    COMPUTED,
    GEOMETRY,
    MM,
    REFINED,
    REFINED_MARK,
    standard,
    whole_millimetres,
)
from assignments.worksheets.design import Design, at_least, demand, of
from assignments.worksheets.design.inputs import POSITIVE, POSITIVE_OR_EMPTY, between_edges
from assignments.worksheets.model import Rule, Values
from mechanisms.reducer_drive import next_torque, worm
from mechanisms.tables import Series, nearest_whole, same_size

_LEAST_TEETH = 28
_GRINDING, _GROUND_BELOW = 25 * MM, 10 * MM
# The least centre distance rests on first guesses, so a somewhat smaller one may still pass the check.
LEAST_SHARE = 0.9


def ask_worm(design: Design) -> None:
    design.section("worm", Text("Черв’ячна передача", "The worm stage"), 22, COMPUTED)
    _ask_teeth(design)
    _ask_size(design)
    _ask_worm(design)
    _ask_wheel(design)


def _ask_teeth(design: Design) -> None:
    rows = design.rows("worm_starts", POSITIVE * 5)

    def suited(v: Values) -> bool:
        return any(
            starts == v["z_worm"]
            and between_edges(v["u2"], low, high)
            and between_edges(v["eta2"], worst, best)
            for starts, low, high, worst, best in rows
        )

    design.choose(
        key="z_worm",
        symbol=Text("z_{ч}", "z_{w}"),
        unit="",
        name=Text("Число заходів черв’яка", "Starts of the worm"),
        options=lambda _: sorted((row[0] for row in rows), reverse=True),
        meets=[
            demand(
                "starts",
                Text("за таблицею відповідає [u2] і [eta2]", "by the table it suits [u2] and [eta2]"),
                suited,
            )
        ],
        kind="count",
        spellings=("z_{1}",),
    )
    design.find(
        key="z_wheel",
        symbol=Text("z_{к}", "z_{g}"),
        unit="",
        name=Text("Число зубців черв’ячного колеса", "Teeth of the worm wheel"),
        formula="round([z_worm]·[u2])",
        rule=lambda v: nearest_whole(v["z_worm"] * v["u2"]),
        also=lambda v: [round(v["z_worm"] * v["u2"] - 1e-6)],
        kind="count",
        spellings=("z_{2}",),
        limits=[demand("wheel_teeth", "[z_wheel] ≥ 28", lambda v: v["z_wheel"] >= _LEAST_TEETH)],
    )
    design.again(
        key="n3",
        case="actual",
        mark=REFINED_MARK,
        why=REFINED,
        formula="[n2_actual]·[z_worm]/[z_wheel]",
        rule=lambda v: v["n2_actual"] * v["z_worm"] / v["z_wheel"],
        weight=0.5,
    )
    design.again(
        key="T3",
        case="actual",
        mark=REFINED_MARK,
        why=REFINED,
        formula="[T2_actual]·[eta2]·[z_wheel]/[z_worm]",
        rule=lambda v: next_torque(v["T2_actual"], v["z_wheel"] / v["z_worm"], v["eta2"]),
        weight=0.5,
    )


def _ask_size(design: Design) -> None:

    design.find(
        key="aw_worm_min",
        symbol=Text("a_{wч.min}", "a_{ww.min}"),
        unit="mm",
        name=Text(
            "Найменша міжосьова відстань черв’ячної передачі", "Least centre distance of the worm stage"
        ),
        formula="([z_wheel]/10 + 1)·∛((170·10/(155·[z_wheel]))²·1000·[T3_actual]·1.2)",
        rule=of(worm.least_centre_distance, "T3_actual", "z_wheel"),
        weight=2,
    )
    design.find(
        key="m_worm_min",
        symbol=Text("m_{ч.розр}", "m_{w.calc}"),
        unit="mm",
        name=Text("Розрахунковий модуль черв’яка", "Calculated module of the worm"),
        formula="2·[aw_worm_min]/([z_wheel] + 10)",
        rule=lambda v: 2 * v["aw_worm_min"] / (v["z_wheel"] + worm.FIRST_QUOTIENT),
        weight=0.5,
    )
    _ask_standard_size(design)


def _ask_standard_size(design: Design) -> None:
    pairs = [
        (m * MM, q)
        for m, *quotients in design.rows("worm_sizes", POSITIVE + POSITIVE_OR_EMPTY * 6)
        for q in quotients
        if q
    ]
    modules = Series(m for m, _ in pairs)

    def quotients(v: Values) -> list[float]:
        return [q for m, q in pairs if same_size(m, v["m_worm"])]

    def large_enough(v: Values) -> list[float]:
        large = [
            q for q in quotients(v) if worm.centre_distance(v["m_worm"], q, v["z_wheel"]) >= v["aw_worm_min"]
        ]
        return large or quotients(v)

    design.choose(
        key="m_worm",
        symbol=Text("m_{ч}", "m_{w}"),
        unit="mm",
        name=Text("Модуль черв’яка", "Module of the worm"),
        options=lambda v: modules.at_least(LEAST_SHARE * v["m_worm_min"])[:3],
        meets=[standard("m_worm", modules)],
        weight=0.5,
        spellings=("m",),
    )
    design.choose(
        key="q",
        symbol="q",
        unit="",
        name=Text("Коефіцієнт діаметра черв’яка", "Diameter quotient of the worm"),
        options=large_enough,
        meets=[
            demand(
                "worm_pair",
                Text("є в таблиці для цього модуля", "the table lists it for this module"),
                lambda v: v["q"] in quotients(v),
            )
        ],
        weight=0.5,
    )
    _ask_centre_distance(design)


def _ask_centre_distance(design: Design) -> None:
    distances = design.series("worm_distances", "mm")
    design.find(
        key="aw_worm",
        symbol=Text("a_{wч}", "a_{ww}"),
        unit="mm",
        name=Text("Міжосьова відстань черв’ячної передачі", "Centre distance of the worm stage"),
        formula="[m_worm]·([q] + [z_wheel])/2",
        rule=of(worm.centre_distance, "m_worm", "q", "z_wheel"),
        tolerance=GEOMETRY,
        spellings=("a_{w}",),
        limits=[
            demand(
                "worm_size",
                "[aw_worm] ≥ 0.9·[aw_worm_min]",
                lambda v: v["aw_worm"] >= LEAST_SHARE * v["aw_worm_min"],
            ),
            demand(
                "standard_worm_distance",
                Text("[aw_worm] — стандартна", "[aw_worm] is standard"),
                lambda v: v["aw_worm"] in distances,
                warning=True,
            ),
        ],
    )


def _ask_diameters(design: Design, part: str, mark: Text, whose: Text, factor: str) -> None:
    """`factor` is the key of what the module is multiplied by."""

    def ask(circle: str, name: Text, formula: str, rule: Rule) -> None:
        symbol = Text.same("d_{{{circle}{mark}}}").format(circle=circle, mark=mark)
        title = Text.join(" ", [name, whose])
        # Textbooks number the worm 1 and its wheel 2, as they do the spur pair.
        numbered = (f"d_{{{circle}{1 if part == 'worm' else 2}}}",)
        key = f"d{circle}_{part}"
        design.find(
            key=key,
            symbol=symbol,
            unit="mm",
            name=title,
            formula=formula,
            rule=rule,
            tolerance=GEOMETRY,
            weight=0.5,
            spellings=numbered,
        )

    pitch = f"d_{part}"
    ask(
        "",
        Text("Ділильний діаметр", "Pitch diameter of"),
        f"[m_worm]·[{factor}]",
        lambda v: v["m_worm"] * v[factor],
    )
    ask(
        "a",
        Text("Діаметр вершин", "Tip diameter of"),
        f"[{pitch}] + 2·[m_worm]",
        lambda v: v[pitch] + 2 * v["m_worm"],
    )
    ask(
        "f",
        Text("Діаметр западин", "Root diameter of"),
        f"[{pitch}] − 2.4·[m_worm]",
        lambda v: v[pitch] - 2.4 * v["m_worm"],
    )


def _ask_worm(design: Design) -> None:
    _ask_diameters(design, "worm", Text("ч", "w"), Text("черв’яка", "the worm"), "q")
    least = of(worm.least_length, "m_worm", "z_worm", "z_wheel")

    def ground(v: Values) -> float:
        return float(least(v) + _GRINDING * (v["m_worm"] < _GROUND_BELOW - 1e-9))

    design.step("length_base", lambda v: 11 if v["z_worm"] < 4 else 12.5)
    design.step("length_slope", lambda v: 0.06 if v["z_worm"] < 4 else 0.09)
    design.find(
        key="b_worm_min",
        symbol=Text("b_{ч.min}", "b_{w.min}"),
        unit="mm",
        name=Text("Найменша довжина нарізаної частини", "Least length of the thread"),
        formula=Text(
            "(11 + 0,06·[z_wheel])·[m_worm], для чотирьох заходів (12,5 + 0,09·[z_wheel])·[m_worm]",
            "(11 + 0.06·[z_wheel])·[m_worm], for four starts (12.5 + 0.09·[z_wheel])·[m_worm]",
        ),
        rule=least,
        substitution="([length_base] + [length_slope]·[z_wheel])·[m_worm]",
        also=lambda v: [ground(v)],
        tolerance=GEOMETRY,
        weight=0.5,
    )
    design.choose(
        key="b_worm",
        symbol=Text("b_{ч}", "b_{w}"),
        unit="mm",
        name=Text("Довжина нарізаної частини", "Length of the thread"),
        options=lambda v: [whole_millimetres(max(ground(v), v["b_worm_min"]))],
        meets=[demand("thread", "[b_worm] ≥ [b_worm_min]", at_least("b_worm", "b_worm_min"))],
        weight=0.25,
        spellings=("b_{1}",),
    )
    design.find(
        key="gamma",
        symbol="γ",
        unit="deg",
        name=Text("Кут підйому витка", "Lead angle"),
        formula="arctan([z_worm]/[q])",
        rule=lambda v: math.atan(v["z_worm"] / v["q"]),
        tolerance=GEOMETRY,
    )


def _ask_wheel(design: Design) -> None:
    _ask_diameters(design, "wheel", Text("к", "g"), Text("черв’ячного колеса", "the worm wheel"), "z_wheel")
    largest = of(worm.largest_wheel_diameter, "da_wheel", "m_worm", "z_worm")
    widest = of(worm.largest_wheel_width, "da_worm", "z_worm")
    design.choose(
        key="daM",
        symbol="d_{aM}",
        unit="mm",
        name=Text("Найбільший діаметр черв’ячного колеса", "Outside diameter of the worm wheel"),
        options=lambda v: [math.floor(largest(v) / MM + 1e-6) * MM],
        meets=[
            demand(
                "outside",
                "[da_wheel] ≤ [daM] ≤ [da_wheel] + 6·[m_worm]/([z_worm] + 2)",
                lambda v: between_edges(v["daM"], v["da_wheel"], largest(v) * 1.001),
            )
        ],
        weight=0.5,
    )
    design.choose(
        key="b_wheel",
        symbol=Text("b_{к}", "b_{g}"),
        unit="mm",
        name=Text("Ширина вінця", "Width of the worm wheel"),
        options=lambda v: [math.floor(widest(v) / MM + 1e-6) * MM],
        meets=[
            demand(
                "rim_width",
                Text(
                    "не більша за 0,75·[da_worm] (0,67·[da_worm] для чотирьох заходів)",
                    "at most 0.75·[da_worm] (0.67·[da_worm] for four starts)",
                ),
                lambda v: 0 < v["b_wheel"] <= widest(v) * 1.001,
            )
        ],
        weight=0.5,
        spellings=("b_{2}",),
    )
