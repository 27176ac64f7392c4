"""How a variant's data may vary from one student to the next, in round numbers."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

from assignments.catalogue import Problem

Rows = dict[str, float]

# A datum is at most this many times larger, or smaller, than the table's.
SPREAD = 1.3
# In mm: the first and second series of ISO 54, but for those with three decimals.
MODULES = (
    1,
    1.25,
    1.5,
    1.75,
    2,
    2.25,
    2.5,
    2.75,
    3,
    3.5,
    4,
    4.5,
    5,
    5.5,
    6,
    7,
    8,
    9,
    10,
    11,
    12,
    14,
    16,
    18,
    20,
)
_MODULE_SPREAD = 1.6
# A gear with fewer teeth is undercut unless it is shifted.
_UNDERCUT_BELOW = 17


@dataclass(frozen=True)
class Family:
    """Rows of the table that are drawn together, and apart from all other rows.

    The teeth of a planetary train are a family, since they must stay coaxial. So are a linkage's lengths, since
    it must assemble. `propose` is cheap and may be wrong; `fits` then judges the problem that it would make.
    """

    rows: tuple[str, ...]
    propose: Callable[[Random], Rows]
    fits: Callable[[Problem], bool] = lambda problem: True
    # Whether a student's value may follow an edit of the table in proportion. Teeth and positions may not.
    is_scalable: bool = True


def rounded(value: float) -> float:
    """To two significant digits, or to a half of the second where the first is 1.

    >>> rounded(0.8349), rounded(1437), rounded(-0.1234)
    (0.83, 1450.0, -0.125)
    """
    if not value:
        return 0.0
    leading = 10 ** math.floor(math.log10(abs(value)))
    step = leading / (20 if abs(value) < 2 * leading else 10)
    return float(f"{round(value / step) * step:.3g}")


def factor(chance: Random, spread: float = SPREAD) -> float:
    """From 1/`spread` to `spread`, as likely down as up."""
    return math.pow(spread, chance.uniform(-1, 1))


def is_count(problem: Problem, key: str) -> bool:
    datum = problem.data[key]
    return datum.unit.dimension == "number" and float(datum.shown).is_integer()


def moved(problem: Problem, key: str, chance: Random, spread: float = SPREAD) -> float:
    """Another value for a row, in the table's unit. A count stays whole."""
    value = float(problem.data[key].shown) * factor(chance, spread)
    return float(round(value)) if is_count(problem, key) else rounded(value)


def other_teeth(count: float, chance: Random) -> float:
    """A gear that needed a shift still does, and one that did not still does not."""
    if count < _UNDERCUT_BELOW:
        return float(
            chance.randint(round(min(count, max(10, count - 3))), round(min(count + 4, _UNDERCUT_BELOW - 1)))
        )
    return float(chance.randint(max(_UNDERCUT_BELOW, round(count / SPREAD)), round(count * SPREAD)))


def other_module(problem: Problem, key: str, chance: Random) -> float:
    """A standard module near the row's own, in the table's unit."""
    own = 1000 * problem.numbers[key]
    near = [module for module in MODULES if 1 / _MODULE_SPREAD <= module / own <= _MODULE_SPREAD]
    return round(problem.data[key].unit.from_si(chance.choice(near or [own]) / 1000), 9)


def independent(
    problem: Problem, rows: Sequence[str], fits: Callable[[Problem], bool] = lambda _: True
) -> Family:
    """Each row moves by a factor of its own."""
    return Family(tuple(rows), lambda chance: {key: moved(problem, key, chance) for key in rows}, fits)
