"""Every route of the site: who should be let in, and a real address for it within one small course.

The routes come from the site's URL list, so none can be forgotten. Who may use each is written by hand in
`audiences/`, from the user guides and never from the views, so a view that is opened too wide fails a test.

A new route needs a line in its audience's `ADMITTED`. If its address names a new kind of record or has a new
argument, the same file's `furnish` supplies one:

    ADMITTED = {"group-delete": INSTRUCTOR}

    def furnish(world):
        world.add(Group.objects.create(course=world.course, name="Group 1"))  # what `pk` stands for
        world.arguments["code"] = "1"  # any other argument, by its name

A new audience is a new file in that folder, and is found without being listed.
"""

from tests.routes.listing import Route, admitted_by_route, all_routes
from tests.routes.world import World

__all__ = ["Route", "World", "admitted_by_route", "all_routes"]
