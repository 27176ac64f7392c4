"""Finds pairs of students who have the same wrong numbers. Matching right answers prove nothing.

A number is evidence only where an error starts, and only if chance or a known mistake would not give it
twice: it is not zero or round, and it is not what the named mistake yields when it is worked out exactly.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from assignments.worksheets import Value
from assignments.worksheets.evaluation import Evaluation
from grading.insight.marked_submissions import Author, MarkedWork
from grading.services.worksheets import present_worksheet

LEAST_SHARED = 4
# Of the cells that both got wrong. Independent drawings agree to the last digit in far fewer.
_LEAST_SHARE = 0.75
# Rounding on the way moves an exactly worked value by less than this.
_ROUNDING = 0.01
# Beyond this many holders of one number, each is compared with the first alone.
_CROWD = 40


@dataclass(frozen=True)
class SharedNumbers:
    first: Author
    second: Author
    cells: tuple[str, ...]


class WrongNumbers:
    """What is kept of one attempt for the comparison."""

    def __init__(self, work: MarkedWork) -> None:
        self.author = work.author
        quantities = work.table_worksheet.quantities
        self.wrong: dict[str, float] = {}
        self._diagnoses: dict[str, str] = {}
        for cell, mark in work.marks.cells.items():
            quantity = quantities.get(cell.partition("@")[0])
            if mark.verdict != "wrong" or not quantity or quantity.kind != "number" or quantity.choice:
                continue
            if isinstance(mark.value, float) and _is_telling(mark.value, mark.expected, quantity.unit.factor):
                self.wrong[cell] = float(f"{mark.value:.9g}")
                if mark.diagnosis:
                    self._diagnoses[cell] = mark.diagnosis
        cells = work.marks.cells.items() if self._diagnoses else ()
        self._written = {cell: mark.value for cell, mark in cells if mark.value is not None}

    @cached_property
    def own(self) -> set[str]:
        """The wrong cells whose numbers no named mistake accounts for to the last digits."""
        own = self.wrong.keys() - self._diagnoses.keys()
        for key in set(self._diagnoses.values()):
            ways = list(self._worked_with(key))
            own |= {
                cell
                for cell, diagnosis in self._diagnoses.items()
                if diagnosis == key
                and cell in present_worksheet(self.author.problem).cell_order
                and ways
                and not any(_is_close(way.derive(cell)[0], self.wrong[cell]) for way in ways)
            }
        return own

    def _worked_with(self, key: str) -> Iterator[Evaluation]:
        """Nothing for a bare factor or another variant's numbers, which anyone may arrive at."""
        if key in ("unit_scale", "other_variant"):
            return
        worksheet = present_worksheet(self.author.problem)
        written = {cell: value for cell, value in self._written.items() if cell in worksheet.cell_order}
        choices = {cell: value for cell, value in written.items() if worksheet.quantity_of(cell).choice}
        for way in (way for mistake in worksheet.mistakes if mistake.key == key for way in mistake.ways()):
            for method in ({}, *(alternative.rules for alternative in worksheet.alternatives)):
                rulebook = worksheet.rulebook.replacing({**method, **way.rules})
                yield from (Evaluation(rulebook, written), Evaluation(rulebook, choices))


def shared_numbers(attempts: Iterable[WrongNumbers]) -> list[SharedNumbers]:
    """One finding for each pair of students, from the attempts that share the most; the strongest first."""
    holders = defaultdict(list)
    for attempt in attempts:
        for number in attempt.wrong.items():
            holders[number].append(attempt)
    candidates: Counter[tuple[WrongNumbers, WrongNumbers]] = Counter()
    for group in holders.values():
        candidates.update(
            combinations(group, 2) if len(group) <= _CROWD else ((group[0], x) for x in group[1:])
        )
    best: dict[frozenset[int], SharedNumbers] = {}
    for (first, second), count in candidates.items():
        students = frozenset(attempt.author.enrolment.pk for attempt in (first, second))
        cells = _shared(first, second) if count >= LEAST_SHARED and len(students) == 2 else ()
        if len(cells) > (len(best[students].cells) if students in best else 0):
            best[students] = SharedNumbers(first.author, second.author, cells)
    return sorted(best.values(), key=lambda pair: -len(pair.cells))


def _shared(first: WrongNumbers, second: WrongNumbers) -> tuple[str, ...]:
    both = [cell for cell in first.wrong if cell in second.wrong]
    same = [cell for cell in both if first.wrong[cell] == second.wrong[cell]]
    if len(same) < _LEAST_SHARE * len(both):
        return ()
    telling = tuple(cell for cell in same if cell in first.own and cell in second.own)
    return telling if len({abs(first.wrong[cell]) for cell in telling}) >= LEAST_SHARED else ()


def _is_telling(value: float, expected: Value | None, unit_factor: float) -> bool:
    """It has three significant digits or more, and is not the right number with the wrong sign."""
    shown = value / unit_factor
    return f"{shown:.9g}" != f"{float(f'{shown:.2g}'):.9g}" and not _is_close(expected, value)


def _is_close(exact: object, value: float) -> bool:
    return isinstance(exact, int | float) and abs(abs(exact) - abs(value)) <= _ROUNDING * abs(value)
