"""Each bundled variant keeps its keys, the cells that it asks and its values."""

import json

import pytest

from assignments.catalogue import bundled_task
from assignments.worksheets import worksheet_for
from tests.promises import recorded
from tests.promises.interface import run_command

RELEASED = recorded.load("solutions.json.xz")
TASKS = sorted({label.rpartition("-")[0] for label in RELEASED["values"]})
# By (variant's label, quantity's key): why the released value was wrong. A corrected result is no break.
CORRECTED = {
    ("example-1", key): "The manual's planetary train has a module of 4 mm; only its open pair has 10."
    for key in ("r_sun", "r_planet", "r_ring")
}


def changed_cells(label, solved):
    """Values were recorded to six digits. A row's zeros are rounding noise, so its peak sets the scale."""
    changed = []
    for key, row in RELEASED["values"][label].items():
        peak = max((abs(value) for value in row.values() if not isinstance(value, str)), default=0)
        for position, old in row.items():
            cell = f"{key}@{position}" if position else key
            new = solved.get(cell)
            if new is None or not ((label, key) in CORRECTED or _same(old, new, peak)):
                changed.append(f"{label} {cell}: {old} became {new}")
    return changed


def _same(old, new, peak):
    if isinstance(old, float):
        return abs(new - old) <= 1e-5 * peak + _noise(peak)
    return new == old and type(new) is type(old)


def _noise(peak):
    """A whole row may be zero but for rounding, as the gap between the two balancing forces is."""
    return 1e-9 if peak < 1e-9 else 0


def _labels(code):
    return [label for label in RELEASED["values"] if label.rpartition("-")[0] == code]


@pytest.mark.parametrize("code", TASKS)
def test_a_task_asks_and_gives_what_it_did(code):
    for label in _labels(code):
        variant = int(label.rpartition("-")[2])
        asked = worksheet_for(bundled_task(code).problem(variant)).cells
        assert set(RELEASED["asked"][label]) - set(asked) == set(), label
        assert changed_cells(label, json.loads(run_command("solve", code, variant, "--json")[1])) == []


def test_solve_all_names_the_sixty_variants():
    solved = json.loads(run_command("solve", "--all", "--json")[1])
    assert list(solved) == [f"{task}-{variant}" for task in range(1, 11) for variant in range(1, 7)]
    assert changed_cells("10-6", solved["10-6"]) == []
