"""What a worker does with each kind of job."""

import logging
import math
import time
from collections.abc import Callable

from django.db import close_old_connections, connection

from grading.jobs import queue
from grading.models import Job, Submission
from grading.services.marking import new_run
from grading.services.reporting import report_for

logger = logging.getLogger(__name__)


def work_off(seconds: float = math.inf) -> bool:
    """Does jobs in order of urgency. True if none is left, false if the time ran out first."""
    end = time.monotonic() + seconds
    while job := queue.claim():
        perform(job)
        if time.monotonic() > end:
            return False
    return True


def perform(job: Job) -> None:
    started = time.monotonic()
    logger.debug("%s started", job)
    try:
        submissions = Submission.objects.select_related("allocation__assignment")
        _STEPS[job.kind](job, submissions.get(pk=job.submission_id))
    except queue.LeaseLost:
        logger.warning("%s is no longer this worker's; its result was dropped", job)
    except Exception as error:
        logger.exception("%s failed", job)
        if not connection.in_atomic_block:
            close_old_connections()
        queue.fail(job, f"{type(error).__name__}: {error}")
    else:
        logger.info("%s done in %.0f ms", job, (time.monotonic() - started) * 1000)


def _mark(job: Job, submission: Submission) -> None:
    run = new_run(submission)
    with queue.finishing(job):
        run.save()
        Submission.objects.filter(pk=submission.pk).update(run=run, state=Submission.State.MARKED)
        queue.enqueue(Job.Kind.REPORT, [submission.pk])


def _regrade(job: Job, submission: Submission) -> None:
    run = new_run(submission)
    run.regrade_id = job.regrade_id
    with queue.finishing(job):
        run.save()


def _report(job: Job, submission: Submission) -> None:
    allocation = submission.allocation
    # Making the same edition twice stores it once, so this needs no place in the transaction.
    report_for(submission, allocation.enrolment.student.language, allocation.terms.is_released())
    with queue.finishing(job):
        pass


_STEPS: dict[int, Callable[[Job, Submission], None]] = {
    Job.Kind.MARK: _mark,
    Job.Kind.REPORT: _report,
    Job.Kind.REGRADE: _regrade,
    Job.Kind.REPRINT: _report,
}
