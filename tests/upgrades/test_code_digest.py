import sys
from pathlib import Path

import pytest

from assignments import code_digest
from assignments.catalogue import bundled_task
from assignments.drawing import cache
from assignments.sheets import task_sheet
from assignments.worksheets import worksheet_for
from grading.marking import mark
from grading.services.marking import solver_version

ROOT = Path(__file__).parents[2]


def test_it_covers_all_the_code_that_marking_and_drawing_load():
    """Only the site's own package and the tests may be left out."""
    for code in ("1", "turning-tool"):
        problem = bundled_task(code).problem(1)
        mark(worksheet_for(problem), {})
        task_sheet(problem, "en")
    loaded = set()
    for name, module in list(sys.modules.items()):
        package, file = name.partition(".")[0], vars(module).get("__file__") if module else None
        if file and package not in ("mechgrade", "tests", "benchmarks", "samples"):
            loaded |= {Path(file)} if Path(file).is_relative_to(ROOT / package) else set()
    assert any(path.name == "expressions.py" for path in loaded)
    assert loaded <= {ROOT / name for name in code_digest.covered_files(ROOT)}


@pytest.mark.parametrize(
    "name", ["mechanisms/new/table.csv", "assignments/moved/deep/rule.py", "grading/a.py"]
)
def test_a_file_in_any_folder_changes_both_versions(tmp_path, monkeypatch, name):
    def versions():
        code_digest.code_digest.cache_clear()
        return solver_version(), cache.code_version.__wrapped__()

    monkeypatch.setattr(code_digest, "_ROOT", tmp_path)
    file = tmp_path / name
    (file.parent / "__pycache__").mkdir(parents=True)
    try:
        file.write_text("1")
        before = versions()
        (file.parent / "__pycache__/rule.pyc").write_text("compiled")
        assert versions() == before
        file.write_text("2")
        assert set(versions()).isdisjoint(before)
    finally:
        code_digest.code_digest.cache_clear()
