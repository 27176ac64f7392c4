"""The solver's results for a linkage, under the worksheet's keys."""

from collections.abc import Mapping, Sequence

import numpy as np

from assignments.types.six_bar.linkage.solved_dynamics import energy_rows, inertia_rows, load_rows
from assignments.types.six_bar.linkage.solved_further import kinematic_rows, reaction_rows
from assignments.types.six_bar.scheme.machine import Machine
from assignments.types.six_bar.scheme.names import group_names, reaction_key
from assignments.worksheets.model import Value, cell_key
from assignments.worksheets.positions import Position
from mechanisms.linkage import State
from mechanisms.linkage.groups import FRAME
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import Scalar, Vector


def plan_vectors(state: State) -> dict[str, Vector]:
    """Every velocity and acceleration that a plan shows."""
    linkage, motion = state.linkage, state.motion
    points = {name: point for name, point in motion.points.items() if linkage.holders[name] != FRAME}
    vectors: dict[str, Vector] = {}
    for names, solved in zip(group_names(linkage, motion), motion.groups, strict=True):
        points.setdefault(names.target, solved.target)
        for keys, leg in zip(names.legs, solved.legs, strict=True):
            terms = (
                (keys.speed, leg.relative_velocity),
                (keys.known, leg.known_acceleration),
                (keys.tangential, leg.tangential_acceleration),
            )
            vectors |= {key: vector for key, vector in terms if key}
    velocities = {f"v_{name}": point.velocity for name, point in points.items()}
    return velocities | {f"a_{name}": point.acceleration for name, point in points.items()} | vectors


def linkage_rows(machine: Machine, state: State | None = None) -> dict[str, Scalar]:
    """Each key's values by index of position, or at those of `state`; a plain number if it has just one."""
    linkage = machine.linkage
    state = state or machine.state
    rows: dict[str, Scalar] = {"omega_1": linkage.crank.omega}
    rows |= load_rows(machine, state)
    rows |= {key: abs(vector) for key, vector in plan_vectors(state).items()}
    for link in linkage.links:
        if link != CRANK:
            turning = state.motion.links[link]
            rows |= {f"omega_{link}": turning.omega, f"eps_{link}": turning.epsilon}
    rows |= kinematic_rows(state, rows)
    rows |= inertia_rows(state) | reaction_rows(state)
    for pair, reaction in sorted(state.equilibrium.reactions.items()):
        rows[reaction_key(*pair)] = abs(reaction.force)
    rows |= {
        "P_bal": state.equilibrium.balancing_force,
        "P_zhuk": state.zhukovsky + np.zeros_like(state.travel),
    }
    # The two agree to rounding, which at a force of zero would read as any gap at all.
    difference = _denoised(abs(rows["P_zhuk"] - rows["P_bal"]), abs(rows["P_zhuk"]).max())
    rows["zhuk_gap"] = 100 * difference / np.maximum(abs(rows["P_zhuk"]), 1e-300)
    rows |= energy_rows(machine, state)
    return {key: _denoised(row, max(np.abs(row).max(), 1e-2)) for key, row in rows.items()}


def _denoised(row: Scalar, size: float) -> Scalar:
    """A dead point's 1e-17 is shown as the zero that it is."""
    return np.where(np.abs(row) < 1e-11 * size, 0.0, row)


def as_cells(rows: Mapping[str, Scalar], positions: Sequence[Position]) -> dict[str, Value]:
    cells: dict[str, Value] = {}
    for key, row in rows.items():
        if np.ndim(row):
            cells |= {
                cell_key(key, position): value
                for position, value in zip(positions, row.tolist(), strict=True)
            }
        else:
            cells[key] = float(row)
    return cells
