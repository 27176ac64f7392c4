"""Zhukovsky's lever: the velocity plan turned a quarter, with each load at the image of its point."""

from dataclasses import dataclass

import numpy as np

from assignments.drawing.paper import Drawing
from assignments.drawing.shapes import bounds, unit
from assignments.types.six_bar.figures.common import fitting_scale, scale_note
from assignments.types.six_bar.figures.forces import draw_arm, draw_couple, draw_forces
from assignments.types.six_bar.figures.loading import Couple, Force, Loading
from assignments.types.six_bar.figures.plans import draw_plan, plan_of
from mechanisms.linkage.vectors import cross, dot


@dataclass(frozen=True)
class LeverLoad:
    """`image` is where the load acts, in mm from the pole; `arm` is in mm and `moment` in N·mm."""

    load: Force | Couple
    image: complex
    arm: float
    moment: float


class Lever:
    """The plan is turned clockwise, so that a load which drives turns the lever counter-clockwise."""

    def __init__(self, loading: Loading) -> None:
        self.loading = loading
        self.plan = plan_of(loading.linkage, loading.motion, "velocity")
        turned = [vector / 1j for vector in self.plan.nodes.values()]
        # A slender lever crowds its forces together, so it may stand taller.
        self.scale = min(fitting_scale(turned, 140, 105), fitting_scale(turned, 30, 160))
        self.loads = [*map(self._carried, loading.forces), *map(self._carried, loading.couples)]
        self.balancing = self._carried(loading.balancing)

    def _carried(self, load: Force | Couple) -> LeverLoad:
        link = self.loading.motion.links[load.link]
        image = link.point_at(load.at).velocity / (1j * self.scale)
        if isinstance(load, Couple):
            # The couple grows as the link's image does: by ω/μ_v millimetres for each metre.
            return LeverLoad(load, image, abs(link.omega) / self.scale, load.moment * link.omega / self.scale)
        return LeverLoad(load, image, abs(cross(image, unit(load.vector))), cross(image, load.vector))

    @property
    def moment(self) -> float:
        return sum(load.moment for load in self.loads)

    @property
    def crank_arm(self) -> float:
        return abs(self.balancing.image)

    @property
    def balancing_force(self) -> float:
        return -self.moment / self.crank_arm

    def draw(self, drawing: Drawing) -> None:
        # A force whose line passes through the pole turns nothing, and would only crowd the drawing.
        turning = [x for x in (self.balancing, *self.loads) if x.arm > 0.05]
        forces = [(x.image, x.load) for x in turning if isinstance(x.load, Force)]
        low, high = bounds(np.array(list(self.plan.nodes.values())) / (1j * self.scale))
        for image, force in forces:
            foot = image - unit(force.vector) * dot(unit(force.vector), image)
            if low.real - 12 < foot.real < high.real + 12 and low.imag - 20 < foot.imag < high.imag + 20:
                draw_arm(drawing, 0j, image, force)
        first = len(drawing.shapes)
        draw_plan(drawing, self.plan, 1j * self.scale, detail="lever")
        lines = [(x.points[0], x.points[1]) for x in drawing.shapes[first:] if len(x.points) == 2]
        draw_forces(drawing, forces, lines)
        for carried in turning:
            if isinstance(carried.load, Couple):
                draw_couple(drawing, carried.image, carried.moment, carried.load.symbol.replace("_", "′_", 1))
        drawing.note(scale_note("v", self.scale, "m/s", drawing.language))
