"""The Celery app. Jobs live in the database, so it is set up to give up quickly rather than to persist."""

from celery import Celery
from celery.signals import setup_logging
from django.conf import settings

# Celery's own Django support reconnects to the database for every message; the task sees to that itself.
app = Celery("mechgrade", include=["grading.tasks"], fixups=[])
app.conf.update(
    broker_url=settings.CELERY_BROKER_URL,
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    # An upload must not wait for a broker that is down.
    broker_transport_options={"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 3},
    task_default_queue="mechgrade",
    task_ignore_result=True,
    worker_enable_remote_control=False,
    worker_prefetch_multiplier=1,
    worker_redirect_stdouts=False,
)
if not settings.BROKER_IS_SHARED:
    app.conf.broker_transport_options["polling_interval"] = 0.05


@setup_logging.connect
def _keep_djangos_logging(**_: object) -> None:
    """Celery leaves logging alone when this signal has a receiver."""
