import random
from dataclasses import replace

import pytest

from assignments.catalogue import bundled_task
from assignments.sheets import task_sheet, worked_solution
from assignments.worksheets import worksheet_for
from assignments.worksheets.working import formula
from grading.answers import Answer
from grading.marking import mark


def asking(code, keys):
    return replace(bundled_task(code).problem(1), asks=frozenset(keys))


def test_an_error_is_carried_through_rows_that_are_not_asked():
    worksheet = worksheet_for(asking("1", ["omega_1", "v_D", "no_such_row"]))
    assert list(worksheet.quantities) == ["omega_1", "v_D"]
    assert [section.key for section in worksheet.sections] == ["velocities"]
    marks = mark(worksheet, {cell: Answer(1.5 * worksheet.reference[cell]) for cell in worksheet.cells})
    assert marks.cells["omega_1"].verdict == "wrong"
    assert (marks.cells["v_D@3"].verdict, marks.cells["v_D@3"].follows_from) == ("carried", ("omega_1",))
    assert marks.sections[0].possible == 100


def test_a_formula_names_a_quantity_that_is_not_asked():
    worksheet = worksheet_for(asking("1", ["v_A"]))
    assert (
        formula(worksheet, worksheet.quantities["v_A"]).en
        == "v_{A} = |ω_{1}|·l_{OA} (ω_{1}: angular velocity of the crank)"
    )


@pytest.mark.parametrize("code", ["1", "4", "cutter-error", "reducer-drive", "shifted-drive", "turning-tool"])
def test_any_choice_of_rows_can_be_set_solved_and_marked(code):
    whole = worksheet_for(bundled_task(code).problem(1))
    problem = asking(code, random.Random(1).sample(list(whole.quantities), len(whole.quantities) // 3))
    worksheet = worksheet_for(problem)
    assert worksheet.quantities.keys() == problem.asks
    assert mark(worksheet, {cell: Answer(whole.reference[cell]) for cell in worksheet.cells}).score == 100
    assert task_sheet(problem, "en").blocks
    assert worked_solution(problem, "en").blocks
