"""Finds out, after an upgrade, whether the new marker would judge any standing result differently.

A run that other code made is marked again in the background, with the run's own variant and policy, so that
only the marker differs. Nothing but the outcome is kept. If a release corrects the rule for `v_B` and three
attempts of forty would get another verdict, the instructor is told of three, and decides on a regrade.
"""

import logging
from typing import NamedTuple

from django.db.models import Exists, OuterRef, QuerySet

from assignments.models import Assignment
from assignments.worksheets import worksheet_for
from grading.jobs.queue import enqueue
from grading.marking import Marks, mark
from grading.models import Job, Recheck, Submission
from grading.services.marking import solver_version
from grading.services.reporting import marked_run

logger = logging.getLogger(__name__)

# How many are queued at a time, so that a large archive does not flood the queue.
_BATCH = 200


class Findings(NamedTuple):
    """Numbers of attempts."""

    differing: int
    waiting: int


def findings(assignment: Assignment) -> Findings:
    submissions = Submission.objects.filter(allocation__assignment=assignment)
    return Findings(judged_differently(submissions).count(), _unchecked(submissions).count())


def judged_differently(submissions: QuerySet[Submission]) -> QuerySet[Submission]:
    return submissions.filter(run__rechecks__solver_version=solver_version(), run__rechecks__differs=True)


def queue_rechecks() -> None:
    """Safe to repeat. The newest assignments go first, and within one, a worker solves each variant once."""
    jobs = Job.objects.filter(kind=Job.Kind.RECHECK)
    if jobs.filter(state__in=[Job.State.WAITING, Job.State.RUNNING]).exists():
        return
    # One that was given up waits for the instructor to restart it.
    stopped = jobs.filter(state=Job.State.FAILED).values("submission")
    due = _unchecked(Submission.objects.exclude(pk__in=stopped))
    ordered = due.order_by("-allocation__assignment_id", "run__variant_id")
    if batch := list(ordered.values_list("pk", flat=True)[:_BATCH]):
        enqueue(Job.Kind.RECHECK, batch)


def recheck(submission: Submission) -> Recheck:
    """Not yet saved."""
    run = marked_run(submission)
    try:
        today = mark(worksheet_for(run.problem), submission.upload.answers, run.policy)
    except Exception:
        # Failing to mark it is a difference too, and a regrade shows the instructor the error.
        logger.exception("submission=%s can no longer be marked", submission.pk)
        differs = True
    else:
        differs = _judgement(today) != _judgement(run.marks)
    return Recheck(run=run, solver_version=solver_version(), differs=differs)


def _judgement(marks: Marks) -> tuple[float, dict[str, str]]:
    """New wording, or another name for the same error, is no reason to regrade."""
    return marks.score, {cell: each.verdict for cell, each in marks.cells.items()}


def _unchecked(submissions: QuerySet[Submission]) -> QuerySet[Submission]:
    checked = Recheck.objects.filter(run=OuterRef("run"), solver_version=solver_version())
    marked_earlier = submissions.exclude(run=None).exclude(run__solver_version=solver_version())
    return marked_earlier.exclude(Exists(checked))
