"""Writes task files with personal data, for a group that is taught without the site."""

from pathlib import Path
from random import Random
from typing import Any

from django.core.management.base import CommandParser

from assignments.catalogue import Problem, Task, dump_task
from assignments.management.variant_command import VariantCommand, task_named
from assignments.personal import deal, has_personal_mode
from assignments.personal.likeness import COPY_LIMIT, answer_key, share_of
from assignments.text import Text, UserError

_MOST = 500
_LONGEST_CODE = 32
_COUNT = Text("Кількість має бути від 1 до {most}.", "The count must be from 1 to {most}.")
_NO_MODE = Text("Тип «{type}» не має індивідуальних даних.", "The type “{type}” has no personal data.")
_CANNOT_WRITE = Text("Не вдалося записати {name}: {why}.", "Cannot write {name}: {why}.")
_EXISTS = Text(
    "Файл {name} уже існує й має інші дані, які, можливо, вже видано. Виберіть іншу теку.",
    "{name} already exists with other data, which may have been given out. Choose another folder.",
)
_TOO_FEW = Text(
    "Увага: у цьому завданні замало даних, щоб розрізнити всіх. Наборів, у яких чужі відповіді дали б "
    "{limit} балів і більше: {alike} із {count}.",
    "Warning: this task has too few data to separate everybody. Sets in which another's answers would earn "
    "{limit} points or more: {alike} of {count}.",
)


class Command(VariantCommand):
    help = "Write task files of one variant each, with personal data, for solve and grade."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("task", help="1 to 10, example, a further type's name, or a task file")
        parser.add_argument("variant", type=int)
        parser.add_argument("--count", type=int, required=True, help="how many students")
        parser.add_argument(
            "--seed", help="the same seed gives the same files; default: a new deal each time"
        )
        parser.add_argument("--out", metavar="DIR", required=True, help="the folder to write to")
        super().add_arguments(parser)

    def run(self, language: str, options: dict[str, Any]) -> None:
        table, count = task_named(options["task"]).problem(options["variant"]), options["count"]
        if not 1 <= count <= _MOST:
            raise UserError(_COUNT.format(most=_MOST))
        if not has_personal_mode(table.task.type):
            raise UserError(_NO_MODE.format(type=table.task.type))
        chance, weights = Random(options["seed"]), answer_key(table).weights
        given: list[Problem] = []
        alike = 0
        for _ in range(count):
            personal, shared_sections = deal(table, chance, given)
            given.append(table.task.problem(table.variant, personal))
            alike += share_of(shared_sections, weights) >= COPY_LIMIT
        tasks = [_as_task(problem, number) for number, problem in enumerate(given, 1)]
        files = {Path(options["out"], f"{task.code}.json"): dump_task(task) for task in tasks}
        _write(files)
        if options["json"]:
            self.print_json({"files": [str(path) for path in files], "alike": alike})
        else:
            self.stdout.write("\n".join(map(str, files)))
        if alike:
            self.stderr.write(
                _TOO_FEW.format(limit=round(100 * COPY_LIMIT), alike=alike, count=count)[language]
            )


def _as_task(problem: Problem, number: int) -> Task:
    task, suffix = problem.task, f"-{problem.variant}-{number:03}"
    rows = {
        key: task.data[key].model_copy(update={"values": [datum.shown], "origin": datum.origin})
        for key, datum in problem.data.items()
    }
    # A dealt value is in no manual.
    rows |= {
        key: rows[key].model_copy(update={"origin": "made-up", "note": None}) for key in problem.personal
    }
    code = task.code[: _LONGEST_CODE - len(suffix)] + suffix
    return task.model_copy(
        update={"code": code, "variants": 1, "scheme": problem.scheme, "variant_schemes": {}, "data": rows}
    )


def _write(files: dict[Path, str]) -> None:
    """Nothing is written if that would replace other data."""
    try:
        for path, content in files.items():
            if path.exists() and path.read_bytes() != content.encode():
                raise UserError(_EXISTS.format(name=path))
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode())
    except OSError as error:
        raise UserError(_CANNOT_WRITE.format(name=error.filename, why=error.strerror)) from error
