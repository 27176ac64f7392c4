"""Goes through the wrong rows in working order, and adopts for each the explanation that clearly wins."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import get_args

from assignments.worksheets.registry import data_model_for
from grading.marking.attempt import Work
from grading.marking.diagnosis.evidence import Evidence, Scales
from grading.marking.diagnosis.formula_slips import arithmetic_of, formula_slips
from grading.marking.diagnosis.hypothesis import FOREIGN_DATA, Family, Hypothesis
from grading.marking.diagnosis.input_slips import input_slips
from grading.marking.diagnosis.methods import in_this_row_only, methods, pairs
from grading.marking.diagnosis.misread import DataFits, entering
from grading.marking.diagnosis.row_slips import row_slips, sums_of_sizes
from grading.marking.diagnosis.rows import Row

# The score that a hypothesis needs, and the lead without which its rival is mentioned too.
_BELIEVABLE, _CLEAR_LEAD = 1.0, 3.0
_BEYOND_DOUBT = 15.0
_MOST_RIVALS = 2
# A slip that the student has already made once costs this much in a further row.
_HABIT_COST = 2.0
# But not a factor that was fitted freely, which would then fit any row.
_DEAREST_HABIT = 12.0
_USUAL_FACTOR_COST = 5.0
# So many hypotheses of each family, or ways of a named mistake, go on from the first row to the whole work.
_FINALISTS = 8
# After so many rows of a section, or of the work, have defied the full search, only the quick one is made.
_FAILURES_IN_SECTION, _FAILURES_IN_WORK = 2, 6
# A named mistake that changes so few rules is cheap, and is tried in its own row however much else is wrong.
_FEW_RULES = 4
# But not with this share of the work unexplained: among guesses, even a named mistake fits by chance.
_GUESSED_SHARE = 2 / 3
# The share of a section's cells that must be off before other data are suspected.
_MUCH = 0.25
# So many cells cannot all be fitted by a few data unless those are the true ones.
_LONG_SECTION = 40
# To explain this share of another hypothesis's cells is to explain as much.
_AS_MUCH = 0.75
# Fewer wrong cells than this in a section are too few for a mistake that moves a whole mechanism, or for two.
_FEW_CELLS = 3

_ORDER: tuple[Family, ...] = get_args(Family)


@dataclass(frozen=True)
class Explanation:
    hypothesis: Hypothesis
    cells: tuple[str, ...]
    # Other mistakes that would give the same numbers.
    rivals: tuple[Hypothesis, ...] = ()


class Search:
    def __init__(self, work: Work) -> None:
        self.work, self.scales = work, Scales(work)
        self.model = data_model_for(work.worksheet)
        self.found: list[Explanation] = []
        self._failures: list[str] = []
        self._fitted_sections: set[str] = set()
        self._paired_sections: set[str] = set()

    def run(self) -> None:
        for row in self.scales.rows:
            if self._needs_explaining(row) and not self._explain(row):
                self._failures.append(row.quantity.section)

    @property
    def is_foreign(self) -> bool:
        """A datum that a slip would explain as well does not count towards somebody else's."""
        sure = [x for x in self.found if all(rival.family == "datum" for rival in x.rivals)]
        misread = {key for x in sure if x.hypothesis.family == "datum" for key in x.hypothesis.data}
        return len(misread) >= FOREIGN_DATA or any(x.hypothesis.family == "foreign" for x in self.found)

    def _needs_explaining(self, row: Row) -> bool:
        wrong, section = self.scales.open_in(row), row.quantity.section
        if not wrong or row.quantity.from_own_numbers:
            return False
        if self.is_foreign and (section in self._failures or self._rests_on_other_data(section)):
            return False
        if row.key in self.scales.theory.slips and 3 * len(wrong) <= len(row.given):
            # The mistake in this row is known, and a hand has strayed from it here and there.
            return False
        if not all(self.scales.is_near_miss(row, cell) for cell in wrong):
            return True
        rows = self.scales.sections[section]
        return sum(len(self.scales.open_in(x)) for x in rows) > _MUCH / 2 * sum(len(x.given) for x in rows)

    @property
    def cells_on_other_data(self) -> set[str]:
        return {cell for x in self.found if x.hypothesis.family in ("foreign", "datum") for cell in x.cells}

    def _rests_on_other_data(self, section: str) -> bool:
        """Whether it shows them, or is worked out from cells that do. It then earns nothing, whatever else is found."""
        foreign = self.cells_on_other_data
        cells = [cell for row in self.scales.sections[section] for cell in row.given]
        carried = (root for cell in cells for root in self.work.findings[cell].follows_from)
        return not foreign.isdisjoint([*cells, *carried])

    def _share_of(self, section: str, *verdicts: str) -> float:
        cells = [cell for row in self.scales.sections[section] for cell in row.given]
        return sum(self.work.findings[cell].verdict in verdicts for cell in cells) / len(cells)

    def _explain(self, row: Row) -> bool:
        """The cheap hypotheses come first, and the dearer ones only while much is left unexplained."""
        weighed: list[Evidence] = []
        for number, stage in enumerate(self._stages(row)):
            weighed = _without_bare_fits(weighed + self._weighed(stage, row))
            weighed.sort(key=lambda each: (-round(each.score, 6), _ORDER.index(each.hypothesis.family)))
            # A named mistake ends the search unopposed only on strong evidence.
            needed = _BELIEVABLE if number else _BEYOND_DOUBT
            if weighed and weighed[0].score >= needed and self._is_enough(weighed[0], row):
                break
        if not weighed or weighed[0].score < _BELIEVABLE:
            weighed = [each for each in weighed if self._fits_a_whole_section(each, row)]
        if not weighed:
            return False
        best = _most_telling(weighed)
        rivals = _rivals(best, weighed)
        if len(rivals) > _MOST_RIVALS:
            return False
        self.found.append(Explanation(best.hypothesis, tuple(best.tally.explained), tuple(rivals)))
        self.scales.open -= set(best.tally.explained)
        if best.only_at is None:
            self.scales.theory = best.theory
            self.scales.conventions |= best.tally.conventions
        return True

    def _fits_a_whole_section(self, evidence: Evidence, row: Row) -> bool:
        """A machine of the same shape but another size has few wrong cells: the rest are carried from those."""
        cells = sum(len(other.given) for other in self.scales.sections[row.quantity.section])
        is_many_data = evidence.hypothesis.family == "foreign" and bool(evidence.hypothesis.data)
        return is_many_data and cells >= _LONG_SECTION and not evidence.tally.missed + evidence.tally.spoiled

    def _is_enough(self, evidence: Evidence, row: Row) -> bool:
        """Whether no dearer hypothesis is likely to do better."""
        hypothesis, explained = evidence.hypothesis, set(evidence.tally.explained)
        if hypothesis.family == "foreign":
            # Another variant's numbers in a single section may be no more than a datum from the next column.
            sections = {self.work.worksheet.quantity_of(cell).section for cell in explained}
            return bool(hypothesis.data) or len(sections) > 1
        data = entering(self.model, [row])
        if all(datum.givens for datum in data) and len(row.worked_keys.union(row.reach.inputs)) <= 2:
            # The row rests on one value, so nothing else can have spoiled it.
            return True
        rows = [x for x in self.scales.sections[row.quantity.section] if not x.quantity.from_own_numbers]
        left = {cell for other in rows for cell in self.scales.open_in(other)} - explained
        is_fitted = row.quantity.section in self._fitted_sections
        if hypothesis.family != "method" and not is_fitted and any(not datum.givens for datum in data):
            # A datum that is still to be tried may explain later sections too, or what a bare factor is.
            if hypothesis.is_bare or (hypothesis.family == "factor" and hypothesis.cost > _USUAL_FACTOR_COST):
                return False
            left = self.scales.open - explained
        return len(left) <= len(explained) / 8

    def _stages(self, row: Row) -> Iterator[Iterable[Hypothesis]]:
        section, worksheet = row.quantity.section, self.work.worksheet
        if self._failures.count(section) >= _FAILURES_IN_SECTION or len(self._failures) >= _FAILURES_IN_WORK:
            yield from self._quick_stages(row)
            return
        if self.is_foreign:
            # All that is left to learn is whether this section is foreign too. It is if much of it is wrong.
            yield methods(worksheet, "own")
            if self._share_of(section, "wrong") < _MUCH:
                yield self._misread_givens(row)
            return
        yield methods(worksheet, "own")
        yield [*self._slips(row), *self._misread_givens(row)]
        if self._share_of(section, "wrong", "carried") >= _MUCH or not worksheet.crank:
            yield methods(worksheet, "other variants")
        is_much = sum(len(self.scales.open_in(x)) for x in self.scales.sections[section]) >= _FEW_CELLS
        if is_much or len(row.given) <= _FEW_CELLS:
            yield from self._fits(row)
        if is_much and section not in self._paired_sections and (paired := pairs(row)):
            self._paired_sections.add(section)
            yield paired
        if row.quantity.crank and self._share_of(section, "wrong") >= 2 * _MUCH:
            yield methods(worksheet, "last resort")

    def _quick_stages(self, row: Row) -> Iterator[Iterable[Hypothesis]]:
        is_given_up = len(self._failures) >= 2 * _FAILURES_IN_WORK
        if is_given_up and len(self.scales.open) > _GUESSED_SHARE * len(self.work.findings):
            return
        named = methods(self.work.worksheet, "own")
        yield [x for x in named if row.key in x.rules and len(x.rules) <= _FEW_RULES]
        if not is_given_up:
            yield [*row_slips(self.scales, row), *self._misread_givens(row)]

    def _fits(self, row: Row) -> Iterator[Iterable[Hypothesis]]:
        """Data fitted to the whole section, once: one, then all, then two."""
        section = row.quantity.section
        if section not in self._fitted_sections and entering(self.model, [row]):
            self._fitted_sections.add(section)
            rows = self.scales.sections[section]
            data = [datum for datum in entering(self.model, rows) if datum.is_stated or not datum.givens]
            fits = DataFits(self.scales, self.model, rows, data)
            yield fits.singles(most=2)
            yield fits.all_at_once()
            yield fits.pairs()

    def _slips(self, row: Row) -> Iterator[Hypothesis]:
        rows = self.scales.sections[row.quantity.section]
        later = [other for other in rows[rows.index(row) + 1 :] if not other.quantity.from_own_numbers]
        yield from row_slips(self.scales, row)
        arithmetic = arithmetic_of(row)
        if not (arithmetic and arithmetic.is_whole and len(row.given) == 1):
            # In one plain formula, its own slip says what happened better than a mistake of earlier rows.
            yield from in_this_row_only(self.scales.theory, row)
        if arithmetic:
            yield from formula_slips(arithmetic, later)
        if (
            row.quantity.kind == "number"
            and not row.quantity.choice
            and not (arithmetic and arithmetic.is_whole)
        ):
            yield from input_slips(self.scales.theory, row, later)
        if not arithmetic and row.quantity.kind == "number":
            yield from sums_of_sizes(self.scales, row)

    def _misread_givens(self, row: Row) -> Iterator[Hypothesis]:
        """Those that rules read by name, and so are quick to try. Others need the worksheet built again."""
        data = [datum for datum in entering(self.model, [row]) if datum.givens]
        yield from DataFits(self.scales, self.model, [row], data).singles(most=4)
        if row.quantity.also and len(row.given) == 1:
            yield from DataFits(self.scales, self.model, [row], data, by_far_end=True).singles(most=4)

    def _weighed(self, hypotheses: Iterable[Hypothesis], row: Row) -> list[Evidence]:
        habits = {x.hypothesis.habit for x in self.found} - {""}
        kinds: dict[str, list[Evidence]] = {}
        for each in hypotheses:
            if each.least_cells > len(self.scales.open):
                continue
            is_habit = each.habit in habits and each.cost < _DEAREST_HABIT
            hypothesis = replace(each, cost=_HABIT_COST) if is_habit else each
            if first_look := self.scales.in_row(hypothesis, row):
                # The many ways of one named mistake must not crowd out another that fits this row as well.
                kind = hypothesis.habit if hypothesis.family == "method" else hypothesis.family
                kinds.setdefault(kind, []).append(first_look)
        finalists = [
            first_look
            for looks in kinds.values()
            for first_look in sorted(looks, key=lambda each: -each.score)[:_FINALISTS]
        ]
        return [whole for first_look in finalists if (whole := self.scales.in_whole(first_look, row))]


def _without_bare_fits(weighed: list[Evidence]) -> list[Evidence]:
    """A cam's rows all grow with its lift. A bare factor fits them a little better, but only the lift says why."""
    data = [x for x in weighed if x.hypothesis.data and not x.hypothesis.is_bare and x.score >= _BELIEVABLE]
    most = max((len(x.tally.explained) for x in data if x.hypothesis.family != "foreign"), default=0)
    return [x for x in weighed if not x.hypothesis.is_bare or _AS_MUCH * len(x.tally.explained) > most]


def _most_telling(weighed: list[Evidence]) -> Evidence:
    """Of those that no number tells apart, a named mistake says more than a slip, and a slip than a factor."""
    leader = weighed[0]
    family, cost = leader.hypothesis.family, leader.hypothesis.cost
    if family == "foreign":
        return leader

    def may_replace(other: Hypothesis) -> bool:
        if other.family == "method":
            # A pair has no habit, and is no better than one slip.
            return bool(other.habit)
        if family == "datum" and len(leader.tally.explained) == 1:
            # One number fits some slip too easily for that to go before the likelier datum.
            return False
        return other.family == "formula" and (family != "factor" or cost > _USUAL_FACTOR_COST)

    level = [each for each in weighed if _is_level(each, leader) and each.score >= _BELIEVABLE]
    telling = [leader, *(each for each in level if may_replace(each.hypothesis))]
    return min(telling, key=lambda each: _ORDER.index(each.hypothesis.family))


def _is_level(evidence: Evidence, leader: Evidence) -> bool:
    return evidence.score > leader.score - _CLEAR_LEAD


def _rivals(best: Evidence, weighed: list[Evidence]) -> list[Hypothesis]:
    """A less telling family is no rival, as it only says the same in other words. A misread datum always is."""
    family = best.hypothesis.family
    if family == "foreign":
        return []
    told = {mistake.title for mistake in best.hypothesis.told()}
    rivals: list[Hypothesis] = []
    for each in sorted(weighed, key=lambda x: _ORDER.index(x.hypothesis.family)):
        other = each.hypothesis
        is_another_story = other.family == family or "datum" in (family, other.family)
        if not _is_level(each, best) or not is_another_story or other.family in ("foreign", "constant"):
            continue
        # Slips of one formula that give the very same numbers are one slip, put in several ways.
        is_restated = other.family != "datum" and any(
            known.family not in ("datum", "method") and _same_numbers(each, known, weighed)
            for known in (best.hypothesis, *rivals)
        )
        titles = {mistake.title for mistake in other.told()}
        is_the_same = any(
            (other.habit and other.habit == x.habit) or (other.data and other.data.keys() == x.data.keys())
            for x in (best.hypothesis, *rivals)
        )
        if not is_restated and not is_the_same and not titles & told:
            rivals.append(other)
            told |= titles
    return rivals


def _same_numbers(evidence: Evidence, hypothesis: Hypothesis, weighed: list[Evidence]) -> bool:
    other = next(each for each in weighed if each.hypothesis is hypothesis)
    return abs(other.tally.bits - evidence.tally.bits) < 0.05
