"""Tells header rows that are made of numbers from rows of values."""

from collections import Counter
from itertools import pairwise

from assignments.documents.position_words import LONGEST_CYCLE, Position, parse_position
from grading.reading.mentions.headers import Head, Heads
from grading.reading.mentions.segments import Segment
from grading.reading.mentions.tokens import Token

# A short row of larger numbers, with nothing to announce it, is more likely one of values.
_USUAL_CYCLE = 12


def axis_of(segment: Segment, heads: Heads, *, announced: bool) -> dict[int, Position] | None:
    """The position of each column, if this segment is a header of positions rather than a row of values.

    `announced` says that a word such as "Положення" stood just above.
    """
    lead = [token for token in segment.lead if token.meaning.role or not heads.repeats(token)]
    roles = {token.meaning.role for token in lead}
    if segment.position or not segment.values or "index" in roles:
        return None
    is_named = any(token.meaning.label.matches and not token.meaning.role for token in lead)
    if is_named and not _opens_with_angles(segment, heads):
        return None
    in_degrees = "angle" in roles
    found = {
        token.column: position
        for token in segment.values
        if (position := parse_position(token.cell.text, in_degrees=in_degrees))
    }
    above = heads.get(segment.values[-1].column)
    is_fresh = above is not None and not above.used
    if roles & {"position", "angle"} or (announced and not (is_fresh and above and above.holds_values)):
        return found if 2 * len(found) > len(segment.values) else None
    # One slip of the pen does not spoil a long header.
    slips = len(segment.values) - len(found)
    if slips > (len(found) > 5):
        return None
    found = {
        token.column: found.get(token.column) or Position(token.cell.text, None) for token in segment.values
    }
    has_no_name = roles <= {"name", "unit", "number"}
    return found if _is_axis(list(found.values()), above, has_no_name=has_no_name, slips=slips) else None


def _opens_with_angles(segment: Segment, heads: Heads) -> bool:
    """A table's first row 0, 10, 20, 30 holds angles, even under a letter that names a row which is not asked."""
    is_asked = any(target.role == "asked" for token in segment.lead for target in token.meaning.label.best)
    texts = [token.cell.text for token in segment.values[:4]]
    is_even = any(texts == [str(index * step) for index in range(4)] for step in (10, 15, 30, 45))
    return is_even and not is_asked and heads.get(segment.values[0].column) is None


def _is_axis(positions: list[Position], above: Head | None, *, has_no_name: bool, slips: int) -> bool:
    """Whether numbers that no word announces are positions all the same."""
    fresh = above if above and not above.used else None
    if fresh and fresh.role == "position" and has_no_name:
        return True
    numbers = [position.number for position in positions if position.number is not None]
    steps = {later - earlier for earlier, later in pairwise(numbers)}
    if len(numbers) > 3 and (has_no_name or not (above and above.position)):
        counts_up = numbers[0] in (0, 1) and steps <= {1, 1 + slips, numbers[0] - max(numbers)}
        turns = numbers[0] == 0 and len(steps) == 1 and any(each.in_degrees for each in positions[1:])
        if counts_up or turns:
            return True
    under_names = fresh is not None and fresh.holds_values and not fresh.position
    rises = bool(steps) and min(steps) > 0
    return has_no_name and rises and max(numbers) <= _USUAL_CYCLE and not under_names


def numbers_the_columns(row: list[Token], heads: Heads) -> bool:
    """Reports put a row "1 2 3 …" under a table's header."""
    if len(row) < 3 or any(token.cell.text != str(index) for index, token in enumerate(row, 1)):
        return False
    head = heads.get(row[0].column)
    # Under a merged "Положення", the same row names the positions.
    following = heads.get(row[1].column)
    return bool(head and following and head.role and not head.used and following.tokens != head.tokens)


def lower_header(row: list[Token], heads: Heads) -> dict[int, Position] | None:
    """The positions in a row that divides the headers above it, as "3 | 8" does "aB", or "2 | 3" does "ω"."""
    first = heads.get(row[0].column) if row else None
    if not first or first.used:
        return None
    owners = {}
    above = None
    for token in row:
        head = heads.get(token.column)
        if head and head.role and token.cell not in [own.cell for own in head.tokens]:
            return None
        above = head.tokens[-1] if head and head.tokens else None if head else above
        if token.is_number:
            if (
                not above
                or not token.meaning.position
                or (token.meaning.position.number or 0) > LONGEST_CYCLE
            ):
                return None
            owners[token] = above
    if max(Counter(owner.column for owner in owners.values()).values(), default=0) < 2:
        return None
    named = (token for token, owner in owners.items() if owner.meaning.label.is_certain)
    return {token.column: token.meaning.position for token in named if token.meaning.position}
