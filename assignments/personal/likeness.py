"""How far the right answers to one set of data would pass for those to another. It needs no marking."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from assignments.catalogue import Problem
from assignments.worksheets import worksheet_for

# A copy that earns this share of the points is worth making.
COPY_LIMIT = 0.35
# The marker takes fewer data than this for misread ones, and carries them. It tells data this far apart.
_LEAST_DIFFERING, _APART = 3, 0.03
# With this share of its points within tolerance, a section cannot be told from the student's own work.
_SHARED = 0.8


class Answer(NamedTuple):
    size: float
    # How far off it may be in graphical work, whose tolerances are the widest.
    slack: float
    weight: float


@dataclass(frozen=True)
class AnswerKey:
    """The little of a worksheet that comparing needs: its computed numbers by section and cell, without signs."""

    weights: dict[str, float]
    sections: dict[str, dict[str, Answer]]
    data: dict[str, float]


class Likeness(NamedTuple):
    """Of a pair. The lesser of two is the pair that is further apart."""

    # The share of the points in `shared_sections`.
    shared: float
    # The share of all the points that falls within tolerance, if only by chance.
    coinciding: float
    # Where the marker could not tell a copy.
    shared_sections: tuple[str, ...]


def answer_key(problem: Problem) -> AnswerKey:
    """Raises `UserError` if the problem cannot be solved."""
    return _answer_key(problem, problem.asks)


@lru_cache(maxsize=256)
def _answer_key(problem: Problem, asks: frozenset[str] | None) -> AnswerKey:
    """`asks` is no part of a problem's equality, so the cache needs it beside the problem."""
    worksheet = worksheet_for(problem)
    sections: dict[str, dict[str, Answer]] = {section.key: {} for section in worksheet.sections}
    for quantity in worksheet.quantities.values():
        for cell in () if quantity.choice else quantity.cells:
            value, tolerance = worksheet.reference[cell], quantity.tolerance
            if isinstance(value, str):
                continue
            slack = max(tolerance.relative * abs(value), tolerance.floor * worksheet.scales[cell])
            # What a zero would answer earns nothing.
            if abs(value) > slack and quantity.weight:
                sections[quantity.section][cell] = Answer(abs(float(value)), float(slack), quantity.weight)
    return AnswerKey({x.key: x.weight for x in worksheet.sections}, sections, problem.numbers)


def likeness(first: AnswerKey, second: AnswerKey) -> Likeness:
    """Whichever of the two copies from the other."""
    shares = {
        section: max(_passing(own, other), _passing(other, own))
        for section, own in first.sections.items()
        if (other := second.sections.get(section)) is not None
    }
    differing = sum(
        abs(value - second.data.get(key, 0)) > _APART * abs(value) for key, value in first.data.items()
    )
    is_carried = differing < _LEAST_DIFFERING
    shared = tuple(section for section, share in shares.items() if is_carried or share >= _SHARED)
    coinciding = sum(first.weights[section] * share for section, share in shares.items())
    return Likeness(share_of(shared, first.weights), coinciding / (sum(first.weights.values()) or 1), shared)


def share_of(sections: Collection[str], weights: Mapping[str, float]) -> float:
    return sum(weight for key, weight in weights.items() if key in sections) / (sum(weights.values()) or 1)


def _passing(copied: Mapping[str, Answer], right: Mapping[str, Answer]) -> float:
    """The share of a section's weight. A section with no computed numbers is the same for everybody."""
    passing = total = 0.0
    for cell, (size, slack, weight) in right.items():
        total += weight
        if cell in copied and abs(copied[cell].size - size) <= slack:
            passing += weight
    return passing / total if total else 1.0
