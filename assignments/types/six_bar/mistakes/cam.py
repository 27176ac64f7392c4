"""The cam worked out with a known mistake made."""

import math
from collections.abc import Mapping

from assignments.text import Text
from assignments.types.six_bar.mistakes.angles import degrees_as_radians
from assignments.types.six_bar.scheme.cam import CamTask, FlatTask, RollerTask
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Mistake, Rule, Way
from mechanisms.cams import Oscillating

# The right values of cam_s, cam_ds and cam_dds and of their `_fall` rows, by position.
Rows = Mapping[str, Mapping[int, float]]

_RADIAN = math.degrees(1)


def cam_mistakes(task: CamTask, rows: Rows) -> tuple[Mistake, ...]:
    in_degrees = degrees_as_radians(lambda: _degree_ways(task, rows))
    if isinstance(task, FlatTask):
        return in_degrees, _travel_left_out(task)
    peak_velocity_only = Mistake(
        key="peak_velocity_only",
        title=Text(
            "Кут тиску перевірено лише за найбільшої швидкості",
            "Pressure angle checked at peak velocity only",
        ),
        explanation=Text(
            "Кут тиску найбільший не там, де найбільша швидкість штовхача, а нижче, де радіус кулачка ще "
            "малий. Граничні прямі мають дотикатися до діаграми s′(s), а не проходити через її вершину.",
            "The pressure angle peaks not where the follower is fastest but lower, where the cam's radius is "
            "still small. The limiting lines must touch the s′(s) diagram, not pass through its peak.",
        ),
        formula=Text("ϑ(φ) ≤ ϑ_{max} для всіх φ", "ϑ(φ) ≤ ϑ_{max} for every φ"),
        ways=lambda: _peak_velocity_ways(task),
    )
    return in_degrees, peak_velocity_only


def _degree_ways(task: CamTask, rows: Rows) -> list[Way]:
    def scaled(key: str, factor: float) -> Rule:
        return lambda v: factor * rows[key].get(v.position, math.nan)

    def way(lift: float, phase: float) -> Way:
        factors = {"cam_s": lift, "cam_ds": lift / phase, "cam_dds": lift / phase**2}
        factors |= {f"{key}_fall": factor for key, factor in factors.items()}
        return Way({key: scaled(key, factor) for key, factor in factors.items() if factor != 1})

    # The angle of rise in degrees; for an arm also its swing, or both.
    if isinstance(task, FlatTask) or task.arm is None:
        return [way(1, _RADIAN)]
    return [way(1, _RADIAN), way(_RADIAN, 1), way(_RADIAN, _RADIAN)]


def _peak_velocity_ways(task: RollerTask) -> list[Way]:
    try:
        follower = task.least_follower(task.motion.at(task.motion.fastest_angles))
    except ValueError:
        # On so slow a cam this check sets no radius at all.
        return []
    rules = {"cam_r0": constant(follower.radius)}
    if isinstance(follower, Oscillating):
        return [Way(rules | {"cam_L": constant(follower.distance)})]
    return [Way(rules | {"cam_e": constant(follower.offset)} if task.offset is None else rules)]


def _travel_left_out(task: FlatTask) -> Mistake:
    radius = task.min_curvature - float(task.motion.sampled.dds.min())
    return Mistake(
        key="curvature_without_travel",
        title=Text("У радіусі кривини не враховано переміщення", "The travel is left out of the curvature"),
        explanation=Text(
            "Радіус кулачка визначено за самим лише найбільшим сповільненням. Там, де воно найбільше, штовхач "
            "уже піднявся, і це переміщення збільшує радіус кривини.",
            "The cam is sized by the greatest deceleration alone. Where that occurs the follower has already "
            "risen, and its travel adds to the radius of curvature.",
        ),
        formula=Text.same("ρ = r_{0} + s + s″"),
        ways=lambda: [Way({"cam_r0": constant(radius)})],
    )
