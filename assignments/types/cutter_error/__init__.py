"""The profile error of a gear cut with a disc module cutter, against the tolerance of its grade."""

from assignments.catalogue import Problem
from assignments.types.cutter_error.cutter import ask_cutter, job_of
from assignments.types.cutter_error.error import ERROR_MISTAKES, ask_error
from assignments.types.cutter_error.points import ask_points
from assignments.worksheets.design import Design
from assignments.worksheets.model import Part


def build(problem: Problem) -> Part:
    design = Design(problem)
    job = job_of(design)
    ask_cutter(design, job)
    point_mistakes = ask_points(design, job)
    ask_error(design, job)
    return design.part([*point_mistakes, *ERROR_MISTAKES])
