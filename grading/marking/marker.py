"""Marks a set of answers against a worksheet."""

import math
from dataclasses import replace

from assignments.text import Text
from assignments.worksheets import Quantity, Value, Worksheet
from grading.answers import Answer, Answers
from grading.marking.attempt import Work
from grading.marking.causes import convention_notes, remarks, root_causes
from grading.marking.comparison import target_of, widen
from grading.marking.computed import discount_guesses, judge_computed
from grading.marking.conditions import judge_choice
from grading.marking.diagnosis import diagnose
from grading.marking.marks import CellMark, Marks, SectionScore
from grading.marking.policy import Policy
from grading.marking.scoring import cell_points, section_scores
from grading.marking.signs import as_sizes, senses
from grading.marking.zero_cells import cells_accepting_zero

_NO_NUMBER = Text("Тут немає числа.", "This is not a number.")
# Squares and sums of anything smaller stay finite.
_LARGEST = 1e100


def mark(worksheet: Worksheet, answers: Answers, policy: Policy | None = None) -> Marks:
    """The result holds reference values: show students `Marks.concealed()` until the answers are released."""
    policy = policy or Policy()
    readable = (
        (cell, _readable(worksheet.quantity_of(cell), answers[cell]))
        for cell in worksheet.cells
        if cell in answers
    )
    given = {cell: value for cell, value in readable if value is not None}
    signs = senses(worksheet, given)
    work = Work(worksheet, as_sizes(worksheet, given, signs), policy)
    for quantity in worksheet.working_order:
        if work.row(quantity):
            work.record(quantity, (judge_choice if quantity.choice else judge_computed)(work, quantity))
    diagnosis = diagnose(work)
    discount_guesses(work)

    asked = [
        q for section in worksheet.chosen_sections(policy.sections) for q in worksheet.in_section(section.key)
    ]
    points = cell_points(worksheet, policy, cells_accepting_zero(worksheet, policy))
    cells = {
        cell: _cell_mark(work, q, cell, answers.get(cell), points[cell]) for q in asked for cell in q.cells
    }
    cells |= {cell: _as_signed(cells[cell], given.get(cell), signs[cell]) for cell in signs if cell in cells}
    sections = section_scores(worksheet, cells, policy)
    notes = [*convention_notes(work, cells), *work.notes, *remarks(work, cells, for_instructor=False)]
    return Marks(
        score=round(sum(section.earned for section in sections), 2),
        sections=tuple(SectionScore(s.key, round(s.earned, 2), round(s.possible, 2)) for s in sections),
        cells=cells,
        causes=root_causes(worksheet, cells, diagnosis.mistakes),
        notes=tuple(dict.fromkeys(notes)),
        instructor_notes=tuple(remarks(work, cells, for_instructor=True)),
        foreign_sections=tuple(s.key for s in sections if s.key in diagnosis.foreign_sections),
    )


def _as_signed(found: CellMark, written: Value | None, sign: int) -> CellMark:
    """A size that was marked without its sign, as the student wrote it."""
    if sign < 0 and isinstance(found.expected, float):
        low_high = found.accepted_range and (-found.accepted_range[1], -found.accepted_range[0])
        found = replace(found, expected=-found.expected + 0.0, accepted_range=low_high)
    return replace(found, value=written)


def _readable(quantity: Quantity, answer: Answer) -> Value | None:
    value = answer.value
    if value is None:
        return None
    if quantity.kind == "text":
        return value if isinstance(value, str) else f"{value:g}"
    return None if isinstance(value, str) or not abs(value) < _LARGEST else float(value)


def _cell_mark(work: Work, quantity: Quantity, cell: str, answer: Answer | None, points: float) -> CellMark:
    expected, accepted_range = _expectation(work, quantity, cell)
    if answer is None:
        return CellMark("missing", expected=expected, accepted_range=accepted_range, points=points)
    finding = work.findings.get(cell)
    if finding is None:
        return CellMark(
            "unreadable",
            source=answer.source,
            raw=answer.raw,
            message=answer.problem or _NO_NUMBER,
            expected=expected,
            accepted_range=accepted_range,
            points=points,
        )
    return CellMark(
        finding.verdict,
        work.given[cell],
        answer.source,
        answer.raw,
        finding.diagnosis,
        finding.follows_from,
        finding.message,
        expected,
        accepted_range,
        points,
    )


def _expectation(
    work: Work, quantity: Quantity, cell: str
) -> tuple[Value | None, tuple[float, float] | None]:
    if cell in work.chosen:
        return work.chosen[cell], None
    target = target_of(
        work.from_written if quantity.from_own_numbers else work.from_chosen[0], quantity, cell
    )
    value = target.value if target.sources else work.worksheet.reference[cell]
    if isinstance(value, str):
        return value, None
    if not math.isfinite(value):
        return None, None
    sign = -1 if work.conventions.get(quantity.key) == "opposite" else 1
    if quantity.choice or quantity.kind != "number" or not target.ranges:
        return float(sign * value), None
    relative, floor = work.tolerances[quantity.tolerance.key].relative, work.floor(quantity, cell)
    low, high = widen(value, value, relative, floor)
    # Further right answers join the range where they touch it; one across a step does not.
    for start, end in (widen(*pair, relative, floor) for pair in target.ranges):
        if start <= high and end >= low:
            low, high = min(low, start), max(high, end)
    return sign * value + 0.0, (low, high) if sign > 0 else (-high, -low)
