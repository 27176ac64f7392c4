"""Several values in one cell, under as many names in another: "r1; r2" and "30; 75"."""

import re
from dataclasses import replace

from grading.reading.mentions.model import Mention
from grading.reading.mentions.tokens import Token
from grading.reading.numbers import Number, parse_number
from grading.reading.symbols.vocabulary import Vocabulary
from grading.reading.unit_names import parse_unit

_MAY_BE_LIST = re.compile("[; ×xх]")
_SEPARATOR = re.compile(r"; ?|, | / ")
# Between sizes: "H × B, мм" and "20 × 16".
_TIMES = re.compile(r"(?<=[A-ZА-Я\d]) ?[×xх] ?(?=[A-ZА-Я\d])|(?<=\w) ?× ?(?=\w)|, ")


def unlisted(mention: Mention, names: list[Token], vocabulary: Vocabulary) -> list[Mention]:
    """A mention for each value, or the mention itself if it is no such list."""
    if mention.cell.number is not None or not _MAY_BE_LIST.search(mention.cell.text):
        return [mention]
    separator = _SEPARATOR if _SEPARATOR.search(mention.cell.text) else _TIMES
    texts = separator.split(mention.cell.text)
    numbers = [number for text in texts[1:] if isinstance(number := parse_number(text), Number)]
    if not numbers or len(numbers) < len(texts) - 1:
        return [mention]
    for name in reversed(names):
        parts = separator.split(name.cell.text)
        units = [parts.pop()] if len(parts) == len(texts) + 1 and parse_unit(parts[-1]) else []
        if separator is _TIMES:
            # "Переріз державки H×B"
            parts[0] = parts[0].rpartition(" ")[2]
        labels = [vocabulary.identify(part) for part in parts] if len(parts) == len(texts) else []
        if labels and all(label.matches for label in labels):
            units += [numbers[-1].unit, mention.unit, *(other.meaning.label.unit for other in names)]
            shared = next(filter(None, units), "")
            return [
                replace(
                    mention,
                    cell=replace(mention.cell, text=text),
                    label=label,
                    line=f"{mention.line}#{index}",
                    unit=label.unit,
                    group_unit=shared or mention.group_unit,
                )
                for index, (label, text) in enumerate(zip(labels, texts, strict=True))
            ]
    return [mention]
