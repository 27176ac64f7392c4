"""Takes in a task file for the editor."""

from assignments.catalogue import Task, parse_task
from assignments.editor.draft import LONGEST_TEXT, MOST_FIELDS, MOST_ROWS, Draft
from assignments.text import Text, UserError
from assignments.worksheets.registry import type_named

LARGEST_FILE = 300_000

_TOO_LARGE = Text(
    "Файл більший за 300 кБ, тож це не файл завдання.", "The file is over 300 kB, so it is not a task file."
)
_TOO_MUCH = Text(
    "Завдання завелике для редактора: воно може мати до 200 рядків у таблиці й 8000 полів.",
    "The task is too large for the editor: it may have 200 rows in a table and 8,000 fields.",
)
_TOO_LONG = Text(
    "Текст «{start}…» довший за 2000 знаків.", "The text “{start}…” is longer than 2,000 characters."
)
_NO_SUCH_VARIANT = Text(
    "variant_schemes.{n}: у завданні немає такого варіанта.",
    "variant_schemes.{n}: the task has no such variant.",
)


def read_task_file(content: bytes) -> Task:
    """Raises `UserError` unless the form can hold all of it. Whether it assembles is for the editor to show."""
    if len(content) > LARGEST_FILE:
        raise UserError(_TOO_LARGE)
    task = parse_task(content)
    editor = type_named(task.type).scheme_editor
    for scheme in (task.scheme, *task.variant_schemes.values()):
        # A blank mechanism has no scheme yet.
        if scheme:
            editor.check_structure(scheme)
    for number in task.variant_schemes.keys() - range(1, task.variants + 1):
        raise UserError(_NO_SUCH_VARIANT.format(n=number))
    draft = Draft.of(task, "en")
    texts = draft.fields().values()
    if len(texts) + len(task.provenance) > MOST_FIELDS or max(map(len, draft.parts.values())) > MOST_ROWS:
        raise UserError(_TOO_MUCH)
    if len(longest := max(texts, key=len)) > LONGEST_TEXT:
        raise UserError(_TOO_LONG.format(start=longest[:40]))
    return task
