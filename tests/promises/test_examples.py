"""The examples in the release's manual, run as they were written."""

import doctest
import json
import shutil
from pathlib import Path

import pypdf
import pytest

from tests.processes import Site
from tests.promises import recorded
from tests.promises.interface import PACKAGES


@pytest.mark.parametrize("name", ["library.doctest", "gears-and-cams.doctest"])
def test_a_python_session_prints_what_it_did(name):
    session = doctest.DocTestParser().get_doctest(recorded.example(name), {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(session)
    assert attempted > failed == 0


def test_the_script_writes_a_task_sheet_and_a_solution(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(recorded.example("task-sheets.py.txt"), {})
    assert "Вихідні дані" in pypdf.PdfReader("task.pdf").pages[0].extract_text()
    assert "Cam" in pypdf.PdfReader("cam.pdf").pages[0].extract_text()


# The tie rod again, as a package with all that the page offers under "To add".
_PACKAGE = Path(__file__).parent / "hooked_rod"
_TRY_IT = """
import json
from django.core.management import call_command
from assignments.catalogue import bundled_task
from assignments.models import TaskVersion
from assignments.personal import has_personal_mode
from assignments.sheets import task_sheet, to_html, worked_solution
call_command("setup")
found = {"stored": list(TaskVersion.objects.values_list("code", flat=True))}
for code in ("tie-rod", "hooked-rod"):
    problem = bundled_task(code).problem(1)
    found[code] = {
        "sheet": to_html(task_sheet(problem, "en")),
        "solution": to_html(worked_solution(problem, "en")),
        "is_personal": has_personal_mode(code),
    }
print(json.dumps(found))
"""


@pytest.fixture(scope="module")
def with_added_types(tmp_path_factory):
    """A copy of the code, with the files put where the released page on adding a type says."""
    checkout = tmp_path_factory.mktemp("checkout")
    for name in (*PACKAGES, "templates"):
        shutil.copytree(recorded.ROOT / name, checkout / name)
    types, tasks = checkout / "assignments/worksheets/types", checkout / "assignments/catalogue/tasks"
    task = recorded.example("tie-rod.json")
    shutil.copy(recorded.EXAMPLES / "tie_rod.py.txt", types / "tie_rod.py")
    (tasks / "tie-rod.json").write_text(task, encoding="utf-8")
    shutil.copytree(_PACKAGE, types / "hooked_rod")
    (tasks / "hooked-rod.json").write_text(task.replace("tie-rod", "hooked-rod"), encoding="utf-8")
    site = Site(checkout / "site")
    site.program[-1] = shutil.copy(recorded.ROOT / "manage.py", checkout)
    return site


@pytest.fixture(scope="module")
def tried(with_added_types):
    return json.loads(with_added_types.run("shell", "-v", "0", "-c", _TRY_IT).stdout.splitlines()[-1])


def test_the_tie_rod_is_solved(with_added_types):
    solved = json.loads(with_added_types.run("solve", "tie-rod", 1, "--json").stdout)
    # 20 kN at 160 MPa needs 12.62 mm, so the rod is 16 mm and bears 99.47 MPa.
    expected = {"d_min": 0.012616, "d": 0.016, "sigma": 99.472e6, "holds": 1}
    assert solved == pytest.approx(expected, rel=1e-4)


def test_the_tie_rod_reaches_the_catalogue_and_has_its_sheets(tried):
    assert {"tie-rod", "hooked-rod"} <= set(tried["stored"])
    assert "12; 16; 20; 25; 32" in tried["tie-rod"]["sheet"]
    assert "99.47" in tried["tie-rod"]["solution"]


def test_a_package_adds_figures_text_and_personal_data(tried):
    rod = tried["hooked-rod"]
    assert [text for text in ("The rod, drawn", "<figure", "Pull only") if text not in rod["sheet"]] == []
    expected = ("Start from the load", "Now the stress", "as measured")
    assert [text for text in expected if text not in rod["solution"]] == []
    assert (rod["is_personal"], tried["tie-rod"]["is_personal"]) == (True, False)
