"""The result of marking, in a form that can be stored as JSON."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from pydantic import TypeAdapter

from assignments.text import Text
from assignments.worksheets import Value

Verdict = Literal["correct", "carried", "wrong", "missing", "unreadable"]


@dataclass(frozen=True)
class CellMark:
    """The verdict on one cell.

    A *carried* error is a wrong value that was worked rightly from the student's own earlier wrong one. With
    OA = 0.1 m, a student who finds ω1 = 12 rad/s instead of 10 and then writes v_A = 1.2 m/s has `omega_1`
    wrong and `v_A` carried. One slip is thus charged in full once, and what follows earns most of its points.
    """

    verdict: Verdict
    # As read, in SI.
    value: Value | None = None
    source: str = ""
    raw: str = ""
    # The key of the named mistake that explains this cell.
    diagnosis: str | None = None
    # For a carried cell: the wrong cells where its error starts.
    follows_from: tuple[str, ...] = ()
    # Why it is unreadable, or which condition it fails. Plain text: it may quote the student.
    message: Text | None = None

    # The three below give the answer away; see `Marks.concealed`.
    # The reference, given the student's admissible free choices and the row's sign convention.
    expected: Value | None = None
    accepted_range: tuple[float, float] | None = None
    # What the cell is worth, out of 100.
    points: float | None = None


@dataclass(frozen=True)
class SectionScore:
    key: str
    earned: float
    possible: float


@dataclass(frozen=True)
class Cause:
    """One thing to fix. `title` and `formula` are notation markup; `explanation` is plain text."""

    title: Text
    explanation: Text
    formula: Text | None
    # Where the error starts, and the cells that it spoiled further on.
    cells: tuple[str, ...]
    spoiled: tuple[str, ...] = ()
    mistake: str | None = None


@dataclass(frozen=True)
class Marks:
    """All that marking found in one set of answers: a verdict on each cell, the score, and what to fix.

    `marks.cells["v_B@3"]` is the verdict on the velocity of B at position 3. Pages and PDFs are drawn from
    stored marks, and never mark again.
    """

    # Out of 100, before any override or late penalty.
    score: float
    sections: tuple[SectionScore, ...]
    # Every asked cell, in the worksheet's order.
    cells: dict[str, CellMark]
    # In the order to fix them.
    causes: tuple[Cause, ...] = ()
    notes: tuple[Text, ...] = ()
    instructor_notes: tuple[Text, ...] = ()
    # The keys of the sections that were worked on somebody else's data, and so earn nothing.
    foreign_sections: tuple[str, ...] = ()

    def concealed(self) -> "Marks":
        """What a student may see until the answers are released."""
        cells = {
            key: CellMark(c.verdict, c.value, c.source, c.raw, c.diagnosis, c.follows_from, c.message)
            for key, c in self.cells.items()
        }
        return replace(self, cells=cells, instructor_notes=())

    def to_json(self) -> dict[str, Any]:
        content: dict[str, Any] = _MARKS.dump_python(self, mode="json", exclude_defaults=True)
        return content

    @classmethod
    def from_json(cls, content: dict[str, Any]) -> "Marks":
        return _MARKS.validate_python(content)


_MARKS = TypeAdapter(Marks)
