"""Assistants can read and export tasks, and cannot change them."""

from assignments.task_store import store_task
from tests.routes.roles import INSTRUCTOR, STAFF

ADMITTED = {
    "gallery": STAFF,
    "gallery-picture": STAFF,
    "gallery-sample": STAFF,
    "gallery-take": INSTRUCTOR,
    "course-tasks": STAFF,
    "course-task": STAFF,
    "task-file": STAFF,
    "edit-task": INSTRUCTOR,
    "new-task": INSTRUCTOR,
    "import-task": INSTRUCTOR,
    "remove-task": INSTRUCTOR,
    "task-editor": INSTRUCTOR,
}


def furnish(world):
    task = world.allocation.problem.task
    world.add(store_task(task, world.course))
    world.arguments["code"] = task.code
    world.arguments["machine"] = "slider-crank"
