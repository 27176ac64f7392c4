"""The forces section, second half: reactions group by group, the balancing force and Zhukovsky's check."""

from dataclasses import replace

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder, by_position, used
from assignments.types.six_bar.scheme.names import reaction_key
from assignments.worksheets.model import Condition, Quantity, Remark, Rule, Values, cell_key
from assignments.worksheets.positions import Position
from mechanisms.linkage import Load, zhukovsky
from mechanisms.linkage.groups import FRAME
from mechanisms.linkage.model import CRANK
from mechanisms.linkage.statics import bearing_reaction, crank_balance, group_reactions, power, resultant
from mechanisms.linkage.vectors import dot

LARGEST_GAP = 5.0

_OUTER = Text(
    "рівновага групи ({first},{second}): ΣM = 0 для ланок, далі ΣF = 0 на плані сил",
    "equilibrium of group ({first},{second}): ΣM = 0 for its links, then ΣF = 0 on the force plan",
)
_INNER = Text("рівновага ланки {link}: ΣF = 0", "equilibrium of link {link}: ΣF = 0")


def add_reactions(builder: LinkageBuilder) -> None:
    machine = builder.machine
    linkage, motions = machine.linkage, machine.motions
    acting = "loads"
    for index in reversed(range(len(linkage.groups))):
        acting = _add_group(builder, index, acting)

    builder.position_step("crank.balance", lambda v: crank_balance(linkage, motions[v.index], v[acting]))
    builder.position_step("crank.moment", lambda v: v["crank.balance"][0] * linkage.crank.length)
    builder.position_step("lever.power", lambda v: power(motions[v.index], v["loads"]))

    def bearing(v: Values) -> complex:
        return complex(bearing_reaction(linkage, motions[v.index], v["crank.balance"][1], v["P_bal"]))

    _add_reaction(
        builder, by=FRAME, on=CRANK, vector=bearing, formula=_INNER.format(link=linkage.number_of(CRANK))
    )
    _add_balancing_force(builder)
    _add_lever(builder)
    builder.ask(_gap(builder))


def _add_balancing_force(builder: LinkageBuilder) -> None:
    balancing = _force(
        builder,
        key="P_bal",
        symbol=Text("P_{зр}", "P_{bal}"),
        name=Text("Зрівноважувальна сила", "Balancing force"),
        rule=lambda v: v["crank.balance"][0],
        formula=Text(
            "рівновага кривошипа: ΣM = 0 відносно його осі; сила прикладена в пальці перпендикулярно до "
            "кривошипа",
            "equilibrium of the crank: ΣM = 0 about its pivot; the force acts at the pin, square to the "
            "crank",
        ),
        spellings=(
            "F_зр",
            "P_ур",
            "F_ур",
            "P_у",
            "F_у",
            "P_вр",
            "F_вр",
            "F_bal",
            "Зрівноважуюча сила",
            "Врівноважувальна сила",
            "Уравновешивающая сила",
            "Зрівноважувальна сила за планами сил",
        ),
    )
    builder.ask(replace(balancing, sign="drawn", weight=2, substitution="[crank.moment] / [crank]"))


def _add_lever(builder: LinkageBuilder) -> None:
    linkage, motions = builder.machine.linkage, builder.machine.motions
    pin = linkage.crank.pin
    builder.known("pin_speed", f"v_{{{pin}}}", "m/s", builder.peak(f"v_{pin}"))
    lever = _force(
        builder,
        key="P_zhuk",
        symbol=Text("P_{ж}", "P_{zh}"),
        name=Text("Зрівноважувальна сила за важелем Жуковського", "Balancing force by Zhukovsky's lever"),
        rule=lambda v: zhukovsky(linkage, motions[v.index], v["loads"]),
        formula=Text(
            "−Σ(F·v·cos α + M·ω) / [pin_speed], за всіма силами, включно з вагою та інерцією",
            "−Σ(F·v·cos α + M·ω) / [pin_speed], over all loads, weights and inertia included",
        ),
        spellings=(
            "F_ж",
            "P_зр*",
            "F_зр*",
            *("P_зр′", "P′_зр", "F_зр′", "F′_зр", "P_ур′", "P′_ур", "F_ур′", "F′_ур"),
            "P_ур*",
            "F_ур*",
            "P_жук",
            "P_зр^ж",
            "F_зр^ж",
            "P_ур^ж",
            "F_ур^ж",
            "Уравновешивающая сила по Жуковскому",
        ),
    )
    builder.ask(replace(lever, sign="drawn", weight=2, substitution="−[lever.power] / [pin_speed]"))


def _add_group(builder: LinkageBuilder, index: int, acting: str) -> str:
    """Returns the step that holds the loads on the links before this group."""
    groups = [motion.groups[index] for motion in builder.machine.motions]
    first, second = groups[0].legs
    links, solved, passed = groups[0].group.links, f"group.{index}", f"loads.before{index}"
    first_key, second_key = (reaction_key(leg.base_link, leg.leg.link) for leg in (first, second))
    builder.position_step(solved, lambda v: group_reactions(groups[v.index], v[acting]))

    def polygon(v: Values, *of: int) -> complex:
        """What closes the force polygon that starts from the student's own first reaction."""
        return complex(v[used(first_key)] + sum(resultant(v[acting], link, 0j)[0] for link in of))

    def closing(v: Values) -> list[float]:
        rest = polygon(v, *links)
        return [abs(rest if second.leg.pin else dot(rest, 1j * groups[v.index].legs[1].leg.direction))]

    outer = _OUTER.format(first=links[0], second=links[1])
    _add_reaction(
        builder, by=first.base_link, on=links[0], vector=lambda v: v[solved][0].force, formula=outer
    )
    _add_reaction(
        builder,
        by=links[0],
        on=links[1],
        vector=lambda v: v[solved][1].force,
        formula=_INNER.format(link=links[0]),
        also=lambda v: [abs(polygon(v, links[0]))],
    )
    _add_reaction(
        builder,
        by=second.base_link,
        on=links[1],
        vector=lambda v: v[solved][2].force,
        formula=outer,
        also=closing,
    )

    def handed_on(v: Values) -> list[Load]:
        outers = ((v[solved][0], first_key), (v[solved][2], second_key))
        return [*v[acting], *(replace(r, force=v[used(key)]).returned for r, key in outers if r.by != FRAME)]

    builder.position_step(passed, handed_on)
    return passed


def _add_reaction(
    builder: LinkageBuilder, *, by: int, on: int, vector: Rule, formula: Text, also: Rule | None = None
) -> None:
    key, (low, high) = reaction_key(by, on), sorted(map(builder.machine.linkage.number_of, (by, on)))
    name = Text(f"Реакція в парі {low}–{high}", f"Reaction in pair {low}–{high}")
    spellings = (f"R_{high}{low}", f"F_{low}{high}", f"F_{high}{low}", f"Реакция в паре {low}-{high}")
    row = _force(
        builder,
        key=key,
        symbol=Text.same(f"R_{{{low}{high}}}"),
        name=name,
        rule=builder.vector(key, vector),
        formula=formula,
        spellings=spellings,
    )
    builder.position_step(f"x.{key}", lambda v: round(v[used(key)].real, 6))
    builder.position_step(f"y.{key}", lambda v: round(v[used(key)].imag, 6))
    row = replace(row, sign="magnitude", also=also, substitution=f"√([x.{key}]² + [y.{key}]²)")
    builder.ask_unless_trivial(row, even_if_repeated=True)


def _largest_reactions(builder: LinkageBuilder) -> list[float]:
    rows = [row for key, row in builder.solved.items() if key.startswith("R_")]
    return [float(max(column)) for column in zip(*rows, strict=True)]


def _force(
    builder: LinkageBuilder,
    *,
    key: str,
    symbol: Text,
    name: Text,
    rule: Rule,
    formula: Text,
    spellings: tuple[str, ...],
) -> Quantity:
    return builder.row(
        key=key,
        name=name,
        symbol=symbol,
        unit="N",
        positions=builder.machine.force_positions,
        rule=rule,
        formula=formula,
        spellings=spellings,
        scale=by_position(_largest_reactions(builder)),
    )


def _gap(builder: LinkageBuilder) -> Quantity:
    largest = _largest_reactions(builder)

    def difference(v: Values) -> float:
        found = float(abs(v["P_zhuk"] - v["P_bal"]))
        return found if found > 1e-9 * largest[v.index] else 0.0

    def gap(v: Values) -> float:
        return 100 * difference(v) / abs(v["P_zhuk"]) if difference(v) else 0.0

    def agree(v: Values) -> bool:
        floor = v[f"floor.{tolerances.REACTION.key}"] * largest[v.index]
        return bool(difference(v) <= floor or gap(v) <= LARGEST_GAP + 1e-9)

    too_far = Text(
        "Ваші дві зрівноважувальні сили мають різнитися не більш як на 5 %.",
        "Your two balancing forces must differ by no more than 5 %.",
    )
    return builder.row(
        key="zhuk_gap",
        name=Text("Розбіжність двох методів", "Gap between the two methods"),
        symbol="Δ",
        unit="%",
        positions=builder.machine.force_positions,
        sign="magnitude",
        rule=gap,
        from_own_numbers=True,
        limits=(Condition("zhukovsky", too_far, agree),),
        tolerance=tolerances.GAP,
        scale=100.0,
        formula=Text.same("100·|[P_zhuk] − [P_bal]| / |[P_zhuk]|"),
        spellings=("ΔP", "Розбіжність", "Похибка", "Відносна похибка", "Расхождение", "Погрешность", "Gap"),
    )


def identical_forces(positions: tuple[Position, ...]) -> tuple[Remark, ...]:
    """A table cannot show that the lever was drawn, but two drawings never agree to the last digit."""
    text = Text(
        "У положенні {position} обидві зрівноважувальні сили однакові. Перевірте, чи важіль Жуковського "
        "справді накреслено.",
        "At position {position} the two balancing forces are identical. Check that Zhukovsky's lever was "
        "really drawn.",
    )

    def remark(position: Position) -> Remark:
        first, second = cell_key("P_bal", position), cell_key("P_zhuk", position)
        return Remark(
            text.format(position=position),
            lambda v: (
                v["preset"] == "graphical"
                and {first, second} <= v["given"]
                and abs(v[first] - v[second]) <= 1e-9 * abs(v[first])
            ),
            (first, second),
            for_instructor=True,
        )

    return tuple(map(remark, positions))
