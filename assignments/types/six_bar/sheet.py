"""What this type adds to its task sheet and worked solution; see `assignments.sheets.hooks`."""

from collections.abc import Iterable, Iterator
from types import ModuleType
from typing import Any

from assignments.catalogue import Problem
from assignments.sheets import Block
from assignments.types.six_bar.cam.laws import LAW_TEXTS
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.types.six_bar.sheets import cam as cam_sheet
from assignments.types.six_bar.sheets import (
    flywheel_solution,
    force_solution,
    plan_solution,
    structure_solution,
)
from assignments.types.six_bar.sheets import gears as gear_sheet
from assignments.types.six_bar.sheets import linkage as linkage_sheet

# For each section of the solution: the module that writes it, and that module's further arguments.
_SOLUTIONS: dict[str, tuple[ModuleType, tuple[str, ...]]] = {
    "structure": (structure_solution, ()),
    "velocities": (plan_solution, ("velocity",)),
    "accelerations": (plan_solution, ("acceleration",)),
    "forces": (force_solution, ()),
    "flywheel": (flywheel_solution, ()),
    "gears": (gear_sheet, ()),
    "cam": (cam_sheet, ()),
}
_APART = {"gears": gear_sheet, "cam": cam_sheet}


def data_words(problem: Problem, language: str) -> list[tuple[str, str]]:
    return [(law, text.name[language]) for law, text in LAW_TEXTS.items()]


def task_blocks(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[Block]:
    if sections - _APART.keys():
        yield from linkage_sheet.task_blocks(problem, language, sections)
    for section, module in _APART.items():
        if section in sections:
            yield from module.task_blocks(problem, language)


def conventions(problem: Problem, language: str, sections: frozenset[str]) -> list[str]:
    return linkage_sheet.conventions(language, sections) if sections - _APART.keys() else []


def _from_section(name: str, problem: Problem, language: str, section: str) -> Iterable[Any]:
    module, arguments = _SOLUTIONS[section]
    return list(getattr(module, name)(problem, language, *arguments)) if hasattr(module, name) else []


def solution_blocks(problem: Problem, language: str, section: str) -> Iterable[Block]:
    return _from_section("opening", problem, language, section)


def working_blocks(problem: Problem, language: str, section: str) -> Iterable[tuple[str, Block]]:
    return _from_section("working_blocks", problem, language, section)


def working_from_figures(
    problem: Problem, language: str, section: str
) -> Iterable[tuple[str, tuple[str, str]]]:
    return _from_section("from_figures", problem, language, section)


def working_positions(problem: Problem, section: str) -> tuple[int, ...]:
    return () if section in _APART else machine_of(problem).force_positions
