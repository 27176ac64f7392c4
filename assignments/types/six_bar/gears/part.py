"""The gears section: each stage, the designed pair, and the drive as a whole."""

from assignments.catalogue import Problem
from assignments.text import Text
from assignments.types.six_bar.gears.pair import GEOMETRY, add_pair
from assignments.types.six_bar.gears.planetary import add_planetary
from assignments.types.six_bar.gears.ratios import add_mesh, add_whole_drive
from assignments.types.six_bar.gears.shifts import require_sound_default, thin_tip_remarks
from assignments.types.six_bar.mistakes.gears import gear_mistakes
from assignments.types.six_bar.scheme.gear_stages import Planetary
from assignments.types.six_bar.scheme.gears import drive_of
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.model import Part, Section

_SECTION = Section("gears", Text("Зубчаста передача", "Gears"), 15)


def gears_part(problem: Problem) -> Part:
    drive = drive_of(problem)
    if drive is None:
        return Part()
    builder = WorksheetBuilder()
    builder.begin(_SECTION, GEOMETRY)
    builder.known("gear_module", "m", "mm", drive.module)
    for stage in drive.stages:
        if isinstance(stage, Planetary):
            add_planetary(builder, drive, stage)
        else:
            add_mesh(builder, stage)
    if drive.pair:
        require_sound_default(drive.pair)
        add_pair(builder, problem, drive, drive.pair)
    add_whole_drive(builder, drive)
    return builder.part(gear_mistakes(drive), thin_tip_remarks(drive.pair) if drive.pair else ())
