import signal
from typing import Any

from django.core.management.base import BaseCommand

from mechgrade.server.installation import prepare_process
from mechgrade.server.relief import relieve


class Command(BaseCommand):
    help = "Internal: `serve` starts this while it is under load."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        # Ctrl+C stops the server, and this process then stops between two jobs.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        prepare_process()
        relieve()
