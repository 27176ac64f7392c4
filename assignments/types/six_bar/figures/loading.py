"""The named forces on each group at one position, in the order of its force plan."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, permutations

from assignments.drawing.shapes import unit
from assignments.text import Text
from assignments.types.six_bar.figures.plans import place_of
from assignments.types.six_bar.linkage.solved_further import part_key
from assignments.types.six_bar.scheme.duties import load_symbol
from assignments.types.six_bar.scheme.names import pair_numbers, reaction_key
from mechanisms.linkage import RPP, RPR, Linkage, Load, Motion, State
from mechanisms.linkage.groups import FRAME, label
from mechanisms.linkage.kinematics import GroupMotion, LegMotion, pick
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.statics import Reaction, driving_direction
from mechanisms.linkage.vectors import cross, dot

BALANCING = Text("P_{зр}", "P_{bal}")
BALANCING_MOMENT = Text("M_{зр}", "M_{bal}")
_SYMBOLS = {"weight": Text.same("G_{N}"), "inertia": Text("F_{інN}", "F_{iN}")}
_COUPLE = Text("M_{інN}", "M_{iN}")


@dataclass(frozen=True)
class Force:
    symbol: str
    link: int
    at: complex
    vector: complex
    # Whether its row has a sign, as a resistance has.
    is_signed: bool = False

    @property
    def size_symbol(self) -> str:
        return f"|{self.symbol}|" if self.is_signed else self.symbol

    @property
    def arm_symbol(self) -> str:
        return f"h_{{{re.sub('[_{}]', '', self.symbol)}}}"


@dataclass(frozen=True)
class Couple:
    symbol: str
    link: int
    at: complex
    moment: float


@dataclass(frozen=True)
class MomentEquation:
    """Moments about `centre`. They give the row `key`, a force square to a link at `length` from there."""

    key: str
    centre: complex
    # The two points that `length` runs between.
    span: str
    length: float
    # Each force with its arm, which is positive counter-clockwise.
    arms: Sequence[tuple[Force, float]]
    couples: Sequence[Couple]

    @property
    def moment(self) -> float:
        return sum(abs(force.vector) * arm for force, arm in self.arms) + sum(x.moment for x in self.couples)


def _arms(forces: Iterable[Force], centre: complex) -> list[tuple[Force, float]]:
    arms = ((force, cross(force.at - centre, unit(force.vector))) for force in forces)
    return [(force, arm) for force, arm in arms if abs(arm) > 1e-9]


@dataclass(frozen=True)
class FreeBody:
    """`polygon` sums to zero. Each of `chords` runs between two of its corners, counted from 0.

    `reach` holds the places of the links' points.
    """

    name: str
    links: tuple[int, ...]
    reach: Sequence[complex]
    polygon: Sequence[Force]
    couples: Sequence[Couple]
    chords: Sequence[tuple[int, int, Force]] = ()
    equations: Sequence[MomentEquation] = ()
    # The block of a slotted link, whose own equilibrium gives the reaction at its pin.
    block: "FreeBody | None" = None


def _symbol(load: Load, of_its_kind: Text | None, language: str) -> str:
    if load.name or of_its_kind is None:
        return load_symbol(load.name or "F_res")[language]
    return of_its_kind[language].replace("N", str(load.link))


class Loading:
    """The machine's loads at one index of a state."""

    def __init__(self, state: State, index: int, language: str) -> None:
        self.linkage: Linkage = state.linkage
        self.motion: Motion = state.motion.at(index)
        loads: list[Load] = [pick(load, index) for load in state.loads]
        self._reactions = [self._at_its_pair(x) for x in pick(state.equilibrium.reactions, index).values()]
        # Whatever is this much smaller than the largest reaction is a zero that rounding has blurred.
        self._noise = 1e-9 * max(abs(reaction.force) for reaction in self._reactions)
        self.forces = [
            Force(_symbol(x, _SYMBOLS.get(x.kind), language), x.link, x.at, x.force, x.kind == "resistance")
            for x in loads
            if abs(x.force) > self._noise
        ]
        self.couples = [
            Couple(_symbol(x, _COUPLE, language), x.link, x.at, x.couple)
            for x in loads
            if abs(x.couple) > self._noise
        ]
        self.balancing_force = float(state.equilibrium.balancing_force[index])
        pin = self.motion.points[self.linkage.crank.pin].position
        vector = self.balancing_force * driving_direction(self.linkage, self.motion)
        self.balancing = Force(BALANCING[language], CRANK, pin, vector)
        crank = self.linkage.crank
        moment = self.balancing_force * math.copysign(crank.length, crank.omega)
        self._balancing_moment = Couple(
            BALANCING_MOMENT[language], CRANK, self.linkage.pivots[crank.pivot], moment
        )

    def _at_its_pair(self, reaction: Reaction) -> Reaction:
        """The solver reduces a slotted slider's guide reaction to the block's pin, far from that guide."""
        for group in self.linkage.groups:
            if isinstance(group, RPP) and (reaction.by, reaction.on) == (group.guide.link, group.links[1]):
                at = self.motion.points[group.joint].position
                return replace(
                    reaction, at=at, couple=reaction.couple + cross(reaction.at - at, reaction.force)
                )
        return reaction

    def _reaction(self, by: int, on: int) -> Force:
        found = next(x for x in self._reactions if {x.by, x.on} == {by, on})
        return Force(
            f"R_{{{pair_numbers(self.linkage, by, on)}}}",
            on,
            found.at,
            found.force if found.on == on else -found.force,
        )

    def _on(self, link: int, own: Sequence[int], before: complex, after: complex) -> list[Force]:
        """The known forces on a link, ordered so that few neighbours double back over each other."""
        forces = [force for force in self.forces if force.link == link]
        forces += [self._reaction(x.on, link) for x in self._reactions if x.by == link and x.on not in own]
        forces = [force for force in forces if abs(force.vector) > self._noise]

        def doubling(order: Sequence[Force]) -> float:
            vectors = [before, *(force.vector for force in order), after]
            turns = ((a, b) for a, b in pairwise(vectors) if dot(a, b) < 0)
            return sum(min(abs(a), abs(b)) for a, b in turns if abs(cross(unit(a), unit(b))) < 0.2)

        orders = permutations(forces) if len(forces) < 7 else [tuple(forces)]
        best: Sequence[Force] = min(orders, key=doubling)
        return list(best)

    def _outer(self, leg: LegMotion) -> tuple[Force, list[Force]]:
        """An outer pair's reaction, and its parts: along the link and square to it, if both are there."""
        whole = self._reaction(leg.base_link, leg.leg.link)
        across = unit(leg.leg.direction) * dot(unit(leg.leg.direction), whole.vector)
        if leg.leg.kind != "turn" or min(abs(across), abs(whole.vector - across)) <= self._noise:
            return whole, [whole]
        parts = (("n", whole.vector - across), ("τ", across))
        return whole, [Force(f"R^{{{x}}}{whole.symbol[1:]}", whole.link, whole.at, part) for x, part in parts]

    def free_bodies(self) -> list[FreeBody]:
        """From the last group back to the crank."""
        return [*map(self._group, reversed(self.motion.groups)), self._crank()]

    def _group(self, solved: GroupMotion) -> FreeBody:
        links = solved.group.links
        (first, opening), (last, closing) = map(self._outer, solved.legs)
        closing.reverse()
        on_first = [*opening, *self._on(links[0], links, opening[-1].vector, 0j)]
        polygon = [*on_first, *self._on(links[1], links, on_first[-1].vector, closing[0].vector), *closing]
        inner = self._reaction(links[1], links[0])
        chords = [(len(on_first), 0, inner)]
        chords += [(0, 2, first)] if len(opening) == 2 else []
        chords += [(len(polygon) - 2, len(polygon), last)] if len(closing) == 2 else []
        couples = [couple for couple in self.couples if couple.link in links] + self._held_couples(links)
        known = [force for force in polygon if force not in (*opening, *closing)]
        equations = [
            self._moments(solved, leg, known, couples) for leg in solved.legs if leg.leg.kind == "turn"
        ]
        block = (
            self._block(links[0], [inner, *on_first[1:], first])
            if isinstance(solved.group, RPR | RPP)
            else None
        )
        reach = self._reach(links, polygon)
        return FreeBody(label(solved.group), links, reach, polygon, couples, chords, equations, block)

    def _block(self, link: int, polygon: Sequence[Force]) -> FreeBody:
        couples = [couple for couple in self.couples if couple.link == link] + self._held_couples((link,))
        reach = [*self._reach((link,), polygon), polygon[0].at + self.linkage.crank.length]
        return FreeBody(str(link), (link,), reach, polygon, couples)

    def _crank(self) -> FreeBody:
        crank, bearing = self.linkage.crank, self._reaction(FRAME, CRANK)
        pivot, by_force = self.linkage.pivots[crank.pivot], crank.balancing == "force"
        known = self._on(CRANK, (CRANK,), self.balancing.vector * by_force, bearing.vector)
        polygon = [*[self.balancing] * by_force, *known, bearing]
        couples = [couple for couple in self.couples if couple.link == CRANK] + self._held_couples((CRANK,))
        equation = MomentEquation(
            "P_bal" if by_force else "M_bal",
            pivot,
            crank.pivot + crank.pin,
            crank.length,
            _arms(known, pivot),
            couples,
        )
        drawn = couples if by_force else [*couples, self._balancing_moment]
        reach = self._reach((CRANK,), polygon)
        return FreeBody(self.linkage.input_label, (CRANK,), reach, polygon, drawn, equations=[equation])

    def is_held_by_a_guide(self, couple: Couple) -> bool:
        return couple not in (*self.couples, self._balancing_moment)

    def _held_couples(self, links: Sequence[int]) -> list[Couple]:
        """What the sliding pairs with other links pass on, besides their normal force."""
        return [
            Couple(f"M_{{{pair_numbers(self.linkage, by, on)}}}", on, x.at, sign * x.couple)
            for x in self._reactions
            for by, on, sign in ((x.by, x.on, 1), (x.on, x.by, -1))
            if on in links and by not in links and abs(x.couple) > self._noise
        ]

    def _moments(
        self, solved: GroupMotion, leg: LegMotion, known: Sequence[Force], couples: Sequence[Couple]
    ) -> MomentEquation:
        # A slot passes its block's moment on to the lever, so there the whole group is taken.
        links = solved.group.links if isinstance(solved.group, RPR) else (leg.leg.link,)
        centre = solved.target.position
        return MomentEquation(
            part_key(reaction_key(leg.base_link, leg.leg.link), "t"),
            centre,
            f"{leg.leg.pin}{place_of(solved)}",
            abs(leg.leg.direction),
            _arms((force for force in known if force.link in links), centre),
            [couple for couple in couples if couple.link in links],
        )

    def _reach(self, links: Sequence[int], forces: Sequence[Force]) -> list[complex]:
        own = [
            self.motion.points[name].position for name, link in self.linkage.holders.items() if link in links
        ]
        origin = self.motion.links[links[0]].pose.origin
        # Two blocks on one pin have no size of their own.
        return [
            *own,
            *(force.at for force in forces),
            origin + 1j * self.linkage.crank.length * (len(links) > 1),
        ]
