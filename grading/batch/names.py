"""Which students a piece of text names, by name or by record book."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from assignments.rosters.entries import plain_key, record_book_key

_WORD = re.compile(r"[^\W\d_]+|\d+")
_APOSTROPHE = re.compile("['’ʼ`]")
_JOINED_WORDS = re.compile("(?<=[a-zа-яіїєґ])(?=[A-ZА-ЯІЇЄҐ])")
_PATRONYMIC = re.compile(r"(вич|вна|vych|vich|vna)$", re.IGNORECASE)
# What stands beside a surname in a file's name without being a first name.
_NOT_A_NAME = re.compile(
    r"курсов|робот|работ|звіт|отч|варіант|вариант|завдан|задан|розрах|расч|запис|поясн|про[еє]кт|груп|студент|"
    r"викон|бланк|резул|лаб|kurs|robot|zvit|work|report|variant|task|final|course|result|answer|lab",
    re.IGNORECASE,
)
_IN_LATIN = str.maketrans(
    dict(zip("абвгґдезиіїйклмнопрстуфхыэ", "abvhhdeziiiiklmnoprstufhie", strict=True))
    | {"є": "e", "ё": "e", "ж": "zh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "iu", "я": "ia"}
    | {"ь": "", "ъ": "", "y": "i", "j": "i", "g": "h", "w": "v", "x": "ks"}
)
# A whole word of a name counts 2, and an initial 1.
SURNAME, SURNAME_AND_INITIAL = 2, 3
_LEAST_DIGITS = 4


def words_of(text: str) -> list[str]:
    return _WORD.findall(_JOINED_WORDS.sub(" ", _APOSTROPHE.sub("", text)))


def may_be_a_name(word: str) -> bool:
    """Capitals alone, such as ТММ, are an abbreviation."""
    return word.istitle() and not _NOT_A_NAME.match(word)


def _sound(word: str) -> str:
    """The same for a word and its usual spellings in Latin letters.

    >>> _sound("Юрій") == _sound("Yuriy") == _sound("Iurii")
    True
    """
    latin = word.lower().translate(_IN_LATIN).replace("kh", "h").replace("ie", "e")
    return re.sub(r"([a-z])\1+", r"\1", latin)


class NameIndex:
    """Finds students by their place in a list of names. Word order, case and apostrophes make no difference.

    >>> index = NameIndex(["Вигаданий Тест Іванович", "Вигаданий Тест Петрович"])
    >>> index.named("Тест Вигаданий"), index.named("Vyhadanyi T. P.")
    ({0, 1}, {1})
    """

    def __init__(self, names: Sequence[str]) -> None:
        self._spellings = [_Spelling(names, plain_key), _Spelling(names, _sound)]

    def named(self, text: str, least: int = SURNAME_AND_INITIAL) -> set[int]:
        """Those whom the text fits best, if it fits them at `least` so well."""
        words = words_of(text)
        fits = [spelling.fits(words) for spelling in self._spellings]
        closest = max(fits, key=lambda fit: max(fit.values(), default=0))
        best = max([least, *closest.values()])
        return {student for student, fit in closest.items() if fit == best}


class _Spelling:
    def __init__(self, names: Sequence[str], key: Callable[[str], str]) -> None:
        self._key = key
        self._by_surname: defaultdict[str, list[tuple[int, list[str]]]] = defaultdict(list)
        for student, name in enumerate(names):
            if keys := [key(word) for word in words_of(name)]:
                self._by_surname[keys[0]].append((student, keys[1:]))

    def fits(self, words: list[str]) -> dict[int, int]:
        found: dict[int, int] = {}
        for at, word in enumerate(words):
            for student, rest in self._by_surname.get(self._key(word), ()):
                after, before = words[at + 1 : at + 5], words[max(0, at - 4) : at]
                found[student] = max(found.get(student, 0), self._fit(rest, before, after))
        return found

    def _fit(self, rest: list[str], before: list[str], after: list[str]) -> int:
        """`rest` is a name less its surname, which stands between the words `before` and `after`."""
        if not rest:
            return SURNAME + 2
        if len(rest) == 1 and rest[0].isdecimal():
            return SURNAME + 2 if rest[0] in after[:1] + before[-1:] else 0
        # Initials may be written as one word.
        if after and len(after[0]) == 2 and after[0].isupper() and self._agrees(rest[0], after[0][0]):
            after = [*after[0], *after[1:]]
        following = self._run(rest, after)
        # Names that come first must reach the surname, with no other word between.
        leading = [before[-count:] for count in range(1, len(rest) + 1)]
        preceding = [self._run(rest, words) for words in leading if all(map(self._agrees, rest, words))]
        if following < 0:
            return 0
        if best := max([following, *preceding]):
            return SURNAME + best
        has_another_name = any(map(may_be_a_name, after[:1] + before[-1:]))
        return 0 if has_another_name else SURNAME

    def _run(self, rest: list[str], words: list[str]) -> int:
        """How well the words go on with the name; -1 if they go on with another patronymic."""
        fit = 0
        for own, word in zip(rest, words, strict=False):
            if not self._agrees(own, word):
                is_other = _PATRONYMIC.search(word) or (len(word) == 1 and word.isupper())
                return -1 if fit and is_other else fit
            fit += 2 if len(word) > 1 and len(own) > 1 else 1
        return fit

    def _agrees(self, own: str, word: str) -> bool:
        key = self._key(word)
        is_initial = word.isalpha() and (len(word) == 1 or len(own) == 1)
        return key == own or (
            is_initial and bool(key and own) and (own.startswith(key) or key.startswith(own))
        )


class RecordBookIndex:
    """Finds students by their place in a list of record books."""

    def __init__(self, record_books: Sequence[str]) -> None:
        self._whole: defaultdict[str, set[int]] = defaultdict(set)
        self._digits: defaultdict[str, set[int]] = defaultdict(set)
        for student, record_book in enumerate(record_books):
            self._whole[_bare(record_book)].add(student)
            self._digits[re.sub(r"\D", "", record_book)].add(student)

    def exactly(self, record_book: str) -> set[int]:
        """For text that is known to be a record book. Its series may be left out."""
        key = _bare(record_book)
        return set(self._whole.get(key) or self._digits.get(record_book) or ()) if key else set()

    def within(self, text: str, least_digits: int = _LEAST_DIGITS) -> set[int]:
        """A short number alone is more likely a variant's or a group's."""
        words = _WORD.findall(text)
        runs = ["".join(words[at : at + count]) for count in range(1, 5) for at in range(len(words))]
        runs = [
            run for run in runs if sum(map(str.isdecimal, run)) >= (least_digits if run.isdecimal() else 2)
        ]
        whole = {student for run in runs for student in self._whole.get(_bare(run), ())}
        return whole or {student for run in runs if run in words for student in self._digits.get(run, ())}


def _bare(record_book: str) -> str:
    """A file's name cannot hold the slash of "21/047"."""
    return record_book_key("".join(_WORD.findall(record_book)))
