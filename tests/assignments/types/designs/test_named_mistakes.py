"""The marker names mistakes that were made without its help."""

import pytest

from tests.assignments.types.designs.answers import marked, sheet, shown, worked
from tests.assignments.types.designs.mistaken_work import MISTAKES

CASES = [
    pytest.param(name, key, make, id=f"{name}-{key}-{number}")
    for name, mistakes in MISTAKES.items()
    for key, ways in mistakes.items()
    for number, make in enumerate(ways, 1)
]
# A square shank would hide a swap of its sides, and a regular insert the polygon's formula.
OWN_CHOICES = {"turning-tool": {"H": 40, "B": 25, "shape": 2, "phi_1": 55}}


def numbers_on_paper(worksheet, choices):
    """The task's data and a faultless work, in the units shown."""
    data = {key: datum.shown for key, datum in worksheet.problem.data.items()}
    values = worked(worksheet, **choices)
    return data | {cell: shown(worksheet, cell, values) for cell in worksheet.cells}


def named_in(worksheet, written):
    return {cause.mistake for cause in marked(worksheet, worked(worksheet, **written)).causes}


@pytest.mark.parametrize("name", MISTAKES)
def test_every_mistake_that_the_marker_knows_is_planted(name):
    assert {mistake.key for mistake in sheet(name, 2).mistakes} - {"other_variant"} == set(MISTAKES[name])


@pytest.mark.parametrize(("name", "key", "make"), CASES)
def test_the_mistake_is_named(name, key, make):
    worksheet = sheet(name, 2)
    choices = {q.key: shown(worksheet, q.key) for q in worksheet.quantities.values() if q.choice}
    choices |= OWN_CHOICES.get(name, {})
    assert named_in(worksheet, choices) == set()
    wrong = make(numbers_on_paper(worksheet, choices))
    assert named_in(worksheet, choices | wrong) - {None, ""} == {key}
