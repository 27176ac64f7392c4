"""The simulated student's reduced quantities and flywheel, from the numbered positions."""

import math
from itertools import accumulate

from assignments.types.six_bar.simulation.hand import Hand, Paper, rounded
from assignments.types.six_bar.simulation.plans import DrawnPlan
from mechanisms.flywheel import rim_diameter, rim_mass
from mechanisms.linkage import Linkage
from mechanisms.linkage.groups import joint_of
from mechanisms.linkage.vectors import dot

_DIAGRAM_MILLIMETRES = 100


def reduced(
    linkage: Linkage, plan: DrawnPlan, resistance: float, omega: float, mistake: str | None
) -> dict[str, float]:
    speed = 0.0
    if linkage.output:
        slider = joint_of(linkage.output_group) or ""
        speed = math.copysign(
            plan.written[f"v_{slider}"], dot(linkage.working_direction, plan.images[slider])
        )
    power, doubled_energy = resistance * speed, 0.0
    for body in linkage.bodies:
        if mistake != "no_gravity":
            power += rounded(body.mass * linkage.gravity) * plan.paper.measure(plan.images[body.centre].imag)
        mass = rounded(body.mass * (linkage.gravity if mistake == "weight_as_mass" else 1))
        doubled_energy += mass * plan.written[f"v_{body.centre}"] ** 2
        if mistake != "no_rotational_energy":
            doubled_energy += body.inertia * plan.written[f"omega_{body.link}"] ** 2
    return {"M_red": rounded(power / abs(omega)), "J_red": rounded(doubled_energy / omega**2)}


def flywheel(
    hand: Hand, moments: list[float], inertias: list[float], omega: float, delta: float, first_number: int
) -> dict[str, float]:
    """The trapezoid rule, then Wittenbauer's tangents drawn to those points."""
    step = math.tau / len(moments)
    strips = (
        (first + second) / 2 * step for first, second in zip(moments, moments[1:] + moments[:1], strict=True)
    )
    work = [0.0, *accumulate(strips)]
    driving = work[-1] / math.tau
    energies = [rounded(driving * position * step - work[position]) for position in range(len(moments))]

    up = Paper(hand, max(energies) - min(energies), _DIAGRAM_MILLIMETRES)
    across = Paper(hand, max(inertias), _DIAGRAM_MILLIMETRES)
    curve = [
        (inertia + across.slip(), energy + up.slip())
        for inertia, energy in zip(inertias, energies, strict=True)
    ]
    # The slopes differ by very little, so they are computed and not taken with a protractor.
    upper = max(energy - omega**2 * (1 + delta) / 2 * inertia for inertia, energy in curve)
    lower = min(energy - omega**2 * (1 - delta) / 2 * inertia for inertia, energy in curve)
    inertia = max(rounded(up.measure(upper - lower) / (delta * omega**2)), 0.0)
    diameter = rounded(rim_diameter(inertia))
    return {
        **{f"dT@{position}": energy for position, energy in enumerate(energies, first_number)},
        "M_drive": rounded(driving),
        "J_flywheel": inertia,
        "fly_D": diameter,
        "fly_mass": rounded(rim_mass(diameter)),
    }
