"""The rules of the velocity and acceleration plans, group by group, as a student builds them."""

import math
from collections.abc import Callable
from dataclasses import replace

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import Draft, by_position, used
from assignments.types.six_bar.linkage.plan_rows import PlanRows
from assignments.types.six_bar.scheme.names import GroupNames, group_names
from assignments.worksheets.model import Quantity, Rule, Values
from mechanisms.linkage.groups import FRAME, Leg, joint_of
from mechanisms.linkage.kinematics import GroupMotion, close, coriolis, normal_acceleration
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import dot

# A link's velocity or acceleration at a place on it.
Field = Callable[[Values, complex], complex]

_CLOSED = Text("{equations} (векторно, з плану)", "{equations} (as vectors, on the plan)")
_SIMILAR = Text(
    "з плану, за теоремою подібності: точка розміщена між кінцями векторів {ends} так само, як на ланці",
    "on the plan, by similarity: the point lies between the tips of {ends} as it does on the link",
)
_RIGID = Text("як точка ланки {link}, з плану", "as a point of link {link}, on the plan")


def link_length(draft: Draft, link: int) -> float:
    """What a linear floor is divided by to give an angular one. A slotted lever's is its mean working length."""
    for solved in draft.machine.cycle.positions.motion.groups:
        for leg in (each.leg for each in solved.legs):
            if leg.link == link:
                return (
                    float(abs(leg.direction).mean())
                    if leg.kind == "turn"
                    else link_length(draft, leg.carrier)
                )
    return draft.machine.linkage.crank.length


class Plan:
    """Adds one plan's rows to the draft. The velocities must be added before the accelerations."""

    def __init__(self, draft: Draft, rows: PlanRows) -> None:
        self.draft, self.rows = draft, rows
        self.linkage, self.motions = draft.machine.linkage, draft.machine.motions
        self.is_velocity = rows.letter == "v"
        self.spin = "omega" if self.is_velocity else "eps"
        self.fields: dict[int, Field] = {FRAME: lambda v, place: 0j}

    def add_rows(self) -> None:
        self._add_crank()
        for index, names in enumerate(group_names(self.linkage, self.motions[0])):
            self._add_group(index, names, [motion.groups[index] for motion in self.motions])

    def _key(self, point: str) -> str:
        return f"{self.rows.letter}_{point}"

    def _at_point(self, point: str) -> Rule:
        key = used(self._key(point))
        return (lambda v: 0j) if point in self.linkage.pivots else (lambda v: v[key])

    def _ask(self, quantity: Quantity) -> None:
        """What is read off the plan is shown, in the working, as a drawn length times the plan's scale."""
        key, scale = quantity.key, plan_scale(self.rows.size)
        self.draft.step(f"drawn.{key}", lambda v: round(v[key] / scale, 1))
        self.draft.step(f"scale.{self.rows.letter}", lambda v: scale)
        self.draft.ask_unless_trivial(
            replace(quantity, substitution=f"[drawn.{key}]·[scale.{self.rows.letter}]")
        )

    def _add_crank(self) -> None:
        crank, draft = self.linkage.crank, self.draft
        length = draft.give("crank", f"l_{{{crank.pivot}{crank.pin}}}", crank.length, "m")
        arms = [motion.links[CRANK].pose.axis * crank.length for motion in self.motions]

        def pin(v: Values) -> complex:
            return complex(
                arms[v.position] * (1j * v["omega_1"] if self.is_velocity else -(v["omega_1"] ** 2))
            )

        formula = Text.same(f"|[omega_1]|·[{length}]" if self.is_velocity else f"[omega_1]²·[{length}]")
        row = self.rows.point(crank.pin, draft.vector(self._key(crank.pin), pin), formula, 1, 2)
        also = None if self.is_velocity else lambda v: [v[f"v_{crank.pin}"] ** 2 / crank.length]
        draft.ask(
            replace(row, tolerance=tolerances.CRANK, constant=True, weight=2 / len(row.positions), also=also)
        )
        places = [motion.points[crank.pin].position for motion in self.motions]
        self._add_bar(CRANK, crank.pivot, crank.pin, places)

    def _add_bar(self, link: int, pin: str, target: str, places: list[complex]) -> None:
        """A link that turns about `pin`: its points follow from its two ends by similarity."""
        at_pin, at_target = self._at_point(pin), self._at_point(target)
        bases = [motion.points[pin].position for motion in self.motions]

        def field(v: Values, place: complex) -> complex:
            base, start = bases[v.position], at_pin(v)
            return complex(start + (at_target(v) - start) * (place - base) / (places[v.position] - base))

        self.fields[link] = field
        for point in (point for point in self.linkage.points if point.link == link):
            rigid = None if link == CRANK else self._rigid_field(link, at_pin, bases)
            if pin in self.linkage.pivots and (self.is_velocity or target in self.linkage.holders):
                near = self.draft.give(
                    f"length.{pin}{point.name}", f"l_{{{pin}{point.name}}}", abs(point.local), "m"
                )
                far = "crank" if link == CRANK else f"radius.{pin}{target}"
                formula = f"{self.draft.term(self._key(target))}·[{near}] / [{far}]"
                self._add_point(point.name, link, Text.same(formula), rigid, computed=True)
            else:
                ends = ", ".join(f"{self.rows.letter}_{{{end}}}" for end in (pin, target))
                self._add_point(point.name, link, _SIMILAR.format(ends=ends), rigid)

    def _rigid_field(self, link: int, at_anchor: Rule, anchors: list[complex]) -> Field:
        def field(v: Values, place: complex) -> complex:
            arm = place - anchors[v.position]
            if abs(arm) < 1e-12:
                return complex(at_anchor(v))
            omega = v[f"omega_{link}"]
            return complex(
                at_anchor(v) + arm * (1j * omega if self.is_velocity else 1j * v[f"eps_{link}"] - omega**2)
            )

        return field

    def _add_point(
        self, name: str, link: int, formula: Text, other: Field | None = None, computed: bool = False
    ) -> None:
        places = [motion.points[name].position for motion in self.motions]
        field = self.fields[link]
        rule = self.draft.vector(self._key(name), lambda v: field(v, places[v.position]))
        row = self.rows.point(name, rule, formula)
        if other:
            row = replace(row, also=lambda v: [abs(other(v, places[v.position]))])
        if name == f"S{CRANK}":
            self.draft.step(row.key, rule)
        elif computed:
            self.draft.ask_unless_trivial(row)
        else:
            self._ask(row)

    def _add_group(self, index: int, names: GroupNames, solved: list[GroupMotion]) -> None:
        draft, target = self.draft, names.target
        legs = [(each.legs[0].leg, each.legs[1].leg) for each in solved]
        places = [each.target.position for each in solved]
        starts = [self._leg_start(names, side, [pair[side] for pair in legs], places) for side in (0, 1)]
        rates = f"rates.{self.rows.letter}{index}"
        draft.step(rates, lambda v: close(legs[v.position], starts[0](v), starts[1](v)))

        def unknown(side: int) -> Rule:
            return lambda v: v[rates][side] * legs[v.position][side].direction

        equations = "; ".join(self._equation(names, side, legs[0][side]) for side in (0, 1))
        closed = _CLOSED.format(equations=equations)
        last = unknown(1)
        rule = draft.vector(self._key(target), lambda v: starts[1](v) + last(v))
        if self.is_velocity or target in self.linkage.holders:
            row = self.rows.point(target, rule, closed)
            is_sliders = any(leg.link == draft.machine.cycle.output.link for leg in legs[0])
            self._ask(self.rows.of_slider(row) if is_sliders and target == joint_of(solved[0].group) else row)
        else:
            draft.step(self._key(target), rule)

        # A block turns with its lever, so the lever goes first and keeps the row.
        for side in sorted((0, 1), key=lambda side: legs[0][side].kind != "turn"):
            along = [pair[side] for pair in legs]
            add = self._add_turn if along[0].kind == "turn" else self._add_slide
            add(names, side, along, places, unknown(side), closed)
        joint = joint_of(solved[0].group)
        if joint and joint != target:
            self._add_point(joint, legs[0][1].link, _RIGID.format(link=legs[0][1].link))

    def _leg_start(self, names: GroupNames, side: int, legs: list[Leg], places: list[complex]) -> Rule:
        """The part of a leg's equation that is known before the group is closed."""
        leg, known = legs[0], names.legs[side].known
        carrier = self.fields.get(leg.carrier, self.fields[FRAME])
        base = self._at_point(leg.pin) if leg.pin else lambda v: carrier(v, places[v.position])
        if self.is_velocity or not known:
            return base
        draft, omega, speed = self.draft, f"omega_{leg.link}", names.legs[side].speed or ""
        if leg.kind == "turn" and leg.pin:
            rule = draft.vector(known, lambda v: normal_acceleration(legs[v.position], v[omega]))
            formula = Text.same(f"{draft.term(omega)}²·[{self._radius(names.target, leg)}]")
            row = self.rows.relative(known, names.target, leg.pin, rule, formula)
            row = replace(row, also=lambda v: [v[speed] ** 2 / abs(legs[v.position].direction)])
        else:
            rule = draft.vector(
                known,
                lambda v: coriolis(
                    legs[v.position], v[omega], dot(v[used(speed)], legs[v.position].direction)
                ),
            )
            formula = Text.same(f"2·|{draft.term(omega)}|·{draft.term(speed)}")
            row = self.rows.sliding(known, leg.link, *self._coincident(names.target, leg), rule, formula)
        draft.ask_unless_trivial(row)
        return lambda v: base(v) + v[used(known)]

    @staticmethod
    def _radius(target: str, leg: Leg) -> str:
        return f"radius.{leg.pin}{target}"

    @staticmethod
    def _coincident(target: str, leg: Leg) -> tuple[str, str]:
        return target, f"{leg.pin}{leg.link}" if leg.pin else f"{target}{leg.carrier}"

    def _equation(self, names: GroupNames, side: int, leg: Leg) -> str:
        letter, target = self.rows.letter, names.target
        if not names.legs[side].speed:
            return f"{letter}_{{{target}}} ∥ x–x"
        base = leg.pin or f"{target}{leg.carrier}"
        terms = [] if base in self.linkage.pivots else [f"{letter}_{{{base}}}"]
        if self.is_velocity:
            marks = [""]
        else:
            marks = ["^{n}", "^{τ}"] if leg.kind == "turn" else ["^{k}", "^{r}"][not names.legs[side].known :]
        terms += [f"{letter}{mark}_{{{target}{base}}}" for mark in marks]
        return f"{letter}_{{{target}}} = {' + '.join(terms)}"

    def _add_turn(
        self,
        names: GroupNames,
        side: int,
        legs: list[Leg],
        places: list[complex],
        unknown: Rule,
        closed: Text,
    ) -> None:
        draft, leg, target, pin = self.draft, legs[0], names.target, legs[0].pin or ""
        key = (names.legs[side].speed if self.is_velocity else names.legs[side].tangential) or ""
        self._ask(self.rows.relative(key, target, pin, draft.vector(key, unknown), closed))
        lengths = [abs(each.direction) for each in legs]
        radius = draft.give(self._radius(target, leg), f"l_{{{pin}{target}}}", lengths[0], "m")
        # A slotted lever's working length changes, so a step by position takes the given's place.
        draft.step(radius, by_position(lengths))

        def spin(v: Values) -> float:
            return float(dot(v[used(key)], legs[v.position].direction) / lengths[v.position] ** 2)

        formula = Text.same(f"±{draft.term(key)} / [{radius}]")
        length = link_length(draft, leg.link)
        draft.ask_unless_trivial(self.rows.turning(leg.link, length, spin, formula, pin, target))
        self._add_bar(leg.link, pin, target, places)

    def _add_slide(
        self,
        names: GroupNames,
        side: int,
        legs: list[Leg],
        places: list[complex],
        unknown: Rule,
        closed: Text,
    ) -> None:
        draft, leg = self.draft, legs[0]
        if self.is_velocity and (key := names.legs[side].speed):
            rule = draft.vector(key, unknown)
            self._ask(self.rows.sliding(key, leg.link, *self._coincident(names.target, leg), rule, closed))
        carrier = f"{self.spin}_{leg.carrier}"
        steady = leg.carrier == FRAME or (leg.carrier == CRANK and not self.is_velocity)
        spin: Rule = (lambda v: 0.0) if steady else (lambda v: v[carrier])
        formula = Text.same("0" if steady else draft.term(carrier))
        draft.ask_unless_trivial(self.rows.turning(leg.link, link_length(draft, leg.link), spin, formula))
        self.fields[leg.link] = self._rigid_field(leg.link, self._at_point(leg.pin or names.target), places)
        for point in (point for point in self.linkage.points if point.link == leg.link):
            self._add_point(point.name, leg.link, _RIGID.format(link=leg.link))


def plan_scale(size: float, millimetres: float = 50) -> float:
    """The coarsest round scale, per millimetre, that draws `size` at least `millimetres` long."""
    decade = 10.0 ** math.floor(math.log10(size / millimetres))
    return max(step * decade for step in (1, 2, 2.5, 4, 5) if size / (step * decade) >= millimetres - 1e-9)
