"""The main assignment: a six-bar linkage, its forces and flywheel, a gear train and a cam.

`scheme` reads a task file into a machine. `synthesis`, `linkage`, `gears` and `cam` declare the worksheet's
rows, and `mistakes` the known wrong ways through them. `sheets` and `figures` write and draw the task sheet and the
worked solution, `editor` is the scheme's form, and `simulation` makes up students' work.
"""

from collections.abc import Iterable
from random import Random

from assignments.catalogue import Problem
from assignments.sheets import Block
from assignments.text import Text
from assignments.types.six_bar.cam.laws import LAW_TEXTS
from assignments.types.six_bar.cam.part import cam_part
from assignments.types.six_bar.defence.cam import cam_questions
from assignments.types.six_bar.defence.linkage import linkage_questions
from assignments.types.six_bar.editor.panels import SCHEME_EDITOR
from assignments.types.six_bar.gears.part import gears_part
from assignments.types.six_bar.linkage.part import linkage_part
from assignments.types.six_bar.mistakes.data import SixBarData
from assignments.types.six_bar.personal import families, is_sound, varied_rows
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.types.six_bar.scheme.used_data import used_rows
from assignments.types.six_bar.sheets.linkage import conventions
from assignments.types.six_bar.sheets.sections import LINKAGE_SECTIONS, SOLUTIONS, task_blocks
from assignments.types.six_bar.synthesis.carrying import Build
from assignments.types.six_bar.synthesis.whole import with_synthesis
from assignments.types.six_bar.usage import usage_of
from assignments.worksheets.assignment_type import AssignmentType, PersonalData
from assignments.worksheets.data import DataModel
from assignments.worksheets.model import Part
from assignments.worksheets.positions import Position
from assignments.worksheets.questions import Question
from assignments.worksheets.usage import Usage
from assignments.worksheets.worksheet import Worksheet

# What builds each part of the worksheet, and the blocks of the scheme that it reads.
_PARTS: dict[Build, tuple[str, ...]] = {
    linkage_part: ("linkage", "positions", "force_angles", "delta", "flywheel"),
    gears_part: ("gears",),
    cam_part: ("cam",),
}


class SixBar(AssignmentType):
    title = Text(
        "Курсовий проєкт: важільний механізм, маховик, зубчаста передача й кулачок",
        "Course project: linkage, flywheel, gears and cam",
    )
    personal_data = PersonalData(varied_rows, is_sound, families)
    key_results = (
        *("l_crank", "l_rod", "l_lever"),
        *("W", "omega_1", "stroke", "a_A"),
        *("F_res", "M_res", "P_bal", "M_bal", "J_flywheel", "omega_real"),
        *("u_planetary", "aw", "eps_alpha", "cam_r0"),
    )
    scheme_editor = SCHEME_EDITOR

    def build(self, problem: Problem) -> Part:
        return with_synthesis(problem, _PARTS)

    def used_data(self, problem: Problem, sections: frozenset[str]) -> Iterable[str]:
        return used_rows(problem, sections)

    def data_model(self, worksheet: Worksheet) -> DataModel:
        return SixBarData(worksheet, self.build)

    def usage(self, worksheet: Worksheet) -> Usage:
        return usage_of(worksheet)

    def data_words(self, problem: Problem, language: str) -> Iterable[tuple[str, str]]:
        return [(law, text.name[language]) for law, text in LAW_TEXTS.items()]

    def task_blocks(self, problem: Problem, language: str, sections: frozenset[str]) -> Iterable[Block]:
        return task_blocks(problem, language, sections)

    def conventions(self, problem: Problem, language: str, sections: frozenset[str]) -> Iterable[str]:
        return conventions(problem, language, sections) if sections & LINKAGE_SECTIONS else ()

    def solution_blocks(self, problem: Problem, language: str, section: str) -> Iterable[Block]:
        return SOLUTIONS[section].opening(problem, language)

    def working_positions(self, problem: Problem, section: str) -> Iterable[Position]:
        return machine_of(problem).worked_positions if section in LINKAGE_SECTIONS else ()

    def working_blocks(self, problem: Problem, language: str, section: str) -> Iterable[tuple[str, Block]]:
        return SOLUTIONS[section].working_blocks(problem, language)

    def working_from_figures(
        self, problem: Problem, language: str, section: str
    ) -> Iterable[tuple[str, tuple[str, str]]]:
        return SOLUTIONS[section].from_figures(problem, language)

    def defence_questions(self, problem: Problem, chance: Random) -> Iterable[Question]:
        return [*linkage_questions(problem, chance), *cam_questions(problem, chance)]


TYPE = SixBar()
