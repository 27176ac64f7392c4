"""What students are told."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assignments.models.base import JSONTextField
from assignments.models.courses import Course, Enrolment, Group
from assignments.models.people import User
from assignments.text import Text


class Announcement(models.Model):
    """A word from staff to the whole course, or to one group."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="announcements")
    group = models.ForeignKey(Group, models.CASCADE, null=True, blank=True, related_name="announcements")
    text = models.TextField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"announcement {self.pk}"


class Notice(models.Model):
    """One thing that one student should know.

    Say a regrade takes their 84 to 91. The notice is written in that same transaction. It stands on their home
    page until they open its `path`, and is mailed if they have not done so within a few minutes.
    """

    class Kind(models.TextChoices):
        RESULT = "result", _("Result")
        REPLY = "reply", _("Reply")
        MARK = "mark", _("Grade")
        SHEET = "sheet", _("Task sheet")
        ANNOUNCEMENT = "announcement", _("Announcement")
        DEADLINE = "deadline", _("Deadline")

    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="notices")
    kind = models.CharField(max_length=12, choices=Kind)
    text_json = JSONTextField()
    # The page that it is about; empty if there is none.
    path = models.CharField(max_length=200, blank=True)
    # The student gets only one notice with this key.
    key = models.CharField(max_length=80, blank=True)
    awaits_mail = models.BooleanField(default=False, db_index=True)
    created_at = models.DateTimeField(default=timezone.now)
    read_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["key", "enrolment"], condition=~models.Q(key=""), name="one_notice_a_key"
            )
        ]

    def __str__(self) -> str:
        return f"notice {self.pk}"

    @property
    def text(self) -> Text:
        return Text(**self.text_json)
