"""Background work that is not about one submission."""

import uuid

from django.db import models
from django.utils import timezone

from assignments.models import Course, User
from assignments.models.base import JSONTextField
from assignments.text import Text


def errand_path(errand: "Errand", filename: str) -> str:
    return f"errands/{uuid.uuid4().hex}"


class Errand(models.Model):
    """What is to be done, how far it has got, and what came of it. Its `job` is its place in the queue.

    A lecturer asks for a group's sheets. The view stores an errand, and sends them to its page, which shows
    "12 / 30" and then offers the file.
    """

    # A key of `settings.ERRANDS`.
    name = models.CharField(max_length=40)
    title_json = JSONTextField()
    arguments = JSONTextField(default=dict, blank=True)
    course = models.ForeignKey(Course, models.CASCADE, null=True, blank=True, related_name="errands")
    started_by = models.ForeignKey(User, models.CASCADE, null=True, blank=True, related_name="+")
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    result = JSONTextField(null=True, blank=True)
    file = models.FileField(upload_to=errand_path, blank=True)
    filename = models.CharField(max_length=255, blank=True)
    # The words of the `UserError` that ended it, if one did.
    refusal_json = JSONTextField(null=True, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"errand {self.pk} ({self.name})"

    @property
    def owner_id(self) -> int | None:
        return self.started_by_id

    @property
    def title(self) -> Text:
        return Text(**self.title_json)

    @property
    def refusal(self) -> Text | None:
        return Text(**self.refusal_json) if self.refusal_json else None
