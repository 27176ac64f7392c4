"""Tasks, their variants and their files.

A *task* is one page of a manual: a scheme, and a table of data with a column for each *variant*. Task 4 is one
machine with six variants. Its *type*, here "six-bar", says what is asked about it. A *problem* is one variant
ready to be solved, with a student's personal data if there are any.

>>> problem = bundled_task("4").problem(2)
>>> problem.label, problem.task.type, problem.task.variants
('4-2', 'six-bar', 6)
"""

from assignments.catalogue.files import bundled_task, bundled_tasks, dump_task, parse_task
from assignments.catalogue.problem import Datum, Problem, Task

__all__ = ["Datum", "Problem", "Task", "bundled_task", "bundled_tasks", "dump_task", "parse_task"]
