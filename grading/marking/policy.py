"""How an assignment is marked: the instructor's settings."""

import hashlib
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from assignments.worksheets.model import Section, ToleranceRow

Share = Annotated[float, Field(ge=0, le=1)]

_ANALYTIC_RELATIVE = 0.01
_ANALYTIC_FLOOR_DIVISOR = 5


class Tolerance(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    relative: Share
    floor: Annotated[float, Field(ge=0, allow_inf_nan=False)] = 0.0


class Policy(BaseModel):
    """The instructor's choices about marking, as against the worksheet, which says what is right.

    `Policy(preset="analytic", sections=("velocities",), carried_credit=0.5)` marks the velocities alone, to
    1 %, and gives half the points for a carried error. Each run keeps a copy of the policy that it used.
    """

    model_config = ConfigDict(frozen=True, extra="forbid")

    preset: Literal["graphical", "analytic"] = "graphical"
    # The instructor's changes, by the key of a tolerance row.
    tolerances: dict[str, Tolerance] = {}
    # The sections that are asked; `None` means all.
    sections: tuple[str, ...] | None = None
    weights: dict[str, Annotated[float, Field(ge=0, allow_inf_nan=False)]] = {}
    carried_credit: Share = 0.8
    require_signs: bool = False
    # Keys of conditions that are warnings by default and errors here.
    strict_conditions: tuple[str, ...] = ()
    # The rows of the full working that are asked too. They are listed, so that a later release adds none. An
    # empty list is left out, so that a policy stored without one still compares equal.
    further_rows: tuple[str, ...] = Field(default=(), exclude_if=lambda rows: not rows)

    def tolerance(self, row: ToleranceRow) -> Tolerance:
        if row.key in self.tolerances:
            return self.tolerances[row.key]
        if self.preset == "analytic":
            # Rows that are already tighter than the preset stay as they are.
            relative = min(row.relative, _ANALYTIC_RELATIVE)
            return Tolerance(relative=relative, floor=row.floor / _ANALYTIC_FLOOR_DIVISOR)
        return Tolerance(relative=row.relative, floor=row.floor)

    def weight(self, section: Section) -> float:
        return self.weights.get(section.key, section.weight)

    @property
    def accepts_magnitudes(self) -> bool:
        return self.preset == "graphical" and not self.require_signs

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()[:24]
