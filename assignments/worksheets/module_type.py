"""Serves a type written as plain functions, in a module or package of `assignments.worksheets.types`."""

import importlib
import importlib.util
from collections.abc import Callable
from types import ModuleType
from typing import Any

from assignments.catalogue import Problem
from assignments.worksheets.assignment_type import AssignmentType, PersonalData
from assignments.worksheets.model import Part

# Such a type has these hooks and no later ones: any other name in its module is its own.
_HOOKS = (
    "data_words",
    "task_blocks",
    "conventions",
    "solution_blocks",
    "working_positions",
    "working_blocks",
    "working_from_figures",
)


class TypeFromModule(AssignmentType):
    """The module has `build`. Hooks are there or in its `sheet` module, and personal data in `personal`."""

    def __init__(self, module: ModuleType) -> None:
        self._build: Callable[[Problem], Part] = module.build
        sheet = _submodule(module, "sheet")
        for name in _HOOKS:
            hook: Any = getattr(module, name, None) or getattr(sheet, name, None)
            if hook:
                setattr(self, name, hook)
        if personal := _submodule(module, "personal"):
            self.personal_data = PersonalData(personal.varied_rows, personal.is_sound)

    def build(self, problem: Problem) -> Part:
        return self._build(problem)


def _submodule(package: ModuleType, name: str) -> ModuleType | None:
    path = f"{package.__name__}.{name}"
    exists = hasattr(package, "__path__") and importlib.util.find_spec(path)
    return importlib.import_module(path) if exists else None
