from typing import Any

from django.core.management.base import BaseCommand

from mechgrade.server.installation import FIRST_LOGIN, set_up


class Command(BaseCommand):
    help = "Create or upgrade the database, load the catalogue, and make the first instructor."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        if password := set_up():
            self.stdout.write(
                f"Instructor login: {FIRST_LOGIN}  password: {password}  (shown only this once)"
            )
        self.stdout.write("The database is ready.")
