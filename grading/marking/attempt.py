"""A student's work while it is being marked: the verdicts so far, and what follows from their numbers."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from assignments.text import Text
from assignments.worksheets import Quantity, Value, Worksheet
from assignments.worksheets.evaluation import Evaluation, constant
from grading.marking.comparison import Convention, Target, accepts
from grading.marking.marks import Verdict
from grading.marking.policy import Policy

# A slip between m and mm is a factor of 1000. Anything much beyond it is no attempt at the right number.
_ABSURD_FACTOR = 2000


class Finding(NamedTuple):
    verdict: Verdict
    # The value in the worksheet's sign convention, as later rules take it.
    value: Value
    follows_from: tuple[str, ...] = ()
    message: Text | None = None
    diagnosis: str | None = None
    # Carried, but only as closely as a drawing would be.
    loose: bool = False


def _settings_of(worksheet: Worksheet, policy: Policy, given: Iterable[str]) -> dict[str, Any]:
    """What rules may read about the marking itself."""
    floors = {f"floor.{row.key}": policy.tolerance(row).floor for row in worksheet.tolerance_rows}
    return {"preset": policy.preset, "given": frozenset(given), **floors}


class Work:
    """Rows are recorded in working order, so a rule only ever reads rows that are already marked."""

    def __init__(self, worksheet: Worksheet, given: Mapping[str, Value], policy: Policy) -> None:
        self.worksheet, self.given, self.policy = worksheet, given, policy
        self.tolerances = {row.key: policy.tolerance(row) for row in worksheet.tolerance_rows}
        settings = _settings_of(worksheet, policy, given)
        self.rulebook = worksheet.rulebook.replacing({key: constant(x) for key, x in settings.items()})
        # The rows with anything handed in.
        self.rows_given = {worksheet.quantity_of(cell).key for cell in given}
        self.findings: dict[str, Finding] = {}
        self.conventions: dict[str, Convention] = {}
        self.notes: list[Text] = []

        # Ever more of the student's numbers: admissible free choices; all correct values; all that are not
        # absurd; everything.
        self.chosen: dict[str, Value] = {}
        self.accepted: dict[str, Value] = {}
        self.usable: dict[str, Value] = {}
        self.written: dict[str, Value] = {}
        # The student's design: their free choices, admissible or not.
        self.designed: dict[str, Value] = {}
        rulebooks = self.rulebook.with_alternatives(worksheet.alternatives)
        self.from_chosen = [Evaluation(rulebook, self.chosen) for rulebook in rulebooks]
        self.from_accepted = [Evaluation(rulebook, self.accepted) for rulebook in rulebooks]
        self.from_usable = [Evaluation(rulebook, self.usable) for rulebook in rulebooks]
        self.from_written = Evaluation(self.rulebook, self.written)
        self.from_designed = Evaluation(self.rulebook, self.designed)

    def row(self, quantity: Quantity) -> dict[str, Value]:
        return {cell: self.given[cell] for cell in quantity.cells if cell in self.given}

    def floor(self, quantity: Quantity, cell: str) -> float:
        return self.tolerances[quantity.tolerance.key].floor * self.worksheet.scales[cell]

    def fits(
        self,
        quantity: Quantity,
        cell: str,
        target: Target,
        convention: Convention,
        floor_scale: float = 1,
    ) -> bool:
        """`floor_scale` multiplies the floor."""
        tolerance = self.tolerances[quantity.tolerance.key]
        floor = floor_scale * tolerance.floor * self.worksheet.scales[cell]
        return accepts(quantity, self.given[cell], target, tolerance.relative, floor, convention)

    def floor_scale(self, quantity: Quantity, targets: Mapping[str, Target]) -> float:
        """How much larger a row has become than the reference. Its floor grows or shrinks with it."""
        floor = max(self.floor(quantity, cell) for cell in targets)
        # A percentage is already relative: it is as precise when it is large as when it is small.
        if not floor or quantity.from_own_numbers or quantity.unit.dimension == "percent":
            return 1.0
        own = _peak(target.value for target in targets.values())
        return max(own, floor) / max(_peak(self.worksheet.reference[cell] for cell in targets), floor)

    def roots(self, cells: Iterable[str]) -> tuple[str, ...]:
        """The wrong cells where the errors among `cells` start."""
        found: set[str] = set()
        for cell in cells:
            if (finding := self.findings.get(cell)) and finding.verdict != "correct":
                found.update(finding.follows_from or (cell,))
        return tuple(sorted(found, key=self.worksheet.cell_order.__getitem__))

    def record(self, quantity: Quantity, findings: Mapping[str, Finding]) -> None:
        asked = self.policy.sections is None or quantity.section in self.policy.sections
        for cell, finding in findings.items():
            # Work from another stage may help, but its errors are not charged here.
            if not asked and finding.verdict != "correct":
                continue
            self.findings[cell] = finding
            self.written[cell] = finding.value
            if quantity.choice:
                self.designed[cell] = finding.value
            if finding.verdict != "wrong" or not self._is_absurd(quantity, cell, finding.value):
                self.usable[cell] = finding.value
            if finding.verdict == "correct":
                self.accepted[cell] = finding.value
                if quantity.choice:
                    self.chosen[cell] = finding.value

    def _is_absurd(self, quantity: Quantity, cell: str, value: Value) -> bool:
        right = self.worksheet.reference[cell]
        if isinstance(value, str) or isinstance(right, str) or quantity.kind == "flag":
            return False
        size = max(
            abs(right),
            self.worksheet.scales[cell],
            _peak(self.worksheet.reference[c] for c in quantity.cells),
        )
        if abs(value) > _ABSURD_FACTOR * (size or 1):
            return True
        return not quantity.choice and (value == 0 or abs(value) < abs(right) / _ABSURD_FACTOR)


def _peak(values: Iterable[Value]) -> float:
    return max((abs(x) for x in values if not isinstance(x, str) and math.isfinite(x)), default=0.0)
