"""The tie rod, installed as docs/developer/adding-a-type.md says, and as the first release's page said."""

import importlib
import random
import re
import sys
from pathlib import Path

import pytest

from assignments import types
from assignments.catalogue import parse_task
from assignments.personal import draw_personal, has_personal_mode
from assignments.rosters.record_book import variant_for
from assignments.sheets import task_sheet, to_html, worked_solution
from assignments.workbook import blank_workbook
from assignments.worksheets import registry, worksheet_for
from assignments.worksheets import types as module_types
from grading.marking import mark
from grading.reading import read
from tests.assignments.types.designs.answers import marked, shown, with_verdict, worked

ROOT = Path(__file__).parents[4]
PAGE = (ROOT / "docs/developer/adding-a-type.md").read_text(encoding="utf-8")
DOCUMENTED_CODE = re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1]
DOCUMENTED_TASK = re.search(r"```json\n(.*?)```", PAGE, re.DOTALL)[1]
RELEASED_CODE = (ROOT / "tests/data/module-type/tie_rod.py.txt").read_text(encoding="utf-8")
RELEASED_TASK = (ROOT / "tests/data/module-type/tie-rod.json").read_text(encoding="utf-8")

SHEET_MODULE = """
def conventions(problem, language, sections):
    return ["Neglect the thread"]
"""
PERSONAL_MODULE = """
from assignments.worksheets.design.personal import is_sound, numeric_rows

def varied_rows(problem):
    return numeric_rows(problem, "F")
"""


def forget_the_tie_rod():
    for cached in (registry.type_named, registry.whole_worksheet):
        cached.cache_clear()
    for name in [name for name in sys.modules if "types.tie_rod" in name]:
        del sys.modules[name]


@pytest.fixture
def install(tmp_path, monkeypatch):
    def install(package, files):
        for name, code in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(code, encoding="utf-8")
        monkeypatch.setattr(package, "__path__", [*package.__path__, str(tmp_path)])
        importlib.invalidate_caches()
        forget_the_tie_rod()

    yield install
    forget_the_tie_rod()


@pytest.mark.parametrize(
    ("package", "code", "task_file"),
    [(types, DOCUMENTED_CODE, DOCUMENTED_TASK), (module_types, RELEASED_CODE, RELEASED_TASK)],
    ids=["as a class", "as a module"],
)
def test_the_example_is_a_whole_assignment(install, package, code, task_file):
    install(package, {"tie_rod.py": code})
    task = parse_task(task_file)
    assert "tie-rod" in registry.type_names()
    assert variant_for("0041", task.type) == (task.code, 1)
    worksheet = worksheet_for(task.problem(1))
    assert (round(shown(worksheet, "d_min"), 2), shown(worksheet, "d")) == (12.62, 16)
    assert "12; 16; 20; 25; 32" in to_html(task_sheet(worksheet.problem, "en"))
    assert "99.47" in to_html(worked_solution(worksheet.problem, "en"))
    assert not has_personal_mode(task.type)

    another = blank_workbook(worksheet, "uk", values=worked(worksheet, d=20))
    assert mark(worksheet, read(another, worksheet).answers).score == 100
    too_thin = marked(worksheet, worked(worksheet, d=12, holds=1))
    assert (with_verdict(too_thin, "wrong"), with_verdict(too_thin, "carried")) == (["d", "holds"], ["sigma"])


def test_a_package_of_functions_may_have_a_sheet_module_and_personal_data(install):
    files = {"__init__": RELEASED_CODE, "sheet": SHEET_MODULE, "personal": PERSONAL_MODULE}
    install(module_types, {f"tie_rod/{name}.py": code for name, code in files.items()})
    problem = parse_task(RELEASED_TASK).problem(1)
    page = to_html(task_sheet(problem, "en"))
    assert "Neglect the thread" in page
    assert "12; 16; 20; 25; 32" in page
    personal = draw_personal(problem, random.Random(1))
    assert list(personal) == ["F"]
    assert 2 <= abs(personal["F"] - 20) <= 6


def test_a_misspelt_hook_is_an_error(install):
    install(types, {"tie_rod.py": DOCUMENTED_CODE.replace("def task_blocks", "def task_block")})
    with pytest.raises(TypeError, match="task_block is not a hook"):
        registry.type_named("tie-rod")
