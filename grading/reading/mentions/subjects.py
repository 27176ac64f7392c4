"""Finds what an equation is about in the text before its equals sign: "Отже, швидкість повзуна V_D"."""

import re
from dataclasses import replace
from typing import NamedTuple

from grading.reading.symbols.index import is_in_words
from grading.reading.symbols.labels import NAMELESS, Label
from grading.reading.symbols.vocabulary import Vocabulary
from grading.reading.unit_names import parse_unit

_CLAUSE_END = re.compile(r"[;<≤⇒→]|[.,:] (?![^(]*\))|^[.,:]|\) (?=[^\W\d_])")
# "d ≥ ∛(16T/π[τ])": the value that follows is only a bound.
_BOUND = re.compile(r"(.*\S) ?(?:[≥≤]|[<>]=) ?(?=[^;]*[·*/√∛(])(?:[^;,. ]|[,.]\d| (?![а-яіїє]{3}))*")
_OPERATOR = re.compile(r"(?:c?tg|tan|cos|sin|inv|l[gn]|max|min|[Σ∑√]|[\d,.]*\d[,.]\d+|.*[+·⋅∙*×/−–-])")
_WORD = re.compile(r"[а-яіїєґ'’]{2,}|[А-ЯІЇЄ][а-яіїєґ'’]{3,}|[увзіийа]")
_LONGEST_CLAUSE = 120


class Subject(NamedTuple):
    # All that stands before the symbol.
    lead: str
    label: Label
    is_bound: bool = False


def subject_of(text: str, vocabulary: Vocabulary) -> Subject:
    text = text.rstrip(" :")
    bound = _BOUND.fullmatch(text[-300:]) if re.search("[≥≤]|[<>]=", text) else None
    if bound:
        return subject_of(bound[1], vocabulary)._replace(is_bound=True)
    head, _, unit = text.rpartition(", ")
    if head and len(unit) > 1 and parse_unit(unit):
        subject = subject_of(head, vocabulary)
        return subject._replace(label=replace(subject.label, unit=unit))
    start = max((end.end() for end in _CLAUSE_END.finditer(text)), default=0)
    tokens = text[start:].replace("> ", " ").split()
    size, label = _symbol_ending(tokens, vocabulary)
    words = " ".join(tokens[: len(tokens) - size])
    lead = f"{text[:start].rstrip()} {words}".strip()
    if (
        size < len(tokens)
        and _OPERATOR.fullmatch(tokens[-size - 1])
        and not _is_dash_after_words(tokens, size)
    ):
        return Subject(lead, NAMELESS)
    if not size:
        return Subject(lead, vocabulary.identify(words[-_LONGEST_CLAUSE:]))
    return Subject(lead, label)


def _symbol_ending(tokens: list[str], vocabulary: Vocabulary) -> tuple[int, Label]:
    """How many of the last tokens are the symbol. Its scripts may have come apart: "a n BA"."""
    for size in (3, 2):
        pieces = tokens[-size:]
        is_one = len(pieces) == size and all(len(piece) <= 5 for piece in pieces)
        is_apart = is_one and not _WORD.fullmatch(pieces[0]) and not any(x in "-−–+" for x in pieces)
        if is_apart and (label := vocabulary.identify(" ".join(pieces))).matches and not label.unit:
            return size, label
    if not tokens or is_in_words(tokens[-1]):
        return 0, NAMELESS
    symbol = tokens[-1].lstrip("(") if ")" not in tokens[-1] else tokens[-1]
    label = vocabulary.identify(symbol)
    # "V_B/V_A" is no symbol with a unit.
    return 1, NAMELESS if label.unit and not parse_unit(label.unit) else label


def _is_dash_after_words(tokens: list[str], size: int) -> bool:
    """A dash after a word, or at the start of an item in a list, is no minus."""
    before = tokens[: -size - 1]
    return tokens[-size - 1] in "-–—" and (not before or bool(_WORD.fullmatch(before[-1])))
