"""Labels that are written in pieces: a name beside its symbol, or a row "r_b" under the column "Шестерня"."""

import re
from dataclasses import replace

from grading.reading.symbols.labels import Label, Matches
from grading.reading.symbols.vocabulary import Vocabulary, is_named_exactly
from grading.reading.symbols.words import KINDS, KNOWN, phrase

_NUMBERED = re.compile(r"[^\W\d_]_?(\d{1,2})")
_MAX_INDEX = 3


def combine(labels: list[Label]) -> Label:
    """One label from those of several cells, such as a name and then a symbol."""
    known = [label for label in labels if label.matches]
    # The last of equals, since a symbol follows its name and a lower header refines an upper one.
    leading = min(reversed(known), key=lambda label: min(label.matches.values()), default=labels[-1])
    shared = {
        target: min(label.matches[target] for label in known)
        for target in leading.matches
        if all(target in label.matches for label in known)
    }
    return replace(
        leading,
        text=" ".join(dict.fromkeys(label.text for label in labels)),
        matches=shared or leading.matches,
        unit=next((label.unit for label in [leading, *known, *labels] if label.unit), ""),
        position=next((label.position for label in labels if label.position), None),
        words=" ".join(dict.fromkeys(label.words for label in labels if label.words)),
        symbol=next((label.symbol for label in [leading, *labels] if label.symbol), ""),
    )


def cross(first: Label, second: Label, vocabulary: Vocabulary) -> Label:
    """What two headers name together, as "V" over "B" does; else the surer of the two."""
    if first.is_certain and is_named_exactly(first) and len(first.symbol) != 1:
        return first
    surer = max((first, second), key=lambda label: (label.is_certain, bool(label.matches)))
    return crossing(first, second, vocabulary) or crossing(second, first, vocabulary) or surer


def crossing(general: Label, particular: Label, vocabulary: Vocabulary) -> Label | None:
    """The general label says what kind of quantity it is, and the particular one whose."""
    index, symbol = _index_in(particular, vocabulary), ""
    found = _answers(vocabulary.index.by_name(f"{general.name} {particular.name}"))
    # A row with both a name and a symbol may have the symbol at either end.
    stems = dict.fromkeys((general.name, general.symbol, *general.name.split(" ")[-1:]))
    # The 2 of "Колесо 2" is an index, and that of "Спроба 2" is not.
    is_index = len(index) <= _MAX_INDEX and phrase(particular.name).terms <= KNOWN
    for stem in filter(None, stems) if is_index else ():
        if not found and (found := _answers(vocabulary.index.by_symbol(stem + index))):
            symbol = stem + index
    for whose in (index if is_index else "", particular.name, particular.words) if general.words else ():
        found = found or (vocabulary.index.by_name(f"{general.words} {whose}") if whose else {})
    found = found or _by_owner(general, particular, vocabulary)
    matches = _answers(found)
    if not matches:
        return None
    text, words = f"{general.text} {particular.text}", f"{general.words} {particular.words}".strip()
    unit, position = particular.unit or general.unit, general.position or particular.position
    return Label(text, text, matches, unit, position, words=words, symbol=symbol)


def _answers(matches: Matches) -> Matches:
    return {target: rank for target, rank in matches.items() if target.role != "data"}


def _index_in(particular: Label, vocabulary: Vocabulary) -> str:
    """A gear's column is often headed by its number of teeth: "z1"."""
    index = particular.name.rpartition(" ")[2]
    quantities = vocabulary.worksheet.quantities
    counts = any(t.role == "asked" and quantities[t.key].kind == "count" for t in particular.matches)
    numbered = _NUMBERED.fullmatch(index)
    return numbered[1] if numbered and counts else index


def _by_owner(general: Label, particular: Label, vocabulary: Vocabulary) -> Matches:
    """Of r_b1, r_b2 and so on, the one whose name has the particular's words."""
    words, index = phrase(particular.name), vocabulary.index
    if not words.terms:
        return {}
    stem = general.symbol or general.name.rpartition(" ")[2]
    family = [index.by_symbol(f"{stem}{digit}") for digit in "123456789"]
    found = {t: rank for member in family for t, rank in member.items() if words.terms <= index.terms(t.key)}
    if not found and len(general.matches) > 1 and not words.marks:
        found = {t: rank for t, rank in general.matches.items() if words.terms <= index.terms(t.key)}
    # A name such as "Товщина зуба" fits the whole family, and so is no owner.
    return found if len({target.key for target in found}) == 1 or not words.terms & {*KINDS, "кільк"} else {}
