"""What must hold on any mechanism, tried on random ones of every pair of group kinds."""

import cmath
from itertools import product

import numpy as np
import pytest

from mechanisms.linkage import (
    PRP,
    RPP,
    RPR,
    RRP,
    RRR,
    Load,
    equilibrium,
    inertia_loads,
    solve_motion,
    weights,
    zhukovsky,
)
from mechanisms.linkage.groups import guides
from mechanisms.linkage.statics import driving_direction, resultant
from mechanisms.linkage.vectors import cross, dot
from tests.mechanisms.linkage.random_linkages import KINDS, random_linkage

pytestmark = pytest.mark.parametrize(("first", "second", "seed"), list(product(KINDS, KINDS, range(4))))

STEP = 1e-5


@pytest.fixture
def case(first, second, seed):
    linkage, angles = random_linkage(first, second, seed)
    return linkage, solve_motion(linkage, angles)


def close(found, expected, digits):
    np.testing.assert_allclose(found, expected, rtol=0, atol=10.0**-digits * max(1, np.abs(expected).max()))


def rate(linkage, motion, measure):
    """The time derivative of `measure(motion)`, by central differences."""
    after, before = (measure(solve_motion(linkage, motion.crank_angle + way * STEP)) for way in (1, -1))
    return (after - before) / (2 * STEP) * linkage.crank.omega


def test_every_loop_closes(case):
    linkage, motion = case
    at = {name: point.position for name, point in motion.points.items()}
    poses = {link: moved.pose for link, moved in motion.links.items()}

    def lies_on(point, origin, axis):
        close(cross(axis, point - origin), 0, 11)

    close(abs(at["A"] - at["O"]), linkage.crank.length, 12)
    for group in linkage.groups:
        for link, guide in zip(group.links[::-1], guides(group)[::-1], strict=False):
            line = guide.line(poses)
            lies_on(at[group.joint], line.origin, line.axis)
            close(poses[link].axis, line.axis, 12)
        match group:
            case RRR():
                for pin, length in zip(group.pins, group.lengths, strict=True):
                    close(abs(at[group.joint] - at[pin]), length, 11)
                start, end = (at[pin] for pin in group.pins)
                assert ((cross(end - start, at[group.joint] - start) > 0) == (group.side == "left")).all()
            case RRP():
                rod = at[group.joint] - at[group.pin]
                close(abs(rod), group.length, 11)
                assert ((dot(rod, poses[group.links[1]].axis) > 0) == (group.side == "ahead")).all()
            case RPR():
                lever = poses[group.links[1]]
                close(lever.origin, at[group.pins[1]], 12)
                lies_on(at[group.pins[0]], lever.place(1j * group.offset), lever.axis)
            case RPP():
                lies_on(
                    at[group.pin],
                    at[group.joint],
                    poses[group.links[1]].axis * cmath.rect(1, group.slot_angle),
                )
            case _:
                assert isinstance(group, PRP)
    close([abs(pose.axis) for pose in poses.values()], 1, 11)


def test_velocities_and_accelerations_are_the_derivatives(case):
    linkage, motion = case

    def of_points(what):
        return lambda m: np.array([getattr(point, what) for point in m.points.values()])

    def of_links(measure):
        return lambda m: np.array([measure(link) for link in m.links.values()])

    axes, omegas = of_links(lambda link: link.pose.axis), of_links(lambda link: link.omega)
    close(of_points("velocity")(motion), rate(linkage, motion, of_points("position")), 6)
    close(of_points("acceleration")(motion), rate(linkage, motion, of_points("velocity")), 6)
    close(omegas(motion), cross(axes(motion), rate(linkage, motion, axes)), 6)
    close(of_links(lambda link: link.epsilon)(motion), rate(linkage, motion, omegas), 6)


def loaded(linkage, motion):
    pull = Load(5, "resistance", motion.points["S5"].position, 700 - 300j, 40.0)
    return pull, [pull, *weights(linkage, motion), *inertia_loads(linkage, motion)]


def test_the_driving_power_goes_into_the_load_and_the_energy(case):
    linkage, motion = case
    pull, loads = loaded(linkage, motion)

    def energy(m):
        total = 0
        for body in linkage.bodies:
            centre = m.points[body.centre]
            total += body.mass * (abs(centre.velocity) ** 2 / 2 + linkage.gravity * centre.position.imag)
            total += body.inertia * m.links[body.link].omega ** 2 / 2
        return total

    balancing = equilibrium(linkage, motion, loads).balancing_force
    supplied = balancing * abs(motion.points["A"].velocity)
    supplied += dot(pull.force, motion.points["S5"].velocity) + pull.couple * motion.links[5].omega
    close(supplied, rate(linkage, motion, energy), 6)
    close(zhukovsky(linkage, motion, loads), balancing, 9)


def test_every_link_is_in_equilibrium(case):
    linkage, motion = case
    _, loads = loaded(linkage, motion)
    solved = equilibrium(linkage, motion, loads)
    drive = solved.balancing_force * driving_direction(linkage, motion)
    loads.append(Load(1, "reaction", motion.points["A"].position, drive))
    for reaction in solved.reactions.values():
        loads += [
            Load(reaction.on, "reaction", reaction.at, reaction.force, reaction.couple),
            reaction.returned,
        ]
    largest = max(abs(reaction.force).max() for reaction in solved.reactions.values())
    assert len(solved.reactions) == 7
    for link in linkage.links:
        close(np.array(resultant(loads, link, 0j)) / largest, 0, 10)
