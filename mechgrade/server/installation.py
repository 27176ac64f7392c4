"""Gets the database, the catalogue and the first account ready."""

import secrets

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from assignments.drawing import set_cache_folder
from assignments.models import User
from assignments.task_store import load_catalogue
from mechgrade.server import environment

FIRST_LOGIN = "instructor"
# No look-alikes, since the password is read off a screen.
_LETTERS = "abcdefghijkmnpqrstuvwxyz23456789"


def new_password() -> str:
    return "-".join("".join(secrets.choice(_LETTERS) for _ in range(5)) for _ in range(3))


def set_up() -> str | None:
    """Safe to repeat, and needed after each upgrade. Gives the first instructor's password, once."""
    settings.SECRET_KEY = environment.create_secret_key()
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    load_catalogue()
    if User.objects.exists():
        return None
    password = new_password()
    User.objects.create_superuser(FIRST_LOGIN, password=password, is_instructor=True)
    return password


def require_set_up() -> None:
    """For commands that use an installation but do not make one."""
    if connection.vendor == "sqlite" and not connection.settings_dict["NAME"].exists():
        raise CommandError(f"There is no database in {settings.DATA_FOLDER}. Run `mechgrade setup` first.")
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise CommandError("The database is not ready for this version. Run `mechgrade setup` first.")


def prepare_process(needs_shared_broker: bool = False) -> None:
    """What a web, worker or sweeper process does before it starts."""
    if needs_shared_broker and not settings.BROKER_IS_SHARED:
        raise CommandError(
            "Separate processes need a broker: set MECHGRADE_BROKER_URL. "
            "`mechgrade serve` runs everything in one process without one."
        )
    require_set_up()
    set_cache_folder(settings.DATA_FOLDER / "figures")
