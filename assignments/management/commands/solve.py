"""Prints the reference solution."""

from typing import Any

from django.core.management.base import CommandParser

from assignments.catalogue import Problem, bundled_tasks
from assignments.management.variant_command import VariantCommand, task_named
from assignments.sheets.data import variant_line
from assignments.text import Text, UserError
from assignments.worksheets import Quantity, Value, Worksheet, worksheet_for
from assignments.worksheets.positions import Position, position_key
from assignments.worksheets.working import shown_value

_USAGE = Text("Укажіть TASK і VARIANT або --all.", "Give TASK and VARIANT, or --all.")


class Command(VariantCommand):
    help = "Print the reference solution of a variant, or of all 60."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "task", nargs="?", help="1 to 10, example, a gallery or further type's code, or a file"
        )
        parser.add_argument("variant", nargs="?", type=int)
        parser.add_argument("--all", action="store_true", help="every variant of tasks 1 to 10, or of TASK")
        super().add_arguments(parser)

    def run(self, language: str, options: dict[str, Any]) -> None:
        worksheets = [worksheet_for(problem) for problem in _problems(options)]
        if not options["json"]:
            for worksheet in worksheets:
                self._print(worksheet, language)
        elif options["all"]:
            self.print_json({worksheet.problem.label: _values(worksheet) for worksheet in worksheets})
        else:
            self.print_json(_values(worksheets[0]))

    def _print(self, worksheet: Worksheet, language: str) -> None:
        problem = worksheet.problem
        self.stdout.write(f"{problem.task.title[language]}: {variant_line(problem, language)}")
        for section in worksheet.sections:
            self.stdout.write(f"\n{section.name[language]}")
            tables: dict[tuple[Position, ...], list[Quantity]] = {}
            for quantity in worksheet.in_section(section.key):
                tables.setdefault(quantity.positions, []).append(quantity)
            for positions, quantities in tables.items():
                rows = (
                    [["", "", *(f"@{position_key(position)}" for position in positions)]] if positions else []
                )
                for q in quantities:
                    values = (shown_value(q, worksheet.reference[cell], language) for cell in q.cells)
                    rows.append([q.key, q.unit.symbol[language], *values])
                self.print_table(rows)
        self.stdout.write("")


def _problems(options: dict[str, Any]) -> list[Problem]:
    if options["all"] == (options["variant"] is not None):
        raise UserError(_USAGE)
    if not options["all"]:
        return [task_named(options["task"]).problem(options["variant"])]
    numbered = [task for code, task in bundled_tasks().items() if code.isdigit()]
    tasks = [task_named(options["task"])] if options["task"] else numbered
    return [task.problem(variant) for task in tasks for variant in range(1, task.variants + 1)]


def _values(worksheet: Worksheet) -> dict[str, Value]:
    """Counts come out as whole numbers."""
    whole = {
        cell for q in worksheet.whole.quantities.values() if q.kind in ("count", "flag") for cell in q.cells
    }
    return {cell: int(x) if cell in whole else x for cell, x in worksheet.reference.items()}
