"""Which variant a record-book number gets."""

from collections.abc import Mapping

from assignments.text import Text, UserError

SIX_BAR = "six-bar"
_SIX_BAR_VARIANTS = 6
# The rules that an assignment may have. They are stored.
MANUAL, LAST_DIGIT, TASK_AND_VARIANT, LAST_TWO, WHOLE = (
    "manual",
    "last_digit",
    "task_variant",
    "last_two",
    "whole",
)


def variant_for(record_book: str, assignment_type: str = SIX_BAR) -> tuple[str, int]:
    """The task's code and the variant's number, by the manual's rule. Only digits count, and 0 is read as 10.

    The six-bar task is the last digit and its variant the digit before, with 7 to 10 wrapped to 1 to 4.
    Every other type has one task, named after the type, whose variant is the last digit.

    >>> variant_for("КВ-0047")
    ('7', 4)
    """
    before, last = (digit or 10 for digit in _digits(record_book)[-2:])
    if assignment_type != SIX_BAR:
        return assignment_type, last
    return str(last), (before - 1) % _SIX_BAR_VARIANTS + 1


def variant_by(
    rule: str, record_book: str, tasks: Mapping[str, int], assignment_type: str
) -> tuple[str, int]:
    """`tasks` are the assignment's codes in order, each with its number of variants.

    A count that runs past the last task or variant starts again from the first. Only the manual's rule may
    name a variant that the assignment lacks.

    >>> variant_by(LAST_TWO, "КВ-0047", {"press": 25, "pump": 10}, SIX_BAR)
    ('press', 12)
    """
    if rule == MANUAL:
        return variant_for(record_book, assignment_type)
    digits = _digits(record_book)
    before, last = (digit or 10 for digit in digits[-2:])
    if rule == TASK_AND_VARIANT:
        code = list(tasks)[(last - 1) % len(tasks)]
        return code, (before - 1) % tasks[code] + 1
    counts = {
        LAST_DIGIT: last,
        LAST_TWO: 10 * digits[-2] + digits[-1] or 100,
        WHOLE: int("".join(map(str, digits))),
    }
    variants = [(code, n) for code, count in tasks.items() for n in range(1, count + 1)]
    return variants[(counts[rule] - 1) % len(variants)]


def reach(rule: str, tasks: Mapping[str, int], assignment_type: str) -> int:
    """How many of the variants some record-book number gets."""
    if rule == WHOLE:
        return sum(tasks.values())
    given = {variant_by(rule, f"{number:02}", tasks, assignment_type) for number in range(100)}
    return sum(number <= tasks.get(code, 0) for code, number in given)


def fitting_rule(tasks: Mapping[str, int], assignment_type: str) -> str:
    """The simplest that gives every number a variant, and every variant to some number."""
    named = {variant_for(f"{number:02}", assignment_type) for number in range(100)}
    total = sum(tasks.values())
    if len(named) == total == reach(MANUAL, tasks, assignment_type):
        return MANUAL
    return next(
        rule for rule in (LAST_DIGIT, LAST_TWO, WHOLE) if reach(rule, tasks, assignment_type) == total
    )


def _digits(record_book: str) -> list[int]:
    """At least two: a lone digit has a 0 before it."""
    digits = [int(character) for character in record_book if character.isdecimal()]
    if not digits:
        message = Text(
            "У номері залікової книжки «{number}» немає жодної цифри.",
            "The record-book number “{number}” has no digit.",
        )
        raise UserError(message.format(number=record_book))
    return [0, *digits]
