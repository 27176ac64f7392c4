"""Small tasks as another department would set them."""

import copy

from assignments.catalogue import Task, bundled_task
from assignments.text import Text

# A central slider-crank, whose motion has a closed form: r = 0.1 m, l = 0.4 m, ω = 10 rad/s.
SLIDER_CRANK = {
    "pivots": {"O": [0, 0]},
    "crank": {"length": 0.1, "speed": 10, "direction": "ccw"},
    "groups": [
        {
            "kind": "RRP",
            "links": [2, 3],
            "pin": "A",
            "joint": "B",
            "length": 0.4,
            "guide": {},
            "side": "ahead",
        }
    ],
    "bodies": [{"link": 2, "mass": 4, "inertia": 0.05, "distance": 0.2}, {"link": 3, "mass": 6}],
    "load": {"link": 3, "direction": "right", "working": [[0, 500], [1, 500]]},
}
CRANK_ROCKER = {
    "pivots": {"O": [0, 0], "C": [0.3, 0]},
    "crank": {"length": 0.1, "speed": 10, "direction": "cw"},
    "groups": [
        {
            "kind": "RRR",
            "links": [2, 3],
            "pins": ["A", "C"],
            "joint": "B",
            "lengths": [0.3, 0.2],
            "side": "left",
        }
    ],
}


def problem_of(**scheme):
    return Task(
        code="own", type="six-bar", title=Text.same("Own"), variants=1, scheme=scheme, data={}
    ).problem(1)


def bundled_with(code, variant, linkage=(), **fields):
    """A bundled variant with these fields of its scheme, and of its linkage, replaced."""
    task = bundled_task(code)
    scheme = copy.deepcopy(task.problem(variant).scheme) | fields
    scheme["linkage"] |= dict(linkage)
    return task.model_copy(update={"scheme": scheme, "variant_schemes": {}}).problem(variant)
