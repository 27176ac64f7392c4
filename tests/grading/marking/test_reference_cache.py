"""What is kept between markings must not change any of them."""

import pytest

from assignments.catalogue import bundled_task, bundled_tasks
from assignments.worksheets import worksheet_for
from grading.answers import answers_from
from grading.marking import Policy, attempt, mark, reference_cache


def skewed(worksheet):
    """Other free choices, some wrong cells and some blanks."""
    values = {cell: worksheet.reference[cell] for index, cell in enumerate(worksheet.cells) if index % 11}
    for index, (cell, value) in enumerate(values.items()):
        if isinstance(value, float) and (worksheet.quantity_of(cell).choice or index % 7 == 0):
            values[cell] = value * 1.08
    return answers_from(values)


@pytest.mark.parametrize("code", bundled_tasks())
def test_marks_are_the_same_with_nothing_cached(code, monkeypatch):
    worksheet = worksheet_for(bundled_task(code).problem(1))
    policy = Policy(preset="analytic")
    marks = mark(worksheet, skewed(worksheet), policy)
    assert reference_cache.reference_cache(worksheet)[0]
    monkeypatch.setattr(attempt, "reference_cache", lambda sheet: [{}] * (1 + len(sheet.alternatives)))
    assert mark(worksheet, skewed(worksheet), policy) == marks


def test_each_policy_has_its_own_worthless_cells():
    worksheet = worksheet_for(bundled_task("1").problem(1))
    wide, narrow = (
        reference_cache.cells_accepting_zero(worksheet, Policy(preset=p)) for p in ("graphical", "analytic")
    )
    assert narrow < wide
