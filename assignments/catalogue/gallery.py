"""Ready machines to start a course from. Their data are made up, and every row of theirs says so.

They are apart from the bundled tasks: no course has one until an instructor takes it.
"""

from functools import cache
from pathlib import Path

from assignments.catalogue.files import parse_task
from assignments.catalogue.problem import Task

_FOLDER = Path(__file__).parent / "gallery_tasks"


@cache
def gallery_tasks() -> dict[str, Task]:
    """By code, in the order of their files' names."""
    tasks = (parse_task(path.read_bytes()) for path in sorted(_FOLDER.glob("*.json")))
    return {task.code: task for task in tasks}
