"""A course's own versions of its tasks."""

from typing import Any

from django.db import transaction
from django.db.models import ProtectedError, RestrictedError

from assignments.catalogue import Task
from assignments.editor.checking import require_sound
from assignments.models import Course, TaskVersion, User
from assignments.services.audit import record
from assignments.services.task_choice import is_usual
from assignments.services.versions import move_to_version
from assignments.task_store import current_tasks, store_task
from assignments.text import Text, UserError
from assignments.worksheets.registry import type_names

_TAKEN = Text(
    "Завдання з номером «{code}» у курсі вже є. Виберіть інший номер, наприклад {free}.",
    "The course already has a task numbered “{code}”. Choose another number, such as {free}.",
)


class EditedMeanwhile(Exception):
    """Someone saved a newer version than the one that the instructor saw."""

    def __init__(self, newest: TaskVersion) -> None:
        super().__init__(str(newest))
        self.newest = newest


def course_tasks(course: Course) -> dict[str, TaskVersion]:
    """By code: the versions that a new assignment would be given."""
    return {version.code: version for name in type_names() for version in current_tasks(name, course)}


def free_code(course: Course) -> str:
    """The number after the course's last numbered task."""
    return str(max((int(code) for code in course_tasks(course) if code.isdecimal()), default=0) + 1)


def save_task(
    course: Course, task: Task, by: User, seen: TaskVersion | None, reason: str = ""
) -> TaskVersion:
    """Makes a new version, and puts it into the assignments that have the task. Marks change only with a regrade.

    `seen` is the version that the instructor means to replace, or `None` for a new task.
    """
    require_sound(task)
    with transaction.atomic():
        Course.objects.select_for_update(no_key=True).get(pk=course.pk)
        old = course_tasks(course).get(task.code)
        if old and old.definition == task and list(old.definition.data) == list(task.data):
            return old
        if old and (seen is None or seen.code != old.code or old.type != task.type):
            raise UserError(_TAKEN.format(code=task.code, free=free_code(course)))
        if old and old != seen:
            raise EditedMeanwhile(old)
        version = store_task(task, course, by)
        for assignment in course.assignments.filter(type=task.type):
            joins = assignment.takes_new_tasks and is_usual(task.code)
            if joins or assignment.tasks.filter(code=task.code).exists():
                move_to_version(assignment, version)
        if old is None:
            record(course.pk, by, "task.add", task.code, after={"title": task.title.uk}, reason=reason)
        else:
            record(course.pk, by, "task.edit", task.code, _content(old.definition), _content(task), reason)
    return version


def versions_of(course: Course, code: str) -> list[TaskVersion]:
    """Newest first: the course's own, then the bundled one that they were made from."""
    own = list(course.task_versions.filter(code=code).select_related("created_by").order_by("-number"))
    bundled = TaskVersion.objects.filter(course=None, code=code).exclude(code__startswith="example")
    if own:
        bundled = bundled.filter(created_at__lte=own[-1].created_at)
    return own + list(bundled.order_by("-number")[:1])


@transaction.atomic
def remove_task(course: Course, code: str, by: User) -> None:
    """Only one that the course added, and that nobody was given."""
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    versions = course.task_versions.filter(code=code)
    if not versions or versions_of(course, code)[-1].course_id is None:
        raise UserError(
            Text(
                "Вилучити можна лише завдання, додане в цьому курсі.",
                "Only a task that was added in this course can be removed.",
            )
        )
    try:
        versions.delete()
    except (ProtectedError, RestrictedError) as error:
        given = Text(
            "Це завдання вже видано студентам, тому вилучити його не можна.",
            "This task has been given to students, so it cannot be removed.",
        )
        raise UserError(given) from error
    record(course.pk, by, "task.remove", code)


def _content(task: Task) -> dict[str, Any]:
    """For the audit trail, which compares it path by path."""
    content = task.model_dump(mode="json", exclude={"provenance"})
    for row in content["data"].values():
        row["values"] = dict(enumerate(row["values"], 1))
    return content | {"provenance": {part.part: part.origin for part in task.provenance}}
