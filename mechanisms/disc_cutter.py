"""The profile error of a gear cut with a disc cutter that was shaped for fewer teeth.

The origin is the middle of the gap on the root circle, and y runs outwards along the gap's centre line.

>>> round(profile_error(module=0.002, cutter_teeth=21, teeth=25) * 1e6, 2)
70.51
"""

import math
from dataclasses import dataclass

from mechanisms.gears import STANDARD_RACK, Gear, steps

# Each grade of accuracy has this many times the tolerance of the one before.
GRADE_STEP = 1.6


@dataclass(frozen=True)
class FlankPoint:
    x: float
    y: float
    pressure_angle: float
    gap_half_angle: float

    @property
    def normal(self) -> float:
        """The angle of the flank's normal to the x axis."""
        return self.pressure_angle + self.gap_half_angle


def gap_half_angle(module: float, radius: float, pressure_angle: float) -> float:
    """φx, on the circle where the involute has this pressure angle. `radius` is the pitch circle's."""
    on_pitch_circle = steps.circular_pitch(module) / (4 * radius)
    return on_pitch_circle + steps.involute(pressure_angle) - steps.involute(STANDARD_RACK.angle)


def abscissa(at: float, gap_half_angle: float) -> float:
    return at * math.sin(gap_half_angle)


def ordinate(at: float, gap_half_angle: float, root_radius: float) -> float:
    return at * math.cos(gap_half_angle) - root_radius


def flank_point(module: float, teeth: int | None, at: float | None = None) -> FlankPoint:
    """On the circle of radius `at`, by default at the tip. With no `teeth`, the tip of a rack."""
    if teeth is None:
        rack = STANDARD_RACK
        x = module * (math.pi / 4 + rack.addendum * math.tan(rack.angle))
        return FlankPoint(x, module * (rack.addendum + rack.dedendum), rack.angle, 0.0)
    gear = Gear(module, teeth)
    at = gear.tip_radius if at is None else at
    pressure_angle = steps.profile_angle(at, gear.base_radius)
    half_angle = gap_half_angle(module, gear.radius, pressure_angle)
    return FlankPoint(
        abscissa(at, half_angle), ordinate(at, half_angle, gear.root_radius), pressure_angle, half_angle
    )


def distance(x_cut: float, y_cut: float, x_true: float, y_true: float) -> float:
    return math.hypot(x_cut - x_true, y_true - y_cut)


def slope(x_cut: float, y_cut: float, x_true: float, y_true: float) -> float:
    """θ, of the line from the point that is cut to the one that should be."""
    return math.atan2(y_true - y_cut, x_cut - x_true)


def along_normal(distance: float, slope: float, normal: float) -> float:
    return distance * math.cos(normal - slope)


def profile_error(module: float, cutter_teeth: int, teeth: int | None) -> float:
    """Δf at the tip, where it is largest, along the mean of the two flanks' normals."""
    cut, true = flank_point(module, cutter_teeth), flank_point(module, teeth)
    ends = cut.x, cut.y, true.x, true.y
    return along_normal(distance(*ends), slope(*ends), (cut.normal + true.normal) / 2)


def profile_tolerance(at_grade_8: float, grade: float) -> float:
    return at_grade_8 * math.pow(GRADE_STEP, grade - 8)
