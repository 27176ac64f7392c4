"""Which quantity each line is. It is sure when name, dimension and scope agree, and doubtful when one may not."""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from assignments.documents.folding import fold
from assignments.typesetting.notation import to_plain
from assignments.worksheets import Quantity
from grading.reading.decision import reasons
from grading.reading.decision.evidence import Evidence
from grading.reading.decision.lines import Candidate, Line
from grading.reading.decision.stances import Stance, stance_of
from grading.reading.decision.twins import tell_twins_apart
from grading.reading.symbols.labels import Matches, Rank, Target, best_of
from grading.reading.symbols.vocabulary import Vocabulary
from grading.reading.symbols.words import phrase


@dataclass
class _Table:
    """The lines that stand together. Those that are beyond doubt say what the table is about."""

    lines: list[Line]
    quantities: dict[str, Quantity]
    vocabulary: Vocabulary

    @cached_property
    def keys(self) -> set[str]:
        keys = set()
        for label in (line.label for line in self.lines if line.label.is_certain):
            rivals = {t.key for t, rank in label.matches.items() if t.role == "asked" and rank <= Rank.SYMBOL}
            if label.best[0].role == "asked" and len(rivals) < 2:
                keys.add(label.best[0].key)
        return keys

    @cached_property
    def sections(self) -> set[str]:
        return {self.quantities[key].section for key in self.keys}

    @cached_property
    def positions(self) -> dict[str, set[float | None]]:
        """By label, since a long list repeats the label on each row."""
        found: defaultdict[str, set[float | None]] = defaultdict(set)
        for line in self.lines:
            found[line.label.text] |= {x.mention.position.number for x in line.items if x.mention.position}
        return found

    @cached_property
    def about_others(self) -> set[str]:
        """Headers that name a single value, yet stand over a list of things, as "Клас" does over the pairs."""
        beside: defaultdict[str, set[str]] = defaultdict(set)
        owners = set()
        for line in self.lines:
            if not line.first.headers:
                continue
            top = line.label if line.first.is_named_above else self.vocabulary.identify(line.first.headers)
            asked = [self.quantities[target.key] for target in top.best if target.role == "asked"]
            if line.first.headers in line.label.text:
                # It completes another row's name, as "Шестерня z1" does, so it only says whose the column is.
                owners.add(top.text)
            elif asked and not any(quantity.positions for quantity in asked):
                beside[top.text].add(line.id)
        return {header for header, rows in beside.items() if len(rows) > 2 or header in owners}

    @cached_property
    def has_data(self) -> bool:
        return any({t.role for t in line.label.matches if not t.topic} == {"data"} for line in self.lines)


def name_lines(lines: list[Line], vocabulary: Vocabulary) -> None:
    """Gives each line its candidates, or the reason why it has none."""
    quantities = vocabulary.worksheet.whole.quantities | vocabulary.worksheet.quantities
    tables: defaultdict[int, _Table] = defaultdict(lambda: _Table([], quantities, vocabulary))
    for line in lines:
        tables[line.first.table].lines.append(line)
    namer = _Namer(vocabulary)
    for table in tables.values():
        for line in table.lines:
            namer.name(line, table)
        tell_twins_apart(table.lines, vocabulary)
    for line in lines:
        asked = [each for each in line.candidates if each.quantity.key in vocabulary.worksheet.quantities]
        if line.candidates and not asked:
            line.reason = reasons.UNASKED
        line.candidates = asked


class _Namer:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._worksheet = vocabulary.worksheet
        self._evidence = Evidence(vocabulary)

    def name(self, line: Line, table: _Table) -> None:
        line.reason = reasons.UNRECOGNISED if line.label.text else reasons.NAMELESS
        is_about_others = line.label.text in table.about_others or (
            line.first.headers in table.about_others and not line.label.is_certain
        )
        if is_about_others and stance_of(line.items[0], line) != Stance.CHOSEN:
            return
        matches = self._evidence.matches_of(line)
        if not matches:
            line.candidates = self._evidence.from_context(line)
            if line.label.matches and not line.candidates:
                self._name_misfit(line, table)
        elif self._is_drawn(line, matches):
            line.reason = reasons.DRAWN
        elif self._is_data(line, matches, table):
            line.reason = reasons.DATA
        elif any(target.key in table.quantities for target in best_of(_without_data(matches))):
            line.candidates = self._chosen(line, _without_data(matches), table)
            self._reconsider(line)
        else:
            line.reason = reasons.UNASKED

    def _reconsider(self, line: Line) -> None:
        """Words that name a quantity outweigh a symbol that is only alike. A row of trials gives way."""
        sure = line.sure
        if (line.candidates and not sure) or (
            sure and sure.rank >= Rank.ALIKE and not sure.quantity.positions and line.is_prose
        ):
            named = self._evidence.from_context(line)
            if named and not named[0].doubt and not (sure and named[0].quantity is sure.quantity):
                line.candidates = named
        if line.varies and line.sure and not line.sure.quantity.positions:
            line.weakness += 1
            if line.has_positions:
                line.candidates, line.reason = [], reasons.UNRECOGNISED

    def _name_misfit(self, line: Line, table: _Table) -> None:
        """Its unit fits nothing that its label names. That is a slip only where the label can mean nothing else."""
        asked = {target: rank for target, rank in line.label.matches.items() if target.role == "asked"}
        is_key = Rank.KEY in asked.values() and len(line.label.name) > 2 and not line.is_prose
        if line.unit and line.unit.dimension == "length" and not (is_key and not line.first.unit):
            line.reason = reasons.DRAWN
        elif is_key or (
            len(line.label.name) > 1 and min(asked.values(), default=Rank.PARTIAL) <= Rank.SYMBOL
        ):
            line.candidates = [each for each in self._chosen(line, asked, table) if not each.doubt]
            line.weakness = Evidence.MISFIT
        else:
            line.reason = reasons.OTHER_KIND

    @staticmethod
    def _is_drawn(line: Line, matches: Matches) -> bool:
        """The title gives millimetres for segments of a drawing."""
        if line.unit or line.scope.unit != "мм" or line.is_prose:
            return False
        return all(t.unit and t.unit.dimension not in ("length", "number", "angle") for t in matches) and (
            line.has_positions or bool(phrase(line.scope.titles[-1]).derived)
        )

    def _is_data(self, line: Line, matches: Matches, table: _Table) -> bool:
        data = [target for target in matches if target.role == "data"]
        answers = [table.quantities[t.key] for t in matches if t.role != "data" and t.key in table.quantities]
        if not data or not answers:
            return len(data) == len(matches)
        is_at_home = any(self._evidence.is_at_home(line, quantity) for quantity in answers)
        is_copied = any(self._equals_datum(target, line) for target in data)
        roles = {target.role for target in best_of(matches)}
        if is_at_home and not self._evidence.names_datum(line, data):
            return False
        line.weakness = int(is_copied or roles == {"data"})
        if roles == {"data"}:
            return is_copied or table.has_data or not any(q.section in table.sections for q in answers)
        is_elsewhere = bool(line.scope.topics) or table.has_data
        return is_copied and is_elsewhere and ("data" in roles or bool(line.scope.topics))

    def _equals_datum(self, target: Target, line: Line) -> bool:
        datum = self._worksheet.problem.data[target.key]
        if line.number is None or isinstance(datum.value, str):
            return False
        written = line.unit.to_si(line.number.value) if line.unit else line.number.value
        return any(math.isclose(written, value) for value in (datum.value, datum.unit.from_si(datum.value)))

    def _chosen(self, line: Line, matches: Matches, table: _Table) -> list[Candidate]:
        """One sure candidate, or all the doubtful ones."""
        found: dict[str, Candidate] = {}
        for target, rank in sorted(matches.items(), key=lambda match: match[1]):
            if target.key in table.quantities and target.key not in found:
                found[target.key] = self._evidence.weighed(line, table.quantities[target.key], target, rank)
        sure = [candidate for candidate in found.values() if not candidate.doubt]
        if not sure:
            return list(found.values())
        for test in self._tests(line, table, sure) if len(sure) > 1 else ():
            sure = [candidate for candidate in sure if test(candidate, sure)] or sure
        if len(sure) == 1 and _compares_others(line, sure[0].quantity, table):
            return []
        return sure if len(sure) == 1 else [replace(each, doubt=reasons.AMBIGUOUS) for each in sure]

    def _tests(
        self, line: Line, table: _Table, candidates: list[Candidate]
    ) -> list[Callable[[Candidate, list[Candidate]], bool]]:
        """The same letter often serves twice, as s does for a slider and a cam. The first test that can decides."""
        positions = table.positions[line.label.text]
        is_whole = line.number is not None and line.number.value.is_integer() and not line.unit
        is_key = Rank.KEY in (each.rank for each in candidates) and not (positions or line.label.words)
        return [
            lambda c, _: bool(c.quantity.positions) or len(positions) < 2,
            lambda c, _: c.is_at_home and c.rank <= Rank.ALIKE and not (is_key and not line.scope.topics),
            lambda c, _: (
                c.quantity.section in table.sections and len(positions) == len(c.quantity.positions) > 0
            ),
            lambda c, rest: max(c.rank, Rank.SYMBOL) == max(min(x.rank for x in rest), Rank.SYMBOL),
            lambda c, _: c.quantity.key in self._worksheet.quantities,
            lambda c, _: c.rank == Rank.KEY and not positions,
            lambda c, _: bool(c.quantity.positions) == bool(positions),
            lambda c, _: c.quantity.section in table.sections,
            lambda c, _: len(positions) == len(c.quantity.positions),
            lambda c, _: c.rank == Rank.KEY,
            lambda c, _: len(positions & set(c.quantity.positions)) >= len(positions) - 2,
            lambda c, _: (c.quantity.kind == "count") == is_whole,
            lambda c, _: fold(to_plain(c.quantity.symbol.uk)) == fold(line.label.name),
            # F, P and Q stand for any force, but R only for a reaction.
            lambda c, _: c.quantity.symbol.uk.startswith("R") == line.label.symbol.startswith("R"),
        ]


def _without_data(matches: Matches) -> Matches:
    return {target: rank for target, rank in matches.items() if target.role != "data"}


def _compares_others(line: Line, quantity: Quantity, table: _Table) -> bool:
    """A bare "Похибка, %" is that of its neighbours, and they may all be from another part of the work."""
    if quantity.unit.dimension != "percent" or line.label.name == quantity.key:
        return False
    neighbours = {table.quantities[key].section for key in table.keys - {quantity.key}}
    return (
        len(phrase(line.label.name).terms) <= 2
        and len(neighbours) == 1
        and quantity.section not in neighbours
    )
