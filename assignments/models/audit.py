"""Who changed what, from what."""

from django.db import models
from django.utils import timezone

from assignments.models.base import Immutable, JSONTextField
from assignments.models.courses import Course
from assignments.models.people import User


class AuditEntry(Immutable):
    course = models.ForeignKey(Course, models.CASCADE, related_name="audit_entries")
    actor = models.ForeignKey(User, models.PROTECT, related_name="+")
    # A key such as "override.set", which pages put into words.
    action = models.CharField(max_length=40)
    # What was changed, as it was called then.
    subject = models.TextField()
    # The account that it is about, if any. Not a foreign key, since the entry outlives an erased student.
    person_id = models.PositiveBigIntegerField(null=True, blank=True)
    before = JSONTextField(default=dict, blank=True)
    after = JSONTextField(default=dict, blank=True)
    reason = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-created_at", "-pk"]

    def __str__(self) -> str:
        return f"{self.action}: {self.subject}"
