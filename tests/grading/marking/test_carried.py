"""An error is charged once, where it starts."""

import math
import random

import pytest

from assignments.text import Text
from assignments.worksheets import worksheet_for
from assignments.worksheets.evaluation import Evaluation
from grading.answers import Answer, answers_from
from grading.marking import Marks, compare, mark
from tests.variants import every_variant, marked, right_answers, with_verdict, worksheet

SHEET = worksheet("4-1")


def followed(sheet, slips):
    """The work of a student who makes these slips and no other."""
    worked = Evaluation(sheet.rulebook, slips)
    return {cell: worked[cell] for cell in sheet.cells}


@pytest.mark.parametrize(
    ("root", "factor", "spoiled"),
    [
        ("omega_1", 1.37, {"v_A@3", "v_D@4", "a_C@4", "Fi_5@10", "R_45@10", "P_bal@10", "J_flywheel"}),
        ("a_D@10", 1.8, {"Fi_5@10", "R_45@10", "R_12@10", "P_bal@10", "P_zhuk@10"}),
        ("v_D@3", 1.9, {"M_red@3", "J_red@3", "dT@4", "M_drive"}),
        ("J_flywheel", 1.6, {"fly_D", "fly_mass"}),
        ("z_2", 1.25, {"r_2", "ra_2", "aw"}),
        ("cam_r0", 0.6, {"cam_rho_min"}),
    ],
)
def test_what_follows_rightly_from_a_slip_is_carried_and_names_it(root, factor, spoiled):
    slip = SHEET.reference[root] * factor
    marks = marked(SHEET, followed(SHEET, {root: round(slip) if root == "z_2" else slip}))
    assert with_verdict(marks, "wrong") <= {root, "cam_L"}
    assert spoiled <= with_verdict(marks, "carried")
    assert all(root in marks.cells[cell].follows_from for cell in spoiled)
    assert marks.causes[0].cells == (root,)
    assert spoiled <= set(marks.causes[0].spoiled)


def test_blanks_between_a_slip_and_its_result_do_not_break_the_chain():
    work = followed(SHEET, {"a_D@10": SHEET.reference["a_D@10"] * 1.8})
    marks = marked(SHEET, {cell: work[cell] for cell in ("a_D@10", "P_bal@10")})
    assert (marks.cells["P_bal@10"].verdict, marks.cells["P_bal@10"].follows_from) == ("carried", ("a_D@10",))


def test_a_second_slip_after_the_first_is_charged_too():
    work = followed(SHEET, {"a_D@10": SHEET.reference["a_D@10"] * 1.8})
    marks = marked(SHEET, work | {"R_01@10": 3 * work["R_01@10"]})
    assert with_verdict(marks, "wrong") == {"a_D@10", "R_01@10"}


def test_carried_credit_is_the_instructors_to_set():
    work = followed(SHEET, {"J_flywheel": SHEET.reference["J_flywheel"] * 1.6})
    marks = marked(SHEET, work)
    root, rest = (
        marks.cells["J_flywheel"].points,
        marks.cells["fly_D"].points + marks.cells["fly_mass"].points,
    )
    assert marks.score == pytest.approx(100 - root - 0.2 * rest, abs=0.005)
    assert marked(SHEET, work, carried_credit=0).score == pytest.approx(100 - root - rest, abs=0.005)


@pytest.mark.parametrize("factor", [0, 1e-9, 1e9])
def test_an_absurd_start_earns_nothing_downstream(factor):
    work = followed(SHEET, {"omega_1": SHEET.reference["omega_1"] * factor})
    marks = marked(SHEET, {cell: x for cell, x in work.items() if cell.startswith(("omega", "v_", "a_"))})
    assert not with_verdict(marks, "carried")


@every_variant
def test_one_planted_error_is_found_in_its_cell_and_given_no_name(problem):
    sheet, chance = worksheet_for(problem), random.Random(problem.label)
    right = marked(sheet, right_answers(sheet))
    assert (right.score, right.causes) == (100, ())
    weighted = [
        cell
        for cell, found in right.cells.items()
        if found.points and found.accepted_range and sheet.quantity_of(cell).section not in ("gears", "cam")
    ]
    cell = chance.choice([cell for cell in weighted if not cell.startswith(("P_", "zhuk"))])
    marks = marked(sheet, right_answers(sheet) | {cell: 1.7 * max(right.cells[cell].accepted_range, key=abs)})
    assert set(marks.cells) - with_verdict(marks, "correct") == {cell}
    assert marks.cells[cell].diagnosis is None


@every_variant
def test_zeros_earn_next_to_nothing(problem):
    sheet = worksheet_for(problem)
    marks = marked(sheet, dict.fromkeys(sheet.cells, 0.0))
    assert marks.score < 3
    assert not with_verdict(marks, "carried")


@pytest.mark.parametrize("seed", range(12))
def test_any_numbers_at_all_are_marked_and_can_be_stored(seed):
    chance = random.Random(seed)
    odd = [0.0, -1.0, 1e-300, 1e99, -1e99, 1e308, math.inf, math.nan, "text", 0.5, 3.0]
    values = {
        cell: chance.choice(odd) if chance.random() < 0.4 else x for cell, x in right_answers(SHEET).items()
    }
    marks = marked(SHEET, values)
    assert 0 < marks.score < 100
    assert Marks.from_json(marks.to_json()) == marks


def test_an_unreadable_cell_says_where_and_why_and_leads_the_causes():
    why = Text("ділення на нуль", "division by zero")
    marks = mark(
        SHEET, answers_from(right_answers(SHEET)) | {"v_C@2": Answer(None, "B4", "#DIV/0!", problem=why)}
    )
    found = marks.cells["v_C@2"]
    assert (found.verdict, found.source, found.raw, found.message) == ("unreadable", "B4", "#DIV/0!", why)
    assert marks.causes[0].cells == ("v_C@2",)
    assert len(with_verdict(marks, "correct")) == len(SHEET.cells) - 1


def test_causes_are_few_and_in_working_order():
    slipped = ["fly_D", "R_05@4", "a_C@10", "v_D@9", "W", "J_red@2", "rb_1", "stroke", "cam_s@3"]
    marks = marked(SHEET, right_answers(SHEET) | {cell: 1.7 * SHEET.reference[cell] for cell in slipped})
    assert len(marks.causes) == 6
    assert {cell for cause in marks.causes for cell in cause.cells} == set(slipped)
    order = [SHEET.working_order.index(SHEET.quantity_of(cause.cells[0])) for cause in marks.causes[:-1]]
    assert order == sorted(order)
    assert all(cause.formula for cause in marks.causes[:-1])


def test_a_second_attempt_shows_what_was_fixed_and_what_broke():
    first, second = (marked(SHEET, right_answers(SHEET) | {cell: 9.0}) for cell in ("v_C@2", "W"))
    progress = compare(first, second)
    assert (progress.fixed, progress.broken) == (("v_C@2",), ("W",))
    assert progress.score_change == pytest.approx(second.score - first.score)


def test_one_wild_value_does_not_excuse_the_rest_of_its_row():
    slips = {"a_D@4": 900.0, "a_D@10": 2 * SHEET.reference["a_D@10"]}
    work = followed(SHEET, slips)
    marks = marked(SHEET, slips | {"Fi_5@4": work["Fi_5@4"], "Fi_5@10": 1.5 * work["Fi_5@10"]})
    assert [marks.cells[f"Fi_5@{position}"].verdict for position in (4, 10)] == ["carried", "wrong"]


@pytest.mark.parametrize(("off", "verdict"), [(1.004, "carried"), (1.06, "wrong")])
def test_among_guesses_only_a_calculation_is_carried(off, verdict):
    chance = random.Random(1)
    guesses = {cell: 10 ** chance.uniform(-2, 4) for cell in SHEET.cells}
    slip = {"a_D@10": 50.0, "Fi_5@10": off * 50 * SHEET.givens["mass_5"].value}
    assert marked(SHEET, slip).cells["Fi_5@10"].verdict == "carried"
    assert marked(SHEET, guesses | slip).cells["Fi_5@10"].verdict == verdict
