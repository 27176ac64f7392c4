"""What the simulated student reads off the load diagrams, and the loads that this puts on the drawing."""

import math

from assignments.types.six_bar.scheme.duties import Duty
from assignments.types.six_bar.scheme.machine import Machine
from assignments.types.six_bar.simulation.hand import rounded
from assignments.types.six_bar.simulation.plans import DrawnPlan
from assignments.types.six_bar.simulation.positions import Drawn
from mechanisms.linkage import Linkage, Load, Motion
from mechanisms.linkage.groups import joint_of
from mechanisms.linkage.vectors import dot

# A load, with the name of the point where it acts.
Placed = tuple[str, Load]


def read_diagrams(drawn: Drawn, machine: Machine, index: int, mistake: str | None) -> dict[str, float]:
    written = {}
    for duty, stroke in zip(machine.duties, drawn.strokes, strict=True):
        share, branch = stroke.displacements[index] / stroke.length, stroke.branches[index]
        if mistake == "load_on_return" and branch and not duty.bore:
            resistance = -duty.output.working.force(share)
        else:
            resistance = duty.output.diagrams[branch].force(share)
        read = written[duty.read_key] = rounded(duty.read_factor * resistance)
        if duty.bore:
            written[duty.key] = rounded(read * math.pi * duty.bore**2 / 4)
    return written


def _point(linkage: Linkage, duty: Duty) -> str:
    return duty.output.point or joint_of(linkage.slider_group(duty.output.link)) or ""


def place_loads(machine: Machine, linkage: Linkage, motion: Motion, read: dict[str, float]) -> list[Placed]:
    def placed(link: int, point: str | None, force: complex, couple: float) -> Placed:
        at = motion.points[point].position if point else motion.links[link].pose.origin
        return point or f"S{link}", Load(link, "resistance", at, force, couple)

    loads = []
    for duty in machine.duties:
        output, along = duty.output, -duty.sign * read[duty.key]
        force = 0j if output.turning else along * linkage.direction_of(output)
        loads.append(placed(output.link, output.point, force, along * output.turning))
    return loads + [placed(x.link, x.point, x.force, x.couple) for x in linkage.steady_loads]


def resisting_power(machine: Machine, linkage: Linkage, plan: DrawnPlan, read: dict[str, float]) -> float:
    """A slider's speed is taken from the table, and any other point's is projected on the plan."""
    power = 0.0
    for duty in machine.duties:
        output = duty.output
        if output.turning:
            speed = output.turning * plan.written[f"omega_{output.link}"]
        else:
            point = _point(linkage, duty)
            along = dot(linkage.direction_of(output), plan.images[point])
            speed = (
                plan.paper.measure(along)
                if output.point
                else math.copysign(plan.written[f"v_{point}"], along)
            )
        power += duty.sign * read[duty.key] * speed
    for load in linkage.steady_loads:
        power -= load.couple * plan.written[f"omega_{load.link}"]
        if load.force and load.point not in linkage.pivots:
            along = dot(load.force / abs(load.force), plan.images[load.point or ""])
            power -= abs(load.force) * plan.paper.measure(along)
    return power
