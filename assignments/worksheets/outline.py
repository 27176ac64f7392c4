"""What an instructor can set for a type of assignment, gathered from the worksheets of its tasks."""

from collections.abc import Iterable
from dataclasses import dataclass

from assignments.catalogue import Task, bundled_tasks
from assignments.text import Text
from assignments.worksheets.model import Condition, Section, ToleranceRow
from assignments.worksheets.registry import type_named, worksheet_for
from assignments.worksheets.worksheet import Worksheet


@dataclass(frozen=True)
class Outline:
    sections: tuple[Section, ...]
    tolerance_rows: tuple[ToleranceRow, ...]
    # Conditions that cost nothing unless the policy makes them errors.
    warnings: tuple[Condition, ...]
    # Whether some rows may be given as magnitudes.
    has_drawn_signs: bool
    # The keys of the rows that the full working would add, in tasks that have no list of their own.
    further_rows: tuple[str, ...] = ()


def outline_of(tasks: Iterable[Task]) -> Outline:
    worksheets = [
        worksheet_for(task.problem(n)) for task in tasks for n in sorted({1, *task.variant_schemes})
    ]
    quantities = [quantity for worksheet in worksheets for quantity in worksheet.quantities.values()]
    conditions = [condition for quantity in quantities for condition in quantity.choice + quantity.limits]
    return Outline(
        tuple({section.key: section for worksheet in worksheets for section in worksheet.sections}.values()),
        tuple({row.key: row for worksheet in worksheets for row in worksheet.tolerance_rows}.values()),
        tuple({condition.key: condition for condition in conditions if condition.warning}.values()),
        any(quantity.sign == "drawn" for quantity in quantities),
        tuple(dict.fromkeys(key for worksheet in worksheets for key in _further_rows(worksheet))),
    )


def _further_rows(worksheet: Worksheet) -> list[str]:
    has_own_list = "asks" in worksheet.problem.scheme
    return [key for key, row in worksheet.whole.quantities.items() if row.tier == "full" and not has_own_list]


def type_title(assignment_type: str) -> Text:
    """A type with no title of its own goes by its first bundled task's."""
    if title := type_named(assignment_type).title:
        return title
    titles = (task.title for task in bundled_tasks().values() if task.type == assignment_type)
    return next(titles, Text.same(assignment_type))
