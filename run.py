#!/usr/bin/env python3
"""Starts mechgrade on a machine that has only Python 3.11 or newer.

    python3 run.py [--demo] [--port N]    set up, then serve on this machine
    python3 run.py test [PYTEST ARGS]     run the tests; --exhaustive tries every variant
    python3 run.py COMMAND [ARGS]         any other command, such as solve, grade or backup

What it needs is installed into .venv. Data goes into data/, or into the folder that MECHGRADE_DATA names.
"""

import os
import subprocess
import sys
from importlib import metadata
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def is_installed(requirements: Path) -> bool:
    """Whether this interpreter has exactly the pinned versions."""
    for line in requirements.read_text(encoding="utf-8").splitlines():
        if line.startswith("-r ") and not is_installed(ROOT / line[3:]):
            return False
        name, pinned, version = line.partition("#")[0].strip().partition("==")
        try:
            if pinned and metadata.version(name) != version:
                return False
        except metadata.PackageNotFoundError:
            return False
    return True


def become(python: object, *arguments: object) -> None:
    """Hands this process over, so that signals reach the server itself."""
    command = [str(part) for part in (python, *arguments)]
    if os.name != "nt":
        os.execv(command[0], command)
    try:
        sys.exit(subprocess.call(command))
    except KeyboardInterrupt:
        sys.exit(0)


def provide(requirements: Path) -> None:
    """Returns in an interpreter that has the requirements. An active virtual environment will do if it has."""
    if sys.prefix != sys.base_prefix and is_installed(requirements):
        return
    if Path(sys.prefix).resolve() != VENV.resolve():
        if not (PYTHON.exists() and any(PYTHON.parent.glob("pip*"))):
            print("Creating .venv", file=sys.stderr)
            if subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
                sys.exit("Could not create .venv. On Debian and Ubuntu, install the package python3-venv.")
        become(PYTHON, ROOT / "run.py", *sys.argv[1:])
    print(f"Installing {requirements.name}; the first time, this takes a minute or two", file=sys.stderr)
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", str(requirements)]
    if subprocess.call([sys.executable, *install], stdout=sys.stderr):
        sys.exit("Could not install the requirements; pip says why above. Running this again is safe.")


def pytest_arguments(given: list[str]) -> list[str]:
    """The whole suite runs in parallel. For chosen tests, workers would take longer to start than they save."""
    is_chosen = any(
        word.startswith(("tests", "./tests", "-k", "--lf", "--pdb")) or ".py" in word for word in given
    )
    # Later arguments win, so the user's own -n holds either way.
    return given if is_chosen else ["-n", "auto", "--maxprocesses", "8", "--dist", "worksteal", *given]


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"mechgrade needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    arguments = sys.argv[1:]
    if arguments in (["-h"], ["--help"]):
        print(__doc__)
    elif arguments[:1] == ["test"]:
        provide(ROOT / "requirements-dev.txt")
        os.chdir(ROOT)
        become(sys.executable, "-m", "pytest", *pytest_arguments(arguments[1:]))
    else:
        provide(ROOT / "requirements.txt")
        has_command = arguments and not arguments[0].startswith("-")
        become(sys.executable, ROOT / "manage.py", *(arguments if has_command else ["serve", *arguments]))


if __name__ == "__main__":
    main()
