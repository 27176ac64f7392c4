"""Several values in one cell, under as many names in another: "r1; r2" and "30; 75"."""

import re
from dataclasses import replace

from grading.reading.entries import Entry
from grading.reading.labels import Vocabulary
from grading.reading.numbers import Number, parse_number
from grading.reading.tokens import Token
from grading.reading.unit_names import parse_unit

_SEPARATOR = re.compile(r"; ?|, | / ")
# Between sizes: "H × B, мм" and "20 × 16".
_TIMES = re.compile(r"(?<=[A-ZА-Я\d]) ?[×xх] ?(?=[A-ZА-Я\d])|(?<=\w) ?× ?(?=\w)|, ")


def unlisted(entry: Entry, names: list[Token], vocabulary: Vocabulary) -> list[Entry]:
    """An entry for each value, or the entry itself if it is no such list."""
    if entry.cell.number is not None:
        return [entry]
    separator = _SEPARATOR if _SEPARATOR.search(entry.cell.text) else _TIMES
    texts = separator.split(entry.cell.text)
    numbers = [number for text in texts[1:] if isinstance(number := parse_number(text), Number)]
    if not numbers or len(numbers) < len(texts) - 1:
        return [entry]
    for name in reversed(names):
        parts = separator.split(name.cell.text)
        units = [parts.pop()] if len(parts) == len(texts) + 1 and parse_unit(parts[-1]) else []
        if separator is _TIMES:
            # "Переріз державки H×B"
            parts[0] = parts[0].rpartition(" ")[2]
        labels = [vocabulary.identify(part) for part in parts] if len(parts) == len(texts) else []
        if labels and all(label.matches for label in labels):
            units += [numbers[-1].unit, entry.unit, *(other.meaning.label.unit for other in names)]
            shared = next(filter(None, units), "")
            return [
                replace(
                    entry,
                    cell=replace(entry.cell, text=text),
                    label=label,
                    line=f"{entry.line}#{index}",
                    unit=label.unit,
                    group_unit=shared or entry.group_unit,
                )
                for index, (label, text) in enumerate(zip(labels, texts, strict=True))
            ]
    return [entry]
