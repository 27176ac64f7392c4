"""Looks a symbol or a name up among all that the task calls its quantities."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from assignments.documents.folding import fold, fold_loosely, greek_initial
from assignments.typesetting.notation import runs, to_plain
from grading.reading.symbols.labels import Label, Matches, Rank, Target
from grading.reading.symbols.namings import Naming
from grading.reading.symbols.parts import Symbol, letter_of, parse, usual_letter
from grading.reading.symbols.words import INCIDENTAL, KINDS, KNOWN, OMISSIBLE, Phrase, phrase

_IN_WORDS = re.compile(r"(?<![_^{])\b[^\W\d_]{5}|[^\W\d_]{3} [^\W\d_]{3}")
_SQUARED = re.compile(r"[^/]+[²³]")
# The i of "V_Bi" stands for any position.
_ANY_POSITION = re.compile(r"(?<=..)[_ ,]?[iі](?=$|\^)")
_RADIUS, _DIAMETER = "радіус", "діаметр"
_MOST_REMEMBERED = 2000


def is_in_words(text: str) -> bool:
    return bool(_IN_WORDS.search(text))


class Index:
    def __init__(self, namings: tuple[Naming, ...]) -> None:
        self._keys: defaultdict[str, Matches] = defaultdict(dict)
        # By the Greek initial, if any, and the folded text.
        self._exact: defaultdict[tuple[str, str], Matches] = defaultdict(dict)
        self._loose: defaultdict[tuple[str, str], Matches] = defaultdict(dict)
        # By dimension and usual letter.
        self._parts: defaultdict[tuple[str, str], defaultdict[Symbol, Matches]] = defaultdict(
            lambda: defaultdict(dict)
        )
        self._names: defaultdict[tuple[str, ...], dict[tuple[Phrase, Target], Rank]] = defaultdict(dict)
        self._names_by_term: defaultdict[str, dict[tuple[Phrase, Target], None]] = defaultdict(dict)
        self._terms: defaultdict[str, set[str]] = defaultdict(set)
        self._seen: dict[str, Matches] = {}
        self.near = lru_cache(maxsize=512)(self._near)
        self.qualifiers = lru_cache(maxsize=512)(self._qualifiers)
        # The labels that were lately made from this index.
        self.labels: dict[str, Label] = {}
        self._add_keys([naming for naming in namings if naming.is_own])
        for target, texts, rank, _ in namings:
            for text in dict.fromkeys(texts):
                self._add_text(text, target, rank)
        for target, texts, rank, _ in namings:
            for text in texts if target.role != "data" else ():
                self._add_parts(to_plain(text), target, rank)
        self._dimensions = {dimension for dimension, _ in self._parts}

    def terms(self, key: str) -> set[str]:
        """The terms of all the names of a quantity."""
        return self._terms.get(key, set())

    def is_key(self, text: str) -> bool:
        return text in self._keys

    def by_symbol(self, text: str) -> Matches:
        if text not in self._seen:
            if len(self._seen) >= _MOST_REMEMBERED:
                self._seen.clear()
            found = self._by_symbol(text) if text else {}
            if len(text) > 40:
                return found
            self._seen[text] = found or self._by_symbol(_ANY_POSITION.sub("", text))
        return self._seen[text]

    def by_name(self, text: str) -> Matches:
        """The whole name, or most of it. A label that says more than the name may mean something else."""
        words, found = phrase(text), {}
        for (name, target), rank in self._names.get(words.marks, {}).items() if words.terms else ():
            if words.terms == name.terms:
                found[target] = rank
            elif _abridges(words, name):
                found.setdefault(target, Rank.PARTIAL)
        return found

    def _near(self, text: str) -> dict[Target, bool]:
        """Targets whose symbol this may be, with a part left out or an unknown mark added: M_2 for M_ін2.

        With each comes whether the indices are the same, so that only a qualifier is lacking.
        """
        found: dict[Target, bool] = {}
        for symbol, known in self._readings(text):
            digits = symbol.digits
            for own, matches in known.items():
                if not (
                    symbol.qualifiers <= own.qualifiers and own.indices.strip("0123456789") in symbol.indices
                ):
                    continue
                if not digits or own.digits in ("", digits):
                    for target in matches:
                        found[target] = found.get(target, False) or own.indices == symbol.indices
        return found

    def spoken_of(self, words: Phrase, index: str, around: frozenset[str] = frozenset()) -> list[Target]:
        """Targets that a sentence names among other words.

        The symbol's `index` may complete a name. So may the terms `around`, but not with the kind of quantity.
        """
        found: dict[Target, int] = {}
        marks, terms = {*words.marks, index}, words.terms | (around - KINDS)
        telling = (words.terms & KNOWN | words.derived) - INCIDENTAL
        for name, target in {own for term in words.terms for own in self._names_by_term.get(term, ())}:
            others = telling - self._terms[target.key] - ({_DIAMETER} if target.factor != 1 else set())
            if name.terms - OMISSIBLE <= terms and marks.issuperset(name.marks) and not others:
                found[target] = max(found.get(target, 0), len(name.terms & words.terms) + len(name.marks))
        most = max(found.values(), default=0)
        return sorted((target for target, count in found.items() if count == most), key=lambda t: t.key)

    def _qualifiers(self, text: str, target: Target) -> frozenset[str]:
        """Those that make the text this target's symbol."""
        for symbol, known in self._readings(text):
            if target in known.get(symbol, ()):
                return symbol.qualifiers
        return frozenset()

    def _by_symbol(self, text: str) -> Matches:
        found = dict(self._keys.get(text, ()))
        if not _SQUARED.fullmatch(text):
            initial = greek_initial(text)
            _merge(found, self._exact.get((initial, fold(text)), {}))
            _merge(found, self._loose.get((initial, fold_loosely(text)), {}))
        for symbol, known in self._readings(text):
            # A letter alone is too little to be taken for another letter.
            if symbol.indices or symbol.qualifiers:
                _merge(found, known.get(symbol, {}))
        return found

    def _readings(self, text: str) -> Iterator[tuple[Symbol, dict[Symbol, Matches]]]:
        """Each parse of the text, with the task's symbols that have its letter and dimension."""
        letter = letter_of(text) if 0 < len(text) < 24 else ""
        for dimension in self._dimensions if letter else ():
            if known := self._parts.get((dimension, usual_letter(letter, dimension))):
                yield from ((symbol, known) for symbol in parse(text, dimension))

    def _add_keys(self, own: list[Naming]) -> None:
        asked = {naming.target.key: naming.texts for naming in own if naming.target.role == "asked"}
        printed = {fold(text) for texts in asked.values() for text in texts[:2]}
        for target, texts, _, _ in own:
            # The key delta_f, of Δf, spells another quantity's symbol, δf, and gives way to it.
            is_anothers = fold(target.key) in printed - set(map(fold, texts[:2]))
            # Data is keyed apart from answers, so a key that both have means the answer.
            if target.role != "data" or target.key not in asked:
                self._keys[target.key][target] = Rank.KEY
            if not (target.role == "asked" and is_anothers):
                self._add_symbol(target.key, target, Rank.SYMBOL)

    def _add_text(self, markup: str, target: Target, rank: Rank) -> None:
        for form in _script_orders(markup):
            self._add_symbol(form, target, rank)
        if is_in_words(markup) and (name := phrase(to_plain(markup))).terms:
            self._add_name(name, target, rank)
            if target.role != "data":
                self._terms[target.key] |= name.terms
            if _RADIUS in name.terms and target.role != "data":
                terms = name.terms - {_RADIUS} | {_DIAMETER}
                first = _DIAMETER if name.first == _RADIUS else name.first
                self._add_name(
                    Phrase(terms, name.marks, first), target._replace(factor=0.5), max(rank, Rank.ALIKE)
                )

    def _add_symbol(self, text: str, target: Target, rank: Rank) -> None:
        for initial in {"", greek_initial(text)}:
            _merge(self._exact[initial, fold(text)], {target: rank})
            _merge(self._loose[initial, fold_loosely(text)], {target: max(rank, Rank.ALIKE)})

    def _add_name(self, name: Phrase, target: Target, rank: Rank) -> None:
        self._names[name.marks].setdefault((name, target), rank)
        if target.role != "data" and name.terms - OMISSIBLE:
            self._names_by_term[min(name.terms & KINDS or name.terms - OMISSIBLE)][name, target] = None

    def _add_parts(self, text: str, target: Target, rank: Rank) -> None:
        if target.unit is None or is_in_words(text):
            return
        dimension, match = target.unit.dimension, {target: max(rank, Rank.ALIKE)}
        for symbol in parse(text, dimension, is_own=True):
            _merge(self._parts[dimension, symbol.letter][symbol], match)
            if symbol.letter == "r" and _RADIUS in self.terms(target.key):
                halved = {target._replace(factor=0.5): match[target]}
                _merge(self._parts[dimension, "d"][symbol._replace(letter="d")], halved)


@lru_cache(maxsize=32)
def index_of(namings: tuple[Naming, ...]) -> Index:
    """The variants of a task mostly name the same things, and then share one."""
    return Index(namings)


def _merge(found: Matches, more: Matches) -> None:
    for target, rank in more.items():
        found[target] = min(rank, found.get(target, rank))


def _abridges(words: Phrase, name: Phrase) -> bool:
    is_enough = len(words.terms) + len(words.marks) > 1 and 2 * len(words.terms) >= len(name.terms)
    keeps_the_kind = name.first in words.terms and (words.terms & KINDS or not name.terms & KINDS)
    return is_enough and words.terms <= name.terms and bool(keeps_the_kind)


def _script_orders(markup: str) -> set[str]:
    """A symbol with both scripts may be typed with either first."""
    parts = runs(markup)
    forms = {"".join(text for _, text in parts)}
    if len(parts) > 2 and [level for level, _ in parts].count("base") == 1:
        for order in (("base", "sub", "sup"), ("base", "sup", "sub")):
            forms.add("".join(text for level in order for own, text in parts if own == level))
    return forms
