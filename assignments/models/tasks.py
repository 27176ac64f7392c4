"""Tasks and variants as stored: every version of a task file that was ever set."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.db import models
from django.utils import timezone

from assignments.catalogue import Problem, Task, parse_task
from assignments.models.base import Immutable, JSONTextField
from assignments.models.courses import Course
from assignments.models.people import User


class TaskVersion(Immutable):
    """One task file. It is bundled when it has no course; an edit makes the course's next `number`."""

    course = models.ForeignKey(Course, models.CASCADE, null=True, blank=True, related_name="task_versions")
    code = models.CharField(max_length=32)
    type = models.CharField(max_length=60)
    number = models.PositiveIntegerField()
    # The file itself, which says of each value and each part of the scheme whether it is printed or assumed.
    content = models.TextField()
    # The digest of the last code that was found to ask nothing beyond the variants' `asks`. It saves solving
    # the whole catalogue at every start, and is the one field that is ever updated.
    checked_with = models.CharField(max_length=40, blank=True)
    created_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["course", "code", "number"], name="one_course_task_version"),
            models.UniqueConstraint(
                fields=["code", "number"], condition=models.Q(course=None), name="one_bundled_task_version"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.code} v{self.number}"

    @property
    def definition(self) -> Task:
        return parse_task(self.content)


class Variant(Immutable):
    """One column of a stored task's table, with the quantities that it asks.

    `asks` is written when the version is stored. If a later release adds a row to the worksheet, students who
    hold this variant are not asked for it: their sheet, workbook, marks and solution stay as they were.
    """

    task = models.ForeignKey(TaskVersion, models.CASCADE, related_name="variants")
    number = models.PositiveSmallIntegerField()
    # Such as "7-4". It is stored so that lists need not load task files.
    label = models.CharField(max_length=40)
    # Whether any of its values or any part of its scheme is assumed and not yet confirmed.
    has_assumptions = models.BooleanField()
    # Quantities' keys. With none, it asks whatever its worksheet has.
    asks = JSONTextField(null=True, blank=True)

    class Meta:
        ordering = ["task_id", "number"]
        constraints = [models.UniqueConstraint(fields=["task", "number"], name="one_variant_of_a_number")]

    def __str__(self) -> str:
        return self.label

    def problem(
        self, personal: Mapping[str, float] | None = None, policy: Mapping[str, Any] | None = None
    ) -> Problem:
        """An assignment's `policy` may ask for the full working besides."""
        further = frozenset((policy or {}).get("further_rows", ()))
        asks = None if self.asks is None else frozenset(self.asks)
        return replace(
            self.task.definition.problem(self.number, dict(personal or {})), asks=asks, further_rows=further
        )
