"""The one place where a raw score, overrides, lateness and extensions become a grade. It is pure."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from assignments.terms import Terms
from grading.acceptance import Acceptance
from grading.marking.marks import Marks


@dataclass(frozen=True, kw_only=True)
class Attempt:
    """A marked submission."""

    submission_id: int
    number: int
    submitted_at: datetime
    raw: float
    # Points won or lost by overrides of single cells.
    adjustment: float = 0.0
    # An instructor's final score, which no penalty touches.
    override: float | None = None
    # `None` where no key results are asked.
    acceptance: Acceptance | None = None

    @property
    def is_returned(self) -> bool:
        return self.acceptance is not None and not self.acceptance.is_accepted


@dataclass(frozen=True)
class Grade:
    attempt: Attempt
    days_late: int
    # In per cent of the adjusted score.
    penalty: int
    final: float


@dataclass(frozen=True)
class Standing:
    """One student's place in one assignment."""

    terms: Terms
    # Of the marked attempts, in order.
    grades: tuple[Grade, ...]
    # Attempts still being marked count too.
    attempts_used: int

    @property
    def counted(self) -> Grade | None:
        """An accepted attempt is better than a returned one, or correcting a work might not get it accepted."""
        if not self.grades:
            return None
        if not self.terms.counts_best:
            return self.grades[-1]
        return max(self.grades, key=lambda grade: (not grade.attempt.is_returned, grade.final))

    @property
    def attempts_left(self) -> int | None:
        limit = self.terms.max_attempts
        return None if limit is None else max(0, limit - self.attempts_used)

    def grade_of(self, submission_id: int) -> Grade | None:
        return next((grade for grade in self.grades if grade.attempt.submission_id == submission_id), None)


def grade(attempt: Attempt, terms: Terms) -> Grade:
    days_late = terms.days_late(attempt.submitted_at)
    if attempt.override is not None:
        return Grade(attempt, days_late, 0, attempt.override)
    penalty = terms.penalty(attempt.submitted_at)
    adjusted = min(100.0, max(0.0, attempt.raw + attempt.adjustment))
    return Grade(attempt, days_late, penalty, round(adjusted * (100 - penalty) / 100, 2))


def standing(attempts: Iterable[Attempt], terms: Terms, being_marked: int = 0) -> Standing:
    grades = tuple(grade(attempt, terms) for attempt in sorted(attempts, key=lambda attempt: attempt.number))
    return Standing(terms, grades, len(grades) + being_marked)


def cell_adjustment(marks: Marks, carried_credit: float, percents: Mapping[str, float]) -> float:
    """The points gained when these cells get these per cents of their worth, in place of their verdicts'."""
    credit = {"correct": 1.0, "carried": carried_credit}
    return sum(
        (cell.points or 0.0) * (percent / 100 - credit.get(cell.verdict, 0.0))
        for key, percent in percents.items()
        if (cell := marks.cells.get(key))
    )
