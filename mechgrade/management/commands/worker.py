import os
from typing import Any

from celery.signals import worker_ready
from django.core.management.base import BaseCommand

from mechgrade.celery import app
from mechgrade.server.installation import prepare_process


class Command(BaseCommand):
    help = "Run one Celery worker. It uses one core; start as many as there are cores to spare."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_process(needs_shared_broker=True)
        worker_ready.connect(self.announce)
        alone = ["--without-heartbeat", "--without-mingle", "--without-gossip"]
        app.worker_main(
            ["--quiet", "worker", "--pool=solo", "--concurrency=1", f"--hostname={os.getpid()}@%h", *alone]
        )

    def announce(self, **_: object) -> None:
        self.stdout.write("The worker is ready.")
        self.stdout.flush()
