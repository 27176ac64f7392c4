"""Mistakes in the method. Each replaces a rule or two, and the rest of the work is solved again from there.

A slip that can be derived from one formula, such as a lost square or factor, needs no entry here.
"""

import math

from assignments.text import Text
from assignments.types.six_bar.mistakes.diagrams import diagram_mistakes
from assignments.types.six_bar.mistakes.energy import energy_mistakes
from assignments.types.six_bar.mistakes.forces import force_mistakes
from assignments.types.six_bar.mistakes.loads import load_mistakes
from assignments.types.six_bar.mistakes.plans import (
    Rules,
    acceleration_mistakes,
    named,
    position_mistakes,
    structure_mistakes,
    times,
)
from assignments.types.six_bar.scheme.machine import Machine
from assignments.worksheets.model import Mistake


def method_mistakes(machine: Machine, rules: Rules) -> tuple[Mistake, ...]:
    return (
        *structure_mistakes(machine),
        _rpm_as_rad(rules),
        *position_mistakes(machine, rules),
        *acceleration_mistakes(rules),
        *force_mistakes(machine, rules),
        *load_mistakes(machine, rules),
        *diagram_mistakes(machine, rules),
        *energy_mistakes(machine, rules),
    )


def _rpm_as_rad(rules: Rules) -> Mistake:
    return named(
        "rpm_as_rad",
        Text("Оберти за хвилину взято як рад/с", "Revolutions per minute taken as rad/s"),
        Text(
            "Частоту обертання кривошипа підставлено без переведення в радіани за секунду.",
            "The crank's speed was used without converting it to radians per second.",
        ),
        Text.same("ω_{1} = π·n_{1} / 30"),
        {"omega_1": times(rules["omega_1"], 30 / math.pi)},
    )
