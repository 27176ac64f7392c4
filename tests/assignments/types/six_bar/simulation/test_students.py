from types import SimpleNamespace

import pytest

from assignments.types.six_bar.simulation import MISTAKES, careless, honest
from mechgrade.fairness import run_study
from tests.variants import marked, with_verdict, worksheet

SHEET = worksheet("1-1")


def test_a_student_is_the_same_for_the_same_seed():
    assert honest(SHEET, 1) == honest(SHEET, 1) != honest(SHEET, 2)


def test_every_cell_is_filled_with_three_digits():
    work = honest(SHEET, 1)
    assert tuple(work) == SHEET.cells
    drawn = [x for cell, x in work.items() if cell.startswith(("v_", "a_", "R_", "M_"))]
    assert all(x == float(f"{x:.3g}") for x in drawn)


def test_errors_come_from_the_hand_and_not_from_the_tolerances():
    def rejected(unsteadiness):
        return len(with_verdict(marked(SHEET, honest(SHEET, 1, unsteadiness)), "wrong"))

    assert rejected(0) == 0
    assert rejected(6) > 20


def test_a_student_needs_none_of_the_worksheets_rules_or_mistakes():
    """The import contract cannot see what is reached through the worksheet that a student is handed."""
    questions = SimpleNamespace(
        problem=SHEET.problem, cells=SHEET.cells, in_section=SHEET.in_section, reference=SHEET.reference
    )
    for mistake in MISTAKES:
        assert careless(questions, 1, mistake) == careless(SHEET, 1, mistake)


def test_an_unknown_mistake_is_refused():
    with pytest.raises(ValueError, match="No such mistake"):
        careless(SHEET, 1, "bad_luck")


@pytest.mark.exhaustive
def test_the_study_counts_every_kind_of_student():
    study = run_study([SHEET], range(3), range(1))
    assert study.honest_cells == 3 * len(SHEET.cells)
    assert study.planted["rpm_as_rad"] == study.named["rpm_as_rad"] == 1
    # A four-bar with a fixed guide has no Coriolis acceleration to leave out.
    assert "no_coriolis" not in study.planted
    assert study.siblings_named == len(study.sibling_scores) == 5
    assert max(study.zero_scores + study.random_scores) < 10
