import pytest

from assignments.text import UserError
from grading.marking import Policy
from mechanisms.shifted_drive import reducers_for
from tests.assignments.types.designs.answers import (
    disagreements,
    edited,
    lines,
    marked,
    sheet,
    shown,
    uploaded,
    with_verdict,
    worked,
)

NAME = "shifted-drive"

# What follows from the slip in the working angle stays within tolerance, and so is correct.
PRINTED = lines(
    correct="""
        U=-14.375 U67=-2.13 Up=6.749 z10=18 z11=50 z12=18 z13=50 U_actual=14.327 delta_U=0.33 accurate=так
        coaxial=так planet_spacing=58.9 planets_clear=так r10=45 r11=125 r12=45 r13=125 omega_H=17.1
        omega_7_actual=8.03 V_A=5.175 mu_l=0.002 mu_V=0.05 pole=25 mu_omega=1 x6=0.519 x7=0.418 p=15.7
        pb=14.758 r6=37.5
        r7=80 rb6=35.25 rb7=75.2 inv_alpha_w=0.0294 rw6=38.82 rw7=82.82 a=117.5 aw=121.64 rf6=33.84 rf7=75.84
        h=10.71 ra6=44.55 ra7=86.55 s6=9.74 s7=9.37 sb6=10.2 sb7=11.04 sw6=8.96 sw7=7.29 pw=16.25
        pitches_agree=так alpha_a6=37°42′ alpha_a7=29°42′ sa6=2.66 sa7=3.71 overlaps=так not_undercut=так
        not_pointed=так lambda6@9=0.96 sc6=8.57 sc7=8.24 hc6=5.48 hc7=5.03 n6=1 n7=3 W6=24.96 h_rack=12.5 rho=1.9
        h_zero=11.25 s_zero=7.85 rf6_zero=31.25
    """,
    wrong="""
        Up_actual=6.716 planet_size=20 omega_11=179.68 alpha_w=24°46′ sb7_summary=11.4 eps_alpha=1.249
        undercut6=1.29 undercut7=2.77 lambda6@1=-2.15 lambda6@2=-0.41 lambda6@3=0.18 lambda6@4=0.48
        lambda6@5=0.65 lambda6@6=0.76 lambda6@7=0.85 lambda6@8=0.91 y=1.297 ra6_summary=44.53 rf7_zero=73.25
        ra6_zero=48.75 ra7_zero=91.25 sb6_zero=7.39 sb7_zero=7.39 sa6_zero=2.15 sa7_zero=2.45 eps_alpha_zero=0.985
    """,
    carried="""
        W7=55.68 lambda7@1=0.68 lambda7@2=0.29 lambda7@3=-0.22 lambda7@4=-0.9 lambda7@5=-1.86 lambda7@6=-3.29
        lambda7@7=-5.67 lambda7@8=-10.43 lambda7@9=-24.71
    """,
)
NOT_ASSEMBLED = "This condition is not met: identical planets can be assembled."


def test_the_printed_example_is_flagged_where_each_slip_starts():
    marks = uploaded(sheet(NAME), PRINTED)
    assert disagreements(marks, PRINTED) == []
    assert marks.cells["W7"].follows_from == ("sb7_summary",)
    assert {cell: mark.diagnosis for cell, mark in marks.cells.items() if mark.diagnosis} == {
        "Up_actual": "ratio_sign_dropped",
        "planet_size": "smaller_rim",
        "omega_11": "relative_planet_speed",
        "ra6_zero": "height_from_pitch_circle",
        "ra7_zero": "height_from_pitch_circle",
        "sb6_zero": "no_involute_term",
        "sb7_zero": "no_involute_term",
        # Half of x6·m = 2.595.
        "y": "stray_factor.y",
        # Both rows take z6/z7 = (1 + 2.15)/9 = 0.35, which is 15/43 and not 15/32.
        **{f"lambda6@{j}": "misread.z7" for j in range(1, 9)},
        **{f"lambda7@{j}": "misread.z7" for j in range(1, 10)},
    }
    assert [note.en for note in marks.notes] == [NOT_ASSEMBLED]


def test_variant_1_takes_the_examples_choices_and_gives_its_exact_values():
    exact = {"z10": 18, "z11": 50, "z12": 18, "z13": 50, "x6": 0.519, "x7": 0.418, "Up_actual": -6.716}
    exact |= {"omega_H": -17.123, "omega_11": -64.69, "alpha_w": 24 + 51.1 / 60, "aw": 121.682, "h": 10.747}
    exact |= {
        "sw6": 8.963,
        "sw7": 7.304,
        "pw": 16.267,
        "sa6": 2.582,
        "sa7": 3.670,
        "hc6": 5.526,
        "W6": 24.9665,
    }
    exact |= {"W7": 55.333, "y": 2.595, "sb7_zero": 9.621, "sa6_zero": 3.282, "eps_alpha_zero": 1.575}
    exact |= {"assembly_number": 362.67, "lambda7@9": -18.20}
    assert {cell: shown(sheet(NAME), cell) for cell in exact} == pytest.approx(exact, rel=3e-4)


def test_planets_that_do_not_assemble_draw_a_warning_unless_the_instructor_makes_it_an_error():
    worksheet = sheet(NAME)
    marks = marked(worksheet, worksheet.reference)
    assert (marks.score, [note.en for note in marks.notes]) == (100, [NOT_ASSEMBLED])
    strict = Policy(strict_conditions=("assembly",))
    assert with_verdict(marked(worksheet, worksheet.reference, strict), "wrong") == ["z13"]
    marks = marked(worksheet, worked(worksheet, z10=17, z11=47, z12=17, z13=47), strict)
    assert (marks.score, marks.notes) == (100, ())


@pytest.mark.parametrize("variant", range(1, 11))
def test_a_second_design_scores_100(variant):
    worksheet = sheet(NAME, variant)
    train = reducers_for(worksheet.reference["Up"], int(worksheet.givens["k"].value))[-1]
    teeth = {"z10": train.sun, "z11": train.planet, "z12": train.second_rim, "z13": train.ring}
    assert teeth != {key: worksheet.reference[key] for key in teeth}
    values = worked(worksheet, **teeth, x6=0.36, x7=-0.1, mu_l=0.001, mu_V=0.2, pole=33)
    marks = marked(worksheet, values)
    assert (marks.score, marks.notes) == (100, ())


@pytest.mark.parametrize(
    ("choices", "wrong", "reason"),
    [
        ({"z10": 18, "z11": 50, "z12": 18, "z13": 51}, "z13", "coaxiality"),
        ({"z10": 18, "z11": 56, "z12": 18, "z13": 56}, "z13", "4 %"),
        ({"z10": 17, "z11": 110, "z12": 58, "z13": 69}, "z13", "do not touch"),
        ({"z10": 16, "z11": 47, "z12": 17, "z13": 46}, "z10", "17"),
        ({"x6": 0.1}, "x6", "undercut"),
        ({"x6": 0.9, "x7": 0}, "x7", "0.4m"),
        ({"x6": 0.7, "x7": 1.5}, "x7", "1.15"),
        ({"n7": 6}, "n7", "gauge"),
    ],
)
def test_an_inadmissible_choice_is_charged_once(choices, wrong, reason):
    marks = marked(sheet(NAME), worked(sheet(NAME), **choices))
    assert with_verdict(marks, "wrong") == [wrong]
    assert reason in marks.cells[wrong].message.en


def test_the_gauge_may_span_another_number_of_teeth():
    assert marked(sheet(NAME), worked(sheet(NAME), n6=2, n7=4)).score == 100


def test_shifts_that_the_instructor_fixes_must_be_used():
    worksheet = edited(NAME, x6=0.4, x7=0.2)
    assert (worksheet.reference["x6"], worksheet.reference["x7"]) == (0.4, 0.2)
    assert with_verdict(marked(worksheet, worked(worksheet, x6=0.5)), "wrong") == ["x6"]


def test_a_ratio_that_no_reducer_gives_is_refused():
    with pytest.raises(UserError, match=r"no design was found.*gear 10"):
        edited(NAME, variant=2, omega_7=0.1)


@pytest.mark.parametrize(("pole", "verdict"), [({}, "correct"), ({"pole": 0.04}, "wrong")])
def test_the_scale_of_speeds_needs_no_pole_distance_but_must_agree_with_one(pole, verdict):
    marks = marked(sheet(NAME), {"mu_l": 2.0, "mu_V": 50.0, "mu_omega": 1000.0, **pole})
    assert marks.cells["mu_omega"].verdict == verdict
