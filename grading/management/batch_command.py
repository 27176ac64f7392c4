"""What `batch` and `hand-out` share. Neither needs a database."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from django.core.management.base import CommandParser

from assignments.documents import MAX_FILE_BYTES
from assignments.management.variant_command import VariantCommand, read_file
from assignments.rosters import read_roster
from assignments.text import Text, UserError
from grading.batch import assignment_file
from grading.batch.assignment_file import AssignmentFile
from grading.batch.cores import available_cores
from grading.batch.marking import Options
from grading.batch.moodle import GradingWorksheet

Parsed = TypeVar("Parsed")

_CANNOT_WRITE = Text("Не вдалося записати {name}: {why}.", "Cannot write {name}: {why}.")
_FAULTY_LIST = Text("У списку групи є помилки. {faults}", "The group list has errors. {faults}")
_STEPS_IN_A_LOG = 10


class BatchCommand(VariantCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--out", metavar="DIR", type=Path, required=True, help="the folder to write to")
        parser.add_argument("--worksheet", metavar="CSV", help="Moodle's grading worksheet")
        parser.add_argument(
            "--assignment",
            metavar="FILE",
            help="the assignment's file from the site; default: the 60 variants by record book",
        )
        super().add_arguments(parser)

    def assignment(self, language: str, options: dict[str, Any]) -> AssignmentFile:
        """With the students of the group list, if one is given."""
        if options["assignment"]:
            found = _parsed(
                options["assignment"], assignment_file.parse_assignment, assignment_file.MAX_BYTES
            )
        else:
            found = assignment_file.default_assignment()
        if not options["roster"]:
            return found
        roster = _parsed(options["roster"], read_roster)
        errors = []
        for problem in roster.problems:
            text = (
                Text.join(": ", [Text.same(problem.source), problem.text]) if problem.source else problem.text
            )
            if problem.is_error:
                errors.append(text)
            else:
                self.tell(text[language])
        if errors:
            raise UserError(_FAULTY_LIST.format(faults=Text.join(" ", errors)))
        return found.model_copy(update={"students": found.students_of(roster.entries)})

    def worksheet(self, options: dict[str, Any]) -> GradingWorksheet | None:
        return _parsed(options["worksheet"], GradingWorksheet) if options["worksheet"] else None

    def run_options(self, options: dict[str, Any]) -> Options:
        return Options(
            language=options["language"] or "uk",
            reveal=options.get("reveal", False),
            cores=available_cores(),
            progress=self._show_progress,
        )

    def _show_progress(self, done: int, total: int) -> None:
        if self.stderr.isatty():
            self.tell(f"\r{done} / {total}", ending="\n" if done == total else "")
            sys.stderr.flush()
        elif done * _STEPS_IN_A_LOG // total > (done - 1) * _STEPS_IN_A_LOG // total:
            self.tell(f"{done} / {total}")

    def tell(self, text: str, ending: str = "\n") -> None:
        """On standard error, which leaves standard output to the result."""
        self.stderr.write(text, style_func=str, ending=ending)

    def say(self, text: str) -> None:
        """A console on Windows may lack some letters."""
        self.stdout.write(text.encode(self._encoding, "replace").decode(self._encoding))

    def print_json(self, content: object) -> None:
        self.stdout.write(json.dumps(content, ensure_ascii=self._encoding.lower() != "utf-8", indent=1))

    @property
    def _encoding(self) -> str:
        return getattr(self.stdout, "encoding", None) or "utf-8"


@contextmanager
def writing_to(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        name = error.filename2 or error.filename or folder
        raise UserError(_CANNOT_WRITE.format(name=name, why=error.strerror)) from error


def _parsed(name: str, parse: Callable[[bytes], Parsed], most: int = MAX_FILE_BYTES) -> Parsed:
    data = read_file(name, most)
    try:
        return parse(data)
    except UserError as error:
        raise UserError(Text.join(": ", [Text.same(name), error.text])) from error
