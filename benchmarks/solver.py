"""360 positions of task 1, variant 1, with every reaction: our solver against kinepy."""

import contextlib
import io
import math
import sys
from collections.abc import Callable
from typing import Any

import kinepy
import kinepy.units
import numpy as np

from assignments.catalogue import bundled_task
from assignments.types.six_bar.scheme.machine import linkage_of
from benchmarks.timing import median_cpu_seconds
from mechanisms.linkage import RRP, RRR, Linkage, equilibrium, inertia_loads, solve_motion, weights

POSITIONS = 360
# kinepy differentiates numerically, so it agrees to about this share of each reaction's peak.
AGREEMENT = 0.01

Reactions = dict[tuple[int, int], Any]


def ours(linkage: Linkage, angles: Any) -> Reactions:
    motion = solve_motion(linkage, angles)
    solved = equilibrium(linkage, motion, weights(linkage, motion) + inertia_loads(linkage, motion))
    return {pair: reaction.force for pair, reaction in solved.reactions.items()}


def peer(linkage: Linkage, angles: Any, signs: list[int]) -> Callable[[], Reactions]:
    """The same mechanism in kinepy. Building and compiling it are left out of the timing."""

    def xy(point: complex) -> tuple[float, float]:
        return point.real, point.imag

    bars, rod = linkage.groups
    assert isinstance(bars, RRR)
    assert isinstance(rod, RRP)
    kinepy.units.set_unit_system(kinepy.units.SI)
    system, centres = kinepy.System(), {point.name: point.local for point in linkage.points}
    for body in linkage.bodies:
        system.add_solid(f"link {body.link}", body.mass, body.inertia, xy(centres[body.centre]))
    joints = {
        (0, 1): system.add_revolute(0, 1),
        (1, 2): system.add_revolute(1, 2, (linkage.crank.length, 0.0)),
        (2, 3): system.add_revolute(2, 3, (bars.lengths[0], 0.0), (bars.lengths[1], 0.0)),
        (0, 3): system.add_revolute(0, 3, xy(linkage.pivots[bars.pins[1]])),
        (3, 4): system.add_revolute(3, 4, (bars.lengths[1], 0.0)),
        (4, 5): system.add_revolute(4, 5, (rod.length, 0.0)),
    }
    system.add_prismatic(0, 5, 0.0, rod.guide.through.imag)
    system.add_gravity((0, -linkage.gravity))
    with contextlib.redirect_stdout(io.StringIO()):
        system.pilot(joints.pop((0, 1)))
        system.compile()
    system.change_signs(signs)

    def solve() -> Reactions:
        system.solve_dynamics(angles, math.tau / abs(linkage.crank.omega))
        return {pair: joint.force for pair, joint in joints.items()}

    return solve


def main() -> int:
    linkage = linkage_of(bundled_task("1").problem(1))
    angles = np.sign(linkage.crank.omega) * np.arange(POSITIONS) * math.tau / POSITIONS
    exact = ours(linkage, angles)

    def disagreement(solve: Callable[[], Reactions]) -> float:
        # Its first and last positions have no neighbour to differentiate with.
        gaps = {pair: abs(np.hypot(*force) - abs(exact[pair]))[2:-2] for pair, force in solve().items()}
        return max(gap.max() / abs(exact[pair]).max() for pair, gap in gaps.items())

    theirs = min((peer(linkage, angles, [a, b]) for a in (1, -1) for b in (1, -1)), key=disagreement)
    times = median_cpu_seconds(
        {"mechgrade": lambda: ours(linkage, angles), "kinepy": theirs}, rounds=11, calls=50
    )
    ratio, gap = times["kinepy"] / times["mechgrade"], disagreement(theirs)
    for name, seconds in times.items():
        print(f"{name}: {1000 * seconds:.2f} ms")
    print(f"{ratio:.0f} times as fast; the reactions agree to {100 * gap:.2f} % of their peak")
    return 0 if gap < AGREEMENT else 1


if __name__ == "__main__":
    sys.exit(main())
