"""Notices, profiles, students' data and the next year."""

from assignments.services.notices import announce
from tests.factories import make_user
from tests.routes.roles import INSTRUCTOR, OPERATOR, SIGNED_IN, STAFF

ADMITTED = {
    "notices": SIGNED_IN,
    "profile": SIGNED_IN,
    "announcements": STAFF,
    "announcement-withdraw": STAFF,
    "versions": INSTRUCTOR,
    "student-export": INSTRUCTOR,
    "student-erase": INSTRUCTOR,
    "course-copy": INSTRUCTOR,
    "course-archive": INSTRUCTOR,
    "course-restore": INSTRUCTOR,
    "lecturers": OPERATOR,
    "lecturer-reset": OPERATOR,
}


def furnish(world):
    world.add(announce(world.course, None, "The defence is in the laboratory.", world.instructor))
    world.arguments["lecturer_id"] = make_user("Instructor", is_instructor=True).pk
