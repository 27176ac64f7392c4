"""Personal data change the motor's speed, and with it the ratio that the reducer must have."""

from assignments.catalogue import Problem
from assignments.worksheets.design.personal import is_sound, numeric_rows

__all__ = ["is_sound", "varied_rows"]


def varied_rows(problem: Problem) -> list[str]:
    return numeric_rows(problem, "omega_10")
