"""Other teeth and another module, for a drive that can still be assembled."""

from collections.abc import Sequence
from functools import cache
from itertools import combinations, combinations_with_replacement
from random import Random

from assignments.catalogue import Problem
from assignments.types.six_bar.gears.part import gears_part
from assignments.types.six_bar.personal.rows import names_under, rows_in
from assignments.types.six_bar.scheme.machine import linkage_of
from assignments.worksheets import Worksheet
from assignments.worksheets.variation import (
    MODULES,
    SPREAD,
    Family,
    Rows,
    is_count,
    moved,
    other_module,
    other_teeth,
)

# A smaller count is of planets or the like.
_FEWEST_TEETH = 8
_ENOUGH_PLANETS = 3
# The teeth of one gear are the sum of others', each times +1 or −1.
_Sum = list[tuple[int, str]]


def gear_family(table: Problem, rows: Sequence[str]) -> Family:
    block, of_the_linkage = table.scheme.get("gears"), rows_in(table, "linkage", "synthesis")
    asked_for = names_under(table, block, "ratio", "speed", "ring_speed")
    # A ratio to design for, or a speed. One that the linkage uses is drawn with the linkage.
    free = [key for key in rows if key in asked_for and key not in of_the_linkage]
    limits = names_under(table, block, "ratio_tolerance", "rack")
    whole = [key for key in rows if is_count(table, key) and key not in {*limits, *free}]
    teeth = [key for key in whole if table.numbers[key] >= _FEWEST_TEETH]
    modules = [
        key
        for key in rows
        if table.data[key].unit.dimension == "length" and round(1000 * table.numbers[key], 6) in MODULES
    ]
    sums = _coaxial_sums(table, teeth)
    drives_the_crank = bool(set(teeth) & set(of_the_linkage))
    usual = cache(lambda: _proportions(table, drives_the_crank))

    def propose(chance: Random) -> Rows:
        counts = {key: other_teeth(table.numbers[key], chance) for key in teeth}
        for key, terms in sums.items():
            counts[key] = sum(sign * counts[other] for sign, other in terms)
        sizes = {key: other_module(table, key, chance) for key in modules}
        return counts | sizes | {key: moved(table, key, chance) for key in free}

    def fits(problem: Problem) -> bool:
        own, printed = _proportions(problem, drives_the_crank), usual()
        if own.get("planets", 0) < min(printed.get("planets", 0), _ENOUGH_PLANETS):
            return False
        return all(
            1 / SPREAD <= own.get(key, 0) / x <= SPREAD for key, x in printed.items() if key != "planets"
        )

    return Family((*teeth, *modules, *free), propose, fits, is_scalable=False)


def _coaxial_sums(table: Problem, teeth: Sequence[str]) -> dict[str, _Sum]:
    """Coaxial gears have z = a + b + c, or z + a = b + c. The sums that hold in every variant are kept."""
    problems = map(table.task.problem, range(1, table.task.variants + 1))
    variants = [x.numbers for x in problems if x.scheme == table.scheme and x.numbers.keys() >= set(teeth)]
    ascending = sorted(teeth, key=table.numbers.__getitem__)
    sums: dict[str, _Sum] = {}
    for index, key in enumerate(ascending):
        smaller = ascending[:index]
        inner = [[(1, other) for other in three] for three in combinations_with_replacement(smaller, 3)]
        outer = [[(-1, a), (1, b), (1, c)] for a, b, c in combinations(smaller, 3)]
        for terms in inner + outer:
            if all(x[key] == sum(sign * x[other] for sign, other in terms) for x in variants):
                sums.setdefault(key, terms)
    return sums


def _proportions(problem: Problem, with_the_crank: bool) -> dict[str, float]:
    """What must stay near the table's. Raises `UserError` if the drive cannot be made."""
    solved = Worksheet(problem, gears_part(problem)).reference
    found = {key: float(solved[key]) for key in ("u_planetary", "planets") if solved.get(key)}
    if "z_1" in solved and "z_2" in solved:
        found["pair"] = float(solved["z_2"]) / float(solved["z_1"])
    if with_the_crank:
        found["speed"] = linkage_of(problem).crank.omega
    return found
