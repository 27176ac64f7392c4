"""Gives a platform's people their accounts and roles here, and takes them away."""

import secrets
from collections.abc import Iterable

from django.db import transaction
from django.db.models import QuerySet

from assignments.models import Allocation, Course, Enrolment, StaffMember, User
from assignments.services.allocating import allocate_course
from assignments.services.audit import record
from assignments.services.courses import set_role
from assignments.services.enrolling import set_active
from assignments.text import Text, UserError
from mechgrade.web.lti.claims import Person
from mechgrade.web.lti.grades import update_scores
from mechgrade.web.lti.matching import GroupList
from mechgrade.web.lti.models import Context, Member

_TAKEN = Text(
    "{name}: до цього облікового запису вже входить інша особа з платформи.",
    "{name}: another person on the platform already opens this account.",
)


def admit_students(context: Context, people: Iterable[Person], language: str = "uk") -> list[Member]:
    """Someone new gets an account, unless they might be on the group list: then they wait for an instructor."""
    members, group_list, added = [], None, []
    with transaction.atomic():
        _take_turns(context)
        for person in people:
            member, is_new = _present(context, person, is_staff=False)
            if is_new and not member.user:
                group_list = group_list or GroupList(context)
                if group_list.take_as_new(member):
                    added.append(_enrol(member, language))
            members.append(member)
        if added:
            names = {"students": [str(student) for student in added]}
            record(context.course_id, context.connected_by, "student.add", context, after=names)
    if added:
        allocate_course(context.course)
    users = [member.user_id for member in members]
    update_scores(context, Allocation.objects.filter(enrolment__student__in=users))
    return members


def confirm_students(context: Context, choices: dict[Member, Enrolment | None], by: User) -> None:
    """An instructor says who is who. `None` asks for a new account."""
    with transaction.atomic():
        _take_turns(context)
        for member, enrolment in choices.items():
            if not context.members.filter(pk=member.pk, user=None).exists():
                continue
            if enrolment is None:
                _enrol(member, by.language)
            elif _in_course(context).filter(user=enrolment.student).exclude(sub=member.sub).exists():
                raise UserError(_TAKEN.format(name=enrolment))
            else:
                _tie(member, enrolment)
            record(context.course_id, by, "lti.match", member.user)
    allocate_course(context.course)
    update_scores(context)


@transaction.atomic
def unmatch(member: Member, by: User) -> None:
    """The account and its work stay. Grades that have been sent stay on the platform."""
    record(member.course_id, by, "lti.unmatch", member.user or member)
    for same in _in_course(member.context).filter(sub=member.sub, is_staff=member.is_staff):
        same.scores.all().delete()
        if same.is_staff:
            leave(same)
            same.delete()
        else:
            _tie(same, None)


@transaction.atomic
def admit_teacher(context: Context, person: Person) -> Member | None:
    """`None` if we have not met them, or they are no longer on our staff through our own choice."""
    _take_turns(context)
    known = _in_course(context).filter(sub=person.sub, is_staff=True).first()
    if known is None:
        return None
    member, _ = _present(context, person, is_staff=True)
    if context.course.staff.filter(user=member.user_id).exists():
        return member
    if not (member.is_guest and member.user):
        return None
    set_role(context.course, member.user, StaffMember.Role.ASSISTANT, context.connected_by)
    return member


@transaction.atomic
def join_staff(context: Context, person: Person, user: User | None, language: str) -> Member:
    """As `user`, who has proved it with a code; or else as an assistant, on an account made for it."""
    _take_turns(context)
    member, _ = _present(context, person, is_staff=True)
    member.is_guest = user is None
    member.user = user or _new_account(member, language)
    member.save()
    if member.is_guest:
        set_role(context.course, member.user, StaffMember.Role.ASSISTANT, context.connected_by)
    record(context.course_id, user or context.connected_by, "lti.match", member.user)
    return member


@transaction.atomic
def drop_other_roles(context: Context, person: Person) -> None:
    """Each launch's claim decides, so whatever it does not name is taken away."""
    for member in context.members.filter(sub=person.sub, is_present=True):
        if not (person.teaches if member.is_staff else person.studies):
            leave(member)


def leave(member: Member) -> None:
    """Their work is kept. A role that was given here, and not by the platform, stays too."""
    context, course = member.context, member.context.course
    if member.user is None:
        member.delete()
        return
    if course.archived_at and not member.is_staff:
        return
    member.is_present = False
    member.save(update_fields=["is_present"])
    if Member.objects.filter(context__course=course, user=member.user, is_present=True).exists():
        return
    if not member.is_staff:
        set_active(list(course.enrolments.filter(student=member.user)), False, context.connected_by)
    elif member.is_guest and course.staff.filter(role="instructor").exclude(user=member.user).exists():
        set_role(course, member.user, None, context.connected_by)


def _present(context: Context, person: Person, *, is_staff: bool) -> tuple[Member, bool]:
    """Notes that they are there. True if they are new to this context."""
    same = _in_course(context).filter(sub=person.sub, is_staff=is_staff)
    earlier = list(same.exclude(user=None))
    member, is_new = context.members.get_or_create(sub=person.sub, is_staff=is_staff)
    if earlier and not member.user_id:
        member.user_id, member.enrolment_id = earlier[0].user_id, earlier[0].enrolment_id
        member.is_guest = earlier[0].is_guest
    member.name, member.email, member.record_book = person.full_name, person.email, person.record_book
    member.is_present = True
    member.save()
    if earlier and not is_staff and not any(x.is_present for x in earlier):
        set_active(list(context.course.enrolments.filter(student=member.user)), True, context.connected_by)
    return member, is_new


def _enrol(member: Member, language: str) -> User:
    student = _new_account(member, language)
    _tie(member, Enrolment.objects.create(course=member.context.course, student=student))
    return student


def _tie(member: Member, enrolment: Enrolment | None) -> None:
    member.enrolment, member.user = enrolment, enrolment.student if enrolment else None
    member.save(update_fields=["enrolment", "user"])


def _new_account(member: Member, language: str) -> User:
    """With no password, and without the email, which nobody has verified and which could reset one."""
    return User.objects.create_user(
        f"lti-{secrets.token_hex(6)}",
        full_name=str(member),
        record_book="" if member.is_staff else member.record_book,
        language=language,
    )


def _in_course(context: Context) -> QuerySet[Member]:
    """An account is never shared with another course, whose instructor could then reset its password."""
    return Member.objects.filter(
        context__course=context.course_id, context__registration__platform=context.registration.platform_id
    )


def _take_turns(context: Context) -> None:
    """Two launches, or a launch and an import, must not both find a person new."""
    Course.objects.select_for_update(no_key=True).get(pk=context.course_id)
