from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from mechgrade.server import environment, serving
from mechgrade.server.installation import prepare_process


class Command(BaseCommand):
    help = "Run one web process."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        serving.add_address_arguments(parser)

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        prepare_process(needs_shared_broker=True)
        if not environment.secret_key():
            raise CommandError("Set MECHGRADE_SECRET_KEY, to the same value on every host.")
        serving.serve_http(serving.listen(host, port), self.announce)

    def announce(self, address: str) -> None:
        self.stdout.write(f"Serving at {address}")
        self.stdout.flush()
