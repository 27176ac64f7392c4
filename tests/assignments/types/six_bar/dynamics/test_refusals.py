"""A load that cannot be solved is refused with its cause."""

import pytest

from assignments.text import UserError
from assignments.worksheets import worksheet_for
from tests.assignments.types.six_bar.courses import SLIDER_CRANK
from tests.assignments.types.six_bar.dynamics.machines import (
    COMPRESSOR,
    ON_THE_ROCKER,
    PISTON,
    ROCKER,
    TWO_STROKES,
    task,
)

# Its dead point is with the crank upright, when the piston is halfway out.
ON_THE_PIN = {"link": 1, "point": "A", "direction": "down", "working": [[0, 1], [1, 1]]}


@pytest.mark.parametrize(
    ("linkage", "fields", "words"),
    [
        (ROCKER | {"load": ON_THE_ROCKER | {"link": 1}}, {}, "turns fully"),
        (ROCKER | {"load": ON_THE_ROCKER | {"link": 7}}, {}, "not a moving link"),
        (ROCKER | {"load": ON_THE_ROCKER | {"direction": "up"}}, {}, "For a rocker"),
        (ROCKER | {"load": ON_THE_ROCKER | {"point": "B"}}, {}, "no point to act at"),
        (ROCKER | {"load": ON_THE_ROCKER | {"direction": "up", "point": "A"}}, {}, "not a point of link 3"),
        (SLIDER_CRANK | {"load": ON_THE_ROCKER}, {}, "does not turn"),
        (ROCKER | {"constant_loads": [{"link": 2}]}, {}, "a force or a moment"),
        (ROCKER | {"constant_loads": [{"link": 2, "force": 5}]}, {}, "needs a point"),
        (ROCKER | {"drive": [{"inertia": -1}]}, {}, "negative moment of inertia"),
        (COMPRESSOR | {"indicator": None}, {}, "need an indicator"),
        (COMPRESSOR | {"pistons": []}, {}, "no piston"),
        (COMPRESSOR | {"pistons": [PISTON | {"bore": 0}]}, {}, "must be positive"),
        (COMPRESSOR | {"pistons": [PISTON | {"starts_with": "intake"}]}, {}, "does not have"),
        (
            COMPRESSOR | {"load": ON_THE_PIN, "pistons": [PISTON | {"starts_with": "compression"}]},
            {},
            "other way",
        ),
        (COMPRESSOR | {"indicator": TWO_STROKES | {"intake": [[0, 0], [1, 0]]}}, {}, "both the intake"),
        (COMPRESSOR | {"indicator": TWO_STROKES | {"curve": "smooth"}}, {}, "four points"),
        (ROCKER, {"flywheel": {"bore": 1}}, "share of its diameter"),
        (ROCKER, {"flywheel": {}, "delta": None}, "needs a coefficient"),
        (ROCKER | {"bodies": [], "load": None}, {"flywheel": {"forces": "real"}}, "no law of motion"),
    ],
)
def test_the_refusal_names_the_cause(linkage, fields, words):
    with pytest.raises(UserError) as refusal:
        worksheet_for(task(linkage, **fields))
    assert words in refusal.value.text.en
