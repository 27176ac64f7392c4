"""The simulated student's velocity and acceleration plans for one position."""

import math
from dataclasses import dataclass, field

from assignments.types.six_bar.scheme.names import GroupNames, group_names
from assignments.types.six_bar.simulation.hand import Paper, rounded
from assignments.types.six_bar.simulation.positions import Drawn
from mechanisms.linkage import RRP, RRR, Linkage
from mechanisms.linkage.groups import FRAME, joint_of
from mechanisms.linkage.kinematics import GroupMotion, LegMotion
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import decompose, dot

_CRANK_VECTOR_MILLIMETRES = 50


@dataclass
class DrawnPlan:
    """A velocity or acceleration plan as it came out on paper, with the errors of the hand."""

    paper: Paper
    # Where each point's image lies, from the pole.
    images: dict[str, complex] = field(default_factory=dict)
    # What the student writes down, by quantity.
    written: dict[str, float] = field(default_factory=dict)
    # For each link, one of its places with its image, and how the image moves with the place.
    similarity: dict[int, tuple[complex, complex, complex]] = field(default_factory=dict)
    slides: dict[int, complex] = field(default_factory=dict)

    def image_of(self, link: int, place: complex) -> complex:
        anchor, image, ratio = self.similarity[link]
        offset = ratio * (place - anchor)
        return self.paper.mark(image + offset) if abs(offset) > 1e-12 else image


class Draughtsman:
    """Draws the velocity plan; given that as `velocities`, draws the acceleration plan."""

    def __init__(
        self,
        drawn: Drawn,
        linkage: Linkage,
        position: int,
        omega: float,
        mistake: str | None,
        velocities: DrawnPlan | None = None,
    ) -> None:
        self.drawn, self.linkage, self.motion = drawn, linkage, drawn.motions[position]
        self.omega, self.mistake, self.velocities = omega, mistake, velocities
        self.letter, self.spin = ("a", "eps") if velocities else ("v", "omega")
        self.size = rounded((omega**2 if velocities else abs(omega)) * linkage.crank.length)
        self.plan = DrawnPlan(Paper(drawn.paper.hand, self.size, _CRANK_VECTOR_MILLIMETRES))

    def draw(self) -> DrawnPlan:
        plan, crank, points = self.plan, self.linkage.crank, self.motion.points
        plan.images |= dict.fromkeys(self.linkage.pivots, 0j)
        plan.similarity[FRAME] = (0j, 0j, 0j)
        plan.written |= {
            f"{self.spin}_{FRAME}": 0.0,
            f"{self.spin}_{CRANK}": 0.0 if self.velocities else self.omega,
        }
        arm = points[crank.pin].position - points[crank.pivot].position
        plan.images[crank.pin] = plan.paper.lay_off(
            self.size, -arm if self.velocities else 1j * self.omega * arm
        )
        plan.written[f"{self.letter}_{crank.pin}"] = self.size
        self._place_points(CRANK, points[crank.pivot].position, 0j, plan.images[crank.pin] / arm)
        for index, names in enumerate(group_names(self.linkage, self.motion)):
            self._close(index, names, self.motion.groups[index])
        return plan

    def _write(self, point: str, image: complex) -> None:
        # A point whose image is another's is not measured twice.
        same = [name for name, other in self.plan.images.items() if other == image]
        known = self.plan.written.get(f"{self.letter}_{same[0]}", 0.0) if same else None
        self.plan.written[f"{self.letter}_{point}"] = self.plan.paper.read(image) if known is None else known
        self.plan.images[point] = image

    def _place_points(self, link: int, anchor: complex, image: complex, ratio: complex) -> None:
        self.plan.similarity[link] = anchor, image, ratio
        for point in self.linkage.points:
            if point.link == link:
                self._write(point.name, self.plan.image_of(link, self.motion.points[point.name].position))

    def _length(self, index: int, side: int, leg: LegMotion) -> float:
        """From the table where it gives one; a slotted lever's is measured."""
        group = self.linkage.groups[index]
        if isinstance(group, RRR | RRP):
            return group.lengths[side] if isinstance(group, RRR) else group.length
        return self.drawn.paper.read(leg.leg.direction)

    def _close(self, index: int, names: GroupNames, solved: GroupMotion) -> None:
        plan, place, hand = self.plan, solved.target.position, self.plan.paper.hand
        legs = [each.leg for each in solved.legs]
        lengths = [self._length(index, side, each) for side, each in enumerate(solved.legs)]
        bases = [plan.images[leg.pin] if leg.pin else plan.image_of(leg.carrier, place) for leg in legs]
        starts = [
            base + self._known(names, side, solved.legs[side], lengths[side])
            for side, base in enumerate(bases)
        ]
        lines = [hand.parallel(leg.direction) for leg in legs]
        along = decompose(starts[1] - starts[0], lines[0], -lines[1])
        target = starts[0] + along[0] * lines[0]
        self._write(names.target, target)

        for side in sorted((0, 1), key=lambda side: legs[side].kind != "turn"):
            leg, keys = legs[side], names.legs[side]
            from_pole = not starts[side]
            size = (
                plan.written[f"{self.letter}_{names.target}"] if from_pole else plan.paper.read(along[side])
            )
            if key := keys.tangential if self.velocities else keys.speed:
                plan.written[key] = size
            if leg.kind == "turn":
                plan.written[f"{self.spin}_{leg.link}"] = math.copysign(
                    rounded(size / lengths[side]), along[side]
                )
                pin = solved.legs[side].base.position
                self._place_points(leg.link, pin, bases[side], (target - bases[side]) / (place - pin))
            else:
                plan.written[f"{self.spin}_{leg.link}"] = plan.written[f"{self.spin}_{leg.carrier}"]
                plan.slides[leg.link] = math.copysign(size, along[side]) * lines[side]
                self._place_points(
                    leg.link, place, bases[side] if leg.pin else target, plan.similarity[leg.carrier][2]
                )
        if (joint := joint_of(solved.group)) and joint != names.target:
            self._write(joint, plan.image_of(legs[1].link, self.motion.points[joint].position))

    def _known(self, names: GroupNames, side: int, solved: LegMotion, length: float) -> complex:
        """The normal or Coriolis acceleration: worked out, written down and laid off."""
        key, leg = names.legs[side].known, solved.leg
        if not self.velocities or not key:
            return 0j
        omega = self.velocities.written[f"omega_{leg.link}"]
        if leg.kind == "turn":
            vector = omega**2 * length * 1j * leg.direction / abs(leg.direction)
            sense = int(self.mistake != "no_normal_acceleration")
        else:
            vector = 2j * omega * dot(self.velocities.slides[leg.link], leg.direction) * leg.direction
            sense = {"no_coriolis": 0, "coriolis_sign": -1}.get(self.mistake or "", 1)
        if sense:
            self.plan.written[key] = rounded(abs(vector))
        return self.plan.paper.lay_off(rounded(abs(vector)), sense * vector)
