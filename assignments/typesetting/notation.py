"""Symbols and numbers as people read them.

Symbols and formulas are written in a small markup: `v_{B}` for a subscript, `a^{n}` for a superscript.
"""

import html
import math
import re
from functools import lru_cache
from typing import Literal

Level = Literal["base", "sub", "sup"]

_SCRIPT = re.compile(r"([_^])\{([^{}]*)\}")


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


@lru_cache(maxsize=2048)
def to_html(markup: str) -> str:
    """Escaped HTML, which reportlab's paragraphs accept too."""
    return "".join(
        html.escape(text) if level == "base" else f"<{level}>{html.escape(text)}</{level}>"
        for level, text in runs(markup)
    )


@lru_cache(maxsize=2048)
def to_plain(markup: str) -> str:
    """
    >>> to_plain("a^{n}_{BA}")
    'a^n_BA'
    """
    return _SCRIPT.sub(r"\1\2", markup)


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
    text = text.replace("-", "−")
    return text.replace(".", ",") if language == "uk" else text
