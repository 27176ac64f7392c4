"""Marks one file."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from assignments.management.variant_command import VariantCommand, read_file, task_named
from assignments.text import Text, UserError
from assignments.typesetting.notation import format_number, to_plain
from assignments.worksheets import Worksheet, worksheet_for
from assignments.worksheets.key_results import suggested_key_results
from assignments.worksheets.working import shown_value
from grading.acceptance import acceptance, faults_of
from grading.marking import CellMark, Marks, Policy, mark
from grading.reading import MAX_FILE_BYTES, Reading, read
from grading.reports import ReportHeader, feedback_pdf
from grading.reports.marked_file import marked_file
from grading.reports.wording import LOOKS, located_message
from grading.rounding import shown_score

_SCORE = Text("Бал: {score} зі 100", "Score: {score} out of 100")
_NO_SUCH_KEY = Text(
    "У цьому варіанті немає величин {keys}. Є такі: {known}.",
    "This variant does not ask for {keys}. It asks for: {known}.",
)
_OVER_THE_ORIGINAL = Text(
    "{name} — це сама робота; вкажіть інший файл.", "{name} is the work itself; name another file."
)
_CANNOT_WRITE = Text("Не вдалося записати {name}: {why}.", "Cannot write {name}: {why}.")


class Command(VariantCommand):
    help = (
        "Mark a file. Exits with 0 when it was marked, whatever the score, and 2 when it could not be read."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("task", help="1 to 10, example, a further type's name, or a task file")
        parser.add_argument("variant", type=int)
        parser.add_argument("file")
        parser.add_argument("--pdf", metavar="OUT", help="also write the marked PDF")
        parser.add_argument(
            "--marked", metavar="OUT", help="also write the file itself, with a mark at each value"
        )
        parser.add_argument("--reveal", action="store_true", help="show the reference values")
        parser.add_argument("--preset", choices=["graphical", "analytic"], default="graphical")
        parser.add_argument(
            "--key-results",
            metavar="KEYS",
            help="what must be right for the work to be accepted: keys with commas between them, or none; "
            "default: the set that a new assignment suggests",
        )
        super().add_arguments(parser)

    def run(self, language: str, options: dict[str, Any]) -> None:
        worksheet = worksheet_for(task_named(options["task"]).problem(options["variant"]))
        key_results = _key_results(worksheet, options["key_results"])
        name = Path(options["file"]).name
        data = read_file(options["file"], MAX_FILE_BYTES)
        reading = read(data, worksheet, name)
        marks = mark(worksheet, reading.answers, Policy(preset=options["preset"]))
        notes = filter(None, (reading.other_variant, *reading.notes, *marks.notes))
        marks = replace(marks if options["reveal"] else marks.concealed(), notes=tuple(dict.fromkeys(notes)))
        state = acceptance(key_results, faults_of(marks))
        if options["pdf"]:
            pdf_language = options["language"] or "uk"
            header = ReportHeader(student=name, lines=state.lines(worksheet, pdf_language) if state else ())
            pdf = feedback_pdf(worksheet, marks, header, pdf_language, options["reveal"])
            _write(options["pdf"], pdf, options["file"])
        if options["marked"]:
            marked = marked_file(data, worksheet, marks, options["language"] or "uk")
            _write(options["marked"], marked.content, options["file"])
        if options["json"]:
            outcome = {
                "accepted": state and state.is_accepted,
                "to_correct": state.to_correct if state else (),
            }
            self.print_json(_as_json(marks, language) | outcome | _doubtful(reading, language))
        else:
            self._print(worksheet, marks, language)
            if state:
                self.stdout.write("\n" + "\n".join(state.lines(worksheet, language)))

    def _print(self, worksheet: Worksheet, marks: Marks, language: str) -> None:
        self.stdout.write(_SCORE.format(score=shown_score(marks.score, language))[language] + "\n\n")
        names = {section.key: section.name[language] for section in worksheet.sections}
        self.print_table(
            [
                [names[s.key], "", *(format_number(x, language) for x in (s.earned, s.possible))]
                for s in marks.sections
            ]
        )
        for number, cause in enumerate(marks.causes, 1):
            self.stdout.write(
                f"\n{number}. {to_plain(cause.title[language])}\n   {cause.explanation[language]}"
            )
            if cause.formula:
                self.stdout.write(f"   {to_plain(cause.formula[language])}")
        self.stdout.write("\n")
        rows = []
        for cell, found in marks.cells.items():
            if found.verdict not in ("correct", "missing"):
                quantity = worksheet.quantity_of(cell)
                values = (
                    "" if x is None else shown_value(quantity, x, language)
                    for x in (found.value, found.expected)
                )
                rows.append([cell, LOOKS[found.verdict].word[language], *values, found.source])
        self.print_table(rows)
        verdicts = [found.verdict for found in marks.cells.values()]
        self.stdout.write(
            "\n" + ", ".join(f"{look.word[language]}: {verdicts.count(key)}" for key, look in LOOKS.items())
        )
        for cell, found in marks.cells.items():
            if found.verdict == "unreadable":
                self.stdout.write(f"- {cell}: {located_message(found, language)}")
        for note in (*marks.notes, *marks.instructor_notes):
            self.stdout.write(f"- {note[language]}")


def _key_results(worksheet: Worksheet, typed: str | None) -> list[str]:
    if typed is None:
        return suggested_key_results(worksheet)
    keys = [] if typed == "none" else typed.replace(",", " ").split()
    if unknown := [key for key in keys if key not in worksheet.quantities]:
        raise UserError(_NO_SUCH_KEY.format(keys=", ".join(unknown), known=", ".join(worksheet.quantities)))
    return keys


def _write(name: str, content: bytes, original: str) -> None:
    try:
        if Path(name).exists() and Path(name).samefile(original):
            raise UserError(_OVER_THE_ORIGINAL.format(name=name))
        Path(name).write_bytes(content)
    except OSError as error:
        raise UserError(_CANNOT_WRITE.format(name=name, why=error.strerror)) from error


def _doubtful(reading: Reading, language: str) -> dict[str, Any]:
    listed = [
        {
            "key": offer.key,
            "label": place.label,
            "source": place.source,
            "values": place.values,
            "reason": place.reason[language],
        }
        for offer, place in reading.doubtful
    ]
    return {"doubtful": listed}


def _as_json(marks: Marks, language: str) -> dict[str, Any]:
    causes = [
        {
            "mistake": cause.mistake,
            "title": to_plain(cause.title[language]),
            "explanation": cause.explanation[language],
            "formula": to_plain(cause.formula[language]) if cause.formula else None,
            "cells": cause.cells,
            "spoiled": cause.spoiled,
        }
        for cause in marks.causes
    ]
    return {
        "score": marks.score,
        "sections": {s.key: {"earned": s.earned, "possible": s.possible} for s in marks.sections},
        "causes": causes,
        "cells": {cell: _cell(found, language) for cell, found in marks.cells.items()},
        "notes": [note[language] for note in (*marks.notes, *marks.instructor_notes)],
    }


def _cell(found: CellMark, language: str) -> dict[str, Any]:
    further = {
        "follows_from": found.follows_from or None,
        "message": found.message[language] if found.message else None,
        "reference": found.expected,
        "accepted_range": found.accepted_range,
    }
    return {
        "verdict": found.verdict,
        "value": found.value,
        "source": found.source or None,
        "diagnosis": found.diagnosis,
        **{key: value for key, value in further.items() if value is not None},
    }
