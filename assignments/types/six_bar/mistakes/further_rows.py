"""Mistakes in the rows that only some courses ask, and in the balancing of the crank."""

import math
from collections.abc import Mapping
from dataclasses import replace

from assignments.text import Text
from assignments.types.six_bar.linkage.builder import followed
from assignments.types.six_bar.scheme.machine import Machine
from assignments.worksheets.model import Mistake, Rule, Values, Way
from mechanisms.linkage.statics import bearing_reaction


def further_mistakes(machine: Machine, rules: Mapping[str, Rule]) -> tuple[Mistake, ...]:
    return _other_balancing(machine), _parts_added(rules), _reaction_reversed(rules), _analogue_power(rules)


def _other_balancing(machine: Machine) -> Mistake:
    crank = machine.linkage.crank
    by_moment = crank.balancing == "moment"
    other = replace(machine.linkage, crank=replace(crank, balancing="force" if by_moment else "moment"))

    def bearing(v: Values) -> complex:
        return complex(bearing_reaction(other, machine.motions[v.index], v["crank.balance"][1], v["P_bal"]))

    return Mistake(
        key="other_balancing",
        title=Text("Кривошип зрівноважено не так, як у завданні", "The crank is balanced the other way"),
        explanation=Text(
            "Зрівноважувальна сила входить у реакцію опори кривошипа, а зрівноважувальний момент — ні. Подивіться "
            "в умовах завдання, чим зрівноважено кривошип.",
            "A balancing force enters the reaction in the crank's bearing, and a balancing moment does not. See in "
            "the task's conventions which of them holds the crank.",
        ),
        formula=Text("для кривошипа ΣF = 0, без {x}", "for the crank ΣF = 0, with no {x}").format(
            x=Text("P_{зр}", "P_{bal}")
        )
        if by_moment
        else Text(
            "для кривошипа ΣF = 0, разом із P_{зр}", "for the crank ΣF = 0, with P_{bal} among the forces"
        ),
        ways=lambda: [Way({followed("R_01"): bearing})],
        least_cells=min(2, len(machine.force_positions)) or 1,
    )


def _parts_added(rules: Mapping[str, Rule]) -> Mistake:
    def added(normal: str, tangential: str) -> Rule:
        return lambda v: v[normal] + v[tangential]

    ways = [
        Way(
            {
                key.replace("n_", "_"): added(key, key.replace("n_", "t_"))
                for key in rules
                if key.startswith(stem)
            }
        )
        for stem in ("an_", "Rn_")
    ]
    return Mistake(
        key="parts_added",
        title=Text("Складові додано як числа", "The two parts are added as numbers"),
        explanation=Text(
            "Нормальна й тангенціальна складові взаємно перпендикулярні, тож їх додають як вектори.",
            "The normal and tangential parts are square to each other, so they add as vectors.",
        ),
        formula=Text.same("x = √((x^{n})² + (x^{τ})²)"),
        ways=lambda: [way for way in ways if way.rules],
        least_cells=2,
    )


def _reaction_reversed(rules: Mapping[str, Rule]) -> Mistake:
    def opposite(rule: Rule) -> Rule:
        return lambda v: (rule(v) + math.pi) % math.tau

    return Mistake(
        key="reaction_reversed",
        title=Text("Узято реакцію протилежного напряму", "The reaction of the other link is given"),
        explanation=Text(
            "Ваш кут належить силі, з якою ланка з більшим номером діє на ланку з меншим. Потрібна протилежна.",
            "Your angle is that of the force which the link with the higher number exerts on the other. The task "
            "asks for the opposite one.",
        ),
        formula=Text.same("θ_{ij} = θ_{ji} ± 180°"),
        ways=lambda: [
            Way({key: opposite(rule) for key, rule in rules.items() if key.startswith(followed("Rdir_"))})
        ],
    )


def _analogue_power(rules: Mapping[str, Rule]) -> Mistake:
    def once_less(rule: Rule) -> Rule:
        return lambda v: rule(v) * abs(v["omega_1"])

    return Mistake(
        key="analogue_power",
        title=Text("Прискорення поділено на ω, а не на ω²", "An acceleration is divided by ω, not by ω²"),
        explanation=Text(
            "Аналог прискорення — друга похідна за кутом кривошипа, тому ділять на квадрат його швидкості.",
            "An acceleration's analogue is a second derivative by the crank's angle, so it takes the square of the "
            "crank's speed.",
        ),
        formula=Text.same("a_{q} = a / ω_{1}²"),
        ways=lambda: [
            Way({key: once_less(rule) for key, rule in rules.items() if key.startswith(("aq_", "epsq_"))})
        ],
    )
