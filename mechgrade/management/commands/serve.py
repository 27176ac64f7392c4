from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser

from mechgrade.server import serving
from mechgrade.server.installation import FIRST_LOGIN, prepare_process, set_up


class Command(BaseCommand):
    help = "Set up if need be, then run the site, a worker and the sweeper together."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        serving.add_address_arguments(parser)
        parser.add_argument("--demo", action="store_true", help="add a course of simulated students")

    def handle(self, *args: Any, host: str, port: int, demo: bool, **options: Any) -> None:
        listener = serving.listen(host, port)
        if password := set_up():
            self.say(f"Instructor login: {FIRST_LOGIN}  password: {password}  (shown only this once)")
        prepare_process()
        if demo:
            from mechgrade.demo import add_demo

            self.say("Preparing the demo course; its students are simulated.")
            added = add_demo()
            self.say(f"Demo logins: {added.logins[0]} to {added.logins[-1]}  password: {added.password}")
            self.say(f"A workbook for {added.logins[0]} to upload: {added.sample}")
        serving.start_background_threads()
        self.say(f"Data folder: {settings.DATA_FOLDER}")
        serving.serve_http(listener, lambda address: self.say(f"Serving at {address}  (Ctrl+C stops it)"))

    def say(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()
