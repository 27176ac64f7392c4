"""The worksheet as a grid of input boxes, which the preview and the web form share."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from html import escape

from django.http import QueryDict
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from assignments.language import current_language
from assignments.models import Allocation
from assignments.typesetting.notation import to_html, to_plain
from assignments.typesetting.units import UNITS
from assignments.workbook import tables_of
from assignments.worksheets import Quantity, Section, split_cell
from assignments.worksheets.positions import Position
from assignments.worksheets.working import shown_value
from grading.answers import Answer, Answers
from grading.marking.marks import CellMark
from grading.reading.corrections import CORRECTED, MAX_TYPED, Edit, editable
from grading.reports.wording import LOOKS
from grading.services.worksheets import worksheet_of

# Keeps a quantity's key from clashing with the form's other fields.
FIELD = "cell:"
_KEYBOARDS = {
    "number": 'inputmode="decimal"',
    "count": 'inputmode="numeric"',
    "flag": 'list="flags"',
    "text": 'autocapitalize="off"',
}


@dataclass(frozen=True)
class Table:
    positions: tuple[Position, ...]
    rows: SafeString


def asked_quantities(allocation: Allocation) -> list[Quantity]:
    worksheet = worksheet_of(allocation)
    sections = worksheet.chosen_sections(allocation.assignment.sections)
    return [quantity for section in sections for quantity in worksheet.in_section(section.key)]


def typed_cells(allocation: Allocation, posted: QueryDict) -> dict[str, str]:
    cells = (cell for quantity in asked_quantities(allocation) for cell in quantity.cells)
    return {cell: posted.get(FIELD + cell, "") for cell in cells if FIELD + cell in posted}


class AnswerGrid:
    """`texts` replaces what the boxes show, so that a refused form loses nothing that was typed.

    `last` holds the marks of the last attempt, whose faults are then shown under the boxes.
    """

    def __init__(
        self,
        allocation: Allocation,
        answers: Answers,
        edits: dict[str, Edit],
        texts: dict[str, str],
        last: Mapping[str, CellMark] | None = None,
    ) -> None:
        self._last = last or {}
        self._worksheet = worksheet_of(allocation)
        self._sections = self._worksheet.chosen_sections(allocation.assignment.sections)
        self._answers, self._edits = answers, edits
        self._texts = {cell: edit.text for cell, edit in edits.items()} | texts
        self._language = current_language()
        self._position = escape(_("position"))
        self._sheets = {
            a.source.removeprefix(CORRECTED).strip().rpartition("!")[0] for a in answers.values()
        } - {""}
        asked = [cell for quantity in asked_quantities(allocation) for cell in quantity.cells]
        self.asked = len(asked)
        self.unreadable = [
            (self._worksheet.quantity_of(cell), split_cell(cell)[1], FIELD + cell, answers[cell])
            for cell in asked
            if cell in answers and answers[cell].value is None
        ]
        self.read = sum(cell in answers for cell in asked) - len(self.unreadable)
        self.missing = self.asked - self.read - len(self.unreadable)

    @property
    def sections(self) -> list[tuple[Section, list[Table]]]:
        return [
            (
                section,
                [
                    Table(positions, mark_safe("".join(map(self._row, quantities))))
                    for positions, quantities in tables_of(self._worksheet, section.key).items()
                ],
            )
            for section in self._sections
        ]

    def _row(self, quantity: Quantity) -> str:
        """Escaped by hand: over some hundred cells, a template or `format_html` is several times slower."""
        name, symbol = quantity.name[self._language], to_html(quantity.symbol[self._language])
        if quantity.unit.key:
            symbol += f",&nbsp;{escape(quantity.unit.symbol[self._language])}"
        spoken = escape(to_plain(name))
        cells = "".join(self._cell(quantity, cell, spoken) for cell in quantity.cells)
        return f'<tr><th scope="row"><b>{symbol}</b> <span class="muted">{to_html(name)}</span></th>{cells}</tr>\n'

    def _cell(self, quantity: Quantity, cell: str, spoken: str) -> str:
        answer, position, field = self._answers.get(cell), split_cell(cell)[1], escape(FIELD + cell)
        text = self._texts[cell] if cell in self._texts else editable(quantity, answer, self._language)
        kind = quantity.kind + " corrected" * bool(answer and answer.source.startswith(CORRECTED))
        label = spoken if position is None else f"{spoken}, {self._position} {position}"
        invalid = "true" if answer and answer.value is None else "false"
        last = self._last_time(quantity, cell, field)
        described = f"{field}-about" + f" {field}-last" * bool(last)
        return (
            f'<td data-position="{"" if position is None else position}" class="{kind}">'
            f'<input id="{field}" name="{field}" value="{escape(text)}" aria-label="{label}" '
            f'aria-describedby="{described}" aria-invalid="{invalid}" maxlength="{MAX_TYPED}" '
            f"{_KEYBOARDS[quantity.kind]}>"
            f'<small id="{field}-about">{self._about(quantity, answer, self._edits.get(cell))}</small>{last}</td>'
        )

    def _last_time(self, quantity: Quantity, cell: str, field: str) -> str:
        mark = self._last.get(cell)
        if mark is None or mark.verdict in ("correct", "missing"):
            return ""
        look = LOOKS[mark.verdict]
        given = mark.raw[:24] if mark.value is None else shown_value(quantity, mark.value, self._language)
        sign = f'<b role="img" aria-label="{look.word[self._language]}">{look.sign}</b>'
        return f'<small id="{field}-last" class="last {mark.verdict}">{sign} {escape(given)}</small>'

    def _about(self, quantity: Quantity, answer: Answer | None, edit: Edit | None) -> str:
        if edit and edit.replaces:
            return f"{CORRECTED} {self._source(edit.replaces)} <s>{escape(edit.replaces.raw[:40])}</s>"
        if answer is None or not answer.source:
            return ""
        if isinstance(answer.value, float) and answer.unit not in ("", quantity.unit.key):
            unit = UNITS[answer.unit]
            written = escape(editable(replace(quantity, unit=unit), answer, self._language))
            return f"{self._source(answer)}<br><b>{written}&nbsp;{escape(unit.symbol[self._language])}</b>"
        return self._source(answer)

    def _source(self, answer: Answer) -> str:
        """A sheet's name takes more room than a box has, and says nothing if there is only one."""
        sheet, mark, place = answer.source.rpartition("!")
        return f"{escape(sheet)}!<wbr>{escape(place)}" if mark and len(self._sheets) > 1 else escape(place)
