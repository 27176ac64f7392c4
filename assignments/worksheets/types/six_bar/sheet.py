"""What this type adds to its task sheet and worked solution; see `assignments.sheets.hooks`."""

from collections.abc import Callable, Iterable, Iterator

from assignments.catalogue import Problem
from assignments.figures.linkage.plans import Kind
from assignments.sheets import Block, Paragraph
from assignments.text import Text
from assignments.worksheets.types.six_bar import cam_sheet, gear_sheet, linkage_sheet, linkage_solution
from assignments.worksheets.types.six_bar.cam_laws import LAW_TEXTS
from assignments.worksheets.types.six_bar.force_solution import forces
from assignments.worksheets.types.six_bar.machine import machine_of
from assignments.worksheets.types.six_bar.scheme_words import SchemeWords

_OPENINGS: dict[str, tuple[Callable[[Problem, str], Iterable[Block]], ...]] = {
    "structure": (linkage_solution.structure,),
    "velocities": (linkage_solution.positions, linkage_solution.velocities),
    "accelerations": (linkage_solution.accelerations,),
    "forces": (forces,),
    "flywheel": (linkage_solution.flywheel,),
    "gears": (gear_sheet.solution_blocks,),
    "cam": (cam_sheet.solution_blocks,),
}
_PLANS: dict[str, Kind] = {"velocities": "velocity", "accelerations": "acceleration"}
_APART = {"gears": gear_sheet, "cam": cam_sheet}


def data_words(problem: Problem, language: str) -> list[tuple[str, str]]:
    return [(law, text.name[language]) for law, text in LAW_TEXTS.items()]


def task_blocks(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[Block]:
    if derived := SchemeWords(problem, language).derived():
        opening = Text("За даними таблиці обчисліть: ", "From the table, work out: ")[language]
        yield Paragraph(opening + "; ".join(derived) + ".")
    if sections - _APART.keys():
        yield from linkage_sheet.task_blocks(problem, language, sections)
    for section, module in _APART.items():
        if section in sections:
            yield from module.task_blocks(problem, language)


def conventions(problem: Problem, language: str, sections: frozenset[str]) -> list[str]:
    return linkage_sheet.conventions(language, sections) if sections - _APART.keys() else []


def solution_blocks(problem: Problem, language: str, section: str) -> Iterator[Block]:
    for blocks in _OPENINGS[section]:
        yield from blocks(problem, language)


def working_positions(problem: Problem, section: str) -> tuple[int, ...]:
    return () if section in _APART else machine_of(problem).force_positions


def working_values(problem: Problem, section: str) -> Iterator[tuple[str, float]]:
    if section in _PLANS:
        yield from linkage_solution.drawn_lengths(problem, section, _PLANS[section])
