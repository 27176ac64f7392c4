"""A group list as data, and when two entries are the same student."""

import re
from dataclasses import dataclass

from assignments.text import Text
from assignments.typesetting.lookalikes import as_latin

_ALPHABET = {letter: place for place, letter in enumerate("абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя", 1000)}


@dataclass(frozen=True)
class RosterEntry:
    name: str
    record_book: str
    group: str = ""
    email: str = ""
    # Where it stood in the file, such as "Sheet1!C4".
    source: str = ""


@dataclass(frozen=True)
class RosterProblem:
    """An error stops the import; a warning does not."""

    source: str
    text: Text
    is_error: bool = True


def record_book_key(record_book: str) -> str:
    """The same for every way of typing one number, and for a number whose zeros Excel has dropped.

    >>> record_book_key("кв 0047") == record_book_key("KB-0047"), record_book_key("004207")
    (True, '4207')
    """
    key = plain_key(record_book)
    return key.lstrip("0") or "0" if key.isdecimal() else key


def plain_key(text: str) -> str:
    """Without case, spaces or dashes, and with Cyrillic and Latin look-alikes as one."""
    return as_latin(re.sub(r"[\s\-‐–—№'’ʼ`]", "", text).upper())


def alphabetical(name: str) -> list[int]:
    """A sort key that puts Ґ, Є, І and Ї where the Ukrainian alphabet has them."""
    return [_ALPHABET.get(letter, ord(letter) % 1000) for letter in name.casefold() if letter not in "'’ʼ"]


def matches(search: str, *texts: str) -> bool:
    """Whether each word of the search is in one of the texts, in any order.

    >>> matches("тест вигад", "Вигаданий Тест", "МТ-24121"), matches("mt 24121", "Вигаданий Тест", "МТ-24121")
    (True, True)
    """
    keys = [plain_key(text) for text in texts]
    return all(any(plain_key(word) in key for key in keys) for word in search.split())
