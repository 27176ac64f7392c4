"""Mentions that share a label are decided together, as a line: a row, a column, or one statement."""

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

from assignments.text import Text
from assignments.typesetting.units import Unit
from assignments.worksheets import Quantity
from grading.reading.mentions.model import Mention
from grading.reading.numbers import Number
from grading.reading.scope.scoping import Scope, Scoped
from grading.reading.symbols.labels import Label, Rank
from grading.reading.unit_names import parse_unit
from grading.reading.values import number_in

_CLAUSE_END = re.compile(r"[;,.:] (?=[^\W\d])")


@dataclass(frozen=True)
class Candidate:
    """A quantity that a line may be."""

    quantity: Quantity
    rank: Rank
    factor: float = 1.0
    # Whether the line stands under the quantity's own topic.
    is_at_home: bool = False
    # Why it is not sure.
    doubt: Text | None = None
    # How many qualifiers the line's symbol has. M_зв^оп says more than M_зв.
    detail: int = 0


@dataclass(eq=False)
class Line:
    # The same at each reading of a file, so that the student's choice can be kept.
    id: str
    items: list[Scoped]
    # The one sure candidate, or else any doubtful ones.
    candidates: list[Candidate] = field(default_factory=list)
    # Why it is passed over, if it has no candidate.
    reason: Text | None = None
    is_by_student: bool = False
    # The more, the readier it is to give way to another line for the same cell.
    weakness: int = 0

    @property
    def first(self) -> Mention:
        return self.items[0].mention

    @property
    def scope(self) -> Scope:
        return self.items[0].scope

    @property
    def label(self) -> Label:
        return self.first.label

    @property
    def sure(self) -> Candidate | None:
        return self.candidates[0] if self.candidates and not self.candidates[0].doubt else None

    @property
    def is_prose(self) -> bool:
        return bool(self.first.sentence)

    @cached_property
    def number(self) -> Number | None:
        number = number_in(self.first.cell)
        return number if isinstance(number, Number) else None

    @cached_property
    def unit(self) -> Unit | None:
        """The one written with the value or its label."""
        return parse_unit((self.number.unit if self.number else "") or self.first.unit)

    @cached_property
    def has_positions(self) -> bool:
        return any(item.mention.position for item in self.items)

    @cached_property
    def varies(self) -> bool:
        return len({item.mention.cell.text for item in self.items}) > 2

    @cached_property
    def own_words(self) -> str:
        """Those of its label, and of its own clause of a sentence."""
        clause = _CLAUSE_END.split(self.scope.lead)[-1] if self.scope.is_lead_own else ""
        words = self.label.words
        return words if clause in words else clause if words in clause else f"{clause} {words}"


def lines_of(scoped: list[Scoped]) -> list[Line]:
    grouped: dict[tuple[str, str], list[Scoped]] = {}
    for item in scoped:
        grouped.setdefault((item.mention.line, item.mention.headers), []).append(item)
    shared = Counter(name for name, _ in grouped)
    return [
        Line(name if shared[name] == 1 else f"{name}>{items[0].mention.cell.source}", items)
        for (name, _), items in grouped.items()
    ]
