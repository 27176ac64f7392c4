"""What a cell looks like on its own, before its neighbours are considered."""

import re
from dataclasses import dataclass
from functools import cached_property

from assignments.documents.model import Cell
from assignments.documents.position_words import Position, header_kind, parse_position
from assignments.typesetting.units import Unit
from grading.reading.numbers import Number, parse_number
from grading.reading.symbols.labels import Label, Rank
from grading.reading.symbols.vocabulary import Vocabulary
from grading.reading.unit_names import parse_unit

_ROLES = {
    "unit": r"(?:од(?:иниц\w+|\.|\b)|ед(?:иниц\w+|\.|\b)|units?\b|розмірн\w+|размерн\w+|dimension).{0,20}",
    "value": r"(?:[^\W\d]+(?:ое|ые|е|і) )?(?:значен\w+|values?|результат\w*|results?|відповід\w+|ответ\w*"
    r"|answers?)(?:\W.{0,20})?",
    "name": r"(?:величин\w+|параметр\w*|назва|назван\w+|найменуван\w+|наименован\w+|показник\w*|показател\w+"
    r"|познач\w*|обознач\w*|символ|ключ|quantit\w+|parameters?|names?|symbols?|keys?|variable)(?:\W.{0,30})?",
    "index": r"(?:№ ?|номер )?(?:ланк[аи]|звено|звена|звенья|links?|точк[аи]|points?"
    r"|пар[аи]|pair|вал[иыа]?|shafts?|опор[аи])(?: №)?",
    "aside": r"(?:приміт\w+|примечан\w+|коментар\w*|комментар\w+|notes?|comments?|remarks?"
    r"|розрахункова формула|расч[её]тная формула|формула|formula)",
}
_ROLE = re.compile("|".join(f"(?P<{role}>{pattern})" for role, pattern in _ROLES.items()), re.IGNORECASE)
# Narrow columns break words.
_HYPHENATED = re.compile("(?<=[а-яіїє]{3})- ?(?=[а-яіїє]{2})")
_PLAIN_NUMBER = re.compile(r"[-−]?\d+(?:[.,]\d+)?", re.ASCII)
_ITEM_OF_A_LIST = re.compile(r"[\d.]+[.)] ?[^\W\d]|[^=]*[^\W\d]{4}")
_NUMBER_LIKE = re.compile(
    r"[-−–—－+±≈~<>=']? ?(?:[.,]?\d|(?:nan|inf|infinity|∞)$)|#\S|=|Err:\d", re.IGNORECASE
)


def _role_by_words(text: str) -> str | None:
    generic = _ROLE.fullmatch(text)
    return header_kind(text) or (generic.lastgroup if generic else None)


class Meaning:
    """What a text could be. Cells with the same text share one."""

    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        self._text = _HYPHENATED.sub("", text) if "-" in text else text
        self._vocabulary = vocabulary

    @cached_property
    def label(self) -> Label:
        return self._vocabulary.identify(self._text)

    @cached_property
    def unit(self) -> Unit | None:
        return parse_unit(self._text)

    @cached_property
    def position(self) -> Position | None:
        # "φ1 = 10°" is the crank's position, unless the worksheet asks for an angle of that name.
        position = parse_position(self._text)
        return None if position and "=" in self._text and self._names_an_answer else position

    @property
    def _names_an_answer(self) -> bool:
        matches = self._vocabulary.identify(self._text.partition("=")[0]).matches
        return any(target.role == "asked" and rank <= Rank.SYMBOL for target, rank in matches.items())

    @cached_property
    def role(self) -> str | None:
        """For a header: what its column holds."""
        role = _role_by_words(self._text)
        quantities = self._vocabulary.worksheet.quantities.values()
        # Where nothing is asked by position, φ is an angle like any other.
        if role == "angle" and not any(quantity.positions for quantity in quantities):
            return None
        names_one = role and role != "aside" and len(self._text) > 12 and self.label.is_certain
        return None if names_one or (role == "angle" and self._names_an_answer) else role

    @cached_property
    def is_number(self) -> bool:
        """Whether it is a number or an attempt at one, rather than words that start with a digit."""
        text = self._text
        if _PLAIN_NUMBER.fullmatch(text):
            return True
        if "=" in text[1:]:
            is_working = text[0] in "0123456789(" and not _ITEM_OF_A_LIST.match(text)
            return is_working and isinstance(parse_number(text.rpartition("=")[2]), Number)
        if not _NUMBER_LIKE.match(text) or self.unit:
            return False
        number = parse_number(text)
        if isinstance(number, Number) and (not number.unit or parse_unit(number.unit)):
            return True
        return text[0] in "#=" or not (re.search(r"[^\W\d_]{5}", text) or self.label.matches)


@dataclass(frozen=True, slots=True)
class Token:
    column: int
    cell: Cell
    meaning: Meaning
    # Whether an empty column lies between it and the cell before.
    after_gap: bool = False

    @property
    def columns(self) -> range:
        return range(self.column, self.column + self.cell.width)

    @property
    def is_number(self) -> bool:
        return self.cell.number is not None or self.cell.fault is not None or self.meaning.is_number
