"""Questions for the oral defence, which a table of results does not answer.

A type may offer its own, about directions and positions that were not asked. Every worksheet also gives some
through its formulas: from σ = F/A comes "A is doubled; what becomes of σ?", and the rule supplies the answer.
"""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from assignments.text import Text
from assignments.typesetting.notation import format_number
from assignments.typesetting.units import Unit
from assignments.worksheets.evaluation import Evaluation
from assignments.worksheets.model import Given, Quantity, cell_key, split_cell
from assignments.worksheets.working import bare_formula, named_in
from assignments.worksheets.worksheet import Worksheet

CHANGES = {
    2.0: Text("збільшити вдвічі", "is doubled"),
    0.5: Text("зменшити вдвічі", "is halved"),
    1.5: Text("збільшити в 1,5 раза", "is made 1.5 times as large"),
    3.0: Text("збільшити втричі", "is tripled"),
}
# Where a formula is no power law, a large change may leave the range in which it means anything.
_SMALL_CHANGES = {
    1.1: Text("збільшити на 10 %", "is raised by 10 %"),
    0.9: Text("зменшити на 10 %", "is lowered by 10 %"),
    1.2: Text("збільшити на 20 %", "is raised by 20 %"),
}
_WHAT_IF = Text(
    "{name} {y}{where}. Як і чому зміниться ця величина, якщо {x} {change}, а решту величин у її формулі "
    "залишити?",
    "{name} {y}{where}. How does it change, and why, if {x} {change} and the other terms of its formula stay?",
)
_WHERE = Text(", положення {position}", ", position {position}")
_FROM_TO = Text("від {before} до {after} (×{ratio})", "from {before} to {after} (×{ratio})")


@dataclass(frozen=True)
class Question:
    """Both texts are notation markup. `text` may be shown to the student, so it holds no computed value."""

    section: str
    # Questions of one kind test the same skill, so a sheet takes as many kinds as it can.
    kind: str
    text: Text
    answer: Text


def number(value: float, digits: int = 3) -> Text:
    return Text(format_number(value, "uk", digits), format_number(value, "en", digits))


def amount(value: float, unit: Unit) -> Text:
    """`value` is in SI."""
    joint = "" if unit.key in ("", "deg") else "\u00a0"
    return Text.join(joint, [number(unit.from_si(value), 4), unit.symbol])


def from_to(before: float, after: float, unit: Unit) -> Text:
    return _FROM_TO.format(
        before=amount(before, unit), after=amount(after, unit), ratio=number(after / before)
    )


def formula_questions(worksheet: Worksheet, chance: Random) -> Iterator[Question]:
    """At most one for each term of each formula."""
    for quantity in worksheet.quantities.values():
        # Where the working differs from the formula, as in a plan, the formula is not plain arithmetic.
        if quantity.kind != "number" or quantity.choice or quantity.substitution:
            continue
        keys = set(named_in(quantity))
        for key in sorted(keys):
            # The other terms cannot stay if they follow from this one.
            if worksheet.downstream([key]) & keys != {key}:
                continue
            term = worksheet.whole.quantities.get(key) or worksheet.givens.get(key)
            if term and (question := _what_if(worksheet, quantity, term, chance)):
                yield question


def _what_if(
    worksheet: Worksheet, quantity: Quantity, term: Quantity | Given, chance: Random
) -> Question | None:
    cell = chance.choice(quantity.cells)
    position = split_cell(cell)[1]
    is_row = isinstance(term, Quantity) and bool(term.positions)
    changed = cell_key(term.key, position if is_row else None)
    value = term.value if isinstance(term, Given) else worksheet.reference.get(changed)
    is_scalable = isinstance(term, Given) or term.kind in ("number", "count")
    if not is_scalable or not isinstance(value, int | float) or term.unit.key == "deg" or changed == cell:
        return None

    def after(factor: float) -> float:
        taken = {**worksheet.reference, changed: value * factor}
        return float(Evaluation(worksheet.rulebook, taken).derive(cell)[0])

    before = after(1)
    if not abs(quantity.unit.from_si(before)) > 1e-6:
        return None
    power = _power(after(2) / before, after(3) / before)
    factor, change = chance.choice(list((CHANGES if power else _SMALL_CHANGES).items()))
    result = after(factor)
    # A sum that hardly moves, or that jumps, makes a poor question.
    if not (0.02 < abs(result / before - 1) < (math.inf if power else 0.6)):
        return None
    where = "" if position is None else _WHERE.format(position=position)
    text = _WHAT_IF.format(name=quantity.name, y=quantity.symbol, where=where, x=term.symbol, change=change)
    answer = Text.same("{formula} ⇒ {change}").format(
        formula=bare_formula(worksheet, quantity), change=from_to(before, result, quantity.unit)
    )
    kind = "sum" if not power else "proportion" if power == 1 else "inverse" if power == -1 else "power"
    return Question(quantity.section, kind, text, answer)


def _power(doubled: float, tripled: float) -> Fraction | None:
    """The exponent, if the result goes as a simple power of the term."""
    if not 0 < doubled < math.inf:
        return None
    power = Fraction(math.log2(doubled)).limit_denominator(12)
    return power if math.isclose(tripled, 3 ** float(power), rel_tol=1e-6) else None


def pick(
    own: Sequence[Question],
    general: Sequence[Question],
    sections: Collection[str],
    count: int,
    chance: Random,
) -> list[Question]:
    """From the asked `sections` while they last, and spread over sections and kinds.

    A type's `own` questions are the better ones. A general one is taken only for a section that has none of
    them, and only once while own ones are left.
    """
    covered, is_general = {question.section for question in own}, set(general)
    pool = list(dict.fromkeys([*own, *general]))
    chance.shuffle(pool)
    picked: list[Question] = []
    # What a sum does is the dullest question.
    used = Counter({"sum": 2})

    def rank(question: Question) -> tuple[bool, bool, int, int]:
        is_filler = question in is_general and (
            question.section in covered or not is_general.isdisjoint(picked)
        )
        return question.section not in sections, is_filler, used[question.section], used[question.kind]

    while pool and len(picked) < count:
        picked.append(min(pool, key=rank))
        pool.remove(picked[-1])
        used.update([picked[-1].section, picked[-1].kind])
    return picked
