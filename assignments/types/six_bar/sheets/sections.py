"""Which module writes each section of the task sheet and of the worked solution."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from assignments.catalogue import Problem
from assignments.sheets import Block
from assignments.types.six_bar.figures.plans import Kind
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.sheets import (
    cam,
    flywheel_solution,
    force_solution,
    gears,
    linkage,
    plan_solution,
    structure_solution,
)
from assignments.types.six_bar.synthesis import sheets as synthesis

LINKAGE_SECTIONS = frozenset({"structure", "velocities", "accelerations", "forces", "flywheel", "motion"})


def task_blocks(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[Block]:
    if sections & {"synthesis", *LINKAGE_SECTIONS}:
        yield from synthesis.task_blocks(problem, language)
    if sections & {"synthesis", *LINKAGE_SECTIONS} and scheme_of(problem).linkage:
        yield from linkage.task_blocks(problem, language, sections)
    if "gears" in sections:
        yield from gears.task_blocks(problem, language)
    if "cam" in sections:
        yield from cam.task_blocks(problem, language)


@dataclass(frozen=True)
class SectionSolution:
    """One section's share of the solution's hooks. Each takes the problem and the language."""

    opening: Callable[[Problem, str], Iterable[Block]]
    working_blocks: Callable[[Problem, str], Iterable[tuple[str, Block]]] = lambda problem, language: ()
    from_figures: Callable[[Problem, str], Iterable[tuple[str, tuple[str, str]]]] = lambda problem, language: ()


def _plans(kind: Kind) -> SectionSolution:
    return SectionSolution(
        partial(plan_solution.opening, kind=kind),
        partial(plan_solution.working_blocks, kind=kind),
        partial(plan_solution.from_figures, kind=kind),
    )


SOLUTIONS = {
    "synthesis": SectionSolution(synthesis.opening),
    "structure": SectionSolution(structure_solution.opening),
    "velocities": _plans("velocity"),
    "accelerations": _plans("acceleration"),
    "forces": SectionSolution(
        force_solution.opening, force_solution.working_blocks, force_solution.from_figures
    ),
    "flywheel": SectionSolution(
        flywheel_solution.opening, flywheel_solution.working_blocks, flywheel_solution.from_figures
    ),
    "motion": SectionSolution(flywheel_solution.motion_opening),
    "gears": SectionSolution(gears.opening, gears.working_blocks),
    "cam": SectionSolution(cam.opening, cam.working_blocks, cam.from_figures),
}
