"""Keeps task files in the database, a version at a time."""

from django.db import transaction

from assignments.catalogue import Task, bundled_tasks, dump_task
from assignments.catalogue.tables import tables_of
from assignments.models import Course, TaskVersion, User, Variant


@transaction.atomic
def store_task(task: Task, course: Course | None = None, by: User | None = None) -> TaskVersion:
    """The task's newest version in the course (or among the bundled ones), made anew if it differs."""
    content = dump_task(task)
    newest = TaskVersion.objects.filter(course=course, code=task.code).order_by("number").last()
    if newest and newest.content == content:
        return newest
    version = TaskVersion.objects.create(
        course=course,
        code=task.code,
        type=task.type,
        number=newest.number + 1 if newest else 1,
        content=content,
        created_by=by,
    )
    scheme_is_assumed = any(part.origin == "assumed" for part in task.provenance) or any(
        table.origin == "assumed" for table in tables_of(task.scheme).values()
    )
    Variant.objects.bulk_create(
        Variant(
            task=version,
            number=problem.variant,
            label=problem.label,
            has_assumptions=scheme_is_assumed or any(d.origin == "assumed" for d in problem.data.values()),
        )
        for problem in map(task.problem, range(1, task.variants + 1))
    )
    return version


def load_catalogue() -> list[TaskVersion]:
    """Safe to repeat. Assignments keep the versions they have when a bundled file changes."""
    return [store_task(task) for task in bundled_tasks().values()]


def current_tasks(assignment_type: str, course: Course | None = None) -> list[TaskVersion]:
    """What a new assignment of this type is given: the newest of each task, the course's own first.

    The manual's worked examples are left out, since their answers are in print.
    """
    versions = TaskVersion.objects.filter(type=assignment_type).order_by("number")
    newest = {v.code: v for v in versions.filter(course=None).exclude(code__startswith="example")}
    if course:
        newest |= {version.code: version for version in versions.filter(course=course)}
    return sorted(newest.values(), key=lambda version: (not version.code.isdigit(), version.code.zfill(32)))
