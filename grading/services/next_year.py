"""Copies a course for another year, and archives the old one.

The rule for copying: all that hangs on the course is copied with every field, so a new setting or a new model
comes along with no change here. What hangs on a model in `LEFT_BEHIND` stays behind with it, and dates are cleared.
A model of a package above this one stays behind by setting `is_left_behind = True`.
"""

from graphlib import TopologicalSorter
from typing import Any

from django.apps import apps
from django.core.files.base import ContentFile
from django.db import transaction
from django.db.models import DateField, FileField
from django.utils import timezone

from assignments.models import Announcement, Assignment, AuditEntry, Course, Enrolment, Group, User
from assignments.models.base import Immutable
from assignments.services.audit import record
from grading.models import Batch, Errand, Regrade
from grading.services.relations import Table, foreign_keys, hanging_on, rows_of

# The year's people, and what happened in it.
LEFT_BEHIND: frozenset[Table] = frozenset(
    {Enrolment, Group, Announcement, AuditEntry, Regrade, Errand, Batch}
)
_SET_AFRESH: dict[Table, dict[str, Any]] = {Assignment: {"is_draft": True, "group_deadlines": {}}}


@transaction.atomic
def copy_course(course: Course, title: str, by: User) -> Course:
    """Its assignments become drafts with no dates."""
    found = hanging_on(course, left_behind())
    parents = {table: {key.related_model for key in foreign_keys(table)} - {table} for table in found}
    copies: dict[tuple[Any, int], int] = {}
    for table in TopologicalSorter(parents).static_order():
        for row in rows_of(table, found.get(table, ())):
            original = row.pk
            copies[table, original] = _copy(row, copies)
    copy = Course.objects.get(pk=copies[Course, course.pk])
    copy.title = title
    copy.save(update_fields=["title"])
    record(copy.pk, by, "course.copy", course)
    return copy


def left_behind() -> set[Table]:
    """With all the models that cannot exist without one of them."""
    left = {*LEFT_BEHIND, *(table for table in apps.get_models() if getattr(table, "is_left_behind", False))}
    fresh = list(left)
    while fresh:
        for relation in fresh.pop()._meta.get_fields(include_hidden=True):
            table: Any = relation.related_model
            key = relation.remote_field
            if key and key in foreign_keys(table) and not key.null and table not in left:
                left.add(table)
                fresh.append(table)
    return left


def _copy(row: Any, copies: dict[tuple[Any, int], int]) -> int:
    table = type(row)
    values = {
        field.attname: getattr(row, field.attname) for field in table._meta.fields if not field.primary_key
    }
    for key in foreign_keys(table):
        # A key to what is not the course's, such as a bundled task or a lecturer, stays as it is.
        kept = None if key.related_model in LEFT_BEHIND else values[key.attname]
        values[key.attname] = copies.get((key.related_model, values[key.attname]), kept)
    for field in table._meta.fields:
        # A record that is written once is history, and keeps its date.
        if isinstance(field, DateField) and not isinstance(row, Immutable):
            values[field.attname] = field.get_default()
        elif isinstance(field, FileField) and (file := values[field.attname]):
            with file.open("rb"):
                values[field.attname] = ContentFile(file.read(), "copy")
    return int(table._base_manager.create(**values | _SET_AFRESH.get(table, {})).pk)


@transaction.atomic
def set_archived(course: Course, is_archived: bool, by: User) -> None:
    """An archived course can be read by the same people, and changed by nobody."""
    if is_archived != bool(course.archived_at):
        course.archived_at = timezone.now() if is_archived else None
        course.save(update_fields=["archived_at"])
        record(course.pk, by, "course.archive" if is_archived else "course.restore", course)
