"""Students' gear and cam answers, worked with the solver rather than with the worksheet's rules."""

import copy
import json
from pathlib import Path

import pytest

from assignments.catalogue import bundled_task
from assignments.worksheets import worksheet_for
from grading.answers import answers_from
from grading.marking import Policy, mark

PROBLEMS = [bundled_task(str(code)).problem(variant) for code in range(1, 11) for variant in range(1, 7)]
every_variant = pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.label)

# The first variant of each task, from a solver that shares no code with ours.
INDEPENDENT = json.loads((Path(__file__).parents[4] / "data" / "independent-gears-and-cams.json").read_text())


def edited(code, block, variant=1, **changes):
    task = bundled_task(code)
    scheme = copy.deepcopy(task.scheme)
    scheme[block] = scheme[block] | changes if changes else None
    return task.model_copy(update={"scheme": scheme}).problem(variant)


def reference(problem, section):
    worksheet = worksheet_for(problem)
    return {cell: worksheet.reference[cell] for q in worksheet.in_section(section) for cell in q.cells}


def marked(problem, section, values):
    return mark(worksheet_for(problem), answers_from(values), Policy(sections=(section,)))


def with_verdict(marks, verdict):
    return {cell for cell, found in marks.cells.items() if found.verdict == verdict}


def diagnoses(marks):
    return {marks.cells[cell].diagnosis for cell in with_verdict(marks, "wrong")}
