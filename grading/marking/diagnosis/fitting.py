"""Finds the data that would give the student's numbers, by least squares.

Both data and cells are taken as logarithms, in which most formulas are nearly linear. So one set of slopes,
corrected along the way, reaches even a datum that is ten times off in a few steps.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]

_STEPS = 7
_SETTLED = 4e-4
# A fit is given up when a step gains less than this share of the loss, with so much of the excess left.
_LEAST_GAIN, _STILL_FAR = 0.03, 0.1
_MOST_SHOWN = 2
# Keeps a datum that the cells hardly depend on where it is.
RESTRAINT = 0.3


class Fit(NamedTuple):
    # For each datum, the logarithm of their value over the sheet's.
    shifts: Vector
    # For each cell, in tolerances.
    misses: Vector


def loss(misses: Vector) -> float:
    """It grows slowly, so that a few cells that are wrong for another reason do not steer the fit."""
    return float(np.sqrt(0.01 + misses**2).sum())


def excess(misses: Vector) -> float:
    """The part of the misses that a hand does not account for."""
    return float(np.maximum(abs(misses) - 0.5, 0).sum())


def linear_fit(slopes: Vector, misses: Vector, restraint: float = RESTRAINT) -> Fit:
    """What the slopes alone promise. It solves nothing, and so costs nothing."""
    shifts, left = np.zeros(slopes.shape[1]), misses
    for _ in range(4):
        weights = (1 + left**2) ** -0.25
        system = np.vstack([slopes * weights[:, None], restraint * np.eye(len(shifts))])
        wanted = np.concatenate([-misses * weights, np.zeros(len(shifts))])
        shifts = np.linalg.lstsq(system, wanted, rcond=None)[0]
        left = misses + slopes @ shifts
    return Fit(shifts, left)


def refined_fit(
    misses_at: Callable[[Sequence[float]], Vector | None],
    slopes: Vector,
    misses: Vector,
    restraint: float = RESTRAINT,
) -> Fit:
    """`misses_at` gives `None` for data with no solution, such as a linkage that does not assemble."""
    best, stride = Fit(np.zeros(slopes.shape[1]), misses), 1.0
    for _ in range(_STEPS + slopes.shape[1] // 2):
        step = stride * np.clip(
            linear_fit(slopes, best.misses, restraint).shifts, -math.log(2000), math.log(2000)
        )
        if abs(step).max() < _SETTLED:
            break
        found = misses_at((best.shifts + step).tolist())
        if found is None:
            stride /= 2
            continue
        # Broyden's correction: the slopes are made to agree with the step just taken.
        slopes = slopes + np.outer(found - best.misses - slopes @ step, step) / (step @ step)
        gain = 1 - loss(found) / loss(best.misses)
        if gain > 0:
            best, stride = Fit(best.shifts + step, found), 1.0
        else:
            stride *= 0.7
        is_far = excess(best.misses) > _STILL_FAR * excess(misses)
        # Many data are never shown to anybody, so their last digits are not worth more steps.
        if abs(gain) < _LEAST_GAIN and (is_far or len(step) > _MOST_SHOWN):
            break
    return best
