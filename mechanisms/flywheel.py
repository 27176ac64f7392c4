"""The flywheel: its moment of inertia by Wittenbauer's method, and the size of its rim."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

STEEL_DENSITY = 7800.0
# As shares of the outer diameter.
BORE = 0.8
WIDTH = 0.2
SAFE_RIM_SPEED = 40.0

_MASS_PER_CUBE = STEEL_DENSITY * math.pi / 4 * (1 - BORE**2) * WIDTH
_INERTIA_PER_FIFTH_POWER = _MASS_PER_CUBE * (1 + BORE**2) / 8


@dataclass(frozen=True)
class Wittenbauer:
    """The two tangents to the curve of energy against reduced inertia, and the flywheel that they give."""

    upper_slope: float
    lower_slope: float
    # Where the tangents cut the energy axis.
    upper_intercept: float
    lower_intercept: float
    # Not positive when the machine runs evenly enough without a flywheel.
    inertia: float


def wittenbauer(
    energy_change: ArrayLike, reduced_inertia: ArrayLike, omega: float, delta: float
) -> Wittenbauer:
    """From samples over one cycle, the mean crank speed and the allowed coefficient of speed fluctuation.

    >>> wittenbauer([0, 50, -30], [0, 0, 0], omega=10, delta=0.1).inertia
    8.0
    """
    if not 0 < delta < 1:
        raise ValueError("The coefficient of speed fluctuation must lie between 0 and 1")
    energy, inertia = np.asarray(energy_change, float), np.asarray(reduced_inertia, float)
    steep, shallow = omega**2 * (1 + delta) / 2, omega**2 * (1 - delta) / 2
    upper, lower = float((energy - steep * inertia).max()), float((energy - shallow * inertia).min())
    return Wittenbauer(steep, shallow, upper, lower, (upper - lower) / (delta * omega**2))


def trapezoid_work(reduced_moment: ArrayLike) -> NDArray[np.float64]:
    """The work up to each of some evenly spaced positions, and last over the whole turn, as drawn by hand."""
    moment = np.asarray(reduced_moment, float)
    strips = (moment + np.roll(moment, -1)) / 2 * math.tau / len(moment)
    work: NDArray[np.float64] = np.cumulative_sum(strips, include_initial=True)
    return work


def rim_diameter(inertia: float) -> float:
    """The outer diameter of a steel rim with this moment of inertia; 0 if no flywheel is needed."""
    return math.pow(max(inertia, 0) / _INERTIA_PER_FIFTH_POWER, 1 / 5)


def rim_mass(diameter: float) -> float:
    return _MASS_PER_CUBE * diameter**3


def rim_speed(diameter: float, omega: float) -> float:
    return abs(omega) * diameter / 2
