"""The student's guide is open to anyone. The rest of the manual quotes worked values, so it is for staff."""

from tests.routes.roles import ANY_INSTRUCTOR, ANYONE, OPERATOR, STAFF

ADMITTED = {"help": ANYONE, "guide": ANYONE, "staff-guide": STAFF | ANY_INSTRUCTOR | OPERATOR}


def furnish(world):
    world.arguments["page"] = "student/guide.uk.md"
