"""Symbols and numbers as people read them.

Symbols and formulas are written in a small markup: `v_{B}` for a subscript, `a^{n}` for a superscript.
"""

import html
import math
import re
from typing import Literal

from assignments.text import Text

Level = Literal["base", "sub", "sup"]

ARROW = "\N{COMBINING RIGHT ARROW ABOVE}"
_SCRIPT = re.compile(r"([_^])\{([^{}]*)\}")
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")


def runs(markup: str) -> list[tuple[Level, str]]:
    """
    >>> runs("v_{B} = 0")
    [('base', 'v'), ('sub', 'B'), ('base', ' = 0')]
    """
    found: list[tuple[Level, str]] = []
    end = 0
    for script in _SCRIPT.finditer(markup):
        found.append(("base", markup[end : script.start()]))
        found.append(("sub" if script[1] == "_" else "sup", script[2]))
        end = script.end()
    found.append(("base", markup[end:]))
    return [(level, text) for level, text in found if text]


def to_html(markup: str) -> str:
    """Escaped HTML, which reportlab's paragraphs accept too."""
    return "".join(
        html.escape(text) if level == "base" else f"<{level}>{html.escape(text)}</{level}>"
        for level, text in runs(markup)
    )


def to_plain(markup: str) -> str:
    """
    >>> to_plain("a^{n}_{BA}")
    'a^n_BA'
    """
    return _SCRIPT.sub(r"\1\2", markup)


def as_vector(markup: str) -> str:
    """The symbol with an arrow over its letter."""
    return f"{markup[0]}{ARROW}{markup[1:]}"


def format_number(value: float, language: str, digits: int = 4) -> str:
    """`digits` significant digits, whole numbers kept whole, and a decimal comma in Ukrainian.

    >>> format_number(-1.16113, "uk")
    '−1,161'
    """
    if not math.isfinite(value):
        return "—"
    if value == 0:
        return "0"
    exponent = math.floor(math.log10(abs(value)))
    if -6 <= exponent < 9:
        text = f"{value:.{max(0, digits - 1 - exponent)}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
    else:
        text = f"{value:.{digits - 1}e}"
    return with_decimal_mark(text.replace("-", "−"), language)


def with_decimal_mark(text: str, language: str) -> str:
    """Ukrainian writes a comma between a number's digits, and any other point stays.

    >>> with_decimal_mark("0.5·m. Next", "uk")
    '0,5·m. Next'
    """
    return _DECIMAL_POINT.sub(",", text) if language == "uk" else text


def in_both_languages(formula: str) -> Text:
    """A formula that needs no translation but for its decimal mark and the name of the tangent.

    >>> in_both_languages("0.5·tan α").uk
    '0,5·tg α'
    """
    return Text(re.sub(r"\b(arc)?tan\b", r"\1tg", with_decimal_mark(formula, "uk")), formula)
