"""A table's title may hold the name, or half of it: "Швидкості точок" over columns headed B and D."""

import re
from dataclasses import replace

from grading.reading.entries import Entry
from grading.reading.labels import Label, Vocabulary
from grading.reading.tokens import Meaning

_NUMBERED = re.compile(r"^(?:табл\w*|table)\.? ?№? ?[\d.]*[ .:–—-]*(?:значен\w+ )?", re.IGNORECASE)


def complete_from_titles(entries: list[Entry], vocabulary: Vocabulary) -> list[Entry]:
    def completed(title: str, text: str) -> Label | None:
        titled, own = vocabulary.identify(_NUMBERED.sub("", title)), Meaning(text, vocabulary)
        if not text or own.role == "value":
            return titled if titled.is_certain else None
        return vocabulary.crossing(titled, own.label)

    def lacks_a_name(entry: Entry) -> bool:
        """A label that names only single values, as D does a diameter, is not what it seems over positions."""
        quantities = vocabulary.worksheet.quantities
        return all(
            t.role != "unasked" and not (t.key in quantities and quantities[t.key].positions)
            for t in entry.label.best
        )

    def complete(entry: Entry) -> Entry:
        if not (entry.position and entry.caption.lines and lacks_a_name(entry)):
            return entry
        label = completed(entry.caption.lines[-1], entry.label.text)
        return replace(entry, label=label) if label else entry

    return list(map(complete, entries))
