"""Reads and writes task files, and holds the bundled ones."""

import json
import re
from functools import cache
from pathlib import Path

from pydantic import ValidationError

from assignments.catalogue.file_faults import worded
from assignments.catalogue.problem import Task
from assignments.text import Text, UserError

NO_SUCH_TASK = Text(
    "Завдання «{code}» немає. Є такі: {known}.", "There is no task “{code}”. The tasks are: {known}."
)
FILE_FAULTS = Text("Файл завдання містить помилки: ", "The task file has faults: ")
_MOST_FAULTS = 10
_BUNDLED = Path(__file__).parent / "tasks"
_FLAT_VALUE = re.compile(r'"(?:[^"\\]|\\.)*"|\[\n(?:\s+[^\s\[\]{}].*\n)+?\s+\]')


def describe(error: ValidationError, within: str = "") -> Text:
    """The faults in a file, each with its place."""
    faults = worded(error.errors(), within)
    listed = faults[:_MOST_FAULTS] + ([Text.same("…")] if faults[_MOST_FAULTS:] else [])
    return Text.join("", [FILE_FAULTS, Text.join("; ", listed)])


def parse_task(content: bytes | str) -> Task:
    if isinstance(content, bytes):
        content = content.decode(json.detect_encoding(content), errors="replace")
    try:
        return Task.model_validate_json(content)
    except ValidationError as error:
        raise UserError(describe(error)) from error


def dump_task(task: Task) -> str:
    """JSON with each row of the table on one line, so that people can edit it."""
    content = {"format": task.format, **task.model_dump(mode="json", exclude_defaults=True)}
    text = json.dumps(content, ensure_ascii=False, indent=2)

    def on_one_line(match: re.Match[str]) -> str:
        return match[0] if match[0][0] == '"' else json.dumps(json.loads(match[0]), ensure_ascii=False)

    return _FLAT_VALUE.sub(on_one_line, text) + "\n"


@cache
def bundled_tasks() -> dict[str, Task]:
    """By code: the numbered tasks in order, then the named ones."""
    tasks = [parse_task(path.read_bytes()) for path in _BUNDLED.glob("*.json")]
    tasks.sort(key=lambda task: (0, task.code.zfill(3)) if task.code.isdigit() else (1, task.code))
    return {task.code: task for task in tasks}


def bundled_task(code: str) -> Task:
    tasks = bundled_tasks()
    if code not in tasks:
        raise UserError(NO_SUCH_TASK.format(code=code, known=", ".join(tasks)))
    return tasks[code]
