"""Another lift, arm and phases for a cam."""

from collections.abc import Sequence
from random import Random

from assignments.catalogue import Problem
from assignments.types.six_bar.personal.rows import names_in
from assignments.types.six_bar.scheme.cam import cam_task_of
from assignments.worksheets.variation import Family, Rows, factor, rounded

# Wider than for other data, because a cam has few and its tolerance is 7 %.
_SPREAD = 1.45
_PHASE_STEP = 5


def cam_family(table: Problem, rows: Sequence[str]) -> Family:
    block = table.scheme.get("cam") or {}
    # A limit is the designer's rule rather than a size of the machine.
    limits = names_in(table, [x for field, x in block.items() if "pressure" in field or "curvature" in field])
    sizes = names_in(table, [block.get(field) for field in ("lift", "arm", "offset")])
    varied = [
        key for key in rows if key not in limits and table.data[key].unit.dimension in ("length", "angle")
    ]

    def other(key: str, chance: Random) -> float:
        datum = table.data[key]
        value = float(datum.shown) * factor(chance, _SPREAD)
        if datum.unit.key not in ("mm", "deg") or not 7 < abs(value) < 200:
            return rounded(value)
        is_coarse = abs(value) > 100 or (datum.unit.key == "deg" and key not in sizes)
        step = _PHASE_STEP if is_coarse else 1
        return float(step * round(value / step))

    def propose(chance: Random) -> Rows:
        return {key: other(key, chance) for key in varied}

    return Family(tuple(varied), propose, lambda problem: cam_task_of(problem) is not None)
