from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from mechgrade.server.backups import BackupError, write_backup


class Command(BaseCommand):
    help = "Write the database and all files to one zip. The site may keep running."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            summary = write_backup(file)
        except DatabaseError as error:
            raise CommandError(
                f"Cannot read the database (data folder: {settings.DATA_FOLDER}): {error}"
            ) from error
        except (BackupError, OSError) as error:
            raise CommandError(str(error)) from error
        self.stdout.write(f"Saved {summary.rows} records and {summary.files} files to {file}.")
        if summary.missing:
            raise CommandError("These files were not in the storage: " + ", ".join(summary.missing))
