"""Assistants see all work and answers, reply to appeals, change scores and grant extensions.

Everything else that changes the course is for instructors.
"""

from assignments.models import Extension, Group
from grading.models import Appeal, Override, Regrade
from tests.routes.roles import ANY_INSTRUCTOR, INSTRUCTOR, OWNER, STAFF

ADMITTED = {
    # The course
    "course-new": ANY_INSTRUCTOR,
    "course": STAFF,
    "course-settings": INSTRUCTOR,
    "course-delete": INSTRUCTOR,
    "course-symbols": INSTRUCTOR,
    "symbol-withdraw": INSTRUCTOR,
    # The log changes nothing, and it records the assistants' own work.
    "audit": STAFF,
    # Its people
    "students": STAFF,
    "student": STAFF,
    "student-new": INSTRUCTOR,
    "student-edit": INSTRUCTOR,
    "students-change": INSTRUCTOR,
    "roster": INSTRUCTOR,
    "roster-confirm": INSTRUCTOR,
    "groups": INSTRUCTOR,
    "group": INSTRUCTOR,
    "group-delete": INSTRUCTOR,
    "course-staff": INSTRUCTOR,
    "staff-role": INSTRUCTOR,
    # Whoever holds a code can take over the account.
    "codes": INSTRUCTOR,
    "slips": INSTRUCTOR,
    "student-reset": INSTRUCTOR,
    "staff-reset": INSTRUCTOR,
    # Assignments
    "assignment": STAFF,
    "insight": STAFF,
    "assignment-new": INSTRUCTOR,
    "assignment-settings": INSTRUCTOR,
    "assignment-delete": INSTRUCTOR,
    "answers-release": INSTRUCTOR,
    "answers-hide": INSTRUCTOR,
    # Who has which variant
    "allocation": STAFF,
    "allocation-sheets": STAFF,
    "allocation-by-hand": INSTRUCTOR,
    "allocation-afresh": INSTRUCTOR,
    # One student's terms and marks
    "extensions": STAFF,
    "extension-revoke": STAFF,
    "override": STAFF,
    "override-revoke": STAFF,
    "appeals": STAFF,
    "appeal": STAFF,
    "appeal-new": OWNER,
    # Everybody's marks
    "regrades": INSTRUCTOR,
    "regrade": INSTRUCTOR,
    "regrade-apply": INSTRUCTOR,
    "regrade-discard": INSTRUCTOR,
    "gradebook": STAFF,
    "gradebook-xlsx": STAFF,
    "gradebook-csv": STAFF,
    "gradebook-reports": STAFF,
}


def furnish(world):
    submission, by = world.submission, world.instructor
    cell = next(iter(submission.run.marks.cells))
    world.arguments["cell"] = cell
    world.add(
        world.course.staff.get(user=world.assistant),
        world.course.symbols.create(task_type="six-bar", text="V_пов", key="v_D"),
        Group.objects.create(course=world.course, name="Group 1"),
        Extension.objects.create(allocation=world.allocation, extra_attempts=1, granted_by=by),
        Override.objects.create(submission=submission, cell=cell, value=50, reason="Half", made_by=by),
        Appeal.objects.create(submission=submission, cell=cell, message="Please look again."),
        Regrade.objects.create(assignment=world.assignment, started_by=by),
    )
