"""A conveyor's drive: the motor, a spur and worm reducer, a roller chain, shafts, housing and bearings."""

from collections.abc import Iterable

from assignments.catalogue import Problem
from assignments.sheets import Block
from assignments.types.reducer_drive import sheets
from assignments.types.reducer_drive.bearings import ask_bearings
from assignments.types.reducer_drive.chain import ask_chain
from assignments.types.reducer_drive.housing import ask_housing
from assignments.types.reducer_drive.kinematics import ask_kinematics
from assignments.types.reducer_drive.mistakes import MISTAKES
from assignments.types.reducer_drive.shafts import ask_shafts
from assignments.types.reducer_drive.spur import ask_spur
from assignments.types.reducer_drive.usage import USAGE
from assignments.types.reducer_drive.worm import ask_worm
from assignments.types.reducer_drive.worm_strength import ask_worm_strength
from assignments.worksheets import Worksheet
from assignments.worksheets.assignment_type import AssignmentType
from assignments.worksheets.design import Design
from assignments.worksheets.design.personal import varying
from assignments.worksheets.model import Part
from assignments.worksheets.usage import Usage


class ReducerDrive(AssignmentType):
    # The conveyor changes, and never its duty.
    personal_data = varying("F", "v", "D")

    def build(self, problem: Problem) -> Part:
        design = Design(problem)
        for ask in (
            ask_kinematics,
            ask_spur,
            ask_worm,
            ask_worm_strength,
            ask_chain,
            ask_shafts,
            ask_housing,
            ask_bearings,
        ):
            ask(design)
        return design.part(MISTAKES)

    def usage(self, worksheet: Worksheet) -> Usage:
        return USAGE

    def task_blocks(self, problem: Problem, language: str, sections: frozenset[str]) -> Iterable[Block]:
        return sheets.task_blocks(problem, language, sections)

    def conventions(self, problem: Problem, language: str, sections: frozenset[str]) -> Iterable[str]:
        return sheets.conventions(problem, language, sections)

    def solution_blocks(self, problem: Problem, language: str, section: str) -> Iterable[Block]:
        return sheets.solution_blocks(problem, language, section)


TYPE = ReducerDrive()
