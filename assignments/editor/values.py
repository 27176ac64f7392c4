"""Single values, between what a task file holds and what a person types."""

import keyword
import math
import re
from collections.abc import Sequence
from typing import Any

from assignments.editor.panels import Entry
from assignments.text import Text, UserError
from assignments.typesetting.lookalikes import as_latin
from assignments.typesetting.notation import with_decimal_mark

_OPERATORS = str.maketrans("·×−–;", "**--,")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)

REQUIRED = Text("заповніть це поле", "fill this in")
_LETTER = Text(
    "потрібна латинська літера, крім S, за потреби з індексом, як-от O1",
    "it must be a Latin letter other than S, with an index if need be, such as O1",
)
_LINK = Text("потрібен номер ланки від 0 до 9", "it must be a link's number, from 0 to 9")
_NAME = Text(
    "назва складається з латинських літер, цифр і «_» та починається з літери",
    "a name is Latin letters, digits and “_”, and starts with a letter",
)
_MOST_PAIRS = 100
_DIAGRAM = Text(
    "потрібно від 2 до 100 пар «u: значення» через крапку з комою, наприклад 0: 0; 0,5: F; 1: F",
    "it must be 2 to 100 pairs of “u: value” with semicolons between them, such as 0: 0; 0.5: F; 1: F",
)
_CHOICE = Text("виберіть значення зі списку", "choose from the list")
_RESERVED = Text("цю назву зарезервовано; виберіть іншу", "this name is reserved; choose another")


def shown(value: Any, language: str) -> str:
    if value is None:
        return ""
    if isinstance(value, list) and all(isinstance(pair, list) for pair in value):
        return "; ".join(": ".join(shown(x, language) for x in pair) for pair in value)
    text = repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
    return with_decimal_mark(text, language)


def shown_datum(value: Any, language: str) -> str:
    return value if isinstance(value, str) else shown(value, language)


def number_or_word(text: str) -> float | str | None:
    """A value of a table. A blank is no value."""
    plain = text.replace(",", ".").replace("−", "-").replace(" ", "").replace("\xa0", "")
    if _NUMBER.fullmatch(plain) and math.isfinite(float(plain)):
        return float(plain)
    return text.strip() or None


def parse_datum(text: str, neighbours: Sequence[Any]) -> float | str | None:
    """Among words, what only looks like a number, such as the bearing "205", is a word too."""
    known = [value for value in neighbours if value is not None]
    among_words = known and all(
        isinstance(x, str) and not (is_fraction(x) or x.startswith("(")) for x in known
    )
    return text if text and (among_words or text in known) else number_or_word(text)


def is_fraction(text: str) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,9}/[1-9][0-9]{0,8}", text))


def parse_name(text: str) -> str:
    name = as_latin(text.strip())
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", name):
        raise UserError(_NAME if name else REQUIRED)
    if keyword.iskeyword(name):
        raise UserError(_RESERVED)
    return name


def parse_entry(entry: Entry, text: str) -> Any:
    """Raises `UserError` with what is wrong, in words that follow the field's label."""
    text = text.strip()
    if not text:
        if entry.optional:
            return None
        raise UserError(REQUIRED)
    match entry.kind:
        case "letter":
            letter = as_latin(text.upper())
            if not re.fullmatch("[A-RT-Z][0-9]{0,2}", letter):
                raise UserError(_LETTER)
            return letter
        case "link":
            if not re.fullmatch("[0-9]", text):
                raise UserError(_LINK)
            return int(text)
        case "text":
            return text
        case "name":
            return parse_name(text)
        case "choice":
            if text not in entry.choices and not entry.from_table:
                raise UserError(_CHOICE)
            return text
        case "diagram":
            return _parse_diagram(text)
    return _parse_expression(text)


def _parse_diagram(text: str) -> list[list[Any]]:
    # A semicolon within brackets parts a function's arguments.
    pairs = [[x.strip() for x in pair.split(":")] for pair in re.split(r";(?![^(]*\))", text) if pair.strip()]
    if not 2 <= len(pairs) <= _MOST_PAIRS or not all(len(pair) == 2 and all(pair) for pair in pairs):
        raise UserError(_DIAGRAM)
    return [[_parse_expression(x) for x in pair] for pair in pairs]


def _parse_expression(text: str) -> Any:
    expression = re.sub(r"(?<=\d),(?=\d)", ".", as_latin(text)).translate(_OPERATORS).replace("^", "**")
    # The comma between a function's two arguments must not pass for a decimal one next time.
    expression = re.sub(", *", ", ", expression)
    number = number_or_word(expression.rstrip("°"))
    return whole_if_so(number) if isinstance(number, float) else expression


def whole_if_so(value: Any) -> Any:
    """So that a file says 90, as it was typed, and not 90.0."""
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e9 else value
