"""The assembly check over all of a task's variants."""

import logging
import math

from assignments.catalogue import Problem, Task
from assignments.editor.places import in_the_forms_words
from assignments.sheets import task_sheet
from assignments.text import Text, UserError
from assignments.worksheets import worksheet_for

logger = logging.getLogger(__name__)

# Solvers are written for sensible data; a half-typed table may trip them anywhere.
TRIPPED = (ArithmeticError, LookupError, TypeError, ValueError)
_UNSOUND = Text("Нічого не збережено: є непридатні варіанти.", "Nothing has been saved: some variants fail.")
_UNSOLVED = Text(
    "Варіант {label}: за цими даними розрахунок неможливий. Перевірте, чи немає нулів, пропусків або "
    "помилок в одиницях.",
    "Variant {label}: these data cannot be worked out. Look for zeros, blanks or wrong units.",
)
_NO_VALUE = Text(
    "Варіант {label}: за цими даними неможливо обчислити {cell}.",
    "Variant {label}: with these data {cell} cannot be computed.",
)


def check_variants(task: Task) -> dict[int, Text | None]:
    """By variant: why it cannot be set, or `None` if it assembles and every asked value can be computed."""
    return {number: _fault(task.problem(number)) for number in range(1, task.variants + 1)}


def require_sound(task: Task) -> None:
    if faults := [fault for fault in check_variants(task).values() if fault]:
        raise UserError(Text.join(" ", [_UNSOUND, *dict.fromkeys(faults)]))


def _fault(problem: Problem) -> Text | None:
    try:
        worksheet = worksheet_for(problem)
        for cell in worksheet.cells:
            value = worksheet.reference[cell]
            if not isinstance(value, str) and not math.isfinite(value):
                return _NO_VALUE.format(label=problem.label, cell=cell)
        # Students must be able to open their sheet too. Its figures are not drawn here.
        task_sheet(problem, "uk")
    except UserError as error:
        return in_the_forms_words(error.text)
    except TRIPPED:
        logger.info("task %s cannot be solved", problem.label, exc_info=True)
        return _UNSOLVED.format(label=problem.label)
    return None
