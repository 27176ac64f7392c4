"""The record of work to do. The broker only wakes workers to look here."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from grading.models.errands import Errand
from grading.models.runs import Regrade
from grading.models.submissions import Submission


class Job(models.Model):
    """One piece of background work: on one submission, or an `Errand`.

    When a student hands work in, a MARK job is written with the submission. A worker claims it, and stores
    the run together with a REPORT job for the PDF. If that worker dies, the row is still there for another.
    """

    class Kind(models.IntegerChoices):
        """In the order that workers take them."""

        URGENT = 0, _("Short work that someone is waiting for")
        MARK = 1, _("Marking")
        REPORT = 2, _("PDF report")
        REGRADE = 3, _("Regrade")
        REPRINT = 4, _("PDF report after a regrade")
        RECHECK = 5, _("Check after an upgrade")
        ERRAND = 6, _("Other work")
        DELIVERY = 7, _("Sending to another server")

    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")

    kind = models.PositiveSmallIntegerField(choices=Kind)
    submission = models.ForeignKey(Submission, models.CASCADE, null=True, blank=True, related_name="jobs")
    errand = models.OneToOneField(Errand, models.CASCADE, null=True, blank=True, related_name="job")
    # No two unfinished jobs have the same one.
    key = models.CharField(max_length=80, blank=True)
    regrade = models.ForeignKey(Regrade, models.CASCADE, null=True, blank=True, related_name="jobs")
    state = models.CharField(max_length=7, choices=State, default=State.WAITING)
    # Raised by each claim and never lowered, so it also tells a worker whether the job is still its own.
    claims = models.PositiveIntegerField(default=0)
    failures = models.PositiveSmallIntegerField(default=0)
    # While waiting, the earliest start. While running, the end of the worker's lease.
    due_at = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        indexes = [models.Index(fields=["state", "kind", "id"], name="jobs_in_working_order")]
        constraints = [
            models.UniqueConstraint(
                fields=["key"],
                condition=models.Q(state__in=["waiting", "running"]) & ~models.Q(key=""),
                name="one_unfinished_job_a_key",
            )
        ]

    def __str__(self) -> str:
        subject = f"errand={self.errand_id}" if self.errand_id else f"submission={self.submission_id}"
        return f"job={self.pk} kind={self.Kind(self.kind).name.lower()} {subject}"

    @property
    def course_id(self) -> int | None:
        subject = self.submission or self.errand
        return subject.course_id if subject else None

    @property
    def can_be_retried(self) -> bool:
        """Not once its regrade has been applied: only a new regrade can change the result then."""
        return self.state == self.State.FAILED and not (self.regrade and self.regrade.applied_at)
