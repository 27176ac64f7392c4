"""Kinetostatics: inertia loads, reactions group by group, and Zhukovsky's lever."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from mechanisms.linkage.groups import FRAME, RPP, RPR
from mechanisms.linkage.kinematics import GroupMotion, LegMotion, Motion
from mechanisms.linkage.law_of_motion import CrankMotion
from mechanisms.linkage.model import CRANK, Linkage
from mechanisms.linkage.vectors import Scalar, Vector, cross, decompose, dot


@dataclass(slots=True)
class Load:
    """A force through the point `at`, and a couple, on one link."""

    link: int
    kind: Literal["weight", "inertia", "resistance", "reaction"]
    at: Vector
    force: Vector
    couple: Scalar = 0.0
    # Tells one resistance from another.
    name: str = ""


@dataclass(slots=True)
class Reaction:
    """What link `by` exerts on link `on`. In a sliding pair: the normal force through `at`, and a couple."""

    by: int
    on: int
    at: Vector
    force: Vector
    couple: Scalar = 0.0

    @property
    def pair(self) -> tuple[int, int]:
        return min(self.by, self.on), max(self.by, self.on)

    @property
    def returned(self) -> Load:
        """The equal and opposite load on `by`."""
        return Load(self.by, "reaction", self.at, -self.force, -self.couple)


@dataclass(frozen=True)
class Equilibrium:
    # By the pair's two link numbers, the smaller first.
    reactions: dict[tuple[int, int], Reaction]
    # At the crank's pin, square to the crank, positive when it drives. A balancing moment is this times the crank.
    balancing_force: Scalar


def weights(linkage: Linkage, motion: Motion) -> list[Load]:
    return [
        Load(body.link, "weight", motion.points[body.centre].position, -1j * body.mass * linkage.gravity)
        for body in linkage.bodies
    ]


def inertia_loads(linkage: Linkage, motion: Motion) -> list[Load]:
    """D'Alembert's −m·a and −J·ε of each link."""
    return [
        Load(
            body.link,
            "inertia",
            motion.points[body.centre].position,
            -body.mass * motion.points[body.centre].acceleration,
            -body.inertia * motion.links[body.link].epsilon,
        )
        for body in linkage.bodies
    ]


def steady_loads(linkage: Linkage, motion: Motion) -> list[Load]:
    return [
        Load(
            load.link,
            "resistance",
            motion.points[load.point].position if load.point else motion.links[load.link].pose.origin,
            load.force,
            load.couple,
            load.name,
        )
        for load in linkage.steady_loads
    ]


def really(acceleration: Vector, velocity: Vector, omega: float, crank: CrankMotion) -> Vector:
    """An acceleration in the real motion, linear or angular, from its values on a crank that turns at `omega`."""
    return (crank.speed / omega) ** 2 * acceleration + crank.acceleration / abs(omega) * velocity


def real_inertia_loads(linkage: Linkage, motion: Motion, crank: CrankMotion) -> list[Load]:
    """The same on a crank that speeds up and slows down. Its own couple includes the flywheel and the drive."""
    omega, loads = linkage.crank.omega, {}
    for body in linkage.bodies:
        centre, link = motion.points[body.centre], motion.links[body.link]
        force = -body.mass * really(centre.acceleration, centre.velocity, omega, crank)
        couple = -body.inertia * really(link.epsilon, link.omega, omega, crank)
        loads[body.link] = Load(body.link, "inertia", centre.position, force, couple)
    shaft = motion.links[CRANK]
    own = loads.setdefault(CRANK, Load(CRANK, "inertia", shaft.pose.origin, 0j * shaft.omega))
    own.couple -= (crank.flywheel + linkage.drive_inertia) * really(0.0, shaft.omega, omega, crank)
    return list(loads.values())


def resultant(loads: Iterable[Load], link: int, about: Vector) -> tuple[Vector, Scalar]:
    """The sum of the forces on a link, and of their moments about a point."""
    force, moment = 0j, 0.0
    for load in loads:
        if load.link == link:
            force = force + load.force
            moment = moment + cross(load.at - about, load.force) + load.couple
    return force, moment


def group_reactions(solved: GroupMotion, loads: Sequence[Load]) -> tuple[Reaction, Reaction, Reaction]:
    """The reactions in the first link's outer pair, the inner pair, and the second link's outer pair."""
    target = solved.target.position
    first, second = solved.legs
    force_1, moment_1 = resultant(loads, first.leg.link, target)
    force_2, moment_2 = resultant(loads, second.leg.link, target)

    if isinstance(solved.group, RPR | RPP):
        # The block's pin is the target, so the slot alone must hold the block's moment.
        known, free = _tangential(second, moment_1 + moment_2), 1j * second.leg.direction
        normal = 1j * first.leg.direction
        along, pressure = decompose(-force_2 - known, free, normal)
        inner = Reaction(first.leg.link, second.leg.link, target, pressure * normal, moment_1)
        return (
            _outer(first, inner.force - force_1, 0.0),
            inner,
            _outer(second, known + along * free, moment_1 + moment_2),
        )

    known_1, known_2 = _tangential(first, moment_1), _tangential(second, moment_2)
    free_1 = 1j * first.leg.direction
    # The unknown part of the second reaction has no part across its own line, which leaves the first alone.
    total, across = force_1 + force_2, second.leg.direction.conjugate()
    along = (across * (total + known_1 + known_2)).real / (across * free_1).real
    outer = known_1 - along * free_1
    inner = Reaction(first.leg.link, second.leg.link, target, outer + force_1)
    return _outer(first, outer, moment_1), inner, _outer(second, -(outer + total), moment_2)


def _tangential(solved: LegMotion, moment: Scalar) -> Vector:
    """The part of an outer reaction that moments about the target fix. The rest is square to the leg's direction."""
    across = solved.leg.direction
    return moment / dot(across, across) * across if solved.leg.kind == "turn" else 0j


def _outer(solved: LegMotion, force: Vector, moment: Scalar) -> Reaction:
    """A pin passes no couple; a guide holds the whole moment."""
    couple = 0.0 if solved.leg.pin else -moment
    return Reaction(solved.base_link, solved.leg.link, solved.base.position, force, couple)


def driving_direction(linkage: Linkage, motion: Motion) -> Vector:
    return (1j if linkage.crank.omega > 0 else -1j) * motion.links[CRANK].pose.axis


def crank_balance(linkage: Linkage, motion: Motion, loads: Sequence[Load]) -> tuple[Scalar, Vector]:
    """The balancing force, and the sum of the other forces on the crank."""
    crank = linkage.crank
    force, moment = resultant(loads, CRANK, motion.points[crank.pivot].position)
    return moment / (-crank.length if crank.omega > 0 else crank.length), force


def bearing_reaction(linkage: Linkage, motion: Motion, others: Vector, balancing_force: Scalar) -> Vector:
    """What the frame exerts on the crank. A balancing moment, unlike a force, adds nothing to the `others`."""
    if linkage.crank.balancing == "moment":
        return -others
    return -others - balancing_force * driving_direction(linkage, motion)


def equilibrium(linkage: Linkage, motion: Motion, loads: Iterable[Load]) -> Equilibrium:
    """Reactions in every pair, from the last group back to the crank."""
    acting = list(loads)
    reactions = []
    for solved in reversed(motion.groups):
        first, inner, second = group_reactions(solved, acting)
        reactions += [first, inner, second]
        acting += [outer.returned for outer in (first, second) if outer.by != FRAME]
    balancing, others = crank_balance(linkage, motion, acting)
    bearing = bearing_reaction(linkage, motion, others, balancing)
    reactions.append(Reaction(FRAME, CRANK, motion.points[linkage.crank.pivot].position, bearing))
    return Equilibrium({reaction.pair: reaction for reaction in reactions}, balancing)


def power(motion: Motion, loads: Iterable[Load]) -> Scalar:
    total = 0.0
    for load in loads:
        link = motion.links[load.link]
        velocity = link.anchor.velocity + 1j * link.omega * (load.at - link.anchor.position)
        total = total + dot(load.force, velocity) + load.couple * link.omega
    return total


def zhukovsky(linkage: Linkage, motion: Motion, loads: Iterable[Load]) -> Scalar:
    """The balancing force by Zhukovsky's lever, that is by virtual power, with no reactions."""
    return -power(motion, loads) / abs(linkage.crank.omega * linkage.crank.length)
