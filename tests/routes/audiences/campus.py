"""Ways in are open to anyone. No provider is set up here, so nothing can be called."""

from tests.routes.roles import ANYONE

ADMITTED = {"campus-start": ANYONE, "campus-return": ANYONE, "campus-choose": ANYONE}


def furnish(world):
    world.arguments["provider"] = "google"
