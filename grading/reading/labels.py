"""Which quantity a label names. Everything known here comes from the worksheet."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from assignments.documents.folding import fold, fold_loosely
from assignments.documents.limits import MAX_REMEMBERED
from assignments.documents.position_words import Position, mentions, parse_position, without_mentions
from assignments.typesetting.notation import runs, to_plain
from assignments.typesetting.units import Unit
from assignments.worksheets import Worksheet, split_cell
from grading.reading.unit_names import parse_unit
from grading.reading.words import Phrase, phrase

_MAX_LABEL = 160
_MOST_REMEMBERED = 600
_NUMBERING = re.compile(r"^(?:\d{1,2}(?:\.\d{1,2})*[.)] ?|[-–—•] )(?=\D)")
_AT_POSITION = re.compile(r"(.+?) ?(?:@ ?([\d.]+(?:['′]|deg|°)?)|[(\[](\d{1,2})[)\]])(\W.*)?")
# A header may show how its column is worked out: "V_B = pb·μ, м/с".
_WITH_FORMULA = re.compile(r"^([^=]+?) ?=.*?((?:, [^,=]+| \[[^\]]+\])?)$")
_BARE_POWER = re.compile(r"(, |[(\[])10(?=[\^⁻¹²³⁴⁵⁶⁷⁸⁹])")
_OWN_SYMBOL = re.compile(r"(.+?),? \(?([^\W\d_](?:_?[^\W\d_]{1,3})?)\)?")
_NUMBERED = re.compile(r"[^\W\d_]_?(\d{1,2})")
_CLOSING = re.compile(r" ?[)\]]$")
_UNIT_START = re.compile(r"[,;(\[/] ?| ")
_UNKNOWN_UNIT = re.compile(r"(.+?)(?:, ?| ?[(\[])([^,()\[\]]{1,16}?)[)\]]?")


class Rank(IntEnum):
    KEY = 0
    SYMBOL = 1
    # The same letters in another case.
    LOOSE = 2
    PARTIAL = 3


class Target(NamedTuple):
    """What a label can name: a quantity that is asked, one that is only solved, or the variant's data."""

    key: str
    role: Literal["asked", "unasked", "data"]
    unit: Unit | None = None


@dataclass(frozen=True)
class Label:
    text: str
    # The label without its unit and position.
    name: str
    matches: dict[Target, Rank]
    unit: str = ""
    position: Position | None = None
    # Part of it says nothing for the match, so it gives way to any surer label for the same cell.
    doubtful: bool = False

    @cached_property
    def best(self) -> list[Target]:
        return best_of(self.matches)

    @cached_property
    def is_certain(self) -> bool:
        return len(self.best) == 1 and self.best[0].role != "data" and _any_fits(self.best, self.unit)


def _any_fits(targets: Iterable[Target], written: str) -> bool:
    unit = parse_unit(written)
    return any(not (unit and target.unit) or unit.dimension == target.unit.dimension for target in targets)


def best_of(matches: dict[Target, Rank]) -> list[Target]:
    top = min(matches.values(), default=None)
    return [target for target, rank in matches.items() if rank == top]


# A target, its symbols and its names.
_Naming = tuple[Target, tuple[str, ...], tuple[str, ...]]


class _Index(NamedTuple):
    symbols: dict[Rank, defaultdict[str, list[Target]]]
    names: defaultdict[tuple[str, ...], list[tuple[Phrase, Target]]]
    terms: defaultdict[Target, set[str]]
    # Those seen lately: most students hand in the same workbook, with the same labels.
    labels: dict[str, Label]


def _namings(worksheet: Worksheet) -> Iterator[_Naming]:
    for quantity in worksheet.quantities.values():
        symbols = (quantity.symbol.uk, quantity.symbol.en, *quantity.spellings)
        names = (quantity.name.uk, quantity.name.en, *quantity.spellings)
        yield Target(quantity.key, "asked", quantity.unit), symbols, names
    for key in dict.fromkeys(split_cell(cell)[0] for cell in worksheet.reference):
        if key not in worksheet.quantities:
            yield Target(key, "unasked"), (), ()
    for datum in worksheet.problem.data.values():
        named = (datum.name.uk, datum.name.en) if datum.name else ()
        yield Target(datum.key, "data", datum.unit), (datum.symbol,), named


@lru_cache(maxsize=32)
def _index(namings: tuple[_Naming, ...]) -> _Index:
    """The variants of a task mostly name the same things, and then share one."""
    index = _Index({rank: defaultdict(list) for rank in Rank}, defaultdict(list), defaultdict(set), {})
    asked = {target.key: symbols for target, symbols, _ in namings if target.role == "asked"}
    printed = {fold(symbol) for symbols in asked.values() for symbol in symbols[:2]}
    for target, symbols, names in namings:
        # Data is keyed apart from answers, so a key that both have means the answer.
        if target.role != "data" or target.key not in asked:
            index.symbols[Rank.KEY][target.key].append(target)
        # The key delta_f, of Δf, spells another quantity's symbol, δf, and gives way to it.
        spelt = [] if target.role == "asked" and fold(target.key) in printed else [target.key]
        for symbol in (form for markup in [*spelt, *symbols, *names] for form in _script_orders(markup)):
            index.symbols[Rank.SYMBOL][fold(symbol)].append(target)
            index.symbols[Rank.LOOSE][fold_loosely(symbol)].append(target)
        for name in names:
            words = phrase(to_plain(name))
            if words.terms and re.search(r"[^\W\d_]{5}|[^\W\d_]{3} [^\W\d_]{3}", name):
                index.names[words.marks].append((words, target))
                index.terms[target] |= words.terms
    return index


class Vocabulary:
    def __init__(self, worksheet: Worksheet) -> None:
        self.worksheet = worksheet
        self._symbols, self._names, self._terms, self._labels = _index(tuple(_namings(worksheet)))

    def terms(self, target: Target) -> set[str]:
        return self._terms.get(target, set())

    def identify(self, text: str) -> Label:
        """Any text gives a label; one that names nothing has no matches."""
        return self._labels.get(text) or self._remembered(text, self._identify(text))

    def _remembered(self, key: str, label: Label) -> Label:
        if len(self._labels) >= _MOST_REMEMBERED:
            self._labels.clear()
        if len(key) <= MAX_REMEMBERED:
            self._labels[key] = label
        return label

    def _identify(self, text: str) -> Label:
        if len(text) > _MAX_LABEL:
            return Label(text, text, {})
        if text in self._symbols[Rank.KEY]:
            return Label(text, text, self._by_symbol(text))
        bare, position = _split_position(_NUMBERING.sub("", text).strip(' :="«»“”'))
        bare = _WITH_FORMULA.sub(r"\1\2", _BARE_POWER.sub(r"\1×10", bare))
        readings = list(_unit_splits(bare))
        for find in (self._by_symbol, self._by_name, self._by_name_and_symbol):
            for name, unit in readings:
                if matches := find(name):
                    # In "Хід повзуна, Н" the last letter is the symbol.
                    is_symbol = matches.keys() & self._by_symbol(unit).keys() and not _any_fits(matches, unit)
                    is_stray = re.search(r"[^,] \w$", bare) and unit and not _any_fits(matches, unit)
                    if is_symbol or not is_stray:
                        return Label(text, name, matches, "" if is_symbol else unit, position)
        for name, unit in readings:
            if matches := self._by_name_before_own_symbol(name):
                return Label(text, name, matches, unit, position, doubtful=True)
        odd = _UNKNOWN_UNIT.fullmatch(bare)
        if odd and (matches := self._by_symbol(odd[1]) or self._by_name(odd[1])):
            return Label(text, odd[1], matches, odd[2], position)
        name, unit = next((reading for reading in readings if reading[1]), (bare, ""))
        return Label(text, name, {}, unit, position)

    def combine(self, labels: list[Label]) -> Label:
        """One label from those of several cells, such as a name and then a symbol."""
        # No cell holds a line break.
        key = "\n".join(label.text for label in labels)
        return self._labels.get(key) or self._remembered(key, self._combine(labels))

    def _combine(self, labels: list[Label]) -> Label:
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
            unit=next((label.unit for label in [leading, *known] if label.unit), ""),
            position=next((label.position for label in labels if label.position), None),
        )

    def cross(self, first: Label, second: Label) -> Label:
        """What two headers name together, as "V" over "B" or a row "r_b" under "Pinion"; else the surer one."""
        if first.is_certain and min(first.matches.values()) <= Rank.SYMBOL:
            return first
        surer = max((first, second), key=lambda label: (label.is_certain, bool(label.matches)))
        return self.crossing(first, second) or self.crossing(second, first) or surer

    def crossing(self, general: Label, particular: Label) -> Label | None:
        index = particular.name.rpartition(" ")[2]
        # A gear's column is often headed by its number of teeth: "z1".
        if (numbered := _NUMBERED.fullmatch(index)) and self._counts(particular):
            index = numbered[1]
        # A row with both a name and a symbol may have the symbol at either end.
        stems = dict.fromkeys((general.name, general.name.rpartition(" ")[2], general.name.partition(" ")[0]))
        found = self._by_name(f"{general.name} {particular.name}")
        for stem in stems if len(index) < 4 else ():
            found = found or self._by_symbol(stem + index)
        if not found and (words := phrase(particular.name)).terms:
            family = [self._by_symbol(f"{general.name.rpartition(' ')[2]}{digit}") for digit in "123456789"]
            found = {t: r for member in family for t, r in member.items() if words.terms <= self.terms(t)}
            if not found and len(general.matches) > 1 and not words.marks:
                found = {t: r for t, r in general.matches.items() if words.terms <= self.terms(t)}
                found = found if len(found) == 1 else {}
        matches = {target: rank for target, rank in found.items() if target.role != "data"}
        text, unit = f"{general.text} {particular.text}", particular.unit or general.unit
        return Label(text, text, matches, unit, general.position or particular.position) if matches else None

    def _counts(self, label: Label) -> bool:
        quantities = self.worksheet.quantities
        return any(t.role == "asked" and quantities[t.key].kind == "count" for t in label.matches)

    def _by_symbol(self, text: str) -> dict[Target, Rank]:
        found: dict[Target, Rank] = {}
        for rank, form in ((Rank.KEY, text), (Rank.SYMBOL, fold(text)), (Rank.LOOSE, fold_loosely(text))):
            for target in self._symbols[rank].get(form, ()) if form else ():
                found.setdefault(target, rank)
        return found

    def _by_name(self, text: str) -> dict[Target, Rank]:
        """The whole name, or most of it. A label that says more than the name may mean something else."""
        words = phrase(text)
        if not words.terms:
            return {}
        return {
            target: Rank.SYMBOL if words.terms == name.terms else Rank.PARTIAL
            for name, target in sorted(
                self._names.get(words.marks, ()), key=lambda known: known[0].terms == words.terms
            )
            if words.terms == name.terms or _abridges(words, name)
        }

    def _by_name_and_symbol(self, text: str) -> dict[Target, Rank]:
        """Words with a symbol after or before them: "Швидкість повзуна V_D", "Рзр (за Жуковським)"."""
        tokens = re.sub(r"[(),:;]| [-–—] ", " ", text).split()
        found: dict[Target, Rank] = {}
        for size in (2, 1):
            for symbol, rest in ((tokens[-size:], tokens[:-size]), (tokens[:size], tokens[size:])):
                words, written = phrase(" ".join(rest)), "".join(symbol)
                if not words.terms or re.search(r"(?<!_)\b[^\W\d_]{5}", " ".join(symbol)):
                    continue
                matches, named = self._by_symbol(written), self._by_name(" ".join(rest))
                if both := {target: rank for target, rank in matches.items() if target in named}:
                    return both
                if words.is_derived or (len(written) > 1 and parse_unit(written)):
                    continue
                # A lone letter or a pair of capitals is as likely a point or a link as a symbol.
                is_point = len(written) == 1 or (written.isupper() and written.isalpha())
                related = {
                    target: rank
                    for target, rank in matches.items()
                    if len(words.terms & self.terms(target)) > (len(written) == 1) * len(words.terms) / 2
                }
                found = found or related or ({} if is_point else matches)
        return found

    def _by_name_before_own_symbol(self, text: str) -> dict[Target, Rank]:
        """A whole name, and then a symbol of the student's own: "Маса маховика m"."""
        split = _OWN_SYMBOL.fullmatch(text)
        # A short word may change the name's meaning, and another quantity's symbol contradicts it.
        if not split or (len(split[2]) > 2 and split[2].islower() and "_" not in split[2]):
            return {}
        if len(split[2]) > 1 and any(target.role != "data" for target in self._by_symbol(split[2])):
            return {}
        if text[split.end(1)] == "," and parse_unit(split[2]):
            return {}
        return {target: rank for target, rank in self._by_name(split[1]).items() if rank == Rank.SYMBOL}


# Room for all 60 variants, which on deadline night come in no order.
@lru_cache(maxsize=64)
def vocabulary_of(worksheet: Worksheet) -> Vocabulary:
    return Vocabulary(worksheet)


def _abridges(words: Phrase, name: Phrase) -> bool:
    is_enough = len(words.terms) + len(words.marks) > 1 and 2 * len(words.terms) >= len(name.terms)
    return is_enough and words.terms <= name.terms and name.first in words.terms


def _script_orders(markup: str) -> set[str]:
    """A symbol with both scripts may be typed with either first."""
    parts = runs(markup)
    return {
        "".join(text for _, text in parts),
        *(
            "".join(text for level in order for own, text in parts if own == level)
            for order in (("base", "sub", "sup"), ("base", "sup", "sub"))
            if [level for level, _ in parts].count("base") == 1
        ),
    }


def _split_position(text: str) -> tuple[str, Position | None]:
    if at := _AT_POSITION.fullmatch(text):
        return at[1] + (at[4] or ""), parse_position(at[2] or at[3])
    named = mentions(text)
    return (without_mentions(text), named[0]) if len(named) == 1 and named[0] else (text, None)


def _unit_splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to take the text as a name and a unit. After a mere space, "Н" may be a symbol instead."""
    splits = [
        (
            mark[0] == " ",
            text[: mark.start()].rstrip(" ,"),
            _CLOSING.sub("", text[mark.end() :]) if mark[0][0] in "([" else text[mark.end() :].strip("()[] "),
        )
        for mark in _UNIT_START.finditer(text, max(0, len(text) - 20))
    ]
    known = [split for split in splits if split[1] and parse_unit(split[2])]
    sure = [(name, unit) for spaced, name, unit in known if not spaced or len(unit) > 1]
    yield from sure[:1]
    yield text, ""
    yield from ((name, unit) for _, name, unit in known)
