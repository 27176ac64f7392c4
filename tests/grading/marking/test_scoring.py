import gc

import pytest
from pydantic import ValidationError

from grading.marking import Policy
from tests.variants import marked, right_answers, with_verdict, worksheet

SHEET = worksheet("1-1")


def section(key):
    return {cell: SHEET.reference[cell] for quantity in SHEET.in_section(key) for cell in quantity.cells}


def test_sections_have_the_courses_weights():
    scores = [marked(SHEET, section(each.key)).score for each in SHEET.sections]
    assert scores == [5, 15, 15, 25, 15, 15, 10]


def test_nothing_handed_in_is_all_missing():
    marks = marked(SHEET, {})
    assert (marks.score, with_verdict(marks, "missing")) == (0, set(SHEET.cells))


def test_a_stage_is_marked_out_of_100_by_its_own_weights():
    marks = marked(SHEET, section("structure"), sections=("structure", "cam"), weights={"structure": 30})
    assert marks.score == 75
    assert set(marks.cells) == {*section("structure"), *section("cam")}


def test_an_error_in_another_stage_is_not_charged_and_earns_nothing():
    values = right_answers(SHEET) | {"v_B@3": 99.0}
    assert marked(SHEET, values, sections=("flywheel",)).score == 100


def test_a_cell_that_zero_would_satisfy_is_marked_but_worth_nothing():
    marks = marked(SHEET, right_answers(SHEET) | {"s@0": 0.1})
    assert (marks.cells["s@0"].verdict, marks.score) == ("wrong", 100)


def test_concealed_marks_hold_no_reference():
    cells = marked(SHEET, {"v_B@3": 9.0}).concealed().to_json()["cells"]
    assert {field for cell in cells.values() for field in cell} == {"verdict", "value"}


@pytest.mark.parametrize(
    "settings",
    [
        {"carried_credit": 1.2},
        {"preset": "kind"},
        {"weights": {"cam": -1}},
        {"tolerances": {"x": {"relative": -1}}},
    ],
)
def test_impossible_settings_are_refused(settings):
    with pytest.raises(ValidationError):
        Policy(**settings)


def test_marking_leaves_nothing_for_the_cycle_collector():
    """A full collection in a worker's large heap takes longer than marking does."""
    values = {cell: 1.3 * x for cell, x in section("velocities").items()}
    marked(SHEET, values)
    # What earlier tests left may take several passes, as finalizers let go of more.
    while gc.collect():
        pass
    gc.disable()
    try:
        marked(SHEET, values)
        assert gc.collect() < 100
    finally:
        gc.enable()
