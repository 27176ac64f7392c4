"""Quantities that students write with one symbol, and tell apart by the words around it.

A worksheet shows such a twin in one of two ways: it may be spelled as the first with a star (Рзр*), or its name is
the first's with a qualifier ("Висота зуба, нульове зачеплення").
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

from assignments.documents.folding import fold
from assignments.typesetting.notation import to_plain
from assignments.worksheets import Quantity
from grading.reading.entries import Entry
from grading.reading.labels import Target, Vocabulary
from grading.reading.words import phrase


@dataclass(frozen=True)
class _Twin:
    quantity: Quantity
    # Any of these words beside a value, in its row or column, means the twin.
    beside: frozenset[str]
    # So does a title with all the words of one of these.
    titles: tuple[frozenset[str], ...]
    is_starred: bool


def tell_twins_apart(table: list[tuple[Entry, Quantity]], vocabulary: Vocabulary) -> list[Quantity]:
    """The quantity of each line of one table, given its first entry and what its label alone names."""
    twins, task = _twins_of(vocabulary), vocabulary.worksheet.problem.task.title
    present = {quantity.key: quantity for _, quantity in table}

    def meant(entry: Entry, quantity: Quantity) -> Quantity:
        for twin in twins.get(quantity.key, ()):
            if twin.beside & phrase(f"{entry.label.text} {entry.headers}").terms:
                return twin.quantity
            # The task's own title names all its parts, and so tells none of them apart.
            lines = [line for line in entry.caption.lines if task.uk not in line and task.en not in line]
            title = phrase(" ".join(lines)).terms
            # A title such as "Forces, checked by Zhukovsky's lever" is over a table of many quantities.
            has_kin = twin.is_starred and sum(other.unit == quantity.unit for other in present.values()) > 1
            is_key = twin.is_starred and entry.label.name == quantity.key
            is_taken = twin.quantity.key in present
            if not (has_kin or is_key or is_taken) and any(words <= title for words in twin.titles):
                return twin.quantity
        return quantity

    found = [meant(entry, quantity) for entry, quantity in table]
    # The rest of a table that holds twins may restate earlier results for comparison.
    sections = {new.section for new, (_, old) in zip(found, table, strict=True) if new is not old}
    restating = {
        twin.quantity.repeats: twin.quantity
        for key in present
        for twin in twins.get(key, ())
        if twin.quantity.section in sections
    }
    return [restating.get(quantity.key, quantity) for quantity in found]


@lru_cache(maxsize=64)
def _twins_of(vocabulary: Vocabulary) -> dict[str, list[_Twin]]:
    quantities = vocabulary.worksheet.quantities.values()
    spelled = {
        q.key: {fold(to_plain(s)) for s in (q.symbol.uk, q.symbol.en, *q.spellings)} for q in quantities
    }
    named = {quantity.name.uk: quantity for quantity in quantities}
    twins = defaultdict(list)
    for twin in quantities:
        plain = {symbol.replace("*", "") for symbol in spelled[twin.key] if "*" in symbol}
        for first in quantities if plain else ():
            if first is not twin and plain & spelled[first.key]:
                own, shared = (vocabulary.terms(Target(q.key, "asked", q.unit)) for q in (twin, first))
                words = frozenset(own - shared)
                twins[first.key].append(_Twin(twin, words, tuple(frozenset([word]) for word in words), True))
        if qualified := named.get(twin.name.uk.rpartition(", ")[0]):
            qualifiers = [phrase(name.rpartition(", ")[2]) for name in (twin.name.uk, twin.name.en)]
            beside = frozenset(words.first for words in qualifiers) - phrase(qualified.name.uk).terms
            titles = tuple(words.terms for words in qualifiers if words.terms)
            twins[qualified.key].append(_Twin(twin, beside, titles, False))
    return twins
