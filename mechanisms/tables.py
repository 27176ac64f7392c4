"""Look-ups in standard series and tables."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

# 19.05 may be written 19.1.
_ROUNDING = 3e-3


def same_size(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_ROUNDING)


def nearest_whole(value: float) -> int:
    """Halves go up, as they do on paper."""
    return math.floor(value + 0.5 + 1e-9)


class Series:
    """Standard sizes.

    >>> Series([10, 8, 12]).at_least(8.5)
    [10, 12]
    """

    def __init__(self, sizes: Iterable[float]) -> None:
        self.sizes = tuple(sorted(set(sizes)))
        if not self.sizes:
            raise ValueError("a series needs at least one size")

    def __contains__(self, size: float) -> bool:
        return any(same_size(size, standard) for standard in self.sizes)

    def exactly(self, size: float) -> float:
        """The standard size that this one is, perhaps rounded."""
        if size not in self:
            raise ValueError(f"{size:g} is not a standard size")
        return self.nearest_first(size)[0]

    def at_least(self, least: float) -> list[float]:
        return [size for size in self.sizes if size >= least * (1 - 1e-9)]

    def round_up(self, size: float) -> float:
        """Beyond the series, the size itself."""
        return next(iter(self.at_least(size)), size)

    def nearest_first(self, size: float) -> list[float]:
        return sorted(self.sizes, key=lambda standard: abs(standard - size))


@dataclass(frozen=True)
class Curve:
    """A table of one argument. Beyond either end it keeps that end's value.

    >>> Curve((2, 3), (173, 167)).at(2.5)
    170.0
    """

    arguments: tuple[float, ...]
    values: tuple[float, ...]

    def __post_init__(self) -> None:
        if not self.arguments or len(self.arguments) != len(self.values):
            raise ValueError("a curve needs one value for each argument")
        if any(first >= second for first, second in pairwise(self.arguments)):
            raise ValueError("a curve's arguments must rise")

    def at(self, argument: float) -> float:
        return float(np.interp(argument, self.arguments, self.values))

    def neighbours(self, argument: float) -> tuple[float, float]:
        """The tabulated values on either side."""
        above = min(bisect_left(self.arguments, argument), len(self.arguments) - 1)
        below = above - 1 if above and argument < self.arguments[above] else above
        return self.values[below], self.values[above]
