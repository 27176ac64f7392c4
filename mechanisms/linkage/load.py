"""The useful resistance as a diagram along the stroke."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np

from mechanisms.linkage.errors import SchemeError
from mechanisms.linkage.vectors import Scalar

_PIECES = 32


@dataclass(frozen=True)
class Diagram:
    """Force against u, the share of the stroke from position 0; linear between the points.

    Two points at one u make a step. The force is positive when it points against the working direction.
    On a rocker it is a moment.

    >>> float(Diagram(((0, 0), (1, 200))).force(0.25))
    50.0
    """

    points: tuple[tuple[float, float], ...] = ((0.0, 0.0), (1.0, 0.0))

    def __post_init__(self) -> None:
        shares = [share for share, _ in self.points]
        if not shares or shares[0] != 0 or shares[-1] != 1 or shares != sorted(shares):
            raise SchemeError("diagram_order")

    @cached_property
    def _columns(self) -> tuple[Scalar, Scalar]:
        shares, forces = np.array(self.points, float).T
        return shares, forces

    def force(self, share: Scalar) -> Scalar:
        shares, forces = self._columns
        # Clipped inwards, so that a step at the very end of the stroke has no width there either.
        return np.interp(np.clip(share, 1e-15, 1 - 1e-15), shares, forces)

    def area(self, share: Scalar) -> Scalar:
        """The exact integral of the force from 0 to `share`."""
        shares, forces = self._columns
        share = np.clip(share, 0, 1)
        strips = np.diff(shares) * (forces[:-1] + forces[1:]) / 2
        corner = np.searchsorted(shares, share, side="right") - 1
        rest = (share - shares[corner]) * (forces[corner] + self.force(share)) / 2
        return np.cumulative_sum(strips, include_initial=True)[corner] + rest

    def scaled(self, factor: float) -> Self:
        return type(self)(tuple((share, factor * force) for share, force in self.points))

    def smoothed(self) -> Self:
        """The cubic spline through the points, as many short lines. Its first and last two pieces are one cubic.

        >>> round(float(Diagram(((0, 0), (0.25, 1), (0.75, 27), (1, 64))).smoothed().force(0.5)), 6)
        8.0
        """
        knots, forces = self._columns
        if len(knots) < 4 or np.diff(knots).min() <= 0:
            raise SchemeError("smooth")

        def basis(at: Scalar) -> Scalar:
            return np.hstack([np.vander(at, 4), np.maximum(at[:, None] - knots[2:-2], 0) ** 3])

        fine = np.append(np.linspace(knots[:-1], knots[1:], _PIECES, endpoint=False).T, 1)
        curve = basis(fine) @ np.linalg.solve(basis(knots), forces)
        return type(self)(tuple(zip(fine.tolist(), curve.tolist(), strict=True)))

    @property
    def steps(self) -> list[float]:
        return [u for (u, first), (next_u, last) in pairwise(self.points) if u == next_u and first != last]

    @property
    def peak(self) -> float:
        return max(abs(force) for _, force in self.points)
