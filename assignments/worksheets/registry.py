"""Finds an assignment type by its name, and the worksheet for a problem."""

import importlib
import pkgutil
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache
from types import ModuleType

from assignments import types
from assignments.catalogue.problem import Problem
from assignments.text import Text, UserError
from assignments.worksheets import types as module_types
from assignments.worksheets.assignment_type import AssignmentType
from assignments.worksheets.model import Part, Way
from assignments.worksheets.module_type import TypeFromModule
from assignments.worksheets.other_variant import answers_of, other_variant, whose
from assignments.worksheets.worksheet import Worksheet


def type_names() -> tuple[str, ...]:
    return tuple(sorted({*_modules_in(types), *_modules_in(module_types)}))


@cache
def type_named(name: str) -> AssignmentType:
    """Raises `UserError` if there is no such type. An installation's own type wins over a bundled one."""
    if path := _modules_in(module_types).get(name):
        return TypeFromModule(importlib.import_module(path))
    if path := _modules_in(types).get(name):
        found: AssignmentType = importlib.import_module(path).TYPE
        return found
    message = Text(
        "Невідомий тип завдання «{name}». Є такі: {known}.",
        "Unknown assignment type “{name}”. The types are: {known}.",
    )
    raise UserError(message.format(name=name, known=", ".join(type_names())))


def _modules_in(package: ModuleType) -> dict[str, str]:
    """By a type's name, such as "six-bar": the module to import."""
    names = [module.name for module in pkgutil.iter_modules(package.__path__)]
    return {
        name.replace("_", "-"): f"{package.__name__}.{name}" for name in names if not name.startswith("_")
    }


def worksheet_for(problem: Problem) -> Worksheet:
    """Raises `UserError` if the scheme or data are faulty, or the mechanism does not assemble."""
    whole = whole_worksheet(problem)
    return whole if problem.asks is None else whole.narrowed(problem.asks)


@lru_cache(maxsize=96)
def whole_worksheet(problem: Problem) -> Worksheet:
    """With every row that the type builds, whatever the problem asks."""
    problem = replace(problem, asks=None)
    part = type_named(problem.task.type).build(problem)
    # Work that follows from its rules alone shows foreign data only in the few cells where the data enter.
    by_rules = not part.solved
    copied = other_variant(lambda: _siblings(problem, by_rules), least_cells=2 if by_rules else 5)
    return Worksheet(problem, part + Part(mistakes=(copied,)))


def _siblings(problem: Problem, by_rules: bool) -> list[Way]:
    """The task's other variants; for a personal variant, the table's own as well."""
    ways = []
    for sibling in map(problem.task.problem, range(1, problem.task.variants + 1)):
        if sibling != problem:
            with suppress(UserError):
                worksheet = worksheet_for(sibling)
                # Its rules fit whatever free choices were made; its answers fit only the default ones.
                by_data = Way(worksheet.rulebook.rules, whose(sibling))
                ways.append(by_data if by_rules else answers_of(worksheet))
    return ways
