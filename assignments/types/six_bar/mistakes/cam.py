"""The cam worked out with a known mistake made."""

import math
from collections.abc import Mapping

from assignments.text import Text
from assignments.types.six_bar.mistakes.angles import degrees_as_radians
from assignments.types.six_bar.scheme.cam import CamTask
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Mistake, Rule, Way
from mechanisms.cams import Oscillating

# The right values of cam_s, cam_ds and cam_dds, by position.
Rows = Mapping[str, Mapping[int, float]]

_RADIAN = math.degrees(1)


def cam_mistakes(task: CamTask, rows: Rows) -> tuple[Mistake, ...]:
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
    return degrees_as_radians(lambda: _degree_ways(task, rows)), peak_velocity_only


def _degree_ways(task: CamTask, rows: Rows) -> list[Way]:
    def scaled(key: str, factor: float) -> Rule:
        return lambda v: factor * rows[key].get(v.position, math.nan)

    def way(lift: float, phase: float) -> Way:
        factors = {"cam_s": lift, "cam_ds": lift / phase, "cam_dds": lift / phase**2}
        return Way({key: scaled(key, factor) for key, factor in factors.items() if factor != 1})

    # The angle of rise in degrees; for an arm also its swing, or both.
    return [way(1, _RADIAN), *([] if task.arm is None else [way(_RADIAN, 1), way(_RADIAN, _RADIAN)])]


def _peak_velocity_ways(task: CamTask) -> list[Way]:
    top, leaves, lands = task.motion.phase_ends
    try:
        follower = task.least_follower(task.motion.at([top / 2, (leaves + lands) / 2]))
    except ValueError:
        # On so slow a cam this check sets no radius at all.
        return []
    rules = {"cam_r0": constant(follower.radius)}
    if isinstance(follower, Oscillating):
        return [Way(rules | {"cam_L": constant(follower.distance)})]
    return [Way(rules)]
