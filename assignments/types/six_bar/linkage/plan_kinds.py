"""The two plans. The velocities must be added first, as the accelerations start from them."""

import math
from dataclasses import replace

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder, used
from assignments.types.six_bar.linkage.further_rows import add_analogues, add_angles
from assignments.types.six_bar.linkage.plan_rows import ACCELERATIONS, PlanRows
from assignments.types.six_bar.linkage.plans import GroupLeg, PlanRules
from assignments.types.six_bar.linkage.solved_further import whole_key
from assignments.worksheets.model import Quantity, Rule, Values
from mechanisms.linkage.groups import FRAME
from mechanisms.linkage.kinematics import coriolis, normal_acceleration
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.vectors import dot


def add_velocities(builder: LinkageBuilder) -> None:
    """They go on in the section that the positions began."""
    _VelocityRules(builder, PlanRows(builder, "v", builder.machine.positions.all)).add_rows()
    add_angles(builder)
    add_analogues(builder)


def add_accelerations(builder: LinkageBuilder) -> None:
    builder.begin(ACCELERATIONS, tolerances.ACCELERATION)
    _AccelerationRules(builder, PlanRows(builder, "a", builder.machine.force_positions)).add_rows()
    add_analogues(builder)


class _VelocityRules(PlanRules):
    def turning_factor(self, v: Values, link: int) -> complex:
        return complex(1j * v[f"omega_{link}"])

    def crank_pin_row(self, rule: Rule) -> Quantity:
        return self.rows.point(
            self.linkage.crank.pin, rule, Text.same("|[omega_1]|·[crank]"), links=self.first_links
        )

    def shows(self, target: str) -> bool:
        return True

    def add_known_term(self, side: GroupLeg, base: Rule) -> Rule:
        return base

    def term_marks(self, side: GroupLeg) -> list[str]:
        return [""]

    def turning_term_key(self, side: GroupLeg) -> str:
        return side.keys.speed or ""

    def add_sliding_term(self, side: GroupLeg, unknown: Rule, formula: Text) -> None:
        if key := side.keys.speed:
            rule = self.builder.vector(key, unknown)
            self.ask_measured(
                self.rows.sliding(
                    key, block=side.leg.link, points=side.coincident_points, rule=rule, formula=formula
                )
            )

    def add_whole_term(self, side: GroupLeg) -> None:
        """A relative velocity has only one part."""

    def carrier_turning_key(self, carrier: int) -> str | None:
        return None if carrier == FRAME else f"omega_{carrier}"


class _AccelerationRules(PlanRules):
    def turning_factor(self, v: Values, link: int) -> complex:
        centripetal = -(v[f"omega_{link}"] ** 2)
        # The crank turns steadily.
        return complex(centripetal if link == CRANK else centripetal + 1j * v[f"eps_{link}"])

    def crank_pin_row(self, rule: Rule) -> Quantity:
        crank = self.linkage.crank
        row = self.rows.point(crank.pin, rule, Text.same("[omega_1]²·[crank]"), links=self.first_links)
        return replace(row, also=lambda v: [v[f"v_{crank.pin}"] ** 2 / crank.length])

    def shows(self, target: str) -> bool:
        """Only a lettered point does, and not the point of a lever that lies under its block."""
        return target in self.linkage.holders

    def add_known_term(self, side: GroupLeg, base: Rule) -> Rule:
        key = side.keys.known
        if not key:
            return base
        row = self._normal(side, key) if side.leg.kind == "turn" else self._coriolis(side, key)
        self.builder.ask_unless_trivial(row)
        return lambda v: base(v) + v[used(key)]

    def term_marks(self, side: GroupLeg) -> list[str]:
        if side.leg.kind == "turn":
            return ["^{n}", "^{τ}"]
        has_coriolis_term = side.keys.known is not None
        return ["^{k}", "^{r}"] if has_coriolis_term else ["^{r}"]

    def turning_term_key(self, side: GroupLeg) -> str:
        return side.keys.tangential or ""

    def add_sliding_term(self, side: GroupLeg, unknown: Rule, formula: Text) -> None:
        if key := side.keys.tangential:
            rule = self.builder.vector(key, unknown)
            row = self.rows.along_the_slot(
                key, block=side.leg.link, points=side.coincident_points, rule=rule, formula=formula
            )
            self.ask_measured(replace(row, tier="full"))

    def add_whole_term(self, side: GroupLeg) -> None:
        normal, tangential = side.keys.known or "", side.keys.tangential or ""
        row = self.rows.relative(
            whole_key(normal),
            target=side.target,
            pin=side.leg.pin or "",
            rule=lambda v: math.hypot(v[normal], v[tangential]),
            formula=Text.same(f"√(({self.builder.term(normal)})² + ({self.builder.term(tangential)})²)"),
        )
        self.builder.ask_unless_trivial(replace(row, tier="full"))

    def carrier_turning_key(self, carrier: int) -> str | None:
        return None if carrier in (FRAME, CRANK) else f"eps_{carrier}"

    def _normal(self, side: GroupLeg, key: str) -> Quantity:
        omega, speed = f"omega_{side.leg.link}", side.keys.speed or ""
        row = self.rows.relative(
            key,
            target=side.target,
            pin=side.leg.pin or "",
            rule=self.builder.vector(key, lambda v: normal_acceleration(side.at[v.index], v[omega])),
            formula=Text.same(f"{self.builder.term(omega)}²·[{side.radius_key}]"),
        )
        return replace(row, also=lambda v: [v[speed] ** 2 / abs(side.at[v.index].direction)])

    def _coriolis(self, side: GroupLeg, key: str) -> Quantity:
        omega, speed = f"omega_{side.leg.link}", side.keys.speed or ""

        def vector(v: Values) -> complex:
            leg = side.at[v.index]
            return complex(coriolis(leg, v[omega], dot(v[used(speed)], leg.direction)))

        return self.rows.sliding(
            key,
            block=side.leg.link,
            points=side.coincident_points,
            rule=self.builder.vector(key, vector),
            formula=Text.same(f"2·|{self.builder.term(omega)}|·{self.builder.term(speed)}"),
        )
