"""Keeps each `Score` equal to the student's grade here. It calls nobody: `sending` does that, in a job."""

from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from assignments.models import Allocation
from assignments.text import Text
from grading.jobs import errands
from grading.models import Job
from grading.standings import standings
from mechgrade.web.lti.models import Context, Link, Score

if TYPE_CHECKING:
    from grading.changes import Change
    from grading.grades import Standing

# Tells our line of a comment from a teacher's.
NOTE_PREFIX = "mechgrade: "


def hear_of_changes(changes: "list[Change]", **_signal: Any) -> None:
    changed = Allocation.objects.filter(pk__in=[change.allocation_id for change in changes])
    for context in Context.objects.filter(links__assignment__allocations__in=changed).distinct():
        update_scores(context, changed)


@transaction.atomic
def update_scores(context: Context, allocations: QuerySet[Allocation] | None = None) -> None:
    """Of those allocations, or of the whole course. Whatever differs is queued."""
    allocations = Allocation.objects.all() if allocations is None else allocations
    for link in context.links.select_related("assignment"):
        if link.assignment.is_shown:
            _update_link(link, allocations.filter(assignment=link.assignment_id))
    queue_sending(context)


@transaction.atomic
def send_again(context: Context) -> None:
    """Every grade, at once. Those that the platform already shows are only compared."""
    Score.objects.filter(link__context=context).update(due_at=timezone.now(), failures=0)
    update_scores(context)


def queue_sending(context: Context) -> None:
    if due_scores().filter(link__context=context).exists():
        title, key = Text.same(f"LTI: {context}"), f"lti-grades-{context.pk}"
        errands.start(
            "lti-grades",
            {"context": context.pk},
            title=title,
            course=context.course,
            kind=Job.Kind.DELIVERY,
            key=key,
        )


def due_scores() -> QuerySet[Score]:
    return Score.objects.filter(due_at__lte=timezone.now(), member__is_present=True)


def not_arrived(course_id: int) -> QuerySet[Score]:
    scores = Score.objects.filter(link__context__course=course_id, member__is_present=True)
    return scores.filter(Q(due_at__isnull=False) | ~Q(problem=""))


def next_stamp(last: datetime | None) -> datetime:
    """Moodle counts whole seconds, and refuses a second score within one."""
    now = timezone.now().replace(microsecond=0)
    return max(now, last + timedelta(seconds=1)) if last else now


def _update_link(link: Link, allocations: QuerySet[Allocation]) -> None:
    # The lock that `watching` takes, or a grade read before a change could be written after it.
    locked = allocations.select_for_update(no_key=True, of=["self"]).order_by("pk")
    students = dict(locked.values_list("enrolment__student", "pk"))
    members = link.context.members.filter(is_staff=False, user__in=students).select_related("user")
    found = standings(allocations)
    scores = {score.member_id: score for score in link.scores.filter(member__in=members)}
    for member in members:
        assert member.user
        standing, score = found[students[member.user.pk]], scores.get(member.pk)
        with translation.override(member.user.language):
            value, note = standing.score, _note(standing)
        if (value, note) == ((score.value, score.note) if score else (None, "")):
            continue
        fresh = {"value": value, "note": note, "due_at": timezone.now(), "failures": 0, "problem": ""}
        fresh["stamp"] = next_stamp(score.stamp if score else None)
        Score.objects.update_or_create(link=link, member=member, defaults=fresh)


def _note(standing: "Standing") -> str:
    if standing.score is None:
        return ""
    if standing.is_returned:
        return NOTE_PREFIX + _("the work is returned for correction.")
    if not standing.is_complete:
        return NOTE_PREFIX + _("not final, as some parts are not marked yet.")
    return ""
