"""The installed package, away from the checkout. Its dependencies are borrowed, so no network is needed."""

import json
import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
from email import message_from_bytes
from zipfile import ZipFile

import pytest

from tests.processes import ROOT, wait_until
from tests.visitor import Visitor

ANSWERS = b"quantity,position,value\nW,,1\nv_B,3,1.25\n"


def install(requirement, folder):
    """Into a new virtual environment; gives its `mechgrade` command."""
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    (folder / paths["purelib"] / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    python = shutil.which("python", path=paths["scripts"])
    options = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--no-compile"]
    subprocess.run([python, "-m", "pip", "install", *options, requirement], check=True, cwd=folder)
    return shutil.which("mechgrade", path=paths["scripts"])


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT]
    subprocess.run(build, check=True)
    return next(folder.glob("*.whl"))


def test_the_wheel_requires_exactly_the_pins_and_has_every_page(wheel):
    with ZipFile(wheel) as archive:
        names = archive.namelist()
        metadata = message_from_bytes(archive.read(next(x for x in names if x.endswith("/METADATA"))))
    pins = [line for line in (ROOT / "requirements.txt").read_text().splitlines() if "==" in line]
    assert sorted(metadata.get_all("Requires-Dist")) == sorted(pins)
    pages = {f"mechgrade/{page.relative_to(ROOT).as_posix()}" for page in ROOT.glob("templates/**/*.html")}
    assert pages <= set(names)
    assert {"mechgrade/docs/lecturer/guide.uk.md", "mechgrade/docs/pictures/result.uk.png"} <= set(names)


def test_the_wheel_serves_and_marks(wheel, embedded, tmp_path):
    embedded.program = [install(wheel, tmp_path / "venv")]
    visitor = Visitor(**embedded.seed(1)[0])
    embedded.start("serve")
    submission = visitor.hand_in(embedded.address, ANSWERS)
    wait_until(embedded.is_idle)
    result = f"/submissions/{submission}/"
    assert "Ваші таблиці" in visitor.request(embedded.address, result).body.decode()
    assert visitor.request(embedded.address, f"{result}report/").body.startswith(b"%PDF")
    assert "Student's guide" in visitor.request(embedded.address, "/guides/student/guide.md").body.decode()
    for file in ("site.css", "vendor/htmx.min.js", "sheets.js"):
        visitor.request(embedded.address, f"/static/{file}").expect(200)


@pytest.mark.skipif(not (shutil.which("git") and (ROOT / ".git").exists()), reason="it needs a git checkout")
def test_installed_from_git_it_solves_and_grades(embedded, tmp_path):
    embedded.program = [install(f"git+{ROOT.as_uri()}", tmp_path / "venv")]
    assert "backup" in embedded.run("--help").stdout
    assert json.loads(embedded.run("solve", "1", "1", "--json").stdout)["W"] == 1
    (tmp_path / "answers.csv").write_bytes(ANSWERS)
    embedded.run("grade", "1", "1", tmp_path / "answers.csv", "--pdf", tmp_path / "feedback.pdf")
    assert (tmp_path / "feedback.pdf").read_bytes().startswith(b"%PDF")
