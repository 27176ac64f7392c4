"""Names mistakes: the work is solved again with each one made, and compared section by section."""

import math
import statistics
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from assignments.worksheets import Quantity, Value, split_cell
from assignments.worksheets.evaluation import Evaluation
from grading.marking.attempt import Work
from grading.marking.comparison import Convention, Target, conventions, target_of
from grading.marking.marks import Verdict
from grading.marking.suspects import Suspect, scale_suspects, suspects

# A mistake must explain this many cells for each one that speaks against it.
_MAJORITY = 3
# How many wrong cells of a section are tried before its whole rows are.
_PROBES = 5
# The mistake was drawn by hand too. A value this many tolerances from it does not yet speak against it.
_NEAR = 2.5
_MOSTLY_UNEXPLAINED = 0.25


@dataclass
class _Evidence:
    """Wrong cells that the mistake explains, and cells that would have been otherwise had it been made."""

    suspect: Suspect
    explained: list[str] = field(default_factory=list)
    against: int = 0
    # Carried cells that it would give as well.
    repeated: list[str] = field(default_factory=list)
    misfits: list[float] = field(default_factory=list)
    fits_everywhere: bool = True


def diagnose(work: Work) -> dict[str, Suspect]:
    """Sets each explained finding's diagnosis, and returns the mistake behind each explained cell."""
    named: dict[str, Suspect] = {}
    if _unexplained(work, named):
        _name(work, [*suspects(work.worksheet, last_resort=False), *scale_suspects(work)], named)
    if len(_unexplained(work, named)) > _MOSTLY_UNEXPLAINED * len(work.findings):
        # Foreign data differ from ours by factors of their own, some of which look like a wrong unit.
        specific = {cell: suspect for cell, suspect in named.items() if not suspect.is_generic}
        before = len(specific)
        _name(work, suspects(work.worksheet, last_resort=True), specific)
        named = specific if len(specific) > before else named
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
    weighed = [evidence for suspect in candidates if (evidence := _weigh(work, suspect, wrong)).explained]
    weighed.sort(
        key=lambda e: (e.against - len(e.explained), e.suspect.is_generic, statistics.mean(e.misfits))
    )
    # Once the work is known to be on another mechanism, the other suspects were tried on the wrong one.
    settled: set[str] = set()
    for evidence in weighed:
        fresh = [c for c in evidence.explained if c not in named and split_cell(c)[0] not in settled]
        mistake = evidence.suspect.mistake
        # Foreign data differ from ours by factors of their own.
        if evidence.suspect.is_generic and any(not each.mistake.carries for each in named.values()):
            continue
        if len(fresh) == 1 and _is_a_near_miss(work, fresh[0]):
            continue
        # What an earlier, better explanation left over is no case for a second one.
        if len(fresh) >= mistake.least_cells and 2 * len(fresh) > len(evidence.explained):
            named |= dict.fromkeys(fresh, evidence.suspect)
            if evidence.suspect.is_table:
                sections = {work.worksheet.quantity_of(cell).section for cell in fresh}
                settled |= {key for key, q in work.worksheet.quantities.items() if q.section in sections}
            if not mistake.carries and evidence.fits_everywhere:
                named |= dict.fromkeys(evidence.repeated, evidence.suspect)


def _is_a_near_miss(work: Work, cell: str) -> bool:
    """Whether an unsteady hand alone could have put this cell of a drawn row where it is."""
    quantity = work.worksheet.quantity_of(cell)
    target = target_of(work.from_usable[0], quantity, cell)
    return bool(quantity.positions) and work.fits(
        quantity, cell, target, work.conventions.get(quantity.key, "as given"), slack=_NEAR
    )


def _charge_once(work: Work, named: Mapping[str, Suspect]) -> None:
    """Work that repeats a mistake faithfully is carried from where the mistake starts."""
    for cell, finding in work.findings.items():
        if suspect := named.get(cell):
            earlier = work.roots(work.from_written.derive(cell)[1]) if suspect.mistake.carries else ()
            roots = tuple(root for root in earlier if named.get(root) is suspect)
            # A zero is never carried: it takes no work to write.
            roots = roots if finding.value != 0 else ()
            verdict: Verdict = "carried" if roots else "wrong"
            work.findings[cell] = finding._replace(
                verdict=verdict, follows_from=roots, diagnosis=suspect.mistake.key
            )
        elif finding.verdict == "carried":
            roots = work.roots(finding.follows_from)
            diagnosis = next(filter(None, (work.findings[root].diagnosis for root in roots)), None)
            work.findings[cell] = finding._replace(follows_from=roots, diagnosis=diagnosis)


def _weigh(work: Work, suspect: Suspect, wrong: Mapping[str, list[tuple[Quantity, str]]]) -> _Evidence:
    # From the student's own earlier numbers, which follows their drawing errors; failing that, afresh from
    # their free choices alone, which needs no guess at the directions of their vectors.
    kept = {c: x for c, x in work.chosen.items() if split_cell(c)[0] not in suspect.way.rules}
    trials = [] if suspect.is_table else [_Trial(work, suspect, work.from_usable[0], work.usable)]
    trials.append(_Trial(work, suspect, work.from_chosen[0], kept))
    total = _Evidence(suspect)
    for section, cells in wrong.items():
        reached = [(quantity, cell) for quantity, cell in cells if quantity.key in suspect.reaches]
        must_show = suspect.mistake.shows_in
        if not reached or (
            must_show not in ("", section) and must_show in work.sections and not total.explained
        ):
            continue
        found = [trial.weigh(section, reached) for trial in trials if trial.is_promising(reached)]
        found = [each for each in found if each.explained and len(each.explained) >= _MAJORITY * each.against]
        if found:
            total.explained += dict.fromkeys(cell for each in found for cell in each.explained)
            total.repeated += found[0].repeated
            total.against += min(each.against for each in found)
            total.misfits += found[0].misfits
        else:
            total.fits_everywhere = False
    if total.explained and not suspect.mistake.carries:
        # A section that only works onwards from foreign data has no wrong cell of its own.
        for later in work.worksheet.sections:
            total.repeated += [] if later.key in wrong else trials[0].weigh(later.key, []).repeated
    return total


class _Trial:
    """The work solved again with one mistake made (`mistaken`), beside the same without it (`right`)."""

    def __init__(self, work: Work, suspect: Suspect, right: Evaluation, taken: Mapping[str, Value]) -> None:
        self.work, self.suspect, self.right = work, suspect, right
        self.mistaken = right.variation(suspect.way.rules, suspect.unaffected_keys, taken)
        self._targets: dict[str, Target] = {}

    def target(self, quantity: Quantity, cell: str) -> Target:
        if cell not in self._targets:
            self._targets[cell] = target_of(self.mistaken, quantity, cell)
        return self._targets[cell]

    def is_promising(self, reached: list[tuple[Quantity, str]]) -> bool:
        """A quick look at a few wrong cells, which most suspects do not survive."""
        for quantity, cell in reached[:: math.ceil(len(reached) / _PROBES)]:
            convention: Convention = "as given" if quantity.sign == "fixed" else "magnitude"
            if self.work.fits(quantity, cell, self.target(quantity, cell), convention):
                return True
        return False

    def weigh(self, section: str, reached: list[tuple[Quantity, str]]) -> _Evidence:
        work, evidence = self.work, _Evidence(self.suspect)
        ahead = Counter(quantity.key for quantity, _ in reached)
        for quantity in work.worksheet.in_section(section):
            # It has lost once it could not win by explaining every wrong cell still ahead.
            if _MAJORITY * evidence.against > len(evidence.explained) + ahead.total():
                break
            ahead.pop(quantity.key, None)
            cells = [cell for cell in quantity.cells if cell in work.findings]
            if not cells or quantity.key not in self.suspect.reaches or quantity.from_own_numbers:
                continue
            fitting, near = self._fitting(quantity, cells)
            for cell in cells:
                verdict, mistaken = work.findings[cell].verdict, self.target(quantity, cell).value
                if verdict == "carried" and cell in fitting:
                    evidence.repeated.append(cell)
                elif _distance(mistaken, right := self.right.derive(cell)[0], signed=True) < 1e-6:
                    continue
                elif cell not in near:
                    evidence.against += verdict == "wrong" or not quantity.choice
                elif verdict == "wrong":
                    misfit = _distance(work.given[cell], mistaken)
                    if cell in fitting or 2 * misfit < _distance(work.given[cell], right):
                        evidence.explained.append(cell)
                        evidence.misfits.append(misfit)
        return evidence

    def _fitting(self, quantity: Quantity, cells: list[str]) -> tuple[set[str], set[str]]:
        """The row's cells that agree with the mistake, and all that come near it, under the best convention."""
        work, targets = self.work, {cell: self.target(quantity, cell) for cell in cells}
        floor_scale = self.suspect.way.floor_scale or work.floor_scale(quantity, targets)
        best: tuple[set[str], set[str]] = set(), set()
        for convention in conventions(quantity, (work.given[cell] for cell in cells), work.policy):
            near = {
                cell
                for cell in cells
                if work.fits(quantity, cell, targets[cell], convention, floor_scale, _NEAR)
            }
            fitting = {
                cell for cell in near if work.fits(quantity, cell, targets[cell], convention, floor_scale)
            }
            best = max(best, (fitting, near), key=lambda found: (len(found[0]), len(found[1])))
            if len(fitting) == len(cells):
                break
        return best


def _distance(first: Value, second: Value, signed: bool = False) -> float:
    """A relative difference between 0 and 1."""
    if isinstance(first, str | complex) or isinstance(second, str | complex):
        return float(first != second)
    gap = abs(first - second) if signed else abs(abs(first) - abs(second))
    return gap / (abs(first) + abs(second)) if gap > 0 else 0.0
