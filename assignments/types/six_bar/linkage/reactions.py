"""The forces section, second half: reactions, group by group and then at the crank."""

from dataclasses import replace

from assignments.text import Text
from assignments.types.six_bar.linkage.balancing import add_balancing, force_row
from assignments.types.six_bar.linkage.builder import LinkageBuilder, direction, followed, used
from assignments.types.six_bar.linkage.reaction_parts import offer_direction, offer_part
from assignments.types.six_bar.linkage.solved_further import part_key
from assignments.types.six_bar.scheme.names import reaction_key
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Quantity, Rule, Values
from mechanisms.linkage import Load
from mechanisms.linkage.groups import FRAME
from mechanisms.linkage.kinematics import GroupMotion
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.statics import (
    Reaction,
    bearing_reaction,
    crank_balance,
    group_reactions,
    resultant,
)
from mechanisms.linkage.vectors import dot

_OUTER = Text(
    "рівновага групи ({first},{second}): ΣM = 0 для ланок, далі ΣF = 0 на плані сил",
    "equilibrium of group ({first},{second}): ΣM = 0 for its links, then ΣF = 0 on the force plan",
)
_FROM_PARTS = Text(
    "рівновага групи ({first},{second}): [{tangential}] з ΣM = 0, далі [{normal}] з плану сил, де їх і додають",
    "equilibrium of group ({first},{second}): [{tangential}] from ΣM = 0, then [{normal}] from the force plan, "
    "where the two are added",
)
_INNER = Text("рівновага ланки {link}: ΣF = 0", "equilibrium of link {link}: ΣF = 0")


def add_reactions(builder: LinkageBuilder) -> None:
    machine = builder.machine
    linkage, motions = machine.linkage, machine.motions
    acting = "loads"
    for index in reversed(range(len(linkage.groups))):
        acting = _add_group(builder, index, acting)

    builder.position_step("crank.balance", lambda v: crank_balance(linkage, motions[v.index], v[acting]))

    def bearing(v: Values) -> complex:
        return complex(bearing_reaction(linkage, motions[v.index], v["crank.balance"][1], v["P_bal"]))

    _add_reaction(
        builder, by=FRAME, on=CRANK, vector=bearing, formula=_INNER.format(link=linkage.number_of(CRANK))
    )
    add_balancing(builder)


def _add_group(builder: LinkageBuilder, index: int, acting: str) -> str:
    """Returns the step that holds the loads on the links before this group."""
    groups = [motion.groups[index] for motion in builder.machine.motions]
    first, second = groups[0].legs
    links, solved, passed = groups[0].group.links, f"group.{index}", f"loads.before{index}"
    first_key, second_key = (reaction_key(leg.base_link, leg.leg.link) for leg in (first, second))
    _add_parts(builder, groups, acting, solved)

    def polygon(v: Values, *of: int) -> complex:
        """What closes the force polygon that starts from the student's own first reaction."""
        return complex(v[used(first_key)] + sum(resultant(v[acting], link, 0j)[0] for link in of))

    def closing(v: Values) -> list[float]:
        rest = polygon(v, *links)
        return [abs(rest if second.leg.pin else dot(rest, 1j * groups[v.index].legs[1].leg.direction))]

    _add_outer_reaction(builder, groups[0], 0, solved)
    _add_reaction(
        builder,
        by=links[0],
        on=links[1],
        vector=lambda v: v[solved][1].force,
        formula=_INNER.format(link=links[0]),
        also=lambda v: [abs(polygon(v, links[0]))],
    )
    _add_outer_reaction(builder, groups[0], 1, solved, also=closing)

    def handed_on(v: Values) -> list[Load]:
        outers = ((v[solved][0], first_key), (v[solved][2], second_key))
        return [*v[acting], *(replace(r, force=v[used(key)]).returned for r, key in outers if r.by != FRAME)]

    builder.position_step(passed, handed_on)
    return passed


def _add_parts(builder: LinkageBuilder, groups: list[GroupMotion], acting: str, solved: str) -> None:
    """At each outer pin of a turning link: the tangential part from moments, then the normal one from the plan.

    The step `solved` holds the group's reactions as they follow from the student's own tangential parts.
    """
    by_moments = f"{solved}.moments"
    pins = {
        side: _reaction_row(builder, leg.base_link, leg.leg.link)
        for side, leg in enumerate(groups[0].legs)
        if leg.leg.kind == "turn"
    }

    def part(step: str, side: int, turned: complex) -> Rule:
        def rule(v: Values) -> complex:
            line = turned * direction(groups[v.index].legs[side].leg.direction)
            return complex(line * dot(line, v[step][2 * side].force))

        return rule

    def from_own_parts(v: Values) -> tuple[Reaction, ...]:
        """A tangential part that is off is the right one for a link with one couple more."""
        group, couples = groups[v.index], []
        for side, whole in pins.items():
            key, leg = part_key(whole.key, "t"), group.legs[side].leg
            if abs(excess := v[used(key)] - v[followed(key)]) > 1e-9 * abs(v[followed(key)]):
                couples.append(Load(leg.link, "reaction", 0j, 0j, dot(excess, leg.direction)))
        return group_reactions(group, [*v[acting], *couples]) if couples else tuple(v[by_moments])

    builder.position_step(by_moments, lambda v: group_reactions(groups[v.index], v[acting]))
    builder.position_step(solved, from_own_parts)
    for letter, step, turned in (("t", by_moments, 1), ("n", solved, 1j)):
        for side, whole in pins.items():
            offer_part(builder, whole, letter, groups[0].group.links[side], part(step, side, turned))


def _add_outer_reaction(
    builder: LinkageBuilder, group: GroupMotion, side: int, solved: str, also: Rule | None = None
) -> None:
    by, on, (first, second) = group.legs[side].base_link, group.group.links[side], group.group.links
    normal, tangential = (part_key(reaction_key(by, on), part) for part in "nt")
    has_parts = group.legs[side].leg.kind == "turn"

    def vector(v: Values) -> complex:
        return complex(v[used(normal)] + v[used(tangential)] if has_parts else v[solved][2 * side].force)

    names_parts = has_parts and not (builder.is_zero(normal) or builder.is_zero(tangential))
    formula = (_FROM_PARTS if names_parts else _OUTER).format(
        first=first, second=second, normal=normal, tangential=tangential
    )
    _add_reaction(builder, by=by, on=on, vector=vector, formula=formula, also=also)


def _reaction_row(builder: LinkageBuilder, by: int, on: int) -> Quantity:
    """With its names, and as yet no rule."""
    low, high = sorted(map(builder.machine.linkage.number_of, (by, on)))
    row = force_row(
        builder,
        key=reaction_key(by, on),
        symbol=Text.same(f"R_{{{low}{high}}}"),
        name=Text(f"Реакція в парі {low}–{high}", f"Reaction in pair {low}–{high}"),
        rule=constant(None),
        formula=Text.same(""),
        spellings=(f"R_{high}{low}", f"F_{low}{high}", f"F_{high}{low}", f"Реакция в паре {low}-{high}"),
    )
    return replace(row, sign="magnitude")


def _add_reaction(
    builder: LinkageBuilder, *, by: int, on: int, vector: Rule, formula: Text, also: Rule | None = None
) -> None:
    key = reaction_key(by, on)
    builder.position_step(f"x.{key}", lambda v: round(v[used(key)].real, 6))
    builder.position_step(f"y.{key}", lambda v: round(v[used(key)].imag, 6))
    row = replace(
        _reaction_row(builder, by, on),
        rule=builder.vector(key, vector),
        also=also,
        formula=formula,
        substitution=f"√([x.{key}]² + [y.{key}]²)",
    )
    builder.ask_unless_trivial(row, even_if_repeated=True)
    offer_direction(builder, row, by, on)
