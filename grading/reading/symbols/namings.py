"""Everything that a worksheet and its type call each quantity."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from assignments.worksheets import Quantity, Worksheet, split_cell
from assignments.worksheets.usage import Aliases, Topic, Usage
from grading.reading.symbols.labels import Rank, Target


class Naming(NamedTuple):
    """Symbols and names of one target, in the notation's markup."""

    target: Target
    texts: tuple[str, ...]
    rank: Rank = Rank.SYMBOL
    # Whether these are the worksheet's own: its key is one of them, and the first two are printed.
    is_own: bool = False


def namings_of(
    worksheet: Worksheet, usage: Usage, symbols: Aliases, numberings: Mapping[str, tuple[str, ...]]
) -> list[Naming]:
    """`symbols` are the course's. `numberings` are those that one report has made up, by topic."""
    quantities = worksheet.whole.quantities | worksheet.quantities
    targets = {
        key: Target(key, "asked" if key in worksheet.quantities else "unasked", quantity.unit)
        for key, quantity in quantities.items()
    }
    namings = [Naming(targets[key], _own_texts(q), is_own=True) for key, q in quantities.items()]
    namings += [Naming(targets[key], x, Rank.ALIKE) for key, x in usage.aliases.items() if key in targets]
    namings += [Naming(targets[key], texts) for key, texts in symbols.items() if key in targets]
    for topic in usage.topics:
        aliases = [*topic.aliases.items(), *_renumbered(topic, quantities, numberings.get(topic.key))]
        namings += [
            Naming(targets[key]._replace(topic=topic.key), texts, Rank.PARTIAL)
            for key, texts in aliases
            if key in targets
        ]
    # Only the keys of what is solved are looked at, never its values.
    solved = dict.fromkeys(split_cell(cell)[0] for cell in worksheet.reference)
    namings += [Naming(Target(key, "unasked"), (), is_own=True) for key in solved if key not in quantities]
    for datum in worksheet.problem.data.values():
        texts = (datum.symbol, datum.name.uk, datum.name.en) if datum.name else (datum.symbol,)
        namings.append(Naming(Target(datum.key, "data", datum.unit), texts, is_own=True))
    return namings


def _own_texts(quantity: Quantity) -> tuple[str, ...]:
    return (quantity.symbol.uk, quantity.symbol.en, quantity.name.uk, quantity.name.en, *quantity.spellings)


def _renumbered(
    topic: Topic, quantities: Mapping[str, Quantity], made_up: tuple[str, ...] | None
) -> Iterator[tuple[str, tuple[str, ...]]]:
    """r_b4 and r_b5 for r_b1 and r_b2."""
    members = [q for q in quantities.values() if q.key in topic.keys or q.section in topic.sections]
    for numbering in filter(None, (*topic.numberings[1:], made_up)):
        for own, other in zip(topic.numberings[0], numbering, strict=True):
            for quantity in members if own != other else ():
                if texts := tuple(_with_index(_own_texts(quantity), own, other)):
                    yield quantity.key, texts


def _with_index(texts: Iterable[str], own: str, other: str) -> Iterator[str]:
    ending = re.compile(rf"(?<!\d){re.escape(own)}(?=\}}?$)")
    return (ending.sub(lambda _: other, text) for text in texts if ending.search(text))
