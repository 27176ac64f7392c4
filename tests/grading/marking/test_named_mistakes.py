"""Every named mistake of the six-bar type is planted somewhere, by work that does not come from its `ways`."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from assignments.catalogue.gallery import gallery_tasks
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.types.six_bar.simulation import MISTAKES
from assignments.types.six_bar.simulation.further import FURTHER_MISTAKES
from assignments.worksheets import worksheet_for
from mechanisms.linkage.vectors import dot
from tests.grading.marking.planted import on_paper, with_scheme, work
from tests.variants import marked, worksheet


def bug(name):
    return lambda problem: work(problem, name)


def written(**rows):
    return lambda problem: work(problem) | rows


def with_load(**branches):
    return lambda problem: work(with_scheme(problem, lambda x: x["linkage"]["load"].update(branches)))


def two_cranks(problem):
    return work(problem) | {"stroke": 2 * problem.numbers["OA"]}


def groups_backwards(problem):
    rows = work(problem)
    crank, first, second = rows["formula"].split(" → ")
    return rows | {"formula": " → ".join([crank, second, first])}


def across_the_rod_only(problem):
    state = machine_of(problem).state
    rod = state.motion.points["B"].position - state.motion.points["A"].position
    return work(problem) | {"R_12": abs(dot(state.equilibrium.reactions[1, 2].force, 1j * rod)) / abs(rod)}


def normal_outwards(problem):
    """The plan of a slider-crank, with aⁿ of B about A laid off from A towards B."""
    motion = machine_of(problem).state.motion
    rod = motion.points["B"].position - motion.points["A"].position
    known = motion.points["A"].acceleration + motion.links[2].omega ** 2 * rod
    # The tangential part brings the sum back onto the level guide.
    epsilon = -known.imag / rod.real
    slider = known + 1j * epsilon * rod
    sheet = worksheet_for(problem)
    rows = {"a_B": abs(slider), "at_BA": abs(epsilon * rod), "eps_2": epsilon}
    return {
        key: np.full(12, sheet.reference[sheet.quantities[key].cells[0]]) for key in ("a_A", "an_BA")
    } | rows


def stroke_once_a_turn(problem):
    """H = 60·v/n is what twice the mean speed would give."""
    faster = worksheet_for(replace(problem, personal={"v": 2 * problem.data["v"].shown}))
    return {key: faster.reference[key] for key in ("l_stroke", "l_crank", "l_rod")}


PLANTED = {
    "frame_counted": ("4-2", bug("frame")),
    "pair_missed": ("4-2", bug("one pair less")),
    "slides_as_higher_pairs": ("4-2", written(p5=5, p4=2, W=3)),
    "groups_out_of_order": ("4-2", groups_backwards),
    "stroke_as_two_cranks": ("4-2", two_cranks),
    "displacement_origin": ("4-2", bug("s from the far end")),
    "normal_reversed": ("slider-crank-3", normal_outwards),
    "weights_reversed": ("1-2", bug("weights up")),
    "one_component": ("1-2", across_the_rod_only),
    "moment_for_force": ("4-2", bug("moment for force")),
    "no_load": ("4-2", bug("no load")),
    "load_reversed": ("4-2", bug("load reversed")),
    "no_return_load": ("1-2", with_load(returning=[[0, 0], [1, 0]])),
    "load_on_wrong_stroke": (
        "1-2",
        with_load(working=[[0, "F2"], [1, "F2"]], returning=[[0, "-F1"], [1, "-F1"]]),
    ),
    "load_misread": ("4-2", with_load(working=[[0, "Fmax"], [1, "Fmax"]])),
    "no_squares": ("4-2", bug("J no squares")),
    "no_tangents": ("1-2", bug("flywheel without links")),
    "one_stroke_a_turn": ("pump-synthesis-1", stroke_once_a_turn),
}

# These need a machine of their own, and are planted beside its other tests, in tests/assignments/types/six_bar.
ELSEWHERE = {
    "bore_as_radius": "dynamics/test_marking.py",
    "drive_not_reduced": "dynamics/test_marking.py",
    "one_turn": "dynamics/test_marking.py",
    "crank_as_long_as_stroke": "test_synthesis.py",
    "curvature_without_travel": "test_other_cams.py",
    "willis_formula": "test_other_gears.py",
}


def sheet_of(label):
    code, _, variant = label.rpartition("-")
    task = gallery_tasks().get(code)
    return worksheet_for(task.problem(int(variant))) if task else worksheet(label)


@pytest.mark.parametrize("key", PLANTED)
def test_the_mistake_is_named_and_no_other(key):
    label, make = PLANTED[key]
    sheet = sheet_of(label)
    assert {cause.mistake for cause in marked(sheet, on_paper(sheet, make(sheet.problem))).causes} - {
        None
    } == {key}


def test_every_mistake_that_the_marker_knows_is_planted():
    sheets = [worksheet("4-1"), *(worksheet_for(task.problem(1)) for task in gallery_tasks().values())]
    known = {mistake.key for sheet in sheets for mistake in sheet.mistakes}
    assert known - {*MISTAKES, *FURTHER_MISTAKES, *PLANTED, *ELSEWHERE} == set()
    folder = Path(__file__).parents[2] / "assignments/types/six_bar"
    assert [key for key, name in ELSEWHERE.items() if f'"{key}"' not in (folder / name).read_text()] == []
