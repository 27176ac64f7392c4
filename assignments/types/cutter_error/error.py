"""The distance between the two flanks, and whether the grade allows it."""

import math

from assignments.text import Text
from assignments.types.cutter_error.cutter import Job
from assignments.worksheets.design import Design, mistake, of
from assignments.worksheets.model import Rule, ToleranceRow, Values
from mechanisms import disc_cutter

_ERROR = ToleranceRow(
    "cutter_error", Text("Похибка профілю, допуск", "Profile error and its tolerance"), 0.02
)
_SLOPE = ToleranceRow(
    "cutter_slope", Text("Нахил відрізка AB", "Slope of AB"), 0.0, 1.0, Text("градуса", "a degree")
)
# A quotient of two values that may each be 2 % off.
_SHARE = ToleranceRow("cutter_share", Text("Відносна похибка", "Relative error"), 0.04)
_ENDS = "x_A", "y_A", "x_B", "y_B"

ERROR_MISTAKES = (
    mistake(
        "other_grade",
        Text("Допуск іншого ступеня точності", "The tolerance of another grade"),
        Text(
            "Допуск задано для 8-го ступеня. З кожним наступним ступенем він зростає в 1,6 раза.",
            "The tolerance is given for grade 8. It grows 1.6 times with each further grade.",
        ),
        "δf = δf_{8}·1.6^{n − 8}",
        {"f_allowed": lambda v: disc_cutter.profile_tolerance(v["delta_f8"], v["grade"] - 1)},
        {"f_allowed": lambda v: disc_cutter.profile_tolerance(v["delta_f8"], v["grade"] + 1)},
    ),
)


def _projection(*points: str) -> Rule:
    """AB on the normal at one point, or on the mean of two."""

    def rule(v: Values) -> float:
        normal = sum(v[f"alpha_x{p}"] + v[f"phi_x{p}"] for p in points) / len(points)
        return disc_cutter.along_normal(v["AB"], v["theta"], normal)

    return rule


def ask_error(design: Design, job: Job) -> None:
    design.given("grade", "", 8, 12, whole=True)
    design.known("delta_f8", "δf_{8}", "um", job.tolerance_at_grade_8)
    design.section("error", Text("Похибка профілю", "The profile error"), 40, _ERROR)
    # The gear that the cutter was shaped for has no error, and so its AB has no slope.
    any_slope = [(-math.pi, math.pi)] if job.teeth == job.cutter.fewest else []
    design.find(
        key="AB",
        symbol="AB",
        unit="mm",
        name=Text("Відстань між точками A і B", "Distance from A to B"),
        formula="√(([x_A] − [x_B])² + ([y_A] − [y_B])²)",
        rule=of(disc_cutter.distance, *_ENDS),
    )
    design.find(
        key="theta",
        symbol="θ",
        unit="deg",
        name=Text("Кут нахилу відрізка AB", "Slope of the segment AB"),
        formula="arctan(([y_B] − [y_A])/([x_A] − [x_B]))",
        rule=of(disc_cutter.slope, *_ENDS),
        also=lambda _: any_slope,
        tolerance=_SLOPE,
        scale=math.radians(1),
    )
    design.find(
        key="delta_f1",
        symbol="Δf_{1}",
        unit="um",
        name=Text("Проєкція на нормаль у точці B", "Projection on the normal at B"),
        formula="1000·[AB]·cos([alpha_xB] + [phi_xB] − [theta])",
        rule=_projection("B"),
        weight=0.5,
    )
    design.find(
        key="delta_f2",
        symbol="Δf_{2}",
        unit="um",
        name=Text("Проєкція на нормаль у точці A", "Projection on the normal at A"),
        formula="1000·[AB]·cos([alpha_xA] + [phi_xA] − [theta])",
        rule=_projection("A"),
        weight=0.5,
    )
    design.find(
        key="delta_f",
        symbol="Δf",
        unit="um",
        name=Text("Похибка профілю", "Profile error"),
        formula="1000·[AB]·cos(([alpha_xA] + [alpha_xB] + [phi_xA] + [phi_xB])/2 − [theta])",
        rule=_projection("A", "B"),
        also=lambda v: [(v["delta_f1"] + v["delta_f2"]) / 2],
        weight=3,
    )
    _ask_grade(design)


def _ask_grade(design: Design) -> None:
    design.find(
        key="f_allowed",
        symbol="δf",
        unit="um",
        name=Text("Допуск на профіль", "Profile tolerance"),
        formula="[delta_f8]·1.6^{[grade] − 8}",
        rule=of(disc_cutter.profile_tolerance, "delta_f8", "grade"),
    )
    design.find(
        key="K",
        symbol="K",
        unit="%",
        name=Text("Відносна похибка", "Relative error"),
        formula="100·[delta_f]/[f_allowed]",
        rule=lambda v: 100 * v["delta_f"] / v["f_allowed"],
        tolerance=_SHARE,
    )
    design.check(
        key="attainable",
        symbol="C",
        name=Text("Ступінь точності досяжний", "The grade is attainable"),
        formula="[K] ≤ 100",
        holds=lambda v: v["K"] <= 100,
        weight=1,
    )
