"""What an assignment type adds to its sheets.

Each hook is an optional function of the type's module or, if that is a package, of its `sheet` module:

    data_words(problem, language) -> (word, shown) pairs    translations of words in the data table
    task_blocks(problem, language, sections) -> blocks      figures and text, after the data
    conventions(problem, language, sections) -> strings     the list of conventions
    solution_blocks(problem, language, section) -> blocks   what opens one section of the solution
    working_positions(problem, section) -> positions        where the working of its rows is written out
    working_blocks(problem, language, section) -> (cell, block) pairs
        what stands before that cell's line of working; with a cell that has none, at the section's end
    working_from_figures(problem, language, section) -> (cell, (formula, substitution)) pairs
        the working of values that are measured on the solution's own drawings
"""

import importlib
import importlib.util
from typing import Any

from assignments.catalogue import Problem
from assignments.worksheets.registry import type_module


def from_type(hook: str, problem: Problem, *arguments: object) -> list[Any]:
    module = type_module(problem.task.type)
    sheet = f"{module.__name__}.sheet"
    if not hasattr(module, hook) and hasattr(module, "__path__") and importlib.util.find_spec(sheet):
        module = importlib.import_module(sheet)
    return list(getattr(module, hook)(problem, *arguments)) if hasattr(module, hook) else []
