"""What a worker does with each kind of job."""

import logging
import math
import time
from collections.abc import Callable

from django.db import close_old_connections, connection

from grading.changes import only, watching
from grading.jobs import errands, queue
from grading.models import GradingRun, Job, Recheck, Submission
from grading.services.marking import new_run
from grading.services.notifying import tell_of_result
from grading.services.rechecking import recheck
from grading.services.reporting import report_for

logger = logging.getLogger(__name__)

# How long an errand lets more urgent jobs go first, at each of its steps.
_GIVING_WAY_SECONDS = 2


def run_jobs(seconds: float = math.inf, before: int | None = None) -> bool:
    """Does jobs in order of urgency. True if none is left, false if the time ran out first."""
    end = time.monotonic() + seconds
    while job := queue.claim(before):
        perform(job)
        if time.monotonic() > end:
            return False
    return True


def perform(job: Job) -> None:
    started = time.monotonic()
    logger.debug("%s started", job)
    try:
        _STEPS[job.kind](job)
    except queue.LeaseLost:
        logger.warning("%s is no longer this worker's; its result was dropped", job)
    except Exception as error:
        logger.exception("%s failed", job)
        if not connection.in_atomic_block:
            close_old_connections()
        queue.fail(job, f"{type(error).__name__}: {error}")
    else:
        logger.info("%s done in %.0f ms", job, (time.monotonic() - started) * 1000)


def _mark(job: Job) -> None:
    run = _new_run(job)
    with queue.finishing(job), watching(only(run.submission.allocation_id), "attempt"):
        run.save()
        Submission.objects.filter(jobs=job).update(run=run, state=Submission.State.MARKED)
        queue.enqueue(Job.Kind.REPORT, [run.submission_id])
        tell_of_result(run.submission)


def _regrade(job: Job) -> None:
    run = _new_run(job)
    run.regrade_id = job.regrade_id
    with queue.finishing(job):
        run.save()


def _new_run(job: Job) -> GradingRun:
    related = ("upload", "allocation__assignment", "allocation__enrolment", "allocation__variant__task")
    return new_run(Submission.objects.select_related(*related).get(jobs=job))


def _report(job: Job) -> None:
    related = ("run__variant__task", "allocation__assignment__course", "allocation__enrolment__student")
    submission = Submission.objects.select_related(*related).get(jobs=job)
    allocation = submission.allocation
    # Making the same edition twice stores it once, so this needs no place in the transaction.
    report_for(submission, allocation.enrolment.student.language, allocation.terms.is_released())
    with queue.finishing(job):
        pass


def _recheck(job: Job) -> None:
    submission = Submission.objects.select_related("upload", "run__variant__task").get(jobs=job)
    outcome = recheck(submission)
    with queue.finishing(job):
        # Two sweepers may each have asked for it.
        Recheck.objects.bulk_create([outcome], ignore_conflicts=True)


def _errand(job: Job) -> None:
    def give_way() -> None:
        run_jobs(_GIVING_WAY_SECONDS, before=job.kind)

    errands.run(job, give_way)


_STEPS: dict[int, Callable[[Job], None]] = {
    Job.Kind.URGENT: _errand,
    Job.Kind.MARK: _mark,
    Job.Kind.REPORT: _report,
    Job.Kind.REGRADE: _regrade,
    Job.Kind.REPRINT: _report,
    Job.Kind.RECHECK: _recheck,
    Job.Kind.ERRAND: _errand,
    Job.Kind.DELIVERY: _errand,
}
