"""Marks a folder or a zip of files."""

from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from assignments.text import Text, UserError
from assignments.typesetting.notation import format_number
from grading.batch.marking import mark_batch
from grading.batch.results import Result
from grading.batch.sources import Source
from grading.management.batch_command import BatchCommand, writing_to

_SAME_FOLDER = Text(
    "Результати не можна класти в теку з роботами. Вкажіть у --out іншу.",
    "The results cannot go into the folder of the works. Name another with --out.",
)
_DOUBT = Text(
    "сумнівне, не враховано: {written} ({source}); можливо, це «{quantity}»",
    "doubtful, not marked: {written} ({source}); it may be “{quantity}”",
)
_SUMMARY = Text(
    "Перевірено: {marked}. Не перевірено: {left}. Результати — у {out}.",
    "Marked: {marked}. Not marked: {left}. The results are in {out}.",
)


class Command(BatchCommand):
    help = "Mark a folder or a zip of files, such as Moodle's. Exits with 0 even if some were not marked."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("source", metavar="SOURCE", type=Path, help="a folder or a zip")
        parser.add_argument("--roster", metavar="LIST", help="the group list")
        parser.add_argument("--reveal", action="store_true", help="show the reference values in the PDFs")
        super().add_arguments(parser)

    def run(self, language: str, options: dict[str, Any]) -> None:
        source, out = Path(options["source"]), Path(options["out"])
        if source.resolve() == out.resolve():
            raise UserError(_SAME_FOLDER)
        assignment, worksheet = self.assignment(language, options), self.worksheet(options)
        own_files = [Path(options[name]) for name in ("roster", "worksheet", "assignment") if options[name]]
        entries = Source(source).entries(leave_out=[out, *own_files])
        with writing_to(out):
            results = mark_batch(source, entries, assignment, worksheet, out, self.run_options(options))
        if options["json"]:
            self.print_json([result.as_json(language) for result in results])
            return
        for result in results:
            self._print(result, language)
        marked = sum(result.score is not None for result in results)
        self.say("\n" + _SUMMARY.format(marked=marked, left=len(results) - marked, out=out)[language])

    def _print(self, result: Result, language: str) -> None:
        variant = f"{result.variant[0]}-{result.variant[1]}" if result.variant else ""
        score = "—" if result.score is None else format_number(result.score, language)
        self.say(f"{result.name or '?':<36} {result.record_book:<12} {variant:>5} {score:>6}  {result.file}")
        doubts = [
            _DOUBT.format(written=x.written, source=x.source, quantity=x.quantity) for x in result.doubts
        ]
        for text in filter(None, (result.reason, *result.remarks, *doubts)):
            self.say(f"    {text[language]}")
