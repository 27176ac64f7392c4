"""Files by key with no units: in SI as a script writes them, or in the workbook's units."""

import pytest

from assignments.catalogue import bundled_task
from assignments.worksheets import worksheet_for
from grading.reading import read_text
from tests.grading.reading.test_layouts import values

TASKS = ["1", "shifted-drive", "reducer-drive", "turning-tool", "cutter-error"]


def by_key(cells):
    rows = [f'{cell.partition("@")[0]},{cell.partition("@")[2]},"{x}"' for cell, x in cells.items()]
    return "\n".join(["quantity,position,value", *rows])


def says_si(reading):
    return any("read in SI" in note.en for note in reading.cautions)


@pytest.mark.parametrize("in_si", [True, False])
@pytest.mark.parametrize("task", TASKS)
def test_either_system_is_read_as_it_was_meant(task, in_si):
    sheet = worksheet_for(bundled_task(task).problem(2))
    right = {cell: sheet.reference[cell] for cell in sheet.cells}
    written = {
        cell: x if in_si or isinstance(x, str) else sheet.quantity_of(cell).unit.from_si(x)
        for cell, x in right.items()
    }
    reading = read_text(by_key(written), sheet)
    assert values(reading) == pytest.approx(right)
    assert says_si(reading) == in_si


@pytest.mark.parametrize(
    "cells",
    [
        {"aw": 0.21},
        {"aw": 0.21, "r_1": 0.06, "r_2": 0.15, "rb_1": 0.056, "rb_2": 141},
        {"aw": 0.21, "r_1": 0.06, "r_2": 0.15, "rb_1": 0.056, "Висота зуба": 0.02},
    ],
)
def test_too_little_evidence_leaves_the_workbooks_unit(sheet, cells):
    reading = read_text(by_key(cells), sheet)
    assert values(reading)["aw"] == pytest.approx(0.00021)
    assert not says_si(reading)


def test_a_power_with_no_unit_is_in_watts():
    sheet = worksheet_for(bundled_task("reducer-drive").problem(1))
    assert values(read_text("P;3397", sheet)) == {"P_required": 3397}
