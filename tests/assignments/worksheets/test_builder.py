import math

import pytest

from assignments.text import Text
from assignments.worksheets.builder import WorksheetBuilder
from assignments.worksheets.evaluation import Evaluation, Rulebook
from assignments.worksheets.gear_pair import GearPairRows
from assignments.worksheets.model import EXACT

NAME = Text.same("name")


def begun():
    builder = WorksheetBuilder()
    builder.section("all", NAME, weight=100, tolerance=EXACT)
    return builder


def test_later_rules_read_an_offered_row():
    builder = begun()
    row = {"unit": "", "name": NAME, "formula": "", "positions": (1, 5, 8)}
    builder.offer(builder.row(key="a", symbol="a", rule=lambda v: 10 * v.position, **row))
    builder.find(key="b", symbol="b", rule=lambda v: v["a"] + 1, **row)
    part = builder.part()
    assert [quantity.tier for quantity in part.quantities] == ["extra", "usual"]
    values = Evaluation(Rulebook.of(part))
    assert [values[cell] for cell in part.quantities[-1].cells] == [11, 51, 81]


def unshifted_pair():
    builder = begun()
    data = {"gear_module": 0.01, "rack_angle": math.radians(20), "z_1": 20, "z_2": 40, "x_1": 0, "x_2": 0}
    for key, value in data.items():
        builder.known(key, key, "", value)
    return builder


@pytest.mark.parametrize("between", [(), ("pb", "inv_alpha_w")])
def test_a_gear_pair_stands_alone_with_or_without_its_intermediate_rows(between):
    builder = unshifted_pair()
    pair = GearPairRows(builder)
    for key in ("p", *between, "r_#", "rb_#", "alpha_w", "rw_#", "aw", "rf_#", "h", "ra_#", "eps_alpha"):
        pair.ask(key)
    values = Evaluation(Rulebook.of(builder.part()))
    assert [values[key] for key in ("aw", "h", "ra_1", "rf_2")] == pytest.approx([0.3, 0.0225, 0.11, 0.1875])
    # By hand, in mm: (57.18 + 93.69 − 102.61)/29.52.
    assert values["eps_alpha"] == pytest.approx(1.635, abs=0.001)
    assert builder.quantities[-1].formula.en.endswith("/[pb]") == bool(between)


def test_a_pairs_row_names_what_it_lacks():
    with pytest.raises(LookupError, match="needs rw_1, rw_2"):
        GearPairRows(unshifted_pair()).ask("aw")
