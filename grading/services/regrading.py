"""Marks an assignment's work again. Nothing changes for students until the regrade is applied."""

from typing import NamedTuple

from django.db import transaction
from django.db.models import Count, OuterRef, Q, Subquery
from django.utils import timezone

from assignments.models import Assignment, User
from assignments.text import Text, UserError
from grading.jobs.queue import enqueue
from grading.models import Job, Regrade, Submission

_UNFINISHED = (Job.State.WAITING, Job.State.RUNNING)
_STILL_RUNNING = Text("Повторна перевірка ще триває.", "The regrade is still running.")
_DISCARDED = Text(
    "Цю повторну перевірку скасовано або замінено новішою.",
    "This regrade was discarded, or replaced by a newer one.",
)


class RegradeProgress(NamedTuple):
    total: int
    waiting: int
    failed: int


@transaction.atomic
def start_regrade(assignment: Assignment, by: User) -> Regrade:
    """It replaces any regrade of the assignment that was not applied."""
    Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
    for earlier in assignment.regrades.filter(applied_at=None, discarded_at=None):
        discard_regrade(earlier)
    regrade = Regrade.objects.create(assignment=assignment, started_by=by)
    marked = Submission.objects.filter(allocation__assignment=assignment, state=Submission.State.MARKED)
    # In order of variant, so that a worker solves each once.
    enqueue(Job.Kind.REGRADE, marked.order_by("allocation__variant_id").values_list("pk", flat=True), regrade)
    return regrade


def progress(regrade: Regrade) -> RegradeProgress:
    return RegradeProgress(
        **regrade.jobs.aggregate(
            total=Count("pk"),
            waiting=Count("pk", filter=Q(state__in=_UNFINISHED)),
            failed=Count("pk", filter=Q(state=Job.State.FAILED)),
        )
    )


@transaction.atomic
def apply_regrade(regrade: Regrade) -> None:
    """A submission whose regrade failed keeps its old result. Overrides are not touched."""
    regrade.refresh_from_db(from_queryset=Regrade.objects.select_for_update(no_key=True))
    if regrade.applied_at:
        return
    if regrade.discarded_at:
        raise UserError(_DISCARDED)
    if progress(regrade).waiting:
        raise UserError(_STILL_RUNNING)
    regraded = Submission.objects.filter(pk__in=regrade.runs.values("submission"))
    regraded.update(run=Subquery(regrade.runs.filter(submission=OuterRef("pk")).values("pk")))
    enqueue(Job.Kind.REPRINT, regraded.order_by("allocation__variant_id").values_list("pk", flat=True))
    regrade.applied_at = timezone.now()
    regrade.save(update_fields=["applied_at"])


@transaction.atomic
def discard_regrade(regrade: Regrade) -> None:
    undecided = Regrade.objects.filter(pk=regrade.pk, applied_at=None, discarded_at=None)
    if undecided.update(discarded_at=timezone.now()):
        regrade.jobs.exclude(state=Job.State.DONE).delete()
    regrade.refresh_from_db()
