"""Quantities that students write with one symbol, and tell apart by the words around it.

A worksheet shows such a twin in one of two ways: it may be spelled as the first with a star (Рзр*), or its name is
the first's with a qualifier ("Висота зуба, нульове зачеплення").
"""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import lru_cache

from assignments.documents.folding import fold
from assignments.typesetting.notation import to_plain
from assignments.worksheets import Quantity
from grading.reading.decision.lines import Line
from grading.reading.symbols.parts import parse
from grading.reading.symbols.vocabulary import Vocabulary
from grading.reading.symbols.words import phrase

_PRELIMINARY = {"least", "computed"}


@dataclass(frozen=True)
class _Twin:
    quantity: Quantity
    # Any of these words beside a value, in its row, column or clause, means the twin.
    beside: frozenset[str]
    # So does a title with all the words of one of these.
    titles: tuple[frozenset[str], ...]
    is_starred: bool


def tell_twins_apart(table: list[Line], vocabulary: Vocabulary) -> None:
    """Gives a line of one table to the twin of the quantity that its label names, where the words say so."""
    twins = _twins_of(vocabulary)
    named = [(line, line.candidates[0]) for line in table if len(line.candidates) == 1]
    present = {candidate.quantity.key: candidate.quantity for _, candidate in named}
    sections = set()
    for line, candidate in named:
        for twin in twins.get(candidate.quantity.key, ()):
            is_beside = twin.beside & phrase(f"{line.label.text} {line.own_words} {line.first.headers}").terms
            if is_beside or _is_titled(line, twin, candidate.quantity, present, vocabulary):
                line.candidates = [replace(candidate, quantity=twin.quantity, doubt=None)]
                line.weakness += not is_beside
                sections.add(twin.quantity.section)
                break
    # The rest of a table that holds twins may restate earlier results for comparison.
    kin = (twin.quantity for key in present for twin in twins.get(key, ()))
    restating = {quantity.repeats: quantity for quantity in kin if quantity.section in sections}
    for line, _ in named:
        if restated := restating.get(line.candidates[0].quantity.key):
            line.candidates = [replace(line.candidates[0], quantity=restated)]


def _is_titled(
    line: Line, twin: _Twin, first: Quantity, present: dict[str, Quantity], vocabulary: Vocabulary
) -> bool:
    # A title such as "Forces, checked by Zhukovsky's lever" is over a table of many quantities.
    has_kin = sum(other.unit == first.unit for other in present.values()) > 1 and not line.is_prose
    if twin.quantity.key in present or (twin.is_starred and (has_kin or line.label.name == first.key)):
        return False
    # The task's own title names all its parts, and so tells none of them apart.
    task = vocabulary.worksheet.problem.task.title
    above = (line.scope.heading, *line.scope.titles[-2:], line.scope.lead)
    title = phrase(" ".join(text for text in above if task.uk not in text and task.en not in text)).terms
    return any(words <= title for words in twin.titles)


@lru_cache(maxsize=64)
def _twins_of(vocabulary: Vocabulary) -> dict[str, list[_Twin]]:
    quantities = vocabulary.worksheet.whole.quantities.values()
    spelled = {
        q.key: {fold(to_plain(s)) for s in (q.symbol.uk, q.symbol.en, *q.spellings)} for q in quantities
    }
    named = {quantity.name.uk: quantity for quantity in quantities}
    twins = defaultdict(list)
    for twin in quantities:
        plain = {symbol.replace("*", "") for symbol in spelled[twin.key] if "*" in symbol}
        for first in quantities if plain else ():
            if first is not twin and plain & spelled[first.key]:
                words = frozenset(vocabulary.index.terms(twin.key) - vocabulary.index.terms(first.key))
                twins[first.key].append(_Twin(twin, words, tuple(frozenset([word]) for word in words), True))
        if qualified := named.get(twin.name.uk.rpartition(", ")[0]):
            qualifiers = [phrase(name.rpartition(", ")[2]) for name in (twin.name.uk, twin.name.en)]
            beside = frozenset(words.first for words in qualifiers) - phrase(qualified.name.uk).terms
            titles = tuple(words.terms for words in qualifiers if words.terms)
            twins[qualified.key].append(_Twin(twin, beside, titles, False))
    return twins


@lru_cache(maxsize=64)
def preliminaries_of(vocabulary: Vocabulary) -> dict[str, Quantity]:
    """By the key of an accepted size, the row for the size as it was worked out: d_min for d."""
    quantities = vocabulary.worksheet.quantities.values()
    by_symbol = {
        (quantity.section, symbol): quantity
        for quantity in quantities
        for symbol in parse(to_plain(quantity.symbol.uk), quantity.unit.dimension, is_own=True)[:1]
    }
    return {
        accepted.key: quantity
        for (section, symbol), quantity in by_symbol.items()
        if symbol.qualifiers & _PRELIMINARY
        and (
            accepted := by_symbol.get((section, symbol._replace(qualifiers=symbol.qualifiers - _PRELIMINARY)))
        )
    }
