"""Personal data for design calculations."""

from assignments.catalogue import Problem
from assignments.text import UserError
from assignments.worksheets import worksheet_for
from assignments.worksheets.assignment_type import PersonalData


def is_sound(problem: Problem) -> bool:
    """Its data are within bounds, and it has a passing design."""
    try:
        worksheet_for(problem)
    except UserError:
        return False
    return True


def numeric_rows(problem: Problem, *keys: str) -> list[str]:
    return [key for key in keys if key in problem.data and not isinstance(problem.data[key].shown, str)]


def varying(*keys: str) -> PersonalData:
    """Personal data that move these rows, and leave a passing design."""
    return PersonalData(lambda problem: numeric_rows(problem, *keys), is_sound)
