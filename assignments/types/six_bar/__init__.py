"""The main assignment: a six-bar linkage, its forces and flywheel, a gear train and a cam."""

from assignments.catalogue import Problem
from assignments.types.six_bar.cam.part import cam_part
from assignments.types.six_bar.gears.part import gears_part
from assignments.types.six_bar.linkage.part import linkage_part
from assignments.worksheets.model import Part


def build(problem: Problem) -> Part:
    return linkage_part(problem) + gears_part(problem) + cam_part(problem)
