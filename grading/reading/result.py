"""What was read from a file, and what was not. It is stored with the upload, so new fields need defaults."""

from dataclasses import dataclass

from assignments.text import Text
from grading.answers import Answer


@dataclass(frozen=True)
class PassedOver:
    """A row, a column or a statement, or part of one, that gave no answer."""

    # Names it when the student assigns it to a quantity.
    line: str
    label: str
    source: str
    # Its first few values, as written.
    values: tuple[str, ...]
    reason: Text
    # False where naming it would change nothing, as for position 7′ of a row that we did read.
    assignable: bool = True
    # Whether the file gives its values' positions, so that the student need not.
    has_positions: bool = False
    # Whether it may be an answer that we failed to understand, rather than something that is not asked for.
    needs_a_look: bool = False
    # The heading over it, and its sentence or its table's title.
    heading: str = ""
    context: str = ""
    # The label's symbol, or its words, if the task has no such name. A course may adopt it.
    unknown_name: str = ""


@dataclass(frozen=True)
class Offer:
    """A place in the file that may hold a quantity which has no sure value."""

    key: str
    # That of a `PassedOver`.
    line: str
    # It is named as this quantity, but not surely enough. Otherwise it is merely of the right kind.
    is_doubtful: bool = False
    needs_position: bool = False


@dataclass(frozen=True)
class Reading:
    # Only the sure values, and those that were surely meant but cannot be read.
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
    # By quantity, the likeliest first.
    offers: tuple[Offer, ...] = ()
    # How many further lines held numbers and are not listed, since they could fill nothing that is missing.
    unlisted: int = 0

    @property
    def doubtful(self) -> list[tuple[Offer, PassedOver]]:
        places = {passed.line: passed for passed in self.passed_over if passed.assignable}
        return [(offer, places[offer.line]) for offer in self.offers if offer.is_doubtful]
