"""A small made-up file for each kind of fault that real reports have shown."""

import json
from pathlib import Path

import pytest

from assignments.catalogue import bundled_task
from assignments.text import UserError
from assignments.worksheets import worksheet_for
from grading.marking import mark
from grading.reading import read

FOLDER = Path(__file__).parents[2] / "data" / "reading"
CASES = {case["file"]: case for case in json.loads((FOLDER / "cases.json").read_text(encoding="utf-8"))}


@pytest.mark.parametrize("name", CASES)
def test_case(name):
    case = CASES[name]
    sheet = worksheet_for(bundled_task(str(case.get("task", 1))).problem(case.get("variant", 1)))
    try:
        answers = read((FOLDER / name).read_bytes(), sheet).answers
    except UserError:
        assert not case.keys() & {"values", "verdicts"}
        return
    assert "refused" not in case
    given = {cell: answer.value for cell, answer in answers.items() if answer.value is not None}
    expected = case.get("values", {})
    assert {cell: given.get(cell) for cell in expected} == pytest.approx(expected, rel=0.005)
    assert not given.keys() & case.get("absent", [])
    for cell, verdict in case.get("verdicts", {}).items():
        assert mark(sheet, answers).cells[cell].verdict == verdict
