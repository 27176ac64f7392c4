"""A moment equation of the force analysis, in symbols and in numbers."""

import math
import re

from assignments.types.six_bar.figures.loading import MomentEquation
from assignments.typesetting.notation import format_number


def moment_sum(equation: MomentEquation, language: str, sense: float) -> tuple[str, str]:
    """Each term is a size, with plus if it turns with `sense`. A load that has a sign of its own stands in bars."""

    def number(value: float) -> str:
        return format_number(abs(value), language)

    terms = [
        (arm, f"{force.size_symbol}·{force.arm_symbol}", f"{number(abs(force.vector))}·{number(arm)}")
        for force, arm in equation.arms
    ]
    terms += [(couple.moment, f"|{couple.symbol}|", number(couple.moment)) for couple in equation.couples]
    symbols, numbers = (
        "".join(f" {'+' if sign * sense > 0 else '−'} {texts[i]}" for sign, *texts in terms) for i in (0, 1)
    )
    first, second = (re.sub("^ [+] |^ (−) ", r"\1", text) or "0" for text in (symbols, numbers))
    return first, second


def over_its_arm(equation: MomentEquation, symbol: str, language: str, sense: float = 0) -> tuple[str, str]:
    """The force that holds the equation's moments. With no `sense` it is a magnitude."""
    symbols, numbers = moment_sum(equation, language, sense or math.copysign(1, equation.moment))
    return (
        f"{symbol} = ({symbols})/l_{{{equation.span}}}",
        f"({numbers})/{format_number(equation.length, language)}",
    )
