"""Assistants see all work and answers."""

from tests.routes.roles import ANY_INSTRUCTOR, ANYONE, STAFF

ADMITTED = {
    "submissions": STAFF,
    "variants": STAFF,
    "variant-sheet": STAFF,
    "variant-sheet-pdf": STAFF,
    "variant-solution": STAFF,
    "variant-solution-pdf": STAFF,
    "retry-job": STAFF,
    # The queue is the whole installation's.
    "queue": ANY_INSTRUCTOR,
    # For monitors, which do not sign in.
    "health": ANYONE,
}


def furnish(world):
    world.add(world.submission.jobs.first())
    world.arguments["variant_id"] = world.allocation.variant_id
