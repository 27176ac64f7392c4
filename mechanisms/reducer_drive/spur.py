"""A stage of unshifted steel spur gears, up to 350 HB. `torque` is always the wheel's."""

import math

from mechanisms.gears import STANDARD_RACK

# KHβ, before the pinion's size is known.
FIRST_LOAD_FACTOR = 1.25


def allowed_stress(hardness: float) -> float:
    """In contact, for a long life, by the softer gear's Brinell hardness."""
    return (2 * hardness + 70) / 1.1 * 1e6


def least_centre_distance(torque: float, ratio: float, allowed_stress: float, width_ratio: float) -> float:
    load = 1e6 * torque * FIRST_LOAD_FACTOR / (allowed_stress**2 * ratio**2 * width_ratio)
    return 49.5 * (ratio + 1) * math.cbrt(load)


def pinion_teeth(centre_distance: float, module: float, ratio: float) -> float:
    """Before rounding."""
    return 2 * centre_distance / (module * (ratio + 1))


def contact_stress(
    torque: float, ratio: float, load_factor: float, centre_distance: float, width: float
) -> float:
    return 310e3 / centre_distance * math.sqrt(torque * load_factor * (ratio + 1) ** 3 / (width * ratio**2))


def radial_force(tangential_force: float) -> float:
    return tangential_force * math.tan(STANDARD_RACK.angle)
