"""The linkage's part of the worksheet, from structure to flywheel."""

from assignments.catalogue import Problem
from assignments.types.six_bar.linkage.builder import LinkageBuilder, direction, used
from assignments.types.six_bar.linkage.flywheel import FAST_RIM, add_flywheel
from assignments.types.six_bar.linkage.loads import add_loads, other_side_of_steps
from assignments.types.six_bar.linkage.plan_kinds import add_accelerations, add_velocities
from assignments.types.six_bar.linkage.positions import add_positions
from assignments.types.six_bar.linkage.reactions import add_reactions, identical_forces
from assignments.types.six_bar.linkage.solved import as_cells, plan_vectors
from assignments.types.six_bar.linkage.structure import structure_part
from assignments.types.six_bar.mistakes.layout import layout_mistakes
from assignments.types.six_bar.mistakes.method import method_mistakes
from assignments.types.six_bar.scheme.machine import machine_of
from assignments.worksheets.evaluation import Rulebook
from assignments.worksheets.model import Part, Rule, Way


def linkage_part(problem: Problem) -> Part:
    machine = machine_of(problem)
    builder = LinkageBuilder(machine)
    add_positions(builder)
    add_velocities(builder)
    add_accelerations(builder)
    add_loads(builder)
    add_reactions(builder)
    add_flywheel(builder)
    builder.put_in_table_order()
    rows = builder.part()
    rules = Rulebook.of(rows).rules
    rest = Part(
        solved=as_cells(builder.solved),
        alternatives=_alternatives(builder, rules["F_res"]),
        mistakes=(*layout_mistakes(problem), *method_mistakes(machine, rules, builder.solved)),
        remarks=(*identical_forces(machine.force_positions), FAST_RIM),
    )
    return structure_part(machine.linkage) + rows + rest


def _alternatives(builder: LinkageBuilder, load: Rule) -> tuple[Way, ...]:
    """A student's magnitude may keep the reference's direction; and either side of a load's step is right."""

    def along(key: str, directions: list[complex]) -> Rule:
        return lambda v: v[key] * directions[v.position]

    kept = {
        used(key): along(key, [direction(vector) for vector in vectors.tolist()])
        for key, vectors in plan_vectors(builder.machine.cycle.positions).items()
        if used(key) in builder.steps
    }
    beyond = other_side_of_steps(builder.machine)
    if not beyond:
        return (Way(kept),)
    stepped: dict[str, Rule] = {"F_res": lambda v: beyond[v.position] if v.position in beyond else load(v)}
    return Way(kept), Way(stepped), Way(kept | stepped)
