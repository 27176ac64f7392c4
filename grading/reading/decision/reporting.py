"""A decision → the reading: its answers, and an account of the rest that is complete yet short."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from assignments.text import Text
from assignments.worksheets import Worksheet, split_cell
from grading.reading.decision import reasons
from grading.reading.decision.claims import Claim
from grading.reading.decision.deciding import Decision
from grading.reading.decision.lines import Line
from grading.reading.decision.offers import Offered
from grading.reading.mentions.model import Mention
from grading.reading.notes import listed
from grading.reading.numbers import quoted
from grading.reading.result import PassedOver, Reading

_DOUBTFUL = Text(
    "Сумнівні значення, яких не зараховано без підтвердження: {lines}.",
    "Doubtful values, which are left out unless confirmed: {lines}.",
)
_PASSED_OVER = Text("Пропущено ({reason}): {lines}.", "Passed over ({reason}): {lines}.")
_SEVERAL = Text(
    "Ці величини подано не раз, і значення різняться. Ми взяли остаточне, обчислене чи табличне: {lines}.",
    "These are given more than once, with different values. We took the final, calculated or tabulated one: "
    "{lines}.",
)
_INSTEAD = Text(
    "{label} = {taken} ({here}), а не {other} ({there})", "{label} = {taken} ({here}), not {other} ({there})"
)
_CLOSING = Text(
    "Положення {closing} — це те саме положення {first}. Там, де значення різняться, взято положення {first}: "
    "{lines}.",
    "Position {closing} is position {first} again. Where the two differ, position {first} counts: {lines}.",
)
_HALVED = Text(
    "Завдання вимагає радіусів, тому ці діаметри поділено навпіл: {lines}.",
    "The task asks for radii, so these diameters were halved: {lines}.",
)
_THOUSANDS = Text(
    "Знак у цих числах прочитано як десятковий, а не як роздільник тисяч: {lines}.",
    "The sign in these numbers was read as a decimal one, not as a separator of thousands: {lines}.",
)
_IN_SI = Text(
    "Величини названо ключами, одиниць немає, а числа завеликі чи замалі для одиниць бланка, тому всі їх "
    "прочитано в SI (метри, радіани, паскалі): {lines}.",
    "The quantities are named by key with no units, and the numbers are too large or too small for the "
    "workbook's units, so all were read in SI (metres, radians, pascals): {lines}.",
)
_ONE_SIGN = re.compile(r"\W?(\d+)([.,])(\d+)(?![\d.,])")
_SHOWN_VALUES = 4
_MOST_SHOWN = 160
# Beyond those that are offered for a quantity.
_MOST_LISTED = 20


def reading_of(decision: Decision, offered: list[Offered], worksheet: Worksheet) -> Reading:
    winners = [settled.winner for settled in decision.settled.values()]
    cautions = [*_on_choices(decision, worksheet), *_on_values(winners, in_si=decision.in_si)]
    places = {each.line.id: _passed_over(each.line, each.reason) for each in reversed(offered)}
    others = [(line, reason) for line, reason in _left_out(decision) if line.id not in places]
    # A table's row is likelier to be a result than a figure in the working is.
    ranked = sorted(
        others, key=lambda pair: (not pair[0].is_by_student, pair[0].is_prose, pair[1] in reasons.DELIBERATE)
    )
    is_whole = all(cell in decision.answers for cell in worksheet.cells)
    kept = {line for line, _ in ranked[: 0 if is_whole else _MOST_LISTED]} | {
        x for x, _ in ranked if x.is_by_student
    }
    bare = {
        claim.candidate.quantity.key
        for claim in winners
        if claim.is_bare and claim.answer.value and claim.answer.unit
    }
    return Reading(
        decision.answers,
        notes=(*cautions, *_on_doubts(offered), *_summaries(offered, others)),
        passed_over=(*reversed(places.values()), *(_passed_over(x, why) for x, why in others if x in kept)),
        unit_assumed=() if decision.in_si else tuple(key for key in worksheet.quantities if key in bare),
        cautions=tuple(cautions),
        offers=tuple(each.offer for each in offered),
        unlisted=len(others) - len(kept),
    )


def _left_out(decision: Decision) -> Iterator[tuple[Line, Text]]:
    for line in decision.lines:
        if unplaced := decision.unplaced.get(line):
            part = Line(line.id, [each.item for each in unplaced], is_by_student=line.is_by_student)
            yield part, unplaced[0].reason or reasons.OTHER_POSITION
        elif line.candidates and not line.sure:
            yield line, line.candidates[0].doubt or reasons.AMBIGUOUS
        elif not line.candidates and (line.label.text or len(line.items) > 1):
            yield line, line.reason or reasons.UNRECOGNISED


def _passed_over(line: Line, reason: Text) -> PassedOver:
    first, label = line.first, _label_of(line, reason)
    is_known = reason not in (reasons.UNRECOGNISED, reasons.INCOMPLETE)
    return PassedOver(
        line.id,
        label,
        first.cell.source,
        tuple(quoted(item.mention.cell.text) for item in line.items[:_SHOWN_VALUES]),
        reason,
        assignable=reason != reasons.OTHER_POSITION or not line.has_positions,
        has_positions=line.has_positions,
        needs_a_look=reason not in reasons.DELIBERATE,
        heading=line.scope.heading[:_MOST_SHOWN],
        context=(first.sentence or " · ".join(filter(None, (line.scope.lead, first.headers))))[-_MOST_SHOWN:],
        unknown_name="" if is_known else (line.label.symbol or line.label.name)[:60],
    )


def _label_of(line: Line, reason: Text) -> str:
    label = line.label.text[:120]
    if reason != reasons.OTHER_POSITION:
        return label
    written = (item.mention.position or item.scope.position for item in line.items)
    return f"{label} @ {', '.join(list(dict.fromkeys(each.text for each in written if each))[:13])}"


def _on_choices(decision: Decision, worksheet: Worksheet) -> Iterator[Text]:
    several: dict[str, Text] = {}
    closings = []
    for cell, settled in decision.settled.items():
        winner = settled.winner
        for claim in settled.outranked if not winner.line.is_by_student else ():
            if claim.placed.closing and claim.line is winner.line:
                closings.append(_mentioned(claim.placed.item.mention))
            else:
                several.setdefault(split_cell(cell)[0], _instead(winner, claim))
    if closings and (crank := worksheet.crank):
        yield _CLOSING.format(closing=crank.closing, first=crank.first, lines=listed(closings))
    if several:
        yield _SEVERAL.format(lines=listed(list(several.values()), most=20))


def _instead(winner: Claim, other: Claim) -> Text:
    taken, left = winner.answer, other.answer
    label = quoted(winner.line.label.symbol or winner.line.label.name)
    return _INSTEAD.format(
        label=label, taken=quoted(taken.raw), here=taken.source, other=quoted(left.raw), there=left.source
    )


def _on_values(winners: list[Claim], *, in_si: bool) -> Iterator[Text]:
    noted: defaultdict[Text, dict[object, str]] = defaultdict(dict)
    for claim in winners:
        mention, quantity = claim.placed.item.mention, claim.candidate.quantity
        if claim.placed.note:
            noted[claim.placed.note].setdefault(claim.line, _mentioned(mention))
        if claim.candidate.factor != 1:
            noted[_HALVED].setdefault(claim.line, _mentioned(mention))
        if in_si and claim.is_bare and quantity.unit.factor != 1:
            noted[_IN_SI][quantity.key] = quantity.key
    for mention in _maybe_thousands(claim.placed.item.mention for claim in winners):
        noted[_THOUSANDS][mention.cell] = f"{quoted(mention.cell.text)} ({mention.cell.source})"
    return (note.format(lines=listed(list(lines.values()))) for note, lines in noted.items())


def _maybe_thousands(mentions: Iterable[Mention]) -> list[Mention]:
    """Those like "1,400" in a file whose other numbers have a decimal point, and the other way round."""
    unsure, decimal_signs = [], set()
    for mention in mentions:
        if mention.cell.number is None and (written := _ONE_SIGN.match(mention.cell.text)):
            if len(written[1]) < 4 and written[1][0] != "0" and len(written[3]) == 3:
                unsure.append((written[2], mention))
            else:
                decimal_signs.add(written[2])
    return [mention for sign, mention in unsure if decimal_signs and sign not in decimal_signs]


def _on_doubts(offered: list[Offered]) -> list[Text]:
    doubts = [
        Text.join(": ", [Text.same(f"{each.offer.key} ← {_mentioned(each.line.first)}"), each.reason])
        for each in offered
        if each.offer.is_doubtful
    ]
    return [_DOUBTFUL.format(lines=listed(doubts, most=20))] if doubts else []


def _summaries(offered: list[Offered], others: list[tuple[Line, Text]]) -> list[Text]:
    by_reason: defaultdict[Text, dict[str, str]] = defaultdict(dict)
    for line, reason in (
        *((each.line, each.reason) for each in offered if not each.offer.is_doubtful),
        *others,
    ):
        label, source = quoted(_label_of(line, reason)), line.first.cell.source
        by_reason[reason].setdefault(label or source, f"{label} ({source})" if label else source)
    return [
        _PASSED_OVER.format(reason=reason, lines=listed(list(x.values()))) for reason, x in by_reason.items()
    ]


def _mentioned(mention: Mention) -> str:
    return f"{quoted(mention.label.text)} ({mention.cell.source})"
