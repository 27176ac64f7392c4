"""A drive's synthesis: the teeth of a planetary reducer, and the geometry of a profile-shifted spur pair."""

from assignments.catalogue import Problem
from assignments.types.shifted_drive.comparison import ask_comparison
from assignments.types.shifted_drive.data import take_data
from assignments.types.shifted_drive.measuring import ask_measuring
from assignments.types.shifted_drive.mesh import ask_mesh
from assignments.types.shifted_drive.mistakes import MISTAKES
from assignments.types.shifted_drive.quality import ask_quality
from assignments.types.shifted_drive.reducer import ask_reducer
from assignments.types.shifted_drive.speeds import ask_speeds
from assignments.worksheets.design import Design
from assignments.worksheets.model import Part


def build(problem: Problem) -> Part:
    design = Design(problem)
    take_data(design)
    for ask in (ask_reducer, ask_speeds, ask_mesh, ask_quality, ask_comparison, ask_measuring):
        ask(design)
    return design.part(MISTAKES)
