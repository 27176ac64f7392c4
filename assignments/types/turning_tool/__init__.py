"""A turning tool with a clamped insert: the shank's strength and stiffness, and how the insert is set."""

from assignments.catalogue import Problem
from assignments.types.turning_tool.force import ask_force, workpiece_of
from assignments.types.turning_tool.insert import INSERT_MISTAKES, ask_insert
from assignments.types.turning_tool.shank import SHANK_MISTAKES, ask_shank
from assignments.worksheets.design import Design
from assignments.worksheets.model import Part


def build(problem: Problem) -> Part:
    design = Design(problem)
    workpiece = workpiece_of(design)
    force_mistakes = ask_force(design, workpiece)
    ask_shank(design)
    ask_insert(design, workpiece)
    return design.part([*force_mistakes, *SHANK_MISTAKES, *INSERT_MISTAKES])
