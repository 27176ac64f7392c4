"""Ties a platform's course to one of ours, and its activities to our assignments."""

import secrets
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from assignments.models import Assignment, Course, StaffMember, User
from assignments.rosters.entries import plain_key
from assignments.services.audit import record
from assignments.text import Text, UserError
from mechgrade.web.lti import grades, people
from mechgrade.web.lti.claims import Message
from mechgrade.web.lti.client import READ_GRADES
from mechgrade.web.lti.keys import digest
from mechgrade.web.lti.models import Context, Link, Member, PairingCode, Registration

_CODE_LIFE = timedelta(hours=1)
_BAD_CODE = Text(
    "Цей код не дійсний: у ньому помилка, його вже використано, або йому понад годину.",
    "This code is not valid: it is mistyped, used, or more than an hour old.",
)
_OTHER_COURSE = Text(
    "Цей код видано для іншого курсу mechgrade, ніж той, який тут під’єднано.",
    "This code is for another mechgrade course than the one that is connected here.",
)
_ASSISTANT = Text(
    "Під’єднати курс може лише його викладач, а цей код видано асистентові.",
    "Only a course’s instructor can connect it, and this code is an assistant’s.",
)


@transaction.atomic
def new_code(course: Course, user: User) -> str:
    code = "-".join(secrets.token_hex(2) for _ in range(5))
    PairingCode.objects.filter(course=course, user=user).delete()
    expires_at = timezone.now() + _CODE_LIFE
    PairingCode.objects.create(
        course=course, user=user, digest=digest(plain_key(code)), expires_at=expires_at
    )
    return code


@transaction.atomic
def pair(registration: Registration, message: Message, code: str) -> Member:
    """The teacher who is launching becomes the code's owner, and their course is connected if it was not."""
    live = PairingCode.objects.filter(digest=digest(plain_key(code)), expires_at__gt=timezone.now())
    found = live.select_for_update().first()
    place = found and found.course.staff.filter(user=found.user).first()
    if not (found and place):
        raise UserError(_BAD_CODE)
    context, is_new = registration.contexts.get_or_create(
        key=message.context_key, defaults={"course": found.course, "connected_by": found.user}
    )
    if context.course != found.course:
        raise UserError(_OTHER_COURSE)
    if is_new and place.role != StaffMember.Role.INSTRUCTOR:
        raise UserError(_ASSISTANT)
    note_launch(context, message)
    if is_new:
        record(context.course_id, found.user, "lti.connect", context)
    found.delete()
    return people.join_staff(context, message, found.user, message.language)


@transaction.atomic
def disconnect(context: Context, by: User) -> None:
    """Students keep their accounts and work. Staff whom the platform brought lose their place."""
    for member in context.members.filter(is_guest=True, is_present=True):
        people.leave(member)
    record(context.course_id, by, "lti.disconnect", context)
    context.delete()


def note_launch(context: Context, message: Message) -> None:
    """A launch leaves out a service that it has no use for, so what an earlier one named is kept."""
    context.title, context.launched_at = message.context_title, timezone.now()
    context.roster_url = message.roster_url or context.roster_url
    context.columns_url = message.columns_url or context.columns_url
    if message.grade_scopes:
        context.may_read_grades = READ_GRADES in message.grade_scopes
    context.save(update_fields=["title", "launched_at", "roster_url", "columns_url", "may_read_grades"])


def link_of(context: Context, message: Message) -> Link | None:
    """`None` if a teacher must say. A copied activity names last year's assignment, which is not this course's."""
    link = context.links.filter(key=message.link_key or "").first()
    if (link is None or link.picked != message.picked) and not context.course.archived_at:
        picked = next((x for x in context.course.assignments.all() if str(x.pk) == message.picked), None)
        if picked:
            return bind(context, message, picked)
    if link:
        _note_link(link, message)
    return link


@transaction.atomic
def bind(context: Context, message: Message, assignment: Assignment) -> Link:
    link, _ = context.links.get_or_create(key=message.link_key, defaults={"assignment": assignment})
    _note_link(link, message)
    point_at(link, assignment)
    return link


@transaction.atomic
def point_at(link: Link, assignment: Assignment) -> None:
    """The new assignment's grades take the place of the old one's."""
    link.assignment = assignment
    link.save(update_fields=["assignment"])
    grades.update_scores(link.context)


def _note_link(link: Link, message: Message) -> None:
    has_new_column = message.column_url not in ("", link.column_url)
    link.title, link.picked = message.link_title, message.picked
    link.column_url = message.column_url or link.column_url
    link.save(update_fields=["title", "picked", "column_url"])
    if has_new_column:
        link.scores.update(due_at=timezone.now(), failures=0)
