"""What staff mark themselves, and what they say. It hangs on the allocation, so no attempt or regrade moves it."""

import uuid

from django.db import models
from django.utils import timezone

from assignments.models import Allocation, Assignment, Course, User


class HandPart(models.Model):
    """A part of an assignment that people mark, such as the drawings, the note or the defence.

    With drawings of weight 25 and a defence of weight 15, the calculation gives the other 60 per cent of the
    grade. A part's criteria are its rubric.
    """

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="hand_parts")
    title = models.CharField(max_length=100)
    # In per cent of the assignment's grade.
    weight = models.PositiveSmallIntegerField()
    takes_files = models.BooleanField(default=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title

    @property
    def course_id(self) -> int:
        return self.assignment.course_id


class Criterion(models.Model):
    part = models.ForeignKey(HandPart, models.CASCADE, related_name="criteria")
    text = models.CharField(max_length=300)
    # The most that it can earn. Only its share of the part's points matters.
    points = models.PositiveSmallIntegerField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text


class CriterionMark(models.Model):
    allocation = models.ForeignKey(Allocation, models.PROTECT, related_name="criterion_marks")
    criterion = models.ForeignKey(Criterion, models.PROTECT, related_name="marks")
    points = models.FloatField()
    marked_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    marked_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["allocation", "criterion"], name="one_mark_a_criterion")
        ]

    def __str__(self) -> str:
        return f"{self.criterion}: {self.points:g}"


class FinalMark(models.Model):
    """Staff's last word on a student's assignment. It is the grade, whatever is handed in before or after."""

    allocation = models.OneToOneField(Allocation, models.PROTECT, related_name="final_mark")
    value = models.FloatField()
    reason = models.TextField()
    made_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"final mark {self.value:g}"


class Comment(models.Model):
    """A word from staff to a student. It changes no score."""

    allocation = models.ForeignKey(Allocation, models.PROTECT, related_name="comments")
    text = models.TextField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"comment {self.pk}"

    @property
    def course_id(self) -> int:
        return self.allocation.course_id


class SavedComment(models.Model):
    """Words that a course's staff keep, to say again to other students."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="saved_comments")
    text = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text


def attachment_path(attachment: "Attachment", filename: str) -> str:
    """The student's own name for the file never reaches the storage."""
    name = uuid.uuid4().hex
    return f"attachments/{name[:2]}/{name}"


class Attachment(models.Model):
    """A file for a part that is marked by hand. It uses no attempt, and no value is read from it."""

    allocation = models.ForeignKey(Allocation, models.PROTECT, related_name="attachments")
    part = models.ForeignKey(HandPart, models.PROTECT, related_name="attachments")
    original = models.FileField(upload_to=attachment_path)
    filename = models.CharField(max_length=255)
    size = models.PositiveIntegerField()
    # How many can be shown: 0 for a file that is only kept.
    pages = models.PositiveSmallIntegerField(default=0)
    # A JPEG of our own making. Further pages are drawn when they are asked for.
    first_page = models.FileField(upload_to=attachment_path, blank=True)
    uploaded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.filename

    @property
    def course_id(self) -> int:
        return self.allocation.course_id

    @property
    def owner_id(self) -> int | None:
        return self.allocation.owner_id

    @property
    def page_numbers(self) -> range:
        return range(1, self.pages + 1)
