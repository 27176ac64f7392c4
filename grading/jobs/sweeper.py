"""Makes up for dead workers and lost messages, notices an upgrade, sends reminders and mail, and deals personal data.

Any number of sweepers may run.
"""

import logging
import threading
import time
from datetime import timedelta

from django.conf import settings
from django.contrib.sessions.models import Session
from django.db import close_old_connections
from django.utils import timezone

from assignments.models import Allocation, ThrottleWindow
from assignments.services.dealing import deal_waiting
from grading.jobs import errands, mail, queue
from grading.jobs.signals import swept
from grading.models import Job
from grading.services.notifying import remind_of_deadlines
from grading.services.rechecking import queue_rechecks

logger = logging.getLogger(__name__)

_REMINDING_SECONDS = 300


def sweep() -> None:
    now = timezone.now()
    for job in Job.objects.filter(state=Job.State.RUNNING, due_at__lt=now):
        logger.warning("%s outlived its lease", job)
        # It counts as a failure, or a job that kills its worker would kill them all in turn.
        queue.fail(job, "The worker stopped, or did not finish in time.")
    queue_rechecks()
    mail.queue_mail()
    if queue.ready_jobs().exists():
        queue.wake_worker()
    ThrottleWindow.objects.filter(ends_at__lt=now - timedelta(hours=1)).delete()
    Session.objects.filter(expire_date__lt=now).delete()
    errands.discard_old()
    deal_waiting(Allocation.objects.all())
    swept.send(None)


def sweep_until(stop: threading.Event) -> None:
    remind_at = time.monotonic()
    while not stop.is_set():
        try:
            close_old_connections()
            sweep()
            if time.monotonic() >= remind_at:
                remind_at = time.monotonic() + _REMINDING_SECONDS
                remind_of_deadlines()
        except Exception:
            logger.exception("The sweep failed; the next one will try again.")
        stop.wait(settings.SWEEP_SECONDS)
