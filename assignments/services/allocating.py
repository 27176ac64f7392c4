"""Gives students their variants."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from assignments.models import Allocation, Assignment, Course, Enrolment, TaskVersion, User, Variant
from assignments.models.dealing import DATA_FIELDS, data_from
from assignments.rosters.record_book import variant_by
from assignments.services.audit import record
from assignments.services.dealing import deal_waiting
from assignments.services.notices import tell_of_new_sheets
from assignments.services.task_choice import variant_counts
from assignments.services.versions import IS_KEPT, NO_WORK
from assignments.text import Text, UserError

# A student's allocation as it was, and as it is to be.
_Move = tuple[Allocation, Allocation]

_STARTED = Text(
    "Завдання {code} не можна зняти: над ним уже працює {student}.",
    "Task {code} cannot be taken off: {student} has started on it.",
)
_GIVEN_BY_HAND = Text(
    "Завдання {code} не можна зняти: його видано вручну ({student}). Спочатку дайте інший варіант.",
    "Task {code} cannot be taken off: {student} was given it by hand. Give them another variant first.",
)


def variants_of(assignment: Assignment) -> list[Variant]:
    """In the order of their tasks' codes. Variants of one task share one loaded `TaskVersion`."""
    tasks = sorted(assignment.tasks.prefetch_related("variants"), key=lambda task: task.code.zfill(32))
    return [variant for task in tasks for variant in task.variants.all()]


def variant_named(typed: str, variants: Sequence[Variant]) -> Variant | None:
    """Such as 7-4, with any dash, dot or slash; where there is only one task, the bare number too."""
    label = re.sub(r"[\W_]+", "-", typed.strip()).casefold()
    has_one_task = len({variant.task_id for variant in variants}) == 1
    return next(
        (x for x in variants if label == x.label.casefold() or (has_one_task and label == str(x.number))),
        None,
    )


def allocate(assignment: Assignment) -> int:
    """Gives a variant to each student who has none, by the assignment's rule. Returns how many got one.

    An earlier assignment of the same type and rule is an earlier stage of the same work, so a student keeps
    its variant and personal data.
    """
    count = _allocate(assignment)
    deal_waiting(assignment.allocations.all())
    return count


def _allocate(assignment: Assignment) -> int:
    waiting = _students(assignment).exclude(allocations__assignment=assignment)
    chosen = list(_choose(assignment, list(waiting), list(assignment.allocations.all())))
    Allocation.objects.bulk_create(chosen, ignore_conflicts=True)
    return len(chosen)


def allocate_course(course: Course) -> None:
    for assignment in course.assignments.all():
        _allocate(assignment)
    deal_waiting(Allocation.objects.filter(assignment__course=course))


def reallocate(assignment: Assignment, by: User, *, keep_variants: bool = False) -> int:
    """Applies the rule afresh to all who have no upload, draft, attachment or mark. Returns how many were changed.

    With `keep_variants` they only gain or lose personal data.
    """
    idle = assignment.allocations.filter(NO_WORK, enrolment__is_active=True)
    old = {allocation.enrolment_id: allocation for allocation in idle.select_related("variant")}
    students = list(_students(assignment).filter(pk__in=idle.values("enrolment")))
    chosen = list(
        _choose(assignment, students, list(assignment.allocations.exclude(pk__in=idle)), old, keep_variants)
    )
    with transaction.atomic():
        moves = _move(assignment, [(old[new.enrolment_id], new) for new in chosen], by)
        added = _allocate(assignment)
        _pass_on(assignment, moves, by)
    deal_waiting(assignment.allocations.all())
    return len(moves) + added


@transaction.atomic
def assign_variant(assignment: Assignment, enrolment: Enrolment, variant: Variant, by: User) -> Allocation:
    """By hand. Work already handed in keeps its marks until a regrade."""
    if (
        enrolment.course_id != assignment.course_id
        or not assignment.tasks.filter(pk=variant.task_id).exists()
    ):
        raise UserError(Text("Такого варіанта в цій роботі немає.", "This assignment has no such variant."))
    was = assignment.allocations.filter(enrolment=enrolment).first()
    if was and was.variant_id == variant.pk:
        return was
    data = _data(assignment, variant, _earlier_stages(assignment, enrolment).get(enrolment.pk))
    allocation, _ = Allocation.objects.update_or_create(
        assignment=assignment, enrolment=enrolment, defaults={"variant": variant, **data}
    )
    before, after = {"variant": was and was.variant.label}, {"variant": variant.label}
    record(assignment.course_id, by, "variant.assign", (enrolment, assignment), before, after)
    if was:
        tell_of_new_sheets(Allocation.objects.filter(pk=was.pk))
    _pass_on(assignment, [(was, allocation)] if was else [], by)
    return allocation


def set_tasks(assignment: Assignment, tasks: Collection[TaskVersion], by: User) -> None:
    """Call it in a transaction, and `reallocate` after it. Nobody is left with a task that is taken off."""
    assignment.tasks.set(tasks)
    # By code, since a student may keep an earlier version.
    codes = [task.code for task in tasks]
    stranded = assignment.allocations.exclude(variant__task__code__in=codes).select_related("variant__task")
    is_by_hand = assignment.allocate == Assignment.Allocate.BY_HAND
    started = stranded.exclude(pk__in=stranded.filter(NO_WORK))
    if held := (stranded if is_by_hand else started).first():
        why = _STARTED if started.filter(pk=held.pk).exists() else _GIVEN_BY_HAND
        raise UserError(why.format(code=held.variant.task.code, student=held.enrolment))
    # Those who have left the course are moved too, in case they come back.
    old = {allocation.enrolment_id: allocation for allocation in stranded}
    standing = list(assignment.allocations.filter(variant__task__code__in=codes))
    students = [allocation.enrolment for allocation in old.values()]
    _move(assignment, [(old[new.enrolment_id], new) for new in _choose(assignment, students, standing)], by)


def _move(assignment: Assignment, moves: Sequence[_Move], by: User) -> list[_Move]:
    """Returns those that were made: none for a student who has begun."""
    made, before, after = [], {}, {}
    for was, new in moves:
        data = {name: getattr(new, name) for name in ("variant_id", *DATA_FIELDS)}
        is_changed = any(getattr(was, name) != value for name, value in data.items())
        idle = Allocation.objects.filter(NO_WORK, pk=was.pk)
        if is_changed and idle.update(**data):
            made.append((was, new))
            name = f"{new.enrolment.student} ({new.enrolment.student.record_book})"
            before[name], after[name] = _label(was), _label(new)
    if made:
        record(assignment.course_id, by, "variant.reallocate", assignment, before, after)
        tell_of_new_sheets(Allocation.objects.filter(pk__in=[was.pk for was, _ in made]))
    return made


def _pass_on(assignment: Assignment, moves: Sequence[_Move], by: User) -> None:
    """Later stages that are already set follow, where they had the same variant as this one."""
    stages = assignment.course.assignments.filter(
        type=assignment.type, allocate=assignment.allocate, record_book_rule=assignment.record_book_rule
    )
    for later in stages.filter(pk__gt=assignment.pk).order_by("pk"):
        by_label = {variant.label: variant for variant in variants_of(later)}
        held = later.allocations.filter(enrolment__in=[new.enrolment_id for _, new in moves])
        by_student = {x.enrolment_id: x for x in held.select_related("variant")}
        following = []
        for was, new in moves:
            own, variant = by_student.get(new.enrolment_id), by_label.get(new.variant.label)
            if own and variant and own.variant.label == was.variant.label:
                data = _data(later, variant, new, own)
                following.append((own, Allocation(enrolment=new.enrolment, variant=variant, **data)))
        _move(later, following, by)
        _allocate(later)


def _students(assignment: Assignment) -> QuerySet[Enrolment]:
    active = Enrolment.objects.filter(course=assignment.course_id, is_active=True)
    return active.select_related("student").order_by("group", "pk")


def _earlier_stages(assignment: Assignment, enrolment: Enrolment | None = None) -> dict[int, Allocation]:
    """By enrolment; the latest stage wins."""
    earlier = Allocation.objects.filter(
        assignment__course=assignment.course_id,
        assignment__type=assignment.type,
        assignment__allocate=assignment.allocate,
        assignment__record_book_rule=assignment.record_book_rule,
        assignment__lt=assignment.pk,
        variant__task__code__in=assignment.tasks.values("code"),
    )
    earlier = earlier.filter(enrolment=enrolment) if enrolment else earlier
    return {stage.enrolment_id: stage for stage in earlier.select_related("variant").order_by("assignment")}


def _choose(
    assignment: Assignment,
    students: Sequence[Enrolment],
    standing: Sequence[Allocation],
    old: dict[int, Allocation] | None = None,
    keep_variants: bool = False,
) -> Iterator[Allocation]:
    if not students:
        return
    old = old or {}
    # First variants first, so that a small group is spread over all the tasks.
    variants = sorted(variants_of(assignment), key=lambda variant: variant.number)
    by_label = {variant.label: variant for variant in variants}
    used = Counter(allocation.variant_id for allocation in standing)
    stages = _earlier_stages(assignment)
    kept = Allocation.objects.filter(
        IS_KEPT, assignment__course=assignment.course_id, assignment__type=assignment.type
    )
    kept_versions = {(x.enrolment_id, x.variant.label): x.variant for x in kept.select_related("variant")}
    counts = variant_counts({variant.task for variant in variants})
    for enrolment in students:
        stage, was = stages.get(enrolment.pk), old.get(enrolment.pk)
        variant = by_label.get(stage.variant.label) if stage else None
        if keep_variants or assignment.allocate == Assignment.Allocate.BY_HAND:
            variant = by_label.get(was.variant.label) if was else variant
            if variant is None:
                continue
        # One who came from a platform may have no record book.
        has_book = bool(enrolment.student.record_book)
        if variant is None and has_book and assignment.allocate == Assignment.Allocate.RECORD_BOOK:
            rule, record_book = assignment.record_book_rule, enrolment.student.record_book
            variant = by_label.get("{}-{}".format(*variant_by(rule, record_book, counts, assignment.type)))
        variant = variant or min(variants, key=lambda candidate: used[candidate.pk])
        used[variant.pk] += 1
        # One who kept an earlier version of this variant has it at every stage.
        variant = kept_versions.get((enrolment.pk, variant.label), variant)
        data = _data(assignment, variant, stage, was)
        yield Allocation(assignment=assignment, enrolment=enrolment, variant=variant, **data)


def _data(assignment: Assignment, variant: Variant, *earlier: Allocation | None) -> dict[str, Any]:
    """An allocation's personal data: those that the student has for this variant, or else a place in the queue."""
    kept = next((x for x in earlier if x and x.has_personal_data and x.variant.label == variant.label), None)
    if assignment.personal and kept:
        return data_from(kept, variant)
    return {"personal": {}, "awaits_data": assignment.personal, "shared_sections": []}


def _label(allocation: Allocation) -> str:
    return allocation.variant.label + ("*" if allocation.has_personal_data else "")
