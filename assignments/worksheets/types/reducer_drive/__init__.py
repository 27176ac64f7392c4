"""A conveyor's drive: the motor, a spur and worm reducer, a roller chain, shafts, housing and bearings."""

from assignments.catalogue import Problem
from assignments.worksheets.design import Design
from assignments.worksheets.model import Part
from assignments.worksheets.types.reducer_drive.bearings import ask_bearings
from assignments.worksheets.types.reducer_drive.chain import ask_chain
from assignments.worksheets.types.reducer_drive.housing import ask_housing
from assignments.worksheets.types.reducer_drive.kinematics import ask_kinematics
from assignments.worksheets.types.reducer_drive.mistakes import MISTAKES
from assignments.worksheets.types.reducer_drive.shafts import ask_shafts
from assignments.worksheets.types.reducer_drive.spur import ask_spur
from assignments.worksheets.types.reducer_drive.worm import ask_worm
from assignments.worksheets.types.reducer_drive.worm_strength import ask_worm_strength


def build(problem: Problem) -> Part:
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
