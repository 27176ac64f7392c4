"""The simulated student's force plans and Zhukovsky's lever for one position."""

import math
from collections.abc import Iterable

from assignments.types.six_bar.scheme.names import reaction_key
from assignments.types.six_bar.simulation.further import protractor
from assignments.types.six_bar.simulation.hand import Paper, rounded
from assignments.types.six_bar.simulation.loads import Placed
from assignments.types.six_bar.simulation.plans import DrawnPlan
from assignments.types.six_bar.simulation.positions import Drawn
from mechanisms.linkage import RPP, RPR, Linkage, Load
from mechanisms.linkage.groups import FRAME
from mechanisms.linkage.kinematics import GroupMotion, LegMotion
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import cross, decompose, dot

# The longest known force on a force plan is drawn at least this long.
_FORCE_MILLIMETRES = 100


def _unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 0j


class ForceAnalysis:
    def __init__(self, drawn: Drawn, linkage: Linkage, position: int, mistake: str | None) -> None:
        self.drawing, self.hand, self.motion = drawn.paper, drawn.paper.hand, drawn.motions[position]
        self.linkage, self.mistake = linkage, mistake
        self.written: dict[str, float] = {}

    def work(self, useful: list[Placed], velocities: DrawnPlan, accelerations: DrawnPlan) -> dict[str, float]:
        named = [*useful, *self._loads(accelerations)]
        acting = [load for _, load in named]
        for solved in reversed(self.motion.groups):
            acting += self._group(solved, acting)
        balancing = self._crank([load for load in acting if load.link == CRANK])
        lever = self._lever(named, velocities)
        gap = rounded(100 * abs(lever - balancing) / abs(lever)) if lever else 0.0
        return self.written | {"P_bal": balancing, "P_zhuk": lever, "zhuk_gap": gap}

    def _loads(self, accelerations: DrawnPlan) -> Iterable[Placed]:
        """The links' weights and inertia loads."""
        sense = {"no_inertia": 0, "inertia_sign": -1}.get(self.mistake or "", 1)
        for body in self.linkage.bodies:
            at = self.motion.points[body.centre].position
            mass = rounded(body.mass * (self.linkage.gravity if self.mistake == "weight_as_mass" else 1))
            force = self.written[f"Fi_{body.link}"] = rounded(
                mass * accelerations.written[f"a_{body.centre}"]
            )
            couple = self.written[f"Mi_{body.link}"] = rounded(
                -body.inertia * accelerations.written[f"eps_{body.link}"]
            )
            against = -self.hand.parallel(accelerations.images[body.centre]) if force else 0j
            yield body.centre, Load(body.link, "inertia", at, sense * force * against, sense * couple)
            if self.mistake != "no_gravity":
                yield (
                    body.centre,
                    Load(body.link, "weight", at, -1j * rounded(body.mass * self.linkage.gravity)),
                )

    def _moment(self, loads: Iterable[Load], about: complex) -> float:
        """Each force times its arm, measured on the drawing."""
        return sum(
            abs(x.force) * self.drawing.measure(cross(x.at - about, _unit(x.force))) + x.couple for x in loads
        )

    def _across(self, solved: LegMotion, moment: float) -> complex:
        """The tangential reaction at a link's outer pin."""
        if solved.leg.kind != "turn":
            return 0j
        return complex(rounded(moment / abs(solved.leg.direction)) * _unit(solved.leg.direction))

    def _group(self, solved: GroupMotion, acting: list[Load]) -> list[Load]:
        place, (first, second) = solved.target.position, solved.legs
        loads = [[load for load in acting if load.link == each.leg.link] for each in solved.legs]
        moments = [self._moment(each, place) for each in loads]
        slotted = isinstance(solved.group, RPR | RPP)
        across = [
            self._across(first, moments[0]),
            self._across(second, sum(moments) if slotted else moments[1]),
        ]
        largest = max(abs(force) for force in (*across, *(load.force for each in loads for load in each)))
        paper = Paper(self.hand, largest, _FORCE_MILLIMETRES)
        drawn = [paper.lay_off(abs(force), force) for force in across]
        sums = [sum(paper.lay_off(abs(load.force), load.force) for load in each) for each in loads]
        lines = [self.hand.parallel(1j * each.leg.direction) for each in solved.legs]

        if slotted:
            pressure, along = decompose(-sums[1] - drawn[1], *lines)
            inner = pressure * lines[0]
            outer = [inner - sums[0], drawn[1] + along * lines[1]]
        else:
            alongs = decompose(-sum(sums) - sum(drawn), *lines)
            outer = [drawn[side] + alongs[side] * lines[side] for side in (0, 1)]
            inner = outer[0] + sums[0]
        self._write_reaction(*solved.group.links, paper.read(inner), inner)
        handed_on = []
        for each, force in zip(solved.legs, outer, strict=True):
            size, pair = paper.read(force), reaction_key(each.base_link, each.leg.link)[1:]
            self._write_reaction(each.base_link, each.leg.link, size, force)
            parts = force / _unit(each.leg.direction)
            self.written |= {f"Rt{pair}": rounded(abs(parts.real)), f"Rn{pair}": rounded(abs(parts.imag))}
            if size:
                couple = 0.0 if each.leg.pin else sum(moments) if slotted else moments[each is second]
                handed_on.append(
                    Load(
                        each.base_link,
                        "reaction",
                        each.base.position,
                        -size * self.hand.parallel(force),
                        couple,
                    )
                )
        return handed_on

    def _write_reaction(self, by: int, on: int, size: float, force: complex) -> None:
        pair, number = reaction_key(by, on)[1:], self.linkage.number_of
        angle = protractor(force if number(by) < number(on) else -force)
        self.written |= {f"R{pair}": size, f"Rdir{pair}": angle}
        self.written |= {
            f"Rx{pair}": rounded(size * math.cos(angle)),
            f"Ry{pair}": rounded(size * math.sin(angle)),
        }

    def _crank(self, loads: list[Load]) -> float:
        crank = self.linkage.crank
        pivot, pin = (self.motion.points[name].position for name in (crank.pivot, crank.pin))
        balancing = rounded(-math.copysign(1, crank.omega) * self._moment(loads, pivot) / crank.length)
        forces = [load.force for load in loads]
        if (crank.balancing == "force") != (self.mistake == "other_balancing"):
            forces.append(balancing * _unit(1j * crank.omega * (pin - pivot)))
        paper = Paper(self.hand, max(map(abs, forces)), _FORCE_MILLIMETRES)
        closing = -sum(paper.lay_off(abs(force), force) for force in forces)
        self._write_reaction(FRAME, CRANK, paper.read(closing), closing)
        self.written["M_bal"] = rounded(balancing * crank.length)
        return balancing

    def _lever(self, loads: list[Placed], velocities: DrawnPlan) -> float:
        """Moments about the pole of the turned velocity plan, with each arm measured there."""
        total = 0.0
        for point, load in loads:
            image = velocities.images.get(point) or velocities.image_of(load.link, load.at)
            if load.force:
                total += abs(load.force) * velocities.paper.measure(
                    dot(self.hand.parallel(load.force), image)
                )
            total += load.couple * velocities.written[f"omega_{load.link}"]
        return rounded(-total / velocities.written[f"v_{self.linkage.crank.pin}"])
