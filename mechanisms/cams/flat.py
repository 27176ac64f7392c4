"""A cam whose follower has a flat face, square to its travel.

The pressure angle is always zero, so it sets no size. The face can only follow a convex profile, whose radius
of curvature is ρ = r0 + s + s″. The cam is therefore sized by the least ρ that is allowed.
"""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from mechanisms.cams.followers import Points
from mechanisms.cams.motion import Array, Motion, Travel


@dataclass(frozen=True)
class FlatCam:
    """`radius` is the profile's least radius. The stem moves up along x = −offset, which changes no profile.

    >>> motion = Motion("cosine", lift=0.01, rise=math.pi / 2, dwell=0, fall=math.pi / 2)
    >>> round(FlatCam.least(motion, curvature_radius=0.005).radius, 6)
    0.015
    """

    motion: Motion
    radius: float
    offset: float = 0.0

    def __post_init__(self) -> None:
        if not 0 < self.radius < math.inf:
            raise ValueError("the cam's least radius must be positive")

    @classmethod
    def least(cls, motion: Motion, curvature_radius: float, offset: float = 0.0) -> Self:
        """The smallest cam whose radius of curvature is nowhere below `curvature_radius`."""
        travel = motion.sampled
        radius = curvature_radius - float(np.min(travel.s + travel.dds))
        if radius <= 0:
            raise ValueError("the curvature sets no least radius for this motion")
        return cls(motion, radius, offset)

    def curvature_radius(self, travel: Travel) -> Array:
        return self.radius + travel.s + travel.dds

    @property
    def least_curvature_radius(self) -> float:
        """Negative if the profile would have to be hollow, which no flat face can follow."""
        return float(self.curvature_radius(self.motion.sampled).min())

    @property
    def face_diameter(self) -> float:
        """Of the least round face, centred on the stem, that the point of contact never leaves."""
        return 2 * float(np.abs(self.motion.sampled.ds - self.offset).max())

    def contact(self, travel: Travel) -> Points:
        """Where the face touches the cam, in fixed axes."""
        return -travel.ds + 1j * (self.radius + travel.s)

    def profile(self, travel: Travel) -> Array:
        """Rows of (x, y) on the cam as it stands at the start of the rise."""
        turned = self.contact(travel) * np.exp(1j * travel.angle)
        return np.stack([turned.real, turned.imag], axis=-1)
