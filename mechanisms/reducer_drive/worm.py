"""A steel worm with a bronze wheel. `torque` and `teeth` are the wheel's; `quotient` is q, the worm's d/m."""

import math

# The first guesses, before the worm is chosen.
FIRST_QUOTIENT = 10
FIRST_LOAD_FACTOR = 1.2
FIRST_ALLOWED_STRESS = 155e6
# KFL, for a long life.
LIFE_FACTOR = 0.543


def least_centre_distance(torque: float, teeth: float) -> float:
    ratio = teeth / FIRST_QUOTIENT
    return (ratio + 1) * math.cbrt((170e3 / (ratio * FIRST_ALLOWED_STRESS)) ** 2 * torque * FIRST_LOAD_FACTOR)


def centre_distance(module: float, quotient: float, teeth: float) -> float:
    return module * (quotient + teeth) / 2


def least_length(module: float, starts: float, teeth: float) -> float:
    """Of the thread, with no allowance for grinding."""
    return module * (11 + 0.06 * teeth if starts < 4 else 12.5 + 0.09 * teeth)


def largest_wheel_diameter(tip_diameter: float, module: float, starts: float) -> float:
    return tip_diameter + 6 * module / (starts + 2)


def largest_wheel_width(worm_tip_diameter: float, starts: float) -> float:
    return worm_tip_diameter * (0.75 if starts < 4 else 0.67)


def concentration_factor(teeth: float, stiffness: float, steadiness: float) -> float:
    """Kβ, from the worm's θ and the load's χ."""
    return 1 + (teeth / stiffness) ** 3 * (1 - steadiness)


def contact_stress(
    torque: float, load_factor: float, teeth: float, quotient: float, centre_distance: float
) -> float:
    ratio = teeth / quotient
    return 170e3 / ratio * math.sqrt(torque * load_factor * (ratio + 1) ** 3 / centre_distance**3)


def equivalent_teeth(teeth: float, lead_angle: float) -> float:
    return teeth / math.cos(lead_angle) ** 3


def bending_stress(
    torque: float, load_factor: float, form_factor: float, teeth: float, width: float, module: float
) -> float:
    return 1.2 * torque * load_factor * form_factor / (teeth * width * module**2)
