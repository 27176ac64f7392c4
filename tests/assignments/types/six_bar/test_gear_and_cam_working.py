"""Every row of the newer gears and cams, asked or on offer: its printed working, and absurd answers to it."""

import math
import random
import re

import pytest

from assignments.worksheets import worksheet_for
from assignments.worksheets.working import substitution
from tests.assignments.types.six_bar import test_other_cams as cams
from tests.assignments.types.six_bar import test_other_gears as drives
from tests.variants import marked

LAWS = [
    cams.ROLLER | {"law": law, "acceleration_ratio": ratio, "fall_acceleration_ratio": ratio}
    for law in ("cosine", "sine", "constant", "linear")
    for ratio in (1, 2)
]
SHIFTED = {"pair": {"pinion": 11, "wheel": 16}}
PROBLEMS = [
    *(cams.cam(block) for block in (cams.FLAT, cams.FREE, cams.ARM, *LAWS)),
    *(drives.gears(**block) for block in (SHIFTED, drives.IN_SERIES, drives.OTHER_RACK, *drives.TO_CHOOSE)),
]

_ON_PAPER = [
    ("−", "-"),
    ("·", "*"),
    ("²", "**2"),
    (r"(\d)π", r"\1*π"),
    ("π", "pi"),
    ("√", "sqrt"),
    (";", ","),
    (r"([\d.]+)°", r"(\1*pi/180)"),
    (r"\b(sin|cos|tan) (\([^()]*\))", r"\1\2"),
]
_CALCULATOR = vars(math) | {"arctan": math.atan, "arccos": math.acos}


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_printed_working_gives_the_result(problem):
    whole, checked = worksheet_for(problem).whole, 0
    for cell in whole.cells:
        quantity, typed = whole.quantity_of(cell), substitution(whole, cell, "en")
        if not typed or "inv" in typed:
            continue
        for pattern, replacement in _ON_PAPER:
            typed = re.sub(pattern, replacement, typed)
        shown = (lambda x: x) if quantity.unit.key == "deg" else quantity.unit.from_si
        # The operands are printed to four digits.
        slack = 0.005 * max(shown(whole.scales[cell]), 0.01)
        result = shown(whole.reference[cell])
        assert eval(typed, dict(_CALCULATOR)) == pytest.approx(result, rel=0.01, abs=slack), cell
        checked += 1
    assert checked >= 5


@pytest.mark.parametrize("problem", [*PROBLEMS[:3], *PROBLEMS[-6:]])
def test_absurd_answers_break_nothing(problem):
    whole, chance = worksheet_for(problem).whole, random.Random(3)
    for _ in range(6):
        odd = [0.0, -1.0, 1.0, 2.5, 17.0, 1e-90, 1e90]
        spoiled = {cell: chance.choice(odd) for cell in whole.cells if chance.random() < 0.3}
        assert 0 <= marked(whole, whole.reference | spoiled).score <= 100
