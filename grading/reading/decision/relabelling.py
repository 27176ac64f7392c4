"""Labels that mean nothing alone, and are completed by what stands around them."""

import re
from collections import defaultdict
from itertools import pairwise

from assignments.documents.folding import fold_loosely
from assignments.documents.position_words import Position
from grading.reading.mentions.model import Mention
from grading.reading.mentions.tokens import Meaning
from grading.reading.numbers import Number
from grading.reading.scope.scoping import Scoped
from grading.reading.symbols.crossing import crossing
from grading.reading.symbols.labels import Label
from grading.reading.symbols.vocabulary import Vocabulary
from grading.reading.values import number_in

_NUMBERED_TITLE = re.compile(r"^(?:табл\w*|table)\.? ?№? ?[\d.]*[ .:–—-]*(?:значен\w+ )?", re.IGNORECASE)
_ACCEPTS = re.compile(r"(?:прийма|приним|прийме|примем|округл|accept|adopt)\w*(?: \w+){0,4}$", re.IGNORECASE)
# A size is rounded up by less than this.
_MOST_ROUNDING = 1.5
# More numbers than a mechanism has links.
_LEAST_RUN = 6


def relabel(scoped: list[Scoped], vocabulary: Vocabulary) -> None:
    _complete_from_titles(scoped, vocabulary)
    statements = [item for item in scoped if item.mention.sentence]
    _take_positions_from_indices(statements, vocabulary)
    for earlier, later in pairwise(statements):
        if _accepts(later, earlier.mention):
            later.mention.label = earlier.mention.label


def _complete_from_titles(scoped: list[Scoped], vocabulary: Vocabulary) -> None:
    """A table's title may hold the name, or half of it: "Швидкості точок" over columns headed B and D."""
    known: dict[tuple[str, str], Label | None] = {}
    for item in scoped:
        mention = item.mention
        if mention.position and item.scope.titles and not mention.sentence:
            key = item.scope.titles[-1], mention.label.text
            if key not in known:
                known[key] = _completed(key[0], mention.label, vocabulary)
            mention.label = known[key] or mention.label


def _completed(title: str, label: Label, vocabulary: Vocabulary) -> Label | None:
    """A label that names only single values, as D does a diameter, is not what it seems over positions."""
    quantities = vocabulary.worksheet.whole.quantities
    if any(t.role != "data" and (t.key not in quantities or quantities[t.key].positions) for t in label.best):
        return None
    titled = vocabulary.identify(_NUMBERED_TITLE.sub("", title))
    if not label.text or Meaning(label.text, vocabulary).role == "value":
        return titled if titled.is_certain else None
    return crossing(titled, label, vocabulary)


def _take_positions_from_indices(statements: list[Scoped], vocabulary: Vocabulary) -> None:
    """V_B3 is V_B at position 3, under that position or in a run from V_B0 to V_B11."""
    runs: defaultdict[str, list[tuple[Scoped, Label, int]]] = defaultdict(list)
    for item in statements:
        symbol = item.mention.label.symbol
        if not (item.mention.position or item.mention.label.is_certain) and symbol[-1:].isdigit():
            for label, number in _without_index(symbol, vocabulary):
                runs[label.name].append((item, label, number))
    for run in runs.values():
        numbers = {number for _, _, number in run}
        for item, label, number in run:
            here = item.scope.position
            # J_пр2 may as well be link 2's share, so only a point's symbol goes by the heading.
            is_here = (
                here and here.number == number and not vocabulary.index.qualifiers(label.name, label.best[0])
            )
            if len(numbers) >= _LEAST_RUN or is_here:
                item.mention.label, item.mention.position = label, Position(str(number), number)


def _without_index(symbol: str, vocabulary: Vocabulary) -> list[tuple[Label, int]]:
    quantities = vocabulary.worksheet.quantities
    for size in (1, 2):
        stem, digits = symbol[:-size].rstrip("_^,-"), symbol[-size:]
        if len(stem) > 1 and digits.isdecimal():
            label = vocabulary.identify(stem)
            if any(t.role == "asked" and quantities[t.key].positions for t in label.best):
                return [(label, int(digits))]
    return []


def _accepts(item: Scoped, earlier: Mention) -> bool:
    """ "Приймаємо 50 мм", or "приймаємо d = 50 мм", speaks of the size that was just worked out."""
    label = item.mention.label
    if not (item.scope.is_lead_own and _ACCEPTS.search(item.scope.lead)) or not earlier.label.symbol:
        return False
    is_shortened = len(label.symbol) == 1 and fold_loosely(earlier.label.symbol[0]) == fold_loosely(
        label.symbol
    )
    if not (is_shortened or not (label.symbol or label.matches)):
        return False
    new, old = number_in(item.mention.cell), number_in(earlier.cell)
    if not (isinstance(new, Number) and isinstance(old, Number) and old.value):
        return False
    return 1 / _MOST_ROUNDING < new.value / old.value < _MOST_ROUNDING and old.unit in ("", new.unit)
