"""Tells students what happened. Call these in the transaction that makes it happen."""

from collections.abc import Iterable
from dataclasses import asdict
from datetime import datetime

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from assignments.models import Allocation, Announcement, Course, Group, Notice, User
from assignments.services.audit import record
from assignments.text import Text

_SHEET_CHANGED = Text(
    "Ваш аркуш завдання змінився (варіант {label}). Завантажте його знову й звірте зі своїми розрахунками.",
    "Your task sheet has changed (variant {label}). Download it again, and check your work against it.",
)
_DEADLINE_MOVED = Text("Ваш термін здачі тепер {time}.", "Your deadline is now {time}.")
_DEADLINE_GONE = Text("Термін здачі скасовано.", "There is no deadline any more.")


def about(
    allocation: Allocation, kind: Notice.Kind, text: Text, path: str = "", key: str = ""
) -> Notice | None:
    """Not yet saved. There is none about work that the student cannot see."""
    if allocation.owner_id is None:
        return None
    return Notice(
        enrolment_id=allocation.enrolment_id,
        kind=kind,
        text_json=asdict(Text.join(": ", [Text.same(allocation.assignment.title), text])),
        path=path or reverse("work", args=[allocation.pk]),
        key=key,
    )


def send(notices: Iterable[Notice | None]) -> None:
    """It only stores them. The sweeper sees to the mail."""
    stored = [notice for notice in notices if notice]
    for notice in stored:
        notice.awaits_mail = settings.MAIL_ENABLED
    Notice.objects.bulk_create(stored, ignore_conflicts=True)


def tell_of_new_sheets(allocations: QuerySet[Allocation]) -> None:
    send(
        about(allocation, Notice.Kind.SHEET, _SHEET_CHANGED.format(label=allocation.variant.label))
        for allocation in allocations.select_related("assignment", "enrolment", "variant")
    )


def deadlines_of(allocations: QuerySet[Allocation]) -> dict[Allocation, datetime | None]:
    """As they are in the database now, for the students who can see the work."""
    loaded = allocations.select_related("assignment", "enrolment").prefetch_related("extensions")
    return {allocation: allocation.terms.deadline for allocation in loaded if allocation.owner_id}


def tell_of_new_deadlines(
    allocations: QuerySet[Allocation], before: dict[Allocation, datetime | None]
) -> None:
    send(
        about(
            allocation,
            Notice.Kind.DEADLINE,
            _DEADLINE_MOVED.format(time=on_the_clock(deadline)) if deadline else _DEADLINE_GONE,
        )
        for allocation, deadline in deadlines_of(allocations).items()
        if before.get(allocation, deadline) != deadline
    )


def on_the_clock(moment: datetime) -> str:
    return f"{timezone.localtime(moment):%d.%m.%Y %H:%M}"


def notices_of(user: User) -> QuerySet[Notice]:
    return Notice.objects.filter(enrolment__student=user, enrolment__is_active=True)


def mark_read(notices: Iterable[Notice]) -> None:
    if unread := [notice.pk for notice in notices if notice.read_at is None]:
        Notice.objects.filter(pk__in=unread).update(read_at=timezone.now())


@transaction.atomic
def announce(course: Course, group: Group | None, text: str, by: User) -> Announcement:
    announcement = Announcement.objects.create(course=course, group=group, text=text, author=by)
    students = course.enrolments.filter(is_active=True)
    send(
        Notice(
            enrolment=enrolment,
            kind=Notice.Kind.ANNOUNCEMENT,
            text_json=asdict(Text.same(f"{by}: {text}")),
            key=_key_of(announcement),
        )
        for enrolment in (students.filter(group=group) if group else students)
    )
    record(course.pk, by, "announcement.post", group or course, reason=text)
    return announcement


@transaction.atomic
def withdraw(announcement: Announcement, by: User) -> None:
    """Letters that have gone cannot be called back."""
    Notice.objects.filter(key=_key_of(announcement)).delete()
    subject = announcement.group or announcement.course
    record(announcement.course_id, by, "announcement.withdraw", subject, reason=announcement.text)
    announcement.delete()


def _key_of(announcement: Announcement) -> str:
    return f"announcement:{announcement.pk}"
