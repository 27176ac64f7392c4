"""Cuts a row into segments, one for each table that it passes through: some labels, then their values.

Two tables side by side give the row "VB | 0 | 0,52 | | ω2 | 3,1 | рад/с". It has two segments: the lead "VB"
with two values, and the lead "ω2" with one value and its unit. Each cell in turn is a position, a value, a unit
or a label, and a label that follows values opens the next segment.
"""

from dataclasses import dataclass, field

from assignments.documents.position_words import Position, parse_position, together
from assignments.worksheets import Quantity, Worksheet
from grading.reading.mentions.headers import Head, Heads
from grading.reading.mentions.tokens import Token
from grading.reading.symbols.words import phrase
from grading.reading.unit_names import is_lost_unit
from grading.reading.values import fits, parse_count, parse_flag

_POSITION_ROLES = ("position", "angle", "number")
_MAX_LEAD = 400


@dataclass
class Segment:
    # The text cells before the values. In a header row, that is all there is.
    lead: list[Token] = field(default_factory=list)
    values: list[Token] = field(default_factory=list)
    # The unit written after a value, by the value's column.
    units: dict[int, str] = field(default_factory=dict)
    position: Position | None = None
    # A cell under "№" is a position only if the quantities are named above, not beside it.
    only_numbered: bool = False

    @property
    def is_empty(self) -> bool:
        return not (self.lead or self.values or self.position)

    def take_position(self, position: Position, *, is_counted: bool) -> None:
        """A row may have a count, a position's number and an angle. `is_counted` is for one under "№"."""
        earlier = self.position
        if earlier and not earlier.in_degrees and not position.in_degrees and not self.only_numbered:
            return
        self.position, self.only_numbered = together(earlier, position), is_counted


def split_row(tokens: list[Token], heads: Heads, worksheet: Worksheet) -> list[Segment]:
    segments = [Segment()]
    has_numbers = any(token.is_number for token in tokens)
    for token, following in zip(tokens, [*tokens[1:], None], strict=True):
        segment = segments[-1]
        if position := _row_position(token, following, segment, heads):
            is_complete = segment.values and (segment.position or segment.lead)
            if is_complete and heads.role(segment.values[-1].column) != "value":
                segments.append(segment := Segment())
            segment.take_position(position, is_counted=heads.role(token.column) == "number")
        elif heads.role(token.column) == "index" and not segment.values and len(token.cell.text) < 4:
            segment.lead.append(token)
        elif token.is_number or _is_written_value(token, segment, heads, worksheet, has_numbers):
            head = heads.get(token.column)
            if token.after_gap and segment.values and segment.lead and head and not head.position:
                segments.append(segment := Segment())
            segment.values.append(token)
        elif segment.values and heads.names_from_the_right(token.column, segment.values[-1].column):
            segment.lead.append(token)
        elif segment.values and _is_trailing_unit(token, following, segment, heads):
            for value in reversed(segment.values):
                if value.column in segment.units:
                    break
                segment.units[value.column] = token.cell.text
        elif segment.values and heads.role(token.column) == "aside":
            continue
        elif segment.values or _starts_anew(token, segment, heads):
            segments.append(Segment(lead=[token]))
        else:
            segment.lead.append(token)
    return [segment for segment in segments if not segment.is_empty]


def _starts_anew(token: Token, segment: Segment, heads: Heads) -> bool:
    if len(segment.lead) >= _MAX_LEAD:
        return True
    if not (token.after_gap and segment.lead) or (token.meaning.unit and not token.meaning.label.matches):
        return False
    # An empty cell inside one table, such as a missing symbol, parts nothing.
    here, first = heads.get(token.column), heads.get(segment.lead[0].column)
    return not (here and first and here.table == first.table and here.role in ("name", "unit", "aside"))


def _row_position(token: Token, following: Token | None, segment: Segment, heads: Heads) -> Position | None:
    head = heads.get(token.column)
    if head and head.role in _POSITION_ROLES:
        if (head.stale and segment.lead) or _is_second_level(token, head, segment, heads):
            return None
        if head.role == "angle":
            return parse_position(token.cell.text, in_degrees=True)
        return token.meaning.position
    # "Положення 3" at the start of a row of values.
    if following and following.is_number and not token.is_number and not segment.values:
        return token.meaning.position
    return None


def _is_second_level(token: Token, head: Head, segment: Segment, heads: Heads) -> bool:
    """Under "Положення" may come a row of positions rather than a column of them."""
    if head.used or any(own.meaning.role is None and not heads.repeats(own) for own in segment.lead):
        return False
    if not all(heads.role(value.column) in (None, head.role) for value in segment.values[-1:]):
        return False
    before, after = (heads.get(column) for column in (token.column - 1, token.columns.stop))
    return not (before and before.holds_values) and (after is None or after.tokens == head.tokens)


def _asked(segment: Segment, worksheet: Worksheet) -> list[Quantity]:
    targets = (target for token in segment.lead[-4:] for target in token.meaning.label.best)
    return [worksheet.quantities[target.key] for target in targets if target.role == "asked"]


def _is_written_value(token: Token, segment: Segment, heads: Heads, sheet: Worksheet, numbers: bool) -> bool:
    """Whether words stand where a value belongs: a class, a "yes", a formula, or a slip of the pen."""
    head, text = heads.get(token.column), token.cell.text
    is_under_name = head is not None and not head.used and not head.position
    if not (segment.lead or segment.position or is_under_name) or token.meaning.role or is_lost_unit(text):
        return False
    if segment.lead and segment.lead[0].meaning.role == "name":
        # In the header "Величина | Формула | Шестерня", the last is no formula of the mechanism.
        return False
    asked = _asked(segment, sheet)
    if head and head.role == "value" and not head.stale and not segment.values:
        return bool(asked) or not token.meaning.label.matches
    kinds = {quantity.kind for quantity in asked}
    if head and not asked:
        above = (target for own in head.tokens for target in own.meaning.label.best if target.role == "asked")
        kinds = {sheet.quantities[target.key].kind for target in above}
    if not (asked and segment.values) and not (head and head.role in ("name", "unit") and not head.stale):
        if "flag" in kinds and parse_flag(text) is not None:
            return True
        if "count" in kinds and parse_count(text) is not None:
            return True
        if "text" in kinds and not token.meaning.label.matches and not token.meaning.unit:
            return not text.replace(" ", "").isalpha() or bool(head and head.holds_values)
    if token.meaning.unit or "=" in text:
        return False
    if token.meaning.label.matches:
        # Amid a row's values, even a known name is a slip.
        return bool(head and head.position and not head.stale and segment.values)
    if head and head.holds_values:
        return numbers or segment.position is not None or (bool(head.position and asked) and not head.used)
    return bool(asked) and not segment.values and segment.lead[-1].meaning.label.position is not None


def _is_trailing_unit(token: Token, following: Token | None, segment: Segment, heads: Heads) -> bool:
    head = heads.get(token.column)
    if head and head.role == "unit" and not (head.stale and token.meaning.label.matches):
        return True
    unit = token.meaning.unit
    if not unit or not token.meaning.label.matches or not (following and following.is_number):
        return unit is not None
    targets = [target for own in segment.lead[-4:] for target in own.meaning.label.best]
    return not token.after_gap and any(target.unit and fits(unit, target.unit) for target in targets)


def split_lead(segment: Segment, heads: Heads) -> tuple[list[Token], str]:
    """The cells that name the row, and its unit. "Н" or "W" may be either, so their neighbours decide."""
    names: list[Token] = []
    unit = ""
    lead = segment.lead[-6:]
    for token in lead:
        head = heads.get(token.column)
        role = head.role if head and not (head.stale and token is lead[0]) else None
        if role == "aside" and names:
            continue
        is_unit = role == "unit" or (token.meaning.unit is not None and role != "name")
        if is_unit and role != "unit" and token.meaning.label.matches:
            has_another = segment.units or (token is not lead[-1] and lead[-1].meaning.unit)
            others = [other for other in lead if other is not token]
            is_unit = bool(names) and not _is_symbol_of(token, others) and not has_another
        if is_unit or (token is lead[-1] and names and is_lost_unit(token.cell.text)):
            unit = token.cell.text
        else:
            names.append(token)
    return names, unit


def _is_symbol_of(token: Token, names: list[Token]) -> bool:
    named = {target for name in names for target in name.meaning.label.matches}
    targets = token.meaning.label.matches
    if named:
        return bool(named & targets.keys())
    has_words = any(phrase(name.cell.text).terms for name in names)
    return has_words and any(t.key == token.cell.text and t.unit and not t.unit.key for t in targets)
