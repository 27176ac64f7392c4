"""An assignment as the file that `batch` and `hand-out` take."""

from collections.abc import Iterable, Sequence

from assignments.models import Allocation, Assignment, CourseSymbol, TaskVersion
from assignments.rosters.entries import alphabetical
from grading.batch.assignment_file import AssignmentFile, KeptVersion, Student
from grading.marking import Policy


def active_allocations(assignment: Assignment) -> list[Allocation]:
    """In the alphabet's order."""
    found = assignment.allocations.filter(enrolment__is_active=True)
    found = found.select_related("enrolment__student", "enrolment__group", "variant__task").defer(
        "variant__task__content"
    )
    return sorted(found, key=lambda each: (alphabetical(str(each.enrolment)), each.pk))


def assignment_file(assignment: Assignment, allocations: Sequence[Allocation]) -> AssignmentFile:
    """Its students are in the order of `allocations`. Personal data that are still awaited are not in it."""
    versions = sorted(assignment.tasks.prefetch_related("variants"), key=lambda task: task.code.zfill(32))
    kept = TaskVersion.objects.filter(
        pk__in={x.variant.task_id for x in allocations} - {x.pk for x in versions}
    )
    kept_versions = {x.pk: KeptVersion(task=x.definition, asks=_asks([x])) for x in kept}
    symbols: dict[str, list[str]] = {}
    for symbol in CourseSymbol.objects.filter(course=assignment.course_id, task_type=assignment.type):
        symbols.setdefault(symbol.key, []).append(symbol.text)
    is_by_rule = assignment.allocate == Assignment.Allocate.RECORD_BOOK
    return AssignmentFile.model_validate(
        {
            "course": assignment.course.title,
            "title": assignment.title,
            "tasks": [version.definition for version in versions],
            "asks": _asks(versions),
            "kept_versions": kept_versions,
            "rule": assignment.record_book_rule if is_by_rule else None,
            "has_personal_data": assignment.personal,
            "policy": Policy.model_validate(assignment.policy),
            "key_results": assignment.key_results,
            "symbols": symbols,
            "students": [student_of(x, is_kept=x.variant.task_id in kept_versions) for x in allocations],
        }
    )


def student_of(allocation: Allocation, is_kept: bool = False) -> Student:
    user, variant = allocation.enrolment.student, allocation.variant
    return Student(
        name=str(user),
        record_book=user.record_book,
        group=str(allocation.enrolment.group or ""),
        email=user.listed_email,
        task=variant.task.code,
        variant=variant.number,
        personal=allocation.personal,
        kept_version=variant.task_id if is_kept else None,
    )


def _asks(versions: Iterable[TaskVersion]) -> dict[str, list[str]]:
    return {x.label: x.asks for version in versions for x in version.variants.all() if x.asks is not None}
