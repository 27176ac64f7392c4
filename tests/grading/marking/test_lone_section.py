"""One section from somebody else, in a work that is otherwise the student's own."""

import pytest

from assignments.worksheets import worksheet_for
from tests.grading.marking.planted import with_data
from tests.grading.marking.test_carried import followed
from tests.variants import marked, right_answers, worksheet

SHEET = worksheet("4-1")
SECTIONS = ["accelerations", "forces", "flywheel"]
CLASSMATE = worksheet_for(
    with_data(SHEET.problem, OA=0.88, BC=1.12, CD=0.85, n1=1.2, m3=0.7, m5=1.35, J3=1.4, Fmax=0.75)
)
FAR_CLASSMATE = worksheet_for(
    with_data(SHEET.problem, OA=1.2, BC=0.85, CD=1.3, n1=1.2, m3=0.7, m5=1.35, J3=1.4, Fmax=0.75)
)


def copied(source, *sections):
    """The source's columns go under the student's own headings."""
    return right_answers(SHEET) | {
        cell: source.reference[other]
        for section in sections
        for row in SHEET.in_section(section)
        for cell, other in zip(row.cells, source.quantities[row.key].cells, strict=True)
    }


def rows_times(**factors):
    return {
        cell: factor * SHEET.reference[cell]
        for key, factor in factors.items()
        for cell in SHEET.quantities[key].cells
    }


@pytest.mark.parametrize("section", SECTIONS)
@pytest.mark.parametrize("source", [CLASSMATE, worksheet("4-5")], ids=["classmate", "sibling"])
def test_a_copied_section_earns_nothing_and_the_rest_keep_their_points(source, section):
    marks = marked(SHEET, copied(source, section))
    assert marks.foreign_sections == (section,)
    assert [cause.mistake for cause in marks.causes] == ["other_variant"]
    for each in marks.sections:
        assert each.earned == (0 if each.key == section else each.possible)


@pytest.mark.xfail(strict=True, reason="The fit does not reach a machine of such different proportions")
@pytest.mark.parametrize("section", ["accelerations", "forces"])
def test_a_section_from_a_very_different_machine_is_recognised(section):
    assert marked(SHEET, copied(FAR_CLASSMATE, section)).foreign_sections == (section,)


def test_sections_that_build_on_a_copied_one_go_with_it():
    assert marked(SHEET, copied(CLASSMATE, *SECTIONS)).foreign_sections == tuple(SECTIONS)


@pytest.mark.parametrize("section", SECTIONS)
def test_two_data_misread_in_one_section_are_no_copy(section):
    misread = worksheet_for(with_data(SHEET.problem, OA=0.85, n1=1.3))
    assert not marked(SHEET, copied(misread, section)).foreign_sections


@pytest.mark.parametrize(
    "factors", [{"M_red": 1.3, "J_red": 0.7}, {"F_res": 1.3, "Fi_5": 0.7}, {"a_A": 1.3, "a_cor": 0.7}]
)
def test_two_unknown_slips_in_one_section_are_no_copy(factors):
    assert not marked(SHEET, followed(SHEET, rows_times(**factors))).foreign_sections
