"""Work that is drawn with ruler and protractor, on machines with the other kinds of load."""

import pytest

from assignments.catalogue.gallery import gallery_tasks
from assignments.types.six_bar.simulation import honest
from assignments.worksheets import worksheet_for
from tests.assignments.types.six_bar.dynamics.machines import MACHINES
from tests.selection import sampled
from tests.variants import marked, with_verdict


@pytest.mark.parametrize("name", MACHINES)
def test_a_steady_hand_fills_every_cell_rightly(name):
    sheet = worksheet_for(MACHINES[name])
    assert with_verdict(marked(sheet, honest(sheet, 1, unsteadiness=0)), "correct") == set(sheet.cells)


@pytest.mark.parametrize(
    "code", sampled(["jaw-crusher", "v-compressor", "four-stroke-engine"], quick=["jaw-crusher"])
)
def test_honest_drawings_are_seldom_marked_wrong(code):
    """The jaw swings through a few degrees, which a protractor reads no better than a wide angle."""
    sheets = [worksheet_for(gallery_tasks()[code].problem(variant)) for variant in (1, 4, 7)]
    wrong = sum(len(with_verdict(marked(sheet, honest(sheet, 1)), "wrong")) for sheet in sheets)
    assert wrong < 0.02 * sum(len(sheet.cells) for sheet in sheets)


@pytest.mark.exhaustive
def test_in_the_real_motion_the_gap_is_judged_against_the_terms_that_cancel():
    """About 1.4 kN is left of terms that add up to some 6 kN."""
    sheet = worksheet_for(gallery_tasks()["four-stroke-engine"].problem(6))

    def verdict(lever):
        work = {"P_bal@4": -1320, "P_zhuk@4": lever, "zhuk_gap@4": 100 * (1 - 1320 / -lever)}
        return marked(sheet, work).cells["zhuk_gap@4"].verdict

    assert marked(sheet, honest(sheet, 5)).cells["zhuk_gap@4"].verdict == "correct"
    assert (verdict(-1520), verdict(-1900)) == ("correct", "wrong")
