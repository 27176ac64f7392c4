"""Loads marked work, one submission at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from assignments.catalogue import Problem
from assignments.models import Assignment, Enrolment, Variant
from assignments.worksheets import Worksheet
from grading.marking import Marks
from grading.marking.as_marked import as_marked
from grading.models import GradingRun, Submission
from grading.services.worksheets import present_worksheet


@dataclass(frozen=True)
class Author:
    """Whose work it is, and which attempt."""

    enrolment: Enrolment
    submission_id: int
    number: int
    problem: Problem


@dataclass(frozen=True)
class MarkedWork:
    author: Author
    marks: Marks

    @cached_property
    def table_worksheet(self) -> Worksheet:
        """Of the variant without personal data: it has the same quantities, and is shared by many."""
        problem = self.author.problem
        return as_marked(present_worksheet(problem.task.problem(problem.variant)), self.marks)


def marked_work(assignment: Assignment) -> Iterator[MarkedWork]:
    """Student by student, each one's attempts in order."""
    submissions = Submission.objects.filter(
        allocation__assignment=assignment, allocation__enrolment__is_active=True
    )
    runs = GradingRun.objects.filter(pk__in=submissions.values("run"))
    variants = Variant.objects.filter(pk__in=runs.values("variant")).select_related("task").in_bulk()
    enrolments = assignment.course.enrolments.select_related("student", "group").in_bulk()
    rows = runs.order_by("submission__allocation", "submission__number").values_list(
        "submission__allocation__enrolment",
        "submission",
        "submission__number",
        "variant",
        "personal",
        "marks_json",
    )
    for enrolment, submission, number, variant_id, personal, marks in rows.iterator(chunk_size=100):
        # Work marked a moment ago may be newer than the look-ups; it shows on the next visit.
        if variant_id in variants and enrolment in enrolments:
            variant = variants[variant_id]
            problem = variant.problem(personal)
            yield MarkedWork(
                Author(enrolments[enrolment], submission, number, problem), Marks.from_json(marks)
            )
