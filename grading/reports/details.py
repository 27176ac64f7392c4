"""What stands under a section's tables: why a cell failed and, after release, how it is worked."""

import html
from collections.abc import Iterator, Mapping, Sequence

from reportlab.platypus import Flowable, Paragraph

from assignments.sheets import data
from assignments.text import Text
from assignments.typesetting.notation import format_number, to_html
from assignments.typesetting.printing import styles
from assignments.worksheets import Quantity, Worksheet
from assignments.worksheets.working import formula, shown_value, substitution
from grading.marking import CellMark
from grading.reports.prose import notated
from grading.reports.wording import LOOKS, cell_list, located_message

_FOLLOWS = Text(
    "{cells} — правильно пораховано з хибних {roots}", "{cells}: worked rightly from the wrong {roots}"
)
_WORKING = Text("Як це обчислюється", "How it is worked")
_YOURS = Text("ваше значення {value}", "yours is {value}")
_OFF_BY = Text("відхилення {percent} %", "{percent} % off")
_ACCEPTED = Text("приймається від {low} до {high}", "accepted from {low} to {high}")

_MOST_CHAINS = 4
_WORKED_PER_ROW = 2


def explanations(
    worksheet: Worksheet, quantities: Sequence[Quantity], cells: Mapping[str, CellMark], language: str
) -> Iterator[Flowable]:
    messages: dict[tuple[str, str], list[str]] = {}
    chains: dict[tuple[str, ...], list[str]] = {}
    for cell in (cell for quantity in quantities for cell in quantity.cells):
        mark = cells[cell]
        if mark.message:
            messages.setdefault((LOOKS[mark.verdict].sign, located_message(mark, language)), []).append(cell)
        elif mark.follows_from:
            chains.setdefault(mark.follows_from, []).append(cell)
    for (sign, message), about in messages.items():
        text = f"{sign} {to_html(cell_list(worksheet, about, language))} — {html.escape(message)}"
        yield Paragraph(text, styles()["small"])
    if len(chains) > _MOST_CHAINS:
        roots = tuple(dict.fromkeys(root for chain in chains for root in chain))
        chains = {roots: [cell for spoiled in chains.values() for cell in spoiled]}
    for roots, spoiled in chains.items():
        line = _FOLLOWS.format(
            cells=cell_list(worksheet, spoiled, language), roots=cell_list(worksheet, roots, language)
        )
        yield notated(f"{LOOKS['carried'].sign} {line[language]}", "small")


def workings(
    worksheet: Worksheet, quantities: Sequence[Quantity], cells: Mapping[str, CellMark], language: str
) -> Iterator[Flowable]:
    """Formula, numbers and result for the first cells of each row that are not correct. Released marks only."""
    values = {
        **worksheet.reference,
        **{
            cell: mark.expected
            for cell, mark in cells.items()
            if mark.expected is not None and worksheet.quantity_of(cell).sign in ("fixed", "magnitude")
        },
    }
    own = values | {cell: mark.value for cell, mark in cells.items() if mark.value is not None}
    lines = []
    for quantity in quantities:
        failed = [cell for cell in quantity.cells if cells[cell].verdict != "correct" and cell in values]
        given = [cell for cell in failed if cells[cell].verdict != "missing"]
        for cell in given[:_WORKED_PER_ROW] or failed[len(failed) // 4 :][:1]:
            numbers = substitution(worksheet, cell, language, own if quantity.from_own_numbers else values)
            result = data.with_unit(shown_value(quantity, values[cell], language), quantity.unit, language)
            worked = " = ".join(filter(None, (cell_list(worksheet, [cell], language), numbers, result)))
            lines.append(
                f"{formula(worksheet, quantity)[language]}\n{worked}{_comparison(quantity, cells[cell], language)}"
            )
    if lines:
        yield notated(_WORKING[language], "subheading")
        yield from (notated(line, "small") for line in lines)


def _comparison(quantity: Quantity, mark: CellMark, language: str) -> str:
    if not isinstance(mark.value, float) or not isinstance(mark.expected, float | int):
        return ""
    parts = [_YOURS.format(value=shown_value(quantity, mark.value, language))]
    if mark.accepted_range:
        if mark.expected:
            own = abs(mark.value) if quantity.sign == "magnitude" else mark.value
            right = abs(mark.expected) if quantity.sign == "magnitude" else mark.expected
            parts.append(_OFF_BY.format(percent=format_number(100 * abs(own / right - 1), language, 2)))
        low, high = (shown_value(quantity, edge, language) for edge in mark.accepted_range)
        parts.append(_ACCEPTED.format(low=low, high=high))
    return f" ({Text.join('; ', parts)[language]})"
