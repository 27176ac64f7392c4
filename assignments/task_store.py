"""Keeps task files in the database, a version at a time."""

from collections.abc import Iterable
from dataclasses import replace

from django.db import transaction

from assignments.catalogue import Problem, Task, bundled_tasks, dump_task
from assignments.catalogue.tables import tables_of
from assignments.code_digest import code_digest
from assignments.models import Course, TaskVersion, User, Variant
from assignments.text import UserError
from assignments.worksheets import worksheet_for
from assignments.worksheets.outline import Outline, outline_of


@transaction.atomic
def store_task(task: Task, course: Course | None = None, by: User | None = None) -> TaskVersion:
    """The task's newest version in the course (or among the bundled ones).

    It is made anew if the file differs, or if this release asks more of the same file.
    """
    content = dump_task(task)
    newest = TaskVersion.objects.filter(course=course, code=task.code).order_by("number").last()
    if newest and newest.content == content and _asks_every_row(newest):
        return newest
    version = TaskVersion.objects.create(
        course=course,
        code=task.code,
        type=task.type,
        number=newest.number + 1 if newest else 1,
        content=content,
        checked_with=code_digest(),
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
            asks=_rows_of(problem),
            has_assumptions=scheme_is_assumed or any(d.origin == "assumed" for d in problem.data.values()),
        )
        for problem in map(task.problem, range(1, task.variants + 1))
    )
    return version


def _rows_of(problem: Problem) -> list[str] | None:
    """`None` for a variant that cannot be solved. That is reported where it is used, and stops no start."""
    try:
        return list(worksheet_for(problem).quantities)
    except UserError:
        return None


def _asks_every_row(version: TaskVersion) -> bool:
    if version.checked_with != code_digest():
        for number, asks in version.variants.values_list("number", "asks"):
            if asks is not None and set(_rows_of(version.definition.problem(number)) or ()) - set(asks):
                return False
        TaskVersion.objects.filter(pk=version.pk).update(checked_with=code_digest())
    return True


def load_catalogue() -> list[TaskVersion]:
    """Safe to repeat. Assignments keep the versions they have when a bundled file or its rows change."""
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


def stored_outline(versions: Iterable[TaskVersion]) -> Outline:
    """What can be set for these tasks. A section that a later release added is not among their sections."""
    versions = list(versions)
    outline = outline_of(version.definition for version in versions)
    asked = {
        section.key
        for version in versions
        for variant in version.variants.filter(number__in={1, *version.definition.variant_schemes})
        for section in worksheet_for(variant.problem()).sections
    }
    return replace(outline, sections=tuple(section for section in outline.sections if section.key in asked))
