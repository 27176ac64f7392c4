"""Tasks and their variants as data."""

from assignments.catalogue.files import bundled_task, bundled_tasks, dump_task, parse_task
from assignments.catalogue.problem import Datum, Problem, Task

__all__ = ["Datum", "Problem", "Task", "bundled_task", "bundled_tasks", "dump_task", "parse_task"]
