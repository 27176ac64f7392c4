"""The kinematic rows that only some courses ask: links' angles, analogues and full relative accelerations."""

import math
from dataclasses import replace

from assignments.text import Text
from assignments.types.six_bar.linkage.builder import LinkageBuilder, by_position
from assignments.types.six_bar.linkage.solved_further import ANALOGUES
from assignments.typesetting.units import UNITS
from assignments.worksheets.model import Quantity, Rule, ToleranceRow
from mechanisms.linkage.groups import joint_of
from mechanisms.linkage.model import CRANK

ANGLE = ToleranceRow(
    "link_angle", Text("Кути ланок", "The links' angles"), 0.0, 0.005, Text("повного оберту", "a full turn")
)

_ANALOGUE_OF = {
    "v": (Text("Аналог швидкості точки {x}", "Velocity analogue of point {x}"), "v", "m"),
    "a": (Text("Аналог прискорення точки {x}", "Acceleration analogue of point {x}"), "a", "m"),
    "omega": (Text("Аналог кутової швидкості ланки {x}", "Angular velocity analogue of link {x}"), "ω", ""),
    "eps": (
        Text("Аналог кутового прискорення ланки {x}", "Angular acceleration analogue of link {x}"),
        "ε",
        "",
    ),
}


def a_turn_apart(rule: Rule) -> Rule:
    """The further right answers of an angle: 350° is −10°."""
    return lambda v: [rule(v) + turns * math.tau for turns in (-1, 1)]


def add_angles(builder: LinkageBuilder) -> None:
    machine = builder.machine
    for link in machine.linkage.links:
        key, number = f"phi_{link}", machine.linkage.number_of(link)
        angles, axis = builder.solved[key].tolist(), _axis(builder, link)
        row = builder.row(
            key=key,
            name=Text(
                "Кут ланки {n} ({axis}) від осі x", "Angle of link {n} ({axis}) from the x axis"
            ).format(n=number, axis=axis),
            symbol=f"φ_{{{link}}}",
            unit="deg",
            positions=machine.positions.all,
            tolerance=ANGLE,
            scale=math.tau,
            rule=by_position(angles),
            also=a_turn_apart(by_position(angles)),
            formula=Text(
                "з плану положень, від осі x проти годинникової стрілки",
                "on the plan of positions, counter-clockwise from the x axis",
            ),
            spellings=(
                f"Кут повороту ланки {number}",
                f"Угол поворота звена {number}",
                f"Angle of link {number}",
            ),
        )
        if link != CRANK and builder.is_zero(f"omega_{link}"):
            builder.offer_minor(row)
        else:
            builder.offer(row)


def _axis(builder: LinkageBuilder, link: int) -> Text:
    """Which line of the link its angle is measured to."""
    crank = builder.machine.linkage.crank
    if link == CRANK:
        return Text.same(crank.pivot + crank.pin)
    for solved in builder.machine.motions[0].groups:
        for leg in (each.leg for each in solved.legs):
            if leg.link == link and leg.kind == "turn" and (joint := joint_of(solved.group)):
                return Text.same(f"{leg.pin}{joint}")
            if leg.link == link and leg.kind == "turn":
                return Text("паза, у бік від {pin}", "its slot, away from {pin}").format(pin=leg.pin)
    return Text("лінії ковзання", "its line of sliding")


def add_analogues(builder: LinkageBuilder) -> None:
    """Of the current section's rows: the same motion against the crank's angle, and not against time."""
    for row in [x for x in builder.quantities if x.section == builder.sections[-1].key]:
        stem, _, of = row.key.partition("_")
        if stem in ANALOGUES and f"{ANALOGUES[stem][0]}_{of}" in builder.solved:
            add = builder.offer_minor if row.tier == "minor" else builder.offer
            add(_analogue(builder, row))


def _analogue(builder: LinkageBuilder, row: Quantity) -> Quantity:
    stem, _, of = row.key.partition("_")
    (analogue, power), (name, letter, unit) = ANALOGUES[stem], _ANALOGUE_OF[stem]
    linkage, is_signed = builder.machine.linkage, of.isdecimal()
    shown = f"S{linkage.number_of(CRANK)}" if of == f"S{CRANK}" else of
    divisor = "[omega_1]²" if power == 2 else "[omega_1]" if is_signed else "|[omega_1]|"
    size = row.scale if isinstance(row.scale, float) else 0.0
    return replace(
        row,
        key=f"{analogue}_{of}",
        name=name.format(x=shown),
        symbol=Text.same(f"{letter}_{{q{shown}}}"),
        unit=UNITS[unit],
        spellings=(f"{'φ' if is_signed else 's'}{'′″'[power - 1]}_{{{shown}}}",),
        rule=lambda v: v[row.key] / (v["omega_1"] if is_signed else abs(v["omega_1"])) ** power,
        also=None,
        scale=size / abs(linkage.crank.omega) ** power,
        formula=Text.same(f"[{row.key}] / {divisor}"),
        substitution=None,
    )
