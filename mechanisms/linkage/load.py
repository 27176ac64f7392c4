"""The useful resistance on the slider."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from mechanisms.linkage.errors import SchemeError
from mechanisms.linkage.vectors import Scalar


@dataclass(frozen=True)
class Diagram:
    """Force against u, the share of the stroke from position 0; linear between the points.

    Two points at one u make a step. The force is positive when it points against the working direction.

    >>> float(Diagram(((0, 0), (1, 200))).force(0.25))
    50.0
    """

    points: tuple[tuple[float, float], ...] = ((0.0, 0.0), (1.0, 0.0))

    def __post_init__(self) -> None:
        shares = [share for share, _ in self.points]
        if not shares or shares[0] != 0 or shares[-1] != 1 or shares != sorted(shares):
            raise SchemeError("diagram_order")

    def force(self, share: Scalar) -> Scalar:
        shares, forces = zip(*self.points, strict=True)
        # Clipped inwards, so that a step at the very end of the stroke has no width there either.
        return np.interp(np.clip(share, 1e-15, 1 - 1e-15), shares, forces)

    def area(self, share: Scalar) -> Scalar:
        """The exact integral of the force from 0 to `share`."""
        total = np.zeros_like(share, dtype=float)
        for (start, first), (end, last) in pairwise(self.points):
            if end > start:
                covered = np.clip(share, start, end) - start
                total += covered * (first + (last - first) * covered / (2 * (end - start)))
        return total

    @property
    def steps(self) -> list[float]:
        return [u for (u, first), (next_u, last) in pairwise(self.points) if u == next_u and first != last]

    @property
    def peak(self) -> float:
        return max(abs(force) for _, force in self.points)
