"""Results of marking, and the PDFs made from them."""

import uuid
from functools import cached_property

from django.db import models
from django.utils import timezone

from assignments.catalogue import Problem
from assignments.models import Assignment, User, Variant
from assignments.models.base import Immutable, JSONTextField
from grading.marking.marks import Marks
from grading.marking.policy import Policy
from grading.models.submissions import Submission


class Regrade(models.Model):
    """Marks an assignment's work again. Its runs are a preview until it is applied."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="regrades")
    started_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    applied_at = models.DateTimeField(null=True, blank=True)
    discarded_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"regrade of {self.assignment}"

    @property
    def course_id(self) -> int:
        return self.assignment.course_id


class GradingRun(Immutable):
    """One marking of one submission, stamped with everything that it depended on.

    A run never changes. Say attempt 2 scored 84, and the instructor then widens a tolerance and regrades: a
    second run scores 91, and applying the regrade points the submission at it. The first stays on record.
    """

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="runs")
    regrade = models.ForeignKey(Regrade, models.PROTECT, null=True, blank=True, related_name="runs")
    variant = models.ForeignKey(Variant, models.PROTECT, related_name="+")
    personal = JSONTextField(default=dict, blank=True)
    solver_version = models.CharField(max_length=40)
    policy_json = JSONTextField(default=dict, blank=True)
    # Out of 100, before any override or late penalty.
    score = models.FloatField()
    # Some tens of kilobytes: defer it in lists.
    marks_json = JSONTextField()
    # `grading.acceptance.faults_of` the marks, so that a gradebook need not load them. Older runs have none.
    faults = JSONTextField(null=True, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["submission", "regrade"], name="one_run_in_a_regrade"),
            models.UniqueConstraint(
                fields=["submission"], condition=models.Q(regrade=None), name="one_first_run"
            ),
        ]

    def __str__(self) -> str:
        return f"run {self.pk}"

    @cached_property
    def marks(self) -> Marks:
        """With the reference values in it: students get `marks.concealed()` until release."""
        return Marks.from_json(self.marks_json)

    @property
    def policy(self) -> Policy:
        return Policy.model_validate(self.policy_json)

    @property
    def problem(self) -> Problem:
        return self.variant.problem(self.personal, self.policy_json)


class Recheck(Immutable):
    """Whether a later release's marker judges a run's answers otherwise. It changes no result."""

    run = models.ForeignKey(GradingRun, models.CASCADE, related_name="rechecks")
    solver_version = models.CharField(max_length=40)
    differs = models.BooleanField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["run", "solver_version"], name="one_recheck_by_a_version")
        ]

    def __str__(self) -> str:
        return f"recheck of run {self.run_id}"


def report_path(report: "Report", filename: str) -> str:
    name = uuid.uuid4().hex
    return f"reports/{name[:2]}/{name}.pdf"


class Report(models.Model):
    """A feedback PDF. `edition` digests all that it shows besides the run: language, release, grade."""

    run = models.ForeignKey(GradingRun, models.CASCADE, related_name="reports")
    edition = models.CharField(max_length=64)
    file = models.FileField(upload_to=report_path)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "edition"], name="one_report_an_edition")]

    def __str__(self) -> str:
        return f"report of run {self.run_id}"
