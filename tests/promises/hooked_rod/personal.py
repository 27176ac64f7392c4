from assignments.worksheets.design.personal import is_sound, numeric_rows

__all__ = ["is_sound", "varied_rows"]


def varied_rows(problem):
    return numeric_rows(problem, "F")
