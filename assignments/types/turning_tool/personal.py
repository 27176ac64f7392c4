"""Personal data change the cut, and never the material or the tool's angles."""

from assignments.catalogue import Problem
from assignments.worksheets.design.personal import is_sound, numeric_rows

__all__ = ["is_sound", "varied_rows"]


def varied_rows(problem: Problem) -> list[str]:
    return numeric_rows(problem, "t", "S", "V")
