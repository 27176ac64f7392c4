"""A reaction taken apart: along and across its link, along the axes, and by direction."""

import math
from dataclasses import replace

from assignments.text import Text
from assignments.types.six_bar.linkage.builder import LinkageBuilder, followed, used
from assignments.types.six_bar.linkage.further_rows import a_turn_apart
from assignments.types.six_bar.linkage.solved_further import bearing_of, part_key
from assignments.typesetting.units import UNITS
from assignments.worksheets.model import Quantity, Rule, ToleranceRow, Values

DIRECTION = ToleranceRow(
    "direction",
    Text("Напрями реакцій", "The reactions' directions"),
    0.0,
    0.02,
    Text("повного оберту", "a full turn"),
)

_PARTS = {
    "n": (
        ("n",),
        Text("Нормальна складова реакції в парі {pair}", "Normal part of the reaction in pair {pair}"),
        Text("уздовж ланки {link}, з плану сил групи", "along link {link}, from the group's force plan"),
    ),
    "t": (
        ("τ", "t"),
        Text(
            "Тангенціальна складова реакції в парі {pair}", "Tangential part of the reaction in pair {pair}"
        ),
        Text(
            "перпендикулярно до ланки {link}, з ΣM = 0 відносно внутрішньої пари групи",
            "square to link {link}, from ΣM = 0 about the group's inner pair",
        ),
    ),
}
# Where a reaction is this small beside the largest, a drawing cannot show which way it points.
_TOO_SMALL_TO_POINT = 0.2


def offer_part(builder: LinkageBuilder, whole: Quantity, part: str, link: int, vector: Rule) -> None:
    """The normal ("n") or tangential ("t") part of the reaction at a link's outer pin."""
    key, (low, high), (marks, name, how) = part_key(whole.key, part), _numbers(builder, whole), _PARTS[part]
    indices = low + high, high + low
    row = replace(
        whole,
        key=key,
        name=name.format(pair=f"{low}–{high}"),
        symbol=Text.same(f"R^{{{marks[0]}}}_{{{low}{high}}}"),
        spellings=tuple(f"{x}^{{{mark}}}_{{{index}}}" for x in "RF" for mark in marks for index in indices),
        rule=builder.vector(key, vector),
        also=None,
        formula=how.format(link=link),
        substitution=None,
    )
    builder.ask_unless_trivial(replace(row, tier="full"), even_if_repeated=True)


def offer_direction(builder: LinkageBuilder, whole: Quantity, by: int, on: int) -> None:
    """The projections and the angle of what the link with the lower number exerts on the other."""
    (low, high), number = _numbers(builder, whole), builder.machine.linkage.number_of
    sense, pair = (1 if number(by) < number(on) else -1), f"{low}–{high}"
    x, y, angle = (part_key(whole.key, part) for part in ("x", "y", "dir"))
    plain = replace(whole, spellings=(), also=None, substitution=None, tier="extra")

    def force(v: Values) -> complex:
        return complex(sense * v[used(whole.key)])

    def direction(v: Values) -> float:
        return float(bearing_of(force(v) if abs(force(v)) > 1e-9 else 0))

    def floor_scale(v: Values) -> float:
        """The smaller the reaction, the more the drawing's error turns it."""
        largest = whole.scale(v) if callable(whole.scale) else whole.scale
        return float(math.tau * min(max(1, _TOO_SMALL_TO_POINT * largest / (v[whole.key] or 1e-9)), 100))

    builder.position_step(followed(angle), direction)
    turned = replace(
        plain,
        key=angle,
        name=Text(f"Напрям реакції в парі {pair}", f"Direction of the reaction in pair {pair}"),
        symbol=Text.same(f"θ_{{{low}{high}}}"),
        unit=UNITS["deg"],
        sign="fixed",
        tolerance=DIRECTION,
        scale=floor_scale,
        rule=lambda v: v[followed(angle)],
        also=a_turn_apart(lambda v: v[followed(angle)]),
        formula=Text(
            "з плану сил, від осі x проти годинникової стрілки",
            "on the force plan, counter-clockwise from the x axis",
        ),
    )
    builder.ask_unless_trivial(turned, even_if_repeated=True)
    for key, axis, function, unit in ((x, "x", "cos", 1), (y, "y", "sin", 1j)):
        projected = replace(
            plain,
            key=key,
            name=Text(
                f"Проєкція реакції в парі {pair} на вісь {axis}", f"Reaction in pair {pair} along {axis}"
            ),
            symbol=Text.same(f"R_{{{low}{high}{axis}}}"),
            spellings=(
                f"R_{{{high}{low}{axis}}}",
                f"R^{{{axis}}}_{{{low}{high}}}",
                f"R^{{{axis}}}_{{{high}{low}}}",
            ),
            sign="convention",
            rule=_along(force, unit),
            formula=Text.same(f"[{whole.key}]·{function} [{angle}]"),
        )
        builder.ask_unless_trivial(projected, even_if_repeated=True)


def _along(force: Rule, unit: complex) -> Rule:
    return lambda v: (force(v) / unit).real


def _numbers(builder: LinkageBuilder, reaction: Quantity) -> list[str]:
    """The pair's two links in the course's numbers, the lower first."""
    return sorted(str(builder.machine.linkage.number_of(int(link))) for link in reaction.key[-2:])
