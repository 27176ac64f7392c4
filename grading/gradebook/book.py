"""Loads the gradebook, in the same number of queries for any number of students."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from django.utils import timezone

from assignments.models import Allocation, Assignment, Course, Enrolment
from assignments.rosters.entries import alphabetical, matches
from grading.acceptance import PASS_MARK
from grading.gradebook.scale import Total, on_the_scale
from grading.grades import Grade, Standing
from grading.models import Attachment
from grading.standings import standings


@dataclass(frozen=True)
class Entry:
    """One student in one assignment."""

    allocation_id: int
    variant: str
    standing: Standing
    # Of the attempt that counts. The assignment's grade is `standing.score`.
    grade: Grade | None
    has_attachments: bool

    @property
    def is_unsettled(self) -> bool:
        """Whether staff have more to mark or decide before a grade can be signed."""
        standing = self.standing
        if standing.final_mark is not None:
            return False
        is_begun = bool(self.has_attachments or standing.attempts_used or standing.score is not None)
        has_unmarked_part = any(part.weight and part.score is None for part in standing.parts)
        return standing.is_being_marked or standing.is_returned or (is_begun and has_unmarked_part)

    @property
    def is_overridden(self) -> bool:
        if self.standing.final_mark is not None:
            return True
        return bool(self.grade and (self.grade.attempt.override is not None or self.grade.attempt.adjustment))


@dataclass(frozen=True)
class Row:
    enrolment: Enrolment
    # One for each assignment; `None` where the student has no variant.
    entries: list[Entry | None]
    # The running total, which leaves out work that is not yet due. Both are `None` until something is marked.
    total: Total | None
    # The total if the term ended now, in which all that has no mark counts as 0.
    closing_total: Total | None
    is_unsettled: bool

    @property
    def standings(self) -> list[Standing]:
        return [entry.standing for entry in self.entries if entry]

    @property
    def grades(self) -> list[Grade]:
        return [entry.grade for entry in self.entries if entry and entry.grade]


@dataclass(frozen=True)
class Gradebook:
    course: Course
    assignments: list[Assignment]
    rows: list[Row]

    @property
    def counted_assignments(self) -> list[Assignment]:
        return [x for x, weight in zip(self.assignments, _weights(self.assignments), strict=True) if weight]


@dataclass(frozen=True)
class Filters:
    assignment: int | None = None
    group: int | None = None
    # A key of `SHOWN`, or an ECTS letter.
    show: str = ""
    search: str = ""


SHOWN: dict[str, Callable[[Row], bool]] = {
    "marked": lambda row: any(standing.score is not None for standing in row.standings),
    "missing": lambda row: any(not entry or not entry.standing.attempts_used for entry in row.entries),
    "late": lambda row: any(grade.days_late for grade in row.grades),
    "failing": lambda row: not row.total or row.total.points < PASS_MARK,
    "returned": lambda row: any(standing.is_returned for standing in row.standings),
    "overridden": lambda row: any(entry and entry.is_overridden for entry in row.entries),
}


def load_gradebook(course: Course, filters: Filters | None = None) -> Gradebook:
    filters = filters or Filters()
    assignments = [x for x in course.assignments.filter(is_draft=False) if filters.assignment in (None, x.pk)]
    enrolments = course.enrolments.filter(is_active=True)
    if filters.group:
        enrolments = enrolments.filter(group=filters.group)
    allocations = Allocation.objects.filter(assignment__in=assignments, enrolment__in=enrolments)
    listed = list(allocations.values_list("pk", "enrolment", "assignment", "variant__label"))
    standing = standings(allocations)
    with_files = set(
        Attachment.objects.filter(allocation__in=allocations).values_list("allocation", flat=True)
    )
    entries = {
        (enrolment, assignment): Entry(pk, label, standing[pk], standing[pk].counted, pk in with_files)
        for pk, enrolment, assignment, label in listed
    }
    weights, now = _weights(assignments), timezone.now()
    are_due = [assignment.terms().is_due(now) for assignment in assignments]
    rows = []
    for enrolment in in_list_order(list(enrolments.select_related("student", "group")), filters.search):
        own = [entries.get((enrolment.pk, assignment.pk)) for assignment in assignments]
        rows.append(_row(enrolment, own, weights, are_due))
    if filters.show:
        is_shown = SHOWN.get(filters.show, lambda row: bool(row.total and row.total.letter == filters.show))
        rows = [row for row in rows if is_shown(row)]
    return Gradebook(course, assignments, rows)


def in_list_order(enrolments: list[Enrolment], search: str = "") -> list[Enrolment]:
    """By group, then name. SQLite can neither sort Ukrainian nor ignore its case, so it is done here."""
    found = (x for x in enrolments if matches(search, x.student.full_name, x.student.record_book))
    return sorted(
        found, key=lambda x: (alphabetical(str(x.group or "")), alphabetical(x.student.full_name), x.pk)
    )


def _weights(assignments: list[Assignment]) -> list[int]:
    weights = [assignment.weight for assignment in assignments]
    return weights if any(weights) else [1] * len(weights)


def _row(enrolment: Enrolment, entries: list[Entry | None], weights: list[int], are_due: list[bool]) -> Row:
    running = [_running_score(entry, is_due) for entry, is_due in zip(entries, are_due, strict=True)]
    closing = [(entry and entry.standing.closing_score) or 0.0 for entry in entries]
    counted = [entry for entry, weight in zip(entries, weights, strict=True) if entry and weight]
    is_unsettled = any(entry.is_unsettled for entry in counted)
    if all(entry is None or entry.standing.score is None for entry in entries):
        return Row(enrolment, entries, None, None, is_unsettled)
    return Row(enrolment, entries, _mean(weights, running), _mean(weights, closing), is_unsettled)


def _running_score(entry: Entry | None, is_due: bool) -> float | None:
    """`None` leaves the assignment out. `is_due` is for a student with no variant, who has no terms of their own."""
    if entry is None:
        return 0.0 if is_due else None
    standing = entry.standing
    is_missed = standing.is_due and not standing.attempts_used
    return 0.0 if standing.score is None and is_missed else standing.score


def _mean(weights: list[int], scores: Sequence[float | None]) -> Total | None:
    shares = [(w, score) for w, score in zip(weights, scores, strict=True) if w and score is not None]
    if not shares:
        return None
    return on_the_scale(sum(w * score for w, score in shares) / sum(w for w, _ in shares))
