import re
from itertools import groupby
from pathlib import Path

import pytest

from assignments.catalogue import bundled_task
from assignments.worksheets import worksheet_for
from grading.reading import interpret, read_document
from tests.grading.reading.writers import WRITERS

_TEXT = Path(__file__).with_name("excerpts.txt").read_text(encoding="utf-8")
EXCERPTS = {
    name: rest for name, *rest in re.findall(r"^== (.+) \((.+)\)\n((?:.+\n)+?)->(.*)", _TEXT, re.MULTILINE)
}


def read_and_expected(name, writer):
    task, text, listed = EXCERPTS[name]
    problem = bundled_task(task).problem(3 if task.isdigit() else 1)
    sheet = worksheet_for(problem)
    report = []
    for is_table, group in groupby(text.splitlines(), key=lambda line: "|" in line):
        lines = list(group)
        report += [[line.split("|") for line in lines]] if is_table else lines
    expected = {}
    for key, value in (item.split("=") for item in listed.split()):
        cells = sheet.quantities[key[:-2]].cells if key.endswith("@*") else [key]
        is_text = sheet.quantity_of(cells[0]).kind == "text"
        expected |= dict.fromkeys(cells, None if value == "?" else value if is_text else float(value))
    return interpret(read_document(WRITERS[writer](report)), sheet), expected


def values(reading):
    return {
        cell: answer.value.replace(" ", "") if isinstance(answer.value, str) else answer.value
        for cell, answer in reading.answers.items()
    }


@pytest.mark.parametrize("writer", ["xlsx", "html"])
@pytest.mark.parametrize("name", EXCERPTS)
def test_all_is_read_and_nothing_else(name, writer):
    reading, expected = read_and_expected(name, writer)
    assert values(reading) == pytest.approx(expected)
