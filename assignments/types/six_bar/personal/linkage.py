"""Other proportions for a linkage, and other positions for its force analysis."""

import math
from collections.abc import Sequence
from functools import cache
from random import Random
from typing import NamedTuple

import numpy as np

from assignments.catalogue import Problem
from assignments.catalogue.problem import Datum
from assignments.types.six_bar.personal.rows import names_in, rows_in
from assignments.types.six_bar.scheme.machine import linkage_of
from assignments.worksheets import Worksheet, worksheet_for
from assignments.worksheets.variation import Family, Rows, factor, rounded
from mechanisms.linkage import AssemblyError
from mechanisms.linkage.kinematics import solve_full_turn

# The whole linkage is scaled by up to the first, and then each length by up to the second.
_SCALE, _STRAY = 1.22, 1.12
# A transmission angle may fall to the first whatever the table's is, and else only to this share of its sine.
_GOOD_TRANSMISSION, _LEAST_SHARE = math.radians(45), 0.9
# Of a link's greatest angular velocity and acceleration, at the same speed of the crank.
_MOST_CHANGE = 1.5
# Within this share of a stroke's ends, the plans are cramped and a tool may be off its work.
_END_OF_STROKE = 0.07
# In degrees.
_ANGLE_STEP, _ANGLE_REACH = 5, 30


class _Character(NamedTuple):
    """What makes a linkage easy or hard to draw, whatever its size and speed."""

    # For each group, the sine of its worst transmission angle.
    transmissions: list[float]
    peaks: list[float]


def length_family(table: Problem, rows: Sequence[str]) -> Family:
    """The lengths in `rows`, and the ratios and angles from which others follow."""
    usual, shaping = cache(lambda: _character(table)), _shaping_rows(table)

    def propose(chance: Random) -> Rows:
        # Some proposals stray little, for the linkage that is near its limit.
        scale, stray = factor(chance, _SCALE), chance.uniform(1.02, _STRAY)
        lengths = {key: rounded(float(table.data[key].shown) * scale * factor(chance, stray)) for key in rows}
        return lengths | {key: _reshaped(table.data[key], chance) for key in shaping}

    def fits(problem: Problem) -> bool:
        try:
            own = _character(problem)
        except AssemblyError:
            return False
        return all(
            sine >= min(math.sin(_GOOD_TRANSMISSION), _LEAST_SHARE * printed)
            for sine, printed in zip(own.transmissions, usual().transmissions, strict=True)
        ) and all(
            printed / _MOST_CHANGE - 1e-6 <= peak <= printed * _MOST_CHANGE + 1e-6
            for peak, printed in zip(own.peaks, usual().peaks, strict=True)
        )

    return Family((*rows, *shaping), propose, fits)


def _shaping_rows(table: Problem) -> list[str]:
    """Such as a synthesis's K and pressure angle, or the ratio of a rod to its crank."""
    synthesis, of_gears = rows_in(table, "synthesis"), rows_in(table, "gears")
    groups = (table.scheme.get("linkage") or {}).get("groups", ())
    in_lengths = names_in(table, [group.get(field) for group in groups for field in ("length", "lengths")])
    return [
        key
        for key in rows_in(table, "linkage", "synthesis")
        if (table.data[key].unit.key == "deg" and key in synthesis)
        or (table.data[key].unit.key == "" and key in {*synthesis, *in_lengths} and key not in of_gears)
    ]


def _reshaped(datum: Datum, chance: Random) -> float:
    value, change = float(datum.shown), factor(chance, _SCALE)
    if datum.unit.key == "deg":
        return round(2 * value * change) / 2 if abs(value) < 10 else float(round(value * change))
    # What matters in a ratio such as K is how far it is above 1.
    return rounded(1 + (value - 1) * change if value > 1 else value * change)


def _character(problem: Problem) -> _Character:
    linkage = linkage_of(problem)
    turn, speed = solve_full_turn(linkage), abs(linkage.crank.omega)
    rates = [rate for link in turn.links.values() for rate in (link.omega / speed, link.epsilon / speed**2)]
    return _Character(
        [float(np.min(np.abs(group.transmission))) for group in turn.groups],
        [float(np.max(np.abs(rate))) for rate in rates],
    )


def position_family(table: Problem) -> Family:
    """Each force position moves within its own stroke, so that a loaded one stays loaded."""
    worksheet = worksheet_for(table).whole
    options = {
        key: _on_the_same_stroke(worksheet, int(table.numbers[key]))
        for key in table.scheme.get("force_positions", ())
        if key in table.numbers
    }
    for key in rows_in(table, "force_angles"):
        if table.data[key].unit.key == "deg":
            shifts = range(-_ANGLE_REACH, _ANGLE_REACH + 1, _ANGLE_STEP)
            angle = float(table.data[key].shown)
            options[key] = [
                angle + shift
                for shift in shifts
                if (angle + shift) // 90 == angle // 90 and (angle + shift) % 90
            ] or [angle]

    def fits(problem: Problem) -> bool:
        return len({problem.numbers[key] for key in options}) == len({table.numbers[key] for key in options})

    return Family(
        tuple(options),
        lambda chance: {key: chance.choice(values) for key, values in options.items()},
        fits,
        is_scalable=False,
    )


def _on_the_same_stroke(worksheet: Worksheet, position: int) -> list[float]:
    """The positions within a quarter of the cycle at which the output moves the same way, clear of dead points."""
    row = worksheet.quantities.get("s")
    numbers = [x for x in row.positions if isinstance(x, int)] if row else []
    if row is None or position not in numbers:
        return [float(position)]
    travel = np.array([worksheet.reference[f"{row.key}@{number}"] for number in numbers], dtype=float)
    before, after = travel - np.roll(travel, 1), np.roll(travel, -1) - travel
    own, count = numbers.index(position), len(numbers)
    sense = np.sign(before[own] + after[own])
    near = ((own + shift) % count for shift in range(-(count // 4), count // 4 + 1))
    is_clear = np.minimum(travel - travel.min(), travel.max() - travel) > _END_OF_STROKE * np.ptp(travel)
    same = [float(numbers[i]) for i in near if is_clear[i] and sense * before[i] > 0 and sense * after[i] > 0]
    return same or [float(position)]
