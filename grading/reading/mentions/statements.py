"""Results in running text.

A calculation is a chain: "v_B = pb·μ = 59·0,02 = 1,18 м/с". Cut at its equals signs, a paragraph is a list of
*sides*. A side that begins with a result ends one statement, and whatever follows the result leads up to the next.

>>> [(s.subject, s.formula, s.value) for s in statements("Отже, v_B = pb·μ = 1,18 м/с, а W = 1.")]
[('Отже, v_B', 'pb·μ', '1,18 м/с'), (', а W', '', '1')]
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from grading.reading.mentions.results import Result, leading_result

_EQUALS = re.compile(r"(?<![<>])(≈|≅|=+)")
_EQUATION_NUMBER = re.compile(r"(?<=\S) +\(\d+(?:\.\d+)+\)$|(?<=[^\W\d]|[.,;]) +\(\d+\)$")
_CONSTANT = re.compile(r" ?= ?const\b")
# "H × B = 20 × 16 мм"
_SIZES = re.compile(
    r"\b(\w+) ?[×xх] ?(\w+) ?= ?([\d,.]*\d) ?[×xх] ?([\d,.]*\d)( ?[^\W\d]+)?(?=[,.;] |[,.;]?$)"
)
# Where a formula with no result ends, and other things begin.
_BREAK = re.compile(r";|[,.:] (?![^(]*\))|[<>≤≥⇒→]|(?<![\w^]) ?(?:[а-яіїє]{3,}|[іиа]|та|де|and|where) ")
# "1,2,5" or "nan" is a failed attempt at a result, which the student should hear of.
_ATTEMPT = re.compile(r"[-−–]?[\d.,_ ]*\d(?: ?[^\W\d]\S*)?|nan|inf|#\S+|[\d,.]+[·*]10\d+(?: \S+)?")


@dataclass
class Statement:
    # All the text since the last statement: words, and at their end the symbol.
    subject: str
    # The sides between the subject and the value.
    working: list[str] = field(default_factory=list)
    value: str = ""
    # Whether the value is a number, rather than a failed one or other text.
    is_number: bool = False
    # The value before it was rounded with "≈".
    unrounded: str = ""
    # The text after the value, up to the next equals sign.
    after: str = ""

    @property
    def formula(self) -> str:
        return self.working[0] if self.working else ""


def statements(text: str) -> Iterator[Statement]:
    """Each chain of equations. One with no result has its last side for a value, or none if more text follows."""
    text = _EQUATION_NUMBER.sub("", text) if text.endswith(")") else text
    text = _CONSTANT.sub("", text) if "const" in text else text
    if "×" in text or re.search(r"\d ?[xх] ?\d", text):
        text = _SIZES.sub(r"\1 = \3\5; \2 = \4\5", text)
    first, *pieces = (piece.strip() for piece in _EQUALS.split(text))
    signs, sides = pieces[::2], pieces[1::2]
    current = Statement(first)
    for index, side in enumerate(sides):
        following = sides[index + 1] if index + 1 < len(sides) else None
        result = leading_result(side) or _before_next_symbol(side, following)
        if result and _ends_a_statement(result, following):
            yield _finished(current, result, is_rounded=signs[index] != "=")
            current = Statement(result.rest)
        elif following is None:
            yield replace(current, value=side.rstrip(" ,;."))
        elif end := _BREAK.search(side):
            yield replace(current, value=side[: end.start()] if end[0] == ";" else "")
            current = Statement(side[end.start() :])
        else:
            current.working.append(side)


def is_attempt(value: str) -> bool:
    return bool(_ATTEMPT.fullmatch(value)) and not re.search(r"\d ?[A-Za-zα-ω](?:_|\d|$)", value)


def _before_next_symbol(side: str, following: str | None) -> Result | None:
    """Only spaces part the statements of "n=5 p5=7", but "r = 0,4 r0 = 18,8 мм" is one."""
    spaced = re.fullmatch(r"(\d+(?:[.,]\d+)?)( [^\W\d]\w*)", side)
    result = leading_result(following or "") or re.match(r"\d+ \w+$", following or "")
    is_product = not result or (isinstance(result, Result) and result.has_unit)
    return Result(spaced[1], spaced[2], has_unit=False) if spaced and not is_product else None


def _ends_a_statement(result: Result, following: str | None) -> bool:
    """In "H = 0,27 м = 270 мм" the middle is working."""
    return following is None or bool(result.rest.strip())


def _finished(statement: Statement, result: Result, *, is_rounded: bool) -> Statement:
    before = leading_result(statement.working[-1]) if is_rounded and statement.working else None
    unrounded = ""
    if before and not before.rest:
        unit = re.sub(r"^[^a-zа-я°%]+", "", result.text, flags=re.IGNORECASE)
        unrounded = before.text if before.has_unit else f"{before.text} {unit}".strip()
    return replace(statement, value=result.text, is_number=True, unrounded=unrounded, after=result.rest)
