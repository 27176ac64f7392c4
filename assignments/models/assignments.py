"""What is asked, of whom, and by when."""

from collections.abc import Iterable
from datetime import datetime

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assignments.catalogue import Problem
from assignments.models.base import JSONTextField
from assignments.models.courses import Course, Enrolment
from assignments.models.dealing import deal_to
from assignments.models.people import User
from assignments.models.tasks import TaskVersion, Variant
from assignments.rosters import record_book
from assignments.terms import Terms


class Assignment(models.Model):
    class Counted(models.TextChoices):
        BEST = "best", _("The best attempt counts")
        LAST = "last", _("The last attempt counts")

    class Allocate(models.TextChoices):
        RECORD_BOOK = "record_book", _("By record-book number")
        LEAST_USED = "least_used", _("By least-used variant")
        BY_HAND = "by_hand", _("By hand")

    class RecordBookRule(models.TextChoices):
        MANUAL = record_book.MANUAL, _("As in the manual")
        LAST_DIGIT = record_book.LAST_DIGIT, _("The last digit")
        TASK_AND_VARIANT = (
            record_book.TASK_AND_VARIANT,
            _("Last digit: the task; the one before: its variant"),
        )
        LAST_TWO = record_book.LAST_TWO, _("The last two digits")
        WHOLE = record_book.WHOLE, _("The whole number")

    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(_("Title"), max_length=200)
    instructions = models.TextField(_("Instructions"), max_length=10_000, blank=True)
    is_draft = models.BooleanField(_("Draft: students do not see it"), default=False)
    opens_at = models.DateTimeField(_("Opening date"), null=True, blank=True)
    type = models.CharField(_("Assignment type"), max_length=60, default="six-bar")
    # One version of each task that is set.
    tasks = models.ManyToManyField(TaskVersion, related_name="assignments")
    # Whether a task that is added to the course joins it. Not so where its tasks were chosen one by one.
    takes_new_tasks = models.BooleanField(default=True)
    # The fields of `grading.marking.Policy`.
    policy = JSONTextField(default=dict, blank=True)
    allocate = models.CharField(_("Variants"), max_length=12, choices=Allocate, default=Allocate.RECORD_BOOK)
    record_book_rule = models.CharField(
        _("Record-book rule"), max_length=12, choices=RecordBookRule, default=RecordBookRule.MANUAL
    )
    personal = models.BooleanField(_("Personal data for each student"), default=False)
    # The keys of the quantities that must be right before a work is accepted. With none, there is only a score.
    key_results = JSONTextField(_("Key results"), default=list, blank=True)
    # Its share of the course's total, against the other assignments' weights.
    weight = models.PositiveSmallIntegerField(_("Weight in the course total"), default=1)
    # Empty means no limit.
    max_attempts = models.PositiveSmallIntegerField(
        _("Attempts"), null=True, blank=True, default=3, validators=[MinValueValidator(1)]
    )
    counted = models.CharField(_("Counted attempt"), max_length=4, choices=Counted, default=Counted.BEST)
    deadline = models.DateTimeField(_("Deadline"), null=True, blank=True)
    # ISO times, by the id of a group that has a deadline of its own.
    group_deadlines = JSONTextField(_("Groups’ own deadlines"), default=dict, blank=True)
    accepts_late = models.BooleanField(_("Accept late work"), default=True)
    late_penalty_per_day = models.PositiveSmallIntegerField(
        _("Penalty for each day begun, %"), default=0, validators=[MaxValueValidator(100)]
    )
    late_penalty_cap = models.PositiveSmallIntegerField(
        _("Greatest penalty, %"), default=100, validators=[MaxValueValidator(100)]
    )
    # Empty until the instructor releases the answers or names a time for it.
    release_at = models.DateTimeField(_("Release of answers"), null=True, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["created_at", "pk"]

    def __str__(self) -> str:
        return self.title

    @property
    def sections(self) -> tuple[str, ...] | None:
        """The sections that are asked; `None` means all."""
        chosen = self.policy.get("sections")
        return None if chosen is None else tuple(chosen)

    @property
    def is_shown(self) -> bool:
        """Until it is, it does not exist for students."""
        return not self.is_draft and (self.opens_at is None or self.opens_at <= timezone.now())

    @property
    def deadlines(self) -> list[datetime]:
        """The common one, and the groups' own."""
        own = map(datetime.fromisoformat, self.group_deadlines.values())
        return [deadline for deadline in (self.deadline, *own) if deadline]

    def own_deadline_of(self, group_id: int | None) -> datetime | None:
        own = self.group_deadlines.get(str(group_id))
        return datetime.fromisoformat(own) if own else None

    def terms(self, extensions: Iterable["Extension"] = (), group_id: int | None = None) -> Terms:
        """A group's own deadline holds back the release for its students, as an extension does."""
        in_force = [extension for extension in extensions if not extension.revoked_at]
        own = self.own_deadline_of(group_id)
        usual = own or self.deadline
        extended_to = max(filter(None, [own, *(extension.until for extension in in_force)]), default=None)
        deadline = usual and max(usual, extended_to or usual)
        extra_attempts = sum(extension.extra_attempts for extension in in_force)
        return Terms(
            deadline=deadline,
            is_extended=deadline != usual,
            extended_to=extended_to,
            accepts_late=self.accepts_late,
            penalty_per_day=self.late_penalty_per_day,
            penalty_cap=self.late_penalty_cap,
            max_attempts=self.max_attempts and self.max_attempts + extra_attempts,
            counts_best=self.counted == self.Counted.BEST,
            release_at=self.release_at,
        )


class Allocation(models.Model):
    """One student's variant of one assignment."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="allocations")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="allocations")
    variant = models.ForeignKey(Variant, models.RESTRICT, related_name="allocations")
    # Values that replace the table's, in the table's units.
    personal = JSONTextField(default=dict, blank=True)
    # Until it is dealt to, `personal` holds only the rows that it keeps. See `assignments.models.dealing`.
    awaits_data = models.BooleanField(default=False, db_index=True)
    # Where the most alike of the sets given before would pass for this one.
    shared_sections = JSONTextField(default=list, blank=True)
    # When the student first took the task sheet or the workbook. See `assignments.services.versions`.
    started_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["assignment", "enrolment"], name="one_allocation")]

    def __str__(self) -> str:
        return f"{self.enrolment}: {self.variant}"

    @property
    def course_id(self) -> int:
        return self.enrolment.course_id

    @property
    def owner_id(self) -> int | None:
        return self.enrolment.owner_id if self.assignment.is_shown else None

    @property
    def has_personal_data(self) -> bool:
        return bool(self.personal) or self.awaits_data

    @property
    def problem(self) -> Problem:
        if self.awaits_data:
            deal_to(self)
        return self.variant.problem(self.personal, self.assignment.policy)

    @property
    def terms(self) -> Terms:
        return self.assignment.terms(self.extensions.all(), self.enrolment.group_id)


class Extension(models.Model):
    """More time, more attempts, or both, for one student."""

    allocation = models.ForeignKey(Allocation, models.CASCADE, related_name="extensions")
    until = models.DateTimeField(null=True, blank=True)
    extra_attempts = models.PositiveSmallIntegerField(default=0)
    reason = models.TextField(_("Reason"), blank=True)
    granted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["created_at", "pk"]

    def __str__(self) -> str:
        return f"extension for {self.allocation}"

    @property
    def course_id(self) -> int:
        return self.allocation.course_id
