"""The formulas of involute gearing, one step each, so that any step can start from anyone's numbers.

Pairs of values are (pinion, wheel).

>>> round(math.degrees(working_angle(teeth_sum=36, shift_sum=0.96)), 4)
26.0886
"""

import math
from dataclasses import dataclass

Both = tuple[float, float]

# The textbooks' rounding of 2/sin²20° = 17.1.
LEAST_UNSHIFTED_TEETH = 17


@dataclass(frozen=True)
class Rack:
    """The basic rack. Its lengths are in modules; `fillet` is the radius of the cutter's tip."""

    angle: float = math.radians(20)
    addendum: float = 1.0
    clearance: float = 0.25
    fillet: float = 0.38

    def __post_init__(self) -> None:
        if not 0 < self.angle < math.pi / 2:
            raise ValueError("the rack's angle must lie between 0 and π/2 radians")
        if not (self.addendum > 0 and self.clearance >= 0 and self.fillet >= 0):
            raise ValueError("the rack needs a positive addendum, and no negative clearance or fillet")

    @property
    def dedendum(self) -> float:
        return self.addendum + self.clearance


STANDARD_RACK = Rack()


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def inverse_involute(value: float) -> float:
    if not 0 < value < math.inf:
        raise ValueError(f"no angle has the involute {value:.4g}")
    # Both starts lie above the root of a convex function, from where Newton's method cannot overshoot.
    angle = min((3 * value) ** (1 / 3), math.atan(value + math.pi / 2))
    for _ in range(50):
        step = (involute(angle) - value) / math.tan(angle) ** 2
        angle -= step
        if step < 1e-14:
            break
    return angle


def pitch_radius(module: float, teeth: float) -> float:
    return module * teeth / 2


def circular_pitch(module: float) -> float:
    return math.pi * module


def base_radius(radius: float, rack: Rack = STANDARD_RACK) -> float:
    return radius * math.cos(rack.angle)


def base_pitch(pitch: float, rack: Rack = STANDARD_RACK) -> float:
    return pitch * math.cos(rack.angle)


def least_shift(teeth: float, rack: Rack = STANDARD_RACK) -> float:
    """The exact limit of undercut."""
    return rack.addendum - teeth * math.sin(rack.angle) ** 2 / 2


def follows_rule_of_17(rack: Rack) -> bool:
    """Whether 17 teeth are the fewest that this rack cuts without undercut, as the standard one does."""
    return math.isclose(rack.angle, STANDARD_RACK.angle) and math.isclose(rack.addendum, 1)


def textbook_least_shift(teeth: float, rack: Rack = STANDARD_RACK) -> float:
    """(17 − z)/17, the usual form of `least_shift` for the standard rack. Other racks get the exact limit."""
    if not follows_rule_of_17(rack):
        return least_shift(teeth, rack)
    return (LEAST_UNSHIFTED_TEETH - teeth) / LEAST_UNSHIFTED_TEETH


def default_pinion_shift(teeth: float, rack: Rack = STANDARD_RACK) -> float:
    """Just enough against undercut."""
    return max(0.0, textbook_least_shift(teeth, rack))


def default_wheel_shift(teeth: float, pinion_shift: float, rack: Rack = STANDARD_RACK) -> float:
    """Keeps the unshifted centre distance, unless that would undercut the wheel."""
    return max(0.0 - pinion_shift, textbook_least_shift(teeth, rack))


def working_angle(teeth_sum: float, shift_sum: float, rack: Rack = STANDARD_RACK) -> float:
    """The pressure angle of the mesh without backlash."""
    if shift_sum == 0:
        return rack.angle
    value = involute(rack.angle) + 2 * shift_sum * math.tan(rack.angle) / teeth_sum
    if value <= 0:
        raise ValueError(f"the shifts add up to {shift_sum:.3g}, which leaves the teeth too thin to mesh")
    return inverse_involute(value)


def working_radius(base_radius: float, working_angle: float) -> float:
    return base_radius / math.cos(working_angle)


def working_pitch(pitch: float, working_angle: float, rack: Rack = STANDARD_RACK) -> float:
    return base_pitch(pitch, rack) / math.cos(working_angle)


def root_radius(radius: float, module: float, shift: float, rack: Rack = STANDARD_RACK) -> float:
    return radius + module * (shift - rack.dedendum)


def tooth_height(
    centre_distance: float, root_radii: Both, module: float, rack: Rack = STANDARD_RACK
) -> float:
    """With the tips shortened to keep the rack's clearance."""
    return centre_distance - sum(root_radii) - rack.clearance * module


def pitch_thickness(module: float, shift: float, rack: Rack = STANDARD_RACK) -> float:
    return module * (math.pi / 2 + 2 * shift * math.tan(rack.angle))


def profile_angle(at: float, base_radius: float) -> float:
    """The involute's pressure angle on the circle of radius `at`."""
    return math.atan2(roll_length(at, base_radius), base_radius)


def roll_length(at: float, base_radius: float) -> float:
    """The involute's radius of curvature on the circle of radius `at`."""
    if not 0 < base_radius <= at:
        raise ValueError("the involute does not reach inside the base circle")
    return math.sqrt(at**2 - base_radius**2)


def thickness_at(
    at: float, thickness: float, radius: float, base_radius: float, rack: Rack = STANDARD_RACK
) -> float:
    """The arc thickness at the radius `at`, from that on the pitch circle. Negative past a pointed tip."""
    half_angle = thickness / (2 * radius) + involute(rack.angle) - involute(profile_angle(at, base_radius))
    return 2 * at * half_angle


def line_of_action(centre_distance: float, working_angle: float) -> float:
    """The length N1N2 between the base circles."""
    return centre_distance * math.sin(working_angle)


def contact_ratio(tip_radii: Both, base_radii: Both, line_of_action: float, base_pitch: float) -> float:
    return (sum(map(roll_length, tip_radii, base_radii)) - line_of_action) / base_pitch


def specific_sliding(share: float, teeth: Both) -> Both:
    """At `share` of the way from N1 to N2. Each flank has −∞ on its own base circle."""
    if not 0 <= share <= 1:
        raise ValueError("the point of contact must lie between N1 and N2")
    pinion_speed, wheel_speed = share * teeth[1], (1 - share) * teeth[0]
    return (
        1 - wheel_speed / pinion_speed if pinion_speed else -math.inf,
        1 - pinion_speed / wheel_speed if wheel_speed else -math.inf,
    )


def constant_chord(thickness: float, rack: Rack = STANDARD_RACK) -> float:
    return thickness * math.cos(rack.angle) ** 2


def constant_chord_height(
    tip_radius: float, radius: float, thickness: float, rack: Rack = STANDARD_RACK
) -> float:
    return tip_radius - radius - thickness * math.sin(2 * rack.angle) / 4


def span_pitches(teeth: float, rack: Rack = STANDARD_RACK) -> int:
    """The usual number of pitches under the gauge, z/9 for 20°. It takes in one tooth more."""
    return math.floor(teeth * rack.angle / math.pi + 1e-9)


def span(pitches: float, base_pitch: float, base_thickness: float) -> float:
    """The length of the common normal."""
    return pitches * base_pitch + base_thickness


def form_roll_length(radius: float, module: float, shift: float, rack: Rack = STANDARD_RACK) -> float:
    """The involute's radius of curvature where the fillet takes over; negative on an undercut tooth."""
    return radius * math.sin(rack.angle) - (rack.addendum - shift) * module / math.sin(rack.angle)
