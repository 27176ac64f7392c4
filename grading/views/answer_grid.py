"""The worksheet as a grid of input boxes, which the preview and the web form share."""

from dataclasses import dataclass, replace

from django.http import QueryDict
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from assignments.language import current_language
from assignments.models import Allocation
from assignments.notation import to_plain
from assignments.units import UNITS
from assignments.workbook import tables_of
from assignments.worksheets import Quantity, Section, split_cell, worksheet_for
from grading.answers import Answer, Answers
from grading.reading.corrections import CORRECTED, MAX_TYPED, Edit, editable

# Keeps a quantity's key from clashing with the form's other fields.
FIELD = "cell:"
_KEYBOARDS = {
    "number": SafeString('inputmode="decimal"'),
    "count": SafeString('inputmode="numeric"'),
    "flag": SafeString('list="flags"'),
    "text": SafeString('autocapitalize="off"'),
}


@dataclass(frozen=True)
class Table:
    positions: tuple[int, ...]
    rows: list[tuple[Quantity, SafeString]]


def asked_quantities(allocation: Allocation) -> list[Quantity]:
    worksheet = worksheet_for(allocation.problem)
    sections = worksheet.chosen_sections(allocation.assignment.sections)
    return [quantity for section in sections for quantity in worksheet.in_section(section.key)]


def typed_cells(allocation: Allocation, posted: QueryDict) -> dict[str, str]:
    cells = (cell for quantity in asked_quantities(allocation) for cell in quantity.cells)
    return {cell: posted.get(FIELD + cell, "") for cell in cells if FIELD + cell in posted}


class AnswerGrid:
    """`texts` replaces what the boxes show, so that a refused form loses nothing that was typed."""

    def __init__(
        self, allocation: Allocation, answers: Answers, edits: dict[str, Edit], texts: dict[str, str]
    ) -> None:
        self._worksheet = worksheet_for(allocation.problem)
        self._sections = self._worksheet.chosen_sections(allocation.assignment.sections)
        self._answers, self._edits = answers, edits
        self._texts = {cell: edit.text for cell, edit in edits.items()} | texts
        self._language = current_language()
        self._position = _("position")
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
                    Table(positions, [(quantity, self._row(quantity)) for quantity in quantities])
                    for positions, quantities in tables_of(self._worksheet, section.key).items()
                ],
            )
            for section in self._sections
        ]

    def _row(self, quantity: Quantity) -> SafeString:
        """Built here because a template loop over some hundred cells is several times slower."""
        markup = (
            '<td data-position="{0}" class="{1}"><input id="{2}" name="{2}" value="{3}" aria-label="{4}" '
            'aria-describedby="{2}-about" aria-invalid="{5}" maxlength="{6}" {7}>'
            '<small id="{2}-about">{8}</small></td>'
        )
        return format_html_join("", markup, (self._cell(quantity, cell) for cell in quantity.cells))

    def _cell(self, quantity: Quantity, cell: str) -> tuple[object, ...]:
        answer, position = self._answers.get(cell), split_cell(cell)[1]
        name = to_plain(quantity.name[self._language])
        return (
            "" if position is None else position,
            quantity.kind + " corrected" * bool(answer and answer.source.startswith(CORRECTED)),
            FIELD + cell,
            self._texts.get(cell, editable(quantity, answer, self._language)),
            name if position is None else f"{name}, {self._position} {position}",
            "true" if answer and answer.value is None else "false",
            MAX_TYPED,
            _KEYBOARDS[quantity.kind],
            self._about(quantity, answer, self._edits.get(cell)),
        )

    def _about(self, quantity: Quantity, answer: Answer | None, edit: Edit | None) -> str:
        if edit and edit.replaces:
            return format_html(
                "{} {} <s>{}</s>", CORRECTED, self._source(edit.replaces), edit.replaces.raw[:40]
            )
        if answer is None or not answer.source:
            return ""
        unit = UNITS[answer.unit]
        if isinstance(answer.value, float) and answer.unit and unit != quantity.unit:
            written = editable(replace(quantity, unit=unit), answer, self._language)
            return format_html(
                "{}<br><b>{}&nbsp;{}</b>", self._source(answer), written, unit.symbol[self._language]
            )
        return self._source(answer)

    def _source(self, answer: Answer) -> str:
        """A sheet's name takes more room than a box has, and says nothing if there is only one."""
        sheet, mark, place = answer.source.rpartition("!")
        return format_html("{}!<wbr>{}", sheet, place) if mark and len(self._sheets) > 1 else place
