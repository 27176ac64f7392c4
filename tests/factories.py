"""Makes the records that a test needs, with plain defaults."""

from datetime import timedelta
from itertools import count

from assignments.catalogue import bundled_task
from assignments.models import Allocation, Assignment, Course, Enrolment, StaffMember, User
from assignments.services.tokens import issue_token
from assignments.task_store import store_task
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.jobs.work import run_jobs
from grading.services.uploading import confirm, receive

PASSWORD = "crank and slider"

_numbers = count(1)


def make_user(kind="Student", **fields):
    number = next(_numbers)
    defaults = {"username": f"{kind.lower()}{number:02}", "full_name": f"{kind} {number:02}"}
    return User.objects.create_user(password=PASSWORD, **defaults | fields)


def sign_in_with_token(client, user):
    """The client then opens both the pages and the API as this user."""
    client.force_login(user)
    client.defaults["HTTP_AUTHORIZATION"] = f"Bearer {issue_token(user, 'Tests', timedelta(days=1))}"


def make_course(title="Course"):
    return Course.objects.create(title=title)


def make_staff(course, role="instructor", **fields):
    """The user, not their membership."""
    user = make_user(role.title(), is_instructor=role == "instructor", **fields)
    StaffMember.objects.create(course=course, user=user, role=role)
    return user


def make_enrolment(course, record_book="0011", group=None, **fields):
    student = make_user(record_book=record_book, **fields)
    return Enrolment.objects.create(course=course, student=student, group=group)


def make_assignment(course=None, tasks=("1",), **fields):
    versions = [store_task(bundled_task(code)) for code in tasks]
    defaults = {"title": "Coursework", "type": versions[0].type}
    assignment = Assignment.objects.create(course=course or make_course(), **defaults | fields)
    assignment.tasks.set(versions)
    return assignment


def make_allocation(assignment=None, enrolment=None, variant=1, **fields):
    """That variant of the assignment's first task."""
    assignment = assignment or make_assignment()
    return Allocation.objects.create(
        assignment=assignment,
        enrolment=enrolment or make_enrolment(assignment.course),
        variant=assignment.tasks.earliest("pk").variants.get(number=variant),
        **fields,
    )


def workbook_of(allocation, values=None):
    """The allocation's workbook, filled with the reference except where `values` (SI, by cell) differ."""
    worksheet = worksheet_for(allocation.problem)
    filled = {cell: worksheet.reference[cell] for cell in worksheet.cells} | (values or {})
    return blank_workbook(worksheet, "uk", allocation.assignment.sections, filled)


def make_upload(allocation, values=None, at=None):
    return receive(allocation, workbook_of(allocation, values), "answers.xlsx", at)


def make_submission(allocation, values=None, at=None, marked=True):
    submission = confirm(make_upload(allocation, values, at))
    if marked:
        run_jobs()
        submission.refresh_from_db()
    return submission
