"""Personal data: a variant's table with its sizes, masses, speed and load moved by a few per cent."""

import random
from collections.abc import Mapping

from assignments.catalogue import Problem
from assignments.text import Text, UserError
from assignments.worksheets.assignment_type import PersonalData
from assignments.worksheets.registry import type_named

# Any less, and most of the table's own accelerations and forces still pass at 10 %.
_SHIFT = (0.055, 0.075)
# Each value also strays from its family, so that no answer is the table's times one factor.
_STRAY = 0.012
_DRAWS = 40


def has_personal_mode(assignment_type: str) -> bool:
    return _rules(assignment_type) is not None


def draw_personal(problem: Problem, chance: random.Random) -> dict[str, float]:
    """Values in the table's units, checked to give a problem that can be solved.

    Everything moves the same way, up or down. The shifts then add up in velocities and forces and carry the
    table's own answers out of tolerance, where shifts of mixed sign would cancel.
    """
    rules = _rules(problem.task.type)
    if rules is None:
        return {}
    data = {key: problem.data[key] for key in rules.varied_rows(problem)}
    for draw in range(_DRAWS):
        sign = chance.choice((-1, 1))
        dimensions = sorted({datum.unit.dimension for datum in data.values()})
        shifts = {dimension: 1 + sign * chance.uniform(*_SHIFT) for dimension in dimensions}
        # A mechanism near its limit still assembles when it is only scaled.
        stray = _STRAY if draw < _DRAWS // 2 else 0.0
        personal = {
            key: _as_in_a_table(
                float(datum.shown) * (shifts[datum.unit.dimension] + chance.uniform(-stray, stray))
            )
            for key, datum in data.items()
        }
        if rules.is_sound(problem.task.problem(problem.variant, personal)):
            return personal
    message = Text(
        "Для варіанта {label} не вдалося дібрати індивідуальні дані: механізм складається лише з "
        "табличними розмірами.",
        "No personal data could be found for variant {label}: it assembles only with the table's dimensions.",
    )
    raise UserError(message.format(label=problem.label))


def carry_personal(
    personal: Mapping[str, float], old: Problem, new: Problem, chance: random.Random
) -> dict[str, float]:
    """A student's data after the task was edited. They move only where the table did, and in proportion."""
    rules = _rules(new.task.type)
    if not personal or rules is None:
        return {}
    carried = {
        key: _as_in_a_table(personal[key] / float(old.data[key].shown) * float(new.data[key].shown))
        for key in rules.varied_rows(new)
        if key in personal
    }
    is_sound = carried and rules.is_sound(new.task.problem(new.variant, carried))
    return carried if is_sound else draw_personal(new, chance)


def _as_in_a_table(value: float) -> float:
    return float(f"{value:.3g}")


def _rules(assignment_type: str) -> PersonalData | None:
    return type_named(assignment_type).personal_data
