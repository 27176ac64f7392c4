"""Follows the position that a report is working at, from the sentence that names it to the heading that ends it."""

import re
from dataclasses import dataclass, replace

from assignments.documents.position_words import Position, mentions_at
from grading.reading.scope.headings import CHAPTER, LOOSE

# "Відлік ведемо від положення 0" and "Положення 0 — крайнє" say how the positions are numbered.
_LANDMARK = re.compile(r"\b(?:від|от|з|с|із|до|за|між|между|from|to|between) (?:\w+ )?$", re.IGNORECASE)
_NUMBERING = re.compile(
    r"нумер|відлік|отсч[её]т|мертв|мёртв|крайн|(?:початков|начальн)\w+ пол", re.IGNORECASE
)
_FOR = re.compile(r"\b(?:для|for) (?:\w+ )?$", re.IGNORECASE)
# "Для положення 8 будуємо так само, як для положення 3" works at 8.
_COMPARED = re.compile(
    r"\b(?:аналог\w+|подібн\w+|подобн\w+|(?:як|как|що й|что и)(?: [ійи])? (?:для|[ув])|as (?:for|in|at)) $",
    re.IGNORECASE,
)
_SAME = re.compile(
    r"(?:того ж|того же|тому ж|том же|того сам|тому сам|цього|этого|цьому|этом|same)\w* (?:\w+ )?(?:полож|posit)",
    re.IGNORECASE,
)
_OF_THE_CRANK = re.compile("полож|позиц|кривошип|position|crank", re.IGNORECASE)
_SENTENCE_END = re.compile(r"[.!?;] (?=[А-ЯІЇЄA-Z])")


@dataclass(frozen=True)
class Stay:
    """The stretch of a report that follows one naming of a position."""

    position: Position
    # Counts the stays of a document.
    number: int
    # That of the heading which named it, or which stood over the sentence that did.
    level: int
    # A heading has come since, so the position may no longer hold.
    has_lapsed: bool = False


class Stays:
    def __init__(self) -> None:
        self._count = 0

    def after(self, text: str, stay: Stay | None, level: int) -> Stay | None:
        """The stay that holds after a passage. The last sentence that names a position decides."""
        found = [(start, position) for start, position in mentions_at(text) if _is_worked_at(text, start)]
        found = [x for x in found if not _COMPARED.search(text, max(0, x[0] - 20), x[0])] or found
        if not found:
            is_resumed = stay and stay.has_lapsed and _SAME.search(text)
            return replace(stay, has_lapsed=False, level=level) if stay and is_resumed else stay
        start = max((end.end() for end in _SENTENCE_END.finditer(text, 0, found[-1][0])), default=0)
        positions = [position for at, position in found if at >= start]
        first = positions[0]
        if first is None or any(other is None or other.number != first.number for other in positions):
            return None
        # After a position's number, an angle that does not call itself a position is a gloss, or another link's.
        is_numbered = stay is not None and not stay.has_lapsed and not stay.position.in_degrees
        if is_numbered and first.in_degrees and not _OF_THE_CRANK.search(text):
            return stay
        return self._new(first, level)

    def _new(self, position: Position, level: int) -> Stay:
        self._count += 1
        return Stay(position, self._count, level)


def past_heading(stay: Stay | None, level: int, *, changes_topic: bool) -> Stay | None:
    """A position lasts through the subheadings of its own section, and no further."""
    if stay is None or stay.level < level < LOOSE:
        return stay
    return replace(stay, has_lapsed=True) if changes_topic or level == CHAPTER else stay


def _is_worked_at(text: str, start: int) -> bool:
    before = text[max(0, start - 30) : start]
    if _FOR.search(before):
        return True
    is_sentence = len(text) > 40
    return not (
        _LANDMARK.search(before) or (is_sentence and _NUMBERING.search(text, max(0, start - 40), start + 40))
    )
