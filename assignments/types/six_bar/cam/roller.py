"""The size of a cam with a roller follower. The rules and conditions look at the student's own cam."""

import math

from assignments.text import LANGUAGES, Text
from assignments.types.six_bar.cam.names import cam_row
from assignments.types.six_bar.scheme.cam import RollerTask
from assignments.typesetting.notation import format_number
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.model import Condition, Values
from mechanisms.cams import Cam, Follower, Oscillating, roller_range

# What a drawn construction may add to the pressure angle.
_ANGLE_ALLOWANCE = math.radians(1) + 1e-9
_LARGEST_OVERSIZE = 1.25
# A size taken at its very limit and written to three digits must still pass.
_ROUNDING = 0.005

_ONE_LIMIT = Text(
    "кут тиску ніде на віддаленні й наближенні не перевищує {rise}° (запас на побудову — 1°)",
    "the pressure angle exceeds {rise}° at no point of rise or return (1° is allowed for drawing)",
)
_TWO_LIMITS = Text(
    "кут тиску ніде не перевищує {rise}° на віддаленні й {fall}° на наближенні (запас на побудову — 1°)",
    "the pressure angle nowhere exceeds {rise}° on the rise and {fall}° on the return (1° is allowed for "
    "drawing)",
)
_COMPACT = Text(
    "радіус перевищує найменший можливий не більш ніж на 25 %",
    "the radius is at most 25 % above the least possible",
)
_PLACINGS = {
    "cam_L": Text(
        "від осі коромисла до центра кулачка, обраного в допустимій зоні",
        "from the arm's pivot to the cam's centre, chosen in the allowed zone",
    ),
    "cam_e": Text(
        "від осі штовхача до центра кулачка, обраного в допустимій зоні",
        "from the follower's axis to the cam's centre, chosen in the allowed zone",
    ),
}
_ROLLER_BOUNDS = Text(
    "від 0,15·r_{0} до min(0,4·r_{0}; 0,8·ρ_{min})", "from 0.15·r_{0} to min(0.4·r_{0}; 0.8·ρ_{min})"
)
_ROLLER_FITS = Text(
    "радіус ролика становить від 0,15 до 0,4 мінімального радіуса кулачка й не більше за 0,8 "
    "найменшого радіуса кривини",
    "the roller's radius is from 0.15 to 0.4 of the cam's least radius, and at most 0.8 of the least "
    "radius of curvature",
)


def add_roller_cam(builder: WorksheetBuilder, task: RollerTask) -> None:
    _add_radius(builder, task)
    if key := placing_key(task):
        _add_placing(builder, task, key)
    curvature = cam_row(
        builder,
        "cam_rho_min",
        rule=lambda v: chosen_cam(task, v).least_curvature_radius,
        formula=Text(
            "найменший на опуклих ділянках центрового профілю", "the least on the pitch curve's convex parts"
        ),
    )
    builder.ask(curvature)
    roller = cam_row(
        builder,
        "cam_roller",
        rule=lambda v: default_roller(v["cam_r0"], v["cam_rho_min"]),
        choice=(Condition("roller", _ROLLER_FITS, _roller_fits),),
        formula=_ROLLER_BOUNDS,
    )
    builder.ask(roller)


def placing_key(task: RollerTask) -> str | None:
    """The row in which students say where the follower stands, if that is theirs to choose."""
    if task.arm is not None:
        return "cam_L"
    return "cam_e" if task.offset is None else None


def placing_of(follower: Follower) -> float:
    # A symmetric motion's best offset is zero but for rounding.
    return follower.distance if isinstance(follower, Oscillating) else round(follower.offset, 10) + 0.0


def chosen_cam(task: RollerTask, v: Values) -> Cam:
    key = placing_key(task)
    return task.cam(v["cam_r0"], v[key] if key else None)


def is_compact(least: float) -> Condition:
    return Condition("cam_size", _COMPACT, lambda v: v["cam_r0"] <= _LARGEST_OVERSIZE * least * (1 + 1e-9))


def default_roller(radius: float, least_curvature_radius: float) -> float:
    """The middle of the allowed range, in whole millimetres if that stays inside it."""
    smallest, largest = roller_range(radius, least_curvature_radius)
    middle = (smallest + largest) / 2
    return round(middle, 3) if smallest <= round(middle, 3) <= largest else middle


def _angle_demand(task: RollerTask) -> Text:
    rise, fall = (
        Text(*(format_number(math.degrees(limit), language) for language in LANGUAGES))
        for limit in task.limits
    )
    return _ONE_LIMIT.format(rise=rise) if rise == fall else _TWO_LIMITS.format(rise=rise, fall=fall)


def _add_radius(builder: WorksheetBuilder, task: RollerTask) -> None:
    least = task.least.follower.radius

    def can_keep_the_angle(v: Values) -> bool:
        return task.excess(task.cam(v["cam_r0"])) <= _ANGLE_ALLOWANCE

    formula = Text("найменший, за якого {check} у всіх точках", "the least with {check} at every point")
    radius = cam_row(
        builder,
        "cam_r0",
        rule=lambda _: least,
        scale=least,
        choice=(Condition("pressure_angle", _angle_demand(task), can_keep_the_angle), is_compact(least)),
        formula=formula.format(check=_pressure_check(task)),
    )
    builder.ask(radius)


def _add_placing(builder: WorksheetBuilder, task: RollerTask, key: str) -> None:
    def keeps_the_angle(v: Values) -> bool:
        excess = task.excess(chosen_cam(task, v))
        if excess <= _ANGLE_ALLOWANCE:
            return True
        # A radius too small for any placing is charged there; the placing need only make the best of it.
        best = task.excess(task.cam(v["cam_r0"]))
        return _ANGLE_ALLOWANCE < best >= excess - _ANGLE_ALLOWANCE

    placing = cam_row(
        builder,
        key,
        rule=lambda v: placing_of(task.cam(v["cam_r0"]).follower),
        scale=task.least.follower.radius,
        choice=(Condition("pressure_angle", _angle_demand(task), keeps_the_angle),),
        formula=_PLACINGS[key],
    )
    builder.ask(placing)


def _roller_fits(v: Values) -> bool:
    smallest, largest = roller_range(v["cam_r0"], v["cam_rho_min"])
    return bool(0 < smallest * (1 - _ROUNDING) <= v["cam_roller"] <= largest * (1 + _ROUNDING))


def _pressure_check(task: RollerTask) -> Text:
    if task.arm is not None:
        tangent = "|l + s′ − L·cos(β_{0} + β)|/(L·sin(β_{0} + β))"
    else:
        tangent = "|s′|/(r_{0} + s)" if task.offset == 0 else "|s′ − e|/(√(r_{0}² − e²) + s)"
    return Text(f"{tangent} ≤ tg ϑ_{{max}}", f"{tangent} ≤ tan ϑ_{{max}}")
