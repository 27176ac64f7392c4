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
    # Whether the table gives its values' positions, so that the student need not.
    has_positions: bool = False
    # Whether it may be an answer that we failed to understand, rather than something that is not asked for.
    needs_a_look: bool = False


@dataclass(frozen=True)
class Reading:
    answers: dict[str, Answer]
    notes: tuple[Text, ...] = ()
    # Set when the file is our workbook for another variant.
    other_variant: Text | None = None
    passed_over: tuple[PassedOver, ...] = ()
    # The keys of the quantities whose numbers came with no unit, and were taken in the workbook's.
    unit_assumed: tuple[str, ...] = ()
    # The notes that are about values taken, without those that sum up the other fields.
    cautions: tuple[Text, ...] = ()
    # Whether the file can be given back with its cells marked in place.
    is_xlsx: bool = False
