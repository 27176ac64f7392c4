"""First sizes of the shafts, and the reactions of the one that carries the worm.

The worm is at mid-span. The spur wheel overhangs the second support.
"""

import math


def least_diameter(torque: float, allowed_shear: float) -> float:
    return math.cbrt(16 * torque / (math.pi * allowed_shear))


def least_wheel_seat(torque: float) -> float:
    return 0.007 * math.cbrt(torque)


def reactions(
    at_middle: float, at_overhang: float, couple: float, span: float, overhang: float
) -> tuple[float, float]:
    """In one plane, against two forces that point the same way. A positive couple loads the second support."""
    second = (at_middle * span / 2 + at_overhang * (span + overhang) + couple) / span
    return at_middle + at_overhang - second, second


def induced_thrust(reaction: float, factor: float, tapered: bool) -> float:
    """Of a tapered roller bearing, or else of an angular-contact ball bearing. `factor` is its e."""
    return (0.83 if tapered else 1.0) * factor * reaction
