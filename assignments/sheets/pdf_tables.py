"""Tables on paper, with columns as wide as their text needs."""

from collections.abc import Sequence
from typing import Any

from reportlab import platypus
from reportlab.lib import colors
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth

from assignments.sheets.document import Table
from assignments.typesetting.notation import runs
from assignments.typesetting.printing import REGULAR, TEXT_WIDTH, paragraph_markup, styles

_PADDING = 3
_SLACK = 2 * _PADDING + 1

Rows = Sequence[Sequence[str]]


def padding(vertical: float) -> list[Any]:
    sides = {"LEFT": _PADDING, "RIGHT": _PADDING, "TOP": vertical, "BOTTOM": vertical}
    return [(f"{side}PADDING", (0, 0), (-1, -1), size) for side, size in sides.items()]


def _text_width(markup: str, size: float) -> float:
    return sum(
        stringWidth(text, REGULAR, size * (1 if level == "base" else 0.76)) for level, text in runs(markup)
    )


def _natural_widths(rows: Rows, size: float) -> list[float]:
    return [max(_text_width(cell, size) for cell in column) + _SLACK for column in zip(*rows, strict=True)]


def _fitted(widths: Sequence[float], total: float, *, fill: bool) -> list[float]:
    """Where the text needs too much room, the widest columns wrap."""
    spare = total - sum(widths)
    if spare >= 0:
        extra = spare / len(widths)
        narrow = not fill and sum(widths) + 14 * mm * len(widths) < 0.7 * total
        return [width + (14 * mm if narrow else extra) for width in widths]
    limit = max(widths)
    while sum(min(width, limit) for width in widths) > total:
        limit *= 0.995
    return [min(width, limit) for width in widths]


def table_flowable(table: Table) -> platypus.Table:
    count = max(len(row) for row in [table.header, *table.rows])
    header, *body = ([*row, *[""] * (count - len(row))] for row in [table.header, *table.rows])
    size = 7.5 if table.fold else 8.0
    # Numbers must not wrap, so a table of many columns is set smaller instead.
    while count > 6 and size > 6 and sum(_natural_widths([header, *body], size)) > TEXT_WIDTH:
        size -= 0.25
    halves = 2 if table.fold and len(body) > 1 else 1
    if halves == 2:
        middle = (len(body) + 1) // 2
        body = [
            left + right for left, right in zip(body[:middle], [*body[middle:], [""] * count], strict=False)
        ]
    natural = _natural_widths([header * halves, *body], size)
    widths = _fitted(natural, TEXT_WIDTH, fill=halves == 2)
    if halves == count == 2:
        # Such tables often follow each other, and look best with their columns in line.
        last = max(*natural[1::2], 21 * mm)
        if max(natural[::2]) + last <= TEXT_WIDTH / 2:
            widths = [TEXT_WIDTH / 2 - last, last] * 2
    left, centred = (
        styles()[x].clone(x, fontSize=size, leading=size + 2.5) for x in ("cell", "cell-centred")
    )

    def cell(column: int, text: str) -> Any:
        # A plain string is set several times faster than a paragraph.
        if "{" not in text and "\n" not in text and _text_width(text, size) < widths[column] - 2 * _PADDING:
            return text
        style = left if column % count < table.text_columns else centred
        return platypus.Paragraph(paragraph_markup(text, size), style)

    commands: list[Any] = [
        ("FONT", (0, 0), (-1, -1), REGULAR, size, size + 2.5),
        ("GRID", (0, 0), (-1, -1), 0.4, colors.black),
        ("BACKGROUND", (0, 0), (-1, 0), colors.Color(0.92, 0.92, 0.92)),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        *(
            ("ALIGN", (i, 0), (i, -1), "CENTER")
            for i in range(len(widths))
            if i % count >= table.text_columns
        ),
        *([("LINEBEFORE", (count, 0), (count, -1), 1.3, colors.black)] if halves == 2 else []),
        *padding(1.3),
    ]
    cells = [[cell(column, text) for column, text in enumerate(row)] for row in [header * halves, *body]]
    return platypus.Table(
        cells,
        widths,
        style=commands,
        repeatRows=1,
        spaceBefore=2,
        spaceAfter=6,
        hAlign="LEFT",
        splitInRow=int(any(len(text) > 600 for row in body for text in row)),
    )
