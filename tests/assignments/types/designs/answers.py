"""Students' work on the design calculations. Values are written as on paper, in each row's shown unit."""

import copy

from assignments.catalogue import Task, bundled_task
from assignments.worksheets import worksheet_for
from assignments.worksheets.evaluation import Evaluation
from assignments.worksheets.working import shown_value
from grading.answers import answers_from
from grading.marking import mark
from grading.reading import read


def sheet(name, variant=1):
    return worksheet_for(bundled_task(name).problem(variant))


def edited(name, change=None, variant=1, **data):
    """The worksheet after `change` has edited the task file, and `data` have replaced the variant's."""
    content = copy.deepcopy(bundled_task(name).model_dump(mode="json"))
    for key, value in data.items():
        content["data"][key]["values"][variant - 1] = value
    if change:
        change(content)
    return worksheet_for(Task.model_validate(content).problem(variant))


def shown(worksheet, cell, values=None):
    value = (values or worksheet.reference)[cell]
    return value if isinstance(value, str) else worksheet.quantity_of(cell).unit.from_si(value)


def worked(worksheet, **written):
    """Every cell in SI, worked faithfully onwards from the values that are written."""
    taken = {
        cell: value if isinstance(value, str) else worksheet.quantity_of(cell).unit.to_si(value)
        for cell, value in written.items()
    }
    evaluation = Evaluation(worksheet.rulebook, taken)
    return {cell: evaluation[cell] for cell in worksheet.cells}


def marked(worksheet, values, policy=None):
    return mark(worksheet, answers_from(values), policy)


def with_verdict(marks, verdict):
    return [cell for cell, found in marks.cells.items() if found.verdict == verdict]


def as_csv(worksheet, values, digits=7):
    lines = ["quantity,position,value,unit"]
    for cell, value in values.items():
        quantity = worksheet.quantity_of(cell)
        written = shown_value(quantity, value, "en", digits)
        lines.append(f"{quantity.key},{cell.partition('@')[2]},{written},{quantity.unit.symbol.en}")
    return "\n".join(lines).encode()


def uploaded(worksheet, printed):
    """Marks a CSV of (cell, value as printed, ...) lines, with no units."""
    lines = [f"{cell.partition('@')[0]},{cell.partition('@')[2]},{value}" for cell, value, *_ in printed]
    answers = read("\n".join(["quantity,position,value", *lines]).encode(), worksheet).answers
    assert set(answers) == {cell for cell, *_ in printed}
    return mark(worksheet, answers)


def disagreements(marks, printed):
    """The (cell, value, verdict) lines that got another verdict. A verdict of `None` is left out."""
    return [
        (cell, verdict, marks.cells[cell].verdict)
        for cell, _, verdict in printed
        if verdict and marks.cells[cell].verdict != verdict
    ]


def lines(**by_verdict):
    """(cell, value as printed, verdict) lines from "cell=value" words. `unjudged` ones have no verdict."""
    return [
        (*word.split("="), None if verdict == "unjudged" else verdict)
        for verdict, text in by_verdict.items()
        for word in text.split()
    ]
