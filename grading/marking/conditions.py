"""Verdicts on free choices, which are right when they meet their conditions."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from assignments.text import Text
from assignments.typesetting.notation import to_plain
from assignments.worksheets import Quantity, Value, split_cell
from assignments.worksheets.evaluation import Evaluation
from assignments.worksheets.model import Condition
from assignments.worksheets.positions import Position
from grading.marking.attempt import Finding, Work
from grading.marking.policy import Policy

_UNMET = Text("Не виконано умову: {text}.", "This condition is not met: {text}.")
_NOT_WHOLE = Text("Це має бути ціле число.", "This must be a whole number.")


@dataclass(frozen=True)
class Outcome:
    errors: list[Text]
    warnings: list[Text]
    sources: frozenset[str]


def check(
    conditions: Iterable[Condition], evaluation: Evaluation, position: Position | None, policy: Policy
) -> Outcome:
    errors: list[Text] = []
    warnings: list[Text] = []
    sources: frozenset[str] = frozenset()
    for condition in conditions:
        holds, used = evaluation.apply(condition.holds, position)
        sources |= used
        # A condition that cannot be computed comes back as NaN, which Python would take for true.
        if isinstance(holds, float) or not holds:
            lenient = condition.warning and condition.key not in policy.strict_conditions
            plain = Text(to_plain(condition.text.uk), to_plain(condition.text.en))
            (warnings if lenient else errors).append(_UNMET.format(text=plain))
    return Outcome(errors, warnings, sources)


def judge_choice(work: Work, quantity: Quantity) -> dict[str, Finding]:
    return {cell: _judge(work, quantity, cell, value) for cell, value in work.row(quantity).items()}


def _judge(work: Work, quantity: Quantity, cell: str, value: Value) -> Finding:
    if quantity.kind == "count" and not isinstance(value, str) and value != round(value):
        return Finding("wrong", value, message=_NOT_WHOLE)
    later = {
        other: given
        for other, given in work.given.items()
        if work.worksheet.quantity_of(other).choice and other not in work.findings
    }

    def tried(earlier: Mapping[str, Value], peers: Mapping[str, Value]) -> Outcome:
        evaluation = Evaluation(work.rulebook, {**earlier, **peers, cell: value})
        return check(quantity.choice, evaluation, split_cell(cell)[1], work.policy)

    if quantity.from_own_numbers and (errors := tried(work.written, later).errors):
        return Finding("wrong", value, message=Text.join(" ", errors))
    for earlier in (work.chosen, work.accepted, work.usable):
        # A bad later choice is charged there, so this one is also tried with the later ones at their defaults.
        for peers in (later, {}):
            outcome = tried(earlier, peers)
            if not outcome.errors:
                work.notes += outcome.warnings
                roots = work.roots(outcome.sources)
                return Finding("carried" if roots else "correct", value, roots)
    return Finding("wrong", value, message=Text.join(" ", tried(work.usable, later).errors))
