"""Scoped mentions → one sure answer for each cell that has one, and what became of everything else."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from assignments.documents.position_words import parse_position
from assignments.text import Text
from assignments.worksheets import Quantity, split_cell
from grading.answers import Answer
from grading.reading.decision import reasons
from grading.reading.decision.claims import Claim, claim_of, unit_beside, unit_for
from grading.reading.decision.evidence import keys_in_formula
from grading.reading.decision.lines import Candidate, Line, lines_of
from grading.reading.decision.naming import name_lines
from grading.reading.decision.placing import Placed, Placer
from grading.reading.decision.relabelling import relabel
from grading.reading.decision.settling import Settled, settle
from grading.reading.decision.si_files import is_in_si
from grading.reading.decision.stances import Stance
from grading.reading.decision.twins import preliminaries_of
from grading.reading.decision.wholes import weaken_parts
from grading.reading.mentions.model import Mention
from grading.reading.queries import query_of
from grading.reading.scope.scoping import Scoped
from grading.reading.symbols.labels import Rank
from grading.reading.symbols.vocabulary import Vocabulary


@dataclass
class Decision:
    lines: list[Line]
    placer: Placer
    in_si: bool
    answers: dict[str, Answer] = field(default_factory=dict)
    # By cell. A value that stands for a whole row is under the quantity's key.
    settled: dict[str, Settled] = field(default_factory=dict)
    # The values of sure lines that have no cell, by line.
    unplaced: dict[Line, list[Placed]] = field(default_factory=dict)


def decide(scoped: list[Scoped], vocabulary: Vocabulary, assigned: Mapping[str, str]) -> Decision:
    """`assigned` gives the key of a quantity or a cell for each line that the student has named."""
    relabel(scoped, vocabulary)
    lines = lines_of(scoped)
    name_lines(lines, vocabulary)
    weaken_parts(lines)
    twins = preliminaries_of(vocabulary)
    _doubt_by_the_rest(lines, twins)
    lines += _as_assigned(lines, assigned, vocabulary)
    decision = Decision(lines, Placer(lines, vocabulary), is_in_si(_bare_outside_si(lines)))
    claims: defaultdict[str, list[Claim]] = defaultdict(list)
    for line in lines:
        for claim in _claims_of(line, line.sure, decision) if line.sure else ():
            claims[claim.placed.cell or ""].append(claim)
    _move_preliminaries(claims, twins)
    for quantity in vocabulary.worksheet.quantities.values():
        _answer(quantity, claims, decision)
    return decision


def _doubt_by_the_rest(lines: list[Line], twins: Mapping[str, Quantity]) -> None:
    """A bound is no value, and a bare "Δ = 3 %" may compare anything."""
    stated = {line.sure.quantity.key for line in lines if line.sure}
    for line in lines:
        if not (candidate := line.sure) or not line.is_prose:
            continue
        quantity = candidate.quantity
        if line.first.is_preliminary and quantity.key not in twins:
            line.candidates = [replace(candidate, doubt=reasons.BOUND)]
        elif (
            quantity.unit.dimension == "percent"
            and quantity.positions
            and set(keys_in_formula(quantity)) - stated
        ):
            line.candidates = [replace(candidate, doubt=reasons.NOTHING_COMPARED)]


def _as_assigned(lines: list[Line], assigned: Mapping[str, str], vocabulary: Vocabulary) -> list[Line]:
    """Gives lines the student's word. Returns new lines for single values that were picked out of a row."""
    picked = [
        Line(name, [item])
        for line in (lines if assigned else ())
        for item in line.items
        if (name := pick_of(line, item)) in assigned and name != line.id
    ]
    for line in (*lines, *picked) if assigned else ():
        # An earlier release named all the values of a row alike, whatever their headers.
        key, position = split_cell(assigned.get(line.id) or assigned.get(line.first.line, ""))
        if quantity := vocabulary.worksheet.quantities.get(key):
            factor = next((each.factor for each in line.candidates if each.quantity is quantity), 1.0)
            line.candidates, line.is_by_student = [Candidate(quantity, Rank.KEY, factor)], True
            if position is not None:
                written = parse_position(str(position))
                line.items = [Scoped(replace(x.mention, position=written), x.scope) for x in line.items]
    return picked


def pick_of(line: Line, item: Scoped) -> str:
    """Names one value of a line."""
    return line.id if len(line.items) == 1 else f"{line.id}>>{item.mention.cell.source}"


def _bare_outside_si(lines: list[Line]) -> Iterator[tuple[Mention, Quantity]]:
    for line in lines:
        if line.sure and (quantity := line.sure.quantity).unit.factor != 1:
            yield from (
                (x.mention, quantity) for x in line.items if not (unit_for(x, quantity) or unit_beside(x))
            )


def _claims_of(line: Line, candidate: Candidate, decision: Decision) -> list[Claim]:
    """None, if placing or reading the values casts doubt on the line."""
    quantity = candidate.quantity
    placed = decision.placer.place(line, quantity)
    in_si = decision.in_si and quantity.unit.factor != 1
    claims = [claim_of(each, line, candidate, in_si=in_si) for each in placed if each.cell]
    doubt = None if line.is_by_student else _doubt(line, placed, claims)
    if doubt:
        line.candidates = [replace(candidate, doubt=doubt)]
        return []
    if unplaced := [each for each in placed if not each.cell]:
        decision.unplaced[line] = unplaced
    return claims


def _doubt(line: Line, placed: list[Placed], claims: list[Claim]) -> Text | None:
    doubts = [each.reason for each in placed if each.reason and each.reason != reasons.OTHER_POSITION]
    if len(doubts) + sum(each.reason == reasons.OTHER_POSITION for each in placed) == len(placed) and doubts:
        return doubts[0]
    # Our own keys come with our own units, so a wrong size there is the student's, and is marked.
    if claims and claims[0].is_bare and line.label.name != (quantity := claims[0].candidate.quantity).key:
        values = [claim.answer.value for claim in claims if isinstance(claim.answer.value, float)]
        query = query_of(quantity, values) if quantity.unit.dimension == "length" else None
        if query and (line.is_prose or not query.may_be_fine):
            return reasons.UNIT_UNSURE
    return None


def _move_preliminaries(claims: dict[str, list[Claim]], twins: Mapping[str, Quantity]) -> None:
    """In "d = 47,3 мм; приймаємо d = 50 мм" the first is the least diameter, if the worksheet asks for one."""
    for key, twin in twins.items():
        own = [claim for claim in claims.get(key, ()) if not claim.line.is_by_student]
        is_redone = (
            len(own) > 1
            and own[0].line.is_prose
            and (own[-1].stance == Stance.CHOSEN or own[0].answer.value != own[-1].answer.value)
        )
        earlier = own[:1] if is_redone and own[0].stance != Stance.CHOSEN else []
        for claim in [each for each in own if each.line.first.is_preliminary] or earlier:
            claims[key].remove(claim)
            claim.candidate = replace(claim.candidate, quantity=twin, rank=Rank.PARTIAL)
            claims.setdefault(twin.key, []).append(claim)


def _answer(quantity: Quantity, claims: Mapping[str, list[Claim]], decision: Decision) -> None:
    cells = dict.fromkeys((*quantity.cells, quantity.key))
    settled = {cell: settle(claims[cell], quantity) for cell in cells if claims.get(cell)}
    decision.settled |= settled
    given = {cell: settled[cell].answer for cell in quantity.cells if cell in settled}
    if quantity.constant and quantity.positions and settled:
        # One value stands for a constant row, but gaps in a table of it stay gaps.
        is_tabulated = len(given) > 1 and any(settled[cell].winner.line.has_positions for cell in given)
        whole = settled.get(quantity.key) or (None if is_tabulated else next(iter(settled.values())))
        given = {cell: given.get(cell, whole.answer) for cell in quantity.cells} if whole else given
    decision.answers |= given
