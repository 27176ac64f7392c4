"""The rows that only some courses ask."""

import math

import pytest

from assignments.catalogue import bundled_task
from assignments.sheets import task_sheet, worked_solution
from assignments.types.six_bar.simulation import careless, honest
from assignments.types.six_bar.simulation.further import FURTHER_MISTAKES
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from assignments.worksheets.evaluation import Evaluation
from grading.answers import answers_from
from grading.marking import mark
from grading.reading import read
from tests.assignments.sheets.schemes import UNUSUAL
from tests.assignments.types.six_bar.courses import SLIDER_CRANK, bundled_with, problem_of
from tests.selection import sampled
from tests.variants import ONE_OF_EACH_TASK

CASES = {problem.label: problem for problem in ONE_OF_EACH_TASK} | UNUSUAL
CASES["by a moment"] = bundled_with("4", 2, {"balancing": "moment"})
LINKAGE = ("velocities", "accelerations", "forces")


def asking(*keys):
    return worksheet_for(bundled_with("1", 1, asks=list(keys)))


def right(worksheet):
    return {cell: worksheet.reference[cell] for cell in worksheet.cells}


def test_an_upright_crank_by_hand():
    """At 270° the rod does not turn, and with no masses it only pushes along itself."""
    linkage = SLIDER_CRANK | {"bodies": []}
    reference = worksheet_for(problem_of(linkage=linkage, force_angles=[270])).reference
    beta = math.asin(0.25)
    push = 500 / math.cos(beta)
    by_hand = {
        "phi_1": 1.5 * math.pi,
        "phi_2": beta,
        "vq_B": 0.1,
        "omegaq_2": 0,
        "aq_B": 0.1 * math.tan(beta),
        "epsq_2": -0.1 / (0.4 * math.cos(beta)),
        "a_BA": 10 / math.cos(beta),
        "M_bal": 50,
        "Rn_12": push,
        "Rt_12": 0,
        "Rdir_12": beta,
        "Rx_12": 500,
        "Ry_03": -500 * math.tan(beta),
    }
    assert {key: reference[f"{key}@270deg"] for key in by_hand} == pytest.approx(by_hand, abs=1e-9)


def test_an_angular_analogue_is_the_slope_of_the_links_angle_whichever_way_the_crank_turns():
    linkage = SLIDER_CRANK | {"crank": SLIDER_CRANK["crank"] | {"direction": "cw"}}
    reference = worksheet_for(problem_of(linkage=linkage, force_angles=[46.99, 47, 47.01])).reference
    before, at, after = (reference[f"phi_2@{angle}deg"] for angle in (46.99, 47, 47.01))
    step = math.radians(0.01)
    assert reference["omegaq_2@47deg"] == pytest.approx((after - before) / (2 * step), rel=1e-5)
    assert reference["epsq_2@47deg"] == pytest.approx((after - 2 * at + before) / step**2, rel=1e-4)


@pytest.mark.parametrize("case", sampled(CASES, quick=["1-2", "by a moment", "yoke on a rocker"]))
def test_every_row_at_once_follows_by_its_rule_and_is_read_and_marked(case):
    whole = worksheet_for(CASES[case]).whole
    worksheet = whole.narrowed(key for key, row in whole.quantities.items() if row.section in LINKAGE)
    by_rules = Evaluation(worksheet.rulebook)
    assert {cell: by_rules[cell] for cell in worksheet.cells} == pytest.approx(
        right(worksheet), rel=1e-6, abs=1e-6
    )
    answers = read(blank_workbook(worksheet, "uk", values=worksheet.reference), worksheet).answers
    assert mark(worksheet, answers).score == pytest.approx(100)
    drawn = honest(worksheet, 1, unsteadiness=0)
    marks = mark(worksheet, answers_from(drawn))
    assert [cell for cell in drawn if marks.cells[cell].verdict != "correct"] == []
    assert task_sheet(whole.problem, "uk", LINKAGE).blocks
    assert worked_solution(whole.problem, "uk", LINKAGE).blocks


def test_the_full_working_adds_to_the_usual_rows():
    usual = worksheet_for(bundled_task("4").problem(2)).quantities.keys()
    full = worksheet_for(bundled_with("4", 2, asks="full")).quantities.keys()
    assert usual < full
    assert {"Rn_34", "Rt_03", "M_bal", "a_DC", "a_A3", "a_slide"} <= full - usual


def test_a_wrong_tangential_part_is_carried_into_the_reaction():
    worksheet = asking("Rt_12", "Rt_03", "Rn_12", "R_12", "R_01", "P_bal")
    cell = worksheet.quantities["Rt_12"].cells[0]
    at = cell.partition("@")[2]
    slip = {cell: worksheet.reference[cell] + worksheet.reference[f"R_12@{at}"]}
    own = Evaluation(worksheet.rulebook, slip)
    assert own[f"R_12@{at}"] == pytest.approx(math.hypot(slip[cell], own[f"Rn_12@{at}"]))
    marks = mark(worksheet, answers_from({x: own[x] for x in worksheet.cells}))
    assert [x for x, found in marks.cells.items() if found.verdict == "wrong"] == [cell]
    assert marks.cells[f"R_12@{at}"].verdict == "carried"


def test_an_angle_may_be_given_below_zero():
    worksheet = asking("phi_2", "phi_3")
    answers = {cell: value - math.tau for cell, value in right(worksheet).items()}
    assert mark(worksheet, answers_from(answers)).score == pytest.approx(100)


@pytest.mark.parametrize("mistake", FURTHER_MISTAKES)
def test_a_mistake_in_them_is_named(mistake):
    keys = ["an_BA", "at_BA", "a_BA", "a_B", "aq_B", "Rdir_12", "R_01"]
    worksheet = worksheet_for(problem_of(linkage=SLIDER_CRANK, force_angles=[225, 320], asks=keys))
    marks = mark(worksheet, answers_from(careless(worksheet, 1, mistake, unsteadiness=0)))
    assert [cause.mistake for cause in marks.causes] == [mistake]


def test_the_reduced_quantities_need_no_flywheel():
    worksheet = worksheet_for(problem_of(linkage=SLIDER_CRANK, asks=["M_red", "J_red", "dT"]))
    assert mark(worksheet, answers_from(right(worksheet))).score == pytest.approx(100)
    assert "δ" not in repr(task_sheet(worksheet.problem, "en").blocks)
    for figure in worked_solution(worksheet.problem, "en").figures:
        assert figure.picture("en")
