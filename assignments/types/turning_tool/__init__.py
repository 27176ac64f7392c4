"""A turning tool with a clamped insert: the shank's strength and stiffness, and how the insert is set."""

from collections.abc import Iterable

from assignments.catalogue import Problem
from assignments.sheets import Block
from assignments.types.turning_tool import sheets
from assignments.types.turning_tool.force import ask_force, workpiece_of
from assignments.types.turning_tool.insert import INSERT_MISTAKES, ask_insert
from assignments.types.turning_tool.shank import SHANK_MISTAKES, ask_shank
from assignments.worksheets.assignment_type import AssignmentType
from assignments.worksheets.design import Design
from assignments.worksheets.design.personal import varying
from assignments.worksheets.model import Part


class TurningTool(AssignmentType):
    # The cut and the limits change, and never the workpiece or the tool's angles.
    personal_data = varying("t", "S", "V", "sigma_allowed", "f")

    def build(self, problem: Problem) -> Part:
        design = Design(problem)
        workpiece = workpiece_of(design)
        force_mistakes = ask_force(design, workpiece)
        ask_shank(design)
        ask_insert(design, workpiece)
        return design.part([*force_mistakes, *SHANK_MISTAKES, *INSERT_MISTAKES])

    def task_blocks(self, problem: Problem, language: str, sections: frozenset[str]) -> Iterable[Block]:
        return sheets.task_blocks(problem, language, sections)

    def conventions(self, problem: Problem, language: str, sections: frozenset[str]) -> Iterable[str]:
        return sheets.conventions(problem, language, sections)

    def solution_blocks(self, problem: Problem, language: str, section: str) -> Iterable[Block]:
        return sheets.solution_blocks(problem, language, section)


TYPE = TurningTool()
