"""Lays marks out for the result page. It shows what they hold, so they must be concealed beforehand."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from html import escape

from django.utils.safestring import SafeString, mark_safe

from assignments.typesetting.notation import to_html, to_plain
from assignments.worksheets import Quantity, Section, Value, Worksheet, split_cell
from assignments.worksheets.positions import Position
from assignments.worksheets.working import formula, shown_value, substitution
from grading.marking import Verdict
from grading.marking.marks import Cause, CellMark, Marks, SectionScore
from grading.reports.wording import LOOKS, Look, cell_list, with_unit

Tally = list[tuple[Verdict, Look, int]]


@dataclass(frozen=True)
class Table:
    """Quantities that are asked at the same positions."""

    positions: tuple[Position, ...]
    is_narrow: bool
    rows: SafeString


@dataclass(frozen=True)
class Remark:
    """On one cell: why it failed and, once released, how it is worked out."""

    name: SafeString
    mark: CellMark
    working: str = ""
    accepted: str = ""


@dataclass(frozen=True)
class SectionView:
    section: Section
    score: SectionScore
    tables: list[Table]
    remarks: list[Remark]
    workings: list[Remark]
    # Of the cells that are not correct.
    faults: Tally


@dataclass(frozen=True)
class Feedback:
    worksheet: Worksheet
    marks: Marks
    language: str
    # What a cell's key follows in the id of its place on the page.
    anchor: str = "cell-"

    @property
    def tally(self) -> Tally:
        return _tally(self.marks.cells.values())

    @cached_property
    def causes(self) -> list[tuple[Cause, SafeString, SafeString]]:
        return [
            (cause, self._linked(cause.cells), self._linked(cause.spoiled)) for cause in self.marks.causes
        ]

    @cached_property
    def sections(self) -> list[SectionView]:
        by_key = {section.key: section for section in self.worksheet.sections}
        return [self._section(by_key[score.key], score) for score in self.marks.sections]

    def named(self, cells: Iterable[str], most_rows: int = 14) -> SafeString:
        return mark_safe(to_html(cell_list(self.worksheet, cells, self.language, most_rows)))

    def _linked(self, cells: Iterable[str], most_rows: int = 14) -> SafeString:
        """Named by row, and each row leads to the first of its cells."""
        rows: dict[str, list[str]] = {}
        for cell in cells:
            rows.setdefault(split_cell(cell)[0], []).append(cell)
        links = [f'<a href="#{escape(self.anchor + row[0])}">{self.named(row)}</a>' for row in rows.values()]
        return mark_safe("; ".join(links[:most_rows] + ["…"] * (len(links) > most_rows)))

    def _section(self, section: Section, score: SectionScore) -> SectionView:
        quantities = self.worksheet.in_section(section.key)
        tables = []
        for positions in dict.fromkeys(quantity.positions for quantity in quantities):
            is_narrow = len(positions) < 5
            rows = "".join(self._row(q, is_narrow) for q in quantities if q.positions == positions)
            tables.append(Table(positions, is_narrow, mark_safe(rows)))
        marked = [(cell, self.marks.cells[cell]) for quantity in quantities for cell in quantity.cells]
        remarks = [Remark(self._linked([cell]), mark) for cell, mark in marked if mark.message]
        faulty = [(cell, mark) for cell, mark in marked if mark.verdict != "correct"]
        workings = [self._working(cell, mark) for cell, mark in faulty if mark.expected is not None]
        return SectionView(section, score, tables, remarks, workings, _tally(mark for _, mark in faulty))

    def _row(self, quantity: Quantity, has_room_for_name: bool) -> str:
        """Built here because a template loop over some hundred cells is several times slower."""
        name, symbol = quantity.name[self.language], with_unit(quantity, self.language)
        label = f'<span class="symbol">{to_html(symbol)}</span>'
        if has_room_for_name:
            label = f'<span class="name">{to_html(name)}</span> {label}'
        cells = "".join(self._cell(quantity, cell) for cell in quantity.cells)
        return f'<tr><th scope="row" title="{escape(to_plain(name))}">{label}</th>{cells}</tr>'

    def _cell(self, quantity: Quantity, cell: str) -> str:
        mark, position = self.marks.cells[cell], split_cell(cell)[1]
        look = LOOKS[mark.verdict]
        word = look.word[self.language]
        content = escape(mark.raw[:24] if mark.value is None else self._shown(quantity, mark.value))
        content += f' <b role="img" aria-label="{word}" title="{word}">{look.sign}</b>'
        if mark.expected is not None:
            content += f"<small>{escape(self._shown(quantity, mark.expected))}</small>"
        place = f'id="{escape(self.anchor + cell)}" data-position="{"" if position is None else position}"'
        return f'<td {place} class="mark {mark.verdict}">{content}</td>'

    def _shown(self, quantity: Quantity, value: Value) -> str:
        # At a dead point the solver leaves rounding noise where the answer is zero.
        is_noise = not isinstance(value, str) and abs(quantity.unit.from_si(value)) < 1e-8
        return shown_value(quantity, 0.0 if is_noise else value, self.language)

    @cached_property
    def _right_values(self) -> dict[str, Value]:
        """The reference after the student's free choices, but with the solver's signs, which formulas use."""
        values = dict(self.worksheet.reference)
        for cell, mark in self.marks.cells.items():
            own, usual = mark.expected, values.get(cell)
            is_flipped = isinstance(own, float) and isinstance(usual, float) and math.isclose(own, -usual)
            if own is not None and not is_flipped:
                values[cell] = own
        return values

    def _working(self, cell: str, mark: CellMark) -> Remark:
        quantity, values = self.worksheet.quantity_of(cell), self._right_values
        unit = quantity.unit.symbol[self.language]
        steps = [
            formula(self.worksheet, quantity)[self.language],
            substitution(self.worksheet, cell, self.language, values),
        ]
        working = " = ".join(filter(None, steps)) + (" = " if steps[1] else " → ")
        working += f"{self._shown(quantity, values[cell])}\xa0{unit}"
        ends = dict.fromkeys(self._shown(quantity, end) for end in mark.accepted_range or ())
        return Remark(self.named([cell]), mark, working, " … ".join(ends) if len(ends) > 1 else "")


def _tally(marks: Iterable[CellMark]) -> Tally:
    counts = Counter(mark.verdict for mark in marks)
    return [(verdict, look, counts[verdict]) for verdict, look in LOOKS.items() if counts[verdict]]
