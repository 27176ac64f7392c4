"""What was read from a file, and what was not."""

from dataclasses import dataclass

from assignments.text import Text
from grading.answers import Answer


@dataclass(frozen=True)
class PassedOver:
    """A row or column, or part of one, that gave no answer."""

    # Names it when the student assigns it to a quantity.
    line: str
    label: str
    source: str
    # Its first few values, as written.
    values: tuple[str, ...]
    reason: Text
    # False where naming it would change nothing, as for position 7′ of a row that we did read.
    assignable: bool = True


@dataclass(frozen=True)
class Reading:
    answers: dict[str, Answer]
    notes: tuple[Text, ...] = ()
    # Set when the file is our workbook for another variant.
    other_variant: Text | None = None
    passed_over: tuple[PassedOver, ...] = ()
