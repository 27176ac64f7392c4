"""Weighs a hypothesis against the work, in bits.

A wrong cell that was 40 % from the right value and is 0.5 % from the hypothesis's gives log₂(40/0.5) bits and
two more, since chance would put it there about once in 300 times. A cell that was right and would not have
been counts against. The hypothesis is believed only if what is left exceeds its own cost.
"""

import math
import statistics
from dataclasses import dataclass, field

from assignments.worksheets.model import Rule
from assignments.worksheets.positions import Position
from grading.marking.attempt import Work
from grading.marking.comparison import Convention
from grading.marking.diagnosis.hypothesis import FOREIGN_DATA, Hypothesis
from grading.marking.diagnosis.rows import NEAR, NO_MATCH, Miss, Row
from grading.marking.diagnosis.theory import Theory

_CHANCE_BITS = 2.0
_MOST_BITS = 12.0
# A count, a word or a zero matches far more easily than a measured number, and a free choice has no digits to match.
_EXACT_MATCH_BITS = 6.0
# For a right cell that the hypothesis would spoil, and a wrong one that it changes but does not explain.
_SPOILED_BITS, _MISSED_BITS = 6.0, 3.0
# For a mistake that was made in one section and not in the next, or at one position only.
_INCONSISTENT_BITS = 4.0
# Among dozens of derived slips, one matches the three digits of a single cell now and then.
_LONE_CELL_BITS = 1.5
# It must explain this many cells for each right one that it would spoil.
_MAJORITY = 3
# What three digits leave of a chain of a few steps.
_CARRIED_ROUNDING = 0.004
# An explanation may miss by this many times what the student's right cells usually do.
_HAND_MARGIN = 5.0
# A later section is given up when so many of its wrong rows have gone by with nothing explained.
_FRUITLESS_ROWS = 3
_CELLS_TO_KNOW_A_HAND = 8


@dataclass
class Tally:
    explained: list[str] = field(default_factory=list)
    bits: float = 0.0
    spoiled: int = 0
    missed: int = 0
    # Explained cells that an unsteady hand alone could not have put where they are.
    far_off: int = 0
    # By row: how its signs must be meant for the hypothesis to fit.
    conventions: dict[str, Convention] = field(default_factory=dict)
    is_refuted: bool = False

    def add(self, other: "Tally") -> None:
        self.explained += other.explained
        self.bits += other.bits
        self.spoiled += other.spoiled
        self.missed += other.missed
        self.far_off += other.far_off
        self.conventions |= other.conventions

    @property
    def net(self) -> float:
        return self.bits - _SPOILED_BITS * self.spoiled - _MISSED_BITS * self.missed

    @property
    def holds(self) -> bool:
        return self.net > 0 and len(self.explained) >= max(_MAJORITY * self.spoiled, self.missed)


@dataclass
class Evidence:
    hypothesis: Hypothesis
    theory: Theory
    tally: Tally
    # Set if the mistake was made at this position alone.
    only_at: Position | None = None
    penalty: float = 0.0

    @property
    def score(self) -> float:
        return self.tally.net - self.penalty - self.hypothesis.cost


class Scales:
    """Holds the handed-in rows, the wrong cells still `open`, and the `theory` that explains the others."""

    def __init__(self, work: Work) -> None:
        self.work, self.theory = work, Theory(work)
        rows = (Row(work, q) for q in work.worksheet.working_order if q.key in work.rows_given)
        self.rows = [row for row in rows if row.given]
        self.open = {cell for cell, finding in work.findings.items() if finding.verdict == "wrong"}
        self.conventions = dict(work.conventions)
        self._hopeless: set[Rule] = set()
        self._hands: dict[bool, float] = {}
        self.sections: dict[str, list[Row]] = {}
        for row in self.rows:
            self.sections.setdefault(row.quantity.section, []).append(row)

    def open_in(self, row: Row) -> list[str]:
        return [cell for cell in row.given if cell in self.open]

    def hand(self, row: Row) -> float:
        """The share of a tolerance by which the student's right cells usually miss, in rows of this kind."""
        if row.is_drawn not in self._hands:
            plain = Theory(self.work)
            misses = [
                min(self.miss(plain, other, cell, self.work.conventions[other.key]).tolerances, 1.0)
                for other in self.rows
                if other.is_drawn == row.is_drawn and other.is_measure
                for cell, value in list(other.numbers.items())[:: 3 if len(other.numbers) > 4 else 1]
                if value and self.work.findings[cell].verdict != "wrong"
            ]
            is_known = len(misses) >= _CELLS_TO_KNOW_A_HAND
            self._hands[row.is_drawn] = statistics.quantiles(misses)[2] if is_known else 1 / _HAND_MARGIN
        return self._hands[row.is_drawn]

    def convention(self, row: Row) -> Convention:
        return self.conventions.get(row.key, "as given")

    def allowance(self, row: Row, cell: str, fitted_data: int = 0) -> float:
        """In tolerances. A student who is exact elsewhere has made a mistake exactly, too.

        But a fit of many data is not exact, however exact the work is.
        """
        if not row.is_measure or not row.relative or fitted_data >= FOREIGN_DATA:
            return 1.0
        rounding = row.rounding[cell] + (_CARRIED_ROUNDING if row.is_drawn else 2 * row.rounding[cell])
        if fitted_data:
            # A fitted datum is rounded to a plain number, which need not be quite the student's.
            rounding += _CARRIED_ROUNDING
        return min(1.0, _HAND_MARGIN * self.hand(row) + rounding / row.relative)

    def miss(self, theory: Theory, row: Row, cell: str, convention: Convention) -> Miss:
        local = row.miss(cell, theory.target(row, cell), convention)
        if local.share <= row.rounding[cell]:
            return local
        return min(local, row.miss(cell, theory.target(row, cell, afresh=True), convention))

    def is_near_miss(self, row: Row, cell: str) -> bool:
        """Whether the student's hand alone could have put this wrong cell where it is."""
        missed_by = self.miss(self.theory, row, cell, self.convention(row)).tolerances
        # A misread datum that was found may be a little off, or have a second one beside it.
        allowance = 1.0 if self.theory.data else self.allowance(row, cell)
        return row.is_drawn and bool(row.quantity.positions) and missed_by <= NEAR * allowance

    def in_row(self, hypothesis: Hypothesis, row: Row) -> Evidence | None:
        """A first look, at the row where the error starts. Most hypotheses do not survive it."""
        if not any(key in hypothesis.changed_keys for key in (*row.worked_keys, *row.reach.inputs)):
            return None
        theory, wrong = self.theory.adding(hypothesis), self.open_in(row)
        # A slip is tried in this row alone and in later ones too, and looks the same here either way.
        rule = hypothesis.rules.get(row.key) if hypothesis.family == "formula" else None
        if rule in self._hopeless or not self._is_promising(theory, row, wrong, hypothesis):
            self._hopeless.update([rule] if rule else [])
            return None
        tally = self._tally(theory, row, None, is_direct=True)
        if tally.holds:
            return Evidence(hypothesis, theory, tally)
        if len(wrong) == 1 < len(row.given) and tally.explained and not hypothesis.data:
            position = row.positions[wrong[0]]
            tally = self._tally(theory, row, position, is_direct=True)
            return Evidence(hypothesis, theory, tally, position, _INCONSISTENT_BITS)
        return None

    def in_whole(self, first_look: Evidence, start: Row) -> Evidence | None:
        """Section by section, since a mistake may be made in one and not in another."""
        hypothesis, theory = first_look.hypothesis, first_look.theory
        found = Evidence(hypothesis, theory, Tally(), first_look.only_at, first_look.penalty)
        for section, rows in self.sections.items():
            tally = self._in_section(found, rows, start)
            if tally.is_refuted:
                return None
            if tally.holds:
                found.tally.add(tally)
            elif section == start.quantity.section:
                return None
            elif tally.spoiled > 1 and hypothesis.family != "foreign":
                if section == hypothesis.shows_in:
                    return None
                found.penalty += _INCONSISTENT_BITS
        count = len(found.tally.explained)
        if count == 1 and hypothesis.family != "method":
            found.penalty += _LONE_CELL_BITS
        is_beyond_the_hand = found.tally.far_off > 0 or count >= 2 * _MAJORITY
        return found if count >= hypothesis.least_cells and is_beyond_the_hand else None

    def _in_section(self, evidence: Evidence, rows: list[Row], start: Row) -> Tally:
        changed, total = evidence.hypothesis.changed_keys, Tally()
        earlier = self.rows[: self.rows.index(start)] if evidence.hypothesis.family != "foreign" else []
        fruitless = 0
        for row in rows:
            if fruitless >= _FRUITLESS_ROWS:
                break
            if row.key in evidence.theory.reached and not row.quantity.from_own_numbers:
                is_direct = any(key in changed for key in row.worked_keys)
                tally = self._tally(evidence.theory, row, evidence.only_at, is_direct)
                is_right = not tally.explained and 2 * tally.spoiled >= len(row.given)
                if is_right and row in earlier and (start in rows or row.key in changed):
                    # It would have shown here first, and this row is right.
                    return Tally(is_refuted=True)
                total.add(tally)
                if not total.explained and len(self.open_in(row)) > 1 and start not in rows:
                    fruitless += 1
        return total

    def _is_promising(self, theory: Theory, row: Row, wrong: list[str], hypothesis: Hypothesis) -> bool:
        if row.quantity.choice:
            return True
        convention: Convention = "as given" if row.quantity.sign == "fixed" else "magnitude"
        ways = (False, True) if hypothesis.family == "method" and hypothesis.habit else (False,)
        return any(
            row.miss(cell, theory.target(row, cell, afresh), convention).tolerances
            <= NEAR * self.allowance(row, cell, len(theory.data))
            for cell in wrong[:: math.ceil(len(wrong) / 2)]
            for afresh in ways
        )

    def _tally(self, theory: Theory, row: Row, only_at: Position | None, is_direct: bool) -> Tally:
        """Where the hypothesis enters the row `is_direct`ly, its right cells are witnesses too."""
        cells = [
            cell
            for cell, position in row.positions.items()
            if (is_direct or cell in self.open) and (only_at is None or position == only_at)
        ]
        if row.quantity.choice and cells and theory.admits(row, cells[0]) is not None:
            admitted = [cell for cell in cells if cell in self.open and theory.admits(row, cell)]
            return Tally(admitted, bits=len(admitted))
        changed = [cell for cell in cells if self._is_changed(theory, row, cell)]
        tallies = (self._tally_as(theory, row, changed, convention) for convention in row.conventions)
        best = max(tallies, key=lambda tally: tally.net)
        if not is_direct:
            best.missed = 0
        return best

    def _is_changed(self, theory: Theory, row: Row, cell: str) -> bool:
        for afresh in (False, True) if cell in self.open else (False,):
            new, old = theory.target(row, cell, afresh).value, self.theory.target(row, cell, afresh).value
            if new != old and (isinstance(new, str) or isinstance(old, str) or not math.isclose(new, old)):
                return True
        return False

    def _tally_as(self, theory: Theory, row: Row, cells: list[str], convention: Convention) -> Tally:
        tally, seen = Tally(conventions={row.key: convention} if cells else {}), set()
        for cell in cells:
            new = self.miss(theory, row, cell, convention)
            old = self.miss(self.theory, row, cell, self.convention(row))
            allowance = self.allowance(row, cell, len(theory.data))
            if cell not in self.open:
                is_free = bool(row.quantity.choice)
                tally.spoiled += not is_free and new.tolerances > max(NEAR * allowance, 2 * old.tolerances)
            elif new.tolerances <= allowance or (
                new.tolerances <= NEAR * allowance and 2 * new.share < old.share
            ):
                tally.explained.append(cell)
                if new.share > old.share / 2 and not row.quantity.choice:
                    # It fitted about as well before. A free choice did not: it broke a condition.
                    continue
                tally.far_off += not self.is_near_miss(row, cell)
                # The same number twice, as in a constant row, is one piece of evidence.
                size = abs(row.numbers.get(cell, 0.0))
                bits = self._bits(row, cell, old, new) if size not in seen else 0.5
                tally.bits += bits if new.tolerances <= allowance else bits / 3
                seen.add(size)
            elif old.tolerances > NEAR * allowance or new.tolerances > 2 * old.tolerances:
                tally.missed += 1
        return tally

    def _bits(self, row: Row, cell: str, old: Miss, new: Miss) -> float:
        if not row.is_measure or not row.given[cell]:
            return _EXACT_MATCH_BITS
        # What was drawn cannot match better than the hand draws, except by luck.
        drawing = self.hand(row) * row.relative / 2 if row.is_drawn and row.quantity.positions else 0.0
        closeness = max(new.share, row.rounding[cell], drawing)
        distance = 1.0 if old == NO_MATCH else max(old.share, closeness)
        return min(_MOST_BITS, _CHANCE_BITS + math.log2(distance / closeness))
