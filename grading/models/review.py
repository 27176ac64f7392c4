"""People's word on a result. It hangs on the submission, not the run, so a regrade leaves it be."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assignments.models import User
from grading.models.submissions import Submission


class Override(models.Model):
    """For a `cell`, the per cent of its points to give. With no cell, that one attempt's score.

    The newest one for a cell that is not revoked holds.
    """

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="overrides")
    cell = models.CharField(max_length=80, blank=True)
    value = models.FloatField(validators=[MinValueValidator(0), MaxValueValidator(100)])
    reason = models.TextField(_("Reason"))
    made_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.cell or 'score'} = {self.value:g}"

    @property
    def course_id(self) -> int:
        return self.submission.course_id


class Appeal(models.Model):
    class State(models.TextChoices):
        OPEN = "open", _("Awaiting a reply")
        ACCEPTED = "accepted", _("Accepted")
        DECLINED = "declined", _("Declined")

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="appeals")
    cell = models.CharField(max_length=80)
    message = models.TextField()
    state = models.CharField(max_length=8, choices=State, default=State.OPEN)
    reply = models.TextField(blank=True)
    replied_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    replied_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["submission", "cell"], condition=models.Q(state="open"), name="one_open_appeal"
            )
        ]

    def __str__(self) -> str:
        return f"appeal on {self.cell}"

    @property
    def course_id(self) -> int:
        return self.submission.course_id

    @property
    def owner_id(self) -> int | None:
        return self.submission.owner_id
