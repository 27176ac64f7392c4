"""What marking needs of a variant that no answer can change. It is worked out once and kept."""

from collections.abc import Iterable, Iterator
from typing import Any
from weakref import WeakKeyDictionary

from assignments.worksheets import Worksheet
from assignments.worksheets.evaluation import Derived, Evaluation, UntracedEvaluation
from grading.marking.comparison import target_of, widen
from grading.marking.policy import Policy, Tolerance

_REFERENCES: WeakKeyDictionary[Worksheet, list[dict[str, Derived]]] = WeakKeyDictionary()
_ZEROS: WeakKeyDictionary[Worksheet, dict[tuple[Tolerance, ...], frozenset[str]]] = WeakKeyDictionary()


def settings_of(worksheet: Worksheet, policy: Policy, given: Iterable[str]) -> dict[str, Any]:
    """What rules may read about the marking itself."""
    floors = {f"floor.{row.key}": policy.tolerance(row).floor for row in worksheet.tolerance_rows}
    return {"preset": policy.preset, "given": frozenset(given), **floors}


def reference_cache(worksheet: Worksheet) -> list[dict[str, Derived]]:
    """For the main way and then each alternative, the cells that read no free choice and no setting."""
    if worksheet not in _REFERENCES:
        choices = (cell for q in worksheet.quantities.values() if q.choice for cell in q.cells)
        # Taken rather than ruled, so that whatever reads one of these has it among its sources.
        variable = settings_of(worksheet, Policy(), worksheet.cells)
        variable |= {cell: worksheet.reference[cell] for cell in choices}
        rulebooks = worksheet.rulebook.with_alternatives(worksheet.alternatives)
        _REFERENCES[worksheet] = [
            _sourceless(Evaluation(each, variable), worksheet.cells) for each in rulebooks
        ]
    return _REFERENCES[worksheet]


def _sourceless(evaluation: Evaluation, cells: Iterable[str]) -> dict[str, Derived]:
    return {cell: derived for cell in cells if not (derived := evaluation.derive(cell))[1]}


def cells_accepting_zero(worksheet: Worksheet, policy: Policy) -> frozenset[str]:
    """The cells where zero is accepted. Judged on the reference, so that each is worth the same to everyone."""
    by_tolerances = _ZEROS.setdefault(worksheet, {})
    tolerances = tuple(map(policy.tolerance, worksheet.tolerance_rows))
    if tolerances not in by_tolerances:
        by_tolerances[tolerances] = frozenset(_cells_accepting_zero(worksheet, policy))
    return by_tolerances[tolerances]


def _cells_accepting_zero(worksheet: Worksheet, policy: Policy) -> Iterator[str]:
    exact = UntracedEvaluation(worksheet.rulebook, worksheet.reference)
    for quantity in worksheet.quantities.values():
        tolerance = policy.tolerance(quantity.tolerance)
        for cell in quantity.cells if quantity.kind not in ("text", "flag") else ():
            floor = tolerance.floor * worksheet.scales[cell]
            widened = (
                widen(*pair, tolerance.relative, floor) for pair in target_of(exact, quantity, cell).ranges
            )
            if any(low <= 0 <= high for low, high in widened):
                yield cell
