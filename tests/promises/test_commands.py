"""The release's commands, flags, exit statuses and JSON fields."""

import json
import shutil

import pytest

from tests.promises import recorded
from tests.promises.interface import arguments_of, json_fields, run_command

RELEASED = recorded.load("interface.json")


@pytest.fixture(autouse=True)
def among_the_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(recorded.EXAMPLES, tmp_path / "examples"))


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_a_command_keeps_its_arguments(command):
    today = arguments_of(command)
    for name, old in RELEASED["commands"][command].items():
        new = today.pop(name)
        assert (new["takes_value"], new["default"]) == (old["takes_value"], old["default"]), name
        assert old["required"] or not new["required"], name
        assert not new["choices"] or (old["choices"] and set(old["choices"]) <= set(new["choices"])), name
    assert [name for name, added in today.items() if added["required"]] == []


@pytest.mark.parametrize("line", RELEASED["runs"])
def test_a_command_line_keeps_its_exit_status_and_json_fields(line, tmp_path):
    old = RELEASED["runs"][line]
    status, output = run_command(*line.split())
    assert status == old["status"]
    if "--json" in line:
        # Whether a field is ever null depends on the marks, which a later release may correct.
        filled = {field for field in old["fields"] if not field.endswith("NoneType")}
        assert filled - json_fields(json.loads(output)) == set()
    if "--pdf" in line:
        assert (tmp_path / "examples" / "marked.pdf").read_bytes().startswith(b"%PDF")


def test_the_sample_upload_is_still_diagnosed_as_the_readme_says():
    marks = json.loads(run_command("grade", 1, 1, "sample.xlsx", "--json")[1])
    assert "no_inertia" in [cause["mistake"] for cause in marks["causes"]]


def test_the_plainest_upload_is_read_in_si():
    cells = json.loads(run_command("grade", 1, 1, "plainest.csv", "--json")[1])["cells"]
    assert (cells["W"]["verdict"], cells["v_B@3"]["value"], cells["n"]["verdict"]) == (
        "correct",
        1.18,
        "missing",
    )


def test_a_record_book_keeps_its_variant():
    (student,) = json.loads(run_command("roster", "roster.csv", "--dry-run", "--json")[1])
    assert student.items() >= {"name": "Студент 01", "record_book": "004207", "task": 7, "variant": 4}.items()
