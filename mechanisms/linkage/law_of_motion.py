"""How the crank really turns once the flywheel is fitted.

The machine's kinetic energy is (J_flywheel + J_reduced)·ω²/2, and it is also T₀ + ΔT, where T₀ is the energy at
position 0. That gives ω at every position. T₀ is the one for which the highest and the lowest speed average to
the crank's stated speed.
"""

from dataclasses import dataclass
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from mechanisms.flywheel import mertsalov, wittenbauer
from mechanisms.linkage.vectors import Scalar


@dataclass(frozen=True)
class Regulation:
    """The allowed coefficient of speed fluctuation, and the method that sizes the flywheel for it."""

    delta: float
    method: Literal["wittenbauer", "mertsalov"] = "wittenbauer"

    def needed(
        self, energy_change: Scalar, reduced_inertia: Scalar, constant_inertia: float, omega: float
    ) -> float:
        """The flywheel's inertia; not positive if the machine runs evenly enough without one.

        `constant_inertia` is the part of the reduced inertia that turns with the crank.
        """
        if self.method == "mertsalov":
            variable = reduced_inertia - constant_inertia
            return mertsalov(energy_change, variable, omega, self.delta).inertia - constant_inertia
        return wittenbauer(energy_change, reduced_inertia, omega, self.delta).inertia


def start_energy(energy_change: ArrayLike, inertia: ArrayLike, omega: float) -> float:
    """T₀, from samples over one cycle. `inertia` includes the flywheel's.

    >>> round(start_energy([0, 40], [2, 2], omega=10), 6)  # The speed runs from 9 to 11.
    81.0
    """
    change, total = np.asarray(energy_change, float), np.asarray(inertia, float)
    if not total.min() > 0:
        raise ValueError("A machine with no inertia has no law of motion")
    stalling = -change.min()
    energy = stalling + omega**2 * total.max() / 2
    for _ in range(60):
        speeds = np.sqrt(2 * (energy + change) / total)
        extremes = [speeds.argmin(), speeds.argmax()]
        step = (speeds[extremes].mean() - abs(omega)) / (1 / (total * speeds)[extremes]).mean()
        # Newton's method, kept from stepping to where the machine would stand still.
        energy = max(energy - step, (energy + stalling) / 2)
        if abs(step) < 1e-13 * (energy - stalling + np.ptp(change)):
            return float(energy)
    raise ValueError("The machine stalls at this mean speed")


@dataclass(frozen=True)
class CrankMotion:
    """The real speed, as a magnitude, and the acceleration, positive when the crank speeds up."""

    speed: Scalar
    acceleration: Scalar
    flywheel: float


@dataclass(frozen=True)
class LawOfMotion:
    flywheel: float
    start_energy: float
    driving_moment: float

    @classmethod
    def of(
        cls, energy_change: Scalar, reduced_inertia: Scalar, flywheel: float, driving: float, omega: float
    ) -> Self:
        return cls(flywheel, start_energy(energy_change, flywheel + reduced_inertia, omega), driving)

    def crank(self, energy_change: Scalar, moment: Scalar, inertia: Scalar, slope: Scalar) -> CrankMotion:
        """From ΔT, the reduced moment, the reduced inertia, and that inertia's slope along the crank's travel."""
        total = self.flywheel + inertia
        squared = 2 * (self.start_energy + energy_change) / total
        acceleration = (self.driving_moment - moment - squared * slope / 2) / total
        return CrankMotion(np.sqrt(squared), acceleration, self.flywheel)
