"""Causes that are on no list: misread data, slips in a formula, and work on somebody else's data."""

import random

import numpy as np
import pytest

from assignments.catalogue import bundled_task
from assignments.catalogue.gallery import gallery_tasks
from assignments.types.six_bar.simulation import honest
from assignments.worksheets import worksheet_for
from tests.grading.marking.planted import on_paper, with_data, with_scheme, work
from tests.variants import marked, right_answers, with_verdict, worksheet

SHAPER, CONVEYOR = worksheet("4-2"), worksheet("1-2")


def causes_of(sheet, rows, noise=0.0):
    return marked(sheet, on_paper(sheet, rows, noise)).causes


@pytest.mark.parametrize(
    ("bug", "words"),
    [
        ("frame", "The frame is counted"),
        ("s from the far end", "measured from the wrong point"),
        ("no load", "The working load is left out"),
        ("load reversed", "applied along the motion"),
        ("no slider inertia", "F_{i5} is left out"),
        ("lever without inertia", "Inertia loads are left out (in P_{zh})"),
        ("moment for force", "balancing moment is given for the force"),
        ("J no squares", "not squared"),
        ("step in degrees", "Degrees are taken for radians"),
        ("no clearance", "1 is used in place of 1.25"),
        ("shift reversed", "x_{1} has the wrong sign"),
        ("thickness by cosine", "cos(α) is used in place of tan(α)"),
    ],
)
def test_one_mistake_is_one_cause_that_says_what_was_done(bug, words):
    (cause,) = causes_of(SHAPER, work(SHAPER.problem, bug))
    assert cause.mistake
    assert words in cause.title.en


def test_a_reversed_energy_diagram_is_no_wrong_unit():
    (cause,) = causes_of(CONVEYOR, work(CONVEYOR.problem, "energy reversed"))
    assert cause.title.en.startswith("ΔT has the wrong sign")


def test_two_mistakes_that_give_the_same_numbers_share_a_cause():
    (cause,) = causes_of(CONVEYOR, work(CONVEYOR.problem, "pi n/60"))
    assert "60 is used in place of 30" in cause.title.en
    assert "n_{1} = 45 rpm" in cause.title.en


def test_a_misread_length_is_named_in_a_drawn_work_and_carried():
    theirs = worksheet_for(CONVEYOR.problem.task.problem(2, {"OA": 0.18}))
    marks = marked(CONVEYOR, honest(theirs, 1))
    assert [cause.title.en for cause in marks.causes if cause.mistake] == [
        "Your numbers fit OA = 0.18 m; your sheet has 0.225 m"
    ]
    assert marks.cells["v_A@3"].verdict == "carried"


def test_two_misread_data_are_an_honest_mistake():
    marks = marked(SHAPER, on_paper(SHAPER, work(with_data(SHAPER.problem, OA=0.8, m5=1.25))))
    assert [cause.mistake for cause in marks.causes] == ["misread.OA", "misread.m5"]
    assert (marks.foreign_sections, marks.score > 80) == ((), True)


def test_a_misplaced_centre_of_mass_is_one_cause():
    def move(scheme):
        scheme["linkage"]["bodies"][2]["distance"] = "0.65*BC"

    assert [c.mistake for c in causes_of(CONVEYOR, work(with_scheme(CONVEYOR.problem, move)))] == [
        "misread.centre.3"
    ]


def test_a_datum_is_found_in_a_design_calculation():
    task = bundled_task("turning-tool")
    depth = task.problem(2).data["t"].shown
    theirs = worksheet_for(task.problem(2, {"t": task.problem(1).data["t"].shown + 2 * depth}))
    (cause, *_) = marked(worksheet_for(task.problem(2)), right_answers(theirs)).causes
    assert "fit t = " in cause.title.en


def test_sections_on_unknown_data_earn_nothing_and_the_others_keep_their_points():
    theirs = with_data(CONVEYOR.problem, OA=0.9, AB=1.1, BC=1.08, n1=1.15, G5=0.8, F1=1.2)
    marks = marked(CONVEYOR, on_paper(CONVEYOR, work(theirs), noise=0.01))
    assert marks.foreign_sections == ("velocities", "accelerations", "forces", "flywheel")
    assert marks.score == pytest.approx(5 + 15 + 10, abs=0.5)
    assert marks.causes[0].explanation.en.endswith("Check them against your own task sheet.")


def test_numbers_that_follow_from_nothing_get_no_name():
    rows = work(SHAPER.problem)
    rows["J_red"] = rows["J_red"] * np.array([1.3, 0.6, 1.9, 0.7, 1.5, 0.4] * 2)
    assert [cause.mistake for cause in causes_of(SHAPER, rows)] == [None]


def test_a_blank_section_takes_its_place_in_the_working_order():
    answers = on_paper(SHAPER, work(SHAPER.problem, "frame", "no clearance"))
    blank = {cell for row in SHAPER.in_section("accelerations") for cell in row.cells}
    marks = marked(SHAPER, {cell: x for cell, x in answers.items() if cell not in blank})
    assert [cause.cells[0] for cause in marks.causes] == ["n", "a_A@2", "rf_1"]
    assert marks.causes[1].title.en == "The section “Accelerations” is blank"


@pytest.mark.parametrize("forward", [1, -1])
def test_a_sliders_speed_may_be_signed_either_way_and_a_wrong_sign_is_named(forward):
    # The shaper's ram goes forward up to position 7, and back from position 8.
    signed = {
        f"v_D@{at}": forward * SHAPER.reference[f"v_D@{at}"] * (1 if at < 8 else -1) for at in range(12)
    }
    marks = marked(SHAPER, right_answers(SHAPER) | signed)
    assert (marks.score, marks.cells["v_D@10"].value) == (100, signed["v_D@10"])
    assert marks.cells["v_D@10"].expected == pytest.approx(signed["v_D@10"])

    marks = marked(SHAPER, right_answers(SHAPER) | signed | {"v_D@3": -signed["v_D@3"]})
    assert with_verdict(marks, "wrong") == {"v_D@3"}
    assert "the sign is wrong" in marks.causes[0].title.en


def test_a_foreign_section_earns_nothing_by_coincidence():
    # A machine a fifth smaller and a ninth faster has nearly the same accelerations.
    smaller = dict.fromkeys(("a", "b", "OA", "AB", "BC", "BD"), 0.8)
    marks = marked(CONVEYOR, on_paper(CONVEYOR, work(with_data(CONVEYOR.problem, n1=1.11, **smaller))))
    assert "accelerations" in marks.foreign_sections
    assert marks.cells["a_A@2"].verdict == "wrong"


@pytest.mark.parametrize(
    ("label", "datum", "factor"), [("1-3", "cam_lift", 1.3), ("6-6", "cam_swing", 0.7), ("4-5", "BS3", 1.5)]
)
def test_a_datum_that_scales_whole_rows_is_no_wrong_unit(label, datum, factor):
    sheet = worksheet(label)
    (cause,) = causes_of(sheet, work(with_data(sheet.problem, **{datum: factor})))
    assert cause.mistake.startswith("misread.")
    assert f"{sheet.problem.data[datum].symbol} = " in cause.title.en


def test_a_misplaced_centre_is_found_where_its_own_rows_are_blank():
    def move(scheme):
        scheme["linkage"]["bodies"][2]["distance"] = "0.9*BC"

    rows = {key: x for key, x in work(with_scheme(CONVEYOR.problem, move)).items() if not key.endswith("S3")}
    assert [cause.mistake for cause in causes_of(CONVEYOR, rows)] == ["misread.centre.3"]


def test_a_misread_delta_is_found_from_the_flywheel_alone():
    (cause,) = causes_of(SHAPER, work(with_data(SHAPER.problem, delta=2)))
    assert "fit δ = " in cause.title.en


def test_weights_reversed_in_the_moment_are_not_put_down_to_the_load_alone():
    (cause,) = causes_of(CONVEYOR, work(CONVEYOR.problem, "M weights reversed"))
    assert "weights have the wrong sign" in cause.title.en


def test_random_numbers_are_not_carried_from_a_datum_that_fits_the_first_of_them():
    sheet, chance = worksheet("4-5"), random.Random("4-5 1003")
    marks = marked(
        sheet, {x: sheet.quantity_of(x).unit.to_si(10 ** chance.uniform(-2, 4)) for x in sheet.cells}
    )
    assert marks.score < 10
    assert {cause.mistake for cause in marks.causes} == {None}


@pytest.mark.parametrize(
    ("task", "data"),
    [
        (bundled_task("8"), {"Z1": 19, "Z2": 32, "Z3": 83, "Z4": 13, "module": 3}),
        (gallery_tasks()["gear-pair"], {"Z1": 14, "Z2": 23, "module": 7}),
    ],
    ids=["train", "pair"],
)
def test_gears_alone_on_other_data_earn_nothing(task, data):
    own, theirs = worksheet_for(task.problem(1)), worksheet_for(task.problem(1, data))
    copied = {cell: theirs.reference[cell] for row in own.in_section("gears") for cell in row.cells}
    marks = marked(own, copied)
    assert (marks.foreign_sections, marks.score) == (("gears",), 0)


def test_two_misread_lengths_are_not_taken_for_many_that_cancel():
    sheet = worksheet("8-2")
    marks = marked(sheet, right_answers(worksheet_for(with_data(sheet.problem, OA=1.15, CD=1.15))))
    assert {cause.mistake for cause in marks.causes} - {None} == {"misread.OA", "misread.CD"}


def test_a_lost_factor_goes_before_a_datum_that_nobody_would_misread_so_far():
    (cause,) = causes_of(SHAPER, work(SHAPER.problem, "flywheel unsquared"))
    assert not cause.mistake.startswith("misread.")


def test_a_links_mass_in_place_of_its_moment_of_inertia_is_named():
    rows = work(CONVEYOR.problem)
    rows["Mi_2"] = -CONVEYOR.problem.numbers["G2"] / 9.81 * rows["eps_2"]
    (cause,) = causes_of(CONVEYOR, rows)
    assert "m_{2} is used in place of J_{S2}" in cause.title.en
