"""Writes each student's task sheet and blank workbook."""

from contextlib import nullcontext
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from django.core.management.base import CommandParser

from assignments.text import Text, UserError
from grading.batch.handing_out import handouts
from grading.management.batch_command import BatchCommand, writing_to

_NO_STUDENTS = Text("Вкажіть список групи: --roster LIST.", "Name the group list: --roster LIST.")
_SUMMARY = Text(
    "Аркуші завдань і бланки — у {out}. Студентів: {count}.",
    "The task sheets and workbooks are in {out}. Students: {count}.",
)


class Command(BatchCommand):
    help = (
        "Write each student's task sheet and blank workbook, and with a worksheet a zip of them for Moodle."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--roster", metavar="LIST", help="the group list; default: the assignment's students"
        )
        super().add_arguments(parser)

    def run(self, language: str, options: dict[str, Any]) -> None:
        assignment, worksheet = self.assignment(language, options), self.worksheet(options)
        if not assignment.students:
            raise UserError(_NO_STUDENTS)
        out, rows = Path(options["out"]), []
        with writing_to(out):
            out.mkdir(parents=True, exist_ok=True)
            with ZipFile(out / "feedback.zip", "w") if worksheet else nullcontext() as archive:
                for handout in handouts(assignment, worksheet, self.run_options(options)):
                    for name, content in handout.files.items():
                        (out / name).write_bytes(content)
                    for name, content in handout.for_moodle.items():
                        if archive:
                            archive.writestr(name, content)
                    rows.append(
                        (handout.student, list(handout.files), handout.problem and handout.problem[language])
                    )
        if options["json"]:
            self.print_json(
                [
                    {"name": x.name, "record_book": x.record_book, "files": files, "reason": why}
                    for x, files, why in rows
                ]
            )
            return
        for student, _, why in rows:
            if why:
                self.say(f"{student}: {why}")
        self.say(_SUMMARY.format(out=out, count=sum(bool(files) for _, files, _ in rows))[language])
