import pytest

from assignments.text import UserError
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

NAME = "reducer-drive"

# The example's sections do not belong to one calculation, so most of what agrees with its own operands is
# carried. Its illegible lines and likely scan errors are left out, or given with no verdict.
PRINTED = lines(
    correct="""
        eta1=0.96 eta2=0.8 eta3=0.92 eta=0.7 P_required=3420 motor=4А100L4 powerful_enough=так u1=2 u2=20
        psi_ba=0.25 m_worm=8 q=8 d_worm=64 da_worm=80 df_worm=44.8 b_wheel=60 grade=8 K_e=1.875 a_t=40 tau=25
        end2=25 end3=60 spur_hub=40 spur_hub_length=30 spur_rim=8 wheel_hub=120 wheel_hub_length=90 wheel_rim=16
        wheel_disc=15 screw=10 screw_length=24 bolt2=М12 bolt3=М10 overhang=40 bearing1=2 bearing2=1 e1=0.38
        e2=0.37 z_driving=23 K_Hbeta=1.15 teeth_strong=так psi_bd=0.45 v_worm=2.42 v_sliding=2.45
        d_driving=93.025 R1=726.9 S1=276.2 sigma_H_worm_allowed=170 wall=8 flange=12 bolt1=М16
    """,
    wrong="""
        n1=1474 u3=3.44 delta_U=1.5 T1=29 T2=36 T3=875 T4=2570 n1_spur=1444.5 T1_spur=18.9 z_wheel=30
        T3_actual=937.5 m_spur=2 z_pinion=23.6 d1=50 d2=100 K_Halpha=1.09 K_Hv=1.1 sigma_H_spur=622.6
        Fr_spur=13.23 sigma_F_allowed=53.3 aw_worm_min=177.2 aw_worm=152 K_v=1.15 sigma_H_worm=169.87 z_v=30
        Y_F=1.76 n3_chain=139.31 n4_actual=477.83 T3_chain=84.4 Q=60 q_chain=0.45 Lt_exact=143.025 Lt=143.025
        L=5720 seat2=32 Ft_spur_shaft=602.8 Fr_spur_shaft=226.65 Fa_spur=155.45 Rx2=1290 balanced=так
    """,
    carried="""
        U=57.82 omega1=154 omega2=77.1 omega3=3.8 da2=104 b2=17.75 b1=22.75 v1=3.78 K_H=1.38 b_worm_min=102.4
        d_wheel=240 da_wheel=256 df_wheel=220.8 K=1.18 sigma_F=20.28 Ft_wheel=7812.5 Ft_worm=1150 Fr_worm=2843.5
        Ft_chain=1813 F_v=2.90 F_f=14.753 s=32.4 end1_min=15.7 end2_min=23.31 end3_min=57.6 Rx1=490 Ry1=536.9
        Ry2=2533.2 R2=2842.7 S2=872.9 z_driven=79 u3_actual=3.434 worm_strong=так accurate=так gamma=7°7′
        K_beta=1.03 daM=272 b_worm=103 spur_disc=5.325 cover_min=6.1 span=284 shoulder2=40
    """,
    unjudged="""
        n_drum=25.5 aw_spur=71 T2_actual=36.8 u1_actual=2 Ft_spur=767 z_worm=1 t=12.7 v_chain=2.54 a=557.6
        seat3=75
    """,
)


def test_the_printed_example_is_flagged_where_each_slip_starts():
    marks = uploaded(sheet(NAME), PRINTED)
    assert disagreements(marks, PRINTED) == []
    # The printed z_v = 30 is z itself as much as z/cos γ = 30.2, so it is wrong but is given no name.
    assert {mark.diagnosis for mark in marks.cells.values()} - {None} == {
        "other_duty",
        "wrong_pressure_angle",
        "speed_multiplied",
        "length_by_span",
    }


def test_the_examples_chain_lines_follow_from_the_pitch_and_speed_that_they_use():
    printed = lines(
        wrong="u3=3.44 n3_chain=477.83 t=13.94",
        carried="z_driven=79 v_chain=2.54 a=557.6",
        unjudged="z_driving=23 a_t=40",
    )
    assert disagreements(uploaded(sheet(NAME), printed), printed) == []


def test_the_passing_design_for_the_examples_data_gives_its_known_values():
    worksheet = sheet(NAME)
    values = worked(worksheet, u2=16, u3=2.12, m_worm=10, q=8, b_wheel=75, z_driving=25, t=31.75, Lt=120)
    exact = {
        "P_required": 3397,
        "n1": 1429.5,
        "U": 68.61,
        "aw_spur": 100,
        "z_pinion": 33,
        "z_gear": 67,
        "T1": 22.69,
    }
    exact |= {"T2_actual": 44.23, "T3_actual": 566.1, "sigma_H_spur": 376.2, "sigma_H_spur_allowed": 427.3}
    exact |= {"aw_worm": 200, "sigma_H_worm": 137.2, "sigma_H_worm_allowed": 166.8, "sigma_F": 7.73}
    exact |= {"z_driven": 53, "p": 32.07, "p_allowed": 36.72, "a": 1278.0}
    assert {cell: shown(worksheet, cell, values) for cell in exact} == pytest.approx(exact, rel=6e-4)
    assert (round(values["s"], 1), round(values["delta_U_actual"], 2)) == (18.6, 0.37)
    assert marked(worksheet, values).score == 100


def test_variant_1_keeps_those_of_the_examples_choices_that_are_admissible():
    kept = {
        "eta1": 0.96,
        "eta2": 0.8,
        "eta3": 0.92,
        "u1": 2,
        "psi_ba": 0.25,
        "m_spur": 2,
        "q": 8,
        "z_driving": 23,
    }
    assert {cell: shown(sheet(NAME), cell) for cell in kept} == pytest.approx(kept)
    assert sheet(NAME).reference["motor"] == "4А100L4"


@pytest.mark.parametrize("variant", range(1, 11))
def test_a_second_design_scores_100(variant):
    worksheet = sheet(NAME, variant)
    choices = {"eta1": 0.98, "eta2": 0.85, "eta3": 0.95, "motor": "4А112MB6", "u1": 2.5, "u2": 8, "HB": 260}
    choices |= {"psi_ba": 0.4, "aw_spur": 125, "m_spur": 1.25, "m_worm": 12.5, "q": 8, "t": 38.1, "a_t": 45}
    values = worked(worksheet, **choices, tau=24, bearing1=2, e1=0.68)
    assert values["sigma_H_worm"] != pytest.approx(worksheet.reference["sigma_H_worm"], rel=0.02)
    marks = marked(worksheet, values)
    assert (with_verdict(marks, "wrong"), marks.score) == ([], 100)


def test_the_rated_power_may_be_used_throughout():
    worksheet = sheet(NAME)
    values = worked(worksheet, T1=4000 / worksheet.reference["omega1"], HB=250, t=38.1)
    assert marked(worksheet, values).score == 100


@pytest.mark.parametrize(
    ("choices", "wrong"),
    [
        ({"motor": "4А100S4"}, "motor"),
        ({"motor": "АИР100L4", "P_motor": 4000, "n1": 1425}, "motor"),
        ({"u3": 2.5}, "u3"),
        ({"aw_spur": 80}, "aw_spur"),
        ({"m_spur": 3}, "m_spur"),
        ({"q": 14}, "q"),
        ({"m_worm": 6.3}, "aw_worm"),
        ({"b_wheel": 10}, "sigma_F"),
        ({"t": 25.4}, "p"),
        ({"Lt": 117}, "Lt"),
        ({"seat2": 32}, "seat2"),
        ({"bolt1": "M24"}, "bolt1"),
        ({"e2": 0.5}, "e2"),
    ],
)
def test_a_failing_design_is_charged_once(choices, wrong):
    marks = marked(sheet(NAME), worked(sheet(NAME), **choices))
    assert with_verdict(marks, "wrong") == [wrong]
    assert marks.cells[wrong].message


def test_a_check_declared_met_on_a_failing_chain_is_a_second_error():
    values = worked(sheet(NAME), t=25.4, wears_well=1)
    marks = marked(sheet(NAME), values)
    assert with_verdict(marks, "wrong") == ["p", "wears_well"]
    assert marks.cells["p"].message.en.startswith("It is computed rightly, but")


def test_a_later_section_must_use_the_students_own_torque():
    values = worked(sheet(NAME), T1=26, HB=250, t=38.1, T1_spur=22.69)
    assert with_verdict(marked(sheet(NAME), values), "wrong") == ["T1", "T1_spur"]


def test_a_motor_and_a_bolt_may_be_written_short():
    assert marked(sheet(NAME), worked(sheet(NAME), motor="100l4", bolt1="20")).score == 100


def test_a_load_that_no_motor_pulls_is_refused():
    with pytest.raises(UserError, match="no design was found"):
        edited(NAME, F=90, v=2)
