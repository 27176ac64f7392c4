"""Where a follower stands against its cam, and the least cam that keeps its pressure angle in bounds.

Points are complex numbers x + iy. `radius` is always r0, the least radius of the pitch curve.
A `limit` of the pressure angle is one number, or one for each point of the travel (`Motion.by_phase`).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations
from typing import Self

import numpy as np
from numpy.typing import NDArray

from mechanisms.cams.motion import Array, Travel

Points = NDArray[np.complexfloating]
Limit = float | Array


@dataclass(frozen=True)
class Translating:
    """Moves up along x = −offset, so a positive offset eases the rise."""

    radius: float
    offset: float = 0.0

    def __post_init__(self) -> None:
        if not abs(self.offset) < self.radius < math.inf:
            raise ValueError("the cam's least radius must be positive and larger than the offset")

    @classmethod
    def least(cls, travel: Travel, limit: Limit, offset: float = 0.0) -> Self:
        """The smallest cam whose pressure angle is within `limit` at every point of `travel`."""
        height = np.max(np.abs(travel.ds - offset) / _slope(limit) - travel.s)
        if height <= 0:
            raise ValueError("the pressure angle sets no least radius for this motion")
        return cls(math.hypot(height, offset), offset)

    @classmethod
    def least_with_any_offset(cls, travel: Travel, limit: Limit) -> Self:
        """The same where the offset is free too: the tip of the zone that the limiting lines leave."""
        slope = np.broadcast_to(_slope(limit), travel.s.shape)
        normals = np.concatenate([side - 1j * slope for side in (1, -1)])
        bounds = np.concatenate([slope * travel.s + side * travel.ds for side in (1, -1)])
        # The real part is the offset, and the imaginary part the roller's height above the cam's axis.
        tip = _nearest_point(normals, bounds, slack=1e-10 * float(travel.s.max()))
        if tip.imag <= 0:
            raise ValueError("the pressure angle sets no least radius for this motion")
        return cls(abs(tip), tip.real)

    @classmethod
    def best(cls, travel: Travel, radius: float, limit: Limit = 0.0) -> Self:
        """The offset that keeps a cam of this radius furthest within `limit`."""

        def excess(bearing: float) -> float:
            across, along = travel.ds - radius * math.cos(bearing), travel.s + radius * math.sin(bearing)
            return float(np.max(np.arctan2(np.abs(across), along) - limit))

        return cls(radius, radius * math.cos(_best_bearing(excess)))

    def path(self, s: Array) -> tuple[Points, Points, float]:
        """The roller's centre, the unit direction of its rise, and the curvature of its path."""
        centre = -self.offset + 1j * (math.sqrt(self.radius**2 - self.offset**2) + s)
        return centre, np.full_like(centre, 1j), 0.0


@dataclass(frozen=True)
class Oscillating:
    """An arm pivoted on the x axis, `distance` from the cam's centre, with its roller above that axis.

    On the rise it turns `against` the cam (pivot on the left) or with it (pivot on the right).
    """

    radius: float
    arm: float
    distance: float
    against: bool = True

    def __post_init__(self) -> None:
        if not abs(self.arm - self.radius) < self.distance < self.arm + self.radius:
            raise ValueError("the cam's least radius, the arm and the centre distance make no triangle")

    @classmethod
    def least(cls, travel: Travel, limit: Limit, arm: float, against: bool = True) -> Self:
        """The smallest cam whose pressure angle is within `limit` at every point of `travel`.

        Seen from the pivot, each point allows the cam's centre two half-planes: the textbook's construction.
        The answer is their common point nearest to the roller's lowest position.
        """
        along, reach = _seen_from_pivot(travel, arm, against)
        normals = np.concatenate([along * (side + 1j * _slope(limit)) for side in (1, -1)])
        bounds = np.concatenate([reach, -reach]) - arm * normals.real
        centre = arm + _nearest_point(normals, bounds, slack=1e-10 * arm)
        if np.any((centre / along).imag >= 0):
            raise ValueError("no cam keeps the pressure angle over so wide a swing")
        return cls(abs(centre - arm), arm, abs(centre), against)

    @classmethod
    def best(
        cls, travel: Travel, radius: float, arm: float, against: bool = True, limit: Limit = 0.0
    ) -> Self:
        """The centre distance that keeps a cam of this radius furthest within `limit`.

        With one limit for all points, that is the lowest peak of the pressure angle.
        """
        if not 0 < radius < math.inf:
            raise ValueError("the cam's least radius must be positive")
        along, reach = _seen_from_pivot(travel, arm, against)
        back = along.conj()

        def excess(bearing: float) -> float:
            centre = (arm + radius * complex(math.cos(bearing), -math.sin(bearing))) * back
            if centre.imag.max() >= 0:
                # Past the arm's reach. Growing with the bearing's error, this leads the search back.
                return 1e12 * (math.pi - bearing)
            return float(np.max(np.arctan(np.abs((reach - centre.real) / centre.imag)) - limit))

        bearing = _best_bearing(excess)
        distance = math.hypot(arm + radius * math.cos(bearing), radius * math.sin(bearing))
        return cls(radius, arm, distance, against)

    @property
    def pivot(self) -> complex:
        return complex(-self.distance if self.against else self.distance)

    @property
    def start_angle(self) -> float:
        """Between the line of centres and the arm at its lowest."""
        return math.acos((self.distance**2 + self.arm**2 - self.radius**2) / (2 * self.distance * self.arm))

    def path(self, s: Array) -> tuple[Points, Points, float]:
        """The roller's centre, the unit direction of its rise, and the curvature of its path."""
        sense = 1 if self.against else -1
        along = sense * np.exp(1j * sense * (self.start_angle + s / self.arm))
        return self.pivot + self.arm * along, 1j * sense * along, sense / self.arm


Follower = Translating | Oscillating


def _slope(limit: Limit) -> Array:
    limits = np.asarray(limit, dtype=float)
    if not np.all((limits > 0) & (limits < math.pi / 2)):
        raise ValueError("the pressure angle's limit must lie between 0 and π/2 radians")
    return np.tan(limits)


def _best_bearing(excess: Callable[[float], float]) -> float:
    """The angle between 0 and π at which `excess` is least, by golden section."""
    low, high = 0.0, math.pi
    golden = (math.sqrt(5) - 1) / 2
    left, right = high * (1 - golden), high * golden
    at_left, at_right = excess(left), excess(right)
    while high - low > 1e-7:
        if at_left < at_right:
            high, right, at_right = right, left, at_left
            at_left = excess(left := high - golden * (high - low))
        else:
            low, left, at_left = left, right, at_right
            at_right = excess(right := low + golden * (high - low))
    return left


def _seen_from_pivot(travel: Travel, arm: float, against: bool) -> tuple[Points, Array]:
    """The arm's direction, counted from its lowest, and its length with ds laid off along it."""
    if not 0 < arm < math.inf:
        raise ValueError("the arm's length must be positive")
    if travel.s.max() >= math.pi * arm:
        raise ValueError("the arm cannot swing through half a turn or more")
    return np.exp(1j * travel.s / arm), arm + (travel.ds if against else -travel.ds)


def _nearest_point(normals: Points, bounds: Array, slack: float) -> complex:
    """The point p nearest to zero with normal·p ≤ bound for all.

    At most two half-planes hold the answer. Each round adds the worst broken one and solves those three.
    """
    point = 0j
    holding: tuple[int, ...] = ()
    for _ in range(200):
        excess = (normals.conj() * point).real - bounds
        worst = int(excess.argmax())
        if excess[worst] <= slack:
            return point
        chosen = (*holding, worst)
        planes = {index: (complex(normals[index]), float(bounds[index])) for index in chosen}
        options = [
            (corner, held)
            for held in ((worst,), *combinations(chosen, 2))
            if (corner := _nearest_on(*(planes[index] for index in held))) is not None
            and all((normal.conjugate() * corner).real - bound <= slack for normal, bound in planes.values())
        ]
        if not options:
            break
        point, holding = min(options, key=lambda option: abs(option[0]))
    raise ValueError("no cam keeps the pressure angle over so wide a swing")


def _nearest_on(first: tuple[complex, float], second: tuple[complex, float] | None = None) -> complex | None:
    """The foot of the perpendicular on one line, or the crossing of two."""
    if second is None:
        return first[1] / first[0].conjugate()
    cross = (first[0].conjugate() * second[0]).imag
    return 1j * (second[1] * first[0] - first[1] * second[0]) / cross if cross else None
