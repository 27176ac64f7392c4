"""Which version of a task each student works to.

A lecturer corrects a scheme in mid-term. Those who have not started get the new version. Those who have keep
the one on their sheet, and are marked by it, until the lecturer moves them. Whoever's sheet changes is told.
"""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from assignments.models import Allocation, Assignment, TaskVersion, User, Variant
from assignments.models.dealing import DATA_FIELDS, data_from
from assignments.services.audit import record
from assignments.services.notices import tell_of_new_sheets
from assignments.text import Text, UserError

# Nothing has been sent or marked for this variant.
NO_WORK = Q(uploads=None, attachments=None, criterion_marks=None)
# For an allocation: its version is not the one that its assignment sets today.
IS_KEPT = ~Exists(
    Assignment.tasks.through.objects.filter(
        assignment=OuterRef("assignment"), taskversion=OuterRef("variant__task")
    )
)
_GIVEN = Text(
    "Варіант {label} видано студентові ({student}), тому вилучити його не можна.",
    "Variant {label} has been given to {student}, so it cannot be removed.",
)


def note_start(allocation: Allocation) -> None:
    """The student has taken their task sheet or workbook."""
    if allocation.started_at is None:
        Allocation.objects.filter(pk=allocation.pk, started_at=None).update(started_at=timezone.now())


def on_earlier_versions(assignment: Assignment) -> QuerySet[Allocation]:
    return assignment.allocations.filter(IS_KEPT, enrolment__is_active=True)


def move_to_version(assignment: Assignment, version: TaskVersion) -> None:
    """Puts a task's new version in place of its old one. Every student keeps their variant's number."""
    held = assignment.allocations.filter(variant__task__code=version.code).exclude(variant__task=version)
    # Starting one stage of a work is starting them all.
    stages = Allocation.objects.filter(enrolment__course=assignment.course_id)
    idle = stages.filter(NO_WORK, started_at=None)
    started = set(stages.exclude(pk__in=idle).values_list("enrolment", "variant"))
    _move(
        [
            (allocation, variant)
            for allocation, variant in _with_variants_of(version, held)
            if (allocation.enrolment_id, allocation.variant_id) not in started
            or _sheet_of(allocation.variant) == _sheet_of(variant)
        ]
    )
    assignment.tasks.remove(*assignment.tasks.filter(code=version.code))
    assignment.tasks.add(version)


@transaction.atomic
def move_to_current(assignment: Assignment, chosen: QuerySet[Allocation], by: User) -> int:
    """These students' other stages of the same work move too. Their marks stay until a regrade."""
    moved = on_earlier_versions(assignment).filter(pk__in=chosen)
    names = [str(allocation.enrolment) for allocation in moved.select_related("enrolment__student")]
    alike = moved.filter(enrolment=OuterRef("enrolment"), variant=OuterRef("variant"))
    stages = list(Allocation.objects.filter(IS_KEPT, Exists(alike)).values_list("pk", flat=True))
    for version in assignment.tasks.all():
        _move(_with_variants_of(version, Allocation.objects.filter(pk__in=stages, assignment__tasks=version)))
    if names:
        record(assignment.course_id, by, "version.move", assignment, after={"students": names})
    return len(names)


def _with_variants_of(version: TaskVersion, held: QuerySet[Allocation]) -> list[tuple[Allocation, Variant]]:
    variants = {variant.number: variant for variant in version.variants.all()}
    pairs = []
    for allocation in held.filter(variant__task__code=version.code).select_related("variant__task"):
        if allocation.variant.number not in variants:
            raise UserError(_GIVEN.format(label=allocation.variant.label, student=allocation.enrolment))
        pairs.append((allocation, variants[allocation.variant.number]))
    return pairs


def _move(moves: Sequence[tuple[Allocation, Variant]]) -> None:
    changed = [allocation.pk for allocation, new in moves if _sheet_of(allocation.variant) != _sheet_of(new)]
    for allocation, variant in moves:
        for name, value in data_from(allocation, variant).items():
            setattr(allocation, name, value)
        allocation.variant = variant
    Allocation.objects.bulk_update([x for x, _ in moves], ["variant", *DATA_FIELDS], batch_size=200)
    tell_of_new_sheets(Allocation.objects.filter(pk__in=changed))


def _sheet_of(variant: Variant) -> object:
    """What decides the answers. An edit of another variant, a title or a value's source is not in it."""
    problem = variant.problem()
    return problem.scheme, {key: datum.value for key, datum in problem.data.items()}, problem.asks
