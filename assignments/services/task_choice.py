"""Which of a course's tasks an assignment is set on."""

from collections.abc import Iterable

from assignments.catalogue.gallery import gallery_tasks
from assignments.models import Course, TaskVersion
from assignments.task_store import current_tasks


def is_usual(code: str) -> bool:
    """A task from the gallery is set only where it is chosen."""
    return code not in gallery_tasks()


def usual_tasks(assignment_type: str, course: Course) -> list[TaskVersion]:
    return [version for version in current_tasks(assignment_type, course) if is_usual(version.code)]


def variant_counts(tasks: Iterable[TaskVersion]) -> dict[str, int]:
    """By code, in the order in which record-book digits count them."""
    in_order = sorted(tasks, key=lambda task: task.code.zfill(32))
    return {task.code: len(task.variants.all()) for task in in_order}
