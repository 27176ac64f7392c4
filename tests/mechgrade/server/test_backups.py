"""`python -m tests.mechgrade.server.test_backups FILE` makes a backup to keep in tests/data/backups."""

import json
import sys
import tempfile
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.processes import ROOT, Site, wait_until
from tests.promises import recorded
from tests.visitor import Visitor

KEPT = sorted((ROOT / "tests" / "data" / "backups").glob("*.zip"))
ANSWERS = "quantity,position,value\nW,,1\nv_B,3,1.25\nv_B,4,не знаю\n".encode()
_REVIEW = """
from assignments.models import Extension, User
from grading.models import Appeal, Override, Submission
by, submission = User.objects.get(is_superuser=True), Submission.objects.earliest("pk")
Override.objects.create(submission=submission, value=77.5, reason="Усний захист", made_by=by)
Appeal.objects.create(submission=submission, cell="v_B@3", message="Перевірте, будь ласка.")
Extension.objects.create(allocation=submission.allocation, extra_attempts=1, granted_by=by)
"""
_SIGN_IN = """
from django.test import Client
from assignments.models import User
client = Client()
client.force_login(User.objects.get(username="student01"))
print(client.cookies["sessionid"].value)
"""


def back_up_a_running_course(site, file):
    visitors = [Visitor(**seeded) for seeded in site.seed(2)]
    site.start_all()
    for visitor in visitors:
        visitor.hand_in(site.address, ANSWERS)
    wait_until(site.is_idle)
    site.run("shell", "-c", _REVIEW)
    site.run("backup", file)


def assert_the_course_carries_on(site):
    """The old work opens, and new work is marked."""
    site.run("setup")
    visitor = Visitor(1, "1", 1, site.run("shell", "-v", "0", "-c", _SIGN_IN).stdout.strip())
    site.start_all()
    assert "77,5" in visitor.request(site.address, "/submissions/1/").expect(200).body.decode()
    assert visitor.request(site.address, "/submissions/1/original/").body == ANSWERS
    assert visitor.request(site.address, "/submissions/1/report/").body.startswith(b"%PDF")
    assert visitor.hand_in(site.address, ANSWERS + b"v_B,5,1\n") == 3
    wait_until(site.is_idle)
    assert site.results()[-1] == (3, 1, 1)


def contents(file):
    with ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name != "manifest.json"}


@pytest.mark.exhaustive
def test_a_backup_from_sqlite_is_restored_exactly(site, tmp_path):
    with Site(tmp_path / "old") as old:
        back_up_a_running_course(old, tmp_path / "first.zip")
    site.run("restore", tmp_path / "first.zip")
    site.run("backup", tmp_path / "second.zip")
    assert contents(tmp_path / "second.zip") == contents(tmp_path / "first.zip")
    assert "already holds records" in site.run("restore", tmp_path / "first.zip", check=False).stderr
    assert "exists already" in site.run("backup", tmp_path / "first.zip", check=False).stderr


@pytest.mark.exhaustive
@pytest.mark.parametrize("file", KEPT, ids=lambda file: file.stem)
def test_a_kept_backup_still_opens(site, file):
    site.run("restore", file)
    assert_the_course_carries_on(site)


@pytest.mark.production
def test_the_released_course_moves_to_postgresql_whole(production):
    """tests/promises opens the same backup on SQLite, page by page."""
    production.run("restore", recorded.BACKUP)
    production.run("setup")
    for label, count in recorded.load("course.json.xz")["counts"].items():
        assert production.query(f"SELECT count(*) FROM {label.lower().replace('.', '_')}")[0][0] >= count
    production.start_all()
    wait_until(production.is_idle)
    assert production.query("SELECT state FROM grading_job WHERE state != 'done'") == [("failed",)]


def test_a_damaged_or_newer_backup_is_refused_and_writes_nothing(embedded, tmp_path):
    (tmp_path / "cut.zip").write_bytes(KEPT[0].read_bytes()[:-500])
    with ZipFile(tmp_path / "newer.zip", "w") as archive:
        archive.writestr(
            "manifest.json", json.dumps({"format": 1, "migrations": [["grading", "9999_later"]]})
        )
    assert "is damaged" in embedded.run("restore", tmp_path / "cut.zip", check=False).stderr
    assert "newer mechgrade" in embedded.run("restore", tmp_path / "newer.zip", check=False).stderr
    assert embedded.query("SELECT name FROM sqlite_master") == []


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Site(folder) as throwaway:
        back_up_a_running_course(throwaway, Path(sys.argv[1]).resolve())
