"""Cams as other courses set them: a flat follower, a free offset, and a return of its own."""

import math

import pytest

from assignments.drawing import Drawing
from assignments.sheets import task_sheet, worked_solution
from assignments.text import UserError
from assignments.worksheets import worksheet_for
from tests.assignments.types.six_bar.gear_and_cam_work import alone, diagnoses, marked, reference, solved
from tests.variants import with_verdict

PHASES = {"lift": 0.02, "rise": 90, "dwell": 30, "fall": 60, "law": "cosine"}
FLAT = {"follower": "flat", "min_curvature": 0.01}
ROLLER = {"follower": "translating", "pressure_angle": 30}
FREE = ROLLER | {"offset_from": "student"}
UNEQUAL = ROLLER | {"law": "constant", "acceleration_ratio": 2, "fall_law": "sine", "fall_pressure_angle": 45}
ARM = UNEQUAL | {"follower": "oscillating", "arm": 0.12, "lift": 15}


def cam(block, asks=None):
    return alone(cam=PHASES | block, **({"asks": asks} if asks else {}))


def test_a_flat_follower_is_sized_by_the_sharper_phase():
    """At the start of the return, s + s″ = 20 − 20·π²/(2·(π/3)²) = −70 mm; the greatest |s′| is 30 mm."""
    problem = cam(FLAT)
    ours = solved(problem)
    assert (ours["cam_r0"], ours["cam_rho_min"], ours["cam_face"]) == pytest.approx((0.08, 0.01, 0.06))
    assert set(worksheet_for(problem).quantities) == {"cam_s", "cam_ds", "cam_dds", "cam_r0", "cam_rho_min"}


@pytest.mark.parametrize(
    ("radius", "verdicts"),
    [(0.09, ("correct", "correct")), (0.076, ("wrong", "carried")), (0.105, ("wrong", "carried"))],
)
def test_a_flat_cams_radius_is_a_choice_that_its_curvature_follows(radius, verdicts):
    cells = marked(cam(FLAT), "cam", {"cam_r0": radius, "cam_rho_min": radius - 0.07}).cells
    assert (cells["cam_r0"].verdict, cells["cam_rho_min"].verdict) == verdicts


def test_a_flat_cam_sized_by_its_deceleration_alone_is_told_so():
    """With a return of 90°, |s″| is 40 mm and the least radius 30 mm."""
    marks = marked(cam(FLAT | {"fall": 90}), "cam", {"cam_r0": 0.05})
    assert diagnoses(marks) == {"curvature_without_travel"}


def test_unequal_constant_acceleration_by_hand():
    """The follower speeds up for a third of the rise, where it has covered a third of the lift."""
    ours, phase = solved(cam(UNEQUAL)), math.pi / 2
    assert (ours["cam_s@2"], ours["cam_ds@2"]) == pytest.approx((0.02 / 3, 0.04 / phase))
    assert (ours["cam_dds@1"], ours["cam_dds@4"]) == pytest.approx((0.12 / phase**2, -0.06 / phase**2))


def test_the_return_and_the_pressure_angle_are_on_offer():
    problem = cam(ROLLER | {"offset": 0.005}, asks=["cam_s_fall", "cam_ds_fall", "cam_r0", "cam_theta_fall"])
    radius = 1.1 * solved(problem)["cam_r0"]

    def angle(s):
        return math.atan((-0.03 - 0.005) / (math.sqrt(radius**2 - 0.005**2) + s))

    own = {"cam_r0": radius, "cam_s_fall@10": 0.01, "cam_ds_fall@10": -0.03, "cam_theta_fall@10": angle(0.01)}
    assert with_verdict(marked(problem, "cam", own), "correct") == own.keys()
    marks = marked(problem, "cam", own | {"cam_s_fall@10": 0.04, "cam_theta_fall@10": angle(0.04)})
    assert with_verdict(marks, "wrong") == {"cam_s_fall@10"}
    assert with_verdict(marks, "carried") == {"cam_theta_fall@10"}


def test_a_free_offset_leans_to_the_steeper_phase_and_is_charged_by_itself():
    problem = cam(FREE)
    ours = solved(problem)
    assert ours["cam_e"] < 0
    assert ours["cam_r0"] < solved(cam(ROLLER))["cam_r0"]
    marks = marked(problem, "cam", {"cam_r0": ours["cam_r0"], "cam_e": 0})
    assert with_verdict(marks, "wrong") == {"cam_e"}
    assert solved(cam(FREE | {"fall": 90}))["cam_e"] == pytest.approx(0, abs=1e-7)


@pytest.mark.parametrize("block", [FLAT, FLAT | {"offset": 0.004, "dwell": 0}, FREE, UNEQUAL, ARM])
def test_the_reference_scores_full_marks_and_its_figures_are_legible(block):
    problem = cam(block, asks=list(worksheet_for(cam(block)).whole.quantities))
    assert marked(problem, "cam", reference(problem, "cam")).score == 100
    for figure in (*task_sheet(problem, "uk").figures, *worked_solution(problem, "uk").figures):
        figure.draw(drawing := Drawing("uk"))
        assert drawing.layout().faults() == [], figure.name


@pytest.mark.parametrize(
    ("block", "cause"),
    [
        ({"follower": "flat"}, "sized by min_curvature"),
        ({"follower": "translating"}, "sized by pressure_angle"),
        (FLAT | {"min_curvature": 10}, "a plain number means metres"),
        (FLAT | {"rise": 180, "dwell": 0, "fall": 180, "min_curvature": 0.005}, "a cam of any size"),
        (FREE | {"offset": 0.01}, "no offset is given"),
        (ROLLER | {"fall_law": "cubic"}, "scheme.cam.fall_law"),
        (ROLLER | {"acceleration_ratio": 0}, "from 0.1 to 10"),
        (ROLLER | {"fall_pressure_angle": 90}, "from 5° to 85°"),
    ],
)
def test_a_faulty_cam_names_its_cause(block, cause):
    with pytest.raises(UserError, match=cause):
        worksheet_for(cam(block))
