import math

import pytest

from mechanisms.disc_cutter import flank_point, profile_error
from mechanisms.gears import Gear


@pytest.mark.parametrize(
    ("fewest", "most", "at_module_2", "at_module_10"),
    [
        (12, 13, 57.3, 286.6),
        (14, 16, 80.6, 403.0),
        (21, 25, 70.5, 352.5),
        (35, 54, 96.5, 482.4),
        (55, 134, 105.9, 529.6),
        (135, 300, 41.3, 206.6),
        (135, None, 75.7, 378.4),
        (42, 54, 51.1, 255.3),
        (14, 14, 0, 0),
    ],
)
def test_the_error_of_a_cutters_largest_gear(fewest, most, at_module_2, at_module_10):
    found = [1e6 * profile_error(module, fewest, most) for module in (0.002, 0.010)]
    assert found == pytest.approx([at_module_2, at_module_10], abs=0.051)


@pytest.mark.parametrize("share", [0, 0.4, 1])
def test_the_gap_and_the_tooth_fill_one_pitch(share):
    gear = Gear(0.004, 30)
    at = gear.base_radius + share * (gear.tip_radius - gear.base_radius)
    gap = 2 * at * flank_point(gear.module, gear.teeth, at).gap_half_angle
    assert gap + gear.thickness_at(at) == pytest.approx(math.tau * at / gear.teeth)


def test_a_rack_is_the_limit_of_large_gears():
    rack, large = flank_point(0.002, None), flank_point(0.002, 10**6)
    assert (large.x, large.y, large.normal) == pytest.approx((rack.x, rack.y, rack.normal), rel=1e-4)
