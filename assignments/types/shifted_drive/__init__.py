"""A drive's synthesis: the teeth of a planetary reducer, and the geometry of a profile-shifted spur pair."""

from collections.abc import Iterable

from assignments.catalogue import Problem
from assignments.sheets import Block
from assignments.types.shifted_drive import sheets
from assignments.types.shifted_drive.comparison import ask_comparison
from assignments.types.shifted_drive.data import take_data
from assignments.types.shifted_drive.measuring import ask_measuring
from assignments.types.shifted_drive.mesh import ask_mesh
from assignments.types.shifted_drive.mistakes import MISTAKES
from assignments.types.shifted_drive.quality import ask_quality
from assignments.types.shifted_drive.reducer import ask_reducer
from assignments.types.shifted_drive.speeds import ask_speeds
from assignments.worksheets.assignment_type import AssignmentType
from assignments.worksheets.design import Design
from assignments.worksheets.design.personal import varying
from assignments.worksheets.model import Part


class ShiftedDrive(AssignmentType):
    # The pair changes, and the speeds, and with them the ratio that the reducer must have.
    personal_data = varying("omega_10", "omega_7", teeth=("z6", "z7"), modules=("m",))

    def build(self, problem: Problem) -> Part:
        design = Design(problem)
        take_data(design)
        for ask in (ask_reducer, ask_speeds, ask_mesh, ask_quality, ask_comparison, ask_measuring):
            ask(design)
        return design.part(MISTAKES)

    def task_blocks(self, problem: Problem, language: str, sections: frozenset[str]) -> Iterable[Block]:
        return sheets.task_blocks(problem, language, sections)

    def conventions(self, problem: Problem, language: str, sections: frozenset[str]) -> Iterable[str]:
        return sheets.conventions(problem, language, sections)

    def solution_blocks(self, problem: Problem, language: str, section: str) -> Iterable[Block]:
        return sheets.solution_blocks(problem, language, section)


TYPE = ShiftedDrive()
