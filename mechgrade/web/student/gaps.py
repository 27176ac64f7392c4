"""The top of the preview: each asked row that lacks values, with the places in the file that may hold them."""

from dataclasses import dataclass, field

from assignments.worksheets import Quantity, split_cell
from assignments.worksheets.positions import Position
from grading.answers import Answers
from grading.reading import PassedOver, Reading
from grading.reading.corrections import Corrections


@dataclass(frozen=True)
class Place:
    # In the reading's `offers`.
    index: int
    passed: PassedOver
    is_doubtful: bool
    # Those to choose from, if the file names none.
    positions: tuple[Position, ...]


@dataclass
class Gap:
    quantity: Quantity
    # Empty for a single value, and for a row that lacks every value.
    positions: list[Position]
    places: list[Place] = field(default_factory=list)


@dataclass(frozen=True)
class Taken:
    # In the reading's `passed_over`.
    index: int
    passed: PassedOver
    quantity: Quantity
    position: Position | None
    is_recalled: bool


class Gaps:
    def __init__(
        self, asked: list[Quantity], answers: Answers, reading: Reading, corrections: Corrections
    ) -> None:
        by_key = {quantity.key: quantity for quantity in asked}
        gaps = {quantity.key: gap for quantity in asked if (gap := _gap(quantity, answers))}
        places = {passed.line: passed for passed in reading.passed_over if passed.assignable}
        for index, offer in enumerate(reading.offers):
            if (gap := gaps.get(offer.key)) and offer.line in places and offer.line not in corrections.lines:
                positions = tuple(gap.positions or gap.quantity.positions) if offer.needs_position else ()
                gap.places.append(Place(index, places[offer.line], offer.is_doubtful, positions))
        self.doubtful = [gap for gap in gaps.values() if any(place.is_doubtful for place in gap.places)]
        self.likely = [gap for gap in gaps.values() if gap.places and gap not in self.doubtful]
        self.not_found = [gap for gap in gaps.values() if not gap.places]
        self.taken = []
        for index, passed in enumerate(reading.passed_over):
            key, position = split_cell(corrections.lines.get(passed.line, ""))
            if passed.assignable and key in by_key:
                self.taken.append(
                    Taken(index, passed, by_key[key], position, passed.line in corrections.recalled)
                )


def _gap(quantity: Quantity, answers: Answers) -> Gap | None:
    missing = [cell for cell in quantity.cells if cell not in answers or answers[cell].value is None]
    if not missing:
        return None
    positions = [position for cell in missing if (position := split_cell(cell)[1]) is not None]
    return Gap(quantity, positions if len(missing) < len(quantity.cells) else [])
