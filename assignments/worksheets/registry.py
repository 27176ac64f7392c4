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
from assignments.worksheets.asking import FULL, Asking, letters_in_use, with_symbols
from assignments.worksheets.assignment_type import AssignmentType
from assignments.worksheets.data import DataModel
from assignments.worksheets.model import Part, Way
from assignments.worksheets.module_type import TypeFromModule
from assignments.worksheets.other_variant import answers_of, other_variant, whose
from assignments.worksheets.worksheet import Worksheet

_NO_SUCH_ROWS = Text(
    "Завдання називає величини, яких у цього механізму немає: {keys}. Є такі: {known}.",
    "The task names quantities that this mechanism does not have: {keys}. It has: {known}.",
)
_NOTHING_ASKED = Text(
    "Варіант {label} не має жодної з позначених величин.",
    "Variant {label} has none of the ticked quantities.",
)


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
        "Невідомий тип роботи «{name}». Є такі: {known}.",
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
    if problem.asks == whole.problem.asks:
        return whole
    if problem.asks is None:
        asks = _asked_by_the_task(whole)
    else:
        # The lists stored for release 0.1.0 name every row of the scheme, the minor ones too.
        minor = {key for key, row in whole.quantities.items() if row.tier == "minor"}
        asks = problem.asks - (minor - Asking.of(problem).keys_among(whole.quantities))
    if problem.further_rows and not isinstance(problem.scheme.get("asks"), list):
        asks |= {
            key for key, row in whole.quantities.items() if row.tier == FULL and key in problem.further_rows
        }
    return whole.narrowed(asks)


@lru_cache(maxsize=96)
def whole_worksheet(problem: Problem) -> Worksheet:
    """With every row that the type builds, whatever the problem asks. Its own `problem` asks them all."""
    problem = replace(problem, asks=None, further_rows=frozenset())
    part = type_named(problem.task.type).build(problem)
    part = with_symbols(part, Asking.of(problem), letters_in_use(problem))
    # Work that follows from its rules alone shows foreign data only in the few cells where the data enter.
    by_rules = not part.solved
    copied = other_variant(lambda: _siblings(problem, by_rules), least_cells=2 if by_rules else 5)
    every_row = frozenset(quantity.key for quantity in part.quantities)
    return Worksheet(replace(problem, asks=every_row), part + Part(mistakes=(copied,)))


def _asked_by_the_task(whole: Worksheet) -> frozenset[str]:
    """A key may be one that only another variant has."""
    problem, asking = whole.problem, Asking.of(whole.problem)
    asks = asking.keys_among(whole.quantities)
    unknown = (asks | asking.symbols.keys()) - whole.quantities.keys()
    for variant in range(1, problem.task.variants + 1):
        if unknown:
            unknown -= whole_worksheet(problem.task.problem(variant)).quantities.keys()
    if unknown:
        raise UserError(
            _NO_SUCH_ROWS.format(keys=", ".join(sorted(unknown)), known=", ".join(whole.quantities))
        )
    if not asks & whole.quantities.keys():
        raise UserError(_NOTHING_ASKED.format(label=problem.label))
    return asks


@lru_cache(maxsize=32)
def data_model_for(worksheet: Worksheet) -> DataModel:
    return type_named(worksheet.problem.task.type).data_model(worksheet)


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
