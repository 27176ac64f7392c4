"""Running text → mentions, and the passages between them."""

import re
from collections.abc import Iterator
from dataclasses import replace

from assignments.documents.model import Cell
from assignments.documents.position_words import Position, trailing_position
from grading.reading.mentions.model import Found, Mention, Passage
from grading.reading.mentions.results import leading_result
from grading.reading.mentions.statements import Statement, is_attempt, statements
from grading.reading.mentions.subjects import subject_of
from grading.reading.numbers import Number, parse_number
from grading.reading.symbols.labels import Label, Rank, Target
from grading.reading.symbols.vocabulary import Vocabulary
from grading.reading.symbols.words import KINDS, phrase
from grading.reading.unit_names import parse_unit
from grading.reading.values import parse_count

_HAS_EQUALS = re.compile("[=≈≅]")
_KEYED = re.compile(r'"?([^:"]{1,120})"?: ?"?([^"]+?)"?[,.;]?')
_VERB = r"(?:стано|соста)в[^\W\d]+|дорівню[^\W\d]+|склада[^\W\d]+|рав(?:ен|на|но|ный|ным|ной)|рівн(?:им|ою)|is|equals"
_LINKED = re.compile(rf"(.{{3,120}}?) (?:{_VERB}|[-–—]) (\S+(?: клас\w*)?)[,.;]?")
_NUMBER_START = re.compile(r"(?<= )[-−]?\d")
_LINK_AT_END = re.compile(rf"(?: (?:{_VERB}|[-–—])|:)$")
_CLAUSE = re.compile(r"[;.,] |\(")
# "n = 5 – кількість рухомих ланок"
_GLOSS = re.compile(r" ?(?:[–—-] ?|\()([^\W\d_]{3}[^;.,()]*)\)?")
_ACCEPTS = re.compile("прийма|приним|округл|accept|adopt", re.IGNORECASE)
_SHOWN = 200


class Prose:
    """Reads one line at a time. A line that states no value gives nothing, not even a passage."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._quantities = vocabulary.worksheet.quantities
        sentences = vocabulary.usage.sentences.items()
        self._sentences = {key: re.compile(pattern) for key, pattern in sentences if key in self._quantities}

    def read(self, cell: Cell, *, is_alone: bool) -> Found:
        """Alone on its line, a value may be stated in words."""
        if _HAS_EQUALS.search(cell.text):
            found = list(self._equations(cell))
        else:
            found = list(self._keyed(cell)) or (list(self._worded(cell, cell.text)) if is_alone else [])
        if is_alone:
            found += self._set_phrases(cell, found)
        mentions = [item for item in found if isinstance(item, Mention)]
        for index, mention in enumerate(mentions):
            mention.line = f"{cell.source}#{index}"
        return found if mentions else []

    def _equations(self, cell: Cell) -> Iterator[Mention | Passage]:
        used = 0
        statement = None
        for statement in statements(cell.text):
            lead, label, is_bound = subject_of(statement.subject[used:], self._vocabulary)
            position, used = trailing_position(statement.after)
            gloss = None if position else _GLOSS.match(statement.after)
            used = gloss.end() if gloss else used
            if label.position is None and (stated := self._stated_position(label, statement)):
                yield Passage(f"{lead} {stated}", is_inline=True)
                continue
            yield from list(self._worded(cell, lead)) or [Passage(lead, is_inline=True)]
            for each in self._labels(label, statement):
                named = replace(each, words=gloss[1]) if gloss and not each.words else each
                yield from self._mentions(cell, named, statement, position, is_bound)
        if statement and len(statement.after) > used + 3:
            tail = statement.after[used:]
            yield from list(self._worded(cell, tail)) or [Passage(tail, is_inline=True)]

    def _stated_position(self, label: Label, statement: Statement) -> str:
        """ "φ1 = 60°" is the crank's position, unless the worksheet asks for an angle of that name."""
        is_asked = any(t.role == "asked" and rank <= Rank.SYMBOL for t, rank in label.matches.items())
        is_angle = re.fullmatch(r"[φϕ](?:_?[1₁]|\*|_?1\^?\*)?", label.symbol) and statement.is_number
        return f"φ = {statement.value}" if is_angle and not is_asked else ""

    def _labels(self, label: Label, statement: Statement) -> list[Label]:
        """In "v_B = v_C = 1,2" the value is that of both."""
        sides = (
            side for side in statement.working if len(side) < 16 and not re.search(r"[-−– ·*/+]|^\d", side)
        )
        others = [other for side in sides if (other := self._vocabulary.identify(side)).is_certain]
        return [label, *others] if label.text else []

    def _mentions(
        self, cell: Cell, label: Label, statement: Statement, position: Position | None, is_bound: bool
    ) -> Iterator[Mention]:
        if not (statement.is_number or self._may_be_value(label, statement.value)):
            return
        sentence = " = ".join(
            [statement.subject.lstrip(",;. ")[-_SHOWN // 2 :], *statement.working[:1], statement.value]
        )
        mention = _mention(cell, label, statement.value, sentence)
        mention.position = label.position or position
        mention.formula, mention.is_preliminary = statement.formula, is_bound
        if statement.unrounded:
            yield replace(mention, cell=replace(mention.cell, text=statement.unrounded), is_preliminary=True)
        yield mention

    def _may_be_value(self, label: Label, value: str) -> bool:
        """A formula with no result states nothing, but some answers are words."""
        kinds = {self._quantities[target.key].kind for target in label.best if target.role == "asked"}
        if not (kinds and value):
            return False
        return (
            bool(kinds & {"text", "flag"})
            or is_attempt(value)
            or ("count" in kinds and bool(parse_count(value)))
        )

    def _keyed(self, cell: Cell) -> Iterator[Mention]:
        """ "Коефіцієнт перекриття: 1,47", "Клас механізму – II"."""
        if len(cell.text) > _SHOWN:
            return
        for pattern in (_KEYED, _LINKED):
            keyed = pattern.fullmatch(cell.text)
            if keyed and (label := self._vocabulary.identify(keyed[1])).is_certain:
                value = keyed[2].rstrip(".,;")
                number = parse_number(value)
                is_number = isinstance(number, Number) and (not number.unit or parse_unit(number.unit))
                if is_number or self._may_be_value(label, value):
                    yield _mention(cell, label, value, cell.text)
                    return

    def _worded(self, cell: Cell, text: str) -> Iterator[Mention | Passage]:
        """ "Хід повзуна становить 0,27 м", "Приймаємо радіус ролика 12 мм"."""
        used = 0
        for start in _NUMBER_START.finditer(text):
            before = text[used : start.start()].rstrip()
            result = leading_result(text[start.start() : start.start() + 60]) if before else None
            if not result or not (result.has_unit or _LINK_AT_END.search(before)):
                continue
            words = _LINK_AT_END.sub("", _CLAUSE.split(before)[-1])[-100:]
            label = self._vocabulary.identify(words)
            if label.matches or phrase(words).terms & KINDS or _ACCEPTS.search(words):
                yield Passage(before, is_inline=True)
                yield _mention(cell, label, result.text, f"{before[-100:]} {result.text}")
                used = start.start() + len(result.text)
        if used:
            yield Passage(text[used:], is_inline=True)

    def _set_phrases(self, cell: Cell, found: Found) -> Found:
        """Those that the assignment's type knows, such as "механізм II класу"."""
        stated = {t.key for item in found if isinstance(item, Mention) for t in item.label.best}
        more: Found = []
        for key, pattern in self._sentences.items():
            if key not in stated and (said := pattern.search(cell.text)):
                label = Label(
                    said[0], said[0], {Target(key, "asked", self._quantities[key].unit): Rank.PARTIAL}
                )
                more.append(_mention(cell, label, said[1], said[0]))
        return [Passage(cell.text, is_inline=True), *more] if more and not found else more


def _mention(cell: Cell, label: Label, value: str, sentence: str) -> Mention:
    written = Cell(value, cell.source)
    return Mention(written, label, "", label.position, label.unit, table=0, sentence=sentence[-_SHOWN:])
