"""The design problem that a task's `cam` block sets in one variant."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from pydantic import ValidationError

from assignments.catalogue import Problem
from assignments.catalogue.expressions import Expression
from assignments.catalogue.files import describe
from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.cam_fields import CamSpec
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.sizes import Sizes
from mechanisms.cams import (
    LAWS,
    Cam,
    FlatCam,
    Follower,
    Law,
    Motion,
    Oscillating,
    Translating,
    Travel,
    roller_range,
)
from mechanisms.cams.motion import Array

_LEAST_PHASE = math.radians(5)

_LAW = Text(
    "закон руху має бути одним із таких: cosine, sine, constant, linear",
    "the motion law must be one of cosine, sine, constant and linear",
)
_RATIO = Text(
    "відношення прискорення до сповільнення має бути від 0,1 до 10",
    "the ratio of acceleration to deceleration must be from 0.1 to 10",
)
_FAULTS = {
    "law": _LAW,
    "fall_law": _LAW,
    "acceleration_ratio": _RATIO,
    "fall_acceleration_ratio": _RATIO,
    "arm": Text("довжина коромисла має бути від 1 мм до 10 м", "the arm must be from 1 mm to 10 m long"),
    "lift": Text(
        "хід штовхача має бути від 0,1 мм до 1 м; число без одиниці означає метри, а для коромисла градуси",
        "the lift must be from 0.1 mm to 1 m; a plain number means metres, or degrees for an arm",
    ),
    "offset": Text("ексцентриситет має бути не більшим за 1 м", "the offset must be at most 1 m"),
    "rise": Text(
        "кути віддалення й наближення мають бути не меншими за 5°, кут стояння — невід’ємним, а їх сума — "
        "не більшою за 360°",
        "rise and return must be at least 5°, the dwell not negative, and their sum at most 360°",
    ),
    "pressure_angle": Text(
        "допустимий кут тиску має бути від 5° до 60°", "the pressure angle's limit must be from 5° to 60°"
    ),
    "fall_pressure_angle": Text(
        "допустимий кут тиску на наближенні має бути від 5° до 85°",
        "the pressure angle's limit on the return must be from 5° to 85°",
    ),
    "min_curvature": Text(
        "найменший радіус кривини має бути від 0 до 0,5 м; число без одиниці означає метри",
        "the least radius of curvature must be from 0 to 0.5 m; a plain number means metres",
    ),
}
_TOO_WIDE = Text(
    "scheme.cam: за такого розмаху коромисла жоден кулачок не втримає кут тиску в допустимих межах.",
    "scheme.cam: over so wide a swing no cam keeps the pressure angle within its limit.",
)
_NO_ROLLER = Text(
    "scheme.cam: найменший кулачок надто гострий для будь-якого ролика. Збільште фазові кути або зменште "
    "допустимий кут тиску.",
    "scheme.cam: the least cam is too sharp for any roller. Widen the phases or lower the pressure angle.",
)
_ANY_RADIUS = Text(
    "scheme.cam.min_curvature: за такого плавного руху цю умову виконує кулачок будь-якого розміру. Збільште "
    "найменший радіус кривини.",
    "scheme.cam.min_curvature: with so gentle a motion a cam of any size meets it. Ask for a larger radius of "
    "curvature.",
)


@dataclass(frozen=True)
class RollerTask:
    """A cam that is sized by its pressure angle.

    Besides the radius, students may have to choose where the follower stands: an arm's distance L, or a free
    offset e. Either is called the `placing` here.
    """

    motion: Motion
    # Of the pressure angle, on the rise and on the return.
    limits: tuple[float, float]
    # `None` for a translating follower.
    arm: float | None
    # `None` where students choose it.
    offset: float | None
    # Of the lift, or of an arm's swing.
    lift_symbol: str

    def limits_at(self, travel: Travel) -> Array:
        return self.motion.by_phase(travel, *self.limits)

    def least_follower(self, travel: Travel) -> Follower:
        if self.arm is not None:
            return Oscillating.least(travel, self.limits_at(travel), self.arm)
        if self.offset is None:
            return Translating.least_with_any_offset(travel, self.limits_at(travel))
        return Translating.least(travel, self.limits_at(travel), self.offset)

    @cached_property
    def least(self) -> Cam:
        return Cam(self.motion, self.least_follower(self.motion.sampled))

    def cam(self, radius: float, placing: float | None = None) -> Cam:
        """The cam of this size. Without `placing`, the follower stands where it does best."""
        if placing is None and radius == self.least.follower.radius:
            return self.least
        travel = self.motion.sampled
        follower: Follower
        if self.arm is not None and placing is not None:
            follower = Oscillating(radius, self.arm, placing)
        elif self.arm is not None:
            follower = Oscillating.best(travel, radius, self.arm, limit=self.limits_at(travel))
        elif (offset := placing if self.offset is None else self.offset) is not None:
            follower = Translating(radius, offset)
        else:
            follower = Translating.best(travel, radius, self.limits_at(travel))
        return Cam(self.motion, follower)

    def excess(self, cam: Cam) -> float:
        """How far the pressure angle goes over its limit at worst. It is negative if it stays below."""
        travel = self.motion.sampled
        return float(np.max(np.abs(cam.pressure_angle(travel)) - self.limits_at(travel)))


@dataclass(frozen=True)
class FlatTask:
    """A cam that is sized by its curvature."""

    motion: Motion
    min_curvature: float
    offset: float
    lift_symbol: str

    @cached_property
    def least(self) -> FlatCam:
        return FlatCam.least(self.motion, self.min_curvature, self.offset)

    def cam(self, radius: float) -> FlatCam:
        return FlatCam(self.motion, radius, self.offset)


CamTask = RollerTask | FlatTask


def cam_task_of(problem: Problem) -> CamTask | None:
    block = scheme_of(problem).cam
    if block is None:
        return None
    try:
        spec = CamSpec.model_validate(block)
    except ValidationError as error:
        raise UserError(describe(error, "scheme.cam")) from error
    task = _evaluated(spec, problem)
    try:
        least = task.least
    except ValueError as error:
        raise UserError(_ANY_RADIUS if isinstance(task, FlatTask) else _TOO_WIDE) from error
    if isinstance(least, Cam):
        smallest, largest = roller_range(least.follower.radius, least.least_curvature_radius)
        if smallest > largest:
            raise UserError(_NO_ROLLER)
    return task


def _evaluated(spec: CamSpec, problem: Problem) -> CamTask:
    sizes = Sizes(problem)
    arm = None if spec.arm is None else sizes(spec.arm)
    lift = sizes(spec.lift) if arm is None else arm * sizes.angle(spec.lift)
    offset = sizes(spec.offset)
    _require(arm=arm is None or 0.001 <= arm <= 10, lift=0.0001 <= lift <= 1, offset=abs(offset) <= 1)
    motion = _motion(spec, lift, problem)
    symbol = _symbol(spec.lift, problem) or ("s_{max}" if arm is None else "β_{max}")
    if spec.min_curvature is not None:
        _require(min_curvature=0 <= sizes(spec.min_curvature) <= 0.5)
        return FlatTask(motion, sizes(spec.min_curvature), offset, symbol)
    on_rise = sizes.angle(spec.pressure_angle or 0)
    _require(pressure_angle=math.radians(5) <= on_rise <= math.radians(60))
    on_fall = on_rise if spec.fall_pressure_angle is None else sizes.angle(spec.fall_pressure_angle)
    _require(fall_pressure_angle=math.radians(5) <= on_fall <= math.radians(85))
    return RollerTask(
        motion, (on_rise, on_fall), arm, None if spec.offset_from == "student" else offset, symbol
    )


def _motion(spec: CamSpec, lift: float, problem: Problem) -> Motion:
    sizes = Sizes(problem)
    rise, dwell, fall = map(sizes.angle, (spec.rise, spec.dwell, spec.fall))
    ratio = sizes(spec.acceleration_ratio)
    fall_ratio = None if spec.fall_acceleration_ratio is None else sizes(spec.fall_acceleration_ratio)
    _require(
        rise=min(rise, fall) >= _LEAST_PHASE and dwell >= 0 and rise + dwell + fall <= 2 * math.pi + 1e-12,
        acceleration_ratio=0.1 <= ratio <= 10,
        fall_acceleration_ratio=fall_ratio is None or 0.1 <= fall_ratio <= 10,
    )
    return Motion(
        _law("law", spec.law, problem),
        lift,
        rise,
        dwell,
        fall,
        fall_law=None if spec.fall_law is None else _law("fall_law", spec.fall_law, problem),
        acceleration_ratio=ratio,
        fall_acceleration_ratio=fall_ratio,
    )


def _law(field: str, written: str, problem: Problem) -> Law:
    named = problem.data[written].value if written in problem.data else written
    _require(**{field: named in LAWS})
    return next(law for law in LAWS if law == named)


def _symbol(expression: Expression, problem: Problem) -> str | None:
    """The table's own, where the value is one of its rows."""
    row = problem.task.data.get(expression) if isinstance(expression, str) else None
    return row.symbol if row else None


def _require(**sound: bool) -> None:
    """Refuses the fields that are not sound."""
    faults = [
        Text.join(": ", [Text.same(f"scheme.cam.{field}"), _FAULTS[field]])
        for field in sound
        if not sound[field]
    ]
    if faults:
        raise UserError(Text("{all}.", "{all}.").format(all=Text.join(". ", faults)))
