import math

import pytest

from assignments.catalogue import bundled_task
from assignments.text import UserError
from assignments.types.six_bar.cam.part import cam_part
from assignments.types.six_bar.scheme.cam import cam_task_of
from assignments.worksheets import worksheet_for
from assignments.worksheets.working import substitution
from tests.assignments.types.six_bar.gear_and_cam_work import diagnoses, edited, marked, reference
from tests.variants import INDEPENDENT, PROBLEMS, every_variant, with_verdict


def worked(problem, radius, distance=None):
    task = cam_task_of(problem)
    cam = task.cam(radius, distance)
    rho = cam.least_curvature_radius
    values = {"cam_r0": radius, "cam_rho_min": rho, "cam_roller": min(0.4 * radius, 0.8 * rho)}
    return reference(problem, "cam") | values | ({"cam_L": cam.follower.distance} if task.arm else {})


def least(problem):
    return reference(problem, "cam")["cam_r0"]


@pytest.mark.parametrize("label", [f"{code}-1" for code in range(1, 11)])
def test_matches_the_independent_solver(label):
    ours = reference(bundled_task(label.split("-")[0]).problem(1), "cam")
    theirs = {key: value for key, value in INDEPENDENT[label].items() if key.startswith("cam")}
    assert {key: ours[key] for key in theirs} == pytest.approx(theirs, rel=1e-5)


@every_variant
@pytest.mark.parametrize("oversize", [None, 1.0, 1.24])
def test_the_reference_and_other_admissible_cams_score_full_even_to_three_digits(problem, oversize):
    values = worked(problem, oversize * least(problem)) if oversize else reference(problem, "cam")
    assert marked(problem, "cam", {key: float(f"{x:.3g}") for key, x in values.items()}).score == 100


@every_variant
@pytest.mark.parametrize("size", [0.75, 1.4])
def test_an_inadmissible_radius_is_wrong_once_and_then_carried(problem, size):
    marks = marked(problem, "cam", worked(problem, size * least(problem)))
    assert with_verdict(marks, "wrong") == {"cam_r0"}
    assert marks.cells["cam_rho_min"].follows_from == ("cam_r0",)


def test_a_misplaced_pivot_is_charged_to_the_distance():
    problem = bundled_task("4").problem(1)
    marks = marked(problem, "cam", worked(problem, least(problem), 0.19))
    assert with_verdict(marks, "wrong") == {"cam_L"}


@pytest.mark.parametrize(("size", "wrong"), [(1.2, set()), (0.8, {"cam_r0"})])
def test_a_blank_distance_is_taken_at_its_best(size, wrong):
    problem = bundled_task("4").problem(1)
    values = worked(problem, size * least(problem))
    del values["cam_L"]
    assert with_verdict(marked(problem, "cam", values), "wrong") == wrong


@pytest.mark.parametrize(("angle", "verdict"), [(30.99, "correct"), (31.01, "wrong")])
def test_the_pressure_angle_may_reach_31_degrees(angle, verdict):
    radius = least(edited("1", "cam", pressure_angle=angle))
    assert marked(bundled_task("1").problem(1), "cam", {"cam_r0": radius}).cells["cam_r0"].verdict == verdict


@pytest.mark.parametrize(
    ("share", "verdict"), [(0.145, "wrong"), (0.15, "correct"), (0.4, "correct"), (0.41, "wrong")]
)
def test_the_rollers_range(share, verdict):
    problem = bundled_task("1").problem(1)
    assert (
        marked(problem, "cam", {"cam_roller": share * least(problem)}).cells["cam_roller"].verdict == verdict
    )


def test_either_side_of_a_jump_is_right_and_nothing_between():
    problem = bundled_task("1").problem(1)
    values = reference(problem, "cam")
    peak = 4 * 0.022 / math.radians(60) ** 2
    assert [values[f"cam_dds@{i}"] for i in range(7)] == pytest.approx([peak] * 4 + [-peak] * 3)
    assert marked(problem, "cam", values | {"cam_dds@0": 0, "cam_dds@3": -peak, "cam_dds@6": 0}).score == 100
    assert with_verdict(marked(problem, "cam", values | {"cam_dds@3": 0}), "wrong") == {"cam_dds@3"}


@pytest.mark.parametrize("problem", PROBLEMS[:4], ids=lambda problem: problem.data["cam_law"].value)
def test_the_written_formulas_give_the_values(problem):
    names = {"π": math.pi, "sin": math.sin, "cos": math.cos, "sign": lambda x: 1 if x >= 0 else -1}
    as_python = str.maketrans({"·": "*", "−": "-", "²": "**2", ";": ","})
    for cell, value in reference(problem, "cam").items():
        if "@" in cell:
            written = substitution(worksheet_for(problem), cell, "en").replace("2π", "2·π")
            assert eval(written.translate(as_python), names) == pytest.approx(1000 * value, abs=0.1)


@every_variant
def test_a_rise_angle_left_in_degrees_is_named(problem):
    powers = {"cam_ds": 1, "cam_dds": 2}
    values = reference(problem, "cam")
    values = {cell: x * math.radians(1) ** powers.get(cell.split("@")[0], 0) for cell, x in values.items()}
    assert diagnoses(marked(problem, "cam", values)) == {"degrees_as_radians"}


def test_checking_at_peak_velocity_only_is_named_wherever_it_breaks_the_limit():
    named = set()
    for problem in PROBLEMS:
        task = cam_task_of(problem)
        top, leaves, lands = task.motion.phase_ends
        follower = task.least_follower(task.motion.at([top / 2, (leaves + lands) / 2]))
        size = follower.radius, getattr(follower, "distance", None)
        too_steep = task.cam(*size).peak_pressure_angle > math.radians(31)
        found = diagnoses(marked(problem, "cam", worked(problem, *size)))
        assert found == ({"peak_velocity_only"} if too_steep else set()), problem.label
        named |= {problem.label} if found else set()
    assert named


def test_an_offset_follower_with_its_own_law_and_return():
    problem = edited("1", "cam", offset=0.005, law="sine", fall=120)
    assert least(problem) < least(edited("1", "cam", law="sine", fall=120))
    assert marked(problem, "cam", reference(problem, "cam")).score == 100


def test_a_scheme_without_a_cam_asks_for_none():
    assert cam_part(edited("1", "cam")).quantities == ()


@pytest.mark.parametrize(
    ("code", "changes", "cause"),
    [
        ("1", {"law": "cubic"}, "scheme.cam.law"),
        ("1", {"lift": 25}, "scheme.cam.lift"),
        ("1", {"rise": 200, "fall": 200}, "at most 360°"),
        ("1", {"pressure_angle": 90}, "scheme.cam.pressure_angle"),
        ("1", {"follower": "oscillating"}, "needs an arm"),
        ("2", {"offset": 0.01}, "has an offset"),
        ("2", {"arm": 0}, "scheme.cam.arm"),
        ("2", {"lift": 80}, "so wide a swing"),
        ("1", {"rise": 5, "law": "linear"}, "too sharp"),
    ],
)
def test_a_faulty_block_names_its_cause(code, changes, cause):
    with pytest.raises(UserError, match=cause):
        cam_part(edited(code, "cam", **changes))
