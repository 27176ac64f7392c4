"""Tells the result of a calculation from its working: "1,18 м/с; далі" begins with one, and "59·0,02" does not."""

import re
from typing import NamedTuple

from grading.reading.unit_names import parse_unit

_SIGN = r"[-−–+]? ?"
_ANGLE = r"\d+ ?(?:°|⁰|º|\^[oо]) ?\d+(?:[.,]\d+)? ?['′’](?: ?\d+(?:[.,]\d+)? ?(?:\"|''|′′|″))?"
_DIGITS = r"[1-9]\d{0,2}(?: \d{3})+(?![\d])(?:[.,]\d+)?|\d+(?:[.,]\d+)?"
_POWER = r"[eEеЕ][-+−]?\d{1,3}(?!\d)| ?[·⋅∙•*×xх] ?10 ?(?:\^ ?\(?[-−–+]? ?\d{1,2}\)?|[⁻⁺]?[⁰¹²³⁴-⁹]+)"
_NUMBER = re.compile(rf"{_SIGN}(?:{_ANGLE}|(?:{_DIGITS})(?:{_POWER})?(?:⁰|\^[oо](?!\w))?)")
_UNIT_END = re.compile(r"[;,.:)\]](?!\d)| |$")
_LONGEST_UNIT = 20
# An operator and its operand. A dash before a word only opens an explanation.
_MINUS = r"[-−–](?! ?[^\W\d_]{3}| [а-яіїє]{2}\b| [увзс] )"
_BRACKET = r"\((?![^\W\d_]{3}|[увз] |\d+(?:\.\d+)*\))"
_GOES_ON = re.compile(rf" ?(?:[·⋅∙•*×/+^√²³…÷]|\.\.|[.,]\d|: ?\d|{_MINUS}|{_BRACKET})")
_FACTOR = re.compile(r" ?(?:[A-Za-zα-ωΑ-Ω](?![a-z]{2})(?! [a-z]{2})|[А-Я](?:_|\d)|cos|sin|c?tg|tan|inv)")
# In "2,25 m" and "3n" the letter is the module or a count, and no unit.
_TIMES_A_LETTER = re.compile(r"\d+(?:,\d+ ?)?m|[\d,.]+ ?[nw]")
_ODD_UNIT = re.compile(r" ?[^\W\d_]{1,5}(?:[/·][^\W_]{1,5})+")


class Result(NamedTuple):
    # The number and its unit.
    text: str
    rest: str
    has_unit: bool


def leading_result(side: str) -> Result | None:
    """The value that the text begins with, unless that is only the first term of a formula."""
    number = _NUMBER.match(side)
    if not number:
        return None
    after = side[number.end() :]
    size = _unit_length(after)
    if size:
        text, rest = number[0] + after[:size].lstrip(","), after[size:]
        goes_on = _GOES_ON.match(rest) and not rest.startswith(" (")
        return None if goes_on or _TIMES_A_LETTER.fullmatch(text) else Result(text, rest, has_unit=True)
    if _GOES_ON.match(after) or _FACTOR.match(after):
        return None
    if odd := _ODD_UNIT.match(after):
        return Result(number[0] + odd[0], after[odd.end() :], has_unit=True)
    return Result(number[0], after, has_unit=number[0][-1] in "'′’\"″⁰oо")


def _unit_length(after: str) -> int:
    """How much of the text after a number is its unit."""
    start = len(after) - len(after.removeprefix(",").lstrip())
    if not after[start : start + 1] or after[start] in ";,.":
        return 0
    marks = _UNIT_END.finditer(after[: start + _LONGEST_UNIT], start + 1)
    ends = [mark.end() if mark[0] in (")", "]") else mark.start() for mark in marks]
    for end in sorted({*ends, *(end - 1 for end in ends if after[end - 1] in ")]")}, reverse=True):
        # After a comma, a letter is the next statement's symbol.
        is_next = after.startswith(",") and end == len(after) and end - start == 1
        if after[start:end].strip() and parse_unit(after[start:end]) and not is_next:
            return len(after[:end].rstrip(" ."))
    return 0
