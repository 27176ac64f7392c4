"""Symbols that a course has taught the reader."""

from django.db import models

from assignments.models.courses import Course


class CourseSymbol(models.Model):
    """A symbol or name that the course's students write, and that the instructor has accepted for a quantity.

    Several students say in the preview that their "V_пов" is `v_D`. Once that is accepted, every later file of
    the course is read so, with no question asked.
    """

    course = models.ForeignKey(Course, models.CASCADE, related_name="symbols")
    # Keys are a type's own, so the symbol holds only for tasks of this type.
    task_type = models.CharField(max_length=64)
    text = models.CharField(max_length=60)
    key = models.CharField(max_length=64)

    class Meta:
        ordering = ["text", "pk"]
        constraints = [
            models.UniqueConstraint(fields=["course", "task_type", "text"], name="one_meaning_a_symbol")
        ]

    def __str__(self) -> str:
        return f"{self.text} → {self.key}"
