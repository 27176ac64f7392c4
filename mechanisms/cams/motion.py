"""The follower's motion: rise, top dwell, return and bottom dwell, under one of four acceleration laws."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Law = Literal["cosine", "sine", "constant", "linear"]
Shape = tuple[Array, Array, Array]

_TURN = 2 * math.pi
# Takes an angle to one side of a jump: far above rounding error, far below anything measurable.
_NUDGE = 1e-11
_SAMPLES = 1000


def _cosine(u: Array) -> Shape:
    turn = np.pi * u
    return (1 - np.cos(turn)) / 2, np.pi / 2 * np.sin(turn), np.pi**2 / 2 * np.cos(turn)


def _sine(u: Array) -> Shape:
    turn = _TURN * u
    return u - np.sin(turn) / _TURN, 1 - np.cos(turn), _TURN * np.sin(turn)


def _constant(u: Array) -> Shape:
    speeding = u <= 0.5
    near = np.minimum(u, 1 - u)
    return np.where(speeding, 2 * near**2, 1 - 2 * near**2), 4 * near, np.where(speeding, 4.0, -4.0)


def _linear(u: Array) -> Shape:
    return u**2 * (3 - 2 * u), 6 * u * (1 - u), 6 - 12 * u


# By the shape of the acceleration: a unit rise and its two derivatives at the share u of the phase.
LAWS: dict[Law, Callable[[Array], Shape]] = {
    "cosine": _cosine,
    "sine": _sine,
    "constant": _constant,
    "linear": _linear,
}


def _unequal(law: Law, u: Array, peak: float) -> Shape:
    """The law with its speed greatest at the share `peak`: each of its halves is stretched to fit."""
    speeding = u <= peak
    stretch = 2 * np.where(speeding, peak, 1 - peak)
    s, ds, dds = LAWS[law](np.where(speeding, u / stretch, 1 - (1 - u) / stretch))
    return np.where(speeding, stretch * s, 1 - stretch * (1 - s)), ds, dds / stretch


@dataclass(frozen=True, eq=False)
class Travel:
    """The roller centre's path length, and its two derivatives by cam angle, at each of `angle`."""

    angle: Array
    s: Array
    ds: Array
    dds: Array


@dataclass(frozen=True)
class Motion:
    """`lift` is the roller centre's whole travel: for an arm, its length times the swing.

    >>> Motion("linear", lift=0.02, rise=1.0, dwell=0.5, fall=1.0).at([0.5, 1.2]).s.round(6).tolist()
    [0.01, 0.02]

    `acceleration_ratio` is the rise's greatest acceleration over its greatest deceleration. At 2, the follower
    speeds up for a third of the rise and slows down for two thirds. The return is the rise played backwards,
    unless it has a `fall_law` or a `fall_acceleration_ratio` (again speeding up over slowing down) of its own.
    """

    law: Law
    lift: float
    rise: float
    dwell: float
    fall: float
    fall_law: Law | None = None
    acceleration_ratio: float = 1.0
    fall_acceleration_ratio: float | None = None

    def __post_init__(self) -> None:
        for law in self.laws:
            if law not in LAWS:
                raise ValueError(f"unknown motion law {law!r}; the laws are {', '.join(LAWS)}")
        for ratio in (self.acceleration_ratio, self.fall_acceleration_ratio):
            if ratio is not None and not 0 < ratio < math.inf:
                raise ValueError("the ratio of acceleration to deceleration must be positive")
        if not 0 < self.lift < math.inf:
            raise ValueError("the lift must be positive")
        if not (self.rise > 0 and self.fall > 0 and self.dwell >= 0):
            raise ValueError("the angles of rise and return must be positive, and the dwell not negative")
        if self.rise + self.dwell + self.fall > _TURN + _NUDGE:
            raise ValueError("rise, dwell and return take more than a full turn")

    @property
    def phase_ends(self) -> tuple[float, float, float]:
        """Where the rise, the top dwell and the return end."""
        return self.rise, self.rise + self.dwell, self.rise + self.dwell + self.fall

    @property
    def laws(self) -> tuple[Law, Law]:
        """Of the rise and of the return."""
        return self.law, self.fall_law or self.law

    @property
    def speeding_shares(self) -> tuple[float, float]:
        """The share of the rise, and of the return, in which the follower speeds up."""
        on_fall = self.fall_acceleration_ratio or 1 / self.acceleration_ratio
        return 1 / (1 + self.acceleration_ratio), 1 / (1 + on_fall)

    @property
    def fastest_angles(self) -> tuple[float, float]:
        """Where the follower is fastest on the rise and on the return."""
        on_rise, on_fall = self.speeding_shares
        return on_rise * self.rise, self.rise + self.dwell + on_fall * self.fall

    def by_phase(self, travel: Travel, on_rise: float, on_fall: float) -> Array:
        """One value, such as a limit, for each point of `travel`. The dwells go with the rise."""
        _, leaves, lands = self.phase_ends
        turned = (travel.angle + _NUDGE) % _TURN
        return np.where((leaves <= turned) & (turned < lands), on_fall, on_rise)

    def at(self, angle: ArrayLike, side: Literal["before", "after"] = "after") -> Travel:
        """At cam angles from the start of the rise. `side` says which value to take where `dds` jumps."""
        angles = np.asarray(angle, dtype=float)
        if not np.isfinite(angles).all():
            raise ValueError("cam angles must be finite")
        turned = (angles + (_NUDGE if side == "after" else -_NUDGE)) % _TURN
        top, leaves, lands = self.phase_ends
        rising, falling = turned < top, (leaves <= turned) & (turned < lands)
        share = np.where(turned < leaves, turned / self.rise, (lands - turned) / self.fall)
        rate = rising / self.rise - falling / self.fall
        share = np.clip(share, 0, 1)
        up = _unequal(self.laws[0], share, self.speeding_shares[0])
        down = _unequal(self.laws[1], share, 1 - self.speeding_shares[1])
        shape = np.where(turned < leaves, up, down)
        # Rounding removes the nudge, so that a zero is exactly zero.
        s, ds, dds = (np.where(np.abs(part) < 1e-7, 0.0, part) for part in shape)
        return Travel(angles, self.lift * s, self.lift * ds * rate + 0.0, self.lift * dds * rate**2 + 0.0)

    @cached_property
    def sampled(self) -> Travel:
        """A whole turn in order, with both sides of every jump, fine enough to give extremes to 1e-6."""
        top, leaves, lands = self.phase_ends
        fastest_up, fastest_down = self.fastest_angles
        edges = (0, fastest_up, top, leaves, fastest_down, lands, _TURN)
        counts = (_SAMPLES, _SAMPLES, 2, _SAMPLES, _SAMPLES, 2)
        pieces = [
            np.linspace(start, end - 2 * _NUDGE, count)
            for start, end, count in zip(edges, edges[1:], counts, strict=False)
            if end - start > 4 * _NUDGE
        ]
        return self.at(np.concatenate(pieces))
