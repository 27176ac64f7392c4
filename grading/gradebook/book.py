"""Loads the gradebook, in the same number of queries for any number of students."""

from collections.abc import Callable
from dataclasses import dataclass

from assignments.models import Allocation, Assignment, Course, Enrolment
from assignments.rosters.entries import alphabetical, matches
from grading.acceptance import PASS_MARK
from grading.gradebook.scale import Total, on_the_scale
from grading.grades import Grade, Standing
from grading.standings import standings


@dataclass(frozen=True)
class Entry:
    """One student in one assignment."""

    allocation_id: int
    variant: str
    standing: Standing
    grade: Grade | None

    @property
    def is_overridden(self) -> bool:
        return bool(self.grade and (self.grade.attempt.override is not None or self.grade.attempt.adjustment))


@dataclass(frozen=True)
class Row:
    enrolment: Enrolment
    # One for each assignment; `None` where the student has no variant.
    entries: list[Entry | None]
    # `None` until something is marked.
    total: Total | None

    @property
    def grades(self) -> list[Grade]:
        return [entry.grade for entry in self.entries if entry and entry.grade]


@dataclass(frozen=True)
class Gradebook:
    course: Course
    assignments: list[Assignment]
    rows: list[Row]


@dataclass(frozen=True)
class Filters:
    assignment: int | None = None
    group: int | None = None
    # A key of `SHOWN`, or an ECTS letter.
    show: str = ""
    search: str = ""


SHOWN: dict[str, Callable[[Row], bool]] = {
    "marked": lambda row: bool(row.grades),
    "missing": lambda row: any(not entry or not entry.standing.attempts_used for entry in row.entries),
    "late": lambda row: any(grade.days_late for grade in row.grades),
    "failing": lambda row: not row.total or row.total.points < PASS_MARK,
    "returned": lambda row: any(grade.attempt.is_returned for grade in row.grades),
    "overridden": lambda row: any(entry and entry.is_overridden for entry in row.entries),
}


def load_gradebook(course: Course, filters: Filters | None = None) -> Gradebook:
    filters = filters or Filters()
    assignments = [x for x in course.assignments.all() if filters.assignment in (None, x.pk)]
    enrolments = course.enrolments.filter(is_active=True)
    if filters.group:
        enrolments = enrolments.filter(group=filters.group)
    allocations = Allocation.objects.filter(assignment__in=assignments, enrolment__in=enrolments)
    listed = list(allocations.values_list("pk", "enrolment", "assignment", "variant__label"))
    standing = standings(allocations)
    entries = {
        (enrolment, assignment): Entry(pk, label, standing[pk], standing[pk].counted)
        for pk, enrolment, assignment, label in listed
    }
    rows = []
    for enrolment in in_list_order(list(enrolments.select_related("student", "group")), filters.search):
        own = [entries.get((enrolment.pk, assignment.pk)) for assignment in assignments]
        rows.append(Row(enrolment, own, _total(assignments, own)))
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


def _total(assignments: list[Assignment], entries: list[Entry | None]) -> Total | None:
    """The weighted mean, in which work that was not handed in counts as 0."""
    scores = [entry.grade.final if entry and entry.grade else None for entry in entries]
    if all(score is None for score in scores):
        return None
    weights = [assignment.weight for assignment in assignments]
    weights = weights if any(weights) else [1] * len(weights)
    return on_the_scale(
        sum(w * (score or 0) for w, score in zip(weights, scores, strict=True)) / sum(weights)
    )
