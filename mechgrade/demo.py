"""A small course of simulated students, whose work goes the same way as real work."""

import logging
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.core.management import CommandError
from django.db import transaction
from django.utils import timezone

from assignments.catalogue import Problem, bundled_task
from assignments.models import Allocation, Assignment, Course, Enrolment, Group, StaffMember, User
from assignments.rosters.record_book import SIX_BAR, variant_for
from assignments.task_store import current_tasks
from assignments.types.six_bar.simulation import careless, honest
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.jobs.work import run_jobs
from grading.models import Submission
from grading.services.reporting import marked_run
from grading.services.reviewing import lodge_appeal
from grading.services.uploading import confirm, receive
from mechgrade.server.installation import new_password

_TITLE = "ТММ: демонстраційний курс (змодельовані студенти)"
# Each student's record book, and the mistake made in each of their attempts, if any.
_STUDENTS: dict[str, tuple[str, tuple[str | None, ...]]] = {
    "student01": ("ДЕМО-011", ()),
    "student02": ("ДЕМО-012", ("no_normal_acceleration", None)),
    "student03": ("ДЕМО-023", ("rpm_as_rad",)),
    "student04": ("ДЕМО-034", (None,)),
    "student05": ("ДЕМО-045", ("reversed_rotation",)),
    "student06": ("ДЕМО-056", ("rpm_as_rad", "inertia_sign")),
    "student07": ("ДЕМО-067", ("other_variant",)),
    "student08": ("ДЕМО-018", (None,)),
    # The same variant and the same wrong numbers as student05.
    "student09": ("ДЕМО-145", ("reversed_rotation",)),
}
_APPELLANT = "student06"


@dataclass(frozen=True)
class Demo:
    logins: list[str]
    password: str
    # Work for the first student, who has handed in nothing, to upload.
    sample: Path


def add_demo() -> Demo:
    """The course is added once; the students' password is new each time."""
    accounts = User.objects.filter(username__in=_STUDENTS)
    if any(account.record_book != _STUDENTS[account.username][0] for account in accounts):
        raise CommandError("The demo's logins are taken. Try it in another MECHGRADE_DATA folder.")
    if not accounts.exists():
        # The log of each submission would bury the logins.
        logging.disable(logging.INFO)
        _add_course()
        run_jobs()
        logging.disable(logging.NOTSET)
        _add_appeal()
    logins, password = list(_STUDENTS), new_password()
    accounts.update(password=make_password(password))
    code, variant = variant_for(_STUDENTS[logins[0]][0])
    sample = settings.DATA_FOLDER / f"{logins[0]}.xlsx"
    sample.write_bytes(_workbook(bundled_task(code).problem(variant), "weight_as_mass"))
    return Demo(logins, password, sample)


@transaction.atomic
def _add_course() -> None:
    now = timezone.localtime()
    course = Course.objects.create(title=_TITLE)
    StaffMember.objects.create(course=course, user=User.objects.filter(is_instructor=True).earliest("pk"))
    group = Group.objects.create(course=course, name="ДЕМО-1")
    assignment = Assignment.objects.create(
        course=course,
        title="Курсова робота",
        deadline=now.replace(hour=23, minute=59, second=0, microsecond=0) + timedelta(days=14),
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
        for attempt, mistake in enumerate(attempts):
            sent = now - timedelta(days=len(attempts) - attempt, minutes=-47 * number)
            confirm(receive(allocation, _workbook(allocation.problem, mistake), f"{login}.xlsx", sent))


def _add_appeal() -> None:
    submission = Submission.objects.filter(allocation__enrolment__student__username=_APPELLANT).latest("pk")
    cell = marked_run(submission).marks.causes[0].cells[0]
    lodge_appeal(submission, cell, "План сил замкнувся. Перевірте, будь ласка, це значення ще раз.")


def _workbook(problem: Problem, mistake: str | None) -> bytes:
    worksheet = worksheet_for(problem)
    values = careless(worksheet, 1, mistake) if mistake else honest(worksheet, 1)
    return blank_workbook(worksheet, "uk", values=values)
