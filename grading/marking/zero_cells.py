"""The cells that a student could get right by writing zero. They are marked, but earn no points."""

from assignments.worksheets import Worksheet
from assignments.worksheets.evaluation import Evaluation
from grading.marking.comparison import target_of, widen
from grading.marking.policy import Policy


def cells_accepting_zero(worksheet: Worksheet, policy: Policy) -> set[str]:
    """Judged on the reference, so that each cell is worth the same to everyone."""
    exact = Evaluation(worksheet.rulebook, worksheet.reference)
    accepting = set()
    for quantity in worksheet.quantities.values():
        if quantity.kind in ("text", "flag"):
            continue
        tolerance = policy.tolerance(quantity.tolerance)
        for cell in quantity.cells:
            floor = tolerance.floor * worksheet.scales[cell]
            ranges = target_of(exact, quantity, cell).ranges
            widened = (widen(low, high, tolerance.relative, floor) for low, high in ranges)
            if any(low <= 0 <= high for low, high in widened):
                accepting.add(cell)
    return accepting
