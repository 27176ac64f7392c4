"""Mentions and passages → mentions, each with its scope."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from assignments.documents.position_words import Position
from grading.reading.mentions.model import Found, Mention, Passage
from grading.reading.scope.headings import LOOSE, Outline, is_figure_caption, is_table_caption
from grading.reading.scope.stays import Stay, Stays, past_heading
from grading.reading.scope.topics import Keys, Topics, topics_of
from grading.reading.symbols.vocabulary import Vocabulary

_SENTENCE_END = re.compile(r"[.!?;] (?=[А-ЯІЇЄA-Z])")
_HAS_WORD = re.compile(r"[^\W\d_]{4}")
_CARRIES_ON = re.compile(r"^[a-zа-яіїєґ]|[:,]$|^\w+$")
_LONGEST_LEAD = 200
_TITLES_KEPT = 3
_COLUMNS_KEPT = 16


@dataclass(frozen=True)
class Scope:
    """What the text before a value says of it."""

    topics: Keys = frozenset()
    # The nearest heading.
    heading: str = ""
    # The last few lines before its table or its run of equations.
    titles: tuple[str, ...] = ()
    # The sentence that leads up to it, and whether that is on the value's own line.
    lead: str = ""
    is_lead_own: bool = False
    # The lead, with the sentences before it in its paragraph.
    paragraph: str = ""
    # A unit in its table's title.
    unit: str = ""
    stay: Stay | None = None

    @property
    def position(self) -> Position | None:
        return self.stay.position if self.stay and not self.stay.has_lapsed else None


@dataclass(slots=True)
class Scoped:
    mention: Mention
    scope: Scope


def with_scopes(found: Found, vocabulary: Vocabulary) -> list[Scoped]:
    walker = _Walker(vocabulary, topics_of(vocabulary))
    scoped = []
    for item in _unwrapped(found):
        if isinstance(item, Passage):
            walker.take(item)
        else:
            scoped.append(Scoped(item, walker.scope_of(item)))
    return scoped


def _unwrapped(found: Found) -> Iterator[Mention | Passage]:
    """A PDF gives each printed line apart, and one that starts with a small letter goes on from the last."""
    held: Passage | None = None
    for item in found:
        if held and isinstance(item, Passage) and item.text[:1].islower() and item.column == held.column:
            is_open = held.text[-1:] not in ".:;" and not held.opens_sheet and len(held.text) < 2000
            if is_open and len(held.text) > 40 and not (held.role == "heading" and item.is_inline):
                held = replace(
                    held, text=f"{held.text} {item.text}", is_inline=held.is_inline or item.is_inline
                )
                continue
        if held:
            yield held
        held = item if isinstance(item, Passage) else None
        if held is None:
            yield item
    if held:
        yield held


class _Walker:
    """A passage over a table at the right holds only from its column on, so there is a scope for each."""

    def __init__(self, vocabulary: Vocabulary, topics: Topics) -> None:
        self._vocabulary = vocabulary
        self._topics = topics
        self._outline = Outline(topics)
        self._stays = Stays()
        self._from_column = {0: Scope()}
        # What `scope_of` last gave for each of them.
        self._finished: dict[int, Scope] = {}
        self._things: dict[str, Keys] = {}
        self._level = 0
        self._has_values = False
        self._follows_position = False
        # The paragraph that an inline lead speaks for: "" until its first value comes, and `None` for other leads.
        self._lead_source: str | None = None

    def take(self, passage: Passage) -> None:
        if not passage.is_inline or _HAS_WORD.search(passage.text):
            self._lead_source = "" if passage.is_inline else None
        if passage.opens_sheet:
            self._outline, self._from_column, self._level = Outline(self._topics), {0: Scope()}, 0
        before = self._from_column[self._start_for(passage.column)]
        if is_figure_caption(passage):
            scope = (
                before if before.position else replace(before, stay=self._stay_after(passage, before.stay))
            )
        else:
            scope = self._titled(self._headed(before, passage), passage)
        near = [start for start in self._from_column if start < passage.column or passage.is_inline][
            -_COLUMNS_KEPT:
        ]
        self._from_column = {start: self._from_column[start] for start in {0, *near}} | {
            passage.column: scope
        }
        self._finished = {}
        self._has_values = self._has_values and passage.is_inline

    def scope_of(self, mention: Mention) -> Scope:
        start = self._start_for(mention.column)
        scope = self._from_column[start]
        if self._lead_source == "":
            self._lead_source = mention.cell.source
        elif self._lead_source and mention.cell.source != self._lead_source:
            self._lead_source = None
            self._from_column[start] = scope = replace(scope, lead="", is_lead_own=False)
            self._finished.pop(start, None)
        if start not in self._finished:
            self._finished[start] = self._finish(scope)
        self._has_values, self._follows_position = True, False
        return self._finished[start]

    def _start_for(self, column: int) -> int:
        return max(start for start in self._from_column if start <= column)

    def _stay_after(self, passage: Passage, stay: Stay | None) -> Stay | None:
        return self._stays.after(passage.text, stay, self._level)

    def _headed(self, scope: Scope, passage: Passage) -> Scope:
        """With the topic, the heading and the position that hold after the passage."""
        outline, stay = self._outline, scope.stay
        if is_table_caption(passage):
            level = None if outline.is_formal else LOOSE
        else:
            level = LOOSE if passage.opens_sheet else outline.level_of(passage)
        if level is not None:
            before = outline.current
            named = outline.enter(passage.text, level)
            changes_topic = outline.current != before and (level < LOOSE or bool(named))
            # A title straight after "Положення 3" is the first of that position's.
            if not (self._follows_position and level == LOOSE):
                stay = past_heading(stay, level, changes_topic=changes_topic)
            self._level = level if level < LOOSE else self._level
            if level < LOOSE or named or passage.role == "heading" or not outline.current:
                scope = replace(scope, heading=passage.text[:_LONGEST_LEAD])
        elif self._topics.has_things_within(outline.headed):
            things = self._topics.things_in(passage.text)
            if len(things) == 1 and self._topics.roots(things) <= outline.headed and things != outline.headed:
                outline.narrow(things)
        after = self._stay_after(passage, stay)
        self._follows_position = after is not stay and level is not None
        return scope if after is scope.stay else replace(scope, stay=after)

    def _titled(self, scope: Scope, passage: Passage) -> Scope:
        text = passage.text
        if passage.is_inline:
            return (
                replace(scope, lead=text, is_lead_own=True)
                if _HAS_WORD.search(text)
                else replace(scope, is_lead_own=False)
            )
        # Prose between equations carries on under its title.
        carries_on = not self._has_values or (
            bool(_CARRIES_ON.search(text[:1] + text[1:][-20:])) and not text.isupper()
        )
        kept = scope.titles[-_TITLES_KEPT:] if carries_on and not passage.column else ()
        return replace(scope, titles=(*kept, text[-300:]), lead=text, is_lead_own=False)

    def _finish(self, scope: Scope) -> Scope:
        """The costly parts, which only a passage that is followed by a value needs."""
        lead = _SENTENCE_END.split(scope.lead[-_LONGEST_LEAD:])[-1]
        units = (self._vocabulary.identify(title).unit for title in reversed(scope.titles[-2:]))
        topics = (
            self._led_by(lead, is_own=self._lead_source is not None)
            if lead != scope.heading
            else self._outline.current
        )
        return replace(
            scope,
            lead=lead,
            paragraph=scope.lead[-2 * _LONGEST_LEAD :],
            topics=topics,
            unit=next(filter(None, units), ""),
        )

    def _led_by(self, lead: str, *, is_own: bool) -> Keys:
        """A lead that names another thing speaks for these values, and no later ones."""
        topics, current = self._topics, self._outline.current
        if lead not in self._things:
            self._things[lead] = topics.things_in(lead)
        things = self._things[lead]
        wider = {key for own in current for key in topics.lineage(own)}
        if things <= wider:
            return current
        is_sibling = topics.roots(things) == topics.roots(current)
        is_caption = is_table_caption(Passage(lead))
        return things if is_own or is_sibling or is_caption else things | current
