"""The life of a job: added, claimed under a lease, then finished, put back or given up."""

import logging
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from celery import current_app
from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from grading.models import Job, Regrade, Submission

logger = logging.getLogger(__name__)

WORK_TASK = "grading.work"
# Seconds to wait after each failure. The failure after the last of them stops the job.
RETRY_DELAYS = (2, 10, 60)
# Another server may be down for hours, so a delivery is tried for a day.
DELIVERY_DELAYS = (10, 60, 300, *[900] * 96)
# Set while a process that watches the table does all the jobs. No message is then sent or heeded.
relieved = threading.Event()


class LeaseLost(Exception):
    """The job was taken from this worker, so what it made must not be kept."""


def enqueue(kind: Job.Kind, submission_ids: Iterable[int], regrade: Regrade | None = None) -> None:
    """Call it in the transaction that makes the work necessary."""
    Job.objects.bulk_create(Job(kind=kind, submission_id=pk, regrade=regrade) for pk in submission_ids)
    transaction.on_commit(wake_worker)


def wake_worker() -> None:
    if relieved.is_set():
        return
    try:
        current_app.send_task(WORK_TASK, retry=False, ignore_result=True)
    except Exception as error:
        logger.warning("The broker cannot be reached (%s); the sweeper will try again.", error)


def ready_jobs() -> QuerySet[Job]:
    return Job.objects.filter(state=Job.State.WAITING, due_at__lte=timezone.now()).order_by("kind", "pk")


@transaction.atomic
def claim(before: int | None = None) -> Job | None:
    """The most urgent job that nobody else has; if a kind is named, only one that comes `before` it."""
    ready = ready_jobs() if before is None else ready_jobs().filter(kind__lt=before)
    job = ready.select_for_update(skip_locked=True).first()
    if job:
        job.state, job.claims, job.due_at = (
            Job.State.RUNNING,
            job.claims + 1,
            timezone.now() + settings.JOB_LEASE,
        )
        job.save(update_fields=["state", "claims", "due_at"])
    return job


def renew(job: Job) -> None:
    if not _still_held(job).update(due_at=timezone.now() + settings.JOB_LEASE):
        raise LeaseLost


@contextmanager
def finishing(job: Job) -> Iterator[None]:
    """A transaction for the job's result: the job is done if and only if the result is stored."""
    with transaction.atomic():
        if not _still_held(job).update(state=Job.State.DONE, finished_at=timezone.now()):
            raise LeaseLost
        yield


@transaction.atomic
def fail(job: Job, error: str) -> None:
    held = _still_held(job)
    now = timezone.now()
    noted = {"failures": F("failures") + 1, "error": error.replace("\0", "")[:2000]}
    delays = DELIVERY_DELAYS if job.kind == Job.Kind.DELIVERY else RETRY_DELAYS
    if job.failures < len(delays):
        held.update(state=Job.State.WAITING, due_at=now + timedelta(seconds=delays[job.failures]), **noted)
    elif held.update(state=Job.State.FAILED, finished_at=now, **noted):
        logger.error("%s given up: %s", job, error)
        if job.kind == Job.Kind.MARK:
            Submission.objects.filter(jobs=job).update(state=Submission.State.FAILED)


@transaction.atomic
def retry(job: Job) -> None:
    """Starts afresh a job that was given up. It loses its key, which another may have by now."""
    stopped = Job.objects.filter(pk=job.pk, state=Job.State.FAILED)
    if job.can_be_retried and stopped.update(
        state=Job.State.WAITING, failures=0, due_at=timezone.now(), finished_at=None, key=""
    ):
        if job.kind == Job.Kind.MARK:
            Submission.objects.filter(jobs=job).update(state=Submission.State.QUEUED)
        transaction.on_commit(wake_worker)


def _still_held(job: Job) -> QuerySet[Job]:
    return Job.objects.filter(pk=job.pk, state=Job.State.RUNNING, claims=job.claims)
