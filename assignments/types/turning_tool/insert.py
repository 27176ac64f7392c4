"""The insert: its grade and shape, and how it is tilted to give both clearance angles."""

import math

from assignments.text import Text
from assignments.types.turning_tool.force import Workpiece
from assignments.worksheets.design import Design, between, demand, designation, mistake, number_text, of
from assignments.worksheets.design.inputs import POSITIVE
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import ToleranceRow, Values
from mechanisms import turning_tool as tool

_ANGLES = ToleranceRow("tool_angles", Text("Кути", "Angles"), 0.0, 0.2, Text("градуса", "a degree"))
_DEGREE = math.radians(1)
# The worked solution takes the bluntest insert that leaves this much behind the tip.
_SOUND_MINOR_ANGLE = math.radians(10)

INSERT_MISTAKES = (
    mistake(
        "polygon_angle",
        Text("Кут правильного многокутника", "The angle of a regular polygon"),
        Text(
            "Формула 180°·(N − 2)/N годиться лише для правильного многокутника. Для обраної пластини кут при "
            "вершині беруть із таблиці форм.",
            "180°·(N − 2)/N holds only for a regular polygon. The chosen insert's tip angle is in the table "
            "of shapes.",
        ),
        "φ + φ_{1} + ε = 180°",
        {"epsilon": of(tool.polygon_tip_angle, "N")},
    ),
    mistake(
        "clearances_swapped",
        Text("Переплутано задні кути", "The clearance angles are mixed up"),
        Text(
            "У чисельнику формули для β стоїть головний задній кут α, а не допоміжний.",
            "The numerator of the formula for β holds the main clearance angle α, not the minor one.",
        ),
        "tan β = tan α·sin ε/(tan α_{1} + tan α·cos ε)",
        {"beta": of(tool.tilt_direction, "alpha_1", "alpha", "epsilon")},
        {"beta": lambda v: _with_minor_numerator(v)},
    ),
)


def _with_minor_numerator(v: Values) -> float:
    right = tool.tilt_direction(v["alpha"], v["alpha_1"], v["epsilon"])
    return math.atan(math.tan(right) * math.tan(v["alpha_1"]) / math.tan(v["alpha"]))


def ask_insert(design: Design, workpiece: Workpiece) -> None:
    design.section("insert", Text("Різальна пластина", "The insert"), 30, _ANGLES)
    known, suited = (set(map(designation, x)) for x in (workpiece.known_grades, workpiece.grades))
    design.choose(
        key="carbide",
        symbol=Text("ТС", "HM"),
        unit="",
        name=Text("Марка твердого сплаву", "Carbide grade"),
        options=lambda _: workpiece.grades,
        meets=[
            demand(
                "listed_grade",
                Text("марка є в таблиці матеріалів", "the grade is in the table of materials"),
                lambda v: designation(v["carbide"]) in known,
            ),
            demand(
                "suitable_grade",
                Text("сплав відповідає матеріалу заготовки", "the grade suits the workpiece"),
                lambda v: designation(v["carbide"]) in suited,
                warning=True,
            ),
        ],
        kind="text",
        canonical=designation,
        weight=0.5,
    )
    _ask_shape(design)
    _ask_tilt(design)


def _ask_shape(design: Design) -> None:
    rows = design.rows("inserts", POSITIVE * 3)
    if any(sides < 3 or sides > 12 or sides % 1 or number % 1 or tip >= 180 for number, sides, tip in rows):
        why = Text(
            "потрібні цілий номер, від 3 до 12 граней і кут, менший за 180°",
            "each needs a whole number, 3 to 12 sides and an angle under 180°",
        )
        raise design.bad_table("inserts", why)
    shapes = {number: (sides, math.radians(tip)) for number, sides, tip in rows}

    def shape(v: Values) -> tuple[float, float]:
        if v["shape"] not in shapes:
            raise ValueError("no such shape")
        return shapes[v["shape"]]

    def bluntest_first(v: Values) -> list[float]:
        behind = {number: tool.minor_plan_angle(v["phi"], tip) for number, (_, tip) in shapes.items()}
        return sorted(shapes, key=lambda number: (behind[number] < _SOUND_MINOR_ANGLE - 1e-9, behind[number]))

    by_shape = Text("з таблиці за формою пластини", "from the table, by the insert's shape")
    design.choose(
        key="shape",
        symbol=Text("Ф", "Sh"),
        unit="",
        name=Text("Номер форми пластини", "Number of the insert's shape"),
        options=bluntest_first,
        meets=[
            demand(
                "shape",
                Text("форма є в таблиці, і φ + ε < 180°", "the shape is in the table, and φ + ε < 180°"),
                lambda v: tool.minor_plan_angle(v["phi"], shape(v)[1]) > 1e-9,
            )
        ],
        kind="count",
        weight=0.5,
    )
    design.find(
        key="N",
        symbol="N",
        unit="",
        name=Text("Число граней пластини", "Number of the insert's sides"),
        formula=by_shape,
        rule=lambda v: shape(v)[0],
        kind="count",
        weight=0.5,
    )
    design.find(
        key="epsilon",
        symbol="ε",
        unit="deg",
        name=Text("Кут при вершині пластини", "Tip angle of the insert"),
        formula=by_shape,
        rule=lambda v: shape(v)[1],
        scale=_DEGREE,
    )
    _ask_minor_angle(design)


def _ask_minor_angle(design: Design) -> None:
    minor = of(tool.minor_plan_angle, "phi", "epsilon")
    design.choose(
        key="phi_1",
        symbol="φ_{1}",
        unit="deg",
        name=Text("Допоміжний кут у плані", "Minor plan angle"),
        options=lambda v: [minor(v)],
        meets=[
            demand(
                "plan_angles",
                "[phi] + [phi_1] + [epsilon] = 180°",
                lambda v: abs(v["phi_1"] - minor(v)) <= _ANGLES.floor * _DEGREE,
            )
        ],
        scale=_DEGREE,
    )


def _ask_tilt(design: Design) -> None:
    low, high = design.bounds("customary", 2)[1]
    if high >= 45:
        raise design.bad_table(
            "customary", Text("задній кут має бути меншим за 45°", "a clearance must be under 45°")
        )
    span = Text("від {low}° до {high}°", "from {low}° to {high}°").format(
        low=number_text(low), high=number_text(high)
    )
    for key, symbol, name, usual in (
        ("alpha", "α", Text("Головний задній кут", "Main clearance angle"), 8),
        ("alpha_1", "α_{1}", Text("Допоміжний задній кут", "Minor clearance angle"), 6),
    ):
        tried = [math.radians(usual), math.radians(low)]
        within = demand("clearance", span, between(key, math.radians(low), math.radians(high)))
        design.choose(
            key=key,
            symbol=symbol,
            unit="deg",
            name=name,
            options=constant(tried),
            meets=[within],
            scale=_DEGREE,
            weight=0.5,
        )
    design.find(
        key="beta",
        symbol="β",
        unit="deg",
        name=Text("Кут площини N–N до головної різальної кромки", "Angle of the plane N–N to the main edge"),
        formula="arctan(tan [alpha]·sin [epsilon]/(tan [alpha_1] + tan [alpha]·cos [epsilon]))",
        rule=of(tool.tilt_direction, "alpha", "alpha_1", "epsilon"),
        scale=_DEGREE,
        weight=2,
    )
    design.find(
        key="mu",
        symbol="μ",
        unit="deg",
        name=Text("Кут повороту пластини (необов’язково)", "Tilt of the insert (optional)"),
        formula="arctan(tan [alpha]/sin [beta])",
        rule=of(tool.tilt, "alpha", "beta"),
        scale=_DEGREE,
        weight=0,
        spellings=("кут повороту пластини", "tilt of the insert"),
    )
