"""Students' gear and cam answers, worked with the solver rather than with the worksheet's rules."""

import copy
import json

from assignments.catalogue import bundled_task, parse_task
from assignments.worksheets import worksheet_for
from tests import variants
from tests.variants import with_verdict


def edited(code, block, variant=1, **changes):
    task = bundled_task(code)
    scheme = copy.deepcopy(task.scheme)
    scheme[block] = scheme[block] | changes if changes else None
    return task.model_copy(update={"scheme": scheme}).problem(variant)


def reference(problem, section):
    worksheet = worksheet_for(problem)
    return {cell: worksheet.reference[cell] for q in worksheet.in_section(section) for cell in q.cells}


def marked(problem, section, values):
    return variants.marked(worksheet_for(problem), values, sections=(section,))


def diagnoses(marks):
    return {marks.cells[cell].diagnosis for cell in with_verdict(marks, "wrong")}


def alone(rows=None, **scheme):
    """The one variant of a task file with this scheme. A row is a value, or a value and its unit."""
    data = {
        key: {"values": [row[0]], "unit": row[1]} if isinstance(row, tuple) else {"values": [row]}
        for key, row in (rows or {}).items()
    }
    title = {"uk": "Проба", "en": "Trial"}
    content = {"format": 1, "code": "trial", "type": "six-bar", "title": title, "variants": 1}
    return parse_task(json.dumps(content | {"scheme": scheme, "data": data}).encode()).problem(1)


def solved(problem):
    """Every value, asked or not."""
    return worksheet_for(problem).whole.reference
