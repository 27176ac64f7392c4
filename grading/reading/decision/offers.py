"""For each quantity that still lacks a value, the few places in the file that may hold it."""

from collections import defaultdict
from dataclasses import dataclass

from assignments.text import Text
from assignments.worksheets import Quantity
from grading.reading.decision import reasons
from grading.reading.decision.deciding import Decision, pick_of
from grading.reading.decision.evidence import Evidence
from grading.reading.decision.lines import Line
from grading.reading.result import Offer
from grading.reading.scope.topics import Keys, topics_of
from grading.reading.symbols.vocabulary import Vocabulary
from grading.reading.symbols.words import INCIDENTAL, phrase
from grading.reading.unit_names import parse_unit

MOST_OFFERS = 3
# The points for each sign of likeness, and how many make a place worth offering.
_ROW, _NEAR_SYMBOL, _WORD, _TOPIC, _UNIT = 2, 2, 1, 1, 1
_LEAST_POINTS = 3
_MOST_LINES_TRIED = 400


@dataclass(frozen=True)
class Offered:
    offer: Offer
    line: Line
    reason: Text


@dataclass(frozen=True)
class _Unknown:
    line: Line
    topics: Keys
    terms: frozenset[str]
    # The keys of the quantities whose symbols are like its own.
    near: set[str]


def offers_for(decision: Decision, vocabulary: Vocabulary) -> list[Offered]:
    return _Offerer(decision, vocabulary).offers()


class _Offerer:
    def __init__(self, decision: Decision, vocabulary: Vocabulary) -> None:
        self._decision, self._vocabulary = decision, vocabulary
        self._evidence, self._topics = Evidence(vocabulary), topics_of(vocabulary)
        self._doubtful: defaultdict[str, list[tuple[Line, Text]]] = defaultdict(list)
        # The lines that were not understood, by the dimension of their unit.
        self._unknown: defaultdict[str | None, dict[object, _Unknown]] = defaultdict(dict)
        for line in decision.lines:
            for candidate in line.candidates:
                if candidate.doubt:
                    self._doubtful[candidate.quantity.key].append((line, candidate.doubt))
            if not line.candidates and line.reason == reasons.UNRECOGNISED and line.number:
                self._note_unknown(line)

    def offers(self) -> list[Offered]:
        found = []
        for quantity in self._vocabulary.worksheet.quantities.values():
            answers = self._decision.answers
            missing = {cell for cell in quantity.cells if cell not in answers or answers[cell].value is None}
            if missing:
                doubtful = [*self._rivals(quantity), *self._doubts(quantity, missing)]
                spare = 0 if len(missing) < len(quantity.cells) / 2 else MOST_OFFERS - len(doubtful)
                found += doubtful[: 2 * MOST_OFFERS] + (
                    self._likely(quantity, missing)[:spare] if spare > 0 else []
                )
        return found

    def _rivals(self, quantity: Quantity) -> list[Offered]:
        found = {}
        for cell in dict.fromkeys((*quantity.cells, quantity.key)):
            settled = self._decision.settled.get(cell)
            for claim in (settled.winner, *settled.rivals) if settled and settled.rivals else ():
                line, item = claim.line, claim.placed.item
                line = line if line.has_positions else Line(pick_of(line, item), [item])
                if claim.answer.value is not None:
                    found[line.id] = Offered(
                        Offer(quantity.key, line.id, is_doubtful=True), line, reasons.RIVALS
                    )
        return list(found.values())

    def _doubts(self, quantity: Quantity, missing: set[str]) -> list[Offered]:
        offered = (self._offered(x, quantity, missing, doubt) for x, doubt in self._doubtful[quantity.key])
        return [each for each in offered if each]

    def _offered(
        self, line: Line, quantity: Quantity, missing: set[str], doubt: Text | None
    ) -> Offered | None:
        """Nothing, if taking the line would fill no missing cell."""
        cells = {placed.cell for placed in self._decision.placer.place(line, quantity)}
        needs_position = cells == {None} and len(line.items) == 1 and not line.has_positions
        # A row that is nearly all there has its table, and the working of one position adds nothing to it.
        is_useful = bool(cells & {*missing, quantity.key}) or needs_position
        if not is_useful or (line.has_positions and len(line.items) > 1 and not quantity.positions):
            return None
        offer = Offer(quantity.key, line.id, is_doubtful=doubt is not None, needs_position=needs_position)
        return Offered(offer, line, doubt or reasons.UNRECOGNISED)

    def _likely(self, quantity: Quantity, missing: set[str]) -> list[Offered]:
        unknown = [*self._unknown[quantity.unit.dimension].values(), *self._unknown[None].values()]
        scored = [(self._points(each, quantity), each.line) for each in unknown[:_MOST_LINES_TRIED]]
        best = sorted((pair for pair in scored if pair[0] >= _LEAST_POINTS), key=lambda pair: -pair[0])
        offered = (self._offered(line, quantity, missing, None) for _, line in best[: 2 * MOST_OFFERS])
        return [each for each in offered if each]

    def _points(self, unknown: _Unknown, quantity: Quantity) -> int:
        line = unknown.line
        is_row = len(line.items) > 1
        if is_row != bool(quantity.positions) and (is_row or len(quantity.positions) > MOST_OFFERS + 1):
            return 0
        if not line.unit and line.is_prose and quantity.unit.key:
            return 0
        points = _WORD * min(len(unknown.terms & self._vocabulary.index.terms(quantity.key)), 2)
        points += _ROW if is_row else 0
        points += _NEAR_SYMBOL if quantity.key in unknown.near else 0
        points += _UNIT if line.unit else 0
        if points + _TOPIC < _LEAST_POINTS or self._topics.excludes(quantity, unknown.topics):
            return 0
        return points + (_TOPIC if self._topics.agrees(quantity, unknown.topics) else 0)

    def _note_unknown(self, line: Line) -> None:
        """A label that is repeated under one heading and position is offered once."""
        unit = line.unit or parse_unit(line.first.group_unit)
        kin = self._unknown[unit.dimension if unit else None]
        name = line.label.text, line.scope.heading, line.first.position or line.scope.position
        if name not in kin and len(kin) < _MOST_LINES_TRIED:
            terms = phrase(line.own_words or line.scope.lead).terms - INCIDENTAL
            near = {target.key for target in self._vocabulary.index.near(line.label.symbol)}
            kin[name] = _Unknown(line, self._evidence.topics_at(line), terms, near)
