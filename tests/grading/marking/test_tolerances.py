"""When a value counts as correct."""

import math

import pytest

from assignments.types.six_bar.scheme.machine import machine_of
from assignments.worksheets import worksheet_for
from grading.marking import Tolerance
from mechanisms.flywheel import trapezoid_work, wittenbauer
from tests.variants import every_variant, marked, right_answers, with_verdict, worksheet

SHEET = worksheet("1-1")
BESIDE_A_STEP = ["5-5", "8-3", "10-6"]


def verdict(cell, value, sheet=SHEET, **policy):
    return marked(sheet, {cell: value}, **policy).cells[cell].verdict


@pytest.mark.parametrize(
    ("cell", "share"),
    [
        ("omega_1", 0.015),
        ("v_A@2", 0.015),
        ("stroke", 0.03),
        ("v_B@3", 0.05),
        ("u_planetary", 0.005),
        ("eps_alpha", 0.02),
        ("aw", 0.005),
    ],
)
@pytest.mark.parametrize("side", [1, -1])
def test_the_edge_of_a_tolerance_is_inside_it(cell, share, side):
    right = SHEET.reference[cell]
    assert verdict(cell, right * (1 + side * share)) == "correct"
    assert verdict(cell, right * (1 + side * share * 1.01)) == "wrong"


@pytest.mark.parametrize(("preset", "share"), [("graphical", 0.025), ("analytic", 0.005)])
def test_near_zero_the_floor_decides(preset, share):
    floor = share * SHEET.reference["v_A@0"]
    assert SHEET.reference["v_D@0"] == 0
    assert verdict("v_D@0", floor, preset=preset) == "correct"
    assert verdict("v_D@0", floor * 1.01, preset=preset) == "wrong"


def test_analytic_is_one_percent_and_never_looser_than_graphical():
    assert verdict("v_B@3", SHEET.reference["v_B@3"] * 1.01, preset="analytic") == "correct"
    assert verdict("v_B@3", SHEET.reference["v_B@3"] * 1.011, preset="analytic") == "wrong"
    assert verdict("aw", SHEET.reference["aw"] * 1.008, preset="analytic") == "wrong"


def test_an_instructor_can_change_one_row():
    values = {cell: SHEET.reference[cell] * 1.15 for cell in ("v_B@3", "stroke")}
    marks = marked(SHEET, values, tolerances={"velocity": Tolerance(relative=0.2)})
    assert (with_verdict(marks, "correct"), with_verdict(marks, "wrong")) == ({"v_B@3"}, {"stroke"})


def test_counts_are_exact():
    assert [verdict("p5", value) for value in (7, 7.01, 6)] == ["correct", "wrong", "wrong"]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("I(0,1) → II(2,3) → II(4,5)", "correct"),
        ("І(0;1)->ІІ(2;3)->ІІ(4;5)", "correct"),
        ("I(0-1) - II(2-3) - II(4-5)", "correct"),
        ("I(0,1)II(2,3)II(4,5)", "correct"),
        ("Ⅰ кл. (0,1) і ІІкл (2,3) RRR, II class (4,5)", "correct"),
        ("1(0,1) + 2(2,3) + 2(4,5)", "correct"),
        ("l(0,1) ll(2,3) ll(4,5)", "correct"),
        ("I(0,1) → III(2,3) → II(4,5)", "wrong"),
        ("I(0,1) → II(2,3) → I(4,5)", "wrong"),
        ("I(0,1) → II(4,5) → II(2,3)", "wrong"),
        ("I(0,1) → III(2,3,4,5)", "wrong"),
    ],
)
def test_the_structural_formula_however_it_is_typed(written, expected):
    assert verdict("formula", written) == expected


@every_variant
def test_a_flywheel_from_twelve_positions_is_as_right_as_the_exact_one(problem):
    sheet, machine = worksheet_for(problem), machine_of(problem)
    moments, inertias = ([sheet.reference[f"{key}@{i}"] for i in range(12)] for key in ("M_red", "J_red"))
    work = trapezoid_work(moments)
    energy = [work[-1] * i / 12 - work[i] for i in range(12)]
    drawn = {f"dT@{i}": value for i, value in enumerate(energy)} | {
        "M_drive": work[-1] / math.tau,
        "J_flywheel": wittenbauer(energy, inertias, sheet.reference["omega_1"], machine.delta).inertia,
    }
    assert with_verdict(marked(sheet, drawn, preset="analytic"), "correct") == set(drawn)
    # Beside a step in the load there is a second 12-position flywheel, from the step's other side.
    if problem.label not in BESIDE_A_STEP:
        too_heavy = 1.11 * max(drawn["J_flywheel"], sheet.reference["J_flywheel"])
        assert verdict("J_flywheel", too_heavy, sheet) == "wrong"


def test_the_cranks_own_inertia_may_be_taken_off_once_more():
    sheet = worksheet("example-1")
    drawn = marked(sheet, {}, preset="analytic").cells["J_flywheel"].accepted_range
    assert drawn[0] < sheet.reference["J_flywheel"] - 1
    assert verdict("J_flywheel", sheet.reference["J_flywheel"] - 1, sheet, preset="analytic") == "correct"


@pytest.mark.parametrize("label", BESIDE_A_STEP)
def test_beside_a_step_in_the_load_either_side_is_right(label):
    sheet = worksheet(label)
    cycle = machine_of(sheet.problem).cycle
    sides = cycle.state([math.pi - math.radians(2.1), math.pi + math.radians(2.1)])
    assert sides.resistance[0] != sides.resistance[1]
    for load in sides.resistance:
        assert verdict("F_res@6", float(load), sheet) == "correct"
    assert verdict("F_res@6", 0.3 * sides.resistance[0] + 0.7 * sides.resistance[1], sheet) == "wrong"


def test_away_from_a_step_the_other_side_is_wrong():
    sheet = worksheet("4-1")
    assert sheet.reference["F_res@4"] == 12_000
    assert verdict("F_res@4", 0, sheet) == "wrong"


def row(key, change):
    return {cell: change(SHEET.reference[cell]) for cell in SHEET.quantities[key].cells}


def test_a_row_without_signs_is_marked_by_magnitude_with_a_remark():
    marks = marked(SHEET, row("omega_3", abs))
    assert not with_verdict(marks, "wrong")
    assert "Marked by magnitude, as there are no signs: “Angular velocity of link 3”" in marks.notes[0].en


@pytest.mark.parametrize("policy", [{"require_signs": True}, {"preset": "analytic"}])
def test_signs_can_be_required(policy):
    assert with_verdict(marked(SHEET, row("omega_3", abs), **policy), "wrong")
    assert verdict("omega_1", abs(SHEET.reference["omega_1"]), **policy) == "correct"


@pytest.mark.parametrize("key", ["omega_3", "M_red", "P_bal"])
def test_a_whole_row_may_use_the_opposite_convention(key):
    assert not with_verdict(marked(SHEET, row(key, lambda x: -x), require_signs=True), "wrong")


def test_one_flipped_sign_in_a_signed_row_is_wrong():
    values = right_answers(SHEET) | {"omega_3@3": -SHEET.reference["omega_3@3"]}
    assert with_verdict(marked(SHEET, values), "wrong") == {"omega_3@3"}


def test_an_inertia_has_no_other_sign_convention():
    assert verdict("J_red@3", -SHEET.reference["J_red@3"]) == "wrong"
