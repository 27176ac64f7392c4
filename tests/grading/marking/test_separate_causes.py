"""Two mistakes are two causes, and an unsteady hand is none."""

import pytest

from assignments.types.six_bar.simulation import honest
from tests.grading.marking.test_carried import followed
from tests.variants import marked, worksheet


@pytest.mark.parametrize("keys", [("J_red", "cam_dds"), ("J_red", "h"), ("a_cor", "J_red")])
def test_a_factor_of_two_in_each_of_two_sections_is_two_causes(keys):
    sheet = worksheet("4-1")
    slips = {cell: 2 * sheet.reference[cell] for key in keys for cell in sheet.quantities[key].cells}
    causes = marked(sheet, followed(sheet, slips)).causes
    rows = [{sheet.quantity_of(cell).key for cell in cause.cells} for cause in causes if cause.mistake]
    assert rows == [{key} for key in keys]


def test_no_slip_is_read_into_one_badly_drawn_force_plan():
    sheet = worksheet("9-5")
    marks = marked(sheet, honest(sheet, 3001))
    assert marks.cells["R_12@7"].verdict == "wrong"
    assert not any(cause.mistake for cause in marks.causes)
