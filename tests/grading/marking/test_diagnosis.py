"""Named mistakes, made by simulated students who construct their plans and use none of the marker's rules."""

import pytest

from assignments.catalogue import bundled_task
from assignments.types.six_bar.simulation import MISTAKES, careless, honest
from assignments.worksheets import worksheet_for
from tests.selection import sampled
from tests.variants import PROBLEMS, marked, right_answers, with_verdict, worksheet

# For each mistake, variants that leave room for it.
ROOM = dict.fromkeys(MISTAKES, ("1-1", "8-2")) | {
    "other_branch": ("1-1", "7-3"),
    "no_coriolis": ("4-1", "9-2"),
    "coriolis_sign": ("8-2", "9-2"),
    "no_rotational_energy": ("2-1", "7-3"),
    "no_shift": ("4-1", "8-2"),
    "peak_velocity_only": ("1-6", "2-1"),
}


def named(marks):
    return {found.diagnosis for found in marks.cells.values()} - {None}


@pytest.mark.parametrize(("mistake", "label"), [(key, label) for key in ROOM for label in ROOM[key]])
def test_each_mistake_is_named_with_its_formula(mistake, label):
    sheet = worksheet(label)
    marks = marked(sheet, careless(sheet, 1, mistake, unsteadiness=0))
    assert named(marks) == {mistake}
    cause = next(cause for cause in marks.causes if cause.mistake == mistake)
    assert cause.formula.uk
    assert set(cause.cells) <= with_verdict(marks, "wrong")


@pytest.mark.parametrize("problem", sampled(PROBLEMS[::3], PROBLEMS[::6], lambda problem: problem.label))
def test_an_honest_drawing_is_given_no_diagnosis(problem):
    sheet = worksheet_for(problem)
    marks = marked(sheet, honest(sheet, 1))
    assert not named(marks)
    assert marks.score > 95


def test_a_mistake_is_charged_only_where_it_starts():
    sheet = worksheet("1-1")
    marks = marked(sheet, careless(sheet, 1, "rpm_as_rad"))
    assert marks.causes[0].cells == ("omega_1",)
    assert (marks.cells["v_B@3"].verdict, marks.cells["v_B@3"].diagnosis) == ("carried", "rpm_as_rad")


def test_a_mistake_that_stays_within_tolerance_goes_unnamed():
    sheet = worksheet("1-1")
    work = careless(sheet, 1, "no_rotational_energy", unsteadiness=0)
    assert work != honest(sheet, 1, unsteadiness=0)
    assert not marked(sheet, work).causes


@pytest.mark.parametrize("theirs", ["1-4", "6-2"])
def test_another_variants_work_says_which_and_is_not_carried(theirs):
    sheet = worksheet("1-1")
    marks = marked(sheet, right_answers(worksheet(theirs)))
    assert f"({theirs})" in next(c for c in marks.causes if c.mistake == "other_variant").explanation.en
    assert marks.cells["v_B@3"].verdict == "wrong"


def test_stray_cells_in_another_variants_work_are_no_causes_of_their_own():
    sheet = worksheet("1-1")
    answers = right_answers(worksheet("1-4"))
    answers |= {"v_B@3": 3.3 * answers["v_B@3"], "W": 4}
    marks = marked(sheet, answers)
    # The other variant has its forces at other positions, which leaves two sections blank.
    causes = [cause for cause in marks.causes if marks.cells[cause.cells[0]].verdict != "missing"]
    assert [cause.mistake for cause in causes] == [None, "other_variant"]
    # The structure is the same in every variant, so an error there is the student's own.
    assert marks.causes[0].cells == ("W",)
    assert "v_B@3" in marks.causes[1].cells


def test_the_tables_own_variant_is_foreign_to_a_personal_one():
    sheet = worksheet_for(bundled_task("4").problem(1, {"OA": 0.088, "n1": 85, "Fmax": 12.8}))
    assert "other_variant" in named(marked(sheet, right_answers(worksheet("4-1"))))


def test_two_mistakes_are_both_named_in_working_order():
    sheet = worksheet("9-2")
    gears = {cell for quantity in sheet.in_section("gears") for cell in quantity.cells}
    second = {cell: x for cell, x in careless(sheet, 1, "diameter_for_radius").items() if cell in gears}
    marks = marked(sheet, careless(sheet, 1, "no_coriolis", unsteadiness=0) | second)
    assert [cause.mistake for cause in marks.causes if cause.mistake] == [
        "no_coriolis",
        "diameter_for_radius",
    ]


@pytest.mark.parametrize(("factor", "expected"), [(1000, {"unit_scale"}), (1.3, set())])
def test_one_row_off_by_a_factor_is_a_unit_slip_only_if_the_factor_is_a_units(factor, expected):
    sheet = worksheet("1-1")
    row = {cell: factor * sheet.reference[cell] for cell in sheet.quantities["v_S2"].cells}
    assert named(marked(sheet, right_answers(sheet) | row)) == expected


def test_a_stray_force_is_not_blamed_on_an_acceleration_plan_that_is_right():
    sheet = worksheet("8-1")
    assert named(marked(sheet, careless(sheet, 0, "rpm_as_rad"))) == {"rpm_as_rad"}


def test_nothing_else_is_blamed_where_the_positions_are_misnumbered():
    sheet = worksheet("5-3")
    assert named(marked(sheet, careless(sheet, 0, "shifted_numbering"))) == {"shifted_numbering"}


@pytest.mark.parametrize(
    ("rows", "factor", "mistake"),
    [("R_", 1e-3, "unit_scale"), (("R_", "P_"), 1e-3, "unit_scale"), ("dT", 57.3, "degrees_as_radians")],
)
def test_a_table_in_the_wrong_unit_is_named_throughout(rows, factor, mistake):
    sheet = worksheet("1-2")
    answers = right_answers(sheet)
    spoiled = {cell: factor * x for cell, x in answers.items() if cell.startswith(rows) and x}
    marks = marked(sheet, answers | spoiled)
    assert {marks.cells[cell].diagnosis for cell in spoiled} == {mistake}


def test_another_tasks_gears_are_not_taken_for_a_wrong_unit():
    sheet, other = worksheet("1-2"), worksheet("2-2").reference
    assert named(marked(sheet, {cell: other[cell] for cell in sheet.cells if cell in other})) == {
        "other_variant"
    }


@pytest.mark.parametrize("force", [0, 7])
def test_reactions_that_are_merely_tiny_are_not_kilonewtons(force):
    sheet = worksheet("1-2")
    answers = right_answers(sheet)
    marks = marked(sheet, answers | {cell: force for cell in answers if cell.startswith("R_")})
    assert not with_verdict(marks, "carried")
    # Zeros are called zeros, and nothing else is made of them.
    assert force or {key.partition(".")[0] for key in named(marks)} == {"taken_as_zero"}
