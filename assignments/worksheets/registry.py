"""Finds the worksheet for a problem.

An assignment type is a module or package in `assignments.worksheets.types`, named after the type, with a
function `build(problem) -> Part`.
"""

import importlib
import pkgutil
from contextlib import suppress
from functools import cache, lru_cache
from types import ModuleType

from assignments.catalogue.problem import Problem
from assignments.text import Text, UserError
from assignments.worksheets import types
from assignments.worksheets.model import Part, Way
from assignments.worksheets.other_variant import answers_of, other_variant
from assignments.worksheets.worksheet import Worksheet


@cache
def type_names() -> tuple[str, ...]:
    modules = pkgutil.iter_modules(types.__path__)
    return tuple(module.name.replace("_", "-") for module in modules if not module.name.startswith("_"))


def type_module(name: str) -> ModuleType:
    if name not in type_names():
        message = Text(
            "Невідомий тип завдання «{name}». Є такі: {known}.",
            "Unknown assignment type “{name}”. The types are: {known}.",
        )
        raise UserError(message.format(name=name, known=", ".join(type_names())))
    return importlib.import_module(f"{types.__name__}.{name.replace('-', '_')}")


@lru_cache(maxsize=96)
def worksheet_for(problem: Problem) -> Worksheet:
    """Raises `UserError` if the scheme or data are faulty, or the mechanism does not assemble."""
    part = type_module(problem.task.type).build(problem)
    return Worksheet(problem, part + Part(mistakes=(other_variant(lambda: _siblings(problem)),)))


def _siblings(problem: Problem) -> list[Way]:
    """The task's other variants; for a personal variant, the table's own as well."""
    ways = []
    for sibling in map(problem.task.problem, range(1, problem.task.variants + 1)):
        if sibling != problem:
            with suppress(UserError):
                ways.append(answers_of(sibling, worksheet_for(sibling).reference))
    return ways
