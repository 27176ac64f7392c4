"""A student never gets their defence sheet from the site, even after the answers are released."""

from tests.routes.roles import STAFF

ADMITTED = {"defence": STAFF, "defence-pdf": STAFF, "defence-group": STAFF}
