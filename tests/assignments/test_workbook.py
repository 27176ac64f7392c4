import io

import openpyxl
import pytest

from assignments.catalogue import bundled_task, bundled_tasks
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.marking import Policy, mark
from grading.reading import read
from tests.selection import sampled

PROBLEMS = [task.problem(n) for task in bundled_tasks().values() for n in range(1, task.variants + 1)]
ONE_A_TASK = [task.problem(n % task.variants + 1) for n, task in enumerate(bundled_tasks().values())]
SHEET = worksheet_for(bundled_task("1").problem(3))


def opened(data):
    return openpyxl.load_workbook(io.BytesIO(data), rich_text=True).active


def cell_at(page, source):
    return page[source.rpartition("!")[2]]


@pytest.mark.parametrize("problem", sampled(PROBLEMS, ONE_A_TASK, lambda problem: problem.label))
def test_the_reference_scores_100_and_a_planted_error_is_found_in_its_cell(problem):
    sheet = worksheet_for(problem)
    language = ("uk", "en")[problem.variant % 2]
    reading = read(blank_workbook(sheet, language, values=sheet.reference), sheet)
    marks = mark(sheet, reading.answers, Policy())
    assert (marks.score, reading.notes) == (pytest.approx(100), ())

    # A gap or a check that the student declares is judged by their own numbers, so it would be a second error.
    checked = {
        key for q in sheet.quantities.values() if q.from_own_numbers for key in sheet.follows_from[q.key]
    }
    computed = [
        cell
        for cell, found in marks.cells.items()
        if found.points and sheet.quantity_of(cell).kind == "number" and not sheet.quantity_of(cell).choice
    ]
    computed = [cell for cell in computed if sheet.quantity_of(cell).key not in checked]
    planted = computed[len(computed) * PROBLEMS.index(problem) // len(PROBLEMS)]
    values = sheet.reference | {planted: sheet.reference[planted] * 3}
    marks = mark(sheet, read(blank_workbook(sheet, language, values=values), sheet).answers, Policy())
    assert {cell: found.verdict for cell, found in marks.cells.items() if found.verdict != "correct"} == {
        planted: "wrong"
    }


def test_exactly_the_asked_cells_are_open_and_they_are_empty():
    filled = read(blank_workbook(SHEET, "uk", values=SHEET.reference), SHEET).answers
    page = opened(blank_workbook(SHEET, "uk"))
    unlocked = [cell for row in page.iter_rows() for cell in row if not cell.protection.locked]
    unlocked = [cell for cell in unlocked if not isinstance(cell, openpyxl.cell.MergedCell)]
    assert page.protection.sheet
    assert {cell.coordinate for cell in unlocked} == {
        cell_at(page, a.source).coordinate for a in filled.values()
    }
    assert {cell.value for cell in unlocked} == {None}


def test_only_the_chosen_sections_appear():
    reading = read(blank_workbook(SHEET, "en", ["gears"], SHEET.reference), SHEET)
    assert list(reading.answers) == [quantity.key for quantity in SHEET.in_section("gears")]


def test_symbols_have_real_subscripts_and_values_are_in_the_unit_shown():
    data = blank_workbook(SHEET, "uk", values={"aw": 0.21})
    page = opened(data)
    row = page[cell_at(page, read(data, SHEET).answers["aw"].source).row]
    assert [str(cell.value) for cell in row[:5]] == ["Міжосьова відстань", "aw", "aw", "мм", "210"]
    assert row[1].value[1].font.vertAlign == "subscript"


def test_text_stays_text():
    data = blank_workbook(SHEET, "en", values={"formula": "=1+1"})
    assert cell_at(opened(data), read(data, SHEET).answers["formula"].source).data_type == "s"
