"""Puts the values of a named line into the worksheet's cells."""

from collections.abc import Iterator
from dataclasses import dataclass

from assignments.documents.position_words import Position
from assignments.text import Text
from assignments.worksheets import Quantity, cell_key
from grading.reading.decision import reasons
from grading.reading.decision.axes import Axis, Spot, is_same_angle
from grading.reading.decision.lines import Line
from grading.reading.scope.scoping import Scoped
from grading.reading.scope.topics import topics_of
from grading.reading.symbols.vocabulary import Vocabulary

# A row that is asked at no more positions than this is worked out for each of them in turn.
_FEW = 4


@dataclass(slots=True)
class Placed:
    item: Scoped
    # The quantity's key, for a value that stands for a whole constant row. `None` if it has no cell.
    cell: str | None
    # Why it has no cell, or why that cell is doubtful.
    reason: Text | None = None
    # It stood at the closing position, which is the first again.
    closing: bool = False
    # How its position was settled, where the table does not simply give it. `{lines}` is for the rows concerned.
    note: Text | None = None


class Placer:
    def __init__(self, lines: list[Line], vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._axes: dict[str, Axis] = {}
        sure = [(line, line.sure.quantity) for line in lines if line.sure]
        # The sections of work that each stay has been seen to cover.
        self._covered = {
            (line.scope.stay.number, quantity.section)
            for line, quantity in sure
            if line.scope.stay and line.scope.position and not line.has_positions
        }
        self._tabulated = {quantity.key for line, quantity in sure if line.has_positions}
        rows = vocabulary.worksheet.whole.quantities.values()
        # The positions that the task studies in full, as for the forces.
        self._few = {each for q in rows if q.crank and len(q.positions) <= _FEW for each in q.positions}
        self._studied = next(iter(self._few)) if len(self._few) == 1 else None

    def place(self, line: Line, quantity: Quantity) -> list[Placed]:
        if not quantity.positions:
            return [Placed(item, quantity.key) for item in line.items]
        axis = self._axis(quantity)
        written = [item.mention.position for item in line.items]
        is_row = len(written) > (2 if line.scope.position else 1)
        if any(written) or is_row:
            if any(written):
                written = [item.mention.position or item.scope.position for item in line.items]
            return list(self._along(line, quantity, axis.spots(written, line)))
        return [self._alone(item, line, quantity, axis) for item in line.items]

    def _axis(self, quantity: Quantity) -> Axis:
        if quantity.key not in self._axes:
            self._axes[quantity.key] = Axis(quantity, self._vocabulary.usage.angles.get(quantity.key, ()))
        return self._axes[quantity.key]

    def _along(self, line: Line, quantity: Quantity, spots: list[Spot]) -> Iterator[Placed]:
        is_merged = len(line.items) > _FEW and len({item.mention.cell.source for item in line.items}) == 1
        doubt = reasons.ONE_FOR_ALL if is_merged and not quantity.constant else None
        for item, spot in zip(line.items, spots, strict=True):
            if spot.position is not None:
                cell = cell_key(quantity.key, spot.position)
                yield Placed(item, cell, doubt or spot.doubt, spot.closing, spot.note)
            elif quantity.constant and not item.mention.position:
                yield Placed(item, quantity.key)
            else:
                yield Placed(item, None, spot.doubt or reasons.OTHER_POSITION)

    def _alone(self, item: Scoped, line: Line, quantity: Quantity, axis: Axis) -> Placed:
        """A value that has no position but the one that the text was last at."""
        stay = item.scope.stay
        if quantity.constant:
            spot = axis.spot(stay.position) if stay and not stay.has_lapsed else Spot(None)
            return Placed(
                item, quantity.key if spot.position is None else cell_key(quantity.key, spot.position)
            )
        if stay and (not stay.has_lapsed or (stay.number, quantity.section) in self._covered):
            return self._at(item, quantity, axis, stay.position)
        if len(quantity.positions) == 1:
            return Placed(item, quantity.cells[0])
        earlier = axis.spot(stay.position).position if stay else None
        if self._is_at_the_studied_position(line, quantity) and earlier in (None, self._studied):
            return Placed(item, cell_key(quantity.key, self._studied))
        if earlier is None:
            return Placed(item, None, reasons.NO_POSITION)
        return Placed(item, cell_key(quantity.key, earlier), reasons.EARLIER_POSITION)

    def _at(self, item: Scoped, quantity: Quantity, axis: Axis, position: Position) -> Placed:
        spot, crank = axis.spot(position), quantity.crank
        if crank and position.in_degrees and position.number is not None:
            # An angle may run from the first position or from the x axis. The one that is studied is meant.
            studied = [each for each in self._few if is_same_angle(crank.angle(each), position.number)]
            if studied and spot.position not in self._few and studied[0] in quantity.positions:
                spot = Spot(studied[0])
            if spot.position is None and len(quantity.positions) == 1 and position.number % crank.step:
                # It is no position's angle, so it says nothing against the only one.
                spot = Spot(quantity.positions[0])
        if spot.position is not None:
            return Placed(item, cell_key(quantity.key, spot.position), closing=spot.closing)
        # The student may count angles or positions otherwise, and have worked at the right one.
        is_few = len(quantity.positions) <= _FEW and (position.in_degrees or len(quantity.positions) == 1)
        return Placed(item, None, reasons.OTHER_DIVISION if is_few else reasons.OTHER_POSITION)

    def _is_at_the_studied_position(self, line: Line, quantity: Quantity) -> bool:
        """Where the task studies one position, a plan that is worked with no table is that position's."""
        topics = topics_of(self._vocabulary)
        topic = topics.of(quantity)
        is_planned = (
            bool(topic) and topics[topic].is_worked_at_one_position and quantity.unit.dimension != "length"
        )
        return is_planned and self._studied in quantity.positions and quantity.key not in self._tabulated
