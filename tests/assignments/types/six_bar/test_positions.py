"""Positions as data, and schemes that set only a part of the work."""

import math

import pytest

from assignments.catalogue import bundled_task
from assignments.drawing import Drawing
from assignments.sheets import task_sheet, worked_solution
from assignments.text import UserError
from assignments.types.six_bar.figures.diagrams import draw_moment_and_work
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.types.six_bar.simulation import honest
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from assignments.worksheets.evaluation import Evaluation
from grading.answers import answers_from
from grading.marking import mark
from grading.reading import read, read_text
from tests.assignments.types.six_bar.courses import CRANK_ROCKER, SLIDER_CRANK, bundled_with, problem_of

EIGHT = {"count": 8, "first": 1, "start": 30}
SCHEMES = {
    "eight from an axis": {
        "linkage": SLIDER_CRANK,
        "positions": EIGHT,
        "force_positions": [8],
        "force_angles": [47],
        "delta": 0.1,
    },
    "twenty-four": {
        "linkage": SLIDER_CRANK,
        "positions": {"count": 24, "start": "dead_point"},
        "force_angles": [200.5],
        "delta": 0.1,
    },
    "velocities alone": {"linkage": CRANK_ROCKER, "positions": {"count": 6, "first": 1}},
    "kinematics alone": {"linkage": CRANK_ROCKER, "force_positions": [2]},
    "masses and no load": {"linkage": SLIDER_CRANK | {"load": None}, "force_positions": [2], "delta": 0.1},
}


def slider_speed(degrees):
    sine, cosine = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
    return abs(sine * (1 + 0.25 * cosine / math.sqrt(1 - (0.25 * sine) ** 2)))


def test_positions_are_numbered_and_placed_as_the_scheme_says():
    reference = worksheet_for(problem_of(**SCHEMES["eight from an axis"])).reference
    for number in range(1, 9):
        assert reference[f"v_B@{number}"] == pytest.approx(slider_speed(30 + 45 * (number - 1)))
    assert reference["v_B@47deg"] == pytest.approx(slider_speed(47))
    assert "v_B@0" not in reference
    assert reference["dT@1"] == 0
    # The working stroke starts with the slider 0.3 m from the pivot, wherever the numbering does.
    assert reference["s@1"] == pytest.approx(0.1 * math.cos(math.pi / 6) + math.sqrt(0.16 - 0.05**2) - 0.3)


def test_a_diagram_over_the_cycle_closes_at_the_first_position():
    drawing, scheme = Drawing("en"), SCHEMES["eight from an axis"]
    draw_moment_and_work(drawing, machine_of(problem_of(**scheme)))
    assert "1 2 3 4 5 6 7 8 1" in " ".join(label.text for label in drawing.labels)


def test_a_cell_at_an_angle_is_read_by_its_key():
    worksheet = worksheet_for(problem_of(linkage=SLIDER_CRANK, force_angles=[47, 200.5]))
    answers = read_text("key,value\nv_B@47deg,0.86\na_B@200.5deg,7.5", worksheet).answers
    assert {cell: x.value for cell, x in answers.items()} == {"v_B@47deg": 0.86, "a_B@200.5deg": 7.5}


def test_numbering_from_one_only_renames_the_cells():
    usual = worksheet_for(bundled_task("4").problem(2)).reference
    renamed = worksheet_for(bundled_with("4", 2, positions={"first": 1}, force_positions=[12])).reference
    assert [renamed[f"R_01@{n + 1}"] for n in range(12)] == [usual[f"R_01@{n}"] for n in range(12)]


@pytest.mark.parametrize(
    ("name", "sections"),
    [
        ("velocities alone", "structure velocities"),
        ("kinematics alone", "structure velocities accelerations"),
        ("masses and no load", "structure velocities accelerations forces flywheel"),
    ],
)
def test_a_section_is_set_only_where_the_scheme_has_its_data(name, sections):
    assert [
        section.key for section in worksheet_for(problem_of(**SCHEMES[name])).sections
    ] == sections.split()


@pytest.mark.parametrize("part", ["gears", "cam"])
def test_gears_or_a_cam_need_no_linkage(part):
    task = bundled_task("4")
    scheme = {key: task.scheme[key] for key in ("derived", part)}
    problem = task.model_copy(update={"scheme": scheme}).problem(1)
    assert [section.key for section in worksheet_for(problem).sections] == [part]
    assert task_sheet(problem, "uk").blocks
    assert worked_solution(problem, "uk").blocks


@pytest.mark.parametrize("name", SCHEMES)
def test_the_work_goes_through_rules_sheets_workbook_and_marker(name):
    problem = problem_of(**SCHEMES[name])
    worksheet = worksheet_for(problem)
    by_rules = Evaluation(worksheet.rulebook)
    for cell in set(worksheet.cells) - {"formula"}:
        assert by_rules[cell] == pytest.approx(worksheet.reference[cell], rel=1e-6, abs=1e-6), cell
    for document in (task_sheet(problem, "uk"), worked_solution(problem, "en")):
        assert document.blocks
    answers = read(blank_workbook(worksheet, "uk", values=worksheet.reference), worksheet).answers
    assert mark(worksheet, answers).score == pytest.approx(100)
    assert mark(worksheet, answers_from(honest(worksheet, 1))).score > 95
    cell = worksheet.quantities["v_B"].cells[-1]
    slipped = mark(worksheet, answers | answers_from({cell: worksheet.reference[cell] + 0.5}))
    assert slipped.cells[cell].verdict == "wrong"


@pytest.mark.parametrize(
    ("scheme", "words"),
    [
        ({}, "at least one mechanism"),
        ({"linkage": SLIDER_CRANK, "positions": EIGHT, "force_positions": [0]}, "whole, 1 to 8"),
        ({"linkage": SLIDER_CRANK, "positions": {"count": 2.5}}, "from 4 to 72"),
    ],
)
def test_refusals_name_the_cause(scheme, words):
    with pytest.raises(UserError, match=words):
        worksheet_for(problem_of(**scheme))
