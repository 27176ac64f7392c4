"""`python -m tests.promises.recording CHECKOUT FOLDER` records the release in CHECKOUT into a new FOLDER."""

import json
import lzma
import os
import sys
import tempfile
import time
from datetime import UTC, datetime, timedelta
from pathlib import Path

import django
from django.utils import timezone


def set_the_clock_back():
    """Deadlines, releases and waiting jobs must lie in the past wherever the tests run."""
    started = time.monotonic()
    timezone.now = lambda: datetime(2024, 3, 4, 9, tzinfo=UTC) + timedelta(seconds=time.monotonic() - started)


def write_json(path, tables):
    """One entry to a line, so that it can be searched and read."""

    def lines(table):
        entries = (f"  {json.dumps(key)}: {json.dumps(x, ensure_ascii=False)}" for key, x in table.items())
        return "{\n" + ",\n".join(entries) + "\n }"

    text = "{\n" + ",\n".join(f' "{name}": {lines(table)}' for name, table in tables.items()) + "\n}\n"
    path.write_bytes(lzma.compress(text.encode()) if path.suffix == ".xz" else text.encode())


def record(checkout, folder, scratch):
    sys.path.insert(0, str(checkout))
    for name in [name for name in os.environ if name.startswith("MECHGRADE_")]:
        del os.environ[name]
    os.environ["MECHGRADE_DATA"] = str(scratch / "data")
    os.environ["MECHGRADE_LOG_LEVEL"] = "ERROR"
    os.environ["DJANGO_SETTINGS_MODULE"] = "mechgrade.settings"
    set_the_clock_back()
    django.setup()
    from tests.promises.recording import course, programs, stored

    assert Path(sys.modules["mechgrade"].__file__).is_relative_to(checkout)
    folder.mkdir(parents=True)
    programs.copy_examples(checkout, folder / "examples")
    write_json(folder / "interface.json", programs.interface(checkout, folder / "examples", scratch))
    write_json(folder / "solutions.json.xz", programs.solutions())
    activation_code = course.run_a_course()
    stored.save_the_installation(folder)
    write_json(folder / "course.json.xz", stored.what_it_holds(activation_code))
    stored.save_handouts(folder, scratch / "handouts")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        record(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve(), Path(temporary))
