"""The `cam` block of a six-bar task file."""

from typing import Literal, Self

from pydantic import model_validator

from assignments.catalogue.expressions import Expression
from assignments.catalogue.problem import FileModel
from assignments.text import Text

_ARM = Text(
    "коромислу потрібна довжина arm, а штовхач її не має",
    "an oscillating follower needs an arm, and a translating one has none",
)
_OFFSET = Text("ексцентриситет має лише штовхач", "only a translating follower has an offset")
_FREE_OFFSET = Text(
    "студент може обирати ексцентриситет лише роликового штовхача, і тоді offset не задають",
    "students can choose the offset of a translating roller follower only, and then no offset is given",
)
_ROLLER = Text(
    "для ролика потрібен допустимий кут тиску pressure_angle, а min_curvature не задають",
    "a roller follower is sized by pressure_angle, and has no min_curvature",
)
_FLAT = Text(
    "для плоского штовхача потрібен найменший допустимий радіус кривини min_curvature",
    "a flat follower is sized by min_curvature, the least radius of curvature that is allowed",
)


class CamSpec(FileModel):
    follower: Literal["translating", "oscillating", "flat"]
    # A length, or an arm's swing angle.
    lift: Expression
    arm: Expression | None = None
    offset: Expression = 0
    offset_from: Literal["task", "student"] = "task"
    rise: Expression
    dwell: Expression
    fall: Expression
    # A law's name, or the key of a row that holds one.
    law: str
    fall_law: str | None = None
    # The greatest acceleration over the greatest deceleration.
    acceleration_ratio: Expression = 1
    fall_acceleration_ratio: Expression | None = None
    # A flat follower's pressure angle is zero, so it meets any limit.
    pressure_angle: Expression | None = None
    fall_pressure_angle: Expression | None = None
    min_curvature: Expression | None = None

    @model_validator(mode="after")
    def _fits_the_follower(self) -> Self:
        if (self.arm is None) == (self.follower == "oscillating"):
            raise ValueError(_ARM)
        if self.arm is not None and self.offset != 0:
            raise ValueError(_OFFSET)
        if self.offset_from == "student" and (self.follower != "translating" or self.offset != 0):
            raise ValueError(_FREE_OFFSET)
        if self.follower == "flat" and self.min_curvature is None:
            raise ValueError(_FLAT)
        if self.follower != "flat" and (self.pressure_angle is None or self.min_curvature is not None):
            raise ValueError(_ROLLER)
        return self
