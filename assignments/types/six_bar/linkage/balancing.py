"""What holds the crank in equilibrium, and its check by Zhukovsky's lever."""

from dataclasses import replace

from assignments.text import Text
from assignments.types.six_bar.linkage import tolerances
from assignments.types.six_bar.linkage.builder import LinkageBuilder, by_position
from assignments.worksheets.model import Condition, Quantity, Remark, Rule, Values, cell_key
from assignments.worksheets.positions import Position
from mechanisms.linkage import zhukovsky
from mechanisms.linkage.statics import power

LARGEST_GAP = 5.0


def add_balancing(builder: LinkageBuilder) -> None:
    """It needs the step `crank.balance`."""
    linkage, motions = builder.machine.linkage, builder.machine.motions
    builder.position_step("crank.moment", lambda v: v["crank.balance"][0] * linkage.crank.length)
    builder.position_step("lever.power", lambda v: power(motions[v.index], v["loads"]))
    force, moment = _balancing_force(builder), _balancing_moment(builder)
    if linkage.crank.balancing == "moment":
        builder.ask(moment)
        # Zhukovsky's lever gives a force, so the moment is turned into one to compare the two.
        equivalent = Text.same("[M_bal] / [crank]")
        builder.ask(
            replace(
                force, weight=1, rule=lambda v: v["M_bal"] / v["crank"], formula=equivalent, substitution=None
            )
        )
    else:
        builder.ask(force)
        equivalent = Text.same("[P_bal]·[crank]")
        row = replace(
            moment, weight=1, rule=lambda v: v["P_bal"] * v["crank"], formula=equivalent, substitution=None
        )
        builder.offer(row, in_full_working=True)
    _add_lever(builder)
    builder.ask(_gap(builder))


def _balancing_moment(builder: LinkageBuilder) -> Quantity:
    length = builder.machine.linkage.crank.length
    return builder.row(
        key="M_bal",
        name=Text("Зрівноважувальний момент", "Balancing moment"),
        symbol=Text("M_{зр}", "M_{bal}"),
        unit="N*m",
        positions=builder.machine.force_positions,
        sign="drawn",
        weight=2,
        scale=by_position([length * largest for largest in _largest_reactions(builder)]),
        rule=lambda v: v["crank.moment"],
        formula=Text(
            "рівновага кривошипа: ΣM = 0 відносно його осі",
            "equilibrium of the crank: ΣM = 0 about its pivot",
        ),
        spellings=(
            "M_ур",
            "M_у",
            "M_вр",
            "Зрівноважуючий момент",
            "Врівноважувальний момент",
            "Уравновешивающий момент",
        ),
    )


def _balancing_force(builder: LinkageBuilder) -> Quantity:
    balancing = force_row(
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
    return replace(balancing, sign="drawn", weight=2, substitution="[crank.moment] / [crank]")


def _add_lever(builder: LinkageBuilder) -> None:
    linkage, motions = builder.machine.linkage, builder.machine.motions
    pin = linkage.crank.pin
    builder.known("pin_speed", f"v_{{{pin}}}", "m/s", builder.peak(f"v_{pin}"))
    lever = force_row(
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


def _largest_reactions(builder: LinkageBuilder) -> list[float]:
    rows = [row for key, row in builder.solved.items() if key.startswith("R_")]
    return [float(max(column)) for column in zip(*rows, strict=True)]


def force_row(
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

    def measure(v: Values) -> float:
        """What the 5 % are taken of.

        In the real motion the crank's inertia all but cancels the other loads. The force is then what is left
        of the lever's terms, and no drawing gives it more closely than it gives them.
        """
        if not builder.machine.linkage.real_motion:
            return float(abs(v["P_zhuk"]))
        crank, motion = builder.machine.linkage.crank, builder.machine.motions[v.index]
        return float(sum(abs(power(motion, [load])) for load in v["loads"]) / abs(crank.omega * crank.length))

    def agree(v: Values) -> bool:
        floor = v[f"floor.{tolerances.REACTION.key}"] * largest[v.index]
        return bool(difference(v) <= floor or 100 * difference(v) <= (LARGEST_GAP + 1e-9) * measure(v))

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
