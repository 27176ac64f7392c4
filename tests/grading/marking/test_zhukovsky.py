import pytest

from tests.variants import marked, worksheet

SHEET = worksheet("4-1")
CELLS = ("P_bal@4", "P_zhuk@4", "zhuk_gap@4")


def handed_in(first, second, gap, **policy):
    force = SHEET.reference["P_bal@4"]
    return marked(SHEET, dict(zip(CELLS, (first * force, second * force, gap), strict=True)), **policy)


@pytest.mark.parametrize(
    ("first", "second", "gap", "verdicts"),
    [
        (1.03, 1, 3.0, "correct correct correct"),
        (1.05, 1, 5.0, "correct correct correct"),
        # The claimed gap may be half a point from the true one.
        (1.03, 1, 3.5, "correct correct correct"),
        (1.03, 1, 3.6, "correct correct wrong"),
        (1.03, 1, 0.0, "correct correct wrong"),
        # Each force is within its tolerance, but they are too far apart, whatever is claimed.
        (1.08, 1, 8.0, "correct correct wrong"),
        (1.08, 1, 4.0, "correct correct wrong"),
        # Forces that agree with each other and not with the reference.
        (1.51, 1.5, 0.67, "wrong wrong carried"),
    ],
)
def test_the_gap_is_worked_from_the_students_own_forces(first, second, gap, verdicts):
    marks = handed_in(first, second, gap)
    assert [marks.cells[cell].verdict for cell in CELLS] == verdicts.split()


def test_small_forces_may_differ_by_the_floor():
    sheet = worksheet("6-4")
    largest = max(x for cell, x in sheet.reference.items() if cell.startswith("R_") and cell.endswith("@6"))
    force = sheet.reference["P_bal@6"]
    gap = 100 * 0.015 * largest / abs(force)
    assert gap > 5
    marks = marked(sheet, {"P_bal@6": force + 0.015 * largest, "P_zhuk@6": force, "zhuk_gap@6": gap})
    assert marks.cells["zhuk_gap@6"].verdict == "correct"


def test_identical_forces_are_pointed_out_to_the_instructor_alone():
    marks = handed_in(1, 1, 0)
    assert "really drawn" in marks.instructor_notes[0].en
    assert not marks.concealed().instructor_notes
    assert not handed_in(1, 1, 0, preset="analytic").instructor_notes
    assert not handed_in(1.01, 1, 1).instructor_notes
