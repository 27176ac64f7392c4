"""What each variant asks, as data.

A *worksheet* lists the quantities that a student hands in for one problem, each with the rule that gives it
from earlier ones. The solver's answers are its *reference*. It is not a document: the *task sheet* is the page
that states the problem, and the *workbook* is the spreadsheet to fill in. Both are made from it.

>>> from assignments.catalogue import bundled_task
>>> worksheet = worksheet_for(bundled_task("4").problem(2))
>>> worksheet.quantities["W"].formula.en, int(worksheet.reference["W"])
('3·[n] − 2·[p5] − [p4]', 1)

`model` explains the pieces, `builder` puts them together, and `assignment_type` is what a type must provide.
"""

from assignments.worksheets.model import Quantity, Section, Value, cell_key, split_cell
from assignments.worksheets.registry import worksheet_for
from assignments.worksheets.worksheet import Worksheet

__all__ = ["Quantity", "Section", "Value", "Worksheet", "cell_key", "split_cell", "worksheet_for"]
