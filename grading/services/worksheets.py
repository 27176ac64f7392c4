"""Where the site gets its worksheets."""

from assignments.catalogue import Problem
from assignments.models import Allocation
from assignments.text import UserError
from assignments.worksheets import Worksheet, worksheet_for
from assignments.worksheets.model import Part
from grading.marking.as_marked import as_marked
from grading.models import GradingRun


def worksheet_of(record: Allocation | GradingRun) -> Worksheet:
    """For an allocation, what the student is asked. For a run, the rows that it marked, to draw them with."""
    if isinstance(record, Allocation):
        return worksheet_for(record.problem)
    return as_marked(present_worksheet(record.problem), record.marks)


def present_worksheet(problem: Problem) -> Worksheet:
    """For pages about marked work, which must open even if this release refuses the task. It is then empty."""
    try:
        return worksheet_for(problem)
    except UserError:
        return Worksheet(problem, Part())
