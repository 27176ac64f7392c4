"""A variant's linkage, built from its scheme and solved."""

import cmath
import math
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Literal

from assignments.catalogue import Problem
from assignments.text import Text, UserError
from assignments.types.six_bar.scheme import fields as spec
from assignments.types.six_bar.scheme import loads
from assignments.types.six_bar.scheme.duties import Duty
from assignments.types.six_bar.scheme.faults import explain
from assignments.types.six_bar.scheme.positions import force_positions_of, numbering_of, start_of
from assignments.types.six_bar.scheme.sizes import Sizes
from assignments.worksheets.positions import CrankPositions, Position
from mechanisms import linkage as engine
from mechanisms.flywheel import Mertsalov, Wheel, Wittenbauer, mertsalov, wittenbauer
from mechanisms.linkage.model import CRANK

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
    # Where accelerations and forces are found.
    force_positions: tuple[Position, ...]
    # Zero if the task has no flywheel.
    delta: float
    numbering: CrankPositions = field(default_factory=CrankPositions)
    # The crank's angle at the first position; `None` for the cycle's own start, the dead point.
    start: float | None = None
    # One for each of the linkage's outputs.
    duties: tuple[Duty, ...] = ()
    # Each part that turns with the crank: its moment of inertia, and its speed over the crank's.
    drive: tuple[tuple[float, float], ...] = ()
    method: Literal["wittenbauer", "mertsalov"] = "wittenbauer"
    wheel: Wheel = field(default_factory=Wheel)

    @cached_property
    def positions(self) -> CrankPositions:
        start = self.cycle.start_angle if self.start is None else self.start
        return replace(self.numbering, start=math.degrees(start), sense=self.cycle.sense)

    @cached_property
    def lead(self) -> float:
        """The crank's travel from the dead point to the first position."""
        if self.start is None:
            return 0.0
        lead = self.cycle.sense * (self.start - self.cycle.start_angle) % math.tau
        return 0.0 if abs(math.remainder(lead, math.tau)) < 1e-9 else lead

    @cached_property
    def state(self) -> engine.State:
        """The machine at all its positions, by index."""
        travels = [math.radians(self.positions.travel(position)) for position in self.positions.all]
        return self.cycle.state([self.lead + travel for travel in travels])

    @cached_property
    def motions(self) -> tuple[engine.Motion, ...]:
        """Each position in plain numbers, by index."""
        return tuple(self.state.motion.at(index) for index in range(len(self.positions.all)))

    @property
    def turn(self) -> tuple[engine.Motion, ...]:
        """The numbered positions of one turn, which are all that a drawing of the linkage can tell apart."""
        return self.motions[: self.positions.count]

    def motion_at(self, position: Position) -> engine.Motion:
        return self.motions[self.positions.index(position)]

    @property
    def worked_positions(self) -> tuple[Position, ...]:
        """Where the worked solution goes through the plans in full."""
        return self.force_positions or (self.positions.numbered[self.positions.count // 3],)

    @property
    def has_forces(self) -> bool:
        """Whether anything loads the linkage, if only its own masses."""
        massive = any(body.mass or body.inertia for body in self.linkage.bodies)
        return bool(self.duties or self.linkage.steady_loads or massive)

    @cached_property
    def energy(self) -> engine.EnergyDiagram:
        """Over the cycle that starts at the first position."""
        return self.cycle.energy_from(self.lead) if self.lead else self.cycle.energy

    @property
    def is_engine(self) -> bool:
        """Whether its loads give out work, so that the constant moment on the shaft resists."""
        energy = self.energy
        return bool(energy.driving_moment < -1e-9 * abs(energy.reduced_moment).max())

    @property
    def regulation(self) -> engine.Regulation:
        return engine.Regulation(self.delta, self.method)

    @cached_property
    def flywheel(self) -> Wittenbauer:
        energy = self.energy
        return wittenbauer(energy.energy_change, energy.reduced_inertia, self.linkage.crank.omega, self.delta)

    @cached_property
    def mertsalov(self) -> Mertsalov:
        variable = self.energy.reduced_inertia - self.linkage.constant_inertia
        return mertsalov(self.energy.energy_change, variable, self.linkage.crank.omega, self.delta)

    @cached_property
    def needed_inertia(self) -> float:
        """The flywheel's, by the task's method. It is not positive if no flywheel is needed."""
        curves, linkage = (self.energy.energy_change, self.energy.reduced_inertia), self.linkage
        return self.regulation.needed(*curves, linkage.constant_inertia, linkage.crank.omega)


@lru_cache(maxsize=96)
def machine_of(problem: Problem) -> Machine:
    """Raises `UserError` if the scheme is faulty or the crank cannot turn fully."""
    scheme, size = spec.scheme_of(problem), Sizes(problem)
    delta = 0.0 if scheme.delta is None else size(scheme.delta)
    if scheme.delta is not None and not 0 < delta < 1:
        why = Text("Коефіцієнт нерівномірності δ має бути між 0 і 1", "δ must lie between 0 and 1")
        raise UserError(_FAULTY.format(label=problem.label, why=why))
    linkage = linkage_of(problem)
    try:
        cycle = engine.Cycle(linkage)
        if linkage.real_motion:
            cycle.law(linkage.real_motion)
        numbering = numbering_of(scheme, size, cycle.turns)
        return Machine(
            linkage,
            cycle,
            force_positions_of(scheme, size, numbering),
            delta,
            numbering,
            start_of(scheme, size),
            duties=tuple(
                replace(duty, beside_gears=scheme.gears is not None, symbols=scheme.symbols)
                for duty in loads.duties_of(scheme.required_linkage, size)
            ),
            drive=loads.drive_parts_of(scheme.required_linkage, size),
            method=scheme.flywheel.method if scheme.flywheel else "wittenbauer",
            wheel=loads.wheel_of(scheme, size),
        )
    except engine.AssemblyError as error:
        angle = round(math.degrees(error.crank_angle))
        text = _FAILURES[error.reason].format(label=problem.label, group=error.group, angle=angle)
        raise UserError(text) from error
    except engine.SchemeError as error:
        raise UserError(_FAULTY.format(label=problem.label, why=explain(error))) from error


def linkage_of(problem: Problem) -> engine.Linkage:
    """The linkage as described, not yet checked to assemble. Raises `UserError` if it is inconsistent."""
    scheme, size = spec.scheme_of(problem).required_linkage, Sizes(problem)
    crank, bodies, real_motion = (
        scheme.crank,
        scheme.bodies,
        loads.real_motion_of(spec.scheme_of(problem), size),
    )
    if real_motion and all(body.link != CRANK for body in bodies):
        # It carries the flywheel's inertia moment, even with no mass of its own.
        bodies = [spec.BodySpec(link=CRANK), *bodies]

    def point(name: str, placed: spec.PointSpec | spec.BodySpec) -> engine.Point:
        return engine.Point(name, placed.link, cmath.rect(size(placed.distance), size.angle(placed.angle)))

    omega = abs(size(crank.speed)) * (1 if crank.direction == "ccw" else -1)
    try:
        outputs = tuple(duty.output for duty in loads.duties_of(scheme, size))
        return engine.Linkage(
            pivots={name: complex(size(x), size(y)) for name, (x, y) in scheme.pivots.items()},
            crank=engine.Crank(
                size(crank.length),
                omega,
                crank.pivot,
                crank.pin,
                scheme.balancing,
                (scheme.frame, crank.link),
            ),
            groups=tuple(_group(group, size) for group in scheme.groups),
            points=(
                *(point(marked.name, marked) for marked in scheme.points),
                *(point(f"S{body.link}", body) for body in bodies),
            ),
            bodies=tuple(
                engine.Body(body.link, f"S{body.link}", size(body.mass), size(body.inertia))
                for body in bodies
            ),
            output=outputs[0] if outputs else None,
            further_outputs=outputs[1:],
            steady_loads=loads.steady_loads_of(scheme, size),
            drive_inertia=sum(inertia * ratio**2 for inertia, ratio in loads.drive_parts_of(scheme, size)),
            real_motion=real_motion,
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
