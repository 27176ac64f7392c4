import signal
import threading
from typing import Any

from django.core.management.base import BaseCommand

from grading.jobs.sweeper import sweep_until
from mechgrade.server.installation import prepare_process


class Command(BaseCommand):
    help = "Put back the jobs of dead workers, and wake workers whose messages were lost."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        prepare_process(needs_shared_broker=True)
        stop = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: stop.set())
        self.stdout.write("The sweeper is ready.")
        self.stdout.flush()
        sweep_until(stop)
