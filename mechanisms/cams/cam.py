"""A cam of a chosen size: pressure angle, curvature and profiles."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechanisms.cams.followers import Follower, Oscillating, Points
from mechanisms.cams.motion import Array, Motion, Travel


@dataclass(frozen=True)
class Cam:
    """Profiles are rows of (x, y) on the cam as it stands at the start of the rise.

    >>> from mechanisms.cams import Translating
    >>> cam = Cam(Motion("sine", 0.025, 1.5, 0.5, 1.5), Translating(radius=0.06))
    >>> round(math.degrees(cam.peak_pressure_angle), 1)
    25.0
    """

    motion: Motion
    follower: Follower

    def __post_init__(self) -> None:
        follower = self.follower
        if (
            isinstance(follower, Oscillating)
            and follower.start_angle + self.motion.lift / follower.arm >= math.pi
        ):
            raise ValueError("the arm would swing past the line of centres")

    def pressure_angle(self, travel: Travel) -> Array:
        """From the roller's path to the profile's normal. A central follower's has the sign of ds."""
        _, direction, tangent, _ = self._pitch_derivatives(travel)
        relative = tangent / direction
        return np.arctan2(relative.real, relative.imag)

    @cached_property
    def peak_pressure_angle(self) -> float:
        return float(np.abs(self.pressure_angle(self.motion.sampled)).max())

    def curvature(self, travel: Travel) -> Array:
        """Of the pitch curve; positive where it is convex."""
        _, _, tangent, bend = self._pitch_derivatives(travel)
        return (tangent.conj() * bend).imag / np.abs(tangent) ** 3

    @cached_property
    def least_curvature_radius(self) -> float:
        """Over the convex parts of the pitch curve."""
        return float(1 / self.curvature(self.motion.sampled).max())

    def pitch_curve(self, travel: Travel) -> Array:
        """The roller centre's path around the cam."""
        return _on_cam(self.follower.path(travel.s)[0], travel)

    def profile(self, travel: Travel, roller: float) -> Array:
        """The working profile: the inner envelope of a roller of this radius."""
        if not 0 <= roller < min(self.least_curvature_radius, self.follower.radius):
            raise ValueError("the roller must be smaller than the least radius and least radius of curvature")
        centre, _, tangent, _ = self._pitch_derivatives(travel)
        return _on_cam(centre + roller * 1j * tangent / np.abs(tangent), travel)

    def _pitch_derivatives(self, travel: Travel) -> tuple[Points, Points, Points, Points]:
        """The roller's centre and direction, and the pitch curve's two derivatives, in fixed axes."""
        centre, direction, path_curvature = self.follower.path(travel.s)
        velocity = direction * travel.ds
        acceleration = direction * (travel.dds + 1j * path_curvature * travel.ds**2)
        return centre, direction, velocity + 1j * centre, acceleration + 2j * velocity - centre


def roller_range(radius: float, least_curvature_radius: float) -> tuple[float, float]:
    """The textbook's bounds on the roller's radius. They cross if the pitch curve is too sharp."""
    return 0.15 * radius, min(0.4 * radius, 0.8 * least_curvature_radius)


def _on_cam(points: Points, travel: Travel) -> Array:
    turned = points * np.exp(1j * travel.angle)
    return np.stack([turned.real, turned.imag], axis=-1)
