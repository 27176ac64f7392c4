"""The example in docs/developer/adding-a-type.md, installed as that page says."""

import re
import sys
from pathlib import Path

import pytest

from assignments import types
from assignments.catalogue import parse_task
from assignments.rosters.record_book import variant_for
from assignments.sheets import task_sheet, to_html, worked_solution
from assignments.workbook import blank_workbook
from assignments.worksheets import registry, worksheet_for
from grading.marking import mark
from grading.reading import read
from tests.assignments.types.designs.answers import marked, shown, with_verdict, worked

PAGE = Path(__file__).parents[4] / "docs" / "developer" / "adding-a-type.md"


@pytest.fixture
def task(tmp_path, monkeypatch):
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL))
    (tmp_path / "tie_rod.py").write_text(blocks["python"], encoding="utf-8")
    monkeypatch.setattr(types, "__path__", [*types.__path__, str(tmp_path)])
    registry.type_names.cache_clear()
    yield parse_task(blocks["json"])
    registry.type_names.cache_clear()
    sys.modules.pop(f"{types.__name__}.tie_rod", None)


def test_the_example_is_a_whole_assignment(task):
    assert variant_for("0041", task.type) == (task.code, 1)
    worksheet = worksheet_for(task.problem(1))
    assert (round(shown(worksheet, "d_min"), 2), shown(worksheet, "d")) == (12.62, 16)
    assert "12; 16; 20; 25; 32" in to_html(task_sheet(worksheet.problem, "en"))
    assert "99.47" in to_html(worked_solution(worksheet.problem, "en"))

    another = blank_workbook(worksheet, "uk", values=worked(worksheet, d=20))
    assert mark(worksheet, read(another, worksheet).answers).score == 100
    too_thin = marked(worksheet, worked(worksheet, d=12, holds=1))
    assert (with_verdict(too_thin, "wrong"), with_verdict(too_thin, "carried")) == (["d", "holds"], ["sigma"])
