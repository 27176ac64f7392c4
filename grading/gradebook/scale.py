"""The 100-point scale, with the ECTS letters and national grades usual at Ukrainian universities."""

import math
from dataclasses import dataclass

from assignments.text import Text
from grading.acceptance import PASS_MARK

_GOOD, _FAIR = Text("добре", "good"), Text("задовільно", "satisfactory")
_FAIL = Text("незадовільно", "unsatisfactory")
# The least points for each letter.
BANDS = (
    (90, "A", Text("відмінно", "excellent")),
    (82, "B", _GOOD),
    (74, "C", _GOOD),
    (64, "D", _FAIR),
    (PASS_MARK, "E", _FAIR),
    (35, "FX", _FAIL),
    (0, "F", _FAIL),
)
LETTERS = tuple(letter for _, letter, _ in BANDS)


@dataclass(frozen=True)
class Total:
    points: int
    letter: str
    national: Text


def on_the_scale(score: float) -> Total:
    """A grade sheet takes whole points. Halves go up, and the letter follows the rounded points.

    >>> on_the_scale(89.5).letter
    'A'
    """
    points = math.floor(round(score, 6) + 0.5)
    return next(Total(points, letter, national) for least, letter, national in BANDS if points >= least)
