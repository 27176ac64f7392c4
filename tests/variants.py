"""The course's 60 variants, and what an independent solver gives for some of them."""

import json
from pathlib import Path

import pytest

from assignments.catalogue import bundled_task
from assignments.worksheets import worksheet_for
from grading.answers import answers_from
from grading.marking import Policy, mark
from tests.selection import sampled

DATA = Path(__file__).parent / "data"

PROBLEMS = [bundled_task(str(code)).problem(variant) for code in range(1, 11) for variant in range(1, 7)]
# Between them: every task, every variant number, every cam law.
ONE_OF_EACH_TASK = [bundled_task(str(code)).problem(code % 6 + 1) for code in range(1, 11)]
every_variant = pytest.mark.parametrize(
    "problem", sampled(PROBLEMS, ONE_OF_EACH_TASK, lambda problem: problem.label)
)

# The first variant of each task and the manual's first example, from a solver that shares no code with ours.
INDEPENDENT = json.loads((DATA / "independent-solutions.json").read_text())


def worksheet(label):
    code, _, variant = label.rpartition("-")
    return worksheet_for(bundled_task(code).problem(int(variant)))


def right_answers(sheet):
    return {cell: sheet.reference[cell] for cell in sheet.cells}


def marked(sheet, values, **policy):
    return mark(sheet, answers_from(values), Policy(**policy))


def with_verdict(marks, verdict):
    return {cell for cell, found in marks.cells.items() if found.verdict == verdict}
