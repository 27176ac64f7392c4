"""Documents as one PDF."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from html import escape
from typing import Any

from reportlab import platypus
from reportlab.lib import colors
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm

from assignments.drawing import MAX_HEIGHT, Picture
from assignments.sheets.document import (
    Bullets,
    Document,
    Figure,
    Heading,
    Paragraph,
    Table,
    Working,
    WorkingLine,
)
from assignments.sheets.pagination import Piece, paginate
from assignments.sheets.pdf_tables import padding, table_flowable
from assignments.text import Text
from assignments.typesetting import printing
from assignments.typesetting.notation import to_plain
from assignments.typesetting.printing import REGULAR, TEXT_WIDTH, paragraph_markup, styles

_HEADINGS = {1: "heading", 2: "subheading", 3: "minor heading"}
# A line should not begin with a dash, a percent sign, or the digit or letter that numbers the word before it.
_UNBROKEN = re.compile(r" (?=[—%])|(?<=[^\W\d]{3}) (?=[A-Z\d](?:[ ,.;)]|$))")


def to_pdf(documents: Document | Iterable[Document]) -> bytes:
    """Each document starts a new page, and numbers its own pages."""
    listed = [documents] if isinstance(documents, Document) else list(documents)
    if not listed:
        raise ValueError("a PDF needs at least one document")
    story: list[platypus.Flowable] = []
    for document in listed:
        story += [platypus.PageBreak()] if story else []
        story += paginate(_pieces(document))
    first = listed[0]
    title = (
        f"{first.title}. {first.subtitle}"
        if len(listed) == 1
        else Text("Завдання", "Task sheets")[first.language]
    )
    return printing.build_pdf(story, title=title, language=first.language)


class PictureFlowable(platypus.Flowable):
    """A figure at its true size if it fits, so that its stated scale holds. A PDF stores equal figures once."""

    def __init__(self, picture: Picture, most_height: float = MAX_HEIGHT * mm) -> None:
        super().__init__()
        self.picture = picture
        self.shrink = min(1, TEXT_WIDTH / (picture.width * mm), most_height / (picture.height * mm))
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


def _pieces(document: Document) -> Iterator[Piece]:
    footer = " · ".join(filter(None, [document.addressee, document.subtitle, document.title]))
    opening = [
        printing.NewFooter(footer),
        platypus.Paragraph(escape(document.title), _style("title")),
        platypus.Paragraph(escape(document.subtitle), _style("body")),
    ]
    if document.addressee:
        opening.append(platypus.Paragraph(f"<b>{escape(document.addressee)}</b>", _style("body")))
    yield from (Piece("text", [flowable]) for flowable in opening)
    figures = 0
    for block in document.blocks:
        match block:
            case Heading(text, level):
                yield Piece("section" if level == 1 else "heading", [_set(text, _HEADINGS[level])])
            case Paragraph(text, small):
                yield Piece(
                    "lead" if text.endswith(":") else "text", [_set(text, "small" if small else "body")]
                )
            case Bullets(items):
                yield from (Piece("text", [_set(item, "bullet", "•")]) for item in items)
            case Table():
                if block.caption:
                    yield Piece("lead", [_set(block.caption, _HEADINGS[3])])
                short = len(block.rows) <= (32 if block.fold else 16)
                yield Piece("whole" if short else "text", [table_flowable(block)])
            case Working():
                yield Piece("text", [_working(block)])
            case Figure():
                figures += 1
                picture = PictureFlowable(block.picture(document.language))
                caption = _set(block.numbered_caption(figures, document.language), "caption")
                yield Piece("figure", [platypus.Spacer(0, 4), picture, caption])


def _style(name: str) -> ParagraphStyle:
    """What stays with what is for `paginate` to say."""
    if name == "minor heading":
        return _style("subheading").clone(name, fontSize=8.5, spaceBefore=5, spaceAfter=2)
    return styles()[name].clone(name, keepWithNext=False)


def _set(markup: str, style: str, bullet: str | None = None) -> platypus.Paragraph:
    chosen = _style(style)
    text = paragraph_markup(_UNBROKEN.sub("\u00a0", markup), chosen.fontSize)
    return platypus.Paragraph(text, chosen, bulletText=bullet)


def _working_line(line: WorkingLine) -> platypus.Paragraph:
    """A short conclusion is not broken, and a result never stands alone on its line."""
    *reasons, conclusion = line.lead.split("⇒ ")
    result = line.result
    if len(to_plain(conclusion + result)) < 60:
        conclusion, result = (text.replace(" ", "\u00a0") for text in (conclusion, result))
    lead = re.sub(" $", "\u00a0", "⇒ ".join([*reasons, conclusion]))
    return platypus.Paragraph(
        f"{paragraph_markup(lead, 8)}<b>{paragraph_markup(result, 8)}</b>", _style("cell")
    )


def _working(working: Working) -> platypus.Table:
    rows = [[_set(line.name, "small"), _working_line(line)] for line in working.lines]
    commands: list[Any] = [
        ("FONT", (0, 0), (-1, -1), REGULAR, 8),
        ("LINEBELOW", (0, 0), (-1, -1), 0.25, colors.Color(0.7, 0.7, 0.7)),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        *padding(2),
    ]
    return platypus.Table(rows, [0.3 * TEXT_WIDTH, 0.7 * TEXT_WIDTH], style=commands, spaceAfter=6)
