"""Optional modules in an assignment type's package.

personal.py    varied_rows(problem) -> keys, and is_sound(problem) -> bool: the type has a personal mode
editing.py     TITLE, PANELS, WORDS, CONSTANTS, check_structure(scheme) and drawing(problem, language): its
               scheme can be edited in a form
"""

import importlib
import importlib.util
from functools import cache
from types import ModuleType

from assignments.worksheets.registry import type_module


@cache
def type_extra(assignment_type: str, name: str) -> ModuleType | None:
    package = type_module(assignment_type)
    path = f"{package.__name__}.{name}"
    exists = hasattr(package, "__path__") and importlib.util.find_spec(path)
    return importlib.import_module(path) if exists else None
