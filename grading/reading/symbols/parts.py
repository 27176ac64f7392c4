"""Takes a symbol apart, so that two textbooks' ways of writing one quantity compare equal.

>>> parse("J_мах^пр", "inertia")[0] == Symbol("J", "", frozenset({"flywheel", "reduced"}))
True
>>> Symbol("F", "4", frozenset({"inertia"})) in set(parse("Ф_S4", "force")) & set(parse("Pи4", "force"))
True
"""

import re
from functools import lru_cache
from typing import NamedTuple

from assignments.documents.folding import fold_loosely, spelled_out
from assignments.typesetting.lookalikes import as_latin
from grading.reading.symbols import letters

_MAX_TAIL = 16
_MAX_READINGS = 32
_MAX_SPELLING = 8
_SYMBOL = re.compile(r"(?P<sum>[Σ∑])?(?P<letter>Δ?[^\W\d_])(?P<tail>[\w^{}.,'*∑ ()\-−–\u0300-\u036f\u20d7]*)")
_BOUNDARY = re.compile(r"[_^{}., ()\-−–]+")
_POWER = re.compile(r"[⁰¹²³⁴-⁹]+|\^\(?\d\)?")
_ONLY_QUALIFIERS = f"*'Σ∑{letters.FIRST}{letters.SECOND}"
_ROMAN = re.compile(r"(?<![IІ])([IІ]{1,2})(?![IІнНnN])")


class Symbol(NamedTuple):
    letter: str
    # The points, links and wheels, in order and in small letters: "ba", "s2", "12". Unknown marks are here too.
    indices: str
    qualifiers: frozenset[str]

    @property
    def digits(self) -> str:
        return "".join(filter(str.isdigit, self.indices))


def letter_of(text: str) -> str:
    """The letter that a symbol starts with, or "" if the text is no symbol."""
    written = _SYMBOL.fullmatch(spelled_out(text))
    return _one_shape(written["letter"]) if written else ""


@lru_cache(maxsize=8192)
def parse(text: str, dimension: str, *, is_own: bool = False) -> tuple[Symbol, ...]:
    """Each way to take the text as the symbol of a quantity of this dimension, the most explained first.

    Plain text loses its scripts, so the c of "Fc" may be a qualifier or a point. In the task's own symbols,
    which say `is_own`, a capital is always a point.
    """
    if dimension == "number" and text[:1] in "uUiі":
        # A gear ratio's raised index is the wheel that stands still.
        text = _POWER.sub("", text)
    written = _SYMBOL.fullmatch(spelled_out(text)) if not _POWER.search(text) else None
    if not written or len(written["tail"]) > _MAX_TAIL:
        return ()
    letter = _one_shape(written["letter"])
    given = {letters.IMPLIED.get(letter), "total" if written["sum"] else None} - {None}
    readings = [("", frozenset(filter(None, given)))]
    for piece in _BOUNDARY.split(_ROMAN.sub(_roman, written["tail"])):
        readings = [
            (indices + more, qualifiers | further)
            for indices, qualifiers in readings
            for more, further in _read_piece(piece, dimension, is_own)
        ][:_MAX_READINGS]
    needless = letters.NEEDLESS.get(dimension, set()) | letters.METHODS
    usual = usual_letter(letter, dimension)
    readings.sort(key=lambda reading: len(reading[0]))
    return tuple(dict.fromkeys(Symbol(usual, indices, found - needless) for indices, found in readings))


@lru_cache(maxsize=1024)
def usual_letter(letter: str, dimension: str) -> str:
    groups = (group.split() for group in letters.LETTERS.get(dimension, ()))
    return next((group[0] for group in groups if letter in group), letter)


def _one_shape(letter: str) -> str:
    return as_latin(letter.replace("Φ", "Ф"))


def _roman(numeral: re.Match[str]) -> str:
    return letters.FIRST if len(numeral[1]) == 1 else letters.SECOND


@lru_cache(maxsize=64)
def _meanings(dimension: str) -> dict[str, str]:
    qualifiers = letters.GENERAL | letters.QUALIFIERS.get(dimension, {})
    return {
        fold_loosely(form): meaning
        for meaning, spellings in qualifiers.items()
        for spelling in spellings.split()
        for form in _abbreviations(spelling)
    }


def _abbreviations(spelling: str) -> list[str]:
    """A word is cut after a consonant, and keeps three letters at least."""
    if not spelling.endswith("…"):
        return [spelling]
    return [spelling[:end] for end in range(3, len(spelling)) if spelling[end - 1] not in "аеиіоуь"]


@lru_cache(maxsize=4096)
def _read_piece(piece: str, dimension: str, is_own: bool) -> list[tuple[str, frozenset[str]]]:
    """The indices and qualifiers in one script. The longest spelling wins: "пр" is not "п" and then "р"."""
    if not piece:
        return [("", frozenset())]
    meanings = _meanings(dimension)
    size = next(
        (n for n in range(min(len(piece), _MAX_SPELLING), 1, -1) if _folded(piece[:n]) in meanings), 1
    )
    first, rest = piece[:size], _read_piece(piece[size:], dimension, is_own)
    is_point = first.isdigit() or (is_own and first.isascii() and first.isupper())
    meaning = None if is_point else meanings.get(_folded(first))
    readings = [(indices, found | {meaning}) for indices, found in rest if meaning]
    if size == 1 and not (meaning and first in _ONLY_QUALIFIERS):
        readings += [(_folded(first) + indices, found) for indices, found in rest]
    return readings[:_MAX_READINGS]


def _folded(text: str) -> str:
    folded = fold_loosely(text)
    # Folding moves a star to the end, and drops what is not a letter. Such a run is no one spelling.
    return folded if len(folded) == len(text) and ("*" not in text or len(text) == 1) else text
