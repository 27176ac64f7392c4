"""A value that is named and placed is a claim to a cell."""

from dataclasses import dataclass, replace
from functools import cached_property

from assignments.worksheets import Quantity
from grading.answers import Answer
from grading.reading.decision.lines import Candidate, Line
from grading.reading.decision.placing import Placed
from grading.reading.decision.stances import Method, Stance, method_of, stance_of
from grading.reading.numbers import Number
from grading.reading.scope.scoping import Scoped
from grading.reading.symbols.labels import Rank
from grading.reading.unit_names import parse_unit
from grading.reading.values import answer_for, answer_in_si, number_in


@dataclass(eq=False)
class Claim:
    answer: Answer
    placed: Placed
    line: Line
    candidate: Candidate
    # No unit was written for it anywhere.
    is_bare: bool

    @cached_property
    def stance(self) -> Stance:
        return stance_of(self.placed.item, self.line)

    @cached_property
    def method(self) -> Method:
        return method_of(self.placed.item, self.line)

    @cached_property
    def standing(self) -> tuple[int, ...]:
        """Of several claims to a cell, only those with the least count. The weightiest ground comes first."""
        has_own_position = bool(self.candidate.quantity.positions) and self.line.has_positions
        return (
            not self.line.is_by_student,
            self.line.weakness,
            not (has_own_position and len(self.line.items) > 1),
            not self.candidate.is_at_home,
            self.stance,
            max(self.candidate.rank, Rank.SYMBOL),
            -self.candidate.detail,
            self.placed.closing,
        )


def claim_of(placed: Placed, line: Line, candidate: Candidate, *, in_si: bool) -> Claim:
    quantity, cell = candidate.quantity, placed.item.mention.cell
    unit = unit_for(placed.item, quantity)
    is_bare = not unit and not unit_beside(placed.item)
    answer = answer_in_si(quantity, cell) if is_bare and in_si else answer_for(quantity, cell, unit)
    if candidate.factor != 1 and isinstance(answer.value, float):
        answer = replace(answer, value=answer.value * candidate.factor)
    return Claim(answer, placed, line, candidate, is_bare)


def unit_for(item: Scoped, quantity: Quantity) -> str:
    """That of its row or column. One over a group of columns or in a title counts only if it fits."""
    shared = (item.mention.group_unit, item.scope.unit)
    fitting = (
        x for x in shared if x and (unit := parse_unit(x)) and unit.dimension == quantity.unit.dimension
    )
    return item.mention.unit or next(fitting, "")


def unit_beside(item: Scoped) -> str:
    number = number_in(item.mention.cell)
    return number.unit if isinstance(number, Number) else ""
