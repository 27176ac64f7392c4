"""`solve` and `grade`. None of these tests may touch the database."""

import io
import json

import pytest
from django.core.management import CommandError, call_command
from pypdf import PdfReader

from assignments.catalogue import bundled_task, dump_task
from tests.variants import PROBLEMS, worksheet

UPLOAD = "quantity,position,value,unit\nW,,1,\nv_B,3,1180,mm/s\nv_C,3,5,\nv_E,3,lost,\n"


def run(*arguments):
    out = io.StringIO()
    call_command(*map(str, arguments), stdout=out)
    return out.getvalue()


@pytest.fixture
def upload(tmp_path):
    path = tmp_path / "work.csv"
    path.write_text(UPLOAD)
    return path


def test_solve_gives_every_key_at_every_position():
    solved = json.loads(run("solve", "example", 1, "--json"))
    assert repr(solved["W"]) == "1"
    assert solved["v_B@3"] == pytest.approx(1.161, abs=5e-4)
    assert {f"{key}@{position}" for key in ("a_B", "R_12", "P_bal") for position in range(12)} <= set(solved)


def test_solve_all_gives_the_sixty():
    solved = json.loads(run("solve", "--all", "--json"))
    assert list(solved) == [problem.label for problem in PROBLEMS]
    assert solved["4-1"]["v_S2@5"] == solved["4-1"]["v_A@5"]


def test_solve_prints_a_table_in_either_language():
    assert "1.161" in run("solve", "example", 1)
    assert "1,161" in run("solve", "example", 1, "--language", "uk")


def test_solve_takes_a_task_file(tmp_path):
    path = tmp_path / "task.json"
    path.write_text(dump_task(bundled_task("4")).replace("0.082", "0.1"), encoding="utf-8")
    solved = json.loads(run("solve", path, 1, "--json"))
    assert solved["v_A@0"] == pytest.approx(worksheet("4-1").reference["v_A@0"] * 0.1 / 0.082)


def test_grade_json(upload):
    result = json.loads(run("grade", "example", 1, upload, "--json"))
    cells = result["cells"]
    assert set(cells) == set(worksheet("example-1").cells)
    assert cells["v_B@3"] == {"verdict": "correct", "value": 1.18, "source": "C3", "diagnosis": None}
    assert [cells[cell]["verdict"] for cell in ("v_C@3", "v_E@3", "v_E@4")] == [
        "wrong",
        "unreadable",
        "missing",
    ]
    assert 0 < result["score"] < 2
    assert not any("reference" in cell for cell in cells.values())


def test_grade_reveals_only_when_asked(upload, tmp_path):
    right = f"{worksheet('example-1').reference['v_C@3']:.4f}"
    for flags, shown in (((), False), (("--reveal",), True)):
        table = run("grade", "example", 1, upload, "--pdf", tmp_path / "out.pdf", *flags)
        text = "".join(page.extract_text() for page in PdfReader(tmp_path / "out.pdf").pages)
        assert (right in table, right.replace(".", ",") in text) == (shown, shown)
    assert "- v_E@3: C5" in table


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["solve", "11", "1"], "There is no task “11”"),
        (["solve", "1", "7"], "variants 1–6"),
        (["solve", "1"], "Give TASK and VARIANT"),
        (["solve", "gone.json", "1"], "Cannot open gone.json"),
        (["grade", "1", "1", "gone.csv"], "Cannot open gone.csv"),
        (["grade", "1", "1", "empty.csv"], "empty"),
        (["grade", "1", "1", "work.csv", "--pdf", "no/such/folder.pdf"], "Cannot write"),
    ],
)
def test_bad_input_exits_with_2_and_a_plain_message(arguments, said, upload, monkeypatch):
    monkeypatch.chdir(upload.parent)
    (upload.parent / "empty.csv").touch()
    with pytest.raises(CommandError, match=said) as caught:
        run(*arguments)
    assert caught.value.returncode == 2


def test_grade_leaves_a_doubtful_value_out_and_lists_it(upload):
    upload.write_text("W = 1\nКулачковий механізм\nПоложення 3\nv_B = 0,2 м/с\n", encoding="utf-8")
    result = json.loads(run("grade", "example", 1, upload, "--json"))
    assert result["cells"]["v_B@3"]["verdict"] == "missing"
    assert [(each["key"], each["source"], each["values"]) for each in result["doubtful"]] == [
        ("v_B", "A4", ["0,2 м/с"])
    ]
