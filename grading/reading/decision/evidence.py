"""Weighs a line against a quantity: its unit, its scope, the words around it, and its formula."""

import re
from dataclasses import replace

from assignments.documents.folding import fold_loosely, spelled_out
from assignments.text import Text
from assignments.typesetting.notation import to_plain
from assignments.worksheets import Quantity
from assignments.worksheets.model import Given
from grading.reading.decision import reasons
from grading.reading.decision.lines import Candidate, Line
from grading.reading.scope.topics import Keys, topics_of
from grading.reading.symbols.labels import Matches, Rank, Target
from grading.reading.symbols.vocabulary import Vocabulary
from grading.reading.symbols.words import INCIDENTAL, KINDS, KNOWN, phrase
from grading.reading.unit_names import parse_unit
from grading.reading.values import fits

_TERM_OF_FORMULA = re.compile(r"([^\W\d_])_?[sS]?(\d+)")
_REFERENCE = re.compile(r"\[(\w+)\]")
_LETTER_AND_NUMBER = re.compile(r".[_ ]?\d*")
# "v_BA" is a symbol as much as a key, but "omega_2" is only a key.
_LONGEST_PLAIN_KEY = 5
# A gear has a base circle as well as a cam, so such a qualifier does not say whose the symbol is.
_SHARED_QUALIFIERS = {"normal", "tangential", "base"}
# A length "за кресленням" was found from the drawing, but one "на кресленні" is still to its scale.
_AS_DRAWN = re.compile(r"\b(?:на (?:кресленн|чертеж|аркуш|лист|план|схем)|[ув] масштаб)", re.IGNORECASE)
_INDEX = re.compile(r"\d+$")


class Evidence:
    # The weakness of a line whose unit is of the wrong kind: any other value for its cell comes first.
    MISFIT = 9

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._worksheet = vocabulary.worksheet
        self._quantities = vocabulary.worksheet.whole.quantities | vocabulary.worksheet.quantities
        self._index = vocabulary.index
        self._topics = topics_of(vocabulary)
        self._things: dict[str, Keys] = {}

    def topics_at(self, line: Line) -> Keys:
        """The scope's, unless the line's own label or header names another thing."""
        words = f"{line.label.words} {line.first.headers}"
        if words == " ":
            return line.scope.topics
        if words not in self._things:
            self._things[words] = self._topics.things_in(words)
        wider = {key for own in line.scope.topics for key in self._topics.lineage(own)}
        return line.scope.topics if self._things[words] <= wider else self._things[words]

    def is_at_home(self, line: Line, quantity: Quantity) -> bool:
        return self._topics.agrees(quantity, self.topics_at(line))

    def names_datum(self, line: Line, data: list[Target]) -> bool:
        return any(target in data for target in self._index.by_name(line.own_words)) and not any(
            target.role == "asked" for target in self._index.by_name(line.own_words)
        )

    def matches_of(self, line: Line) -> Matches:
        """Those of the label that the unit fits. Under its own topic, an alias is as good as any symbol."""
        topics, found = self.topics_at(line), {}
        for target, rank in line.label.matches.items():
            if line.unit and target.unit and not fits(line.unit, target.unit):
                continue
            is_apt = bool(target.topic) and target.topic in topics
            is_distinct = bool(target.topic) and bool(self._index.qualifiers(line.label.symbol, target))
            if is_apt or is_distinct or (line.label.words and len(line.label.symbol) != 1):
                found[target] = min(rank, Rank.SYMBOL if is_apt else Rank.ALIKE) if target.topic else rank
            elif not target.topic or not self._is_out_of_reach(line, target):
                found[target] = rank
        return found

    def weighed(self, line: Line, quantity: Quantity, target: Target, rank: Rank) -> Candidate:
        is_adopted = bool(target.topic) and target.topic in self.topics_at(line)
        doubt = None if is_adopted else self._doubt_of_scope(line, quantity, target)
        doubt = doubt or self._doubt_of_words(line, quantity, target, rank)
        is_at_home = is_adopted or self.is_at_home(line, quantity)
        detail = len(self._index.qualifiers(line.label.symbol, target))
        return Candidate(quantity, rank, target.factor, is_at_home, doubt, detail)

    def from_context(self, line: Line) -> list[Candidate]:
        """For a label that names nothing: the sentence may name it, or a formula may complete its symbol."""
        symbol = line.label.symbol
        near = {t: same for t, same in self._index.near(symbol).items() if self._may_hold(line, t)}
        # A row has many kin, such as each link's share of it, so its symbol may lack a part but not add one.
        near = {t: same for t, same in near.items() if same or not self._quantities[t.key].positions}
        named = self._spoken_of(line, near) if line.unit or near else []
        alike = [t for t, is_same in near.items() if is_same and (line.unit or line.has_positions)]
        named = named or [t for t in alike if self._has_formula(line, self._quantities[t.key])]
        if len({target.key for target in named}) == 1:
            return [self._in_context(line, named[0])]
        possible = {t.key: self._in_context(line, t) for t in alike if len(symbol) > 1 and t.role == "asked"}
        return [replace(each, doubt=reasons.INCOMPLETE) for each in possible.values() if not each.doubt]

    def _spoken_of(self, line: Line, near: dict[Target, bool]) -> list[Target]:
        """By its own words, which the heading may complete, or else by the sentence that leads to it."""
        index = _INDEX.search(line.label.symbol)
        words = line.own_words if phrase(line.own_words).terms & KNOWN or not near else line.scope.lead
        around = phrase(f"{line.scope.heading} {line.scope.lead}").terms if near else frozenset()
        spoken = self._index.spoken_of(phrase(words), index[0] if index else "", around)
        # A symbol with another letter needs a name that is most of its own words.
        return [t for t in spoken if t in near or (self._may_hold(line, t) and self._is_just_named(line, t))]

    def _in_context(self, line: Line, target: Target) -> Candidate:
        quantity = self._quantities[target.key]
        doubt = reasons.OTHER_TOPIC if self._topics.excludes(quantity, self.topics_at(line)) else None
        return Candidate(quantity, Rank.PARTIAL, target.factor, self.is_at_home(line, quantity), doubt)

    def _may_hold(self, line: Line, target: Target) -> bool:
        is_known = target.key in self._quantities and target.role != "data"
        if not is_known or (target.topic and target.topic not in self.topics_at(line)):
            return False
        quantity = self._quantities[target.key]
        if line.unit:
            return fits(line.unit, quantity.unit)
        return not (line.is_prose and quantity.unit.key) and quantity.kind in ("number", "count")

    def _is_just_named(self, line: Line, target: Target) -> bool:
        terms = phrase(line.own_words).terms
        if self._quantities[target.key].positions and line.label.symbol and line.is_prose:
            return False
        return target in self._index.by_name(line.own_words) or len(terms & self._index.terms(target.key)) > 1

    def _is_out_of_reach(self, line: Line, target: Target) -> bool:
        """An alias such as the cam's s_B is nothing but a guess where its topic is not even near."""
        family, here = self._topics.roots([target.topic]), self._topics.roots(self.topics_at(line))
        return len(line.label.symbol) == 1 or target.topic in family or not here <= family

    def _doubt_of_scope(self, line: Line, quantity: Quantity, target: Target) -> Text | None:
        """Another thing's chapter takes plain symbols again: a letter with a number, or with a point."""
        if not self._topics.excludes(quantity, self.topics_at(line)):
            return None
        label = line.label
        is_plain = (
            bool(quantity.positions)
            or not label.symbol
            or _LETTER_AND_NUMBER.fullmatch(spelled_out(label.symbol))
        )
        is_key = label.symbol == quantity.key and (
            "@" in label.text or len(quantity.key) > _LONGEST_PLAIN_KEY
        )
        is_qualified = self._index.qualifiers(label.symbol, target) - _SHARED_QUALIFIERS
        is_named = (
            len(phrase(line.own_words).terms & self._index.terms(quantity.key) - KINDS - INCIDENTAL) > 1
        )
        return reasons.OTHER_TOPIC if is_plain and not (is_key or is_qualified or is_named) else None

    def _doubt_of_words(self, line: Line, quantity: Quantity, target: Target, rank: Rank) -> Text | None:
        own = self._index.terms(quantity.key) | ({"діаметр"} if target.factor != 1 else set())
        if quantity.positions and phrase(line.own_words).derived - own:
            return reasons.OTHER_WORDS
        if line.is_prose and quantity.unit.dimension == "length" and _AS_DRAWN.search(line.own_words):
            return reasons.DRAWN
        is_motion = quantity.unit.dimension.endswith(("velocity", "acceleration"))
        if is_motion and line.has_positions and not line.unit and "аналог" in phrase(line.scope.lead).terms:
            return None if parse_unit(line.first.group_unit or line.scope.unit) else reasons.OTHER_WORDS
        if len(line.label.symbol) != 1 or line.has_positions:
            return None
        if line.is_prose:
            return self._doubt_of_a_letter(line, quantity, own, rank)
        # In a table, the words beside a letter are its name.
        terms = phrase(line.label.words).terms
        return (
            None
            if 2 * len(terms & own) >= len(terms) or (rank == Rank.KEY and terms & own)
            else reasons.OTHER_WORDS
        )

    def _doubt_of_a_letter(self, line: Line, quantity: Quantity, own: set[str], rank: Rank) -> Text | None:
        """In running text a letter alone serves many things, so its words or its heading must agree."""
        is_fraction = line.number is not None and not line.number.value.is_integer()
        terms, is_at_home = phrase(line.own_words).terms, self.is_at_home(line, quantity)
        is_expected = is_at_home and rank <= Rank.SYMBOL
        if _speaks_of(terms, own):
            return None
        if (quantity.kind == "count" and is_fraction) or terms & (
            KINDS if is_expected else KNOWN - INCIDENTAL
        ):
            return reasons.OTHER_WORDS
        lead = phrase(line.scope.lead).terms
        if is_expected or _speaks_of(lead, own):
            return None
        if lead & KINDS:
            return reasons.OTHER_WORDS
        if self.topics_at(line):
            return None if is_at_home else reasons.OTHER_TOPIC
        is_telling = line.unit is not None and line.unit.dimension != "length"
        return None if rank <= Rank.SYMBOL or is_telling else reasons.INCOMPLETE

    def _has_formula(self, line: Line, quantity: Quantity) -> bool:
        """Whether the line's formula has the terms of the quantity's own: J_S2·ε_2 for an inertia moment."""
        known: dict[str, Given | Quantity] = {**self._worksheet.givens, **self._quantities}
        symbols = [to_plain(known[key].symbol.uk) for key in keys_in_formula(quantity) if key in known]
        terms = _terms_of(" ".join(symbols))
        return len(terms) > 1 and terms == _terms_of(line.first.formula)


def keys_in_formula(quantity: Quantity) -> list[str]:
    return _REFERENCE.findall(quantity.formula.uk)


def _speaks_of(terms: frozenset[str], own: set[str]) -> bool:
    """Whether words share something with a quantity's names, and name no other kind of quantity."""
    return bool(terms & own - INCIDENTAL) and not (terms & KINDS and not terms & KINDS & own)


def _terms_of(formula: str) -> set[tuple[str, str]]:
    """Each symbol's letter and number."""
    terms = _TERM_OF_FORMULA.findall(formula)
    return {(fold_loosely(letter).replace("i", "j").replace("w", "a"), digits) for letter, digits in terms}
