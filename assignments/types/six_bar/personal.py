"""Which of a six-bar variant's data may be made personal. Teeth, module, positions and the cam never are."""

import re

from assignments.catalogue import Problem
from assignments.text import UserError
from assignments.types.six_bar.scheme.cam import cam_task_of
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.gears import drive_of
from assignments.types.six_bar.scheme.machine import machine_of

_VARIED = {"length", "mass", "mass per length", "inertia", "force", "force per length", "angular velocity"}


def varied_rows(problem: Problem) -> list[str]:
    scheme = scheme_of(problem)
    fixed = set(
        re.findall(
            r"\w+",
            str(
                [
                    scheme.gears,
                    scheme.cam,
                    scheme.positions,
                    scheme.force_positions,
                    scheme.force_angles,
                    scheme.delta,
                ]
            ),
        )
    )
    used = set(re.findall(r"\w+", str([problem.scheme.get("linkage"), scheme.derived])))
    return [
        key
        for key, datum in problem.data.items()
        if datum.unit.dimension in _VARIED
        and not isinstance(datum.shown, str)
        and datum.shown != 0
        and key in used - fixed
    ]


def is_sound(problem: Problem) -> bool:
    """It turns fully, and sets the table's gears and cam: some teeth follow from the speeds."""
    table = problem.task.problem(problem.variant)
    try:
        drive, table_drive = drive_of(problem), drive_of(table)
        if drive and table_drive and (drive.teeth, drive.module) != (table_drive.teeth, table_drive.module):
            return False
        if scheme_of(problem).derived and cam_task_of(problem) != cam_task_of(table):
            return False
        if scheme_of(problem).linkage is None:
            return True
        return machine_of(problem).force_positions == machine_of(table).force_positions
    except UserError:
        return False
