import pytest

from assignments.catalogue import bundled_task
from assignments.sheets import task_sheet, to_html
from assignments.text import UserError
from tests.assignments.types.designs.answers import (
    disagreements,
    edited,
    marked,
    sheet,
    shown,
    uploaded,
    with_verdict,
    worked,
)

NAME = "cutter-error"

# The example's legible K, by module and cutter, for grades 9 and 10.
AGREES = [
    (2, 1, 142, 90), (2, 2, 203, 128), (2, 3, 203, 128), (2, 4, 169, 109), (2, 5, 202, 131), (2, 6, 215, 139),
    (2, 7, 193, 118), (2, 8, 50, 32), (10, 3, 212, 135), (10, 5, 248, 155), (10, 5.5, 232, 148),
    (10, 6, 250, 160), (10, 7, 271, 169), (10, 8, 163, 102), (14, 6.5, None, 200),
]  # fmt: skip
SLIPS = [
    (10, 4, 122, 74),
    (12, 4, 122, 79),
    (14, 4, 135, 85),
    (16, 4, 155, 98),
    (14, 3, 215, 138),
    (16, 3, 232, 148),
]


@pytest.mark.parametrize(
    ("line", "verdict"), [*((line, "correct") for line in AGREES), *((line, "wrong") for line in SLIPS)]
)
def test_the_examples_table_is_flagged_where_it_slips(line, verdict):
    module, cutter, *by_grade = line
    for grade, printed in zip((9, 10), by_grade, strict=True):
        if printed:
            lines = [("K", printed, verdict)]
            assert (
                disagreements(uploaded(edited(NAME, m=module, cutter=cutter, grade=grade), lines), lines)
                == []
            )


def test_one_wrong_error_is_charged_once_and_carried_into_k():
    # The example's K for cutter 4 at m = 10 is as from this error.
    printed = [("delta_f", 91.7, "wrong"), ("f_allowed", 75.2, "correct"), ("K", 122, "carried")]
    printed.append(("attainable", "ні", "correct"))
    assert disagreements(uploaded(edited(NAME, m=10), printed), printed) == []


def test_variant_1_gives_the_test_point():
    exact = {"alpha_xA": 30.909, "phi_xA": 6.826, "x_A": 2.73364, "y_A": 4.33697, "alpha_xB": 29.531}
    exact |= {"phi_xB": 5.672, "x_B": 2.66874, "y_B": 4.36778, "AB": 0.07185, "theta": 25.397}
    exact |= {"delta_f1": 70.80, "delta_f2": 70.19, "delta_f": 70.51}
    assert {cell: shown(sheet(NAME), cell) for cell in exact} == pytest.approx(exact, rel=1e-4)


def test_a_grade_declared_attainable_against_the_students_own_k_is_wrong():
    assert sheet(NAME).reference["attainable"] == 0
    assert with_verdict(marked(sheet(NAME), worked(sheet(NAME), attainable=1)), "wrong") == ["attainable"]


def test_the_wrong_cutter_is_charged_once():
    marks = marked(sheet(NAME, 2), worked(sheet(NAME, 2), cutter=5))
    assert with_verdict(marks, "wrong") == ["cutter"]
    assert marks.cells["delta_f"].follows_from == ("cutter",)


def test_the_last_cutter_may_serve_up_to_a_rack():
    def unlimited(content):
        content["scheme"]["tables"]["cutters"]["rows"][7][3] = None

    with pytest.raises(UserError, match="delta_f8"):
        edited(NAME, unlimited, cutter=8)
    worksheet = edited(NAME, unlimited, cutter=8, delta_f8=50)
    assert round(shown(worksheet, "delta_f"), 1) == 75.7
    assert marked(worksheet, worksheet.reference).score == 100


def test_the_gear_that_the_cutter_is_shaped_for_has_no_error():
    worksheet = edited(NAME, cutter=None, z=21)
    assert (worksheet.reference["delta_f"], worksheet.reference["attainable"]) == (0, 1)
    assert marked(worksheet, worked(worksheet, theta=25)).score == 100


def test_the_sheet_gives_the_tolerance_as_an_estimate():
    page = to_html(task_sheet(bundled_task(NAME).problem(1), "en"))
    assert "= 26 µm. It is an estimate, not GOST data." in page
    assert "It is an estimate" not in to_html(task_sheet(edited(NAME, delta_f8=30).problem, "en"))


def test_the_sheet_gives_the_formulas():
    blocks = task_sheet(bundled_task("cutter-error").problem(1), "en").blocks
    cells = [cell for block in blocks for row in getattr(block, "rows", ()) for cell in row]
    assert "φ_{xA} = π·m/(4·R_{A}) + inv α_{xA} − inv α" in cells
