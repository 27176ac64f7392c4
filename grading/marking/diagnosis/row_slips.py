"""Slips that any row can show, whatever its formula: a sign, a unit, a factor, or a number in the wrong place."""

import math
import re
import statistics
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import combinations

from assignments.worksheets import cell_key, split_cell
from assignments.worksheets.data import also_key
from assignments.worksheets.evaluation import constant
from assignments.worksheets.model import Rule, Values
from assignments.worksheets.positions import Position
from assignments.worksheets.unit_scale import unit_scale
from grading.marking.diagnosis.evidence import Scales
from grading.marking.diagnosis.hypothesis import Hypothesis
from grading.marking.diagnosis.rows import NEAR, Row, named
from grading.marking.diagnosis.theory import Theory
from grading.marking.diagnosis.wording import listed, slip_told

# Factors that get lost or added, by how they are written, each with its cost.
_FACTORS = {
    "2": (2.0, 6.0),
    "4": (4.0, 8.0),
    "g": (9.81, 7.0),
    "π": (math.pi, 8.5),
    "2π": (math.tau, 7.5),
    "π/30": (30 / math.pi, 7.0),
    "(π/30)²": ((30 / math.pi) ** 2, 7.0),
    "π/180": (math.degrees(1), 7.5),
    "60": (60.0, 7.5),
}
# These come from no unit, so where two sections each lose one, that is two mistakes.
_PLAIN_FACTORS = ("2", "4")
_THOUSANDS_COST, _TENS_COST, _OWN_FACTOR_COST, _ANY_FACTOR_COST = 3.0, 6.0, 6.5, 14.0
# A row shares a factor if its usual ratio is this close to it.
_SAME_FACTOR = 0.08
_SIGN_COST, _ZERO_COST, _DEGREES_COST, _SWAP_COST = 3.5, 4.5, 4.5, 7.0
_PLACE_COST, _ROW_COST, _SUM_COST = 9.0, 9.0, 11.0
_MOST_TERMS = 10
# A fitted factor suits one cell whatever it holds, and a second by luck.
_CELLS_OF_A_SCALE = 3


def row_slips(scales: Scales, row: Row) -> Iterator[Hypothesis]:
    if row.quantity.kind != "number":
        return
    yield from _signs_and_zeros(scales, row)
    yield from _factors(scales, row)
    if not row.quantity.choice:
        yield from _wrong_positions(scales, row)
        yield from _swapped_digits(scales, row)
        yield from _other_rows(scales, row)


def _slip(slip: str, row: Row, cost: float, rules: Mapping[str, Rule], piece: str = "") -> Hypothesis:
    """One that is the same mistake in whichever row it shows."""
    told = partial(slip_told, slip, row, piece)
    section = row.quantity.section if piece in _PLAIN_FACTORS else ""
    return Hypothesis(family="factor", cost=cost, rules=rules, told=told, habit=slip + piece + section)


def _cell(row: Row, position: Position) -> str:
    return cell_key(row.key, position if row.quantity.positions else None)


def _mapped(theory: Theory, row: Row, change: Callable[[Values, float], float]) -> dict[str, Rule]:
    """The row's rule, and its further right answers, with each result changed."""
    rule, also = theory.rule(row.key), theory.also(row)
    rules: dict[str, Rule] = {row.key: lambda v: change(v, rule(v))}
    if also:
        rules[also_key(row.key)] = lambda v: [
            (change(v, x[0]), change(v, x[1])) if isinstance(x, tuple) else change(v, x) for x in also(v)
        ]
    return rules


def _signs_and_zeros(scales: Scales, row: Row) -> Iterator[Hypothesis]:
    def as_signed(v: Values, right: float) -> float:
        cell = _cell(row, v.position)
        # A vector that is hardly longer than the pencil's line may come out pointing either way.
        is_clear = cell in row.numbers and abs(row.numbers[cell]) > NEAR * row.floors[cell]
        return math.copysign(right, row.numbers[cell]) if is_clear else right

    if not row.quantity.choice:
        yield _slip("wrong_sign", row, _SIGN_COST, _mapped(scales.theory, row, as_signed))
    if not any(row.numbers.values()):
        yield _slip("taken_as_zero", row, _ZERO_COST, {row.key: constant(0.0)})


def _usual_ratio(scales: Scales, row: Row, afresh: bool) -> float | None:
    ratios = []
    for cell in scales.open_in(row):
        right, value = scales.theory.target(row, cell, afresh).value, row.numbers.get(cell)
        if value and isinstance(right, float) and abs(right) > scales.work.floor(row.quantity, cell):
            ratios.append(abs(value / right))
    ratios = [ratio for ratio in ratios if 1e-13 < ratio < 1e13]
    return statistics.median(ratios) if ratios else None


def _factors(scales: Scales, row: Row) -> Iterator[Hypothesis]:
    """In this row's own working; or only in writing down, and then in every row that shares the factor."""
    for afresh in (False, True):
        ratio = _usual_ratio(scales, row, afresh)
        for factor, name, cost in _factors_near(ratio, _known_factors(scales, row)) if ratio else ():
            rows = [
                other
                for other in _may_share(scales, row, name, cost)
                if afresh and _shares(scales, other, factor)
            ]
            if afresh:
                rules = {key: x for other in rows for key, x in _tabled(scales.theory, other, factor).items()}
            else:
                rules = _mapped(scales.theory, row, partial(_times, factor))
            if name:
                yield _slip(
                    "degrees_as_radians" if name == "π/180" else "stray_factor", row, cost, rules, name
                )
            elif cost < _ANY_FACTOR_COST or _may_be_a_scale(scales, factor, rows or [row]):
                yield Hypothesis(
                    family="factor",
                    cost=cost,
                    rules=rules,
                    told=lambda: [unit_scale()],
                    habit="unit_scale",
                    is_bare=cost == _ANY_FACTOR_COST,
                    least_cells=_CELLS_OF_A_SCALE if cost == _ANY_FACTOR_COST else 1,
                )


def _may_share(scales: Scales, row: Row, factor_name: str, cost: float) -> list[Row]:
    """The rows where the same mistake could have left this factor."""
    if factor_name.startswith("["):
        # One of the row's own symbols is no factor of other rows.
        return [row]
    if factor_name in _PLAIN_FACTORS or cost == _ANY_FACTOR_COST:
        reached = scales.theory.downstream([row.key])[0]
        return [x for x in scales.rows if x.quantity.section == row.quantity.section or x.key in reached]
    return scales.rows


def _may_be_a_scale(scales: Scales, factor: float, rows: list[Row]) -> bool:
    """Only a drawing has a scale, and a wrong one shows in most of what is measured on it.

    An odd factor in a calculated row, or in one point's rows alone, comes from other data.
    """
    if not all(row.is_drawn for row in rows):
        return False
    on_the_drawing = [other for other in _alike(scales, rows[0]) if other.is_drawn]
    is_throughout = len(rows) > 1 and 2 * sum(other in rows for other in on_the_drawing) >= len(
        on_the_drawing
    )
    return is_throughout or abs(math.log(factor)) > math.log(4)


def _times(factor: float, _: Values, value: float) -> float:
    return factor * value


def _known_factors(scales: Scales, row: Row) -> dict[str, tuple[float, float]]:
    """The usual ones, and each single value that the row's formula names, as δ is named in the flywheel's."""
    worksheet, found = scales.work.worksheet, dict(_FACTORS)
    if row.quantity.unit.dimension == "angle" or "φ" in row.quantity.formula.en.lower():
        found["π/180"] = math.degrees(1), _DEGREES_COST
    for key in dict.fromkeys(re.findall(r"\[([\w.]+)\]", row.quantity.formula.en)):
        if named(worksheet, key) and key not in worksheet.rulebook.rows:
            value = scales.theory.local[key]
            if isinstance(value, float) and value and math.isfinite(value):
                found[f"[{key}]"] = abs(value), _OWN_FACTOR_COST
    return found


def _factors_near(
    ratio: float, known: Mapping[str, tuple[float, float]]
) -> Iterator[tuple[float, str, float]]:
    """Each with its name and cost. A factor with no name is a unit's or a drawing scale's."""
    power = round(math.log10(ratio))
    if power and abs(math.log(ratio / 10.0**power)) < 2 * _SAME_FACTOR:
        yield 10.0**power, "", _TENS_COST if power % 3 else _THOUSANDS_COST
    for name, (size, cost) in known.items():
        for factor in (size, 1 / size):
            if abs(math.log(ratio / factor)) < 2 * _SAME_FACTOR:
                yield factor, name, cost
    yield ratio, "", _ANY_FACTOR_COST


def _shares(scales: Scales, row: Row, factor: float) -> bool:
    ratio = _usual_ratio(scales, row, afresh=True) if row.quantity.kind == "number" else None
    margin = 3 * _SAME_FACTOR if row.quantity.choice or row.quantity.also else _SAME_FACTOR
    return ratio is not None and abs(math.log(ratio / factor)) < min(margin, abs(math.log(factor)) / 2)


def _tabled(theory: Theory, row: Row, factor: float) -> dict[str, Rule]:
    """The row as the right working gives it, times the factor."""

    def value(v: Values) -> float:
        return factor * float(theory.target(row, _cell(row, v.position), afresh=True).value)

    def ranges(v: Values) -> list[tuple[float, float]]:
        right = theory.target(row, _cell(row, v.position), afresh=True)
        return [(factor * low, factor * high) for low, high in right.ranges]

    return {row.key: value, also_key(row.key): ranges}


def _wrong_positions(scales: Scales, row: Row) -> Iterator[Hypothesis]:
    """A row moved along by one or written backwards, two of its columns swapped, or one taken from next door."""
    positions, crank = row.quantity.positions, scales.work.worksheet.crank
    wrong = [position for cell in scales.open_in(row) if (position := row.positions[cell]) is not None]
    orders: list[dict[Position, Position]] = []
    if len(positions) > 2:
        for moved in (positions[1:] + positions[:1], positions[-1:] + positions[:-1], positions[::-1]):
            orders.append(dict(zip(positions, moved, strict=True)))
        orders.append(dict(zip(positions[1:], positions[:0:-1], strict=True)))
    if len(wrong) == 2:
        orders.append({wrong[0]: wrong[1], wrong[1]: wrong[0]})
    if crank and 1 <= len(wrong) <= 2 and set(wrong) <= set(crank.numbered) and len(positions) <= 2:
        # Forces and accelerations are asked at few positions, and those may have been misread.
        orders += [{at: other} for at in wrong for other in crank.numbered if other != at]
    later = [other for other in scales.rows if other.quantity.positions and scales.open_in(other)]
    for order in orders:
        fitting = [row, *(other for other in later if set(other.quantity.positions) == set(positions))]
        for rows in ([row], fitting):
            rules = {other.key: _taken_from(scales.theory, other, order) for other in rows}
            yield _slip("wrong_position", row, _PLACE_COST, rules)


def _taken_from(theory: Theory, row: Row, order: Mapping[Position, Position]) -> Rule:
    right = theory.rule(row.key)
    return lambda v: theory.afresh[cell_key(row.key, order[v.position])] if v.position in order else right(v)


def _swapped_digits(scales: Scales, row: Row) -> Iterator[Hypothesis]:
    wrong, unit = scales.open_in(row), row.quantity.unit
    if len(wrong) != 1 or not row.numbers[wrong[0]]:
        return
    right = scales.theory.target(row, wrong[0]).value
    if not isinstance(right, float) or not math.isfinite(right):
        return

    def as_written(v: Values, value: float) -> float:
        return row.numbers[wrong[0]] if _cell(row, v.position) in wrong else value

    for digits in (3, 4):
        mantissa, _, exponent = f"{abs(unit.from_si(right)):.{digits - 1}e}".replace(".", "").partition("e")
        for at in range(2):
            swapped = mantissa[:at] + mantissa[at + 1] + mantissa[at] + mantissa[at + 2 :]
            value = math.copysign(unit.to_si(int(swapped) * 10.0 ** (int(exponent) - digits + 1)), right)
            if math.isclose(value, row.numbers[wrong[0]]):
                yield _slip("digits_swapped", row, _SWAP_COST, _mapped(scales.theory, row, as_written))


def _alike(scales: Scales, row: Row) -> list[Row]:
    return [
        other
        for other in scales.sections[row.quantity.section]
        if other is not row
        and other.quantity.kind == "number"
        and (other.quantity.unit, other.quantity.positions) == (row.quantity.unit, row.quantity.positions)
    ]


def _other_rows(scales: Scales, row: Row) -> Iterator[Hypothesis]:
    """Another row written in this one's place, or the two exchanged."""
    later = scales.theory.downstream([row.key])[0]
    for other in _alike(scales, row):
        choices = scales.theory.target(other, next(iter(other.given)), afresh=True).sources
        if any(split_cell(cell)[0] in later for cell in choices):
            # It follows from a choice that was made to suit this row, so it may well agree with it.
            continue
        told = partial(slip_told, "wrong_row", row, other=f"[{other.key}]")
        one_way = {row.key: _right_value(scales.theory, other)}
        for rules in (one_way, one_way | {other.key: _right_value(scales.theory, row)}):
            yield Hypothesis(family="formula", cost=_ROW_COST, rules=rules, told=told, habit="wrong_row")


def _right_value(theory: Theory, row: Row) -> Rule:
    return lambda v: theory.afresh[_cell(row, v.position)]


def sums_of_sizes(scales: Scales, row: Row) -> Iterator[Hypothesis]:
    """For a vector's size: two others added, subtracted or averaged as plain numbers."""
    if not row.quantity.positions:
        return
    for first, second in combinations(_alike(scales, row)[:_MOST_TERMS], 2):
        told = partial(slip_told, "added_as_numbers", row, listed([first.key, second.key]))
        sizes = _right_value(scales.theory, first), _right_value(scales.theory, second)
        for shares in ((1, 1), (1, -1), (0.5, 0.5)):
            rules = {row.key: partial(_weighted, sizes, shares)}
            yield Hypothesis(
                family="formula", cost=_SUM_COST, rules=rules, told=told, habit="added_as_numbers"
            )


def _weighted(sizes: tuple[Rule, Rule], shares: tuple[float, float], v: Values) -> float:
    return float(abs(shares[0] * sizes[0](v) + shares[1] * sizes[1](v)))
