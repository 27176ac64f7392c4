"""What students hand in."""

import uuid
from collections.abc import Mapping
from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from pydantic import TypeAdapter

from assignments.models import Allocation, User
from assignments.models.base import JSONTextField
from grading.answers import Answer
from grading.reading.corrections import Corrections
from grading.reading.result import Reading

_ANSWERS = TypeAdapter(dict[str, Answer])
_CORRECTIONS = TypeAdapter(Corrections)
_READING = TypeAdapter(Reading)


def answers_to_json(answers: Mapping[str, Answer]) -> Any:
    return _ANSWERS.dump_python(dict(answers), exclude_defaults=True)


def corrections_to_json(corrections: Corrections) -> Any:
    return _CORRECTIONS.dump_python(corrections, exclude_defaults=True)


def remarks_to_json(reading: Reading) -> Any:
    return _READING.dump_python(reading, mode="json", exclude={"answers"}, exclude_defaults=True)


def upload_path(upload: "Upload", filename: str) -> str:
    """The student's own name for the file never reaches the storage."""
    name = uuid.uuid4().hex
    return f"uploads/{name[:2]}/{name}"


class Upload(models.Model):
    """Answers on their way to being an attempt. It does not change once it has a submission.

    A student sends report.docx, sees in the preview that one number was misread, and corrects it. The upload
    holds the file, the correction and the resulting answers. It costs no attempt, and neither would another.
    """

    allocation = models.ForeignKey(Allocation, models.PROTECT, related_name="uploads")
    # The file as it came; empty for answers typed into the web form.
    original = models.FileField(upload_to=upload_path, blank=True)
    filename = models.CharField(max_length=255, blank=True)
    sha256 = models.CharField(max_length=64, blank=True)
    # What reading the file gave besides its answers, so that no page has to read it again.
    remarks_json = JSONTextField(default=dict, blank=True)
    # What the student changed in our reading of the file, or typed into the form.
    corrections = JSONTextField(default=dict, blank=True)
    # The reading with the corrections applied: this is what gets marked.
    answers_json = JSONTextField(default=dict, blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    # When the answers last changed, which is the time that decides lateness.
    changed_at = models.DateTimeField(default=timezone.now)
    # Who uploaded it for the student, if they did not themselves.
    staff = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")

    def __str__(self) -> str:
        return self.filename or f"upload {self.pk}"

    @property
    def course_id(self) -> int:
        return self.allocation.course_id

    @property
    def owner_id(self) -> int | None:
        return self.allocation.owner_id

    @property
    def answers(self) -> dict[str, Answer]:
        return _ANSWERS.validate_python(self.answers_json)

    @property
    def remarks(self) -> Reading:
        """The reading of the file as it came, less its answers."""
        return _READING.validate_python({**self.remarks_json, "answers": {}})

    @property
    def corrected(self) -> Corrections:
        return _CORRECTIONS.validate_python(self.corrections)


class Submission(models.Model):
    """A confirmed upload. It uses an attempt unless its marking failed.

    A student who sends three files and confirms the last has three uploads and one submission, attempt 1. It
    has no score of its own: that is in `run`, and overrides and the late penalty are applied when it is shown.
    """

    class State(models.TextChoices):
        QUEUED = "queued", _("Being marked")
        MARKED = "marked", _("Marked")
        FAILED = "failed", _("Could not be marked")

    allocation = models.ForeignKey(Allocation, models.PROTECT, related_name="submissions")
    upload = models.OneToOneField(Upload, models.PROTECT, related_name="submission")
    # Counts from 1 in the order of handing in, whichever is marked first.
    number = models.PositiveIntegerField()
    submitted_at = models.DateTimeField()
    state = models.CharField(max_length=6, choices=State, default=State.QUEUED)
    # The result that stands. Earlier ones, and those of regrades not applied, are in `runs`.
    run = models.OneToOneField("grading.GradingRun", models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["allocation_id", "number"]
        constraints = [models.UniqueConstraint(fields=["allocation", "number"], name="one_attempt_a_number")]

    def __str__(self) -> str:
        return f"{self.allocation} #{self.number}"

    @property
    def course_id(self) -> int:
        return self.allocation.course_id

    @property
    def owner_id(self) -> int | None:
        return self.allocation.owner_id
