"""The main assignment: a six-bar linkage, its forces and flywheel, a gear train and a cam."""

from assignments.catalogue import Problem
from assignments.worksheets.model import Part
from assignments.worksheets.types.six_bar.cam import cam_part
from assignments.worksheets.types.six_bar.gears import gears_part
from assignments.worksheets.types.six_bar.linkage import linkage_part


def build(problem: Problem) -> Part:
    return linkage_part(problem) + gears_part(problem) + cam_part(problem)
