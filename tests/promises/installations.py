"""Points this process at another data folder, which is much quicker than starting a server on it."""

from contextlib import contextmanager

from django.conf import global_settings
from django.contrib.contenttypes.models import ContentType
from django.db import connections
from django.db.utils import ConnectionHandler
from django.test import override_settings


@contextmanager
def installation_in(folder, django_db_blocker):
    database = {"ENGINE": "django.db.backends.sqlite3", "NAME": folder / "mechgrade.sqlite3"}
    # Stored passwords have the real hash, not the tests' quick one.
    hashers = global_settings.PASSWORD_HASHERS
    usual = connections["default"]
    connections["default"] = ConnectionHandler({"default": database})["default"]
    ContentType.objects.clear_cache()
    try:
        with (
            django_db_blocker.unblock(),
            override_settings(DATA_FOLDER=folder, MEDIA_ROOT=folder / "files", PASSWORD_HASHERS=hashers),
        ):
            yield
    finally:
        connections["default"].close()
        connections["default"] = usual
        ContentType.objects.clear_cache()
