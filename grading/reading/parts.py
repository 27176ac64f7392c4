"""A report counts W for the mechanism, and then again for each of its groups. Only the first is the answer."""

import re
from dataclasses import replace

from assignments.worksheets import Worksheet
from grading.reading.entries import Entry
from grading.reading.tokens import Token


class Parts:
    """Follows a file row by row, and notes when its text turns from the whole to the parts."""

    def __init__(self, worksheet: Worksheet) -> None:
        self._words = {key: q.part_words for key, q in worksheet.quantities.items() if q.part_words}
        self._stated: set[str] = set()
        self._left_behind: set[str] = set()

    def weighed(self, row: list[Token], entries: list[Entry]) -> list[Entry]:
        """The row's entries. Those that may be about a part give way to any other value."""
        text = " ".join(token.cell.text for token in row if not token.is_number)
        found = {words for words in set(self._words.values()) if re.search(words, text, re.IGNORECASE)}
        mentioned = {key for key, words in self._words.items() if words in found}
        self._left_behind |= mentioned & self._stated
        weighed = []
        for entry in entries:
            keys = {target.key for target in entry.label.best} & self._words.keys()
            is_doubtful = keys & (mentioned | self._left_behind)
            self._stated |= keys - mentioned
            weighed.append(
                replace(entry, label=replace(entry.label, doubtful=True)) if is_doubtful else entry
            )
        return weighed
