"""Verdicts on a row of computed values."""

from assignments.text import Text
from assignments.worksheets import Quantity, split_cell
from assignments.worksheets.evaluation import Evaluation
from grading.marking.attempt import Finding, Work
from grading.marking.comparison import (
    Convention,
    Target,
    accepts,
    conventions,
    normalised,
    same_digits,
    target_of,
)
from grading.marking.conditions import check

_NOT_FROM_OWN = Text("Це не випливає з ваших власних чисел.", "This does not follow from your own numbers.")

_RIGHT_BUT = Text("Обчислено правильно, але цього замало.", "It is computed rightly, but that is not enough.")
_MISCOPIED = Text(
    "Це не те число, яке ви самі отримали раніше: його переписано з помилкою.",
    "This is not the number that you found earlier: it has been miscopied.",
)

# What three digits and a calculator give.
_CALCULATED = 0.01
# Work is taken for guesses when this share of this many cells follows from nothing.
_GUESSED_SHARE, _GUESSED_CELLS = 2 / 3, 20


def judge_computed(work: Work, quantity: Quantity) -> dict[str, Finding]:
    row = _Row(work, quantity)
    best: dict[str, Finding] = {}
    for convention in conventions(quantity, row.given.values(), work.policy):
        findings = {cell: row.judge(cell, convention) for cell in row.given}
        if not best or _merit(findings) > _merit(best):
            best, work.conventions[quantity.key] = findings, convention
        if all(finding.verdict == "correct" for finding in best.values()):
            break
    if quantity.limits:
        best = {cell: _within_limits(work, quantity, cell, finding) for cell, finding in best.items()}
    return best


def discount_guesses(work: Work) -> None:
    """Among guesses some land within a drawing's tolerance by chance, so there only a calculation is carried."""
    unexplained = sum(f.verdict == "wrong" and not f.diagnosis for f in work.findings.values())
    if unexplained >= max(_GUESSED_CELLS, _GUESSED_SHARE * len(work.findings)):
        for cell, finding in work.findings.items():
            if finding.verdict == "carried" and finding.loose and not finding.diagnosis:
                work.findings[cell] = Finding("wrong", finding.value)


def _merit(findings: dict[str, Finding]) -> tuple[int, int]:
    verdicts = [finding.verdict for finding in findings.values()]
    return -verdicts.count("wrong"), verdicts.count("correct")


def _within_limits(work: Work, quantity: Quantity, cell: str, finding: Finding) -> Finding:
    if finding.verdict == "wrong":
        return finding
    own = Evaluation(work.rulebook, {**work.written, cell: finding.value})
    outcome = check(quantity.limits, own, split_cell(cell)[1], work.policy)
    work.notes += outcome.warnings
    if outcome.errors:
        message = Text.join(" ", [_RIGHT_BUT, *outcome.errors])
        return finding._replace(verdict="wrong", follows_from=(), message=message)
    return finding


class _Row:
    def __init__(self, work: Work, quantity: Quantity) -> None:
        self.work, self.quantity, self.given = work, quantity, work.row(quantity)
        # Plain dictionaries: a cached closure would tie the whole work into a cycle, for the collector to find.
        self._targets: dict[tuple[Evaluation, str], Target] = {}
        self._floor_scales: dict[Evaluation, float] = {}

    def target(self, evaluation: Evaluation, cell: str) -> Target:
        target = self._targets.get((evaluation, cell))
        if target is None:
            target = self._targets[evaluation, cell] = target_of(evaluation, self.quantity, cell)
        return target

    def floor_scale(self, evaluation: Evaluation) -> float:
        if evaluation not in self._floor_scales:
            targets = {cell: self.target(evaluation, cell) for cell in self.given}
            self._floor_scales[evaluation] = self.work.floor_scale(self.quantity, targets)
        return self._floor_scales[evaluation]

    def judge(self, cell: str, convention: Convention) -> Finding:
        work, quantity, value = self.work, self.quantity, self.given[cell]

        def found(target: Target, roots: tuple[str, ...] = ()) -> Finding:
            loose = bool(roots) and not accepts(quantity, value, target, _CALCULATED, 0, convention)
            taken = normalised(value, convention, target.value)
            return Finding("carried" if roots else "correct", taken, roots, loose=loose)

        def wrong(message: Text | None = None) -> Finding:
            followed = self.target(work.from_usable[0], cell).value
            return Finding("wrong", normalised(value, convention, followed), message=message)

        if quantity.from_own_numbers:
            own = self.target(work.from_written, cell)
            if not work.fits(quantity, cell, own, convention):
                return wrong(_NOT_FROM_OWN if own.sources else None)
            # A check that a slip lets a failing design pass is not made right by the default design.
            really = self.target(work.from_designed, cell)
            if quantity.kind == "flag" and really.value != value and (roots := work.roots(own.sources)):
                return found(own, roots)
        if quantity.repeats in work.accepted and not same_digits(
            quantity, value, work.accepted[quantity.repeats]
        ):
            return wrong(_MISCOPIED)
        for evaluation in (*work.from_chosen, *work.from_accepted):
            if work.fits(quantity, cell, target := self.target(evaluation, cell), convention):
                return found(target)
        if quantity.from_own_numbers:
            return found(own, work.roots(own.sources))
        if value != 0 and len(work.usable) > len(work.accepted):
            for evaluation in work.from_usable:
                target = self.target(evaluation, cell)
                roots = work.roots(target.sources)
                if roots and work.fits(quantity, cell, target, convention, self._cell_zoom(evaluation, cell)):
                    return found(target, roots)
        return wrong()

    def _cell_zoom(self, evaluation: Evaluation, cell: str) -> float:
        """A floor grows no more than its own cell has, or one wild value would excuse the rest of its row."""
        row, own = self.floor_scale(evaluation), self.target(evaluation, cell).value
        right = self.work.worksheet.reference[cell]
        floor = self.work.floor(self.quantity, cell)
        if isinstance(own, str) or isinstance(right, str) or not 0 < floor < abs(right):
            return row
        return min(row, max(1.0, abs(own / right)))
