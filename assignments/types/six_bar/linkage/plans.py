"""The rules of the velocity and acceleration plans, group by group, as a student builds them.

A plan is a vector drawing. Each Assur group closes at one point, its *target*, which both of its links (its
*legs*) must bring to the same velocity. For a coupler AB and a rocker CB the target is B:

    v_B = v_A + v_BA    v_BA is square to AB, and of unknown size
    v_B = v_C + v_BC    v_BC is square to CB, and of unknown size

Each leg thus has a known *start* and one *unknown* term, and the two lines cross at the target. The other
points of the links follow from it. Accelerations go the same way, except that a leg's start also holds a
normal or Coriolis term, which is known from the velocities.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder, by_position, used
from assignments.types.six_bar.linkage.plan_rows import PlanRows
from assignments.types.six_bar.scheme.names import GroupNames, LegNames, group_names
from assignments.typesetting.notation import as_vector
from assignments.worksheets.model import Quantity, Rule, Values
from mechanisms.linkage.groups import FRAME, Leg, joint_of
from mechanisms.linkage.kinematics import GroupMotion, close
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import dot

# A link's velocity or acceleration at a place on it.
Field = Callable[[Values, complex], complex]

_CLOSED = Text("{equations} (з плану)", "{equations} (on the plan)")
_SIMILAR = Text(
    "з плану, за теоремою подібності: точка розміщена між кінцями векторів {ends} так само, як на ланці",
    "on the plan, by similarity: the point lies between the tips of {ends} as it does on the link",
)
_RIGID = Text("як точка ланки {link}, з плану", "as a point of link {link}, on the plan")


@dataclass(frozen=True, kw_only=True)
class GroupLeg:
    """One leg of a group, through all positions."""

    keys: LegNames
    target: str
    # By position: the leg, and where the target is.
    at: list[Leg]
    places: list[complex]

    @property
    def leg(self) -> Leg:
        """For what is the same at every position: its kind, link, pin and carrier."""
        return self.at[0]

    @property
    def radius_key(self) -> str:
        return f"radius.{self.leg.pin}{self.target}"

    @property
    def coincident_points(self) -> tuple[str, str]:
        """For a slide: the two points, on different links, that are at the same place."""
        leg = self.leg
        return self.target, f"{leg.pin}{leg.link}" if leg.pin else f"{self.target}{leg.carrier}"


class PlanRules(ABC):
    """Adds one plan's rows to the builder. What differs between the two plans is in `plan_kinds`."""

    def __init__(self, builder: LinkageBuilder, rows: PlanRows) -> None:
        self.builder, self.rows = builder, rows
        self.linkage, self.motions = builder.machine.linkage, builder.machine.motions
        self.fields: dict[int, Field] = {FRAME: lambda v, place: 0j}

    @abstractmethod
    def turning_factor(self, v: Values, link: int) -> complex:
        """Times an arm on the link, this gives the motion of the arm's end relative to its start."""

    @abstractmethod
    def crank_pin_row(self, rule: Rule) -> Quantity:
        """The row that the plan starts from."""

    @abstractmethod
    def shows(self, target: str) -> bool:
        """Whether a group's target has a row of its own."""

    @abstractmethod
    def add_known_term(self, side: GroupLeg, base: Rule) -> Rule:
        """The leg's start: `base`, with any relative term that is known before the group is closed."""

    @abstractmethod
    def term_marks(self, side: GroupLeg) -> list[str]:
        """The raised marks of the leg's relative terms, as its equation shows them."""

    @abstractmethod
    def turning_term_key(self, side: GroupLeg) -> str:
        """The key of a turning leg's unknown term."""

    @abstractmethod
    def add_sliding_term(self, side: GroupLeg, unknown: Rule, formula: Text) -> None:
        """Asks for a sliding leg's unknown term, if this plan does."""

    @abstractmethod
    def add_whole_term(self, side: GroupLeg) -> None:
        """Offers the sum of a turning leg's relative terms."""

    @abstractmethod
    def carrier_turning_key(self, carrier: int) -> str | None:
        """The row that a block shares with the link it slides on; `None` where that is always zero."""

    def add_rows(self) -> None:
        self._add_crank()
        for index, names in enumerate(group_names(self.linkage, self.motions[0])):
            self._add_group(index, names, [motion.groups[index] for motion in self.motions])

    def ask_measured(self, quantity: Quantity) -> None:
        """What is read off the plan is shown, in the working, as a drawn length times the plan's scale."""
        key, scale = quantity.key, plan_scale(self.rows.size)
        self.builder.position_step(f"drawn.{key}", lambda v: round(v[key] / scale, 1))
        self.builder.position_step(f"scale.{self.rows.letter}", lambda v: scale)
        substitution = f"[drawn.{key}]·[scale.{self.rows.letter}]"
        self.builder.ask_unless_trivial(replace(quantity, substitution=substitution))

    @property
    def first_links(self) -> tuple[int, int]:
        """The two that meet at the crank's pin, as the course numbers them."""
        return self.linkage.number_of(CRANK), self.linkage.groups[0].links[0]

    def _key(self, point: str) -> str:
        return f"{self.rows.letter}_{point}"

    def _at_point(self, point: str) -> Rule:
        key = used(self._key(point))
        return (lambda v: 0j) if point in self.linkage.pivots else (lambda v: v[key])

    def _places(self, point: str) -> list[complex]:
        return [motion.points[point].position for motion in self.motions]

    def _points_of(self, link: int) -> dict[str, complex]:
        """The link's marked points, each with its place on the link."""
        return {point.name: point.local for point in self.linkage.points if point.link == link}

    def _add_crank(self) -> None:
        crank, builder = self.linkage.crank, self.builder
        builder.known("crank", f"l_{{{crank.pivot}{crank.pin}}}", "m", crank.length)
        arms = [motion.links[CRANK].pose.axis * crank.length for motion in self.motions]
        rule = builder.vector(
            self._key(crank.pin), lambda v: complex(arms[v.index] * self.turning_factor(v, CRANK))
        )
        row = self.crank_pin_row(rule)
        builder.ask(
            replace(row, tolerance=tolerances.CRANK, constant=True, weight=2 / (len(row.positions) or 1))
        )
        self._add_bar(CRANK, crank.pivot, crank.pin, self._places(crank.pin))

    def _add_bar(self, link: int, pin: str, target: str, places: list[complex]) -> None:
        """A link that turns about `pin`: its points follow from its two ends by similarity."""
        at_pin, at_target, bases = self._at_point(pin), self._at_point(target), self._places(pin)

        def field(v: Values, place: complex) -> complex:
            base, start = bases[v.index], at_pin(v)
            return complex(start + (at_target(v) - start) * (place - base) / (places[v.index] - base))

        self.fields[link] = field
        rigid = None if link == CRANK else self._rigid_field(link, at_pin, bases)
        for point, local in self._points_of(link).items():
            if pin in self.linkage.pivots and self.shows(target):
                near = f"length.{pin}{point}"
                far = "crank" if link == CRANK else f"radius.{pin}{target}"
                self.builder.known(near, f"l_{{{pin}{point}}}", "m", abs(local))
                formula = f"{self.builder.term(self._key(target))}·[{near}] / [{far}]"
                self._add_point(point, link, Text.same(formula), also_by=rigid, computed=True)
            else:
                ends = ", ".join(f"{self.rows.letter}_{{{end}}}" for end in (pin, target))
                self._add_point(point, link, _SIMILAR.format(ends=ends), also_by=rigid)

    def _rigid_field(self, link: int, at_anchor: Rule, anchors: list[complex]) -> Field:
        def field(v: Values, place: complex) -> complex:
            arm = place - anchors[v.index]
            if abs(arm) < 1e-12:
                return complex(at_anchor(v))
            return complex(at_anchor(v) + arm * self.turning_factor(v, link))

        return field

    def _add_point(
        self, name: str, link: int, formula: Text, *, also_by: Field | None = None, computed: bool = False
    ) -> None:
        """`also_by` is a second right way to the point. One that is not `computed` is measured on the plan."""
        places, field = self._places(name), self.fields[link]
        rule = self.builder.vector(self._key(name), lambda v: field(v, places[v.index]))
        row = self.rows.point(name, rule, formula)
        if also_by:
            row = replace(row, also=lambda v: [abs(also_by(v, places[v.index]))])
        if name == f"S{CRANK}":
            self.builder.offer_minor(row)
        elif computed:
            self.builder.ask_unless_trivial(row)
        else:
            self.ask_measured(row)

    def _add_group(self, index: int, names: GroupNames, solved: list[GroupMotion]) -> None:
        places = [each.target.position for each in solved]
        first, second = (
            GroupLeg(keys=keys, target=names.target, at=[each.legs[n].leg for each in solved], places=places)
            for n, keys in enumerate(names.legs)
        )
        first_start, second_start = self._start(first), self._start(second)
        rates = f"rates.{self.rows.letter}{index}"
        self.builder.position_step(
            rates,
            lambda v: close((first.at[v.index], second.at[v.index]), first_start(v), second_start(v)),
        )

        def first_unknown(v: Values) -> complex:
            return complex(v[rates][0] * first.at[v.index].direction)

        def second_unknown(v: Values) -> complex:
            return complex(v[rates][1] * second.at[v.index].direction)

        formula = _CLOSED.format(equations=f"{self._equation(first)}; {self._equation(second)}")
        joint = joint_of(solved[0].group)
        has_slider = self.builder.machine.cycle.output.link in (first.leg.link, second.leg.link)
        rule = self.builder.vector(self._key(names.target), lambda v: second_start(v) + second_unknown(v))
        row = self.rows.point(names.target, rule, formula)
        if self.shows(names.target):
            self.ask_measured(self.rows.of_slider(row) if has_slider and names.target == joint else row)
        else:
            self.ask_measured(replace(row, tier="full"))

        # A block turns with its lever, so the lever goes first and keeps the row.
        sides = [(first, first_unknown), (second, second_unknown)]
        for side, unknown in sides:
            if side.leg.kind == "turn":
                self._add_turn(side, unknown, formula)
        for side, unknown in sides:
            if side.leg.kind != "turn":
                self._add_slide(side, unknown, formula)
        if joint and joint != names.target:
            self._add_point(joint, second.leg.link, _RIGID.format(link=second.leg.link))

    def _start(self, side: GroupLeg) -> Rule:
        """The part of a leg's equation that is known before the group is closed."""
        if side.leg.pin:
            return self.add_known_term(side, self._at_point(side.leg.pin))
        carrier = self.fields.get(side.leg.carrier, self.fields[FRAME])
        return self.add_known_term(side, lambda v: carrier(v, side.places[v.index]))

    def _equation(self, side: GroupLeg) -> str:
        letter, target = as_vector(self.rows.letter), side.target
        if not side.keys.speed:
            return f"{letter}_{{{target}}} ∥ x–x"
        base = side.leg.pin or f"{target}{self.linkage.number_of(side.leg.carrier)}"
        terms = [] if base in self.linkage.pivots else [f"{letter}_{{{base}}}"]
        terms += [f"{letter}{mark}_{{{target}{base}}}" for mark in self.term_marks(side)]
        return f"{letter}_{{{target}}} = {' + '.join(terms)}"

    def _add_turn(self, side: GroupLeg, unknown: Rule, formula: Text) -> None:
        builder, link, target, pin = self.builder, side.leg.link, side.target, side.leg.pin or ""
        key = self.turning_term_key(side)
        rule = builder.vector(key, unknown)
        self.ask_measured(self.rows.relative(key, target=target, pin=pin, rule=rule, formula=formula))
        self.add_whole_term(side)
        lengths = [abs(leg.direction) for leg in side.at]
        builder.known(side.radius_key, f"l_{{{pin}{target}}}", "m", lengths[0])
        # A slotted lever's working length changes, so a step by position takes the given's place.
        builder.position_step(side.radius_key, by_position(lengths))

        def turning(v: Values) -> float:
            return float(dot(v[used(key)], side.at[v.index].direction) / lengths[v.index] ** 2)

        over_radius = Text.same(f"±{builder.term(key)} / [{side.radius_key}]")
        builder.ask_unless_trivial(
            self.rows.turning(link, rule=turning, formula=over_radius, ends=(pin, target))
        )
        self._add_bar(link, pin, target, side.places)

    def _add_slide(self, side: GroupLeg, unknown: Rule, formula: Text) -> None:
        link = side.leg.link
        self.add_sliding_term(side, unknown, formula)
        if carrier := self.carrier_turning_key(side.leg.carrier):
            row = self.rows.turning(
                link, rule=lambda v: v[carrier], formula=Text.same(self.builder.term(carrier))
            )
        else:
            row = self.rows.turning(link, rule=lambda v: 0.0, formula=Text.same("0"))
        self.builder.ask_unless_trivial(row)
        self.fields[link] = self._rigid_field(link, self._at_point(side.leg.pin or side.target), side.places)
        for point in self._points_of(link):
            self._add_point(point, link, _RIGID.format(link=link))


def plan_scale(size: float, millimetres: float = 50) -> float:
    """The coarsest round scale, per millimetre, that draws `size` at least `millimetres` long."""
    decade = 10.0 ** math.floor(math.log10(size / millimetres))
    return max(step * decade for step in (1, 2, 2.5, 4, 5) if size / (step * decade) >= millimetres - 1e-9)
