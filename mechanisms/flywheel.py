"""The flywheel: its moment of inertia by Wittenbauer's or Mertsalov's method, and its size."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

STEEL_DENSITY = 7800.0
# As shares of the outer diameter.
BORE = 0.8
WIDTH = 0.2
SAFE_RIM_SPEED = 40.0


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
    _check(delta)
    energy, inertia = np.asarray(energy_change, float), np.asarray(reduced_inertia, float)
    steep, shallow = omega**2 * (1 + delta) / 2, omega**2 * (1 - delta) / 2
    upper, lower = float((energy - steep * inertia).max()), float((energy - shallow * inertia).min())
    return Wittenbauer(steep, shallow, upper, lower, (upper - lower) / (delta * omega**2))


@dataclass(frozen=True)
class Mertsalov:
    """The extremes of ΔT_I, the energy of the parts that turn with the crank, and the inertia that they need."""

    highest: float
    lowest: float
    # Of all those parts together, the flywheel among them.
    inertia: float


def mertsalov(energy_change: ArrayLike, variable_inertia: ArrayLike, omega: float, delta: float) -> Mertsalov:
    """The other links' energy is taken at the mean speed, which makes the method approximate.

    >>> mertsalov([0, 50, -30], [0, 0.2, 0], omega=10, delta=0.1).inertia
    7.0
    """
    _check(delta)
    energy = np.asarray(energy_change, float) - np.asarray(variable_inertia, float) * omega**2 / 2
    return Mertsalov(float(energy.max()), float(energy.min()), float(np.ptp(energy)) / (delta * omega**2))


def _check(delta: float) -> None:
    if not 0 < delta < 1:
        raise ValueError("The coefficient of speed fluctuation must lie between 0 and 1")


def trapezoid_work(reduced_moment: ArrayLike, turns: int = 1) -> NDArray[np.float64]:
    """The work up to each of some evenly spaced positions, and last over the whole cycle, as drawn by hand."""
    moment = np.asarray(reduced_moment, float)
    strips = (moment + np.roll(moment, -1)) / 2 * turns * math.tau / len(moment)
    work: NDArray[np.float64] = np.cumulative_sum(strips, include_initial=True)
    return work


@dataclass(frozen=True)
class Wheel:
    """A flywheel's shape. `bore` and `width` are shares of the outer diameter; with no bore it is a disc.

    Where the `diameter` is given, the width follows from the moment of inertia instead.

    >>> round(Wheel(bore=0, diameter=0.5).mass(inertia=1), 6)
    32.0
    """

    bore: float = BORE
    width: float = WIDTH
    density: float = STEEL_DENSITY
    diameter: float | None = None

    def outer_diameter(self, inertia: float) -> float:
        """0 if no flywheel is needed."""
        per_fifth_power = self.mass_at(1) * (1 + self.bore**2) / 8
        return self.diameter or math.pow(max(inertia, 0) / per_fifth_power, 1 / 5)

    def mass_at(self, diameter: float) -> float:
        """Of a wheel in these proportions."""
        return self.density * math.pi / 4 * (1 - self.bore**2) * self.width * diameter**3

    def mass(self, inertia: float) -> float:
        if self.diameter:
            return 8 * max(inertia, 0) / (self.diameter**2 * (1 + self.bore**2))
        return self.mass_at(self.outer_diameter(inertia))

    def breadth(self, inertia: float) -> float:
        """The width itself, in metres."""
        if self.diameter:
            return 4 * self.mass(inertia) / (self.density * math.pi * self.diameter**2 * (1 - self.bore**2))
        return self.width * self.outer_diameter(inertia)


def rim_diameter(inertia: float) -> float:
    """The outer diameter of a steel rim with this moment of inertia; 0 if no flywheel is needed."""
    return Wheel().outer_diameter(inertia)


def rim_mass(diameter: float) -> float:
    return Wheel().mass_at(diameter)


def rim_speed(diameter: float, omega: float) -> float:
    return abs(omega) * diameter / 2
