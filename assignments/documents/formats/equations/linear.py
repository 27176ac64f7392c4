"""How what is stacked is written in a line, the same for every editor and for PDF."""

import re

from assignments.documents.text import join_runs
from assignments.typesetting.notation import Level

Runs = list[tuple[Level, str]]

# Keeps a fraction or an index apart from a digit beside it, so that 5 and 1/с never become 51/с.
GAP = "\u2063"

_SIMPLE = re.compile(rf"[\w,.^′⁻{GAP}]*")
_NEEDED_GAP = re.compile(rf"(?<=[\w)]){GAP}+(?=[^\W_]|\()")


def fraction(numerator: str, denominator: str) -> str:
    """
    >>> finished("5" + fraction("рад", "с") + ", " + fraction("a+b", "2"))
    '5 рад/с, (a+b)/2'
    """
    halves = (half.strip(f" {GAP}") for half in (numerator, denominator))
    return GAP + "/".join(half if _SIMPLE.fullmatch(half) else f"({half})" for half in halves) + GAP


def root(radicand: str, degree: str = "") -> str:
    return f"{GAP}{join_runs([('sup', degree)])}√({radicand})"


def scripts(lower: str, upper: str) -> Runs:
    return [run for run in (_script("sub", lower), _script("sup", upper)) if run[1]]


def _script(level: Level, text: str) -> tuple[Level, str]:
    # An index of an index is written on its level: v with S₂ below is v_S2.
    return level, text.replace("_", "").replace(" ", "").replace(GAP, "")


def large_operator(sign: str, operand: str) -> str:
    """Its limits are left out: "i = 1" under a sum states no result."""
    return f"{GAP}{sign}{operand}"


def dotted(text: str, dots: int) -> str:
    """Dots make a derivative, which is another quantity. Bars and arrows only say that it is a vector."""
    return text[:1] + "\u0307\u0308"[dots - 1] + text[1:]


def finished(text: str) -> str:
    return _NEEDED_GAP.sub(" ", text).replace(GAP, "") if GAP in text else text
