"""What `solve` and `grade` share: naming a variant, and reporting bad input. Neither needs a database."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from assignments.catalogue import Task, bundled_tasks, parse_task
from assignments.catalogue.files import NO_SUCH_TASK
from assignments.catalogue.gallery import gallery_tasks
from assignments.editor.places import in_the_forms_words
from assignments.text import LANGUAGES, Text, UserError

BAD_INPUT = 2


class VariantCommand(BaseCommand):
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", help="print JSON, with values in SI")
        parser.add_argument(
            "--language", choices=LANGUAGES, help="default: English on the terminal, Ukrainian in a PDF"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        language = options["language"] or "en"
        try:
            self.run(language, options)
        except UserError as error:
            why = in_the_forms_words(error.text, of_a_file=True)
            raise CommandError(why[language], returncode=BAD_INPUT) from error

    def run(self, language: str, options: dict[str, Any]) -> None:
        raise NotImplementedError

    def print_json(self, content: object) -> None:
        self.stdout.write(json.dumps(content, ensure_ascii=False, indent=1, allow_nan=False))

    def print_table(self, rows: Sequence[Sequence[str]]) -> None:
        """The first two columns are words, and the rest numbers."""
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        for row in rows:
            cells = (
                x.ljust(width) if i < 2 else x.rjust(width)
                for i, (x, width) in enumerate(zip(row, widths, strict=True))
            )
            self.stdout.write("  ".join(cells).rstrip())


def read_file(name: str, most: int) -> bytes:
    """At most `most` + 1 bytes, which is enough to tell that a file is too large."""
    try:
        with Path(name).open("rb") as file:
            return file.read(most + 1)
    except OSError as error:
        message = Text("Не вдалося відкрити {name}: {why}.", "Cannot open {name}: {why}.")
        raise UserError(message.format(name=name, why=error.strerror)) from error


def task_named(name: str) -> Task:
    """The code of a bundled task or of one in the gallery, or the path of an exported task file."""
    tasks = bundled_tasks() | gallery_tasks()
    if name in bundled_tasks() or (name in tasks and not Path(name).is_file()):
        return tasks[name]
    if Path(name).is_file() or name.endswith(".json"):
        return parse_task(read_file(name, 5_000_000))
    raise UserError(NO_SUCH_TASK.format(code=name, known=", ".join(tasks)))
