"""Settles which quantity each line of values is, where its label alone leaves doubt."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from assignments.documents.folding import fold
from assignments.text import Text
from assignments.typesetting.notation import to_plain
from assignments.worksheets import Quantity
from grading.reading.entries import Entry
from grading.reading.labels import Label, Rank, Target, Vocabulary, best_of
from grading.reading.numbers import Number
from grading.reading.twins import tell_twins_apart
from grading.reading.unit_names import parse_unit
from grading.reading.values import fits, number_in
from grading.reading.words import phrase

UNRECOGNISED = Text("ми не впізнали цієї назви", "we did not recognise this name")
_NAMELESS = Text("біля чисел немає назви величини", "the numbers have no name beside them")
_DATA = Text("це вихідні дані варіанта", "this is the variant's own data")
_UNASKED = Text("цю величину не перевіряють", "this quantity is not asked for")
_DRAWN = Text("це довжина відрізка на кресленні", "this is a length on the drawing")
# We know what these are, so the student need not look them over.
DELIBERATE = (_DATA, _UNASKED, _DRAWN)
_AMBIGUOUS = Text("назва неоднозначна: це може бути {options}", "the name is ambiguous: it may be {options}")


@dataclass
class Line:
    """A row or column of values under one label, and what we took it for."""

    entries: list[Entry]
    quantity: Quantity | None = None
    # Why it is passed over, if it has no quantity.
    reason: Text | None = None
    # It may be the variant's data after all, so it gives way to any other value for the same cell.
    doubtful: bool = False

    @property
    def label(self) -> Label:
        return self.entries[0].label

    @property
    def title(self) -> str:
        first = self.entries[0]
        return " ".join([*first.caption.lines, first.headers, first.label.text])


@dataclass
class _Table:
    lines: list[Line]
    vocabulary: Vocabulary

    @cached_property
    def keys(self) -> set[str]:
        """The quantities that are beyond doubt."""
        keys = set()
        for label in (line.label for line in self.lines if line.label.is_certain):
            rivals = [t for t, rank in label.matches.items() if t.role == "asked" and rank <= Rank.SYMBOL]
            if label.best[0].role == "asked" and len(rivals) < 2:
                keys.add(label.best[0].key)
        return keys

    @cached_property
    def sections(self) -> set[str]:
        return {self.vocabulary.worksheet.quantities[key].section for key in self.keys}

    @cached_property
    def positions(self) -> dict[str, set[float | None]]:
        """By label, since a long list repeats the label on each row."""
        found: defaultdict[str, set[float | None]] = defaultdict(set)
        for line in self.lines:
            found[line.label.text] |= {entry.position.number for entry in line.entries if entry.position}
        return found

    @cached_property
    def about_others(self) -> set[str]:
        """Headers that name a single value, yet stand over a list of things, as "Клас" does over the pairs."""
        quantities = self.vocabulary.worksheet.quantities
        beside: defaultdict[str, set[str]] = defaultdict(set)
        for line in self.lines:
            if line.entries[0].is_named_above and line.entries[0].headers:
                asked = [quantities[target.key] for target in line.label.best if target.role == "asked"]
                if asked and not any(quantity.positions for quantity in asked):
                    beside[line.label.text].add(line.entries[0].headers)
        return {header for header, rows in beside.items() if len(rows) > 2}

    @cached_property
    def has_data(self) -> bool:
        return any({target.role for target in line.label.matches} == {"data"} for line in self.lines)


def name_lines(lines: list[Line], vocabulary: Vocabulary) -> None:
    tables: defaultdict[int, _Table] = defaultdict(lambda: _Table([], vocabulary))
    for line in lines:
        tables[line.entries[0].table].lines.append(line)
    for table in tables.values():
        for line in table.lines:
            _name(line, table)
        named = [line for line in table.lines if line.quantity]
        firsts = [(line.entries[0], line.quantity) for line in named if line.quantity]
        for line, quantity in zip(named, tell_twins_apart(firsts, vocabulary), strict=True):
            line.quantity = quantity


def _name(line: Line, table: _Table) -> None:
    quantities = table.vocabulary.worksheet.quantities
    first = line.entries[0]
    if not line.label.matches or table.about_others & {line.label.text, first.headers}:
        line.reason = UNRECOGNISED if line.label.text else _NAMELESS
        return
    number = number_in(first.cell)
    unit = parse_unit((number.unit if isinstance(number, Number) else "") or first.unit)
    matches = line.label.matches
    fitting = {t: rank for t, rank in matches.items() if not unit or not t.unit or fits(unit, t.unit)}
    if not fitting and first.unit and unit and unit.key == "mm" and Rank.KEY not in matches.values():
        line.reason = _DRAWN
        return
    is_drawn = first.caption.unit == "мм" and phrase(" ".join(first.caption.lines[-1:])).is_derived
    if (
        is_drawn
        and not unit
        and all(t.unit and t.unit.dimension not in ("length", "number") for t in matches)
    ):
        line.reason = _DRAWN
        return
    matches = fitting or matches
    asked = {target: rank for target, rank in matches.items() if target.role == "asked"}
    roles = {target.role for target in best_of(matches)}
    if "asked" not in roles:
        beside_answers = any(quantities[target.key].section in table.sections for target in asked)
        if "unasked" in roles or table.has_data or not beside_answers:
            line.reason = _UNASKED if "unasked" in roles else _DATA
            return
    copies_data = any(t.role == "data" and _equals_datum(t, number, table) for t in matches)
    if copies_data and "data" in roles and (table.has_data or "asked" not in roles):
        line.reason = _DATA
        return
    if copies_data and _is_out_of_place(line, asked, table):
        line.reason = _DATA
        return
    options = _narrowed(line, asked, table)
    if len(options) == 1 and _compares_others(line, options[0], table):
        line.reason = UNRECOGNISED
    elif len(options) == 1:
        # Beside a flywheel's D, d is its bore.
        is_other_case = len(line.label.name) == 1 and min(asked.values()) == Rank.LOOSE
        line.quantity = options[0]
        line.doubtful = copies_data or "asked" not in roles or line.label.doubtful or is_other_case
    else:
        names = Text.join("; ", (Text(to_plain(q.name.uk), to_plain(q.name.en)) for q in options[:4]))
        line.reason = _AMBIGUOUS.format(options=names)


def _compares_others(line: Line, quantity: Quantity, table: _Table) -> bool:
    """A bare "Похибка, %" is that of its neighbours, and they may all be from another part of the work."""
    if (
        quantity.unit.dimension != "percent"
        or len(phrase(line.label.name).terms) > 2
        or line.label.name == quantity.key
    ):
        return False
    neighbours = {table.vocabulary.worksheet.quantities[key].section for key in table.keys - {quantity.key}}
    return len(neighbours) == 1 and quantity.section not in neighbours


def _equals_datum(target: Target, number: Number | Text, table: _Table) -> bool:
    datum = table.vocabulary.worksheet.problem.data[target.key]
    if not isinstance(number, Number) or isinstance(datum.value, str):
        return False
    return any(math.isclose(number.value, value) for value in (datum.value, datum.unit.from_si(datum.value)))


def _titled(line: Line, table: _Table) -> set[str]:
    """The sections that the words above the line name best: "передача" alone may be any of three."""
    title = phrase(line.title).terms
    shared = {
        section.key: title & (phrase(section.name.uk).terms | phrase(section.name.en).terms)
        for section in table.vocabulary.worksheet.sections
    }
    return {key for key, own in shared.items() if own and not any(own < other for other in shared.values())}


def _is_out_of_place(line: Line, asked: dict[Target, Rank], table: _Table) -> bool:
    """Both its title and its neighbours are of another section, as with the cam's lift h, a tooth's height."""
    quantities = table.vocabulary.worksheet.quantities
    keys = {target.key for target in asked}
    titled = _titled(line, table)
    around = titled | {quantities[key].section for key in table.keys - keys}
    return bool(titled) and around.isdisjoint(quantities[key].section for key in keys)


def _narrowed(line: Line, asked: dict[Target, Rank], table: _Table) -> list[Quantity]:
    """The same letter often serves twice, as s does for a slider and a cam. The table around it decides."""
    worksheet = table.vocabulary.worksheet
    options = [worksheet.quantities[target.key] for target in best_of(asked)]
    if len(asked) == 1:
        return options
    positions = table.positions[line.label.text]
    titled = _titled(line, table)
    sections = table.sections or titled
    others = [worksheet.quantities[target.key] for target in asked]
    if not any(quantity.section in sections for quantity in options):
        is_key = Rank.KEY in asked.values()
        placed = [
            q for q in others if q.section in sections and (not is_key or len(positions) == len(q.positions))
        ]
        options = placed if placed and (positions or not is_key) else options
    for test in (
        lambda quantity: bool(quantity.positions) == bool(positions),
        lambda quantity: quantity.section in table.sections,
        lambda quantity: quantity.section in titled,
        lambda quantity: len(positions) == len(quantity.positions),
        lambda quantity: len(positions & set(quantity.positions)) >= len(positions) - 2,
        lambda quantity: fold(to_plain(quantity.symbol.uk)) == fold(line.label.name),
    ):
        options = [quantity for quantity in options if test(quantity)] or options
    return options
