"""Chooses among several claims to one cell.

A report states most results more than once: in the working, in a table, in the conclusion. Those that agree are
one value. Of those that differ, the best named and most final counts, and the student is told. Where nothing
tells them apart, the student must choose.
"""

import math
from dataclasses import dataclass, field

from assignments.text import Text
from assignments.worksheets import Quantity
from grading.answers import Answer
from grading.reading.decision.claims import Claim
from grading.reading.decision.stances import Method, Stance
from grading.reading.numbers import quoted

_TWICE = Text(
    "величину подано двічі з різними значеннями: {first} у {here} і {second} у {there}",
    "it is given twice with different values: {first} in {here} and {second} in {there}",
)
# Two ways of finding one value, or a value and its refinement, differ by no more than this.
_NEAR = 0.05


@dataclass
class Settled:
    answer: Answer
    winner: Claim
    # Those with other values, which gave way.
    outranked: list[Claim] = field(default_factory=list)
    # Those with other values that are as good as the winner's. If there are any, the answer has no value.
    rivals: list[Claim] = field(default_factory=list)


def settle(claims: list[Claim], quantity: Quantity) -> Settled:
    if len(claims) == 1:
        return Settled(claims[0].answer, claims[0])
    # A slip in the prose does not spoil a value that is plain elsewhere.
    claims = [claim for claim in claims if not _is_slip(claim)] or claims
    best = min(claim.standing for claim in claims)
    equals = [claim for claim in claims if claim.standing == best]
    winner, rivals = equals[0], []
    for claim in equals[1:]:
        if _agree(winner, claim, quantity):
            winner = max(winner, claim, key=lambda each: _digits(each.answer))
        elif preferred := _preferred(winner, claim):
            winner = preferred
        else:
            rivals.append(claim)
    rivals = [claim for claim in rivals if not (_agree(winner, claim, quantity) or _preferred(claim, winner))]
    others = [c for c in claims if c is not winner and c not in rivals and not _agree(winner, c, quantity)]
    return Settled(_answer(winner, rivals), winner, others, rivals)


def _is_slip(claim: Claim) -> bool:
    return claim.answer.value is None and claim.line.is_prose and not claim.line.is_by_student


def _answer(winner: Claim, rivals: list[Claim]) -> Answer:
    answer = winner.answer
    if not rivals or (answer.problem and answer.problem == rivals[0].answer.problem):
        return answer
    rival = rivals[0].answer
    problem = _TWICE.format(
        first=quoted(answer.raw), here=answer.source, second=quoted(rival.raw), there=rival.source
    )
    return Answer(None, answer.source, answer.raw, problem=problem)


def _preferred(earlier: Claim, later: Claim) -> Claim | None:
    """Between two of equal standing."""
    methods = {earlier.method, later.method}
    one, other = earlier.answer.value, later.answer.value
    is_near = (
        isinstance(one, float)
        and isinstance(other, float)
        and math.isclose(abs(one), abs(other), rel_tol=_NEAR)
    )
    is_apart = _are_apart(earlier, later)
    if len(methods) == 2 and (Method.UNSAID not in methods or is_near or Method.DIAGRAM in methods):
        return min(earlier, later, key=lambda claim: claim.method)
    if later.stance == Stance.CHOSEN and later.line.is_prose:
        return later
    return later if is_near and is_apart else None


def _are_apart(one: Claim, other: Claim) -> bool:
    """Whether they are in running text, or in different tables. One table has no reason to give a value twice."""
    return one.line.first.table != other.line.first.table or (one.line.is_prose and other.line.is_prose)


def _digits(answer: Answer) -> int:
    if not isinstance(answer.value, float):
        return 0
    return len(f"{abs(answer.value):.11e}".partition("e")[0].replace(".", "").rstrip("0"))


def _agree(first: Claim, second: Claim, quantity: Quantity) -> bool:
    """Equal, or one is the other rounded, as in a summary."""
    one, other = first.answer.value, second.answer.value
    if isinstance(one, str) and isinstance(other, str):
        return quantity.canonical(one) == quantity.canonical(other)
    if not (isinstance(one, float) and isinstance(other, float)):
        return first is second
    if not math.isclose(one, other, rel_tol=2 * _NEAR):
        return False
    if quantity.kind == "count" or Stance.CHOSEN in (first.stance, second.stance):
        return math.isclose(one, other)
    least = 2 if _are_apart(first, second) else 3
    digits = max(least, min(_digits(first.answer), _digits(second.answer)))
    return math.isclose(one, other) or f"{one:.{digits}g}" == f"{other:.{digits}g}"
