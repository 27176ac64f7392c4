import pytest

from assignments.text import UserError
from grading.marking import Policy
from tests.assignments.types.designs.answers import (
    disagreements,
    edited,
    marked,
    sheet,
    shown,
    uploaded,
    with_verdict,
    worked,
)

NAME = "turning-tool"

# The example is a template with blank results, so this is all that it prints.
PRINTED = [
    ("k_L", 1.5, "correct"),
    ("H", 20, "correct"),
    ("B", 20, "correct"),
    ("L", 24, "wrong"),
    ("strong_enough", "так", "correct"),
    ("stiff_enough", "так", "correct"),
    ("carbide", "ВК6", "correct"),
    ("shape", 2, "correct"),
    ("N", 3, "correct"),
]
# Its blanks, filled in by its own formulas.
FILLED_IN = [
    ("Pz", 3520.3, "correct"),
    ("H_min", 5.41, "wrong"),
    ("W", 1333.3, "correct"),
    ("I", 13333.3, "correct"),
    ("sigma", 63.4, "carried"),
    ("delta", 0.00608, "carried"),
    ("Pz_strength", 11111, "carried"),
    ("Pz_stiffness", 57870, "carried"),
    ("epsilon", 60, "wrong"),
    ("phi_1", 60, "carried"),
    ("alpha", 8, "correct"),
    ("alpha_1", 8, "correct"),
    ("beta", 30, "carried"),
    ("mu", 15.70, "carried"),
]


def test_variant_1_takes_the_examples_choices_and_gives_its_exact_values():
    exact = {
        "Pz": 3520.3,
        "H_min": 12.59,
        "H": 20,
        "B": 20,
        "L": 30,
        "W": 1333.3,
        "I": 13333.3,
        "sigma": 79.2,
    }
    exact |= {"delta": 0.01188, "Pz_strength": 8889, "Pz_stiffness": 29630, "epsilon": 80, "phi_1": 40}
    assert {cell: shown(sheet(NAME), cell) for cell in exact} == pytest.approx(exact, rel=5e-4)


def test_the_printed_example_is_wrong_only_in_its_overhang_and_warned_of_its_grade():
    marks = uploaded(sheet(NAME), PRINTED)
    assert disagreements(marks, PRINTED) == []
    assert marks.cells["L"].diagnosis == "overhang_of_another_shank"
    assert [note.en for note in marks.notes] == ["This condition is not met: the grade suits the workpiece."]


def test_the_examples_formulas_are_flagged_where_they_slip():
    marks = uploaded(sheet(NAME), PRINTED + FILLED_IN)
    assert disagreements(marks, PRINTED + FILLED_IN) == []
    assert (marks.cells["H_min"].diagnosis, marks.cells["epsilon"].diagnosis) == (
        "cube_root",
        "polygon_angle",
    )
    assert marks.cells["sigma"].follows_from == ("L",)


def test_the_steel_row_comes_from_the_table():
    worksheet = edited(NAME, Cp=None, x=None, y=None, n=None)
    values = worked(worksheet, H=16, B=16)
    exact = {"Pz": 5267.7, "H_min": 15.40, "sigma": 185.2, "Pz_strength": 5689}
    assert {cell: shown(worksheet, cell, values) for cell in exact} == pytest.approx(exact, rel=1e-3)
    assert round(shown(worksheet, "delta", values), 4) == 0.0222
    assert marked(worksheet, values).score == 100


@pytest.mark.parametrize("variant", range(1, 11))
def test_a_second_design_scores_100(variant):
    worksheet = sheet(NAME, variant)
    values = worked(worksheet, k_L=1.25, k_B=1.25, H=40, B=32, shape=1, alpha=10, alpha_1=12)
    assert values["sigma"] != pytest.approx(worksheet.reference["sigma"], rel=0.02)
    assert marked(worksheet, values).score == 100


@pytest.mark.parametrize(
    ("choices", "wrong"),
    [
        ({"H": 12, "B": 12}, ["H"]),
        ({"H": 20, "B": 18}, ["B"]),
        ({"k_L": 2}, ["k_L"]),
        ({"shape": 5}, ["shape"]),
        ({"phi_1": 30}, ["phi_1"]),
        ({"alpha": 15}, ["alpha"]),
        ({"carbide": "Р6М5"}, ["carbide"]),
    ],
)
def test_an_inadmissible_choice_is_charged_once(choices, wrong):
    marks = marked(sheet(NAME), worked(sheet(NAME), **choices))
    assert with_verdict(marks, "wrong") == wrong
    assert marks.score < 100


def test_a_narrow_section_of_enough_height_must_still_be_strong():
    worksheet = sheet(NAME, 3)
    values = worked(worksheet, H=16, B=10)
    assert values["strong_enough"] == 0
    assert with_verdict(marked(worksheet, values), "wrong") == ["B"]
    assert with_verdict(marked(worksheet, values | {"strong_enough": 1.0}), "wrong") == ["B", "strong_enough"]


def test_an_unsuitable_grade_is_an_error_when_the_instructor_says_so():
    marks = marked(sheet(NAME), sheet(NAME).reference, Policy(strict_conditions=("suitable_grade",)))
    assert with_verdict(marks, "wrong") == ["carbide"]


def test_a_grade_may_be_typed_in_latin_letters():
    marks = marked(sheet(NAME), worked(sheet(NAME), carbide="t15k6"))
    assert (marks.score, marks.notes) == (100, ())


def test_the_optional_tilt_costs_nothing():
    values = {cell: value for cell, value in sheet(NAME).reference.items() if cell != "mu"}
    assert marked(sheet(NAME), values).score == 100


def test_a_fixed_minor_angle_decides_the_shape():
    worksheet = edited(NAME, phi_1=30)
    assert (worksheet.reference["N"], shown(worksheet, "epsilon")) == (4, pytest.approx(90))
    assert with_verdict(marked(worksheet, worked(worksheet, shape=2, phi_1=40)), "wrong") == ["phi_1"]


def test_a_cut_that_no_shank_bears_is_refused():
    with pytest.raises(UserError, match=r"no design was found.*Height of the shank"):
        edited(NAME, t=30, S=5)
