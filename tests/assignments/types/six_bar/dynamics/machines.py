"""One small task for each kind of load."""

from assignments.catalogue.gallery import gallery_tasks
from tests.assignments.types.six_bar.courses import CRANK_ROCKER, SLIDER_CRANK, problem_of

MASSES = [
    {"link": 1, "mass": 3, "inertia": 0.02, "distance": 0.03},
    {"link": 2, "mass": 4, "inertia": 0.05, "distance": 0.15},
    {"link": 3, "mass": 5, "inertia": 0.03, "distance": 0.1},
]
ON_THE_ROCKER = {"link": 3, "direction": "cw", "working": [[0, 100], [1, 300]]}
ROCKER = CRANK_ROCKER | {"bodies": MASSES, "load": ON_THE_ROCKER}
TWO_STROKES = {"expansion": [[0, 1], [0.2, 0], [1, 0]], "compression": [[0, 1], [0.3, 1], [1, 0]]}
PISTON = {"link": 3, "head": "right", "bore": 0.1, "pressure": 500000}
COMPRESSOR = SLIDER_CRANK | {"load": None, "pistons": [PISTON], "indicator": TWO_STROKES}
MIXED = ROCKER | {
    "points": [{"name": "E", "link": 2, "distance": 0.2, "angle": 30}],
    "loads": [
        {"link": 2, "point": "E", "direction": "down", "working": [[0, 0], [0.5, 0], [0.5, 800], [1, 800]]},
        {"link": 2, "direction": "ccw", "working": [[0, 40], [1, 40]], "returning": [[0, -10], [1, -10]]},
    ],
    "constant_loads": [{"link": 3, "point": "B", "force": 200, "angle": 210}, {"link": 1, "moment": 15}],
    "drive": [{"part": "motor", "inertia": 0.002, "ratio": 15}, {"part": "gears", "inertia": 0.1}],
}


def task(linkage, **fields):
    return problem_of(**{"linkage": linkage, "force_positions": [2], "delta": 0.05} | fields)


MACHINES = {
    "rocker": task(ROCKER),
    "mixed": task(
        MIXED,
        positions={"count": 8, "first": 1, "start": 70},
        force_angles=[200],
        flywheel={"forces": "real", "diameter": 0.8},
    ),
    "no force positions": task(COMPRESSOR, force_positions=[], flywheel={"method": "mertsalov"}),
    "compressor": gallery_tasks()["v-compressor"].problem(1),
    "engine": gallery_tasks()["four-stroke-engine"].problem(1),
}
