import math

import numpy as np
import pytest

from mechanisms.gears import Gear, flank, outline


def distance_to_cutter(gear, radii, angles):
    """The least signed distance from each point to the rack's tooth, over a brute-force roll of the rack."""
    rack = gear.rack
    rolled = np.linspace(-1.6, 1.6, 16001)[:, None]
    turned = math.pi / gear.teeth - angles + rolled
    across = np.abs(radii * np.sin(turned) - gear.radius * rolled)
    # The cutter is a sharp-cornered wedge grown by its fillet; both are measured from the wedge's corner.
    up = radii * np.cos(turned) - gear.root_radius - rack.fillet
    half_width = math.pi / 4 - (rack.dedendum - rack.fillet) * math.tan(rack.angle)
    out = across - half_width + rack.fillet / math.cos(rack.angle)
    along_edge = out * math.sin(rack.angle) + up * math.cos(rack.angle)
    off_edge = out * math.cos(rack.angle) - up * math.sin(rack.angle)
    to_wedge = np.where((out > 0) & (along_edge < 0), np.hypot(out, up), np.maximum(off_edge, -up))
    return to_wedge.min(axis=0) - rack.fillet


@pytest.mark.parametrize(("teeth", "shift"), [(8, 0), (8, 0.53), (12, -0.3), (17, 0), (40, 1.0), (90, -0.5)])
def test_the_rolling_rack_touches_every_point_and_cuts_none(teeth, shift):
    gear = Gear(1.0, teeth, shift)
    radii, angles = flank(gear)
    assert distance_to_cutter(gear, radii, angles) == pytest.approx(0, abs=1e-5)
    assert radii[[0, -1]] == pytest.approx([gear.root_radius, gear.tip_radius])


def test_undercut_takes_away_the_foot_of_the_involute():
    gear = Gear(1.0, 8)
    radii, angles = flank(gear, 200)
    assert 2 * gear.base_radius * np.interp(gear.base_radius, radii, angles) < gear.base_thickness - 0.03


def test_a_pointed_tooth_ends_where_its_flanks_meet():
    gear = Gear(1.0, 8, 0.9)
    radii, angles = flank(gear)
    assert angles[-1] == pytest.approx(0, abs=1e-9)
    assert radii[-1] < gear.tip_radius


def test_the_outline_is_closed_and_has_every_tooth():
    gear = Gear(0.004, 13, 0.3)
    line = outline(gear, turned=0.1)
    above = np.hypot(*line.T) > gear.radius
    assert np.count_nonzero(above[1:] & ~above[:-1]) == 13
    assert line[0] == pytest.approx(line[-1])


def test_teeth_that_the_rack_cuts_off_are_refused():
    with pytest.raises(ValueError, match="cuts away"):
        flank(Gear(1.0, 5, -0.8))
