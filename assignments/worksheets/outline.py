"""What an instructor can set for a type of assignment, gathered from the worksheets of its tasks."""

from collections.abc import Iterable
from dataclasses import dataclass

from assignments.catalogue import Task, bundled_tasks
from assignments.text import Text
from assignments.worksheets.model import Condition, Section, ToleranceRow
from assignments.worksheets.registry import type_named, worksheet_for


@dataclass(frozen=True)
class Outline:
    sections: tuple[Section, ...]
    tolerance_rows: tuple[ToleranceRow, ...]
    # Conditions that cost nothing unless the policy makes them errors.
    warnings: tuple[Condition, ...]
    # Whether some rows may be given as magnitudes.
    has_drawn_signs: bool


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
    )


def type_title(assignment_type: str) -> Text:
    """A type with no title of its own goes by its first bundled task's."""
    if title := type_named(assignment_type).title:
        return title
    titles = (task.title for task in bundled_tasks().values() if task.type == assignment_type)
    return next(titles, Text.same(assignment_type))
