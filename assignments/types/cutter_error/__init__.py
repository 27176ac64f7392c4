"""The profile error of a gear cut with a disc module cutter, against the tolerance of its grade."""

from collections.abc import Iterable

from assignments.catalogue import Problem
from assignments.sheets import Block
from assignments.types.cutter_error import sheets
from assignments.types.cutter_error.cutter import ask_cutter, job_of
from assignments.types.cutter_error.error import ERROR_MISTAKES, ask_error
from assignments.types.cutter_error.points import ask_points
from assignments.worksheets.assignment_type import AssignmentType
from assignments.worksheets.design import Design
from assignments.worksheets.design.personal import varying
from assignments.worksheets.model import Part


class CutterError(AssignmentType):
    personal_data = varying(teeth=("z",), modules=("m",))

    def build(self, problem: Problem) -> Part:
        design = Design(problem)
        job = job_of(design)
        ask_cutter(design, job)
        point_mistakes = ask_points(design, job)
        ask_error(design, job)
        return design.part([*point_mistakes, *ERROR_MISTAKES])

    def task_blocks(self, problem: Problem, language: str, sections: frozenset[str]) -> Iterable[Block]:
        return sheets.task_blocks(problem, language, sections)

    def conventions(self, problem: Problem, language: str, sections: frozenset[str]) -> Iterable[str]:
        return sheets.conventions(problem, language, sections)

    def solution_blocks(self, problem: Problem, language: str, section: str) -> Iterable[Block]:
        return sheets.solution_blocks(problem, language, section)


TYPE = CutterError()
