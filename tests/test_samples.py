"""The sample uploads give what the README says of them."""

import pytest

from assignments.catalogue import bundled_task
from assignments.worksheets import worksheet_for
from grading.marking import Policy, mark
from grading.reading import read
from samples import remake

SHEET = worksheet_for(bundled_task("1").problem(1))


@pytest.mark.parametrize("name", ["task-1-variant-1.xlsx", "task-1-variant-1.csv"])
def test_a_sample_is_read_whole_and_its_faults_are_found(name):
    reading = read((remake.FOLDER / name).read_bytes(), SHEET)
    given = {cell: answer.value for cell, answer in reading.answers.items()}
    assert given == pytest.approx(remake.answers(SHEET)), "run: python -m samples.remake"
    assert reading.notes == ()

    marks = mark(SHEET, reading.answers, Policy())
    assert round(marks.score, 1) == 91.6
    assert {cause.mistake or cause.cells for cause in marks.causes} == {
        "no_inertia",
        ("omega_3@4",),
        ("v_S4@7",),
    }
    assert [cell for cell, found in marks.cells.items() if found.verdict == "missing"] == ["cam_roller"]
