"""One working cycle: position 0, the load along the turn, and the machine reduced to its crank."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from mechanisms.linkage.errors import SchemeError
from mechanisms.linkage.kinematics import Motion, PointMotion, solve_full_turn, solve_motion
from mechanisms.linkage.model import Linkage, Output
from mechanisms.linkage.statics import (
    Equilibrium,
    Load,
    equilibrium,
    inertia_loads,
    power,
    weights,
    zhukovsky,
)
from mechanisms.linkage.vectors import Scalar, dot

POSITIONS = 12
_ENERGY_STEPS = 1440
_IDLE = Output(link=0, direction=1)


@dataclass(frozen=True)
class State:
    """The machine at some crank angles. `travel` is the crank's turn from position 0, always positive."""

    linkage: Linkage
    travel: Scalar
    motion: Motion
    # The slider's distance from position 0, and the load against the working direction.
    displacement: Scalar
    resistance: Scalar

    @cached_property
    def applied_loads(self) -> list[Load]:
        """The useful resistance and the weights."""
        if self.linkage.output is None:
            return weights(self.linkage, self.motion)
        link = self.linkage.output_group.links[1]
        force = -self.resistance * self.linkage.working_direction
        resistance = Load(link, "resistance", self.motion.links[link].pose.origin, force)
        return [resistance, *weights(self.linkage, self.motion)]

    @cached_property
    def loads(self) -> list[Load]:
        return self.applied_loads + inertia_loads(self.linkage, self.motion)

    @cached_property
    def equilibrium(self) -> Equilibrium:
        return equilibrium(self.linkage, self.motion, self.loads)

    @property
    def zhukovsky(self) -> Scalar:
        return zhukovsky(self.linkage, self.motion, self.loads)

    @property
    def reduced_moment(self) -> Scalar:
        """Of the load and the weights, positive when it resists."""
        return -power(self.motion, self.applied_loads) / abs(self.linkage.crank.omega)

    @property
    def reduced_inertia(self) -> Scalar:
        doubled_energy = np.zeros_like(self.travel)
        for body in self.linkage.bodies:
            doubled_energy += body.mass * abs(self.motion.points[body.centre].velocity) ** 2
            doubled_energy += body.inertia * self.motion.links[body.link].omega ** 2
        return doubled_energy / self.linkage.crank.omega**2


@dataclass(frozen=True)
class EnergyDiagram:
    """Samples over one turn, both ends included."""

    travel: Scalar
    reduced_moment: Scalar
    reduced_inertia: Scalar
    # Done against the load and the weights since position 0.
    work: Scalar

    @property
    def driving_moment(self) -> float:
        return float(self.work[-1] / math.tau)

    @property
    def energy_change(self) -> Scalar:
        return self.driving_moment * self.travel - self.work


class Cycle:
    """A linkage with an output slider, turning through one revolution from position 0.

    Position 0 is the dead point at the start of the working stroke, and belongs to that stroke. With no output
    there is no stroke, and the crank starts along the x axis.
    Raises `AssemblyError` if the crank cannot turn fully.
    """

    def __init__(self, linkage: Linkage) -> None:
        self.linkage = linkage
        self.output = linkage.output or _IDLE
        self.sense = 1 if linkage.crank.omega > 0 else -1
        turn = solve_full_turn(linkage)
        if linkage.output is None:
            self.start_angle = self.working_travel = self.stroke = self._start = 0.0
            return
        along = self._slider(turn).position
        if np.ptp(along) < 1e-9 * linkage.crank.length:
            raise SchemeError("still")
        angles, (near, far) = self._dead_points(turn.crank_angle[[along.argmin(), along.argmax()]])
        self.start_angle = float(angles[0] % math.tau)
        # The crank's travel over the working stroke.
        self.working_travel = float(self.sense * (angles[1] - angles[0]) % math.tau)
        self.stroke = float(far - near)
        self._start = float(near)

    def _slider(self, motion: Motion) -> PointMotion:
        """The slider's motion along the working direction."""
        link, direction = motion.links[self.output.link], self.linkage.working_direction
        vectors = link.pose.origin, link.anchor.velocity, link.anchor.acceleration
        return PointMotion(*(dot(direction, vector) for vector in vectors))

    def _dead_points(self, angles: Scalar) -> tuple[Scalar, Scalar]:
        """Newton's method on the slider's velocity, from the nearest samples."""
        for _ in range(60):
            slider = self._slider(solve_motion(self.linkage, angles))
            bend = np.where(slider.acceleration == 0, np.inf, slider.acceleration)
            step = np.clip(slider.velocity * self.linkage.crank.omega / bend, -0.005, 0.005)
            angles = angles - step
            if abs(step).max() < 1e-12:
                break
        return angles, slider.position

    def state(self, travel: ArrayLike) -> State:
        turned = np.atleast_1d(np.asarray(travel, dtype=float))
        motion = solve_motion(self.linkage, self.start_angle + self.sense * turned)
        if self.linkage.output is None:
            return State(self.linkage, turned, motion, np.zeros_like(turned), np.zeros_like(turned))
        slider = self._slider(motion)
        displacement = np.clip(slider.position - self._start, 0, self.stroke)
        working = slider.velocity > -1e-9 * self.stroke * abs(self.linkage.crank.omega)
        share = displacement / self.stroke
        resistance = np.where(working, self.output.working.force(share), self.output.returning.force(share))
        return State(self.linkage, turned, motion, displacement, resistance)

    @cached_property
    def positions(self) -> State:
        """The course's twelve positions, 30° apart in the direction of rotation."""
        return self.state(np.arange(POSITIONS) * math.tau / POSITIONS)

    @cached_property
    def load_steps(self) -> list[float]:
        """The crank's travels at which the load jumps."""
        working, returning = self.output.working, self.output.returning
        ends = ((0.0, 0), (self.working_travel, 1))
        steps = [
            travel for travel, share in ends if abs(working.force(share) - returning.force(share)) > 1e-6
        ]
        if working.steps or returning.steps:
            travel = np.linspace(0, math.tau, _ENERGY_STEPS + 1)
            share = self.state(travel).displacement / self.stroke
            for diagram, sign in ((working, 1), (returning, -1)):
                for step in diagram.steps:
                    past = sign * (share - step)
                    for i in np.flatnonzero((past[:-1] < 0) & (past[1:] >= 0)):
                        steps.append(float(np.interp(0, past[i : i + 2], travel[i : i + 2])))
        return sorted(steps)

    @cached_property
    def energy(self) -> EnergyDiagram:
        """The work is exact at every sample, and the load's steps, where its extremes lie, are samples."""
        even = np.linspace(0, math.tau, _ENERGY_STEPS + 1)
        state = self.state(np.union1d(even, [self.working_travel, *self.load_steps]))
        share = state.displacement / (self.stroke or 1)
        forward, back = (np.diff(d.area(share)) for d in (self.output.working, self.output.returning))
        work = self.stroke * np.cumulative_sum(
            np.where(np.diff(share) >= 0, forward, back), include_initial=True
        )
        for body in self.linkage.bodies:
            height = state.motion.points[body.centre].position.imag
            work += body.mass * self.linkage.gravity * (height - height[0])
        return EnergyDiagram(state.travel, state.reduced_moment, state.reduced_inertia, work)
