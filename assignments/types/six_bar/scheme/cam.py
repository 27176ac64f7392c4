"""The `cam` block of a six-bar task file, and the design problem that it sets in one variant."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Self

from pydantic import ValidationError, model_validator

from assignments.catalogue import Problem
from assignments.catalogue.expressions import Expression
from assignments.catalogue.files import describe
from assignments.catalogue.problem import FileModel
from assignments.text import Text, UserError
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.sizes import Sizes
from mechanisms.cams import LAWS, Cam, Follower, Motion, Oscillating, Translating, Travel, roller_range

_LEAST_PHASE = math.radians(5)

_FAULTS = {
    "law": Text(
        "закон руху має бути одним із таких: cosine, sine, constant, linear",
        "the motion law must be one of cosine, sine, constant and linear",
    ),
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


class CamSpec(FileModel):
    follower: Literal["translating", "oscillating"]
    # A length, or an arm's swing angle.
    lift: Expression
    arm: Expression | None = None
    offset: Expression = 0
    rise: Expression
    dwell: Expression
    fall: Expression
    # A law's name, or the key of a row that holds one.
    law: str
    pressure_angle: Expression

    @model_validator(mode="after")
    def _fits_the_follower(self) -> Self:
        if (self.arm is None) == (self.follower == "oscillating"):
            raise ValueError("an oscillating follower needs an arm, and a translating one has none")
        if self.arm is not None and self.offset != 0:
            raise ValueError("only a translating follower has an offset")
        return self


@dataclass(frozen=True)
class CamTask:
    motion: Motion
    limit: float
    # `None` for a translating follower.
    arm: float | None
    offset: float

    def least_follower(self, travel: Travel) -> Follower:
        if self.arm is None:
            return Translating.least(travel, self.limit, self.offset)
        return Oscillating.least(travel, self.limit, self.arm)

    @cached_property
    def least(self) -> Cam:
        return Cam(self.motion, self.least_follower(self.motion.sampled))

    def cam(self, radius: float, distance: float | None = None) -> Cam:
        """The cam of this size. Without `distance`, an arm's pivot stands where it does best."""
        if distance is None and radius == self.least.follower.radius:
            return self.least
        if self.arm is None:
            return Cam(self.motion, Translating(radius, self.offset))
        if distance is None:
            return Cam(self.motion, Oscillating.best(self.motion.sampled, radius, self.arm))
        return Cam(self.motion, Oscillating(radius, self.arm, distance))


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
        raise UserError(_TOO_WIDE) from error
    smallest, largest = roller_range(least.follower.radius, least.least_curvature_radius)
    if smallest > largest:
        raise UserError(_NO_ROLLER)
    return task


def _evaluated(spec: CamSpec, problem: Problem) -> CamTask:
    sizes = Sizes(problem)
    named = problem.data[spec.law].value if spec.law in problem.data else spec.law
    law = next((law for law in LAWS if law == named), None)
    arm = None if spec.arm is None else sizes(spec.arm)
    lift = sizes(spec.lift) if arm is None else arm * sizes.angle(spec.lift)
    rise, dwell, fall, limit = map(sizes.angle, (spec.rise, spec.dwell, spec.fall, spec.pressure_angle))
    offset = sizes(spec.offset)
    sound = {
        "law": law is not None,
        "arm": arm is None or 0.001 <= arm <= 10,
        "lift": 0.0001 <= lift <= 1,
        "offset": abs(offset) <= 1,
        "rise": min(rise, fall) >= _LEAST_PHASE and dwell >= 0 and rise + dwell + fall <= 2 * math.pi + 1e-12,
        "pressure_angle": math.radians(5) <= limit <= math.radians(60),
    }
    faults = [
        Text.join(": ", [Text.same(f"scheme.cam.{field}"), _FAULTS[field]])
        for field in sound
        if not sound[field]
    ]
    if faults or law is None:
        raise UserError(Text("{all}.", "{all}.").format(all=Text.join(". ", faults)))
    return CamTask(Motion(law, lift, rise, dwell, fall), limit, arm, offset)
