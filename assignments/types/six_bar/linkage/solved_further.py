"""The solver's results for the rows that only some courses ask: angles, analogues and the parts of vectors."""

import math

import numpy as np

from assignments.types.six_bar.scheme.names import group_names, reaction_key
from mechanisms.linkage import State
from mechanisms.linkage.vectors import Scalar, Vector, cross, dot

# The stem of each analogue's key, by that of its row, with the power of the crank's speed that divides it.
ANALOGUES = {"v": ("vq", 1), "omega": ("omegaq", 1), "a": ("aq", 2), "eps": ("epsq", 2)}


def bearing_of(vector: Vector) -> Scalar:
    """The angle from the x axis, counter-clockwise, from zero up to a turn."""
    return (np.angle(vector) + 1e-12) % math.tau - 1e-12


def part_key(reaction: str, part: str) -> str:
    """
    >>> part_key("R_12", "n")
    'Rn_12'
    """
    return reaction.replace("R", f"R{part}", 1)


def whole_key(normal: str) -> str:
    """The full relative acceleration that has this normal part, such as a_BA for an_BA."""
    return normal.replace("an_", "a_", 1)


def kinematic_rows(state: State, rows: dict[str, Scalar]) -> dict[str, Scalar]:
    """`rows` are those of the plans."""
    linkage, motion = state.linkage, state.motion
    found = {f"phi_{link}": bearing_of(motion.links[link].pose.axis) for link in linkage.links}
    for names, solved in zip(group_names(linkage, motion), motion.groups, strict=True):
        for keys, leg in zip(names.legs, solved.legs, strict=True):
            if leg.leg.kind == "turn" and keys.known:
                found[whole_key(keys.known)] = abs(leg.known_acceleration + leg.tangential_acceleration)
    for key, row in rows.items():
        stem, _, of = key.partition("_")
        if stem in ANALOGUES and np.ndim(row) and (of in linkage.holders or of.isdecimal()):
            analogue, power = ANALOGUES[stem]
            # A link's angle is differentiated by the crank's, so its sign counts; a point's speed has none.
            omega = linkage.crank.omega if of.isdecimal() else abs(linkage.crank.omega)
            found[f"{analogue}_{of}"] = row / omega**power
    return found


def reaction_rows(state: State) -> dict[str, Scalar]:
    linkage, reactions = state.linkage, state.equilibrium.reactions
    rows = {"M_bal": state.equilibrium.balancing_force * linkage.crank.length}
    for pair, reaction in reactions.items():
        key, is_from_lower = (
            reaction_key(*pair),
            linkage.number_of(reaction.by) < linkage.number_of(reaction.on),
        )
        force = reaction.force if is_from_lower else -reaction.force
        rows |= {part_key(key, "x"): force.real, part_key(key, "y"): force.imag}
        rows[part_key(key, "dir")] = bearing_of(np.where(abs(force) > 1e-9, force, 0))
    for leg in (leg for group in state.motion.groups for leg in group.legs if leg.leg.kind == "turn"):
        low, high = sorted((leg.base_link, leg.leg.link))
        key, force = reaction_key(low, high), reactions[low, high].force
        across = leg.leg.direction / abs(leg.leg.direction)
        rows |= {part_key(key, "n"): abs(cross(across, force)), part_key(key, "t"): abs(dot(across, force))}
    return rows
