import random
from dataclasses import replace
from math import pi, radians

import numpy as np
import pytest

from mechanisms.cams import LAWS, Cam, Motion, Oscillating, Translating
from tests.mechanisms.gears.published import PUBLISHED

LIMIT = radians(30)


def manual_motion(law, lift):
    return Motion(law, lift, radians(60), radians(45), radians(60))


def random_cam(seed):
    pick = random.Random(seed)
    phases = pick.uniform(0.9, 2.4), pick.choice([0, 0.6]), pick.uniform(0.9, 2.4)
    motion = Motion(pick.choice(list(LAWS)), pick.uniform(0.01, 0.06), *phases)
    if seed % 2:
        return Cam(motion, Translating.least(motion.sampled, LIMIT, pick.uniform(-0.01, 0.01)))
    return Cam(motion, Oscillating.least(motion.sampled, LIMIT, pick.uniform(0.09, 0.2), seed % 4 == 0))


@pytest.mark.parametrize(
    ("law", "r0", "rho", "arm_r0", "arm_distance"),
    [
        ("cosine", 53.64, 32.36, 95.04, 164.35),
        ("sine", 70.96, 38.71, 124.41, 186.59),
        ("constant", 70.20, 45.98, 117.74, 183.30),
        ("linear", 50.92, 27.10, 90.70, 161.08),
    ],
)
def test_the_manuals_two_cams(law, r0, rho, arm_r0, arm_distance):
    motion = manual_motion(law, 0.025)
    cam = Cam(motion, Translating.least(motion.sampled, LIMIT))
    arm = Oscillating.least(manual_motion(law, 0.12 * radians(20)).sampled, LIMIT, 0.12)
    found = [cam.follower.radius, cam.least_curvature_radius, arm.radius, arm.distance]
    assert [1000 * x for x in found] == pytest.approx([r0, rho, arm_r0, arm_distance], abs=0.005)


def test_published_base_radius():
    given, printed = (PUBLISHED["cam_roller_central"][key] for key in ("inputs", "published"))
    phases = (radians(given[key]) for key in ("rise_deg", "top_dwell_deg", "return_deg"))
    motion = Motion("sine", given["lift"], *phases)
    cam = Cam(motion, Translating.least(motion.sampled, radians(given["max_pressure_angle_deg"])))
    base = np.hypot(*cam.profile(motion.sampled, given["roller_radius"]).T).min()
    # This law has a closed form, 1.250944, so the source's last digit is 3 too low.
    slope = motion.rise * np.tan(LIMIT)
    worst = 2 * np.arctan(2 * pi / slope)
    closed_form = (1 - np.cos(worst)) / slope - (worst - np.sin(worst)) / (2 * pi) - given["roller_radius"]
    assert base == pytest.approx(closed_form, abs=1e-6)
    assert base == pytest.approx(printed["base_radius"], abs=5e-5)


def test_either_side_of_a_jump():
    motion = Motion("constant", 1, 2, 1, 1)
    angles = [0, 1, 2, 3, 3.5, 4]
    assert motion.at(angles, "before").dds.tolist() == [0, 1, -1, 0, -4, 4]
    assert motion.at(angles, "after").dds.tolist() == [1, -1, 0, -4, 4, 0]
    assert motion.at(angles).s == pytest.approx([0, 0.5, 1, 1, 0.5, 0])


@pytest.mark.parametrize("seed", range(24))
def test_derivatives_curvature_and_pressure_angle_match_finite_differences(seed):
    cam, step = random_cam(seed), 1e-4
    angles = np.random.default_rng(seed).uniform(0, 2 * pi, 30)
    before, here, after = (cam.motion.at(angles + shift) for shift in (-step, 0, step))
    assert here.ds == pytest.approx((after.s - before.s) / (2 * step), abs=1e-7)
    assert here.dds == pytest.approx((after.ds - before.ds) / (2 * step), abs=1e-7)
    a, b, c = (cam.pitch_curve(travel) @ [1, 1j] for travel in (before, here, after))
    through_three_points = 2 * ((b - a).conj() * (c - b)).imag / np.abs((b - a) * (c - b) * (c - a))
    assert cam.curvature(here) == pytest.approx(through_three_points, rel=1e-4, abs=1e-3)
    moved = (cam.follower.path(here.s + 1e-7)[0] - cam.follower.path(here.s)[0]) * np.exp(1j * angles)
    assert np.abs(cam.pressure_angle(here)) == pytest.approx(
        np.abs(np.angle(moved / (-1j * (c - a)))), abs=1e-5
    )


@pytest.mark.parametrize("seed", range(24))
def test_the_least_cam_just_meets_the_limit_and_no_smaller_one_does(seed):
    cam = random_cam(seed)
    least, travel = cam.follower, cam.motion.sampled
    assert cam.peak_pressure_angle == pytest.approx(LIMIT, abs=1e-8)
    smaller = [replace(least, radius=0.995 * least.radius)]
    if isinstance(least, Oscillating):
        smaller += [replace(smaller[0], distance=least.distance + d) for d in np.linspace(-2e-3, 2e-3, 21)]
        assert Oscillating.best(travel, least.radius, least.arm, least.against).distance == pytest.approx(
            least.distance
        )
    assert min(Cam(cam.motion, follower).peak_pressure_angle for follower in smaller) > LIMIT


@pytest.mark.parametrize("seed", range(6))
def test_the_roller_touches_the_profile_and_never_enters_it(seed):
    cam = random_cam(seed)
    roller = 0.7 * min(cam.least_curvature_radius, cam.follower.radius)
    travel = cam.motion.at(np.linspace(0, 2 * pi, 240))
    centres, profile = cam.pitch_curve(travel) @ [1, 1j], cam.profile(travel, roller) @ [1, 1j]
    assert np.abs(centres[:, None] - profile).min(axis=1) == pytest.approx(roller)
    assert np.abs(profile).min() == pytest.approx(cam.follower.radius - roller)


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: Motion("cubic", 1, 1, 1, 1), "unknown motion law"),
        (lambda: Motion("sine", 0, 1, 1, 1), "lift"),
        (lambda: Motion("sine", 1, 60, 45, 60), "full turn"),
        (lambda: Translating(0.01, offset=0.02), "offset"),
        (lambda: Oscillating(0.05, 0.12, 0.2), "no triangle"),
        (lambda: Translating.least(manual_motion("sine", 0.02).sampled, 30), "limit"),
        (lambda: Oscillating.least(manual_motion("sine", 0.15).sampled, LIMIT, 0.12), "so wide a swing"),
        (lambda: random_cam(1).profile(random_cam(1).motion.sampled, 1), "roller"),
    ],
)
def test_impossible_cams_name_their_cause(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()
