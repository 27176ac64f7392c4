"""The one Celery task. Its message carries nothing, so it may be lost, late or repeated without harm."""

from celery import shared_task
from django.db import close_old_connections

from grading.jobs.queue import WORK_TASK, relieved, wake_worker
from grading.jobs.work import run_jobs

# A worker returns to Celery this often, which is when it can be stopped cleanly.
_SHIFT_SECONDS = 2


@shared_task(name=WORK_TASK, ignore_result=True)
def work() -> None:
    if relieved.is_set():
        return
    close_old_connections()
    if not run_jobs(_SHIFT_SECONDS):
        # One message to carry on, and one to bring in another worker.
        wake_worker()
        wake_worker()
