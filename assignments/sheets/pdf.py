"""Documents as one PDF."""

import hashlib
from collections.abc import Iterable, Iterator
from html import escape
from typing import Any

from reportlab import platypus
from reportlab.lib import colors
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth

from assignments import printing
from assignments.figures import MAX_HEIGHT, Picture
from assignments.notation import runs
from assignments.printing import REGULAR, TEXT_WIDTH, paragraph, paragraph_markup, styles
from assignments.sheets.document import Bullets, Document, Figure, Heading, Paragraph, Table, Working

_PADDING = 3


def to_pdf(documents: Document | Iterable[Document]) -> bytes:
    """Each document starts a new page, and numbers its own pages."""
    listed = [documents] if isinstance(documents, Document) else list(documents)
    if not listed:
        raise ValueError("a PDF needs at least one document")
    story: list[platypus.Flowable] = []
    for document in listed:
        story += [platypus.PageBreak()] if story else []
        story += _story(document)
    first = listed[0]
    title = f"{first.title}. {first.subtitle}" if len(listed) == 1 else first.subtitle.partition(":")[0]
    return printing.build_pdf(story, title=title, language=first.language)


class PictureFlowable(platypus.Flowable):
    """A figure at its true size, so that its stated scale holds. A PDF stores equal figures once."""

    def __init__(self, picture: Picture) -> None:
        super().__init__()
        self.picture = picture
        self.shrink = min(1, TEXT_WIDTH / (picture.width * mm), MAX_HEIGHT / picture.height)
        self.width, self.height = picture.width * mm * self.shrink, picture.height * mm * self.shrink
        self.hAlign = "CENTER"

    def draw(self) -> None:
        canvas, picture = self.canv, self.picture
        name = hashlib.sha256(f"{picture.pdf_paths}{picture.pdf_text}".encode()).hexdigest()[:16]
        if not canvas.hasForm(name):
            canvas.beginForm(name, 0, 0, picture.width * mm, picture.height * mm)
            canvas.addLiteral(f"q 1 j\n{picture.pdf_paths}\nQ")
            for run in picture.pdf_text:
                canvas.setFont(run.font, run.size)
                canvas.drawString(run.x, run.y, run.text)
            canvas.endForm()
        canvas.scale(self.shrink, self.shrink)
        canvas.doForm(name)


def _story(document: Document) -> Iterator[platypus.Flowable]:
    yield printing.NewFooter(
        " · ".join(filter(None, [document.addressee, document.subtitle, document.title]))
    )
    yield platypus.Paragraph(escape(document.title), styles()["title"])
    yield platypus.Paragraph(escape(document.subtitle), styles()["body"])
    if document.addressee:
        yield platypus.Paragraph(f"<b>{escape(document.addressee)}</b>", styles()["body"])
    figures = 0
    headings: list[platypus.Flowable] = []
    for block in document.blocks:
        flowables: list[platypus.Flowable] = []
        match block:
            case Heading(text, level):
                headings.append(paragraph(text, "heading" if level == 1 else "subheading"))
                continue
            case Paragraph(text, small):
                flowables = [paragraph(text, "small" if small else "body")]
            case Bullets(items):
                flowables = [paragraph(item, "bullet", "•") for item in items]
            case Table():
                headings += [paragraph(block.caption, "subheading")] if block.caption else []
                flowables = [_table(block)]
            case Working():
                flowables = [_working(block)]
            case Figure():
                figures += 1
                caption = paragraph(block.numbered_caption(figures, document.language), "caption")
                picture = PictureFlowable(block.picture(document.language))
                yield platypus.KeepTogether([*headings, platypus.Spacer(0, 4), picture, caption])
                headings = []
        if headings:
            # Room for a few lines is enough: keeping a long table with its heading would leave a gap.
            yield platypus.CondPageBreak((20 + 9 * len(headings)) * mm)
            for heading in headings:
                heading.keepWithNext = False
        yield from [*headings, *flowables]
        headings = []
    yield from headings


def _text_width(markup: str, size: float) -> float:
    return sum(
        stringWidth(text, REGULAR, size * (1 if level == "base" else 0.76)) for level, text in runs(markup)
    )


def _column_widths(rows: list[list[str]], text_columns: int, size: float) -> list[float]:
    """As wide as their text; where that is too much, the widest columns wrap."""
    columns = list(zip(*rows, strict=True))
    widths = [max(_text_width(cell, size) for cell in column) + 2 * _PADDING + 1 for column in columns]
    spare = TEXT_WIDTH - sum(widths)
    if spare >= 0:
        return [width + min(spare / len(widths), 14 * mm) for width in widths]
    limit = max(widths)
    while sum(min(width, limit) for width in widths) > TEXT_WIDTH:
        limit *= 0.98
    return [min(width, limit) for width in widths]


def _table(table: Table) -> platypus.Table:
    count = max(len(row) for row in [table.header, *table.rows])
    rows = [[*row, *[""] * (count - len(row))] for row in [table.header, *table.rows]]
    size = 8.0
    # Numbers must not wrap, so a table of many columns is set smaller instead.
    while count > 6 and size > 6:
        needed = sum(max(_text_width(x, size) for x in column) for column in zip(*rows, strict=True))
        if needed + count * (2 * _PADDING + 1) <= TEXT_WIDTH:
            break
        size -= 0.25
    widths = _column_widths(rows, table.text_columns, size)
    left, centred = (styles()[name].clone(name, fontSize=size) for name in ("cell", "cell-centred"))

    def cell(column: int, text: str) -> Any:
        if "{" not in text and _text_width(text, size) < widths[column] - 2 * _PADDING:
            return text
        return platypus.Paragraph(
            paragraph_markup(text, size), left if column < table.text_columns else centred
        )

    commands: list[Any] = [
        ("FONT", (0, 0), (-1, -1), REGULAR, size, 11),
        ("GRID", (0, 0), (-1, -1), 0.4, colors.black),
        ("BACKGROUND", (0, 0), (-1, 0), colors.Color(0.92, 0.92, 0.92)),
        ("ALIGN", (table.text_columns, 0), (-1, -1), "CENTER"),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        *_padding(1.2),
    ]
    cells = [[cell(column, text) for column, text in enumerate(row)] for row in rows]
    return platypus.Table(
        cells, widths, style=commands, repeatRows=1, spaceBefore=2, spaceAfter=6, hAlign="LEFT", splitInRow=0
    )


def _padding(vertical: float) -> list[Any]:
    sides = {"LEFT": _PADDING, "RIGHT": _PADDING, "TOP": vertical, "BOTTOM": vertical}
    return [(f"{side}PADDING", (0, 0), (-1, -1), size) for side, size in sides.items()]


def _working(working: Working) -> platypus.Table:
    style = styles()["cell"]
    rows = [
        [
            paragraph(line.name, "small"),
            platypus.Paragraph(
                f"{paragraph_markup(line.lead, 8)}<b>{paragraph_markup(line.result, 8)}</b>", style
            ),
        ]
        for line in working.lines
    ]
    commands: list[Any] = [
        ("FONT", (0, 0), (-1, -1), REGULAR, 8),
        ("LINEBELOW", (0, 0), (-1, -1), 0.25, colors.Color(0.7, 0.7, 0.7)),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        *_padding(2),
    ]
    return platypus.Table(rows, [0.3 * TEXT_WIDTH, 0.7 * TEXT_WIDTH], style=commands, spaceAfter=6)
