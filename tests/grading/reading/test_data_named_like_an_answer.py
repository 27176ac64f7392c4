"""A task may give the stroke as H in its table, and ask for it as well."""

import re

import pytest

from assignments.catalogue.files import dump_task, parse_task
from assignments.catalogue.gallery import gallery_tasks
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.reading import read


@pytest.mark.parametrize("found", [0.36, 0.355])
def test_the_workbooks_stroke_is_an_answer_even_where_it_equals_the_datum(found):
    renamed = re.sub(r"\bH0\b|H_\{0\}", "H", dump_task(gallery_tasks()["shaper-synthesis"]))
    sheet = worksheet_for(parse_task(renamed).problem(3))
    assert (sheet.problem.data["H"].symbol, sheet.problem.data["H"].value) == ("H", 0.36)
    reading = read(blank_workbook(sheet, "uk", None, {"stroke": found}), sheet)
    assert {cell: answer.value for cell, answer in reading.answers.items()} == pytest.approx(
        {"stroke": found}
    )
