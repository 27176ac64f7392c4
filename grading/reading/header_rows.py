"""Tells header rows that are made of numbers from rows of values."""

from collections import Counter
from itertools import pairwise

from assignments.documents.position_words import CYCLE, Position, parse_position
from grading.reading.headers import Heads
from grading.reading.segments import Segment
from grading.reading.tokens import Token


def axis_of(segment: Segment, heads: Heads, *, announced: bool) -> dict[int, Position] | None:
    """The position of each column, if this segment is a header of positions rather than a row of values.

    `announced` says that a word such as "Положення" stood just above.
    """
    roles = {token.meaning.role for token in segment.lead}
    if segment.position or not segment.values or "index" in roles:
        return None
    if any(token.meaning.label.matches and not token.meaning.role for token in segment.lead):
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
    numbers = [position.number for position in found.values() if position.number is not None]
    steps = {later - earlier for earlier, later in pairwise(numbers)}
    has_no_name = roles <= {"name", "unit", "number"}
    if is_fresh and above and above.role == "position" and (has_no_name or not segment.lead):
        return found
    counts_up = len(numbers) > 3 and steps <= {1, 1 + slips, 1 - CYCLE} and numbers[0] in (0, 1)
    turns = len(numbers) > 3 and len(steps) == 1 and numbers[0] == 0 and found[max(found)].in_degrees
    if (counts_up or turns) and (has_no_name or not (above and above.position)):
        return found
    rises = bool(steps) and min(steps) > 0
    under_names = is_fresh and above is not None and above.holds_values and not above.position
    if has_no_name and max(numbers, default=0) <= CYCLE and rises and not under_names:
        return found
    return None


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
            if not above or not token.meaning.position or (token.meaning.position.number or 0) > CYCLE:
                return None
            owners[token] = above
    if max(Counter(owner.column for owner in owners.values()).values(), default=0) < 2:
        return None
    named = (token for token, owner in owners.items() if owner.meaning.label.is_certain)
    return {token.column: token.meaning.position for token in named if token.meaning.position}
