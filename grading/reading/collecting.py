"""Entries → one answer for each cell, with a note on everything that was set aside."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from assignments.documents.position_words import parse_position
from assignments.text import Text
from assignments.worksheets import Quantity, split_cell
from grading.answers import Answer
from grading.reading.entries import Entry
from grading.reading.labels import Vocabulary
from grading.reading.naming import DELIBERATE, Line, name_lines
from grading.reading.numbers import Number, quoted
from grading.reading.placing import OTHER_POSITION, Placed, place
from grading.reading.result import PassedOver, Reading
from grading.reading.si_files import is_in_si
from grading.reading.unit_names import parse_unit
from grading.reading.values import answer_for, answer_in_si, fits, number_in

_TWICE = Text(
    "величину подано двічі з різними значеннями: {first} у {here} і {second} у {there}",
    "it is given twice with different values: {first} in {here} and {second} in {there}",
)
_PASSED_OVER = Text("Пропущено ({reason}): {lines}.", "Passed over ({reason}): {lines}.")
_AND_MORE = Text("{lines} та ще {count}", "{lines} and {count} more")
_CLOSING = Text(
    "Положення 12 — це те саме положення 0. Там, де значення різняться, взято положення 0: {lines}.",
    "Position 12 is position 0 again. Where the two differ, position 0 counts: {lines}.",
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
_OUTRANKED = Text("цю величину взято з іншої клітинки", "this quantity was taken from another cell")
_LISTED = 8
_SHOWN_VALUES = 4
_MAX_PASSED_OVER = 300


@dataclass(slots=True)
class _Claim:
    answer: Answer
    placed: Placed
    # Of several claims to a cell, only the strongest count: 0 is the strongest.
    weakness: int


def collect(entries: list[Entry], vocabulary: Vocabulary, assigned: Mapping[str, str]) -> Reading:
    by_line: dict[tuple[str, str], Line] = {}
    for entry in entries:
        by_line.setdefault((entry.line, entry.headers), Line([])).entries.append(entry)
    name_lines(list(by_line.values()), vocabulary)
    for (name, _), line in by_line.items():
        if name in assigned:
            key, number = split_cell(assigned[name])
            line.quantity, line.doubtful = vocabulary.worksheet.quantities.get(key, line.quantity), False
            if number is not None:
                line.entries = [replace(e, position=parse_position(str(number))) for e in line.entries]
    collector = _Collector(in_si=is_in_si(_bare_outside_si(by_line.values())))
    for (name, _), line in by_line.items():
        collector.add(line, by_student=name in assigned)
    return collector.finish(vocabulary.worksheet.quantities.values())


def _bare_outside_si(lines: Iterable[Line]) -> Iterator[tuple[Entry, Quantity]]:
    for line in lines:
        if (quantity := line.quantity) and quantity.unit.factor != 1:
            bare = (e for e in line.entries if not _unit_of(e, quantity) and not _unit_beside(e))
            yield from ((entry, quantity) for entry in bare)


class _Collector:
    def __init__(self, *, in_si: bool) -> None:
        self._in_si = in_si
        # By cell; a value that stands for a whole row is under the quantity's key.
        self._claims: defaultdict[str, list[_Claim]] = defaultdict(list)
        self._passed: defaultdict[tuple[str, Text], list[Entry]] = defaultdict(list)
        self._noted: defaultdict[Text, list[str]] = defaultdict(list)
        self._bare: set[str] = set()

    def add(self, line: Line, *, by_student: bool) -> None:
        quantity = line.quantity
        if quantity is None:
            assert line.reason
            self._passed[line.entries[0].line, line.reason] += line.entries
            return
        for placed in place(line.entries, quantity):
            entry = placed.entry
            if placed.reason:
                self._passed[entry.line, placed.reason].append(entry)
                continue
            unit = _unit_of(entry, quantity)
            is_bare = not unit and not _unit_beside(entry)
            if is_bare and self._in_si and quantity.unit.factor != 1:
                answer = answer_in_si(quantity, entry.cell)
                if quantity.key not in self._noted[_IN_SI]:
                    self._noted[_IN_SI].append(quantity.key)
            else:
                answer = answer_for(quantity, entry.cell, unit)
                if answer.value and answer.unit and is_bare:
                    self._bare.add(answer.source)
            weakness = (
                3 if _measures_another(entry, quantity) else 2 if line.doubtful else int(placed.closing)
            )
            weakness -= 4 * by_student
            self._claims[placed.cell or quantity.key].append(_Claim(answer, placed, weakness))
            if placed.note and entry is line.entries[0]:
                self._noted[placed.note].append(_mention(entry))

    def finish(self, quantities: Iterable[Quantity]) -> Reading:
        answers, assumed = {}, []
        if doubtful := _maybe_thousands(
            [claim.placed.entry for claims in self._claims.values() for claim in claims]
        ):
            self._noted[_THOUSANDS] = [
                f"{quoted(entry.cell.text)} ({entry.cell.source})" for entry in doubtful
            ]
        for quantity in quantities:
            given = {cell: self._settle(cell, quantity) for cell in quantity.cells if cell in self._claims}
            if quantity.constant and quantity.positions and (whole := self._whole_row(quantity, given)):
                given = {cell: given.get(cell, whole) for cell in quantity.cells}
            answers.update(given)
            if quantity.unit.key and any(answer.source in self._bare for answer in given.values()):
                assumed.append(quantity.key)
        passed = tuple(_passed_over(entries, reason) for (_, reason), entries in self._passed.items())
        notes = [note.format(lines=_listed(lines)) for note, lines in self._noted.items()]
        # Those that the student can do something about are the last to be left out.
        kept = sorted(passed, key=lambda item: not item.needs_a_look)[:_MAX_PASSED_OVER]
        return Reading(
            answers,
            (*notes, *_summaries(passed)),
            passed_over=tuple(kept),
            unit_assumed=tuple(assumed),
            cautions=tuple(notes),
        )

    def _whole_row(self, quantity: Quantity, given: dict[str, Answer]) -> Answer | None:
        if quantity.key in self._claims:
            return self._settle(quantity.key, quantity)
        from_captions = all(not self._claims[cell][0].placed.entry.position for cell in given)
        return next(iter(given.values()), None) if len(given) == 1 or from_captions else None

    def _settle(self, cell: str, quantity: Quantity) -> Answer:
        claims = self._claims[cell]
        if len(claims) == 1:
            return claims[0].answer
        first = min(claims, key=lambda claim: claim.weakness)
        answer = first.answer
        rival = None
        for claim in claims:
            entry = claim.placed.entry
            if claim is first or _agree(claim.answer, first.answer, quantity):
                answer = (
                    max(answer, claim.answer, key=_digits) if claim.weakness == first.weakness else answer
                )
            elif claim.weakness == first.weakness:
                rival = rival or claim.answer
            elif claim.placed.closing:
                self._noted[_CLOSING].append(_mention(entry))
            else:
                self._passed[entry.line, _OUTRANKED].append(entry)
        if rival is None or (answer.problem and answer.problem == rival.problem):
            return answer
        problem = _TWICE.format(
            first=quoted(answer.raw), here=answer.source, second=quoted(rival.raw), there=rival.source
        )
        return Answer(None, answer.source, answer.raw, problem=problem)


def _unit_of(entry: Entry, quantity: Quantity) -> str:
    shared = (entry.group_unit, entry.caption.unit)
    fitting = (
        text for text in shared if (unit := parse_unit(text)) and unit.dimension == quantity.unit.dimension
    )
    return entry.unit or next(fitting, "")


def _unit_beside(entry: Entry) -> str:
    number = number_in(entry.cell)
    return number.unit if isinstance(number, Number) else ""


def _measures_another(entry: Entry, quantity: Quantity) -> bool:
    """A row headed "n, об/хв" is not the count of links n, if that is given too."""
    unit = parse_unit(_unit_beside(entry) or entry.unit)
    return unit is not None and not fits(unit, quantity.unit)


def _maybe_thousands(entries: list[Entry]) -> list[Entry]:
    """Those like "1,400" in a file whose other numbers have a decimal point, and the other way round."""
    unsure, decimal_signs = [], set()
    for entry in entries:
        if entry.cell.number is None and (written := _ONE_SIGN.match(entry.cell.text)):
            if len(written[1]) < 4 and written[1][0] != "0" and len(written[3]) == 3:
                unsure.append((written[2], entry))
            else:
                decimal_signs.add(written[2])
    return [entry for sign, entry in unsure if decimal_signs and sign not in decimal_signs]


def _digits(answer: Answer) -> int:
    if not isinstance(answer.value, float):
        return 0
    return len(f"{abs(answer.value):.11e}".partition("e")[0].replace(".", "").rstrip("0"))


def _agree(one: Answer, other: Answer, quantity: Quantity) -> bool:
    """Equal, or one is the other rounded to three digits or more, as a summary table is."""
    if isinstance(one.value, str) and isinstance(other.value, str):
        return quantity.canonical(one.value) == quantity.canonical(other.value)
    if not (isinstance(one.value, float) and isinstance(other.value, float)):
        return one is other
    digits = max(3, min(_digits(one), _digits(other)))
    return math.isclose(one.value, other.value) or f"{one.value:.{digits}g}" == f"{other.value:.{digits}g}"


def _mention(entry: Entry) -> str:
    return f"{quoted(entry.label.text)} ({entry.cell.source})"


def _passed_over(entries: list[Entry], reason: Text) -> PassedOver:
    first = entries[0]
    label = first.label.text[:120]
    if reason == OTHER_POSITION:
        positions = dict.fromkeys(p.text for e in entries if (p := e.position or e.caption.position))
        label = f"{label} @ {', '.join(list(positions)[:13])}"
    values = tuple(quoted(entry.cell.text) for entry in entries[:_SHOWN_VALUES])
    assignable = reason not in (OTHER_POSITION, _OUTRANKED)
    return PassedOver(
        first.line,
        label,
        first.cell.source,
        values,
        reason,
        assignable,
        has_positions=any(entry.position for entry in entries),
        needs_a_look=assignable and reason not in DELIBERATE,
    )


def _summaries(passed: Iterable[PassedOver]) -> list[Text]:
    by_reason = defaultdict(list)
    for item in passed:
        by_reason[item.reason].append(f"{quoted(item.label)} ({item.source})" if item.label else item.source)
    return [_PASSED_OVER.format(reason=reason, lines=_listed(lines)) for reason, lines in by_reason.items()]


def _listed(lines: list[str]) -> Text:
    shown = Text.same("; ".join(lines[:_LISTED]))
    return shown if len(lines) <= _LISTED else _AND_MORE.format(lines=shown, count=len(lines) - _LISTED)
