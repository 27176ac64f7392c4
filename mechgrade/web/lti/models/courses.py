"""What on a platform stands for what here: courses, activities, people and grades."""

from django.db import models
from django.utils import timezone

from assignments.models import Assignment, Course, Enrolment, User
from mechgrade.web.lti.models.platforms import Registration
from mechgrade.web.lti.problems import Problem


class PairingCode(models.Model):
    """Typed into a launch, it proves that the person launching is this member of this course's staff."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="+")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    digest = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    # When the course is copied.
    is_left_behind = True

    def __str__(self) -> str:
        return f"code of {self.user}"


class Context(models.Model):
    """A platform's course, connected to one of ours. Its copy for next year is another context."""

    registration = models.ForeignKey(Registration, models.CASCADE, related_name="contexts")
    key = models.CharField(max_length=255)
    title = models.CharField(max_length=200)
    course = models.ForeignKey(Course, models.CASCADE, related_name="lti_contexts")
    # The audit trail puts the platform's changes under this name.
    connected_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    columns_url = models.TextField(blank=True)
    may_read_grades = models.BooleanField(default=False)
    roster_url = models.TextField(blank=True)
    roster_read_at = models.DateTimeField(null=True, blank=True)
    problem = models.CharField(max_length=20, choices=Problem, blank=True)
    problem_detail = models.CharField(max_length=200, blank=True)
    launched_at = models.DateTimeField(default=timezone.now)
    checked_at = models.DateTimeField(default=timezone.now)

    # When the course is copied.
    is_left_behind = True

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["registration", "key"], name="one_context")]

    def __str__(self) -> str:
        return self.title or self.key


class Link(models.Model):
    """An activity in a platform's course, and the assignment that it opens."""

    context = models.ForeignKey(Context, models.CASCADE, related_name="links")
    key = models.CharField(max_length=255)
    title = models.CharField(max_length=200)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="lti_links")
    # The activity's own parameter when it was bound. It differs once the teacher has picked anew.
    picked = models.CharField(max_length=200, blank=True)
    # The line item. A launch names it only while the activity has exactly one.
    column_url = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["context", "key"], name="one_link")]

    def __str__(self) -> str:
        return self.title or self.key

    @property
    def course_id(self) -> int:
        return self.context.course_id


class Member(models.Model):
    """One person in a platform's course, as a student or as a teacher, and the account that they open.

    Only `sub` says who they are. People can edit the other three on many platforms, so those never open an
    account: a student who resembles someone on the group list has no `user` until an instructor confirms it.
    """

    context = models.ForeignKey(Context, models.CASCADE, related_name="members")
    sub = models.CharField(max_length=255)
    is_staff = models.BooleanField(default=False)
    user = models.ForeignKey(User, models.CASCADE, null=True, blank=True, related_name="lti_members")
    # A student's. Through it this row is exported and erased with their other data.
    enrolment = models.ForeignKey(
        Enrolment, models.CASCADE, null=True, blank=True, related_name="lti_members"
    )
    name = models.CharField(max_length=200, blank=True)
    email = models.CharField(max_length=200, blank=True)
    record_book = models.CharField(max_length=40, blank=True)
    # Whether they were still in that course, in that role, when we last heard.
    is_present = models.BooleanField(default=True)
    # The platform gave them their place on our staff, so it can take it away.
    is_guest = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["context", "sub", "is_staff"], name="one_member")]

    def __str__(self) -> str:
        return self.name or self.record_book or f"#{self.sub}"[:200]

    @property
    def course_id(self) -> int:
        return self.context.course_id


class Score(models.Model):
    """The grade that a platform should show for one student in one activity, and whether it does yet."""

    link = models.ForeignKey(Link, models.CASCADE, related_name="scores")
    member = models.ForeignKey(Member, models.CASCADE, related_name="scores")
    # Out of 100. Empty takes back a grade that was sent.
    value = models.FloatField(null=True, blank=True)
    note = models.CharField(max_length=200, blank=True)
    # Sent with the grade, and later for each change: a platform drops a score that is not newer than its own.
    stamp = models.DateTimeField()
    # When to try next. Empty once the platform has taken it.
    due_at = models.DateTimeField(null=True, blank=True, db_index=True)
    failures = models.PositiveIntegerField(default=0)
    problem = models.CharField(max_length=20, choices=Problem, blank=True)
    problem_detail = models.CharField(max_length=200, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["link", "member"], name="one_score")]

    def __str__(self) -> str:
        return f"{self.member}: {self.value}"
