"""The topics of one worksheet: which a text names, and which quantities belong under them."""

import re
from collections.abc import Iterable
from functools import lru_cache

from assignments.worksheets import Quantity, Section
from assignments.worksheets.usage import Topic
from grading.reading.symbols.vocabulary import Vocabulary
from grading.reading.symbols.words import phrase

Keys = frozenset[str]
_SHORTEST_WORD = 3


class Topics:
    """Topics form a tree. A *thing*, such as the cam, has letters of its own. A *step* shares its thing's."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        worksheet = vocabulary.worksheet.whole
        given = vocabulary.usage.topics
        listed = {section for topic in given for section in topic.sections}
        implied = [
            Topic(key=s.key, words="", sections=(s.key,)) for s in worksheet.sections if s.key not in listed
        ]
        self._topics = {topic.key: topic for topic in (*implied, *given)}
        self._patterns = {topic.key: re.compile(topic.words) for topic in given if topic.words}
        self._of_section = {section: t.key for t in self._topics.values() for section in t.sections}
        self._of_key = {key: topic.key for topic in given for key in topic.keys}
        self._sections = worksheet.sections
        self._of_things = {key: words for key, words in self._patterns.items() if self[key].is_thing}
        self._any_thing = re.compile("|".join(words.pattern for words in self._of_things.values()))
        self._lineages = {key: self._lineage(key) for key in self._topics}

    def __getitem__(self, key: str) -> Topic:
        return self._topics[key]

    def of(self, quantity: Quantity) -> str:
        return self._of_key.get(quantity.key) or self._of_section.get(quantity.section, "")

    def lineage(self, key: str) -> list[str]:
        """The topic, and then each that it is part of."""
        return self._lineages.get(key, [])

    def _lineage(self, key: str) -> list[str]:
        topic = self._topics.get(key)
        return [key, *self._lineage(topic.within)] if topic else []

    def things(self, keys: Iterable[str]) -> Keys:
        """For each topic, the nearest thing that it is or is part of."""
        nearest = (next((k for k in self.lineage(key) if self[k].is_thing), "") for key in keys)
        return frozenset(filter(None, nearest))

    def roots(self, keys: Iterable[str]) -> Keys:
        return frozenset(self.lineage(key)[-1] for key in keys)

    def has_things_within(self, keys: Keys) -> bool:
        return any(topic.is_thing and topic.within in keys for topic in self._topics.values())

    def things_in(self, text: str) -> Keys:
        small = text.lower()
        if len(small) < _SHORTEST_WORD or not self._any_thing.search(small):
            return frozenset()
        return self._narrowest(key for key, words in self._of_things.items() if words.search(small))

    def steps_in(self, heading: str) -> Keys:
        small = heading.lower()
        named = {k for k, words in self._patterns.items() if not self[k].is_thing and words.search(small)}
        terms = phrase(heading).terms
        by_name = {self._of_section[s.key] for s in self._sections if _shares_its_name(s, terms)}
        return frozenset(named | (by_name - self._patterns.keys()))

    def sections_in(self, heading: str) -> Keys:
        """The topics of the sections whose very names the heading ends in."""
        small = heading.lower().rstrip(" .")
        names = ((s.key, name.lower()) for s in self._sections for name in (s.name.uk, s.name.en))
        return frozenset(self._of_section[key] for key, name in names if name and small.endswith(name))

    def agrees(self, quantity: Quantity, scope: Keys) -> bool:
        return not scope.isdisjoint(self.lineage(self.of(quantity)))

    def excludes(self, quantity: Quantity, scope: Keys) -> bool:
        """Whether the scope is of other things than the quantity's."""
        own, others = self.things([self.of(quantity)]), self.things(scope)
        return bool(own and others) and not any(
            thing in self.lineage(other) or other in self.lineage(thing) for thing in own for other in others
        )

    def _narrowest(self, keys: Iterable[str]) -> Keys:
        named = set(keys)
        return frozenset(named - {wider for key in named for wider in self.lineage(key)[1:]})


@lru_cache(maxsize=64)
def topics_of(vocabulary: Vocabulary) -> Topics:
    return Topics(vocabulary)


def _shares_its_name(section: Section, terms: frozenset[str]) -> bool:
    names = (phrase(section.name.uk).terms, phrase(section.name.en).terms)
    return any(2 * len(name & terms) > len(name) for name in names)
