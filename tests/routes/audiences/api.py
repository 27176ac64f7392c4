"""The API admits the same people as the pages that it mirrors."""

from tests.routes.roles import ANYONE, OWNER, OWNER_AND_STAFF, SIGNED_IN, STAFF

ADMITTED = {
    "api-tokens": SIGNED_IN,
    "api-reference": ANYONE,
    "api-schema": ANYONE,
    "api-courses": SIGNED_IN,
    "api-assignments": STAFF,
    "api-students": STAFF,
    "api-grades": STAFF,
    "api-own-work": SIGNED_IN,
    "api-work": OWNER_AND_STAFF,
    "api-upload": OWNER,
    "api-preview": OWNER,
    "api-confirm": OWNER,
    "api-staff-upload": STAFF,
    "api-staff-confirm": STAFF,
    "api-result": OWNER_AND_STAFF,
    "api-report": OWNER_AND_STAFF,
    "api-unknown": frozenset(),
}


def furnish(world):
    world.arguments["rest"] = "nothing"
