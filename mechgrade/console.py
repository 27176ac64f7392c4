"""The `mechgrade` command."""

import os
import sys
from importlib import import_module

_SHOWN = (
    "serve", "solve", "grade", "batch", "hand-out", "roster",
    "setup", "web", "worker", "sweeper", "instructor", "backup", "restore",
)  # fmt: skip


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mechgrade.settings")
    # The arrays are small, so more threads in numpy only take cores from other workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line
    from django.db import OperationalError

    try:
        # Django would hide a fault in the settings behind "Unknown command".
        import_module(os.environ["DJANGO_SETTINGS_MODULE"])
        if sys.argv[1:] in ([], ["-h"], ["--help"]):
            print(_overview())
        else:
            execute_from_command_line(sys.argv)
        sys.stdout.flush()
    except BrokenPipeError:
        # Piped into something like `head`. Python would fail again when it flushes the rest at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    except OperationalError as error:
        sys.exit(f"The database cannot be used: {error}")


def _overview() -> str:
    import django
    from django.core.management import get_commands, load_command_class

    django.setup()
    apps = get_commands()
    lines = [f"  {name:<11} {load_command_class(apps[name], name).help}" for name in _SHOWN if name in apps]
    ending = "`mechgrade COMMAND --help` tells more; `mechgrade help` lists Django's own commands too."
    return "\n".join(["usage: mechgrade COMMAND [options]", "", *lines, "", ending])
