"""The linkage's reference values, and the rules that must give them again."""

from collections import defaultdict

import numpy as np
import pytest

from assignments.text import UserError
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.types.six_bar.simulation import honest
from assignments.worksheets import split_cell, worksheet_for
from assignments.worksheets.evaluation import Evaluation
from tests.assignments.sheets.schemes import UNUSUAL, edited
from tests.selection import sampled
from tests.variants import (
    INDEPENDENT,
    ONE_OF_EACH_TASK,
    PROBLEMS,
    every_variant,
    marked,
    right_answers,
    with_verdict,
    worksheet,
)

# The independent solver integrates these numerically.
INTEGRATED = ("dT", "M_drive", "J_flywheel")


@pytest.mark.parametrize("label", INDEPENDENT)
def test_agrees_with_an_independent_solver(label):
    reference, rows = worksheet(label).reference, defaultdict(dict)
    for cell, value in INDEPENDENT[label].items():
        rows[split_cell(cell)[0]][cell] = value
    for key, row in rows.items():
        allowed = (2e-3 if key in INTEGRATED else 1e-5) * max(map(abs, row.values()))
        assert {cell: reference[cell] for cell in row} == pytest.approx(row, rel=0, abs=allowed + 1e-12)


@every_variant
def test_equilibrium_and_zhukovskys_lever_agree_in_all_twelve_positions(problem):
    state = machine_of(problem).cycle.positions
    assert len(state.zhukovsky) == 12
    np.testing.assert_allclose(state.equilibrium.balancing_force, state.zhukovsky, rtol=1e-9, atol=1e-9)


@every_variant
def test_position_0_is_the_dead_point_before_the_working_stroke(problem):
    machine = machine_of(problem)
    along = [
        (motion.links[5].anchor.velocity / machine.linkage.working_direction).real
        for motion in machine.motions
    ]
    assert along[0] == pytest.approx(0, abs=1e-10)
    assert along[1] > 0 > along[11]


@pytest.mark.parametrize(
    "problem",
    [
        *sampled(PROBLEMS, ONE_OF_EACH_TASK, lambda problem: problem.label),
        *(pytest.param(problem, id=name) for name, problem in UNUSUAL.items()),
    ],
)
def test_the_rules_work_out_what_the_solver_does(problem):
    sheet = worksheet_for(problem)
    worked = Evaluation(sheet.rulebook, right_answers(sheet))
    # These are worked from twelve positions, as a student does.
    for quantity in (q for q in sheet.quantities.values() if q.key not in INTEGRATED and q.kind != "text"):
        row = [sheet.reference[cell] for cell in quantity.cells]
        derived = [worked.derive(cell)[0] for cell in quantity.cells]
        if quantity.sign == "magnitude":
            row, derived = np.abs(row), np.abs(derived)
        assert derived == pytest.approx(row, abs=1e-6 * max(1e-3, *map(abs, row))), quantity.key


@pytest.mark.parametrize("name", UNUSUAL)
def test_an_edited_scheme_is_marked_like_any_other(name):
    sheet = worksheet_for(UNUSUAL[name])
    assert marked(sheet, right_answers(sheet)).score == 100
    assert not with_verdict(marked(sheet, honest(sheet, 1, unsteadiness=0)), "wrong")


@every_variant
def test_no_row_is_always_zero_or_repeats_another(problem):
    sheet, seen = worksheet_for(problem), {}
    for quantity in (q for q in sheet.quantities.values() if q.section in ("velocities", "accelerations")):
        row = (
            tuple(round(abs(sheet.reference[f"{quantity.key}@{i}"]), 9) for i in range(12))
            if quantity.positions
            else ()
        )
        if row:
            assert any(row), quantity.key
            assert seen.setdefault((quantity.unit, row), quantity.key) == quantity.key


def test_a_variant_that_cannot_assemble_says_where():
    def shorten(content):
        content["data"]["CD"]["values"][0] = 0.005

    with pytest.raises(
        UserError, match=r"Variant 4-1: group II\(4,5\) cannot assemble with the crank at \d+°"
    ):
        worksheet_for(edited("4", shorten))


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"delta": 1.5}, "δ must lie between 0 and 1"),
        ({"force_positions": [2.5]}, "Force positions are whole"),
        ({"force_positions": [12]}, "Force positions are whole"),
        ({"delta": "spread"}, "no value named spread"),
        ({"linkage": {}}, "scheme.linkage.crank"),
    ],
)
def test_a_faulty_scheme_names_its_fault(change, said):
    with pytest.raises(UserError, match=said):
        worksheet_for(edited("4", lambda content: content["scheme"].update(change)))
