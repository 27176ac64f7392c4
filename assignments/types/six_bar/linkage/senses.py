"""Which way the linkage's sliders move along their guides, for the rows that a student may write with signs."""

from dataclasses import replace

import numpy as np

from assignments.types.six_bar.linkage.builder import by_position
from assignments.types.six_bar.linkage.solved import plan_vectors
from assignments.types.six_bar.scheme.machine import Machine
from assignments.types.six_bar.scheme.names import group_names
from assignments.worksheets.model import Part
from mechanisms.linkage.vectors import Scalar, cross, dot


def with_senses(part: Part, machine: Machine) -> Part:
    along = _along_guides(machine)
    quantities = (
        replace(row, sense=by_position(along[row.key].tolist())) if row.key in along else row
        for row in part.quantities
    )
    return replace(part, quantities=tuple(quantities))


def _along_guides(machine: Machine) -> dict[str, Scalar]:
    """Each vector that keeps to one straight line, and each block's speed in its slot."""
    along = {}
    for key, vectors in plan_vectors(machine.state).items():
        longest = vectors[np.abs(vectors).argmax()]
        if longest and np.abs(cross(longest, vectors)).max() < 1e-9 * abs(longest) ** 2:
            along[key] = dot(longest, vectors)
    motion = machine.state.motion
    for names, group in zip(group_names(machine.linkage, motion), motion.groups, strict=True):
        for keys, leg in zip(names.legs, group.legs, strict=True):
            if keys.speed and leg.leg.kind != "turn":
                along[keys.speed] = dot(leg.leg.direction, leg.relative_velocity)
    return along
