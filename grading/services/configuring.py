"""Sets assignments, and changes their terms."""

from collections.abc import Collection, Mapping
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Exists, F, OuterRef, ProtectedError, QuerySet
from django.utils import timezone

from assignments.models import Allocation, Assignment, Course, Group, TaskVersion, User
from assignments.services.allocating import allocate, reallocate, set_tasks
from assignments.services.audit import record, record_change
from assignments.services.courses import HOLDS_WORK
from assignments.services.notices import deadlines_of, tell_of_new_deadlines, tell_of_new_sheets
from assignments.services.task_choice import usual_tasks, variant_counts
from assignments.text import UserError
from grading.changes import watching
from grading.marking import Policy
from grading.models import GradingRun, Submission

SETTINGS = (
    "title",
    "instructions",
    "is_draft",
    "opens_at",
    "weight",
    "allocate",
    "record_book_rule",
    "personal",
    "key_results",
    "max_attempts",
    "counted",
    "deadline",
    "group_deadlines",
    "accepts_late",
    "late_penalty_per_day",
    "late_penalty_cap",
    "release_at",
)
_ON_THE_SHEET = ("sections", "further_rows")


def create_assignment(
    course: Course,
    assignment_type: str,
    settings: Mapping[str, Any],
    policy: Policy,
    by: User,
    tasks: Collection[TaskVersion] = (),
) -> Assignment:
    """`settings` are by the names in `SETTINGS`. With no `tasks`, it has the usual ones of its type.

    Students get their variants at once.
    """
    usual = usual_tasks(assignment_type, course)
    with transaction.atomic():
        assignment = Assignment.objects.create(
            course=course,
            type=assignment_type,
            policy=policy.model_dump(mode="json"),
            takes_new_tasks=not tasks or set(tasks) == set(usual),
            **settings,
        )
        assignment.tasks.set(tasks or usual)
        record(
            course.pk,
            by,
            "assignment.create",
            assignment,
            _snapshot(Assignment(title=assignment.title)),
            _snapshot(assignment),
        )
    allocate(assignment)
    return assignment


def change_assignment(
    assignment: Assignment,
    settings: Mapping[str, Any],
    policy: Policy,
    by: User,
    tasks: Collection[TaskVersion] = (),
) -> None:
    """Terms take effect at once. Marks stay as they are until a regrade. With no `tasks`, it keeps its own."""
    with transaction.atomic():
        assignment.refresh_from_db(from_queryset=Assignment.objects.select_for_update(no_key=True))
        before, rule, was_personal = _snapshot(assignment), _rule(assignment), assignment.personal
        allocations = assignment.allocations.all()
        deadlines = deadlines_of(allocations)
        for name, value in settings.items():
            setattr(assignment, name, value)
        assignment.policy = policy.model_dump(mode="json")
        if tasks and set(tasks) != set(assignment.tasks.all()):
            usual = usual_tasks(assignment.type, assignment.course)
            assignment.takes_new_tasks = variant_counts(tasks).keys() == variant_counts(usual).keys()
            set_tasks(assignment, tasks, by)
        with watching(assignment.allocations.all(), "terms"):
            assignment.save()
        after = _snapshot(assignment)
        record_change(assignment.course_id, by, "assignment.edit", assignment, before, after)
        tell_of_new_deadlines(allocations, deadlines)
        # Those in `deadlines` could see it before.
        if deadlines and any(before.get(name) != after.get(name) for name in _ON_THE_SHEET):
            tell_of_new_sheets(allocations)
    if (rule, was_personal) != (_rule(assignment), assignment.personal):
        reallocate(assignment, by, keep_variants=rule == _rule(assignment))


def _rule(assignment: Assignment) -> tuple[str, str | None, list[str]]:
    by_record_book = assignment.allocate == Assignment.Allocate.RECORD_BOOK
    return assignment.allocate, assignment.record_book_rule if by_record_book else None, _codes(assignment)


def _codes(assignment: Assignment) -> list[str]:
    return list(variant_counts(assignment.tasks.all())) if assignment.pk else []


@transaction.atomic
def set_release(assignment: Assignment, is_released: bool, by: User) -> None:
    before = {"release_at": assignment.release_at}
    assignment.release_at = timezone.now().replace(second=0, microsecond=0) if is_released else None
    with watching(assignment.allocations.all(), "terms"):
        assignment.save(update_fields=["release_at"])
    action = "answers.release" if is_released else "answers.hide"
    record_change(assignment.course_id, by, action, assignment, before, {"release_at": assignment.release_at})


@transaction.atomic
def delete_assignment(assignment: Assignment, by: User) -> None:
    record(assignment.course_id, by, "assignment.delete", assignment)
    try:
        assignment.delete()
    except ProtectedError as error:
        raise UserError(HOLDS_WORK) from error


def outdated(assignment: Assignment, runs: QuerySet[GradingRun] | None = None) -> int:
    """How many results (or of these `runs`) were made with another variant, scheme or policy than today's."""
    if runs is None:
        runs = GradingRun.objects.filter(
            pk__in=Submission.objects.filter(allocation__assignment=assignment).values("run")
        )
    return runs.exclude(
        variant=F("submission__allocation__variant"),
        personal=F("submission__allocation__personal"),
        policy_json=Policy.model_validate(assignment.policy).model_dump(mode="json"),
    ).count()


def given_away_by(assignment: Assignment) -> list[Assignment]:
    """The course's unreleased assignments that ask for some of the same answers."""
    standing = Submission.objects.filter(allocation__assignment=assignment).exclude(run=None)
    # Until a regrade, a result shows the sections that it was marked with.
    policies = standing.order_by().values_list("run__policy_json", flat=True).distinct()
    shown = [assignment.sections, *(policy.get("sections") for policy in policies)]
    # By label, since an upgrade may have given a later stage a newer version of the same task.
    alike = assignment.allocations.filter(
        variant__label=OuterRef("variant__label"), personal=OuterRef("personal")
    )
    return [
        other
        for other in assignment.course.assignments.filter(type=assignment.type).exclude(pk=assignment.pk)
        if not other.terms().is_released()
        and any(x is None or other.sections is None or set(x) & set(other.sections) for x in shown)
        and other.allocations.filter(Exists(alike)).exists()
    ]


def group_deadlines(assignment: Assignment) -> list[tuple[Group, datetime]]:
    groups = assignment.course.groups.all() if assignment.group_deadlines else ()
    return [(group, own) for group in groups if (own := assignment.own_deadline_of(group.pk))]


def not_handed_in(assignment: Assignment) -> QuerySet[Allocation]:
    """Those with no attempt and no final mark."""
    idle = assignment.allocations.filter(enrolment__is_active=True, submissions=None, final_mark=None)
    return idle.select_related("enrolment__student", "enrolment__group").prefetch_related("extensions")


def _snapshot(assignment: Assignment) -> dict[str, Any]:
    policy = Policy.model_validate(assignment.policy).model_dump(mode="json")
    settings = {name: getattr(assignment, name) for name in SETTINGS}
    own = {group.name: deadline for group, deadline in group_deadlines(assignment)}
    return settings | policy | {"tasks": _codes(assignment), "group_deadlines": own}
