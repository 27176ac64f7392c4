"""A turning tool with a clamped insert: the cutting force, the shank as a cantilever, and the insert's seat.

>>> force = cutting_force(ForceLaw(92, 1, 0.75, 0), depth=0.005, feed=0.0007, speed=3)
>>> round(force, 1), round(least_height(force, allowed_stress=200e6), 5)
(3520.3, 0.01259)
"""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class ForceLaw:
    """A handbook's Cp and its exponents, which are for millimetres and metres a minute."""

    coefficient: float
    depth_exponent: float
    feed_exponent: float
    speed_exponent: float


def cutting_force(law: ForceLaw, depth: float, feed: float, speed: float, correction: float = 1.0) -> float:
    """The main component, Pz. `feed` is per revolution."""
    cut = math.pow(1000 * depth, law.depth_exponent) * math.pow(1000 * feed, law.feed_exponent)
    return 10 * law.coefficient * cut * math.pow(60 * speed, law.speed_exponent) * correction


def material_factor(strength: float, base_strength: float, exponent: float) -> float:
    """For a workpiece of another strength or hardness than the one that Cp was measured on."""
    return math.pow(strength / base_strength, exponent)


def least_height(
    force: float, allowed_stress: float, overhang_ratio: float = 1.5, section_ratio: float = 1.0
) -> float:
    """The ratios are L/H and H/B."""
    return math.sqrt(6 * overhang_ratio * section_ratio * force / allowed_stress)


def section_modulus(width: float, height: float) -> float:
    return width * height**2 / 6


def second_moment(width: float, height: float) -> float:
    return width * height**3 / 12


def bending_stress(force: float, overhang: float, section_modulus: float) -> float:
    return force * overhang / section_modulus


def deflection(force: float, overhang: float, elasticity: float, second_moment: float) -> float:
    return force * overhang**3 / (3 * elasticity * second_moment)


def load_by_strength(section_modulus: float, allowed_stress: float, overhang: float) -> float:
    return section_modulus * allowed_stress / overhang


def load_by_stiffness(
    allowed_deflection: float, elasticity: float, second_moment: float, overhang: float
) -> float:
    return 3 * allowed_deflection * elasticity * second_moment / overhang**3


def polygon_tip_angle(sides: float) -> float:
    """Of a regular polygon only: a three-cornered "trigon" insert has 80°, not 60°."""
    return math.pi * (sides - 2) / sides


def minor_plan_angle(plan_angle: float, tip_angle: float) -> float:
    return math.pi - plan_angle - tip_angle


def tilt_direction(clearance: float, minor_clearance: float, tip_angle: float) -> float:
    """β: from the main edge to the plane in which an insert with no clearance of its own is tilted."""
    main, minor = math.tan(clearance), math.tan(minor_clearance)
    return math.atan2(main * math.sin(tip_angle), minor + main * math.cos(tip_angle))


def tilt(clearance: float, tilt_direction: float) -> float:
    """μ: how far the insert is tilted in that plane."""
    return math.atan(math.tan(clearance) / math.sin(tilt_direction))
