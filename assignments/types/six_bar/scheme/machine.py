"""A variant's linkage, built from its scheme and solved."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

from assignments.catalogue import Problem
from assignments.text import Text, UserError
from assignments.types.six_bar.scheme import fields as spec
from assignments.types.six_bar.scheme.faults import explain
from assignments.types.six_bar.scheme.sizes import Sizes
from mechanisms import linkage as engine
from mechanisms.flywheel import Wittenbauer, wittenbauer
from mechanisms.linkage.cycle import POSITIONS

_DIRECTIONS = {"right": 1, "left": -1, "up": 1j, "down": -1j}

_FAILURES = {
    "apart": Text(
        "Варіант {label}: група {group} не складається, коли кривошип стоїть під кутом {angle}° до осі x.",
        "Variant {label}: group {group} cannot assemble with the crank at {angle}° to the x axis.",
    ),
    "locks": Text(
        "Варіант {label}: група {group} заклинює, коли кривошип стоїть під кутом {angle}° до осі x.",
        "Variant {label}: group {group} locks with the crank at {angle}° to the x axis.",
    ),
}
_FAULTY = Text("Варіант {label}: помилка у схемі. {why}.", "Variant {label}: the scheme is faulty. {why}.")


@dataclass(frozen=True, eq=False)
class Machine:
    linkage: engine.Linkage
    cycle: engine.Cycle
    force_positions: tuple[int, ...]
    delta: float

    @cached_property
    def motions(self) -> tuple[engine.Motion, ...]:
        """Each of the twelve positions, in plain numbers."""
        return tuple(self.cycle.positions.motion.at(position) for position in range(POSITIONS))

    @cached_property
    def flywheel(self) -> Wittenbauer:
        energy = self.cycle.energy
        return wittenbauer(energy.energy_change, energy.reduced_inertia, self.linkage.crank.omega, self.delta)


@lru_cache(maxsize=96)
def machine_of(problem: Problem) -> Machine:
    """Raises `UserError` if the scheme is faulty or the crank cannot turn fully."""
    scheme, size = spec.scheme_of(problem), Sizes(problem)
    positions = sorted({size(position) for position in scheme.force_positions})
    if any(position not in range(POSITIONS) for position in positions):
        why = Text("Положення для силового аналізу — цілі від 0 до 11", "Force positions are whole, 0 to 11")
        raise UserError(_FAULTY.format(label=problem.label, why=why))
    if not 0 < size(scheme.delta) < 1:
        why = Text("Коефіцієнт нерівномірності δ має бути між 0 і 1", "δ must lie between 0 and 1")
        raise UserError(_FAULTY.format(label=problem.label, why=why))
    linkage = linkage_of(problem)
    try:
        return Machine(linkage, engine.Cycle(linkage), tuple(map(int, positions)), size(scheme.delta))
    except engine.AssemblyError as error:
        angle = round(math.degrees(error.crank_angle))
        text = _FAILURES[error.reason].format(label=problem.label, group=error.group, angle=angle)
        raise UserError(text) from error
    except engine.SchemeError as error:
        raise UserError(_FAULTY.format(label=problem.label, why=explain(error))) from error


def linkage_of(problem: Problem) -> engine.Linkage:
    """The linkage as described, not yet checked to assemble. Raises `UserError` if it is inconsistent."""
    scheme, size = spec.scheme_of(problem).linkage, Sizes(problem)
    crank, load = scheme.crank, scheme.load

    def point(name: str, placed: spec.PointSpec | spec.BodySpec) -> engine.Point:
        return engine.Point(name, placed.link, cmath.rect(size(placed.distance), size.angle(placed.angle)))

    def diagram(points: list[spec.Pair]) -> engine.Diagram:
        return engine.Diagram(tuple((size(share), size(force)) for share, force in points))

    omega = abs(size(crank.speed)) * (1 if crank.direction == "ccw" else -1)
    try:
        return engine.Linkage(
            pivots={name: complex(size(x), size(y)) for name, (x, y) in scheme.pivots.items()},
            crank=engine.Crank(size(crank.length), omega, crank.pivot, crank.pin),
            groups=tuple(_group(group, size) for group in scheme.groups),
            points=(
                *(point(marked.name, marked) for marked in scheme.points),
                *(point(f"S{body.link}", body) for body in scheme.bodies),
            ),
            bodies=tuple(
                engine.Body(body.link, f"S{body.link}", size(body.mass), size(body.inertia))
                for body in scheme.bodies
            ),
            output=engine.Output(
                load.link, _DIRECTIONS[load.direction], diagram(load.working), diagram(load.returning)
            ),
        )
    except engine.SchemeError as error:
        raise UserError(_FAULTY.format(label=problem.label, why=explain(error))) from error


def _group(group: spec.GroupSpec, size: Sizes) -> engine.Group:
    def guide(line: spec.GuideSpec) -> engine.Guide:
        return engine.Guide(complex(*map(size, line.through)), size.angle(line.angle), line.link)

    match group:
        case spec.RRRSpec():
            lengths = size(group.lengths[0]), size(group.lengths[1])
            return engine.RRR(group.links, group.pins, group.joint, lengths, group.side)
        case spec.RRPSpec():
            length = size(group.length)
            return engine.RRP(group.links, group.pin, group.joint, length, guide(group.guide), group.side)
        case spec.RPRSpec():
            return engine.RPR(group.links, group.pins, size(group.offset))
        case spec.PRPSpec():
            return engine.PRP(group.links, group.joint, (guide(group.guides[0]), guide(group.guides[1])))
        case spec.RPPSpec():
            slot = size.angle(group.slot_angle)
            return engine.RPP(group.links, group.pin, group.joint, guide(group.guide), slot)
