"""The newer cams against plain numerical geometry, which uses nothing of the solver but the travel s(φ)."""

import math

import numpy as np
import pytest

from mechanisms.cams import LAWS, FlatCam, Motion, Oscillating, Translating

LIMITS = math.radians(28), math.radians(45)
MOTIONS = [
    Motion("constant", 0.02, 1.3, 0.4, 0.9, fall_law="cosine", acceleration_ratio=2),
    Motion("sine", 0.03, 2.0, 0.0, 1.1, fall_law="linear", acceleration_ratio=0.6, fall_acceleration_ratio=3),
]
ANGLES = np.linspace(0, 2 * math.pi, 20_001)[:-1]
STEP = ANGLES[1]


def slope(values):
    return (np.roll(values, -1) - np.roll(values, 1)) / (2 * STEP)


def excess(motion, roller_at):
    """The most by which the angle between the roller's way and the pitch curve's normal passes its limit."""
    s, turn = motion.at(ANGLES).s, np.exp(1j * ANGLES)
    way = (roller_at(s + 1e-7) - roller_at(s - 1e-7)) * turn
    tangent = slope(roller_at(s) * turn)
    pressure = np.arcsin(np.abs((way * tangent.conj()).real) / np.abs(way * tangent))
    leaves = motion.rise + motion.dwell
    falling = (leaves < ANGLES) & (leaves + motion.fall > ANGLES)
    return np.max(pressure - np.where(falling, LIMITS[1], LIMITS[0]))


def slider(radius, offset):
    return lambda s: -offset + 1j * (math.sqrt(radius**2 - offset**2) + s)


def arm(radius, length, distance):
    start = math.acos((distance**2 + length**2 - radius**2) / (2 * distance * length))
    return lambda s: -distance + length * np.exp(1j * (start + s / length))


@pytest.mark.parametrize("law", LAWS)
def test_an_unequal_law_is_smooth_and_has_the_stated_ratios(law):
    motion = Motion(law, 0.02, 1.5, 0.5, 1.0, acceleration_ratio=2.5, fall_acceleration_ratio=1.5)
    travel = motion.at(ANGLES)
    assert np.cumsum(travel.dds) * STEP == pytest.approx(travel.ds, abs=1e-4)
    assert slope(travel.s) == pytest.approx(travel.ds, abs=2e-5)
    assert travel.s.max() == pytest.approx(0.02)
    rise, fall = travel.dds[ANGLES < 1.5], travel.dds[ANGLES > 2]
    assert (-rise.max() / rise.min(), -fall.min() / fall.max()) == pytest.approx((2.5, 1.5), rel=2e-3)


def test_by_default_the_return_is_the_rise_played_backwards():
    motion, angles = Motion("linear", 0.02, 1.5, 0.5, 1.5, acceleration_ratio=3), np.linspace(0, 1.5, 31)
    assert motion.at(3.5 - angles).s == pytest.approx(motion.at(angles).s, abs=1e-9)


@pytest.mark.parametrize("motion", MOTIONS)
def test_each_phase_keeps_its_own_limit_and_no_smaller_cam_does(motion):
    travel = motion.sampled
    limits = motion.by_phase(travel, *LIMITS)
    fixed = Translating.least(travel, limits, offset=0.004)
    assert excess(motion, slider(fixed.radius, 0.004)) == pytest.approx(0, abs=3e-4)

    free = Translating.least_with_any_offset(travel, limits)
    assert excess(motion, slider(free.radius, free.offset)) == pytest.approx(0, abs=3e-4)
    smaller = 0.99 * free.radius
    assert all(excess(motion, slider(smaller, e)) > 0 for e in smaller * np.linspace(-0.6, 0.6, 41))
    assert Translating.best(travel, free.radius, limits).offset == pytest.approx(free.offset, abs=1e-6)

    swinging = Oscillating.least(travel, limits, arm=0.12)
    assert excess(motion, arm(swinging.radius, 0.12, swinging.distance)) == pytest.approx(0, abs=3e-4)
    smaller = 0.99 * swinging.radius
    assert all(excess(motion, arm(smaller, 0.12, 0.12 + x)) > 0 for x in smaller * np.linspace(-0.9, 0.9, 41))


@pytest.mark.parametrize("motion", MOTIONS)
def test_a_flat_face_laid_on_the_profile_moves_as_it_should(motion):
    cam = FlatCam.least(motion, curvature_radius=0.01)
    points = cam.profile(motion.at(ANGLES)) @ np.array([1, 1j])
    reach = 0
    for angle in ANGLES[::50]:
        turned = points * np.exp(-1j * angle)
        top = turned[turned.imag.argmax()]
        assert top.imag - cam.radius == pytest.approx(motion.at([angle]).s[0], abs=1e-7)
        reach = max(reach, abs(top.real))
    assert 2 * reach == pytest.approx(cam.face_diameter, rel=0.02)
    # The normal turns with the cam, so an arc's length over that turn is the radius of curvature.
    fine, step = np.linspace(0, 2 * math.pi, 200_001, retstep=True)
    chords = np.linalg.norm(np.diff(cam.profile(motion.at(fine)), axis=0), axis=1)
    assert chords.min() / step == pytest.approx(0.01, rel=0.02)
