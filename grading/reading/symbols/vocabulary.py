"""Text → label: parts it into words, symbol, unit and position, and finds what they could name."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from assignments.documents.limits import MAX_REMEMBERED
from assignments.documents.position_words import Position, mentions, parse_position, without_mentions
from assignments.worksheets import Worksheet
from assignments.worksheets.registry import type_named
from assignments.worksheets.usage import Aliases
from grading.reading.symbols.index import index_of, is_in_words
from grading.reading.symbols.labels import Label, Matches, Rank, any_fits
from grading.reading.symbols.namings import namings_of
from grading.reading.symbols.words import phrase
from grading.reading.unit_names import parse_unit

_Pairs = tuple[tuple[str, tuple[str, ...]], ...]

_MAX_LABEL = 160
_MOST_REMEMBERED = 1000
_NUMBERING = re.compile(r"^(?:\d{1,2}(?:\.\d{1,2})*[.)] ?|[-–—•] )(?=\D)")
_AT_POSITION = re.compile(r"(.+?) ?(?:@ ?(-?[\d.]+(?:['′]|deg|°)?)|\^?[(\[](\d{1,2})[)\]])(\W.*)?")
# A header may show how its column is worked out: "V_B = pb·μ, м/с".
_WITH_FORMULA = re.compile(r"^([^=]+?) ?=.*?((?:, [^,=]+| \[[^\]]+\])?)$")
_BARE_POWER = re.compile(r"(, |[(\[])10(?=[\^⁻¹²³⁴⁵⁶⁷⁸⁹])")
# M(φ) is M, and so is |M|.
_ARGUMENT = re.compile(r"(?<=\S) ?\((?:[φϕ]_?[1iі₁]?|t)\)|\|")
_UNIT_START = re.compile(r"[,;(\[/] ?| ")
_CLOSING = re.compile(r" ?[)\]]$")
_UNKNOWN_UNIT = re.compile(r"(.+?)(?:, ?| ?[(\[])([^,()\[\]]{1,16}?)[)\]]?")
_BETWEEN = re.compile(r"(?<!\^)\(|\)(?!\w)|[,:;](?!\d)| [-–—] ")
_WORD = re.compile(r"[а-яіїєґ'’-]{2,}|[А-ЯІЇЄ][а-яіїєґ'’-]{3,}|[A-Za-z][a-z]{4,}|[\d.,]+|[увзсіий]")


class Vocabulary:
    """What one worksheet's quantities are called.

    `symbols` are those that a course has accepted, and `numberings` are one report's own, by topic.
    """

    def __init__(self, worksheet: Worksheet, symbols: Aliases, numberings: Aliases) -> None:
        self.worksheet = worksheet
        self.usage = type_named(worksheet.problem.task.type).usage(worksheet)
        self.index = index_of(tuple(namings_of(worksheet, self.usage, symbols, numberings)))
        # Those seen lately: most students hand in the same workbook, with the same labels.
        self._labels = self.index.labels

    def identify(self, text: str) -> Label:
        """Any text gives a label; one that names nothing has no matches."""
        if label := self._labels.get(text):
            return label
        if len(self._labels) >= _MOST_REMEMBERED:
            self._labels.clear()
        label = self._identify(text)
        if len(text) <= MAX_REMEMBERED:
            self._labels[text] = label
        return label

    def _identify(self, text: str) -> Label:
        if len(text) > _MAX_LABEL:
            return Label(text, text, {})
        if self.index.is_key(text):
            return Label(text, text, self.index.by_symbol(text), symbol=text)
        bare, position = _split_position(_NUMBERING.sub("", text).strip(' :="«»“”'))
        bare = _WITH_FORMULA.sub(r"\1\2", _BARE_POWER.sub(r"\1×10", bare))
        if _ARGUMENT.search(bare) and not self.index.by_symbol(bare):
            bare = _ARGUMENT.sub("", bare)
        return replace(self._with_unit(bare), text=text, position=position)

    def _with_unit(self, text: str) -> Label:
        splits = list(_unit_splits(text))
        for find in (self._as_one, self._as_words_and_symbol):
            for name, unit in splits:
                label = find(name)
                if not label.matches:
                    continue
                if not unit or any_fits(label.matches, unit):
                    return replace(label, unit=unit)
                # In "Хід повзуна, Н" the last letter is the symbol.
                if label.matches.keys() & self.index.by_symbol(unit).keys():
                    return replace(label, symbol=unit)
                if not re.search(r"[^,] \w$", text):
                    return replace(label, unit=unit)
        odd = _UNKNOWN_UNIT.fullmatch(text)
        name, unit = next((split for split in splits if split[1]), (text, ""))
        if odd and not unit and (label := self._as_one(odd[1])).matches:
            # What follows a comma is a unit that we do not know, unless it is the student's own symbol.
            is_symbol = label.words and re.fullmatch(r"[^\W\d](?:_\S+|\d*)", odd[2])
            return replace(label, symbol=odd[2]) if is_symbol else replace(label, unit=odd[2])
        words, symbol = next(_word_splits(name), (name, "") if is_in_words(name) else ("", name))
        return Label(text, name, {}, unit, words=words, symbol=symbol)

    def _as_one(self, name: str) -> Label:
        """A symbol alone, or a name alone."""
        matches = self.index.by_symbol(name) or self.index.by_name(name)
        if is_in_words(name) and not self.index.is_key(name):
            return Label(name, name, matches, words=name)
        return Label(name, name, matches, symbol=name)

    def _as_words_and_symbol(self, name: str) -> Label:
        """Words with a symbol after or before them: "Швидкість повзуна V_D", "Рзр (за Жуковським)"."""
        best = Label(name, name, {})
        for words, symbol in _word_splits(name):
            matches, named = self.index.by_symbol(symbol), self.index.by_name(words)
            if both := {target: rank for target, rank in matches.items() if target in named}:
                return Label(name, name, both, words=words, symbol=symbol)
            if not best.matches and not (len(symbol) > 1 and parse_unit(symbol)):
                best = Label(name, name, self._agreeing(words, symbol), words=words, symbol=symbol)
        return best

    def _agreeing(self, words: str, symbol: str) -> Matches:
        """What the symbol could name, where the words are no name of ours but do not gainsay it."""
        said = phrase(words)
        matches = {
            target: rank
            for target, rank in self.index.by_symbol(symbol).items()
            if said.derived <= self.index.terms(target.key)
        }
        least = len(said.terms) / 2 if len(symbol) == 1 else 0
        related = {
            t: rank for t, rank in matches.items() if len(said.terms & self.index.terms(t.key)) > least
        }
        # A lone letter or a pair of capitals is as likely a point or a link as a symbol.
        is_point = len(symbol) == 1 or (symbol.isupper() and symbol.isalpha())
        return related or ({} if is_point else matches)


# Room for all 60 variants, which on deadline night come in no order.
@lru_cache(maxsize=64)
def _vocabulary(worksheet: Worksheet, symbols: _Pairs, numberings: _Pairs) -> Vocabulary:
    return Vocabulary(worksheet, dict(symbols), dict(numberings))


def vocabulary_of(
    worksheet: Worksheet, symbols: Aliases | None = None, numberings: Aliases | None = None
) -> Vocabulary:
    return _vocabulary(worksheet, tuple((symbols or {}).items()), tuple((numberings or {}).items()))


def is_named_exactly(label: Label) -> bool:
    return min(label.matches.values(), default=Rank.PARTIAL) <= Rank.SYMBOL


def _word_splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to take the text as words and a symbol. A symbol may have come apart: "J пр"."""
    tokens = _BETWEEN.sub(" ", text).split()
    for size in (1, 2):
        for symbol, rest in ((tokens[-size:], tokens[:-size]), (tokens[:size], tokens[size:])):
            words = " ".join(rest)
            is_symbol = symbol and not _WORD.fullmatch(symbol[0]) and not is_in_words(" ".join(symbol))
            if is_symbol and phrase(words).terms:
                yield words, "".join(symbol)


def _split_position(text: str) -> tuple[str, Position | None]:
    if at := _AT_POSITION.fullmatch(text):
        return at[1] + (at[4] or ""), parse_position(at[2] or at[3])
    named = mentions(text)
    return (without_mentions(text), named[0]) if len(named) == 1 and named[0] else (text, None)


def _unit_splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to take the text as a name and a unit. After a mere space, "Н" may be a symbol instead."""
    sure, possible = [], []
    for mark in _UNIT_START.finditer(text, max(0, len(text) - 20)):
        name, rest = text[: mark.start()].rstrip(" ,"), text[mark.end() :]
        unit = _CLOSING.sub("", rest) if mark[0][0] in "([" else rest.strip("()[] ")
        # In "s_a/m" the m is the module.
        if name and parse_unit(unit) and text[mark.start() :] != "/m":
            possible.append((name, unit))
            if mark[0] != " " or len(unit) > 1:
                sure.append((name, unit))
    yield from sure[:1]
    yield text, ""
    yield from possible
