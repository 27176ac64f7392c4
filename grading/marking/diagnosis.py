"""Names mistakes: the work is solved again with each one made, and compared section by section."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from assignments.worksheets import Quantity, Value
from assignments.worksheets.evaluation import Evaluation
from grading.marking.comparison import Convention, Target, conventions, target_of
from grading.marking.marks import Verdict
from grading.marking.suspects import Suspect, scale_suspects, suspects
from grading.marking.work import Work

# A mistake must explain this many cells for each one that speaks against it.
_MAJORITY = 3
# How many wrong cells of a section are tried before its whole rows are.
_PROBES = 5
_MOSTLY_UNEXPLAINED = 0.25


@dataclass
class _Evidence:
    """Wrong cells that the mistake explains, and cells that would have been otherwise had it been made."""

    suspect: Suspect
    explained: list[str] = field(default_factory=list)
    against: int = 0
    # Carried cells that it would give as well.
    repeated: list[str] = field(default_factory=list)
    misfit: float = 0.0
    fits_everywhere: bool = True


def diagnose(work: Work) -> dict[str, Suspect]:
    """Sets each explained finding's diagnosis, and returns the mistake behind each explained cell."""
    named: dict[str, Suspect] = {}
    if _unexplained(work, named):
        _name(work, [*suspects(work.worksheet, last_resort=False), *scale_suspects(work)], named)
    if len(_unexplained(work, named)) > _MOSTLY_UNEXPLAINED * len(work.findings):
        _name(work, suspects(work.worksheet, last_resort=True), named)
    _charge_once(work, named)
    return named


def _unexplained(work: Work, named: Mapping[str, Suspect]) -> list[str]:
    return [
        cell for cell, finding in work.findings.items() if finding.verdict == "wrong" and cell not in named
    ]


def _name(work: Work, candidates: list[Suspect], named: dict[str, Suspect]) -> None:
    wrong: dict[str, list[tuple[Quantity, str]]] = {}
    for cell in _unexplained(work, named):
        quantity = work.worksheet.quantity_of(cell)
        wrong.setdefault(quantity.section, []).append((quantity, cell))
    weighed = [
        evidence for suspect in candidates if (evidence := _Trial(work, suspect).weigh(wrong)).explained
    ]
    weighed.sort(
        key=lambda e: (e.against - len(e.explained), e.suspect.is_generic, e.misfit / len(e.explained))
    )
    for evidence in weighed:
        fresh = [cell for cell in evidence.explained if cell not in named]
        mistake = evidence.suspect.mistake
        # What an earlier, better explanation left over is no case for a second one.
        if len(fresh) >= mistake.least_cells and 2 * len(fresh) > len(evidence.explained):
            named |= dict.fromkeys(fresh, evidence.suspect)
            if not mistake.carries and evidence.fits_everywhere:
                named |= dict.fromkeys(evidence.repeated, evidence.suspect)


def _charge_once(work: Work, named: Mapping[str, Suspect]) -> None:
    """Work that repeats a mistake faithfully is carried from where the mistake starts."""
    for cell, finding in work.findings.items():
        if suspect := named.get(cell):
            earlier = work.roots(work.from_written.derive(cell)[1]) if suspect.mistake.carries else ()
            roots = tuple(root for root in earlier if named.get(root) is suspect)
            # A zero is never carried: it takes no work to write.
            roots = roots if finding.value != 0 else ()
            verdict: Verdict = "carried" if roots else "wrong"
            work.findings[cell] = replace(
                finding, verdict=verdict, follows_from=roots, diagnosis=suspect.mistake.key
            )
        elif finding.verdict == "carried":
            roots = work.roots(finding.follows_from)
            diagnosis = next(filter(None, (work.findings[root].diagnosis for root in roots)), None)
            work.findings[cell] = replace(finding, follows_from=roots, diagnosis=diagnosis)


class _Trial:
    def __init__(self, work: Work, suspect: Suspect) -> None:
        self.work, self.suspect = work, suspect
        rulebook = work.rulebook.replacing(suspect.way.rules)
        # From the student's own earlier numbers, and afresh from their free choices alone.
        self.evaluations = [Evaluation(rulebook, work.usable)]
        if not suspect.is_table:
            choices = {
                c: x
                for c, x in work.chosen.items()
                if work.worksheet.quantity_of(c).key not in suspect.way.rules
            }
            self.evaluations.append(Evaluation(rulebook, choices))
        self._targets: dict[tuple[int, str], Target] = {}

    def target(self, view: int, quantity: Quantity, cell: str) -> Target:
        if (view, cell) not in self._targets:
            self._targets[view, cell] = target_of(self.evaluations[view], quantity, cell)
        return self._targets[view, cell]

    def weigh(self, wrong: Mapping[str, list[tuple[Quantity, str]]]) -> _Evidence:
        total = _Evidence(self.suspect)
        for section, cells in wrong.items():
            reached = [(quantity, cell) for quantity, cell in cells if quantity.key in self.suspect.reaches]
            if not reached:
                continue
            found = self._weigh_section(section) if self._is_promising(reached) else None
            if found and found.explained and len(found.explained) >= _MAJORITY * found.against:
                total.explained += found.explained
                total.against += found.against
                total.repeated += found.repeated
                total.misfit += found.misfit
            else:
                total.fits_everywhere = False
        return total

    def _is_promising(self, reached: list[tuple[Quantity, str]]) -> bool:
        probes = reached[:: math.ceil(len(reached) / _PROBES)]
        hits = 0
        for quantity, cell in probes:
            convention: Convention = "as given" if quantity.sign == "fixed" else "magnitude"
            targets = (self.target(view, quantity, cell) for view in range(len(self.evaluations)))
            hits += any(self.work.fits(quantity, cell, target, convention, 2) for target in targets)
        return hits >= len(probes) // 2 + (len(probes) == 1)

    def _weigh_section(self, section: str) -> _Evidence:
        work, evidence = self.work, _Evidence(self.suspect)
        for quantity in work.worksheet.in_section(section):
            cells = [cell for cell in quantity.cells if cell in work.findings]
            if not cells or quantity.key not in self.suspect.reaches:
                continue
            fitting = self._fitting(quantity, cells)
            for cell in cells:
                verdict, mistaken = work.findings[cell].verdict, self.target(0, quantity, cell).value
                if cell not in fitting:
                    if verdict == "wrong":
                        evidence.against += self._makes_a_difference(quantity, cell, mistaken)
                    else:
                        evidence.against += not quantity.choice and not quantity.from_own_numbers
                elif verdict == "wrong" and self._makes_a_difference(quantity, cell, mistaken):
                    evidence.explained.append(cell)
                    evidence.misfit += _distance(work.given[cell], mistaken)
                elif verdict == "carried":
                    evidence.repeated.append(cell)
        return evidence

    def _makes_a_difference(self, quantity: Quantity, cell: str, mistaken: Value) -> bool:
        """Whether the mistake changes this cell at all, from its own inputs or from further back."""
        if quantity.from_own_numbers and not self.suspect.is_table:
            return False
        afresh = self.target(len(self.evaluations) - 1, quantity, cell).value
        right = (view[0].derive(cell)[0] for view in (self.work.from_usable, self.work.from_chosen))
        return any(
            _distance(a, b, signed=True) > 1e-6 for a, b in zip((mistaken, afresh), right, strict=True)
        )

    def _fitting(self, quantity: Quantity, cells: list[str]) -> set[str]:
        """The row's cells that agree with the mistake, under the row's best sign convention."""
        work = self.work
        views = [
            {cell: self.target(view, quantity, cell) for cell in cells}
            for view in range(len(self.evaluations))
        ]
        zooms = [work.zoom(quantity, targets) for targets in views]
        options = (
            {
                cell
                for targets, zoom in zip(views, zooms, strict=True)
                for cell in cells
                if work.fits(quantity, cell, targets[cell], convention, zoom)
            }
            for convention in conventions(quantity, (work.given[cell] for cell in cells), work.policy)
        )
        return max(options, key=len)


def _distance(first: Value, second: Value, signed: bool = False) -> float:
    """A relative difference between 0 and 1."""
    if isinstance(first, str | complex) or isinstance(second, str | complex):
        return float(first != second)
    gap = abs(first - second) if signed else abs(abs(first) - abs(second))
    return gap / (abs(first) + abs(second)) if gap > 0 else 0.0
