"""Gives an allocation the personal data that it awaits.

Dealing takes some tenths of a second a student, which is too long for a request that sets work for a whole
course. So allocations are stored at once, with `awaits_data`. That request and then the sweeper deal as many as
they have time for, and `Allocation.problem` deals its own if it comes first. Nobody sees data that will change.
"""

from __future__ import annotations

import random
from typing import TYPE_CHECKING, Any

from django.db import transaction

from assignments.catalogue import Problem
from assignments.models.courses import Course
from assignments.models.tasks import Variant
from assignments.personal import Deal, carry_personal, deal
from assignments.text import UserError

if TYPE_CHECKING:
    from django.db.models import QuerySet

    from assignments.models.assignments import Allocation

DATA_FIELDS = ("personal", "awaits_data", "shared_sections")

_chance = random.SystemRandom()


def data_from(earlier: Allocation, variant: Variant) -> dict[str, Any]:
    """The `DATA_FIELDS` for the same student on the same variant, perhaps of another version of the task."""
    data = {name: getattr(earlier, name) for name in DATA_FIELDS}
    if earlier.variant_id != variant.pk and earlier.personal:
        old, new = earlier.variant.problem(), variant.problem()
        if old != new:
            data["personal"], is_incomplete = carry_personal(earlier.personal, old, new)
            data["awaits_data"] |= is_incomplete
    return data


def deal_to(allocation: Allocation) -> None:
    """Stores the data, for the student's other stages of the work too. Two processes may try at once."""
    in_course = type(allocation).objects.filter(enrolment__course=allocation.course_id)
    classmates = in_course.filter(variant__task__code=allocation.variant.task.code, awaits_data=False)
    classmates = classmates.exclude(enrolment=allocation.enrolment_id).exclude(personal={}).order_by("pk")
    allocation.refresh_from_db(fields=["variant", *DATA_FIELDS])
    while allocation.awaits_data:
        seen = list(classmates.values_list("variant", "personal"))
        # The slow part holds no lock, and is done again if a classmate was dealt to meanwhile.
        dealt = _of_an_earlier_stage(allocation, in_course) or _dealt(allocation, seen)
        with transaction.atomic():
            Course.objects.select_for_update(no_key=True).get(pk=allocation.course_id)
            if seen == list(classmates.values_list("variant", "personal")):
                _store(allocation, dealt, in_course)
        allocation.refresh_from_db(fields=["variant", *DATA_FIELDS])


def _stages(allocation: Allocation, in_course: QuerySet[Allocation]) -> QuerySet[Allocation]:
    return in_course.filter(
        enrolment=allocation.enrolment_id,
        assignment__type=allocation.assignment.type,
        assignment__allocate=allocation.assignment.allocate,
        variant__label=allocation.variant.label,
    )


def _of_an_earlier_stage(allocation: Allocation, in_course: QuerySet[Allocation]) -> Deal | None:
    """It may have been dealt to while this stage was being set."""
    dealt = _stages(allocation, in_course).filter(awaits_data=False).exclude(personal={})
    earlier = dealt.filter(assignment__lt=allocation.assignment_id).order_by("assignment").last()
    if earlier is None or allocation.personal:
        return None
    data = data_from(earlier, allocation.variant)
    return None if data["awaits_data"] else Deal(data["personal"], data["shared_sections"])


def _dealt(allocation: Allocation, seen: list[tuple[int, dict[str, float]]]) -> Deal:
    variants = Variant.objects.select_related("task").in_bulk({pk for pk, _ in seen})
    tables = {pk: variant.problem() for pk, variant in variants.items()}
    # The stages of one student's work have the same set.
    given = {
        (tables[pk].variant, *personal.items()): Problem(
            tables[pk].task, tables[pk].variant, personal, tables[pk].asks
        )
        for pk, personal in seen
    }
    try:
        return deal(allocation.variant.problem(), _chance, list(given.values()), keep=allocation.personal)
    except UserError:
        # A variant that cannot be solved is reported where it is used.
        return Deal({}, ())


def _store(allocation: Allocation, dealt: Deal, in_course: QuerySet[Allocation]) -> None:
    waiting = in_course.filter(awaits_data=True)
    data = {"personal": dealt.personal, "awaits_data": False, "shared_sections": list(dealt.shared_sections)}
    if not waiting.filter(pk=allocation.pk, variant=allocation.variant_id).update(**data):
        return
    allocation.refresh_from_db(fields=DATA_FIELDS)
    for stage in _stages(allocation, waiting):
        waiting.filter(pk=stage.pk).update(**data_from(allocation, stage.variant))
