"""How course reports write about the six-bar assignment: their topics, and other textbooks' symbols."""

from assignments.types.six_bar.scheme.cam import cam_task_of
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.gears import drive_of
from assignments.types.six_bar.scheme.machine import linkage_of
from assignments.types.six_bar.usage import cam, gears, linkage
from assignments.worksheets import Worksheet
from assignments.worksheets.usage import Usage


def usage_of(worksheet: Worksheet) -> Usage:
    problem, whole = worksheet.problem, worksheet.whole
    drive, cam_task = drive_of(problem), cam_task_of(problem)
    # A report may have chapters on mechanisms that the task lacks, so every topic is always there.
    return Usage(
        topics=(*linkage.topics(whole), *gears.topics(whole, drive), cam.TOPIC),
        aliases={
            **(linkage.aliases(linkage_of(problem), whole) if scheme_of(problem).linkage else {}),
            **gears.aliases(drive),
            **cam.ALIASES,
        },
        sentences=linkage.SENTENCES,
        angles=cam.angles(whole, cam_task) if cam_task else {},
    )
