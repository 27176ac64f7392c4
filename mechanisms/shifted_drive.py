"""A drive of a planetary reducer with two external meshes, followed by a spur pair.

The motor turns the sun. Each planet has two rims, and the second rolls on a fixed sun.

>>> round(reducer(18, 50, 18, 50).ratio, 3)
-6.716
"""

import math

from mechanisms.gears import STANDARD_RACK, PlanetaryTrain, Rack, choose_teeth, steps

# Per cent.
MOST_RATIO_ERROR = 4.0
# A share, well inside that limit.
_SOUGHT_WITHIN = 0.035
# In modules.
LEAST_TIP_THICKNESS = 0.4
LEAST_CONTACT_RATIO = 1.15


def reducer(sun: int, first_rim: int, second_rim: int, fixed_sun: int) -> PlanetaryTrain:
    return PlanetaryTrain(sun, first_rim, fixed_sun, second_rim, external=True)


def reducers_for(ratio: float, planets: int) -> tuple[PlanetaryTrain, ...]:
    """The smallest that meet every condition, if any do. `ratio` is a magnitude: this layout reverses."""
    try:
        return tuple(choose_teeth(-ratio, planets, "external", tolerance=_SOUGHT_WITHIN, count=3))
    except ValueError:
        return ()


def planet_spacing(sun: float, first_rim: float, planets: float) -> float:
    """Between the axes of neighbouring planets, in modules."""
    return (sun + first_rim) * math.sin(math.pi / planets)


def planet_speed(carrier_speed: float, second_rim: float, fixed_sun: float) -> float:
    """Against the frame."""
    return carrier_speed * (1 + fixed_sun / second_rim)


def undercut_limit(teeth: float, rack: Rack = STANDARD_RACK) -> float:
    """How far inside the pitch circle the rack's straight edge may reach, in modules."""
    return rack.addendum - steps.least_shift(teeth, rack)


def thickness_by_angle(
    at: float, angle: float, thickness: float, radius: float, rack: Rack = STANDARD_RACK
) -> float:
    """At the radius `at`, where the involute's pressure angle is `angle`."""
    return 2 * at * (thickness / (2 * radius) + steps.involute(rack.angle) - steps.involute(angle))


def sliding(share: float, tooth_ratio: float) -> float:
    """Of a flank at `share` of the line of action from its own end. `tooth_ratio` is its teeth to its mate's."""
    return steps.specific_sliding(share, (tooth_ratio, 1.0))[0]
