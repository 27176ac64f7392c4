"""Personal data for design calculations."""

from collections.abc import Sequence
from random import Random

from assignments.catalogue import Problem
from assignments.text import UserError
from assignments.worksheets import worksheet_for
from assignments.worksheets.assignment_type import PersonalData
from assignments.worksheets.variation import Family, Rows, independent, other_module, other_teeth


def is_sound(problem: Problem) -> bool:
    """Its data are within bounds, and it has a passing design."""
    try:
        worksheet_for(problem)
    except UserError:
        return False
    return True


def numeric_rows(problem: Problem, *keys: str) -> list[str]:
    return [key for key in keys if key in problem.data and not isinstance(problem.data[key].shown, str)]


def varying(*keys: str, teeth: Sequence[str] = (), modules: Sequence[str] = ()) -> PersonalData:
    """Personal data that move these rows, and leave a passing design. Modules stay standard ones."""

    def families(table: Problem) -> list[Family]:
        counts, sizes = numeric_rows(table, *teeth), numeric_rows(table, *modules)

        def gears(chance: Random) -> Rows:
            other = {key: other_teeth(table.numbers[key], chance) for key in counts}
            return other | {key: other_module(table, key, chance) for key in sizes}

        return [
            Family((*counts, *sizes), gears, is_sound, is_scalable=False),
            independent(table, numeric_rows(table, *keys), is_sound),
        ]

    return PersonalData(lambda problem: numeric_rows(problem, *keys, *teeth, *modules), is_sound, families)
