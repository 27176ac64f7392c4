"""Lays marks out for the result page. It shows what they hold, so they must be concealed beforehand."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext_lazy as _

from assignments.notation import to_html
from assignments.worksheets import Quantity, Section, Value, Worksheet, split_cell
from assignments.worksheets.working import formula, shown_value, substitution
from grading.marking.marks import Cause, CellMark, Marks, SectionScore

VERDICTS = {
    "correct": ("✓", _("correct")),
    "carried": ("→", _("follows from an earlier error")),
    "wrong": ("✗", _("wrong")),
    "missing": ("–", _("not given")),
    "unreadable": ("?", _("unreadable")),
}


@dataclass(frozen=True)
class Table:
    """Quantities that are asked at the same positions, each with its cells as HTML."""

    positions: tuple[int, ...]
    rows: list[tuple[Quantity, SafeString]]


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


@dataclass(frozen=True)
class Feedback:
    worksheet: Worksheet
    marks: Marks
    language: str
    legend = VERDICTS

    @cached_property
    def causes(self) -> list[tuple[Cause, SafeString, SafeString]]:
        return [(cause, self.named(cause.cells), self.named(cause.spoiled)) for cause in self.marks.causes]

    @cached_property
    def sections(self) -> list[SectionView]:
        by_key = {section.key: section for section in self.worksheet.sections}
        return [
            self._section(by_key[score.key], score) for score in self.marks.sections if score.key in by_key
        ]

    def named(self, cells: Iterable[str]) -> SafeString:
        """Such as "v_B (1, 2, 3); ω_2 (3)"."""
        positions: dict[str, list[str]] = {}
        for key, position in map(split_cell, cells):
            positions.setdefault(key, []).extend([] if position is None else [str(position)])
        names = (
            (self._symbol(key), f" ({', '.join(listed)})" if listed else "")
            for key, listed in positions.items()
        )
        return format_html_join("; ", "{}{}", names)

    def _symbol(self, key: str) -> SafeString:
        quantity = self.worksheet.quantities.get(key)
        return mark_safe(to_html(quantity.symbol[self.language] if quantity else key))

    def _section(self, section: Section, score: SectionScore) -> SectionView:
        quantities = [
            q for q in self.worksheet.in_section(section.key) if set(q.cells) <= self.marks.cells.keys()
        ]
        tables = [
            Table(positions, [(q, self._cells(q)) for q in quantities if q.positions == positions])
            for positions in dict.fromkeys(quantity.positions for quantity in quantities)
        ]
        marked = [(cell, self.marks.cells[cell]) for quantity in quantities for cell in quantity.cells]
        remarks = [Remark(self.named([cell]), mark) for cell, mark in marked if mark.message]
        workings = [
            self._working(cell, mark)
            for cell, mark in marked
            if mark.expected is not None and mark.verdict != "correct"
        ]
        return SectionView(section, score, tables, remarks, workings)

    def _cells(self, quantity: Quantity) -> SafeString:
        """Built here because a template loop over some hundred cells is several times slower."""
        cells = []
        for mark in map(self.marks.cells.__getitem__, quantity.cells):
            symbol, word = self._verdicts[mark.verdict]
            given = mark.raw[:24] if mark.value is None else self._shown(quantity, mark.value)
            reference = ""
            if mark.expected is not None:
                reference = format_html("<small>{}</small>", self._shown(quantity, mark.expected))
            cells.append((mark.verdict, given, word, word, symbol, reference))
        markup = '<td class="mark {}">{} <b role="img" aria-label="{}" title="{}">{}</b>{}</td>'
        return format_html_join("", markup, cells)

    @cached_property
    def _verdicts(self) -> dict[str, tuple[str, str]]:
        return {verdict: (symbol, str(word)) for verdict, (symbol, word) in VERDICTS.items()}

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
