"""The linkage's part of the worksheet, from structure to flywheel."""

from contextlib import nullcontext
from dataclasses import replace

from assignments.catalogue import Problem
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.balancing import identical_forces
from assignments.types.six_bar.linkage.builder import LinkageBuilder, direction, used
from assignments.types.six_bar.linkage.energy import add_energy
from assignments.types.six_bar.linkage.flywheel import FAST_RIM, FLYWHEEL, add_flywheel
from assignments.types.six_bar.linkage.loads import add_loads
from assignments.types.six_bar.linkage.plan_kinds import add_accelerations, add_velocities
from assignments.types.six_bar.linkage.positions import add_positions
from assignments.types.six_bar.linkage.reactions import add_reactions
from assignments.types.six_bar.linkage.reduced import (
    add_reduced_inertia,
    add_reduced_moment,
    offer_reduced_force,
)
from assignments.types.six_bar.linkage.resistance import beyond_the_steps
from assignments.types.six_bar.linkage.second_turn import ask_once_a_turn
from assignments.types.six_bar.linkage.senses import with_senses
from assignments.types.six_bar.linkage.solved import as_cells, plan_vectors
from assignments.types.six_bar.linkage.structure import structure_part
from assignments.types.six_bar.mistakes.further_rows import further_mistakes
from assignments.types.six_bar.mistakes.layout import layout_mistakes
from assignments.types.six_bar.mistakes.method import method_mistakes
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.types.six_bar.scheme.own_names import crank_respellings
from assignments.worksheets.evaluation import Rulebook
from assignments.worksheets.model import Part, Rule, Way
from mechanisms.linkage.model import CRANK


def linkage_part(problem: Problem) -> Part:
    if scheme_of(problem).linkage is None:
        return Part()
    machine = machine_of(problem)
    builder = LinkageBuilder(machine)
    add_positions(builder)
    add_velocities(builder)
    has_flywheel = bool(machine.delta) and machine.has_forces
    # Later rules and the mistakes work through these sections, even where the task does not set them.
    with nullcontext() if machine.force_positions else builder.unasked():
        add_accelerations(builder)
    # The forces of the real motion need the flywheel first.
    if machine.linkage.real_motion:
        add_flywheel(builder)
    with nullcontext() if machine.force_positions and machine.has_forces else builder.unasked():
        _add_forces(builder)
    if has_flywheel and not machine.linkage.real_motion:
        add_flywheel(builder)
    if machine.has_forces and not has_flywheel:
        _offer_reduced_quantities(builder)
    ask_once_a_turn(builder)
    builder.put_in_table_order()
    rows = with_senses(builder.part(), machine)
    rules = Rulebook.of(rows).rules
    rest = Part(
        solved=as_cells(builder.solved, machine.positions.all),
        alternatives=_alternatives(builder),
        mistakes=(
            *layout_mistakes(problem),
            *method_mistakes(machine, rules),
            *further_mistakes(machine, rules),
        ),
        remarks=(*identical_forces(machine.force_positions), *[FAST_RIM] * has_flywheel),
        respellings=crank_respellings(machine.linkage.number_of(CRANK)),
    )
    return structure_part(machine.linkage) + rows + rest


def _add_forces(builder: LinkageBuilder) -> None:
    add_loads(builder)
    add_reactions(builder)


def _offer_reduced_quantities(builder: LinkageBuilder) -> None:
    """What can be found with no δ, for a task that has no flywheel."""
    first = len(builder.quantities)
    builder.begin(FLYWHEEL, tolerances.REDUCED)
    for add in (add_reduced_moment, offer_reduced_force, add_reduced_inertia, add_energy):
        add(builder)
    builder.quantities[first:] = [replace(row, tier="extra") for row in builder.quantities[first:]]


def _alternatives(builder: LinkageBuilder) -> tuple[Way, ...]:
    """A student's magnitude may keep the reference's direction; and either side of a load's step is right."""

    def along(key: str, directions: list[complex]) -> Rule:
        return lambda v: v[key] * directions[v.index]

    kept = {
        used(key): along(key, [direction(vector) for vector in vectors.tolist()])
        for key, vectors in plan_vectors(builder.machine.state).items()
        if used(key) in builder.steps
    }
    stepped = beyond_the_steps(builder.machine)
    return (Way(kept), Way(stepped), Way(kept | stepped)) if stepped else (Way(kept),)
