"""Courses, their groups and their staff."""

from django.db import transaction
from django.db.models import ProtectedError

from assignments.models import Allocation, Course, Group, StaffMember, User
from assignments.rosters.entries import plain_key
from assignments.services.audit import record, record_change
from assignments.services.regrouping import regrouping
from assignments.text import Text, UserError

HOLDS_WORK = Text(
    "Видалити неможливо: студенти вже надсилали роботи або мають оцінки.",
    "It cannot be deleted: students have already sent work, or have marks.",
)


@transaction.atomic
def create_course(title: str, by: User) -> Course:
    course = Course.objects.create(title=title)
    StaffMember.objects.create(course=course, user=by, role=StaffMember.Role.INSTRUCTOR)
    record(course.pk, by, "course.create", course)
    return course


@transaction.atomic
def rename_course(course: Course, title: str, by: User) -> None:
    record_change(course.pk, by, "course.edit", title, {"title": course.title}, {"title": title})
    course.title = title
    course.save(update_fields=["title"])


@transaction.atomic
def delete_course(course: Course) -> None:
    """Only while it holds no work. Students who are in no other course go with it."""
    students = list(course.enrolments.values_list("student", flat=True))
    try:
        course.delete()
    except ProtectedError as error:
        raise UserError(HOLDS_WORK) from error
    User.objects.filter(pk__in=students, enrolments=None).delete()


@transaction.atomic
def add_group(course: Course, name: str, by: User) -> Group:
    _check_name(course, name)
    record(course.pk, by, "group.add", name)
    return Group.objects.create(course=course, name=name)


@transaction.atomic
def rename_group(group: Group, name: str, by: User) -> None:
    _check_name(group.course, name, group)
    record_change(group.course_id, by, "group.edit", name, {"title": group.name}, {"title": name})
    group.name = name
    group.save(update_fields=["name"])


@transaction.atomic
def delete_group(group: Group, by: User) -> None:
    """Its students stay in the course."""
    record(group.course_id, by, "group.delete", group)
    with regrouping(Allocation.objects.filter(enrolment__course=group.course_id)):
        group.delete()


def create_staff_account(login: str, name: str, email: str = "", *, may_create_courses: bool = False) -> User:
    """It has no password until its activation code is used."""
    if User.objects.filter(username__iexact=login).exists():
        raise UserError(
            Text("Логін «{login}» уже зайнято.", "The login “{login}” is taken.").format(login=login)
        )
    return User.objects.create_user(login, email, None, full_name=name, is_instructor=may_create_courses)


def make_lecturer(login: str) -> None:
    """Lets an account that exists create courses."""
    if not User.objects.filter(username=login, enrolments=None).update(is_instructor=True):
        message = Text(
            "Облікового запису працівника «{login}» немає. Щоб створити його, вкажіть ім’я.",
            "There is no staff account “{login}”. To create it, give the full name.",
        )
        raise UserError(message.format(login=login))


@transaction.atomic
def set_role(course: Course, user: User, role: str | None, by: User) -> None:
    """Adds a member of staff or changes their role; `None` removes them."""
    Course.objects.select_for_update().get(pk=course.pk)
    # A student's password can be reset by any of their instructors, who would then hold the role too.
    if role and user.enrolments.exists():
        message = Text(
            "Це обліковий запис студента. Для роботи в курсі створіть окремий.",
            "That is a student's account. Create a separate one for their work on the staff.",
        )
        raise UserError(message)
    own = course.staff.filter(user=user)
    before = own.values_list("role", flat=True).first()
    instructor = StaffMember.Role.INSTRUCTOR
    if role != instructor and not course.staff.filter(role=instructor).exclude(user=user).exists():
        raise UserError(
            Text("У курсі має залишитися хоча б один викладач.", "A course needs at least one instructor.")
        )
    if role:
        StaffMember.objects.update_or_create(course=course, user=user, defaults={"role": role})
    else:
        own.delete()
    record_change(course.pk, by, "staff.role", user, {"role": before}, {"role": role})


def may_reset(member: StaffMember, by: User) -> bool:
    """A colleague's password may be reset only if their account opens nothing beyond this course.

    One who may create courses counts from their first password on: until then a lost code can be replaced.
    """
    user = member.user
    elsewhere = user.staff_roles.exclude(course=member.course_id).exists()
    may_create_courses = user.is_instructor and (user.last_login or user.has_usable_password())
    return user != by and not (user.is_superuser or may_create_courses or elsewhere)


def _check_name(course: Course, name: str, group: Group | None = None) -> None:
    if any(plain_key(other.name) == plain_key(name) and other != group for other in course.groups.all()):
        raise UserError(Text("Група «{name}» уже є.", "There is a group “{name}” already.").format(name=name))
