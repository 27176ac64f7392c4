"""Documents as one PDF."""

import hashlib
from collections.abc import Iterable, Iterator
from html import escape
from typing import Any

from reportlab import platypus
from reportlab.lib import colors
from reportlab.lib.units import mm

from assignments import printing
from assignments.figures import MAX_HEIGHT, Picture
from assignments.printing import REGULAR, TEXT_WIDTH, paragraph, paragraph_markup, styles
from assignments.sheets.document import Bullets, Document, Figure, Heading, Paragraph, Table, Working
from assignments.sheets.pdf_tables import padding, table_flowable
from assignments.text import Text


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
    title = (
        f"{first.title}. {first.subtitle}"
        if len(listed) == 1
        else Text("Завдання", "Task sheets")[first.language]
    )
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
        short = False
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
                flowables = [table_flowable(block)]
                short = len(block.rows) <= (32 if block.fold else 16)
            case Working():
                flowables = [_working(block)]
            case Figure():
                figures += 1
                caption = paragraph(block.numbered_caption(figures, document.language), "caption")
                flowables = [
                    platypus.Spacer(0, 4),
                    PictureFlowable(block.picture(document.language)),
                    caption,
                ]
                short = True
        if short:
            flowables, headings = [platypus.KeepTogether([*headings, *flowables])], []
        if headings:
            # Room for a few lines is enough: keeping a long table with its heading would leave a gap.
            yield platypus.CondPageBreak((20 + 9 * len(headings)) * mm)
            for heading in headings:
                heading.keepWithNext = False
        yield from [*headings, *flowables]
        headings = []
    yield from headings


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
        *padding(2),
    ]
    return platypus.Table(rows, [0.3 * TEXT_WIDTH, 0.7 * TEXT_WIDTH], style=commands, spaceAfter=6)
