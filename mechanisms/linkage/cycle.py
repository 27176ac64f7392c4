"""One working cycle: position 0, the loads along it, and the machine reduced to its crank."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from mechanisms.linkage.errors import SchemeError
from mechanisms.linkage.kinematics import Motion, solve_full_turn, solve_motion
from mechanisms.linkage.law_of_motion import CrankMotion, LawOfMotion, Regulation
from mechanisms.linkage.model import Linkage, Output
from mechanisms.linkage.statics import (
    Equilibrium,
    Load,
    equilibrium,
    inertia_loads,
    power,
    real_inertia_loads,
    steady_loads,
    weights,
    zhukovsky,
)
from mechanisms.linkage.stroke import Reading, Stroke, load_on
from mechanisms.linkage.vectors import Scalar, dot

POSITIONS = 12
_ENERGY_STEPS = 1440
_IDLE = Output(link=0, direction=1)


@dataclass(frozen=True)
class State:
    """The machine at some crank angles. `travel` is the crank's turn from position 0, always positive.

    `motion` is that of a uniformly turning crank, whatever the real one is.
    """

    linkage: Linkage
    travel: Scalar
    motion: Motion
    # The first output's distance from position 0, and its load against the working direction.
    displacement: Scalar
    resistance: Scalar
    # One for each of the linkage's outputs, the first included.
    readings: tuple[Reading, ...] = ()
    # Set if the inertia loads are those of the real motion.
    crank: CrankMotion | None = None

    @cached_property
    def applied_loads(self) -> list[Load]:
        """The useful resistances, the constant loads and the weights."""
        linkage, motion = self.linkage, self.motion
        sizes = [self.resistance, *(reading.resistance for reading in self.readings[1:])]
        useful = [load_on(linkage, x, motion, size) for x, size in zip(linkage.outputs, sizes, strict=False)]
        return [*useful, *steady_loads(linkage, motion), *weights(linkage, motion)]

    @cached_property
    def inertia_loads(self) -> list[Load]:
        if self.crank:
            return real_inertia_loads(self.linkage, self.motion, self.crank)
        return inertia_loads(self.linkage, self.motion)

    @cached_property
    def loads(self) -> list[Load]:
        return self.applied_loads + self.inertia_loads

    @cached_property
    def equilibrium(self) -> Equilibrium:
        return equilibrium(self.linkage, self.motion, self.loads)

    @property
    def zhukovsky(self) -> Scalar:
        return zhukovsky(self.linkage, self.motion, self.loads)

    @cached_property
    def reduced_moment(self) -> Scalar:
        """Of the loads and the weights, positive when it resists."""
        return np.zeros_like(self.travel) - power(self.motion, self.applied_loads) / abs(
            self.linkage.crank.omega
        )

    @cached_property
    def reduced_inertia(self) -> Scalar:
        doubled_energy = np.zeros_like(self.travel)
        for body in self.linkage.bodies:
            doubled_energy += body.mass * abs(self.motion.points[body.centre].velocity) ** 2
            doubled_energy += body.inertia * self.motion.links[body.link].omega ** 2
        return doubled_energy / self.linkage.crank.omega**2 + self.linkage.drive_inertia

    @cached_property
    def inertia_slope(self) -> Scalar:
        """The derivative of the reduced inertia with respect to the crank's travel."""
        energy_rate = np.zeros_like(self.travel)
        for body in self.linkage.bodies:
            centre, link = self.motion.points[body.centre], self.motion.links[body.link]
            energy_rate += body.mass * dot(centre.velocity, centre.acceleration)
            energy_rate += body.inertia * link.omega * link.epsilon
        return 2 * energy_rate / abs(self.linkage.crank.omega) ** 3


@dataclass(frozen=True)
class EnergyDiagram:
    """Samples over one cycle, both ends included."""

    travel: Scalar
    reduced_moment: Scalar
    reduced_inertia: Scalar
    # Done against the loads and the weights since the first sample.
    work: Scalar

    @property
    def driving_moment(self) -> float:
        """Negative for an engine, whose shaft must be held back."""
        return float(self.work[-1] / self.travel[-1])

    @cached_property
    def energy_change(self) -> Scalar:
        return self.driving_moment * self.travel - self.work

    def change_at(self, travel: Scalar) -> Scalar:
        return np.interp(travel % self.travel[-1], self.travel, self.energy_change)


class Cycle:
    """A linkage going once through its work from position 0: one revolution, or two for a four-stroke engine.

    Position 0 is the first output's dead point at the start of its working stroke, and belongs to that stroke.
    With no output there is no stroke, and the crank starts along the x axis.
    Raises `AssemblyError` if the crank cannot turn fully.
    """

    def __init__(self, linkage: Linkage) -> None:
        self.linkage = linkage
        self.output = linkage.outputs[0] if linkage.outputs else _IDLE
        self.sense = 1 if linkage.crank.omega > 0 else -1
        turn = solve_full_turn(linkage)
        self.strokes = tuple(Stroke(linkage, output, turn) for output in linkage.outputs)
        first = self.strokes[0] if self.strokes else None
        self.start_angle = first.start_angle if first else 0.0
        # The crank's travel over the first output's working stroke, and that stroke's length or swing.
        self.working_travel = first.working_travel if first else 0.0
        self.stroke = first.length if first else 0.0
        self.turns = max((output.turns for output in linkage.outputs), default=1)
        # The crank's travel over the whole cycle.
        self.period = self.turns * math.tau
        # How far each output is into its own cycle at position 0.
        self._phases = [stroke.phase_at(self.start_angle) for stroke in self.strokes]
        self._laws: dict[Regulation, LawOfMotion] = {}

    def _uniform(self, travel: ArrayLike) -> State:
        turned = np.atleast_1d(np.asarray(travel, dtype=float))
        motion = solve_motion(self.linkage, self.start_angle + self.sense * turned)
        readings = tuple(
            stroke.read(motion, phase + turned)
            for stroke, phase in zip(self.strokes, self._phases, strict=True)
        )
        first = readings[0] if readings else Reading(*np.zeros((3, len(turned))))
        return State(self.linkage, turned, motion, first.displacement, first.resistance, readings)

    def state(self, travel: ArrayLike) -> State:
        state, regulation = self._uniform(travel), self.linkage.real_motion
        return replace(state, crank=self.crank_motion(state, regulation)) if regulation else state

    @cached_property
    def positions(self) -> State:
        """The course's twelve positions in each turn, 30° apart in the direction of rotation."""
        return self.state(np.arange(POSITIONS * self.turns) * math.tau / POSITIONS)

    def _travels(self, index: int, phases: list[float]) -> list[float]:
        """All the travels at which an output is at these phases of its own cycle."""
        own = self.strokes[index].output.turns * math.tau
        first = [(phase - self._phases[index]) % own for phase in phases]
        return sorted(travel + again * own for travel in first for again in range(round(self.period / own)))

    @cached_property
    def steps_by_output(self) -> list[list[float]]:
        """For each output, the crank's travels at which its load jumps."""
        return [self._travels(index, stroke.jumps()) for index, stroke in enumerate(self.strokes)]

    @cached_property
    def load_steps(self) -> list[float]:
        """The crank's travels at which any load jumps."""
        return sorted(step for steps in self.steps_by_output for step in steps)

    @cached_property
    def energy(self) -> EnergyDiagram:
        return self.energy_from(0.0)

    def energy_from(self, lead: float) -> EnergyDiagram:
        """The cycle that starts `lead` after position 0.

        The work is exact at every sample, and the loads' steps, where its extremes lie, are samples.
        """
        dead = [
            x for index, stroke in enumerate(self.strokes) for x in self._travels(index, stroke.dead_phases())
        ]
        even = np.linspace(0, self.period, _ENERGY_STEPS * self.turns, endpoint=False)
        samples = (np.concatenate([even, dead, self.load_steps]) - lead) % self.period
        travel = np.union1d(samples, [0, self.period])
        state = self._uniform(lead + travel)
        work = np.zeros_like(travel)
        for stroke, reading, phase in zip(self.strokes, state.readings, self._phases, strict=True):
            work += stroke.work(reading.displacement, phase + state.travel)
        for load in (*weights(self.linkage, state.motion), *steady_loads(self.linkage, state.motion)):
            work -= dot(load.force, load.at - load.at[0])
            if load.couple:
                angle = np.unwrap(np.angle(state.motion.links[load.link].pose.axis))
                work -= load.couple * (angle - angle[0])
        return EnergyDiagram(travel, state.reduced_moment, state.reduced_inertia, work)

    def law(self, regulation: Regulation) -> LawOfMotion:
        """With the flywheel that the regulation calls for."""
        if regulation not in self._laws:
            linkage, curves = self.linkage, (self.energy.energy_change, self.energy.reduced_inertia)
            flywheel = max(regulation.needed(*curves, linkage.constant_inertia, linkage.crank.omega), 0.0)
            try:
                law = LawOfMotion.of(*curves, flywheel, self.energy.driving_moment, linkage.crank.omega)
            except ValueError as error:
                raise SchemeError("no_inertia") from error
            self._laws[regulation] = law
        return self._laws[regulation]

    def crank_motion(self, state: State, regulation: Regulation) -> CrankMotion:
        change = self.energy.change_at(state.travel)
        return self.law(regulation).crank(
            change, state.reduced_moment, state.reduced_inertia, state.inertia_slope
        )
