"""The course manual's own solutions, drawn with ruler and compass, as it prints them."""

import pytest

from tests.variants import marked, worksheet

DRAG_LINK = {
    "v_B": 1.18, "v_C": 0.98, "v_E": 0.60, "v_S2": 0.90, "v_S3": 0.59, "v_S4": 0.76,
    "omega_2": 15.4, "omega_3": 9.8, "omega_4": 2.2,
    "a_B": 14.4, "a_C": 12.0, "a_E": 11.8, "a_S2": 7.6, "a_S3": 7.2, "a_S4": 11.4,
    "eps_2": 76.0, "eps_3": 73.3, "eps_4": 11.4,
    "R_01": 1600, "R_12": 2950, "R_23": 2900, "R_03": 3850, "R_34": 5760, "R_45": 4480, "R_05": 2400,
    "P_bal": 2449, "P_zhuk": 2518, "zhuk_gap": 2.7, "M_red": 94.97, "J_red": 5.0,
}  # fmt: skip
SLOTTED_LEVER = {
    "v_A": 1.13, "v_slide": 0.33, "v_C": 1.28, "v_D": 1.26, "omega_3": 1.3,
    "a_A": 5.7, "a_cor": 0.86, "a_C": 1.95, "a_D": 1.00, "eps_3": 0.86,
}  # fmt: skip


@pytest.mark.parametrize(("label", "printed"), [("example-1", DRAG_LINK), ("example-2", SLOTTED_LEVER)])
def test_the_textbook_passes(label, printed):
    values = {f"{key}@3": value for key, value in printed.items()}
    marks = marked(worksheet(label), values)
    assert {cell: marks.cells[cell].verdict for cell in values} == dict.fromkeys(values, "correct")
    assert {marks.cells[cell].verdict for cause in marks.causes for cell in cause.cells} == {"missing"}


def test_a_reaction_that_is_right_only_through_the_students_own_accelerations():
    sheet = worksheet("example-1")
    assert marked(sheet, {"R_45@3": 4480}).cells["R_45@3"].verdict == "wrong"
    assert marked(sheet, {"R_45@3": 4480, "a_E@3": 11.8}).cells["R_45@3"].verdict == "correct"


def test_reactions_follow_from_the_printed_accelerations():
    sheet = worksheet("example-1")
    accelerations = {f"{key}@3": x for key, x in DRAG_LINK.items() if key.startswith(("a_", "eps_"))}
    keys = ("R_01", "R_12", "R_23", "R_03", "R_34", "R_45", "R_05", "P_bal")
    followed = zip(keys, (1722, 3141, 3081, 3666, 5808, 4479, 2229, -2627), strict=True)
    values = accelerations | {f"{key}@3": x for key, x in followed}
    marks = marked(sheet, values)
    assert {marks.cells[cell].verdict for cell in values} == {"correct"}
