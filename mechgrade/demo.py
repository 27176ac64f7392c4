"""A small course of simulated students, whose work goes the same way as real work."""

from datetime import timedelta

from django.contrib.auth.hashers import make_password
from django.core.management import CommandError
from django.db import transaction
from django.utils import timezone
from grading.simulation import careless, honest

from assignments.models import Allocation, Assignment, Course, Enrolment, Group, StaffMember, User
from assignments.record_book import SIX_BAR, variant_for
from assignments.task_store import current_tasks
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.jobs.work import work_off
from grading.services.uploading import confirm, receive
from mechgrade.installation import new_password

_TITLE = "ТММ: демонстраційний курс (змодельовані студенти)"
# Each student's record book, and the mistake made in each of their attempts, if any.
_STUDENTS: dict[str, tuple[str, tuple[str | None, ...]]] = {
    "student01": ("ДЕМО-011", ()),
    "student02": ("ДЕМО-012", ("no_normal_acceleration", None)),
    "student03": ("ДЕМО-023", ("rpm_as_rad",)),
    "student04": ("ДЕМО-034", (None,)),
    "student05": ("ДЕМО-045", ("no_inertia",)),
    "student06": ("ДЕМО-056", ("rpm_as_rad", "inertia_sign")),
    "student07": ("ДЕМО-067", ("reversed_rotation",)),
    "student08": ("ДЕМО-018", (None,)),
}


def add_demo() -> tuple[list[str], str]:
    """The students' logins and their password, which is new each time. The course is added once."""
    accounts = User.objects.filter(username__in=_STUDENTS)
    with transaction.atomic():
        if any(account.record_book != _STUDENTS[account.username][0] for account in accounts):
            raise CommandError("The demo's logins are taken. Try it in another MECHGRADE_DATA folder.")
        if not accounts.exists():
            _add_course()
        password = new_password()
        accounts.update(password=make_password(password))
    work_off()
    return list(_STUDENTS), password


def _add_course() -> None:
    course = Course.objects.create(title=_TITLE)
    StaffMember.objects.create(course=course, user=User.objects.filter(is_instructor=True).earliest("pk"))
    group = Group.objects.create(course=course, name="ДЕМО-1")
    assignment = Assignment.objects.create(
        course=course,
        title="Курсова робота",
        deadline=timezone.localtime().replace(hour=23, minute=59, second=0, microsecond=0)
        + timedelta(days=14),
        late_penalty_per_day=5,
        late_penalty_cap=40,
    )
    assignment.tasks.set(current_tasks(SIX_BAR))
    for number, (login, (record_book, attempts)) in enumerate(_STUDENTS.items(), 1):
        student = User.objects.create(
            username=login, full_name=f"Студент {number:02}", record_book=record_book
        )
        code, variant = variant_for(record_book)
        allocation = Allocation.objects.create(
            assignment=assignment,
            enrolment=Enrolment.objects.create(course=course, student=student, group=group),
            variant=assignment.tasks.get(code=code).variants.get(number=variant),
        )
        worksheet = worksheet_for(allocation.problem)
        for mistake in attempts:
            values = careless(worksheet, number, mistake) if mistake else honest(worksheet, number)
            confirm(receive(allocation, blank_workbook(worksheet, "uk", values=values), f"{login}.xlsx"))
