"""Notices of results, replies, changed grades and near deadlines."""

from datetime import datetime, timedelta

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone

from assignments.models import Allocation, Assignment, Extension, Notice
from assignments.services.notices import about, on_the_clock, send
from assignments.text import Text
from grading.changes import Cause, Change
from grading.grades import Standing
from grading.models import Appeal, Comment, Submission
from grading.rounding import shown_score
from grading.standings import standings

NEAR = timedelta(days=2)

_MARKED = Text("Спробу {number} перевірено.", "Attempt {number} has been marked.")
_ACCEPTED = Text("Апеляцію задоволено. {reply}", "Your appeal was accepted. {reply}")
_DECLINED = Text("Апеляцію відхилено. {reply}", "Your appeal was declined. {reply}")
_COMMENTED = Text("Викладач залишив коментар.", "Your instructor has left a comment.")
_CHANGED = Text("{cause} Оцінка: {before} → {after}.", "{cause} Grade: {before} → {after}.")
_RETURNED = Text("Роботу повернуто на доопрацювання.", "The work is returned for correction.")
_NOW_ACCEPTED = Text("Роботу прийнято.", "The work is accepted.")
_NOT_IN = Text(
    "Термін здачі — {time}, а ви ще нічого не здали.",
    "The deadline is {time}, and you have handed nothing in.",
)
_NOT_CORRECTED = Text(
    "Термін здачі — {time}, а роботу ще треба доопрацювати.",
    "The deadline is {time}, and the work still needs correcting.",
)
_CAUSES: dict[Cause, Text] = {
    "regrade": Text("Роботу перевірено повторно.", "The work was marked again."),
    "override": Text("Викладач змінив бали.", "Your instructor changed a score."),
    "final mark": Text("Викладач змінив остаточну оцінку.", "Your instructor changed the final mark."),
    "hand marks": Text("Викладач оцінив частину роботи.", "Your instructor marked a part of the work."),
    "rubric": Text("Змінилися частини роботи або їхня вага.", "The work’s parts or their weights changed."),
    "terms": Text("Змінилися терміни або правила здачі.", "The dates or rules for handing in changed."),
}


def tell_of_result(submission: Submission) -> None:
    text = _MARKED.format(number=submission.number)
    send([about(submission.allocation, Notice.Kind.RESULT, text, reverse("result", args=[submission.pk]))])


def tell_of_reply(appeal: Appeal, is_accepted: bool, reply: str) -> None:
    text = (_ACCEPTED if is_accepted else _DECLINED).format(reply=reply)
    path = reverse("result", args=[appeal.submission_id])
    send([about(appeal.submission.allocation, Notice.Kind.REPLY, text, path)])


def tell_of_comment(comment: Comment) -> None:
    """Without its words, since staff may withdraw it."""
    send([about(comment.allocation, Notice.Kind.REPLY, _COMMENTED)])


def tell_of_grades(changes: list[Change], cause: Cause, **_: object) -> None:
    """Receives `grades_changed`. The student's own attempt has its notice already."""
    if cause == "attempt":
        return
    changed = Allocation.objects.select_related("assignment", "enrolment")
    by_id = changed.in_bulk([change.allocation_id for change in changes])
    send(about(by_id[x.allocation_id], Notice.Kind.MARK, _in_words(x, cause)) for x in changes)


def _in_words(change: Change, cause: Cause) -> Text:
    before, after = change.before, change.after
    parts = [_CHANGED.format(cause=_CAUSES[cause], before=_score(before), after=_score(after))]
    if after.acceptance and before.is_returned != after.is_returned:
        parts.append(_RETURNED if after.is_returned else _NOW_ACCEPTED)
    return Text.join(" ", parts)


def _score(standing: Standing) -> Text:
    if standing.score is None:
        return Text.same("—")
    return Text(shown_score(standing.score, "uk"), shown_score(standing.score, "en"))


def remind_of_deadlines() -> None:
    """Those who have something left to do, once for each deadline. Safe to repeat."""
    now = timezone.now()
    allocations = _perhaps_near(now)
    reminded = set(
        Notice.objects.filter(kind=Notice.Kind.DEADLINE, created_at__gte=now - NEAR).values_list(
            "key", flat=True
        )
    )
    due = {
        allocation: deadline
        for allocation in allocations.select_related("assignment", "enrolment").prefetch_related("extensions")
        if (deadline := allocation.terms.deadline)
        and now < deadline <= now + NEAR
        and _key(allocation, deadline) not in reminded
    }
    if not due:
        return
    standing = standings(Allocation.objects.filter(pk__in=[allocation.pk for allocation in due]))
    send(
        about(each, Notice.Kind.DEADLINE, text.format(time=on_the_clock(deadline)), key=_key(each, deadline))
        for each, deadline in due.items()
        if (text := _reminder(standing[each.pk]))
    )


def _perhaps_near(now: datetime) -> QuerySet[Allocation]:
    current = Assignment.objects.filter(course__archived_at=None, is_draft=False)
    near = [
        assignment.pk
        for assignment in current.only("deadline", "group_deadlines")
        if any(now < deadline <= now + NEAR for deadline in assignment.deadlines)
    ]
    extended = Extension.objects.filter(until__range=(now, now + NEAR), allocation__assignment__in=current)
    return Allocation.objects.filter(Q(assignment__in=near) | Q(pk__in=extended.values("allocation")))


def _reminder(standing: Standing) -> Text | None:
    if standing.final_mark is not None or standing.attempts_left == 0 or not standing.terms.is_open():
        return None
    if not standing.attempts_used:
        return _NOT_IN
    return _NOT_CORRECTED if standing.is_returned and not standing.is_being_marked else None


def _key(allocation: Allocation, deadline: datetime) -> str:
    return f"deadline:{allocation.pk}:{deadline.timestamp():.0f}"
