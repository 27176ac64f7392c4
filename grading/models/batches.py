"""Many students' files that staff upload at once, such as Moodle's zip of submissions."""

import uuid
from functools import partial
from typing import Any

from django.db import models, transaction
from django.dispatch import receiver
from django.utils import timezone
from pydantic import TypeAdapter

from assignments.models import Allocation, Assignment, User
from assignments.models.base import JSONTextField
from grading.batch.results import Findings
from grading.batch.works import Work
from grading.models.errands import Errand
from grading.models.submissions import Submission

_WORK = TypeAdapter(Work)
_FINDINGS = TypeAdapter(Findings)


def batch_path(batch: "Batch", filename: str) -> str:
    return f"batches/{uuid.uuid4().hex}"


class Batch(models.Model):
    """One errand tells whose each work is, staff check that, and another makes attempts of the works.

    The attempts stand on their own, so a batch may be deleted at any time.
    """

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="batches")
    uploaded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    # Always a zip.
    source = models.FileField(upload_to=batch_path)
    filename = models.CharField(max_length=255)
    # Moodle's grading worksheet, as it came.
    worksheet = models.FileField(upload_to=batch_path, blank=True)
    # With none, the works count as handed in on time.
    handed_in_at = models.DateTimeField(null=True, blank=True)
    # The latest that was started for it.
    errand = models.ForeignKey(Errand, models.SET_NULL, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    confirmed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.filename

    @property
    def course_id(self) -> int:
        return self.assignment.course_id


@receiver(models.signals.post_delete, sender=Batch)
def _delete_files(instance: Batch, **_: Any) -> None:
    for file in filter(None, (instance.source, instance.worksheet)):
        transaction.on_commit(partial(file.storage.delete, file.name or ""), robust=True)


class BatchWork(models.Model):
    """One participant's files, or one loose file."""

    batch = models.ForeignKey(Batch, models.CASCADE, related_name="works")
    work_json = JSONTextField()
    # Whose it is: at first by our matching, and then as staff confirmed it.
    allocation = models.ForeignKey(Allocation, models.SET_NULL, null=True, blank=True, related_name="+")
    findings_json = JSONTextField(default=dict, blank=True)
    # Set in the transaction that makes the attempt, or that records why there is none.
    is_done = models.BooleanField(default=False)
    submission = models.ForeignKey(Submission, models.SET_NULL, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"work {self.pk} of batch {self.batch_id}"

    @property
    def course_id(self) -> int:
        return self.batch.course_id

    @property
    def work(self) -> Work:
        return _WORK.validate_python(self.work_json)

    @work.setter
    def work(self, work: Work) -> None:
        self.work_json = _WORK.dump_python(work, mode="json", exclude_defaults=True)

    @property
    def findings(self) -> Findings:
        return _FINDINGS.validate_python(self.findings_json)

    @findings.setter
    def findings(self, findings: Findings) -> None:
        self.findings_json = _FINDINGS.dump_python(findings, mode="json", exclude_defaults=True)
