"""The five class-II Assur groups, and where each puts its links.

Every group closes at one point, its *target*, which each of its two links reaches by a `Leg`: by turning about
a pin, or by sliding. The two legs are the textbook's two vector equations, so one routine finds the velocities
and accelerations of all five kinds.
"""

import cmath
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from mechanisms.linkage.vectors import Vector, decompose, dot

FRAME = 0


@dataclass(slots=True)
class Pose:
    """A link's own axes: their origin, and the unit vector of their x axis."""

    origin: Vector
    axis: Vector

    def place(self, local: complex) -> Vector:
        return self.origin + self.axis * local if local else self.origin


@dataclass(frozen=True)
class Guide:
    """A straight guide on `link`, through a point and at an angle given in that link's own axes."""

    through: complex = 0j
    angle: float = 0.0
    link: int = FRAME

    @property
    def unit(self) -> complex:
        return cmath.rect(1, self.angle)

    def line(self, poses: Mapping[int, Pose]) -> Pose:
        pose = poses[self.link]
        return Pose(pose.place(self.through), pose.axis * self.unit if self.angle else pose.axis)


@dataclass(slots=True)
class Leg:
    """How `link` reaches the target: the target moves as the base does, plus a rate times `direction`.

    The base is the lettered pin `pin`, or, for a link in a guide, the guide's point under the target. The rate
    is the link's angular velocity for a turn, and the sliding speed for a slide.
    """

    kind: Literal["turn", "slide"]
    link: int
    pin: str | None
    direction: Vector
    # For a slide: the link that this one turns with, which sets the Coriolis acceleration.
    carrier: int = FRAME


@dataclass(slots=True)
class Assembly:
    """A group's position. It holds NaN at the crank angles where the group does not close."""

    poses: tuple[Pose, Pose]
    target: Vector
    legs: tuple[Leg, Leg]
    # The lettered point that the group adds, if any.
    joint: Vector = None


def _turn(link: int, pin: str, arm: Vector) -> Leg:
    return Leg("turn", link, pin, 1j * arm)


def _in_guide(link: int, guide: Guide, line: Pose) -> Leg:
    return Leg("slide", link, None, line.axis, guide.link)


def _meet(first: Pose, second: Pose) -> Vector:
    along, _ = decompose(second.origin - first.origin, first.axis, second.axis)
    return first.origin + along * first.axis


@dataclass(frozen=True)
class RRR:
    """Two bars, pinned at `pins` and to each other at `joint`. Each bar's axis runs from its pin to the joint.

    `side` is where the joint lies, looking from the first pin to the second.
    """

    links: tuple[int, int]
    pins: tuple[str, str]
    joint: str
    lengths: tuple[float, float]
    side: Literal["left", "right"] = "left"

    def assemble(self, points: Mapping[str, Vector], poses: Mapping[int, Pose]) -> Assembly:
        start, end = points[self.pins[0]], points[self.pins[1]]
        first, second = self.lengths
        span = end - start
        # The joint's place along the span and across it, in spans.
        inverse = 1 / dot(span, span)
        along = (first**2 - second**2) / 2 * inverse + 0.5
        across = np.sqrt(first**2 * inverse - along * along)
        bar = span * (along + (1j if self.side == "left" else -1j) * across)
        joint, other = start + bar, bar - span
        return Assembly(
            (Pose(start, bar * (1 / first)), Pose(end, other * (1 / second))),
            joint,
            (_turn(self.links[0], self.pins[0], bar), _turn(self.links[1], self.pins[1], other)),
            joint,
        )


@dataclass(frozen=True)
class RRP:
    """A rod from `pin` to `joint`, and a slider at `joint`. The slider's axis is the guide's.

    `side` is where the slider lies from the rod's pin, looking in the guide's direction.
    """

    links: tuple[int, int]
    pin: str
    joint: str
    length: float
    guide: Guide = field(default_factory=Guide)
    side: Literal["ahead", "behind"] = "ahead"

    def assemble(self, points: Mapping[str, Vector], poses: Mapping[int, Pose]) -> Assembly:
        start, line = points[self.pin], self.guide.line(poses)
        local = (start - line.origin) * line.axis.conjugate()
        reach = np.sqrt(self.length**2 - local.imag**2) * (1 if self.side == "ahead" else -1)
        joint = line.origin + line.axis * (local.real + reach)
        rod = joint - start
        return Assembly(
            (Pose(start, rod * (1 / self.length)), Pose(joint, line.axis)),
            joint,
            (_turn(self.links[0], self.pin, rod), _in_guide(self.links[1], self.guide, line)),
            joint,
        )


@dataclass(frozen=True)
class RPR:
    """A block pinned at the first of `pins`, sliding on a lever pivoted at the second.

    Both axes run along the slot, from the pivot towards the block. The slot passes `offset` to the pivot's left.
    """

    links: tuple[int, int]
    pins: tuple[str, str]
    offset: float = 0.0

    def assemble(self, points: Mapping[str, Vector], poses: Mapping[int, Pose]) -> Assembly:
        block, pivot = points[self.pins[0]], points[self.pins[1]]
        reach = block - pivot
        axis = reach / (np.sqrt(dot(reach, reach) - self.offset**2) + 1j * self.offset)
        sliding = Leg("slide", self.links[0], self.pins[0], axis, self.links[1])
        turning = _turn(self.links[1], self.pins[1], reach)
        return Assembly((Pose(block, axis), Pose(pivot, axis)), block, (sliding, turning))


@dataclass(frozen=True)
class PRP:
    """Two blocks, each in its own guide, pinned together at `joint`. Each block's axis is its guide's."""

    links: tuple[int, int]
    joint: str
    guides: tuple[Guide, Guide]

    def assemble(self, points: Mapping[str, Vector], poses: Mapping[int, Pose]) -> Assembly:
        first, second = (guide.line(poses) for guide in self.guides)
        joint = _meet(first, second)
        return Assembly(
            (Pose(joint, first.axis), Pose(joint, second.axis)),
            joint,
            (
                _in_guide(self.links[0], self.guides[0], first),
                _in_guide(self.links[1], self.guides[1], second),
            ),
            joint,
        )


@dataclass(frozen=True)
class RPP:
    """A block pinned at `pin`, in the slot of a slider: a Scotch yoke. `joint` is where slot and guide cross.

    The slot is at `slot_angle` to the guide. The block's axis is the slot's, and the slider's is the guide's.
    """

    links: tuple[int, int]
    pin: str
    joint: str
    guide: Guide = field(default_factory=Guide)
    slot_angle: float = cmath.pi / 2

    def assemble(self, points: Mapping[str, Vector], poses: Mapping[int, Pose]) -> Assembly:
        line = self.guide.line(poses)
        slot = Pose(points[self.pin], line.axis * cmath.rect(1, self.slot_angle))
        joint = _meet(line, slot)
        sliding = Leg("slide", self.links[0], self.pin, slot.axis, self.guide.link)
        return Assembly(
            (slot, Pose(joint, line.axis)),
            slot.origin,
            (sliding, _in_guide(self.links[1], self.guide, line)),
            joint,
        )


Group = RRR | RRP | RPR | PRP | RPP


def label(group: Group) -> str:
    """As in the structural formula, such as "II(2,3)"."""
    return f"II({group.links[0]},{group.links[1]})"


def outer_pins(group: Group) -> tuple[str, ...]:
    if isinstance(group, RRR | RPR):
        return group.pins
    return () if isinstance(group, PRP) else (group.pin,)


def guides(group: Group) -> tuple[Guide, ...]:
    if isinstance(group, RRP | RPP):
        return (group.guide,)
    return group.guides if isinstance(group, PRP) else ()


def joint_of(group: Group) -> str | None:
    return None if isinstance(group, RPR) else group.joint
