"""A course and the people in it."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from assignments.models.people import User
from assignments.rosters.entries import alphabetical


class Course(models.Model):
    title = models.CharField(_("Title"), max_length=200)
    created_at = models.DateTimeField(default=timezone.now)
    # From then on it can be read, and not changed.
    archived_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-created_at", "pk"]

    def __str__(self) -> str:
        return self.title

    @property
    def course_id(self) -> int:
        return self.pk

    @property
    def groups_in_order(self) -> list["Group"]:
        """By the Ukrainian alphabet, which SQLite does not know."""
        return sorted(self.groups.all(), key=lambda group: alphabetical(group.name))


class Group(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="groups")
    name = models.CharField(_("Group"), max_length=60)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["course", "name"], name="one_group_of_a_name")]

    def __str__(self) -> str:
        return self.name


class StaffMember(models.Model):
    class Role(models.TextChoices):
        INSTRUCTOR = "instructor", _("Instructor")
        ASSISTANT = "assistant", _("Assistant")

    course = models.ForeignKey(Course, models.CASCADE, related_name="staff")
    user = models.ForeignKey(User, models.PROTECT, related_name="staff_roles")
    role = models.CharField(_("Role"), max_length=10, choices=Role, default=Role.INSTRUCTOR)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "user"], name="one_role_in_a_course")]

    def __str__(self) -> str:
        return f"{self.user} ({self.role})"


class Enrolment(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="enrolments")
    student = models.ForeignKey(User, models.PROTECT, related_name="enrolments")
    group = models.ForeignKey(Group, models.SET_NULL, null=True, blank=True, related_name="enrolments")
    # A student who leaves loses access, and their work is kept.
    is_active = models.BooleanField(default=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "student"], name="one_enrolment")]

    def __str__(self) -> str:
        return str(self.student)

    @property
    def owner_id(self) -> int | None:
        return self.student_id if self.is_active else None
