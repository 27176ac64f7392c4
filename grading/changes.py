"""The one place where a grade is known to have changed.

Grades are worked out and never stored, so whatever may move one does its writing inside `watching`:

    with watching(Allocation.objects.filter(pk=allocation.pk), "final mark"):
        ...

A receiver of `grades_changed` gets `changes`, a list of `Change`, and the `cause`. It runs inside the
transaction, so it should write a row for later work and talk to no other server.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from typing import Any, Literal

from django.db import transaction
from django.db.models import QuerySet
from django.dispatch import Signal

from assignments.models import Allocation
from grading.grades import Standing
from grading.standings import standings

Cause = Literal["attempt", "regrade", "override", "final mark", "hand marks", "rubric", "terms"]

grades_changed = Signal()


@dataclass(frozen=True)
class Change:
    allocation_id: int
    before: Standing
    after: Standing


@contextmanager
def watching(allocations: QuerySet[Allocation], cause: Cause) -> Iterator[None]:
    """A transaction, at whose end the receivers hear of each of these whose `Standing.outcome` differs."""
    with transaction.atomic():
        if not grades_changed.has_listeners(Standing):
            yield
            return
        # Two changes to one student take turns, or each might miss what they do together.
        list(allocations.select_for_update(no_key=True, of=["self"]).order_by("pk").values_list("pk"))
        before = standings(allocations)
        yield
        changes = [
            Change(pk, before[pk], after)
            for pk, after in standings(allocations).items()
            if pk in before and before[pk].outcome != after.outcome
        ]
        if changes:
            grades_changed.send(Standing, changes=changes, cause=cause)


def watch_regrouping(allocations: QuerySet[Allocation], **_: Any) -> AbstractContextManager[None]:
    """Receives `about_to_regroup`."""
    return watching(allocations, "terms")


def only(allocation_id: int) -> QuerySet[Allocation]:
    return Allocation.objects.filter(pk=allocation_id)
