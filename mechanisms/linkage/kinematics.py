"""Positions, velocities and accelerations, in closed form, for many crank angles at once."""

import math
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mechanisms.linkage.errors import AssemblyError
from mechanisms.linkage.groups import FRAME, Assembly, Group, Leg, Pose, joint_of, label
from mechanisms.linkage.model import CRANK, Linkage
from mechanisms.linkage.vectors import Scalar, Vector, cross, unit_vectors

# Below this sine of the angle between a group's two legs, its velocities are rounding noise.
_SINGULAR = 1e-7
# A turn is sampled, so a dead point between two samples shows only as a near one.
_NEARLY_SINGULAR = math.sin(math.radians(0.5))
_FULL_TURN_SAMPLES = 1440


@dataclass(slots=True)
class PointMotion:
    position: Vector
    velocity: Vector
    acceleration: Vector


@dataclass(slots=True)
class LinkMotion:
    pose: Pose
    omega: Scalar
    epsilon: Scalar
    # Any one point of the link.
    anchor: PointMotion

    def point_at(self, position: Vector) -> PointMotion:
        """The motion of the link's point that is now at `position`."""
        if position is self.anchor.position:
            return self.anchor
        return self._at_end_of(position - self.anchor.position, position)

    def point(self, local: complex) -> PointMotion:
        """The motion of a point given in the link's own axes."""
        if not local or self.pose.origin is not self.anchor.position:
            return self.point_at(self.pose.place(local))
        arm = self.pose.axis * complex(local)
        return self._at_end_of(arm, self.pose.origin + arm)

    def _at_end_of(self, arm: Vector, position: Vector) -> PointMotion:
        across = 1j * arm
        turning = self.epsilon * across - self.omega * self.omega * arm
        return PointMotion(
            position, self.anchor.velocity + self.omega * across, self.anchor.acceleration + turning
        )


@dataclass(slots=True)
class LegMotion:
    """One vector equation: target = base + relative, with every term as it appears on a plan."""

    leg: Leg
    base_link: int
    base: PointMotion
    rate: Scalar
    rate_change: Scalar
    # The part of the relative acceleration that the velocities fix: normal for a turn, Coriolis for a slide.
    known_acceleration: Vector

    @property
    def relative_velocity(self) -> Vector:
        return self.rate * self.leg.direction

    @property
    def tangential_acceleration(self) -> Vector:
        """For a slide, the acceleration along the guide."""
        return self.rate_change * self.leg.direction


@dataclass(slots=True)
class GroupMotion:
    group: Group
    target: PointMotion
    legs: tuple[LegMotion, LegMotion]

    @property
    def transmission(self) -> Scalar:
        """The sine of the angle between the legs' directions. The group locks where it is zero."""
        return _sine_between(self.legs[0].leg, self.legs[1].leg)


@dataclass(frozen=True)
class Motion:
    crank_angle: Scalar
    points: dict[str, PointMotion]
    links: dict[int, LinkMotion]
    groups: tuple[GroupMotion, ...]

    def at(self, index: int) -> "Motion":
        """The same at one of the crank angles, in plain numbers."""
        picked: Motion = pick(self, index)
        return picked


def pick(result: Any, index: int) -> Any:
    """A copy of any of this package's results with each array replaced by its entry at `index`."""
    if isinstance(result, np.ndarray):
        return result[index].item()
    if isinstance(result, dict):
        return {key: pick(item, index) for key, item in result.items()}
    if isinstance(result, tuple):
        return tuple(pick(item, index) for item in result)
    if is_dataclass(result) and not isinstance(result, type | Group):
        return replace(result, **{f.name: pick(getattr(result, f.name), index) for f in fields(result)})
    return result


def normal_acceleration(leg: Leg, omega: Scalar) -> Vector:
    """ω²·r, from the target towards the pin."""
    return omega * omega * (1j * leg.direction)


def coriolis(leg: Leg, carrier_omega: Scalar, sliding_speed: Scalar) -> Vector:
    """2·ω·v: the sliding velocity turned a quarter in the direction of ω."""
    return 2j * carrier_omega * sliding_speed * leg.direction


def close(
    legs: tuple[Leg, Leg], first_known: Vector, second_known: Vector, area: Scalar = None
) -> tuple[Scalar, Scalar]:
    """The two rates that bring both legs from their known parts to the same point.

    `area` is the cross product of the legs' directions, for a caller that has it.
    """
    gap, first, second = second_known - first_known, legs[0].direction, legs[1].direction
    turned, area = gap.conjugate(), cross(first, second) if area is None else area
    return (turned * second).imag / area, (turned * first).imag / area


def solve_motion(linkage: Linkage, crank_angles: ArrayLike) -> Motion:
    """Angles are in radians from +x. Raises `AssemblyError` at the first one where a group fails."""
    angles = np.atleast_1d(np.asarray(crank_angles, dtype=float))
    still, zero = np.zeros(angles.shape, complex), np.zeros(angles.shape)
    points = {name: PointMotion(still + at, still, still) for name, at in linkage.pivots.items()}
    links = {FRAME: LinkMotion(Pose(still, still + 1), zero, zero, PointMotion(still, still, still))}

    def attach(link: int, motion: LinkMotion) -> None:
        links[link] = motion
        for point in linkage.points:
            if point.link == link:
                points[point.name] = motion.point(point.local)

    crank, pivot = linkage.crank, points[linkage.crank.pivot]
    attach(CRANK, LinkMotion(Pose(pivot.position, unit_vectors(angles)), zero + crank.omega, zero, pivot))
    points[crank.pin] = links[CRANK].point(crank.length)

    groups = []
    for group in linkage.groups:
        assembly = _assemble(group, points, links, angles)
        motion, moved = _move(linkage, group, assembly, points, links)
        groups.append(motion)
        for link, link_motion in zip(group.links, moved, strict=True):
            attach(link, link_motion)
        if joint := joint_of(group):
            on_target = assembly.joint is assembly.target
            points[joint] = motion.target if on_target else moved[1].point_at(assembly.joint)
    return Motion(angles, points, links, tuple(groups))


def solve_full_turn(linkage: Linkage) -> Motion:
    """One turn, finely sampled. Raises `AssemblyError` unless the crank can go all the way round."""
    angles = np.linspace(0, math.tau, _FULL_TURN_SAMPLES + 1)
    motion = solve_motion(linkage, angles)
    for solved in motion.groups:
        sine = solved.transmission
        stuck = abs(sine) < _NEARLY_SINGULAR
        stuck[1:] |= sine[1:] * sine[:-1] < 0
        for link in solved.group.links:
            # A block that passes through its lever's pivot throws the lever half a turn at once.
            axis = motion.links[link].pose.axis
            stuck[1:] |= abs(axis[1:] - axis[:-1]) > 0.5
        if stuck.any():
            raise AssemblyError(label(solved.group), float(angles[stuck.argmax()]), "locks")
    return motion


def _sine_between(first: Leg, second: Leg) -> Scalar:
    between = first.direction.conjugate() * second.direction
    return between.imag / abs(between)


def _assemble(
    group: Group, points: dict[str, PointMotion], links: dict[int, LinkMotion], angles: Scalar
) -> Assembly:
    positions = {name: point.position for name, point in points.items()}
    with np.errstate(invalid="ignore", divide="ignore"):
        assembly = group.assemble(positions, {link: motion.pose for link, motion in links.items()})
        sine = _sine_between(*assembly.legs)
    # Written so that NaN fails too.
    if sine.size and not abs(sine).min() > _SINGULAR:
        first = (abs(sine) > _SINGULAR).argmin()
        reason: Any = "locks" if np.isfinite(sine[first]) else "apart"
        raise AssemblyError(label(group), float(angles[first]), reason)
    return assembly


def _move(
    linkage: Linkage,
    group: Group,
    assembly: Assembly,
    points: dict[str, PointMotion],
    links: dict[int, LinkMotion],
) -> tuple[GroupMotion, list[LinkMotion]]:
    legs = assembly.legs
    still = links[FRAME].anchor.velocity

    def base_of(leg: Leg) -> PointMotion:
        if leg.pin:
            return points[leg.pin]
        on_frame = leg.carrier == FRAME
        return (
            PointMotion(assembly.target, still, still)
            if on_frame
            else links[leg.carrier].point_at(assembly.target)
        )

    def known_part(leg: Leg, omega: Scalar, rate: Scalar) -> Vector:
        if leg.kind == "turn":
            return normal_acceleration(leg, omega)
        return still if leg.carrier == FRAME else coriolis(leg, omega, rate)

    def spin(leg: Leg, rates: tuple[Scalar, Scalar], attribute: str) -> Scalar:
        """ω or ε of the leg's link. A sliding link turns as its carrier does."""
        link = leg.link if leg.kind == "turn" else leg.carrier
        return rates[group.links.index(link)] if link in group.links else getattr(links[link], attribute)

    bases = [base_of(leg) for leg in legs]
    area = cross(legs[0].direction, legs[1].direction)
    rates = close(legs, bases[0].velocity, bases[1].velocity, area)
    omegas = [spin(leg, rates, "omega") for leg in legs]
    known = list(map(known_part, legs, omegas, rates))
    laid_off = [base.acceleration + part for base, part in zip(bases, known, strict=True)]
    changes = close(legs, laid_off[0], laid_off[1], area)
    target = PointMotion(
        assembly.target,
        bases[1].velocity + rates[1] * legs[1].direction,
        laid_off[1] + changes[1] * legs[1].direction,
    )
    holders = [linkage.holders[leg.pin] if leg.pin else leg.carrier for leg in legs]
    first, second = map(LegMotion, legs, holders, bases, rates, changes, known)
    moved = [
        LinkMotion(pose, omega, spin(leg, changes, "epsilon"), base if leg.pin else target)
        for leg, pose, omega, base in zip(legs, assembly.poses, omegas, bases, strict=True)
    ]
    return GroupMotion(group, target, (first, second)), moved
