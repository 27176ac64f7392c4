import math
import random

import pytest

from mechanisms.gears import Gear, GearPair, Rack, steps
from tests.mechanisms.gears.published import PUBLISHED


def mm(pair, name):
    return [1000 * getattr(gear, name) for gear in pair.gears]


def test_published_shifted_pair():
    given, printed = (PUBLISHED["spur_pair_shifted"][key] for key in ("inputs", "published"))
    pair = GearPair.of(given["m"] / 1000, given["z"], given["x"])
    assert steps.involute(pair.working_angle) == pytest.approx(printed["inv_alpha_w"], abs=5e-7)
    assert math.degrees(pair.working_angle) == pytest.approx(printed["alpha_w_deg"], abs=5e-5)
    assert 1000 * pair.centre_distance == pytest.approx(printed["a_w"], abs=5e-5)
    assert [2 * r for r in mm(pair, "base_radius")] == pytest.approx(printed["db"], abs=5e-5)
    assert [2000 * r for r in pair.working_radii] == pytest.approx(printed["dw"], abs=5e-4)
    assert [2 * r for r in mm(pair, "tip_radius")] == pytest.approx(printed["da"], abs=5e-4)
    assert [2 * r for r in mm(pair, "root_radius")] == pytest.approx(printed["df"], abs=5e-4)
    assert 1000 * pair.pinion.height == pytest.approx(printed["h"], abs=5e-4)
    assert pair.contact_ratio == pytest.approx(printed["contact_ratio"], abs=5e-4)


def test_the_manuals_pair_with_default_shifts():
    pair = GearPair.of(0.010, (12, 30))
    assert [gear.shift for gear in pair.gears] == pytest.approx([0.294, -0.294], abs=5e-4)
    assert mm(pair, "base_radius") == pytest.approx([56.38, 140.95], abs=0.005)
    # The manual takes π as 3.14.
    assert mm(pair, "thickness") == pytest.approx([17.84, 13.56], abs=0.01)
    assert mm(pair, "root_radius") == pytest.approx([50.44, 134.56], abs=0.005)
    assert mm(pair, "tip_radius") == pytest.approx([72.94, 157.06], abs=0.005)
    assert pair.contact_ratio == pytest.approx(1.481, abs=5e-4)


@pytest.mark.parametrize(
    ("name", "exact"),
    [
        ("tip_radius", [44.592, 86.587]),
        ("base_thickness", [10.206, 11.051]),
        ("tip_thickness", [2.582, 3.670]),
        ("constant_chord", [8.603, 8.279]),
        ("constant_chord_height", [5.526, 5.080]),
    ],
)
def test_the_shifted_drive_examples_teeth(name, exact):
    assert mm(GearPair.of(0.005, (15, 32), (0.519, 0.418)), name) == pytest.approx(exact, abs=6e-4)


def test_the_shifted_drive_examples_mesh():
    pair = GearPair.of(0.005, (15, 32), (0.519, 0.418))
    assert pair.contact_ratio == pytest.approx(1.297, abs=5e-4)
    assert pair.working_thicknesses == pytest.approx((8.963e-3, 7.304e-3), abs=5e-7)
    # The source adds two figures that are each rounded to a micrometre: 14.761 + 10.206.
    assert [gear.span() for gear in pair.gears] == pytest.approx([24.967e-3, 55.333e-3], abs=1e-6)
    assert [pair.wheel.can_measure(pair.wheel.span(n)) for n in (1, 3, 4, 6)] == [False, True, True, False]
    assert pair.specific_sliding(0.1) == pytest.approx((-3.22, 0.76), abs=0.005)
    assert pair.specific_sliding(0.9) == pytest.approx((0.95, -18.20), abs=0.005)
    assert pair.specific_sliding(0) == (-math.inf, 1)
    assert not pair.pinion.is_undercut
    assert Gear(0.005, 15).is_undercut


@pytest.mark.parametrize("seed", range(25))
def test_any_pair_meshes_without_backlash_and_keeps_its_clearance(seed):
    pick = random.Random(seed)
    rack = Rack(math.radians(pick.uniform(18, 25)), pick.uniform(0.8, 1), pick.uniform(0.15, 0.3))
    module = pick.uniform(0.001, 0.02)
    teeth = pick.randint(10, 40), pick.randint(25, 120)
    pair = GearPair.of(module, teeth, (pick.uniform(0, 0.8), pick.uniform(-0.4, 0.8)), rack)
    assert sum(pair.working_thicknesses) == pytest.approx(pair.working_pitch, rel=1e-10)
    gap = pair.centre_distance - pair.pinion.tip_radius - pair.wheel.root_radius
    assert gap == pytest.approx(rack.clearance * module)
    assert pair.specific_sliding(teeth[0] / sum(teeth)) == pytest.approx((0, 0), abs=1e-12)
    by_angles = sum(g.teeth * (math.tan(g.tip_angle) - math.tan(pair.working_angle)) for g in pair.gears)
    assert pair.contact_ratio == pytest.approx(by_angles / (2 * math.pi))


@pytest.mark.parametrize("angle", [0.01, 0.35, 1.0, 1.55])
def test_inverse_involute(angle):
    assert steps.inverse_involute(steps.involute(angle)) == pytest.approx(angle, rel=1e-9)


@pytest.mark.parametrize(
    ("module", "teeth", "shifts", "cause"),
    [
        (0, (12, 30), None, "module"),
        (0.002, (12.5, 30), None, "whole"),
        (0.002, (0, 30), None, "whole"),
        (0.002, (2, 30), (0, 0), "root circle"),
        (0.002, (20, 30), (-0.6, -0.6), "too thin to mesh"),
        (0.002, (20, 30), (-1.8, 1.8), "no involute"),
        (0.002, (20, 30), (math.nan, 0), "finite"),
    ],
)
def test_impossible_pairs_name_their_cause(module, teeth, shifts, cause):
    with pytest.raises(ValueError, match=cause):
        GearPair.of(module, teeth, shifts)
