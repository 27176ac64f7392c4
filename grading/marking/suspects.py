"""The mistakes to try on a piece of work, each in one definite form."""

import math
import statistics
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache
from weakref import WeakKeyDictionary

from assignments.worksheets import Quantity, Worksheet
from assignments.worksheets.model import Mistake, Rule, Way
from assignments.worksheets.unit_scale import unit_scale
from grading.marking.attempt import Work


@dataclass(frozen=True, eq=False)
class Suspect:
    mistake: Mistake
    way: Way
    # The keys that it can change, and those that it is known to leave alone.
    reaches: Collection[str]
    unaffected_keys: Collection[str] = ()
    # It replaces every rule that it reaches, so the student's own numbers do not enter.
    is_table: bool = False
    # A bare factor, which yields to any mistake that explains as much.
    is_generic: bool = False


_PREPARED: WeakKeyDictionary[Worksheet, dict[bool, list[Suspect]]] = WeakKeyDictionary()
_UNIT_SCALE = unit_scale()


def suspects(worksheet: Worksheet, last_resort: bool) -> list[Suspect]:
    prepared = _PREPARED.setdefault(worksheet, {})
    if last_resort not in prepared:
        mistakes = [mistake for mistake in worksheet.mistakes if mistake.last_resort == last_resort]
        prepared[last_resort] = [
            _suspect(worksheet, mistake, way) for mistake in mistakes for way in mistake.ways()
        ]
    return prepared[last_resort]


def _suspect(worksheet: Worksheet, mistake: Mistake, way: Way) -> Suspect:
    quantities = {key: row for key, row in worksheet.whole.quantities.items() if row.tier == "usual"}
    if len(way.rules.keys() & quantities.keys()) > len(quantities) / 2:
        return Suspect(mistake, way, way.rules, is_table=True)
    reached = frozenset(worksheet.downstream(way.rules))
    return Suspect(mistake, way, _shared(reached), _shared(frozenset(worksheet.readers) - reached))


@lru_cache(maxsize=1024)
def _shared(keys: frozenset[str]) -> frozenset[str]:
    """One copy of each set, since most recur in every variant of a task."""
    return keys


def scale_suspects(work: Work) -> list[Suspect]:
    """Rows that are off by one factor throughout, as a wrong unit or drawing scale leaves them."""
    rows: dict[str, list[tuple[Quantity, float, int]]] = {}
    for quantity in work.worksheet.quantities.values():
        if (
            quantity.kind == "number"
            and not quantity.from_own_numbers
            and (found := _row_factor(work, quantity))
        ):
            rows.setdefault(quantity.section, []).append((quantity, *found))
    found_suspects = []
    for section in rows.values():
        for quantity, factor, count in section:
            alike = [n for _, other, n in section if abs(math.log(other / factor)) < 0.1]
            if scale := _believable(factor, count, alike):
                rule = _scaled(quantity.rule, scale)
                way = Way({quantity.key: rule})
                unaffected_keys = work.worksheet.readers.keys() - work.worksheet.downstream(way.rules)
                found_suspects.append(
                    Suspect(_UNIT_SCALE, way, {quantity.key}, unaffected_keys, is_generic=True)
                )
    return found_suspects


def _scaled(rule: Rule, factor: float) -> Rule:
    return lambda v: factor * rule(v)


def _row_factor(work: Work, quantity: Quantity) -> tuple[float, int] | None:
    """The usual ratio of the row's wrong cells to what they should be, and how many of them share it."""
    ratios = []
    for cell in quantity.cells:
        finding = work.findings.get(cell)
        if finding and finding.verdict == "wrong" and not isinstance(finding.value, str):
            right = work.from_usable[0].derive(cell)[0]
            if finding.value and isinstance(right, float | int) and abs(right) > work.floor(quantity, cell):
                ratios.append(abs(finding.value / right))
    ratios = [ratio for ratio in ratios if 1e-13 < ratio < 1e13]
    if not ratios:
        return None
    factor = statistics.median(ratios)
    sharing = sum(abs(ratio / factor - 1) < 0.1 for ratio in ratios)
    return (factor, 1 if quantity.constant else sharing) if 2 * sharing > len(ratios) else None


def _believable(factor: float, count: int, alike: list[int]) -> float | None:
    """The less round and the nearer to 1 a factor is, the more cells must share it."""
    power = round(math.log10(factor))
    if power and abs(factor / 10.0**power - 1) < 0.1 and (power % 3 == 0 or sum(alike) >= 2):
        return 10.0**power
    far = abs(math.log(factor))
    if (count >= 6 and far > math.log(4)) or (len(alike) >= 3 and sum(alike) >= 6 and far > math.log(1.5)):
        return factor
    return None
