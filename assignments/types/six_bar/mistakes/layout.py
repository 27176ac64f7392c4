"""Mistakes that put another mechanism on the drawing. Each is found by solving that mechanism."""

import math
from array import array
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np

from assignments.catalogue import Problem, bundled_tasks
from assignments.text import Text
from assignments.types.six_bar.linkage.builder import by_position
from assignments.types.six_bar.linkage.positions import first_position, first_position_formula
from assignments.types.six_bar.linkage.solved import linkage_rows
from assignments.types.six_bar.scheme.fields import scheme_of
from assignments.types.six_bar.scheme.machine import Machine, machine_of
from assignments.worksheets.builder import words
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Mistake, Way
from assignments.worksheets.other_variant import other_variant, whose
from mechanisms.linkage import RRP, RRR, AssemblyError, Cycle, Group, Linkage, SchemeError
from mechanisms.linkage.vectors import Scalar

# Two mechanisms can agree in a few cells by chance.
_LEAST_CELLS = 4


def layout_mistakes(problem: Problem) -> tuple[Mistake, ...]:
    machine = machine_of(problem)
    positions = machine.positions
    return (
        Mistake(
            key="reversed_rotation",
            title=Text("Кривошип обертається не в той бік", "The crank turns the wrong way"),
            explanation=Text(
                "Ваші числа відповідають протилежному напряму обертання кривошипа. Звірте напрям зі стрілкою "
                "на схемі й пронумеруйте положення за нею.",
                "Your numbers fit a crank that turns the other way. Check the arrow on the scheme, and "
                "number the positions along it.",
            ),
            formula=words(f"φ_{{i+1}} = φ_{{i}} + {positions.step:.4g}°·sign ω_{{1}}"),
            ways=lambda: list(_solved(machine, [reversed_crank(machine.linkage)])),
            least_cells=_LEAST_CELLS,
        ),
        Mistake(
            key="shifted_numbering",
            title=Text("Нумерацію положень зсунуто", "The positions are numbered from the wrong place"),
            explanation=Text(
                "Числа правильні, але належать іншим положенням. {start}.",
                "The numbers are right, but belong to other positions. {start}.",
            ).format(start=first_position(machine)),
            formula=first_position_formula(machine),
            ways=lambda: _renumbered(machine),
            least_cells=_LEAST_CELLS,
        ),
        Mistake(
            key="other_branch",
            title=Text("Механізм складено інакше, ніж на схемі", "The mechanism is assembled the other way"),
            explanation=Text(
                "Засічки перетинаються у двох точках, і ви взяли не ту. Порівняйте свій план положень зі "
                "схемою в завданні.",
                "The arcs cross at two points, and you took the other one. Compare your drawing with the "
                "task's scheme.",
            ),
            formula=Text(
                "шарнір лежить з того самого боку, що й на схемі",
                "each joint lies on the side that the scheme shows",
            ),
            ways=lambda: list(_solved(machine, other_branches(machine.linkage))),
            least_cells=_LEAST_CELLS,
        ),
        replace(other_variant(lambda: _other_tasks(problem)), last_resort=True),
    )


def _way(rows: Mapping[str, Scalar], detail: Text | None = None) -> Way:
    # A variant keeps some thousand rows, and a plain array is smaller than numpy's.
    return Way(
        {
            key: by_position(array("d", row.tolist())) if np.ndim(row) else constant(float(row))
            for key, row in rows.items()
        },
        detail,
    )


def _solved(machine: Machine, linkages: list[Linkage]) -> Iterator[Way]:
    for linkage in linkages:
        try:
            yield _way(linkage_rows(replace(machine, linkage=linkage, cycle=Cycle(linkage))))
        except (AssemblyError, SchemeError):
            continue


def reversed_crank(linkage: Linkage) -> Linkage:
    return replace(linkage, crank=replace(linkage.crank, omega=-linkage.crank.omega))


def other_branches(linkage: Linkage) -> list[Linkage]:
    def both(group: Group) -> list[Group]:
        if isinstance(group, RRR):
            return [group, replace(group, side="right" if group.side == "left" else "left")]
        if isinstance(group, RRP):
            return [group, replace(group, side="behind" if group.side == "ahead" else "ahead")]
        return [group]

    return [replace(linkage, groups=groups) for groups in product(*map(both, linkage.groups))][1:]


def _renumbered(machine: Machine) -> list[Way]:
    """Counting from another position, from the far dead point, or from a level or upright crank."""
    cycle = machine.cycle

    def starting_at(offset: float, measured_afresh: bool) -> Way:
        rows = linkage_rows(machine, cycle.state(machine.state.travel + offset))
        return _way(rows | {"s": abs(rows["s"] - rows["s"][0])} if measured_afresh and "s" in rows else rows)

    square = [
        cycle.sense * (quarter * math.pi / 2 - cycle.start_angle) - machine.lead for quarter in range(4)
    ]
    return [
        *(
            starting_at(math.radians(machine.positions.travel(n)), False)
            for n in machine.positions.numbered[1:]
        ),
        starting_at(cycle.working_travel - machine.lead, True),
        *([starting_at(-machine.lead, False)] if machine.lead else []),
        *(starting_at(offset, False) for offset in square),
    ]


def _other_tasks(problem: Problem) -> list[Way]:
    """Of those that stop the crank as often, since their rows are looked up by index."""
    tasks = [task for task in bundled_tasks().values() if task.type == problem.task.type]
    count = len(machine_of(problem).positions.all)
    return [
        way for task in tasks if task.code != problem.task.code for way in _bundled_variants(task.code, count)
    ]


@cache
def _bundled_variants(code: str, count: int) -> list[Way]:
    task = bundled_tasks()[code]
    problems = [task.problem(variant) for variant in range(1, task.variants + 1)]
    alike = [x for x in problems if scheme_of(x).linkage and len(machine_of(x).positions.all) == count]
    return [_way(linkage_rows(machine_of(problem)), whose(problem)) for problem in alike]
