"""Task files that the release exported, and blank workbooks that it handed out."""

import json

import openpyxl
import pytest

from tests.promises import recorded
from tests.promises.interface import run_command
from tests.promises.test_solutions import TASKS, changed_cells

WORKBOOKS = ["1-uk", "1-en", "shifted-drive-uk", "reducer-drive-uk", "turning-tool-uk", "cutter-error-uk"]


@pytest.fixture(scope="module")
def handouts(tmp_path_factory):
    return recorded.unpack("handouts.tar.xz", tmp_path_factory.mktemp("handouts"))


@pytest.mark.parametrize("code", TASKS)
def test_a_task_file_is_solved_as_it_was(handouts, code):
    status, output = run_command("solve", handouts / f"task-{code}.json", 1, "--json")
    assert status == 0
    assert changed_cells(f"{code}-1", json.loads(output)) == []


@pytest.mark.parametrize("name", WORKBOOKS)
def test_a_blank_workbook_filled_in_rightly_is_read_whole(handouts, tmp_path, name):
    typed = json.loads((handouts / f"workbook-{name}.json").read_text())
    workbook = openpyxl.load_workbook(handouts / f"workbook-{name}.xlsx", rich_text=True)
    for address, value in typed.items():
        workbook.active[address] = value
    workbook.save(tmp_path / "filled.xlsx")
    task_file = handouts / f"task-{name.rpartition('-')[0]}.json"
    cells = json.loads(run_command("grade", task_file, 1, tmp_path / "filled.xlsx", "--json")[1])["cells"]
    given = [cell["verdict"] for cell in cells.values() if cell["verdict"] != "missing"]
    assert given == ["correct"] * len(typed)
