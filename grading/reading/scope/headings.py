"""Tells headings from sentences, and keeps the topics of those that are in force."""

import re

from grading.reading.mentions.model import Passage
from grading.reading.scope.topics import Keys, Topics

CHAPTER = 1
# A title with no number or style. It stands under any heading that has one.
LOOSE = 9

_NUMBER = re.compile(
    r"(?P<word>(?:розділ|раздел|глава|лист|аркуш|частина|часть|chapter|part) №? ?)?"
    r"(?P<number>\d{1,2}(?:\.\d{1,2})*)[.):]? ?(?=[^\W\d_]|$)",
    re.IGNORECASE,
)
_TABLE = re.compile(r"(?:продовж\w+ |продолж\w+ )?(?:табл|table)", re.IGNORECASE)
_FIGURE = re.compile(r"(?:рис(?:унок)?|мал(?:юнок)?|fig(?:ure)?)\b\.? ?\d", re.IGNORECASE)
_CONCLUSION = re.compile(
    r"(?:\d[\d. ]*)?(?:\w+ )?(?:висновк|висновок|вывод|заключен|conclusion|summary)", re.IGNORECASE
)
# The first person of a verb, as in "Визначаємо радіуси", makes a sentence.
_VERB = re.compile(r"\w{3}(?:[єеиі]мо|[аяуе]ем)\b")
_LONGEST_LOOSE = 80
_LONGEST_NUMBERED = 160


def is_table_caption(passage: Passage) -> bool:
    return bool(_TABLE.match(passage.text))


def is_figure_caption(passage: Passage) -> bool:
    return bool(_FIGURE.match(passage.text))


class Outline:
    """The headings in force, widest first, each with its topics."""

    def __init__(self, topics: Topics) -> None:
        self._topics = topics
        self._open: list[tuple[int, Keys]] = []
        self._chapter = 0
        # The number of the last item of a list in this chapter.
        self._item = 0

    @property
    def current(self) -> Keys:
        return self._open[-1][1] if self._open else frozenset()

    @property
    def is_formal(self) -> bool:
        """Whether a numbered or styled heading gives the topic."""
        return any(level < LOOSE and topics for level, topics in self._open)

    def level_of(self, passage: Passage) -> int | None:
        """`None` if it is no heading."""
        numbered = _NUMBER.match(passage.text)
        is_short = 0 < len(passage.text) <= _LONGEST_NUMBERED
        level = self._level(passage, numbered) if is_short and not passage.is_inline else None
        if numbered and numbered["number"].isdecimal():
            self._item = 0 if level == CHAPTER else int(numbered["number"])
        return level

    def _level(self, passage: Passage, numbered: re.Match[str] | None) -> int | None:
        text = passage.text
        title = text[numbered.end() :] if numbered else text
        is_marked = passage.role == "heading" or (len(title) > 5 and title.isupper())
        if not is_marked and (title[:1].islower() or title.endswith((":", ",", ";")) or _VERB.search(title)):
            return None
        if numbered and "." in numbered["number"]:
            return numbered["number"].count(".") + 1
        if numbered and self._opens_a_chapter(numbered, is_marked=is_marked):
            return CHAPTER
        if passage.level and not numbered:
            return passage.level
        return LOOSE if is_marked or (len(title) <= _LONGEST_LOOSE and not title.endswith(".")) else None

    def _opens_a_chapter(self, numbered: re.Match[str], *, is_marked: bool) -> bool:
        """The items of a list are numbered too, but they start again from 1 and seldom name a topic."""
        title = numbered.string[numbered.end() :]
        number = int(numbered["number"])
        is_next = number > self._chapter
        follows_a_chapter = self._chapter and number == self._chapter + 1 != self._item + 1
        if numbered["word"] or follows_a_chapter or (is_next and is_marked and title.isupper()):
            return True
        things = self._topics.things_in(title)
        # Under a title about the cam, "1. Кінематичні діаграми" is the cam's.
        is_item = not things and numbered["number"] == "1" and self._topics.things(self.current)
        return is_next and not is_item and bool(things or self._topics.steps_in(title))

    def enter(self, text: str, level: int) -> Keys:
        """Gives the topics that the heading itself names."""
        if level < LOOSE and (numbered := _NUMBER.match(text)):
            self._chapter = int(numbered["number"].partition(".")[0])
        if _CONCLUSION.match(text) and (level == CHAPTER or not self.is_formal or len(text) < 20):
            self._open = []
            return frozenset()
        named, before = self._named(text, level), self.current
        if named or level < LOOSE:
            self._open = [(own, topics) for own, topics in self._open if own < level]
            inherited = self.current or (self._topics.things(before) if level > CHAPTER else frozenset())
            self._open.append((level, named or inherited))
        return named

    def narrow(self, things: Keys) -> None:
        """A sentence may turn from one part of a heading's thing to another."""
        self._open = [*(each for each in self._open if each[0] <= LOOSE), (LOOSE + 1, things)]

    @property
    def headed(self) -> Keys:
        """The topics by headings alone."""
        return next((topics for level, topics in reversed(self._open) if level <= LOOSE), frozenset())

    def _named(self, text: str, level: int) -> Keys:
        topics = self._topics
        things, steps = topics.things_in(text), topics.steps_in(text)
        in_hand = things or (topics.things(self.current) if level > CHAPTER else frozenset())
        if in_hand:
            steps = frozenset(step for step in steps if topics.things([step]) <= in_hand)
        if not (things or steps):
            return topics.sections_in(text)
        is_same_thing = level > CHAPTER and things == topics.things(self.current)
        if is_same_thing and not steps:
            return self.current
        return steps | (things - topics.things(steps))
