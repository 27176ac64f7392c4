from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from mechgrade.server import environment
from mechgrade.server.backups import BackupError, restore_backup


class Command(BaseCommand):
    help = "Fill an empty database and the storage from a backup of this or any earlier version."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            environment.create_secret_key()
            summary = restore_backup(file)
        except (BackupError, OSError) as error:
            raise CommandError(str(error)) from error
        self.stdout.write(f"Restored {summary.rows} records and {summary.files} files.")
