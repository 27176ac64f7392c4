"""What waits for a person, for their home page."""

from collections import defaultdict
from typing import Any, NamedTuple

from django.db.models import Count, Exists, F, OuterRef, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from assignments.models import Allocation, Assignment, Course, StaffMember, User
from assignments.services.versions import IS_KEPT
from grading.grades import Standing
from grading.models import Appeal, Attachment, CriterionMark, Job, Regrade
from grading.services.notifying import NEAR
from grading.services.uploading import unconfirmed, why_unconfirmable


class Waiting(NamedTuple):
    words: str
    address: str


def for_student(allocation: Allocation, standing: Standing) -> Waiting | None:
    """The next thing to do about this assignment, if it presses."""
    if (
        standing.final_mark is not None
        or standing.attempts_left == 0
        or allocation.assignment.course.archived_at
    ):
        return None
    if (upload := unconfirmed(allocation)) and not why_unconfirmable(upload):
        return Waiting(_("Your answers are saved but not handed in"), reverse("preview", args=[upload.pk]))
    terms, address, now = standing.terms, reverse("work", args=[allocation.pk]), timezone.now()
    if not terms.is_open() or standing.is_being_marked:
        return None
    if standing.is_returned:
        return Waiting(_("Correct the work and hand it in again"), address)
    if standing.attempts_used or terms.deadline is None or terms.deadline > now + NEAR:
        return None
    if terms.days_late(now):
        return Waiting(_("The deadline has passed, but work is still taken"), address)
    return Waiting(_("The deadline is near, and nothing is handed in"), address)


def for_staff(user: User, courses: QuerySet[Course]) -> dict[int, list[Waiting]]:
    """By assignment id, in the same few queries for any number of them."""
    every = Assignment.objects.filter(course__in=courses)
    led = every.filter(course__staff__user=user, course__staff__role=StaffMember.Role.INSTRUCTOR)
    course_of = dict(every.values_list("pk", "course"))
    marked_since = CriterionMark.objects.filter(
        allocation=OuterRef("allocation"),
        criterion__part=OuterRef("part"),
        marked_at__gte=OuterRef("created_at"),
    )
    unmarked = Attachment.objects.filter(
        ~Exists(marked_since), allocation__final_mark=None, allocation__enrolment__is_active=True
    )
    appeals, stopped = (
        Appeal.objects.filter(state=Appeal.State.OPEN),
        Job.objects.filter(state=Job.State.FAILED),
    )
    undecided = Regrade.objects.filter(applied_at=None, discarded_at=None)
    kept = Allocation.objects.filter(IS_KEPT, enrolment__is_active=True)
    through_work = "submission__allocation__assignment"
    found = defaultdict(list)
    for words, route, counts in (
        (_("Appeals to answer"), "appeals", _counts(appeals, through_work, every)),
        (_("Files to mark by hand"), "marking-list", _counts(unmarked, "allocation__assignment", every)),
        (_("Stopped jobs"), "submissions", _counts(stopped, through_work, every)),
        (_("Regrades to decide on"), "regrades", _counts(undecided, "assignment", led)),
        (_("Students on an earlier version"), "versions", _counts(kept, "assignment", led)),
    ):
        for pk, count in counts.items():
            address = reverse(route, args=[course_of[pk] if route == "appeals" else pk])
            found[pk].append(Waiting(f"{words}: {count}", address))
    return found


def _counts(records: QuerySet[Any], path: str, assignments: QuerySet[Assignment]) -> dict[int, int]:
    """By the assignment that `path` leads to."""
    within = records.filter(**{f"{path}__in": assignments}).order_by().values(of=F(path))
    return dict(within.annotate(count=Count("pk")).values_list("of", "count"))
