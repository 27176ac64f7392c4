"""Staff see all of a student's work, but only the student hands it in."""

from tests import factories
from tests.routes.roles import OWNER, OWNER_AND_STAFF, SIGNED_IN

ADMITTED = {
    "home": SIGNED_IN,
    # The task
    "work": OWNER_AND_STAFF,
    "work-figure": OWNER_AND_STAFF,
    "task-sheet": OWNER_AND_STAFF,
    "task-sheet-pdf": OWNER_AND_STAFF,
    "workbook": OWNER_AND_STAFF,
    # The student gets these only after release; see test_access_within_pages.py.
    "solution": OWNER_AND_STAFF,
    "solution-pdf": OWNER_AND_STAFF,
    # Handing in
    "upload": OWNER,
    "kept-work": OWNER,
    "preview": OWNER,
    "confirm": OWNER,
    "form": OWNER,
    "form-autosave": OWNER,
    "form-read": OWNER,
    # What was handed in, and its marks
    "result": OWNER_AND_STAFF,
    "result-status": OWNER_AND_STAFF,
    "report": OWNER_AND_STAFF,
    "original": OWNER_AND_STAFF,
    "reading": OWNER_AND_STAFF,
    "marked-file": OWNER_AND_STAFF,
    "marked-workbook": OWNER_AND_STAFF,
}


def furnish(world):
    world.add(factories.make_upload(world.allocation, world.values))
