"""Their data: the values of one, two or many givens that would make their numbers right."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import combinations

import numpy as np

from assignments.text import Text
from assignments.worksheets import Value
from assignments.worksheets.data import DataModel, SheetValue
from assignments.worksheets.model import Mistake
from grading.marking.comparison import Target
from grading.marking.diagnosis.evidence import Scales
from grading.marking.diagnosis.fitting import RESTRAINT, Fit, Vector, excess, linear_fit, refined_fit
from grading.marking.diagnosis.hypothesis import FOREIGN_DATA, Hypothesis, telling
from grading.marking.diagnosis.rows import Row
from grading.marking.diagnosis.theory import Theory
from grading.marking.diagnosis.wording import plain

_NUDGE = 0.01
# A datum that is nearer than this to the sheet's is the sheet's, measured or rounded.
_LEAST_SHIFT = 0.025
_DATUM_COST, _CONSTANT_COST = 1.0, 3.5
# For a value that the table suggests; any other costs by how many digits it has.
_USUAL_VALUE_COST = 4.5
_EACH_OF_MANY_COST, _FAR_OFF_COST = 8.0, 3.0
# A fit is followed up only if its slopes promise to leave no more than this share of the excess.
_PROMISING = 0.6
_LEAST_DOUBT, _MOST_DOUBT = 0.004, 0.04
_SPARE_CELLS = 2
# How many times off a given may be found, and any other datum.
_WRONG_UNIT, _WRONG_POINT = 2000, 12
# As a share of the longest length, for a hand that uses up its whole tolerance.
_BLUR = 0.06
_LARGEST_MISS = 400.0

_MISREAD = Text(
    "Ваші числа відповідають {symbol} = {theirs}, а у вашому завданні {sheet}",
    "Your numbers fit {symbol} = {theirs}; your sheet has {sheet}",
)
_OTHER_VALUE = Text("У розрахунку взято {symbol} = {theirs}", "Your working takes {symbol} = {theirs}")
_CHECK_IT = Text(
    "{name}: звірте це значення зі своїм аркушем завдання й повторіть розрахунок із нього.",
    "{name}: check this value against your task sheet, and work on again from it.",
)
_FROM_THE_SHEET = Text("{symbol} — з вашого аркуша завдання", "{symbol} comes from your own task sheet")


def entering(model: DataModel, rows: Sequence[Row]) -> list[SheetValue]:
    """The data that these rows take straight from the sheet, or through rows that were left blank."""
    keys = {key for row in rows for key in row.worked_keys}
    return [datum for datum in model.values if not keys.isdisjoint(datum.enters)]


class DataFits:
    """Fits some data to the cells of some rows."""

    def __init__(
        self,
        scales: Scales,
        model: DataModel,
        rows: Sequence[Row],
        data: list[SheetValue],
        by_far_end: bool = False,
        theory: Theory | None = None,
    ) -> None:
        """Where a range is right, as for a flywheel, the fit aims at its exact end or else at its far end."""
        self._by_far_end = by_far_end
        self.scales, self.model, self.theory = scales, model, theory or scales.theory
        self.data = [datum for datum in data if datum.key not in self.theory.data]
        self.numeric = [datum for datum in self.data if not isinstance(datum.value, str) and datum.value]
        self.cells = [(row, cell) for row in rows if _guides_a_fit(row) for cell in row.numbers]
        # An estimate may work in another way than the rules do, so every point of a fit goes through it.
        self._as_they_are = {datum.key: datum.value for datum in self.data if not datum.givens}
        self._cost = math.log2(max(1, sum(datum.is_stated for datum in self.data)))

    def singles(self, most: int) -> Iterator[Hypothesis]:
        """Only the `most` promising are followed up."""
        yield from self._best_of([(column,) for column in self._visible], most)
        for datum in self.data:
            for value in datum.other_readings:
                misses = self._misses({datum.key: value})
                if misses is not None and excess(misses) < _PROMISING * excess(self._start):
                    yield from self._hypothesis({datum: value}, self._cost + _USUAL_VALUE_COST)

    def pairs(self) -> Iterator[Hypothesis]:
        stated = [column for column in self._visible if self.numeric[column].is_stated]
        yield from self._best_of(list(combinations(stated, 2)), most=1)

    def all_at_once(self) -> Iterator[Hypothesis]:
        """Somebody else's data. If only two of them turn out to differ, it is those two."""
        columns = tuple(column for column in self._visible if self.numeric[column].is_stated)
        if len(columns) < FOREIGN_DATA or len(self.cells) < len(columns) + FOREIGN_DATA:
            return
        if excess(linear_fit(self._slopes[:, columns], self._start).misses) > _PROMISING * excess(
            self._start
        ):
            return
        if not self._is_good(fit := self._refined(columns)):
            return
        shifts = dict(zip(columns, fit.shifts.tolist(), strict=True))
        effects = {column: abs(x) * np.linalg.norm(self._slopes[:, column]) for column, x in shifts.items()}
        differing = [
            column for column in columns if abs(shifts[column]) > _LEAST_SHIFT and effects[column] > 1
        ]
        if len(differing) > 1:
            # Some data cancel each other, so a fit may move many where two would do.
            whole = self._slopes[:, columns] @ fit.shifts
            left = {
                x: excess(linear_fit(self._slopes[:, x], whole).misses) for x in combinations(differing, 2)
            }
            pair = min(left, key=left.__getitem__)
            if left[pair] < _PROMISING * excess(whole):
                two = list(self._snapped(pair))
                yield from two
                if two and not left[pair]:
                    return
        if len(differing) >= max(FOREIGN_DATA, len(columns) / 3):
            values = {self.numeric[column]: self._shifted(column, x) for column, x in shifts.items()}
            values = {datum: float(round(x)) if datum.is_whole else x for datum, x in values.items()}
            for found in self._hypothesis(values, _EACH_OF_MANY_COST * len(differing)):
                yield replace(found, family="foreign", told=list)

    def _best_of(self, choices: list[tuple[int, ...]], most: int) -> Iterator[Hypothesis]:
        promised = {each: excess(linear_fit(self._slopes[:, each], self._start).misses) for each in choices}
        least = min(promised.values(), default=0.0)
        for columns in sorted(choices, key=promised.__getitem__)[:most]:
            if promised[columns] < min(_PROMISING * excess(self._start), 2 * least + 1):
                yield from self._snapped(columns)

    def _snapped(self, columns: tuple[int, ...]) -> Iterator[Hypothesis]:
        """The fit, with each value moved to the plainest one that the cells allow."""
        fit = self._refined(columns)
        if abs(fit.shifts).min() < _LEAST_SHIFT or not self._is_good(fit):
            return
        values, cost = {}, 0.0
        for column, shift in zip(columns, fit.shifts.tolist(), strict=True):
            datum, slopes = self.numeric[column], abs(self._slopes[:, column])
            # Errors of drawing go together, so many cells fix a value little better than one does.
            doubt = float(slopes @ np.minimum(abs(fit.misses), 1) / (slopes @ slopes))
            by_hand = self.scales.hand(self.cells[0][0]) / slopes.max()
            doubt = min(max(by_hand if len(self.cells) == 1 else doubt, _LEAST_DOUBT), _MOST_DOUBT)
            values[datum], bits = plainest(datum, self._shifted(column, shift), doubt)
            # Digits beyond the hand's own are not paid for. Nor are any in a row that is nothing but its
            # datum in other units, as ω1 is, since little else can go wrong there.
            most = 0.0 if self._is_alone(datum) and abs(shift) < 1 else -1 - math.log2(max(doubt, by_hand))
            # A count that the row only repeats has nowhere else to come from.
            if not (datum.is_whole and self._is_alone(datum)):
                cost += self._cost + max(_USUAL_VALUE_COST, min(bits, most))
        if all(abs(value - float(datum.value)) > self._blur(datum) for datum, value in values.items()):
            yield from self._hypothesis(values, cost)
        if len(self.cells) == 1 and self.cells[0][0].quantity.also:
            yield from self._usual_near(self.numeric[columns[0]], self._shifted(columns[0], fit.shifts[0]))

    def _usual_near(self, datum: SheetValue, fitted: float) -> Iterator[Hypothesis]:
        """Where a range is right, as for a flywheel, a fit to one end of it only says roughly what was read."""
        for value in _usual_readings(datum):
            if abs(value - fitted) <= self.cells[0][0].relative * abs(fitted):
                yield from self._hypothesis({datum: value}, self._cost + _USUAL_VALUE_COST)

    def _blur(self, datum: SheetValue) -> float:
        """A short length is set out no more finely than the longest on the same drawing."""
        if datum.givens or datum.unit.dimension != "length":
            return 0.0
        longest = max(abs(float(x.value)) for x in self.numeric if x.unit.dimension == "length")
        return _BLUR * self.scales.hand(self.cells[0][0]) * longest

    def _is_alone(self, datum: SheetValue) -> bool:
        return all(
            row.worked_keys.union(row.reach.inputs) <= {row.key, *datum.givens} for row, _ in self.cells
        )

    def _is_direct(self, datum: SheetValue) -> bool:
        """Whether some row shows it with no blank row in between. If none does, it would fit any one number."""
        asked = self.model.worksheet.quantities.keys()
        return any(datum.enters & row.worked_keys and not asked & row.reach.steps for row, _ in self.cells)

    def _is_good(self, fit: Fit) -> bool:
        is_much_nearer = excess(fit.misses) < _PROMISING * excess(self._start)
        return is_much_nearer and 2 * (abs(fit.misses) > 1).sum() <= (abs(self._start) > 1).sum()

    def _refined(self, columns: tuple[int, ...], restraint: float = RESTRAINT) -> Fit:
        def misses_at(shifts: Sequence[float]) -> Vector | None:
            pairs = list(zip(columns, shifts, strict=True))
            if any(abs(shift) > self._farthest(column) for column, shift in pairs):
                return None
            return self._misses({self.numeric[column].key: self._shifted(column, x) for column, x in pairs})

        return refined_fit(misses_at, self._slopes[:, columns], self._start, restraint)

    def _farthest(self, column: int) -> float:
        """A solver may take for ever over a million teeth, or a crank a mile long."""
        datum = self.numeric[column]
        return math.log(_WRONG_UNIT if datum.givens and not datum.is_whole else _WRONG_POINT)

    def _shifted(self, column: int, shift: float) -> float:
        return float(self.numeric[column].value) * math.exp(shift)

    @cached_property
    def _start(self) -> Vector:
        misses = self._misses({})
        return np.zeros(len(self.cells)) if misses is None else misses

    @cached_property
    def _slopes(self) -> Vector:
        """How each cell moves with each datum. A mechanism near its limit may assemble on one side only."""
        slopes = np.zeros((len(self.cells), len(self.numeric)))
        for column, datum in enumerate(self.numeric):
            for nudge in (_NUDGE, -_NUDGE):
                if (misses := self._misses({datum.key: self._shifted(column, nudge)})) is not None:
                    slopes[:, column] = np.clip((misses - self._start) / nudge, -_LARGEST_MISS, _LARGEST_MISS)
                    break
        return slopes

    @property
    def _visible(self) -> list[int]:
        """The data that move some cell by half a tolerance when they are doubled."""
        return np.flatnonzero(abs(self._slopes).max(axis=0, initial=0) > 0.7).tolist()

    def _misses(self, changes: Mapping[str, Value]) -> Vector | None:
        theory, changes = self.theory, {**self._as_they_are, **changes}
        if changes:
            rules = self.model.estimate({**theory.data, **changes})
            if rules is None:
                return None
            enters = {key for datum in self.data if datum.key in changes for key in datum.enters}
            enters |= rules.keys() if self._as_they_are else set()
            theory = theory.adding(
                Hypothesis(family="datum", cost=0, rules=rules, told=list, data=changes, enters=enters)
            )
        misses = [log_miss(*cell, x) for cell, x in zip(self.cells, self._predicted(theory), strict=True)]
        return np.nan_to_num(np.array(misses), nan=0.0, posinf=0.0, neginf=0.0)

    def _predicted(self, theory: Theory) -> list[Value]:
        return [self._aim(theory.target(row, cell)) for row, cell in self.cells]

    def _aim(self, target: Target) -> Value:
        if not self._by_far_end or len(target.ranges) < 2:
            return target.value
        return max(target.ranges[1], key=lambda end: abs(end - float(target.value)))

    def _hypothesis(self, values: Mapping[SheetValue, Value], cost: float) -> Iterator[Hypothesis]:
        changes = {datum.key: value for datum, value in values.items()}
        if (rules := self.model.rules({**self.theory.data, **changes})) is not None:
            are_stated = all(datum.is_stated for datum in values)
            spare = 0 if all(map(self._is_direct, values)) else _SPARE_CELLS
            cost += sum(_far_off_cost(datum, value) for datum, value in values.items())
            yield Hypothesis(
                family="datum" if are_stated else "constant",
                cost=cost + len(values) * (_DATUM_COST if are_stated else _CONSTANT_COST),
                rules=rules,
                told=partial(_told, values),
                least_cells=len(values) + spare,
                is_bare=not are_stated and all(datum.givens for datum in values),
                data=changes,
                enters={key for datum in values for key in (*datum.enters, *datum.also_enters)},
            )


def _far_off_cost(datum: SheetValue, value: Value) -> float:
    """Nobody misreads a value twentyfold, unless by its decimal point."""
    if isinstance(value, str) or not value or not datum.value:
        return 0.0
    decades = abs(math.log10(abs(value / float(datum.value))))
    return _FAR_OFF_COST if decades > math.log10(4) and abs(decades - round(decades)) > 0.02 else 0.0


def _guides_a_fit(row: Row) -> bool:
    """A count that is worked out, such as the number of planets, moves in jumps, and has no slope to follow."""
    is_jumpy = row.quantity.kind == "count" and len(row.reach.inputs) > 1
    return not (row.quantity.choice or row.quantity.from_own_numbers or is_jumpy)


def log_miss(row: Row, cell: str, predicted: Value) -> float:
    """In tolerances, by size alone. Below the tolerance's floor, the scale turns from logarithmic to linear."""
    if isinstance(predicted, str):
        return 0.0
    relative = max(row.relative, 0.005)
    knee = max(row.floors[cell] / relative, 1e-12)
    return (math.asinh(abs(predicted) / knee) - math.asinh(abs(row.numbers[cell]) / knee)) / relative


def _usual_readings(datum: SheetValue) -> list[float]:
    own = float(datum.value)
    return [*datum.usual, *(own * factor for factor in (2, 0.5, 10, 0.1, 1000, 0.001))]


def plainest(datum: SheetValue, fitted: float, doubt: float) -> tuple[float, float]:
    """The likeliest reading within a share `doubt` of the fitted value, and the bits that single it out."""
    nearest = min(_usual_readings(datum), key=lambda value: abs(value - fitted))
    if abs(nearest - fitted) <= doubt * abs(fitted):
        return nearest, _USUAL_VALUE_COST
    if datum.is_whole:
        return float(round(fitted)), _USUAL_VALUE_COST
    shown = 1 / fitted if datum.is_reciprocal else datum.unit.from_si(fitted)
    decade = 10.0 ** math.floor(math.log10(abs(shown)))
    for step in (decade * share for share in (1, 0.5, 0.1, 0.05, 0.01)):
        rounded = round(shown / step) * step
        if abs(rounded - shown) <= doubt * abs(shown):
            break
    bits = max(_USUAL_VALUE_COST, 2 + math.log2(abs(shown) / step))
    return 1 / rounded if datum.is_reciprocal else datum.unit.to_si(rounded), bits


def _told(values: Mapping[SheetValue, Value]) -> list[Mistake]:
    told = []
    for datum, value in values.items():
        title = datum.title or (_MISREAD if datum.is_stated else _OTHER_VALUE)
        told += telling(
            f"misread.{datum.key}",
            title.format(symbol=datum.symbol, theirs=datum.shown(value), sheet=datum.shown(datum.value)),
            plain(_CHECK_IT.format(name=datum.name or datum.symbol)),
            _FROM_THE_SHEET.format(symbol=datum.symbol),
        )
    return told
