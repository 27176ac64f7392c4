"""The linkage's part of the worksheet, from structure to flywheel."""

from assignments.catalogue import Problem
from assignments.types.six_bar.linkage.builder import ALL_POSITIONS, Draft, direction, used
from assignments.types.six_bar.linkage.flywheel import FAST_RIM, FLYWHEEL, add_flywheel
from assignments.types.six_bar.linkage.loads import FORCES, add_loads, other_side_of_steps
from assignments.types.six_bar.linkage.plan_rows import ACCELERATIONS, VELOCITIES, PlanRows
from assignments.types.six_bar.linkage.plans import Plan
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
    draft, pin = Draft(machine), machine.linkage.crank.pin
    add_positions(draft)
    Plan(draft, PlanRows.of_velocities(ALL_POSITIONS, draft.peak(f"v_{pin}"))).add_rows()
    Plan(draft, PlanRows.of_accelerations(machine.force_positions, draft.peak(f"a_{pin}"))).add_rows()
    add_loads(draft)
    add_reactions(draft)
    add_flywheel(draft)
    rows = draft.part()
    rules = Rulebook.of(rows).rules
    rest = Part(
        sections=(VELOCITIES, ACCELERATIONS, FORCES, FLYWHEEL),
        solved=as_cells(draft.rows),
        alternatives=_alternatives(draft, rules["F_res"]),
        mistakes=(*layout_mistakes(problem), *method_mistakes(machine, rules, draft.rows)),
        remarks=(*identical_forces(machine.force_positions), FAST_RIM),
    )
    return structure_part(machine.linkage) + rows + rest


def _alternatives(draft: Draft, load: Rule) -> tuple[Way, ...]:
    """A student's magnitude may keep the reference's direction; and either side of a load's step is right."""

    def along(key: str, directions: list[complex]) -> Rule:
        return lambda v: v[key] * directions[v.position]

    kept = {
        used(key): along(key, [direction(vector) for vector in vectors.tolist()])
        for key, vectors in plan_vectors(draft.machine.cycle.positions).items()
        if used(key) in draft.steps
    }
    beyond = other_side_of_steps(draft.machine)
    if not beyond:
        return (Way(kept),)
    stepped: dict[str, Rule] = {"F_res": lambda v: beyond[v.position] if v.position in beyond else load(v)}
    return Way(kept), Way(stepped), Way(kept | stepped)
