"""The one place that says what a student's grade for an assignment is: `Standing.score`. It is pure.

Each attempt's raw score, overrides and lateness give a `Grade`, and one of those counts. It is weighed with the
parts marked by hand: a calculation of 90 at 60 % and a defence of 70 at 40 % give 82. A final mark replaces it all.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from assignments.terms import Terms
from grading.acceptance import Acceptance, decided_by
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
    # The score that staff gave this one attempt. No penalty touches it, but another attempt may count instead.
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
class PartScore:
    """One student's result in a part that is marked by hand."""

    part_id: int
    # In per cent of the assignment's grade.
    weight: int
    # Out of 100; `None` until every criterion has its points.
    score: float | None


@dataclass(frozen=True)
class Standing:
    """One student's place in one assignment."""

    terms: Terms
    # Of the marked attempts, in order.
    grades: tuple[Grade, ...]
    # Attempts still being marked count too.
    attempts_used: int
    parts: tuple[PartScore, ...] = ()
    final_mark: float | None = None
    has_key_results: bool = False
    # The deadline has passed, or the answers are out. From then on, a missing calculation counts as 0.
    is_due: bool = False

    @property
    def score(self) -> float | None:
        """The grade, out of 100; `None` if nothing is marked. Until `is_complete`, the mean of what is."""
        if self.final_mark is not None:
            return self.final_mark
        marked = [(weight, score) for weight, score in self._shares if score is not None]
        if not marked or not (self.grades or any(part.score is not None for part in self.parts)):
            return None
        return round(sum(weight * score for weight, score in marked) / sum(w for w, _ in marked), 2)

    @property
    def closing_score(self) -> float | None:
        """The grade if the term ended now, with 0 for whatever has no mark."""
        if self.score is None or self.is_complete:
            return self.score
        return round(sum(weight * (score or 0) for weight, score in self._shares) / 100, 2)

    @property
    def is_complete(self) -> bool:
        """Whether there is a grade, and no share of it is still to come."""
        if self.final_mark is not None:
            return True
        return self.score is not None and all(score is not None for _, score in self._shares)

    @property
    def acceptance(self) -> Acceptance | None:
        if self.final_mark is not None and self.has_key_results:
            return decided_by(self.final_mark)
        return self.counted.attempt.acceptance if self.counted else None

    @property
    def is_returned(self) -> bool:
        return self.acceptance is not None and not self.acceptance.is_accepted

    @property
    def outcome(self) -> tuple[float | None, bool, bool, bool]:
        """All that a student, or another gradebook, must hear of when it changes."""
        return self.score, self.is_complete, self.is_returned, self.final_mark is not None

    @property
    def is_being_marked(self) -> bool:
        return self.attempts_used > len(self.grades)

    @property
    def calculation_weight(self) -> int:
        return 100 - sum(part.weight for part in self.parts)

    @property
    def displaced(self) -> Grade | None:
        """An attempt that staff scored themselves, if another counts in its place and no final mark decides."""
        scored = [grade for grade in self.grades if grade.attempt.override is not None]
        return scored[-1] if scored and self.counted not in scored and self.final_mark is None else None

    @property
    def _shares(self) -> list[tuple[int, float | None]]:
        """The weight and score of all that has a weight."""
        missed = 0.0 if self.is_due and not self.attempts_used else None
        shares = [(self.calculation_weight, self.counted.final if self.counted else missed)]
        shares += [(part.weight, part.score) for part in self.parts]
        return [(weight, score) for weight, score in shares if weight]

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


def part_score(possible: Mapping[int, int], given: Mapping[int, float]) -> float | None:
    """Both are points by criterion."""
    if not possible or possible.keys() - given.keys():
        return None
    return 100 * sum(given[criterion] for criterion in possible) / sum(possible.values())


def cell_adjustment(marks: Marks, carried_credit: float, percents: Mapping[str, float]) -> float:
    """The points gained when these cells get these per cents of their worth, in place of their verdicts'."""
    credit = {"correct": 1.0, "carried": carried_credit}
    return sum(
        (cell.points or 0.0) * (percent / 100 - credit.get(cell.verdict, 0.0))
        for key, percent in percents.items()
        if (cell := marks.cells.get(key))
    )
