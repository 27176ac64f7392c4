"""The cam section: the follower's motion, then the cam's size and what follows from it."""

from assignments.catalogue import Problem
from assignments.text import Text
from assignments.types.six_bar.cam.flat import add_flat_cam
from assignments.types.six_bar.cam.motion import add_motion
from assignments.types.six_bar.cam.pressure import offer_pressure_angles
from assignments.types.six_bar.cam.roller import add_roller_cam
from assignments.types.six_bar.mistakes.cam import cam_mistakes
from assignments.types.six_bar.scheme.cam import FlatTask, cam_task_of
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.model import Part, Section, ToleranceRow

_SECTION = Section("cam", Text("Кулачковий механізм", "Cam"), 10)
_TOLERANCE = ToleranceRow(
    "cam", Text("Кулачок", "Cam"), 0.07, 0.02, Text("найбільшого значення в рядку", "the row's largest value")
)


def cam_part(problem: Problem) -> Part:
    task = cam_task_of(problem)
    if task is None:
        return Part()
    builder = WorksheetBuilder()
    builder.begin(_SECTION, _TOLERANCE)
    rows = add_motion(builder, task)
    if isinstance(task, FlatTask):
        add_flat_cam(builder, task)
    else:
        add_roller_cam(builder, task)
        offer_pressure_angles(builder, task)
    return builder.part(cam_mistakes(task, rows))
