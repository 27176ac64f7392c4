"""Which variant a record-book number gets."""

from assignments.text import Text, UserError

SIX_BAR = "six-bar"
_SIX_BAR_VARIANTS = 6


def variant_for(record_book: str, assignment_type: str = SIX_BAR) -> tuple[str, int]:
    """The task's code and the variant's number. Only digits count, and 0 is read as 10.

    The six-bar task is the last digit and its variant the digit before, with 7 to 10 wrapped to 1 to 4.
    Every other type has one task, named after the type, whose variant is the last digit.

    >>> variant_for("КВ-0047")
    ('7', 4)
    """
    digits = [int(character) for character in record_book if character.isdecimal()]
    if not digits:
        message = Text(
            "У номері залікової книжки «{number}» немає жодної цифри.",
            "The record-book number “{number}” has no digit.",
        )
        raise UserError(message.format(number=record_book))
    before, last = (digit or 10 for digit in [0, *digits][-2:])
    if assignment_type != SIX_BAR:
        return assignment_type, last
    return str(last), (before - 1) % _SIX_BAR_VARIANTS + 1
