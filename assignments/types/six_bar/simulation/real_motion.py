"""The simulated student's accelerations on a crank that does not turn uniformly."""

import math
from dataclasses import replace

from assignments.types.six_bar.simulation.hand import rounded
from assignments.types.six_bar.simulation.plans import DrawnPlan
from mechanisms.linkage import Linkage
from mechanisms.linkage.model import CRANK


def real_plan(
    linkage: Linkage, velocities: DrawnPlan, accelerations: DrawnPlan, speed: float, gain: float
) -> DrawnPlan:
    """The acceleration plan with the centres and the links as they really move. The crank's ε is left at zero."""
    omega, paper = abs(velocities.written[f"omega_{CRANK}"]), accelerations.paper
    permanent, initial = (speed / omega) ** 2, gain / omega
    plan = replace(accelerations, images=dict(accelerations.images), written=dict(accelerations.written))
    for body in linkage.bodies:
        parts = permanent * accelerations.images[body.centre], initial * velocities.images[body.centre]
        plan.images[body.centre] = image = sum((paper.lay_off(abs(part), part) for part in parts), 0j)
        plan.written[f"a_{body.centre}"] = paper.read(image)
        if body.link != CRANK:
            spin, turning = (
                accelerations.written[f"eps_{body.link}"],
                velocities.written[f"omega_{body.link}"],
            )
            plan.written[f"eps_{body.link}"] = rounded(permanent * spin + initial * turning)
    return plan


def shaft_couple(linkage: Linkage, flywheel: float, gain: float) -> float:
    own = sum(body.inertia for body in linkage.bodies if body.link == CRANK)
    return rounded(-math.copysign(1, linkage.crank.omega) * (own + linkage.drive_inertia + flywheel) * gain)
