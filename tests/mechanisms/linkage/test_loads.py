"""What must hold under any loads, tried on random six-bars that carry every kind at once."""

import cmath
import math
import random
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from mechanisms.linkage import (
    RRP,
    RRR,
    Body,
    Crank,
    Cycle,
    Diagram,
    Guide,
    Linkage,
    Load,
    Output,
    Point,
    Regulation,
    SteadyLoad,
    solve_motion,
)
from mechanisms.linkage.statics import driving_direction, resultant

pytestmark = pytest.mark.parametrize("seed", range(6))

DELTA, STEP = 0.08, 1e-5


@cache
def loaded(seed):
    """A crank-rocker, and a slider on a second crank pin. With an odd seed that slider has a cycle of two turns."""
    chance = random.Random(seed)
    between = chance.uniform

    def diagram(peak):
        """Zero at both ends, so that the load has no step for a numerical integration to stumble on."""
        return Diagram(
            ((0, 0), (between(0.2, 0.4), between(-0.2, 1) * peak), (between(0.5, 0.8), peak), (1, 0))
        )

    slant = between(0, math.tau)
    second_turn = (diagram(-900), diagram(300)) if seed % 2 else None
    return Linkage(
        pivots={"O": 0j, "C": cmath.rect(0.3, between(0, math.tau))},
        crank=Crank(between(0.06, 0.1), chance.choice([-1, 1]) * between(8, 20)),
        groups=(
            RRR(
                (2, 3),
                ("A", "C"),
                "B",
                (between(0.28, 0.34), between(0.2, 0.26)),
                chance.choice(["left", "right"]),
            ),
            RRP((4, 5), "D", "F", 0.35, Guide(0.03j, slant)),
        ),
        points=(
            Point("D", 1, cmath.rect(0.08, between(0, math.tau))),
            *(Point(f"S{n}", n, cmath.rect(between(0.02, 0.1), between(0, math.tau))) for n in range(1, 6)),
        ),
        bodies=tuple(Body(n, f"S{n}", between(1, 10), between(0.01, 0.1)) for n in range(1, 6)),
        output=Output(3, chance.choice(["cw", "ccw"]), diagram(200), diagram(-40)),
        further_outputs=(
            Output(5, cmath.rect(1, slant), diagram(1500), diagram(-200), second_turn=second_turn),
            Output(2, cmath.rect(1, between(0, math.tau)), diagram(600), diagram(100), point="S2"),
            Output(4, "ccw", diagram(50), diagram(-20)),
        ),
        steady_loads=(SteadyLoad(2, "B", 120 - 80j), SteadyLoad(1, couple=12.0), SteadyLoad(3, couple=-30.0)),
        drive_inertia=0.05,
    )


@cache
def cycle_of(seed, real=False):
    return Cycle(replace(loaded(seed), real_motion=Regulation(DELTA) if real else None))


def travels(seed):
    return np.random.default_rng(seed).uniform(0, cycle_of(seed).period, 16)


def close(found, expected, digits):
    np.testing.assert_allclose(found, expected, rtol=0, atol=10.0**-digits * np.abs(expected).max())


def kinetic_energy(linkage, motion):
    """Of the links and the drive, on a crank that turns at its stated speed."""
    total = linkage.drive_inertia * linkage.crank.omega**2 / 2
    for body in linkage.bodies:
        total += body.mass * abs(motion.points[body.centre].velocity) ** 2 / 2
        total += body.inertia * motion.links[body.link].omega ** 2 / 2
    return total


def coordinates(linkage, motion):
    """How far each output has gone in its working direction, from the positions alone."""
    rocker, slider, point, _ = linkage.outputs
    angles = [np.unwrap(np.angle(motion.links[n].pose.axis)) for n in (3, 4)]
    return [
        angles[0] * (1 if rocker.direction == "ccw" else -1),
        (motion.points["F"].position / slider.direction).real,
        (motion.points["S2"].position / point.direction).real,
        angles[1],
    ]


@cache
def by_small_steps(seed):
    """The travel and the work done on the machine, summed over a fine grid with none of the cycle's own code."""
    linkage, cycle = loaded(seed), cycle_of(seed)
    travel = np.linspace(0, math.tau * (1 + seed % 2), 14400 * (1 + seed % 2) + 1)
    motion = solve_motion(linkage, cycle.start_angle + math.copysign(1, linkage.crank.omega) * travel)
    strips = np.zeros(len(travel) - 1)
    for output, along in zip(linkage.outputs, coordinates(linkage, motion), strict=True):
        moved, share = np.diff(along), ((along[1:] + along[:-1]) / 2 - along.min()) / np.ptp(along)
        # Its own cycle starts at the last of its dead points before position 0.
        later = (np.arange(len(moved)) - along[:14400].argmin()) // 14400 % 2 == 0
        forces = [np.interp(share, *zip(*x.points, strict=True)) for x in output.diagrams]
        if output.second_turn:
            forces = [np.where(later, forces[n + 2], forces[n]) for n in (0, 1)]
        strips -= np.where(moved > 0, *forces) * moved
    strips += np.diff((motion.points["B"].position * (120 + 80j)).real)
    for link, couple in ((1, 12), (3, -30)):
        strips += couple * np.diff(np.unwrap(np.angle(motion.links[link].pose.axis)))
    for body in linkage.bodies:
        strips -= body.mass * 9.81 * np.diff(motion.points[body.centre].position.imag)
    return travel, np.append(0, strips.cumsum()), motion


def test_each_load_runs_between_its_own_dead_points(seed):
    travel, _, motion = by_small_steps(seed)
    state = cycle_of(seed).state(travel[::97])
    for reading, along in zip(state.readings, coordinates(loaded(seed), motion), strict=True):
        close(reading.displacement, (along - along.min())[::97], 6)
    assert state.displacement[0] == pytest.approx(0, abs=1e-12)


def test_the_work_is_the_sum_of_small_steps(seed):
    travel, work, _ = by_small_steps(seed)
    energy = cycle_of(seed).energy
    close(energy.work, -np.interp(energy.travel, travel, work), 5)
    assert energy.energy_change[-1] == pytest.approx(0, abs=1e-9)


def test_the_reduced_moment_and_the_inertias_slope_are_derivatives(seed):
    cycle, at = cycle_of(seed), travels(seed)
    travel, work, _ = by_small_steps(seed)
    close(cycle.state(at).reduced_moment, -np.interp(at, travel, np.gradient(work, travel)), 3)
    after, before = (cycle.state(at + way * STEP).reduced_inertia for way in (1, -1))
    close(cycle.state(at).inertia_slope, (after - before) / (2 * STEP), 7)


def test_the_driving_power_goes_into_the_loads_and_the_energy(seed):
    linkage, cycle, at = loaded(seed), cycle_of(seed), travels(seed)
    state = cycle.state(at)
    after, before = (kinetic_energy(linkage, cycle.state(at + way * STEP).motion) for way in (1, -1))
    moment = state.equilibrium.balancing_force * linkage.crank.length
    close(moment, state.reduced_moment + (after - before) / (2 * STEP), 7)
    close(state.zhukovsky, state.equilibrium.balancing_force, 9)


@pytest.mark.parametrize("real", [False, True])
def test_every_links_forces_close(seed, real):
    linkage, state = loaded(seed), cycle_of(seed, real).state(travels(seed))
    drive = state.equilibrium.balancing_force * driving_direction(linkage, state.motion)
    loads = [*state.loads, Load(1, "reaction", state.motion.points["A"].position, drive)]
    for reaction in state.equilibrium.reactions.values():
        loads += [
            Load(reaction.on, "reaction", reaction.at, reaction.force, reaction.couple),
            reaction.returned,
        ]
    for link in linkage.links:
        assert np.abs(resultant(loads, link, 0j)).max() < 1e-8


def test_in_the_real_motion_the_constant_moment_balances_the_crank(seed):
    travel, work, _ = by_small_steps(seed)
    found = cycle_of(seed, real=True).state(travels(seed)).equilibrium.balancing_force
    close(found * loaded(seed).crank.length, -work[-1] / travel[-1], 5)


def test_the_real_motion_conserves_energy_and_keeps_within_delta(seed):
    linkage, (travel, work, motion) = loaded(seed), by_small_steps(seed)
    crank, omega = cycle_of(seed, real=True).state(travel).crank, abs(linkage.crank.omega)
    energy = (kinetic_energy(linkage, motion) / omega**2 + crank.flywheel / 2) * crank.speed**2
    close(energy - energy[0], work - work[-1] * travel / travel[-1], 4)
    assert (crank.speed.max() + crank.speed.min()) / 2 == pytest.approx(omega, rel=1e-6)
    assert np.ptp(crank.speed) / omega == pytest.approx(DELTA, rel=2e-3)


def test_integrating_the_equation_of_motion_in_time_gives_the_same_motion(seed):
    """Lagrange's equation by Runge and Kutta's method, with the moment and the inertia from the small steps."""
    linkage, cycle, (travel, work, motion) = loaded(seed), cycle_of(seed, real=True), by_small_steps(seed)
    start, omega = cycle.state(0).crank, abs(linkage.crank.omega)
    inertia = 2 * kinetic_energy(linkage, motion) / omega**2 + start.flywheel
    tables = np.gradient(work, travel) - work[-1] / travel[-1], inertia, np.gradient(inertia, travel)

    def rates(now):
        moment, total, slope = (np.interp(now[0], travel, table) for table in tables)
        return np.array([now[1], (moment - now[1] ** 2 * slope / 2) / total])

    path, tick = [np.array([0, start.speed[0]])], 0.01 / omega
    while path[-1][0] < travel[-1] - 0.02:
        first = rates(path[-1])
        second = rates(path[-1] + tick / 2 * first)
        third = rates(path[-1] + tick / 2 * second)
        path.append(path[-1] + tick / 6 * (first + 2 * second + 2 * third + rates(path[-1] + tick * third)))
    angles, speeds = np.array(path).T
    found = cycle.state(angles).crank
    close(found.speed, speeds, 5)
    close(found.acceleration, [rates(now)[1] for now in path], 2)
