"""A task's own list of rows, and its own symbols."""

import pytest

from assignments.catalogue import bundled_task
from assignments.drawing import Drawing
from assignments.sheets import Bullets, Working, task_sheet, worked_solution
from assignments.text import UserError
from assignments.worksheets import worksheet_for
from grading.reading import read_text
from tests.assignments.types.six_bar.courses import bundled_with


def lines_of(document):
    return [line for block in document.blocks if isinstance(block, Working) for line in block.lines]


def items_of(document):
    return [item for block in document.blocks if isinstance(block, Bullets) for item in block.items]


def test_a_task_asks_its_own_list_and_still_solves_everything():
    worksheet = worksheet_for(bundled_with("4", 2, asks=["v_D", "omega_2", "aw"]))
    assert set(worksheet.quantities) == {"v_D", "omega_2", "aw"}
    assert [section.key for section in worksheet.sections] == ["velocities", "gears"]
    assert worksheet.reference == worksheet_for(bundled_task("4").problem(2)).reference


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"asks": ["v_D", "v_Q"]}, "does not have: v_Q. It has: n, "),
        ({"symbols": {"v_Q": "w"}}, "does not have: v_Q"),
        ({"symbols": {"v_D": "v_{D"}}, "written like this"),
        ({"symbols": {"v_D": "v_C"}}, "Two quantities of one section"),
    ],
)
def test_a_faulty_list_is_refused(fields, words):
    with pytest.raises(UserError, match=words):
        worksheet_for(bundled_with("4", 2, **fields))


def test_the_solution_works_out_what_an_asked_row_needs_and_no_more():
    symbols = {
        x.formula.split(" ")[0] for x in lines_of(worked_solution(bundled_with("4", 2, asks=["v_C"]), "en"))
    }
    assert {"ω_{1}", "v_{A}", "v_{C}"} <= symbols
    assert "v_{D}" not in symbols


def test_a_free_choice_that_is_not_asked_is_stated():
    pinion = bundled_task("4").problem(2).numbers["Z4"]
    stated = f"x_{{1}} = {(17 - pinion) / 17:.4g}"
    assert any(
        item.endswith(stated) for item in items_of(task_sheet(bundled_with("4", 2, asks=["ra_1"]), "en"))
    )
    assert not any(
        stated in x for x in items_of(task_sheet(bundled_with("4", 2, asks=["x_1", "ra_1"]), "en"))
    )


def test_a_courses_symbol_is_printed_drawn_and_read():
    problem = bundled_with("4", 2, symbols={"P_bal": "Q_y"})
    worksheet, solution = worksheet_for(problem), worked_solution(problem, "en", ["forces"])
    for document in (task_sheet(problem, "en"), solution):
        assert "Q_{y}" in repr(document.blocks)
        assert "P_{bal}" not in repr(document.blocks)
    drawing = Drawing("en")
    solution.figures[-1].draw(drawing)
    assert "Q_{y}" in [label.text for label in drawing.labels]
    cells = worksheet.quantities["P_bal"].cells
    head = "\t".join(["Position", *map(str, worksheet.quantities["P_bal"].positions)])
    for label in ("Qy", "P_bal"):
        answers = read_text(f"{head}\n{label}, N\t120\t340", worksheet).answers
        assert [answers[cell].value for cell in cells] == [120, 340]
