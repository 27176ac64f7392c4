"""How a loaded link goes to and fro, and what its load is on the way.

Every `Output` has one *coordinate* that grows in its working direction: a slider's place on its guide, a
rocker's angle, or how far a point has gone that way. The coordinate's extremes are the *dead points*, the
distance between them is the stroke, and the load is a function of u, the share of that stroke. So a force on a
slider and a moment on a rocker are solved alike: each does the work resistance × d(coordinate).
"""

import math
from dataclasses import dataclass

import numpy as np

from mechanisms.linkage.errors import SchemeError
from mechanisms.linkage.kinematics import Motion, PointMotion, solve_motion
from mechanisms.linkage.load import Diagram
from mechanisms.linkage.model import Linkage, Output
from mechanisms.linkage.statics import Load
from mechanisms.linkage.vectors import Scalar, dot

# An angle this near to a dead point counts as being at it.
_AT_DEAD_POINT = 1e-7
# This near, either stroke may be named: an offset cylinder turns back a little earlier or later than its fellow.
_ABOUT_DEAD_POINT = math.radians(15)


@dataclass(frozen=True)
class Reading:
    """One output at some crank angles."""

    # From the dead point where its working stroke starts.
    displacement: Scalar
    # Against the working direction.
    resistance: Scalar
    # Which of the output's `diagrams` applies. The even ones are working strokes.
    branch: Scalar


def load_on(linkage: Linkage, output: Output, motion: Motion, resistance: Scalar) -> Load:
    at = motion.points[output.point].position if output.point else motion.links[output.link].pose.origin
    if output.turning:
        return Load(output.link, "resistance", at, 0j * resistance, -output.turning * resistance, output.name)
    return Load(output.link, "resistance", at, -resistance * linkage.direction_of(output), name=output.name)


class Stroke:
    """`turn` is the linkage's motion over a whole turn, finely sampled."""

    def __init__(self, linkage: Linkage, output: Output, turn: Motion) -> None:
        self.linkage, self.output = linkage, output
        self._sense = 1 if linkage.crank.omega > 0 else -1
        self._middle = self._middle_of_swing(turn) if output.turning else 1
        along = self.coordinate(turn).position
        if np.ptp(along) < 1e-9 * (1 if output.turning else linkage.crank.length):
            raise SchemeError("no_swing" if output.turning else "still", link=output.link)
        angles, (near, far) = self._dead_points(turn.crank_angle[[along.argmin(), along.argmax()]])
        # The crank's angle at the start of the working stroke, and its travel over that stroke.
        self.start_angle = float(angles[0] % math.tau)
        self.working_travel = float(self._sense * (angles[1] - angles[0]) % math.tau)
        # In metres, or in radians for a rocker.
        self.length = float(far - near)
        self._near = float(near)

    def _middle_of_swing(self, turn: Motion) -> complex:
        """Angles are measured from there, so that they never jump by a whole turn."""
        angles = np.unwrap(np.angle(turn.links[self.output.link].pose.axis))
        if np.ptp(angles) > math.tau - 1e-6:
            raise SchemeError("revolves", link=self.output.link)
        return complex(np.exp(0.5j * (angles.min() + angles.max())))

    def coordinate(self, motion: Motion) -> PointMotion:
        """The coordinate and its two time derivatives."""
        output, link = self.output, motion.links[self.output.link]
        if output.turning:
            angle = np.angle(link.pose.axis / self._middle)
            return PointMotion(*(output.turning * x for x in (angle, link.omega, link.epsilon)))
        point = motion.points[output.point] if output.point else link.point_at(link.pose.origin)
        direction = self.linkage.direction_of(output)
        return PointMotion(*(dot(direction, x) for x in (point.position, point.velocity, point.acceleration)))

    def _dead_points(self, angles: Scalar) -> tuple[Scalar, Scalar]:
        """Newton's method on the coordinate's rate, from the nearest samples."""
        for _ in range(60):
            moved = self.coordinate(solve_motion(self.linkage, angles))
            bend = np.where(moved.acceleration == 0, np.inf, moved.acceleration)
            step = np.clip(moved.velocity * self.linkage.crank.omega / bend, -0.005, 0.005)
            angles = angles - step
            if abs(step).max() < 1e-12:
                break
        return angles, moved.position

    def travel_at(self, crank_angle: float) -> float:
        """How far the crank has turned since this working stroke last started."""
        turned = self._sense * (crank_angle - self.start_angle)
        return (turned + _AT_DEAD_POINT) % math.tau - _AT_DEAD_POINT

    def phase_at(self, crank_angle: float) -> float:
        """The crank's travel since the start of the output's cycle, if `starts_with` is under way at this angle."""
        travel, branch = self.travel_at(crank_angle), self.output.starts_with
        if branch is None:
            return travel
        cycle = self.output.turns * math.tau
        start, end = [*self.dead_phases(), cycle][branch : branch + 2]
        for phase in (travel + turn * math.tau for turn in range(self.output.turns)):
            if abs(math.remainder(phase - (start + end) / 2, cycle)) <= (end - start) / 2 + _ABOUT_DEAD_POINT:
                return phase
        raise SchemeError("starts_with", link=self.output.link)

    def _branch(self, phase: Scalar, working: Scalar) -> Scalar:
        turn = np.floor((phase + _AT_DEAD_POINT) / math.tau).astype(int) % self.output.turns
        return 2 * turn + np.where(working, 0, 1)

    def read(self, motion: Motion, phase: Scalar) -> Reading:
        """Both dead points belong to the working stroke. `phase` is the travel since the cycle's start."""
        moved = self.coordinate(motion)
        displacement = np.clip(moved.position - self._near, 0, self.length)
        branch = self._branch(phase, moved.velocity > -1e-9 * self.length * abs(self.linkage.crank.omega))
        forces = [diagram.force(displacement / self.length) for diagram in self.output.diagrams]
        return Reading(displacement, np.choose(branch, forces), branch)

    def dead_phases(self) -> list[float]:
        """Where each of the output's diagrams takes over."""
        return [turn * math.tau + x for turn in range(self.output.turns) for x in (0, self.working_travel)]

    def work(self, displacement: Scalar, phase: Scalar) -> Scalar:
        """Done against the load since the first sample. It is exact if the dead points are among the samples."""
        share = displacement / self.length
        branch = self._branch((phase[:-1] + phase[1:]) / 2, np.diff(share) >= 0)
        strips = np.choose(branch, [np.diff(diagram.area(share)) for diagram in self.output.diagrams])
        return self.length * np.cumulative_sum(strips, include_initial=True)

    def jumps(self) -> list[float]:
        """The phases at which the load jumps, over the output's own cycle."""
        diagrams, starts = self.output.diagrams, self.dead_phases()
        found = [
            start
            for branch, start in enumerate(starts)
            if abs(diagrams[branch].force(branch % 2) - diagrams[branch - 1].force(branch % 2)) > 1e-6
        ]
        for branch, diagram in enumerate(diagrams):
            found += [math.tau * (branch // 2) + x for x in self._steps_of(diagram, -1 if branch % 2 else 1)]
        return found

    def _steps_of(self, diagram: Diagram, way: int) -> list[float]:
        if not diagram.steps:
            return []
        travel = np.linspace(0, math.tau, 1441)
        motion = solve_motion(self.linkage, self.start_angle + self._sense * travel)
        share = np.clip((self.coordinate(motion).position - self._near) / self.length, 0, 1)
        return [
            float(np.interp(0, past[i : i + 2], travel[i : i + 2]))
            for past in (way * (share - step) for step in diagram.steps)
            for i in np.flatnonzero((past[:-1] < 0) & (past[1:] >= 0))
        ]
