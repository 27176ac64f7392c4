"""Draws a student's data, apart from those that others already have."""

import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from random import Random
from typing import NamedTuple

import numpy as np

from assignments.catalogue import Problem
from assignments.personal.likeness import COPY_LIMIT, AnswerKey, Likeness, answer_key, likeness
from assignments.text import UserError
from assignments.worksheets import Quantity, Worksheet, worksheet_for
from assignments.worksheets.assignment_type import PersonalData
from assignments.worksheets.registry import type_named
from assignments.worksheets.variation import Family, Rows, independent

# For each family of each set; sets that are compared with the others'; and sets that are tried in all.
_PROPOSALS, _COMPARED, _DRAWS = 32, 4, 16
# A set is solved beside this many earlier ones at most, which bounds the time for one student.
_NEIGHBOURS = 60
# Two values that differ by this share are as good as any that differ by more.
_FAR = 0.15
# Of the points. A section that no data change, such as a mechanism's structure, may take this much.
_UNAVOIDABLE = 0.09
# A result stays within this many times the table's, or it is another kind of machine.
_MOST_CHANGE = 5


class Deal(NamedTuple):
    # In the table's units. Only what was to be kept, if no sound set was found.
    personal: Rows
    # The sections in which the most alike earlier set's answers would pass for this one's.
    shared_sections: tuple[str, ...]


def has_personal_mode(assignment_type: str) -> bool:
    return _rules(assignment_type) is not None


def deal(
    table: Problem, chance: Random, given: Sequence[Problem] = (), keep: Mapping[str, float] | None = None
) -> Deal:
    """A sound set as far as can be found from the table's own and from `given`, which lists the newest last.

    The rows in `keep`, and their families, are not drawn. Raises `UserError` if the table cannot be solved.
    """
    rules, keep = _rules(table.task.type), dict(keep or {})
    as_printed = worksheet_for(table)
    families = [x for x in _families(rules, table) if x.rows and not keep.keys() & set(x.rows)]
    nearest = sorted(given, key=lambda other: other.variant == table.variant)[-_NEIGHBOURS:]
    others = [answer_key(table), *_answer_keys(nearest)]
    found: list[tuple[Likeness, Rows]] = []
    failures = 0
    for _ in range(_DRAWS if families else 1):
        problem = replace(table, personal=keep)
        for family in families:
            proposals = [family.propose(chance) for _ in range(_PROPOSALS)]
            # The furthest proposal may be one that no whole set can have, most likely a position or some teeth.
            is_suspect = failures > (_DRAWS // 2 if family.is_scalable else 0)
            ordered = proposals if is_suspect else _furthest_first(proposals, table, others)
            problem = _with_first_that_fits(problem, family, ordered)
        if not (rules and rules.is_sound(problem) and _is_as_hard(problem, as_printed)):
            failures += 1
        else:
            own = answer_key(problem)
            pairs = [likeness(own, other) for other in others]
            worst = max(pairs)._replace(coinciding=max(pair.coinciding for pair in pairs))
            found.append((worst, dict(problem.personal)))
            if len(found) == _COMPARED or (worst.shared <= _UNAVOIDABLE and worst.coinciding < COPY_LIMIT):
                break
    if not found:
        return Deal(keep, tuple(others[0].sections))
    least, personal = min(found, key=lambda pair: pair[0])
    return Deal(personal, least.shared_sections)


def draw_personal(problem: Problem, chance: Random) -> Rows:
    """One set, apart from the table's alone."""
    return deal(problem, chance).personal


def carry_personal(personal: Mapping[str, float], old: Problem, new: Problem) -> tuple[Rows, bool]:
    """A student's data after the task was edited, and whether some must be dealt again.

    They move only where the table did, and in proportion. A family that cannot, such as teeth, is left out.
    If what remains is not sound, nothing is kept.
    """
    rules = _rules(new.task.type)
    if not personal or rules is None:
        return {}, False
    ratios = {
        key: float(new.data[key].shown) / float(old.data[key].shown)
        for key in personal
        if all(key in x.data and not isinstance(x.data[key].shown, str) for x in (old, new))
        and old.data[key].shown
    }
    unchanged = {
        key
        for key in personal
        if key in new.data and key in old.data and new.data[key].shown == old.data[key].shown
    }
    carried = {key: float(f"{value * ratios[key]:.3g}") for key, value in personal.items() if key in ratios}
    carried |= {key: personal[key] for key in unchanged}
    dropped = {
        key
        for family in _families(rules, new)
        if not family.is_scalable
        and personal.keys() & set(family.rows)
        and not unchanged.issuperset(family.rows)
        for key in family.rows
    }
    kept = {key: carried[key] for key in personal if key in carried and key not in dropped}
    if not kept or not rules.is_sound(replace(new, personal=kept)):
        return {}, True
    return kept, bool(dropped)


def _furthest_first(proposals: Sequence[Rows], table: Problem, others: Sequence[AnswerKey]) -> list[Rows]:
    """By the distance from the nearest of the others, in the rows that are proposed."""
    rows = list(proposals[0])
    # The axes are the proposal, the other set and the row.
    own = np.array([[[table.data[key].unit.to_si(x[key]) for key in rows]] for x in proposals])
    theirs = np.array([[[other.data.get(key, 0.0) for key in rows] for other in others]])
    gaps = abs(own - theirs) / np.maximum(np.maximum(abs(own), abs(theirs)), 1e-30)
    distances = np.minimum(gaps, _FAR).mean(axis=2)
    # Where every value has been used, the mean prefers the one that was used least.
    return [proposals[index] for index in np.lexsort((-distances.mean(axis=1), -distances.min(axis=1)))]


def _with_first_that_fits(problem: Problem, family: Family, proposals: Iterable[Rows]) -> Problem:
    """If none does, the family keeps the table's values."""
    for proposal in proposals:
        candidate = replace(problem, personal={**problem.personal, **proposal})
        with suppress(UserError):
            if family.fits(candidate):
                return candidate
    return problem


def _is_as_hard(problem: Problem, as_printed: Worksheet) -> bool:
    """It asks as many values as the table, and no result has vanished or become of another order."""
    try:
        worksheet = worksheet_for(problem)
    except UserError:
        return False
    if worksheet.quantities.keys() != as_printed.quantities.keys():
        return False
    for key, printed in as_printed.quantities.items():
        own, usual = _numbers(worksheet, worksheet.quantities[key]), _numbers(as_printed, printed)
        if len(own) != len(usual) or not all(map(math.isfinite, own)):
            return False
        if printed.kind != "number" or printed.choice or not printed.weight or not any(usual):
            continue
        if printed.positions and not any(own):
            return False
        # One with a floor to its tolerance may well pass through zero.
        is_a_size = not printed.positions and not printed.tolerance.floor
        if is_a_size and not 1 / _MOST_CHANGE <= own[0] / usual[0] <= _MOST_CHANGE:
            return False
    return True


def _numbers(worksheet: Worksheet, quantity: Quantity) -> list[float]:
    values = (worksheet.reference[cell] for cell in quantity.cells)
    return [value for value in values if not isinstance(value, str)]


def _answer_keys(problems: Iterable[Problem]) -> list[AnswerKey]:
    """A set that this release cannot solve has no answers to copy."""
    keys = []
    for problem in problems:
        with suppress(UserError):
            keys.append(answer_key(problem))
    return keys


def _families(rules: PersonalData | None, table: Problem) -> Sequence[Family]:
    if rules is None:
        return ()
    if rules.families:
        return rules.families(table)
    return [independent(table, rules.varied_rows(table), rules.is_sound)]


def _rules(assignment_type: str) -> PersonalData | None:
    return type_named(assignment_type).personal_data
