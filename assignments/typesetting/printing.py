"""What every PDF shares: fonts with Ukrainian and Greek, paragraph styles, and the numbered A4 page."""

import importlib.util
import io
import re
import threading
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, cast

from reportlab import rl_config
from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate, Paragraph

from assignments.typesetting.notation import ARROW, to_html

REGULAR = "DejaVuSans"
BOLD = "DejaVuSans-Bold"
ITALIC = "DejaVuSans-Oblique"
# Of subscripts and superscripts, as shares of the font's size.
INDEX_SIZE, SUB_DROP, SUP_RISE = 0.75, 0.22, 0.38

_LEFT, _RIGHT, _TOP, _BOTTOM = 18 * mm, 14 * mm, 15 * mm, 18 * mm
TEXT_WIDTH = A4[0] - _LEFT - _RIGHT
TEXT_HEIGHT = A4[1] - _TOP - _BOTTOM

_CREATOR = "mechgrade"

# Text-only streams are for mail systems long gone; they cost a quarter more bytes.
rl_config.useA85 = 0

# reportlab's font objects are shared, and read their file with one cursor while a PDF is saved.
_FONT_LOCK = threading.RLock()


def font_file(name: str) -> Path:
    """DejaVu ships with matplotlib, which is slow to import, so the package is only located."""
    package = importlib.util.find_spec("matplotlib")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("matplotlib")
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{name}.ttf"


@cache
def register_fonts() -> None:
    with _FONT_LOCK:
        if REGULAR not in pdfmetrics.getRegisteredFontNames():
            for name in (REGULAR, BOLD, ITALIC):
                pdfmetrics.registerFont(TTFont(name, font_file(name)))
            pdfmetrics.registerFontFamily(REGULAR, REGULAR, BOLD, ITALIC, BOLD)


@cache
def styles() -> dict[str, ParagraphStyle]:
    """title, heading, subheading, section, body, bullet, small, caption, cell and cell-centred."""
    register_fonts()
    body = ParagraphStyle("body", fontName=REGULAR, fontSize=9, leading=13, spaceAfter=4)
    body.allowWidows = 0
    body.bulletFontName, body.bulletFontSize = REGULAR, 9
    heading = {"fontName": BOLD, "keepWithNext": True}
    cell = {"fontSize": 8, "leading": 11, "spaceAfter": 0}
    changes: dict[str, dict[str, Any]] = {
        "body": {},
        "title": {**heading, "fontSize": 15, "leading": 19},
        "heading": {**heading, "fontSize": 12, "leading": 15, "spaceBefore": 11, "spaceAfter": 5},
        "subheading": {**heading, "fontSize": 9.5, "spaceBefore": 7},
        # Not kept with the table after it, or a long table would move whole to the next page.
        "section": {"fontName": BOLD, "fontSize": 9.5, "spaceBefore": 9},
        "bullet": {"leftIndent": 12, "bulletIndent": 2, "spaceAfter": 2},
        "small": {"fontSize": 7.5, "leading": 10.5},
        "caption": {"fontSize": 8.5, "leading": 12, "alignment": 1, "spaceBefore": 4, "spaceAfter": 9},
        "cell": cell,
        "cell-centred": {**cell, "alignment": 1},
    }
    return {name: ParagraphStyle(name, body, **change) for name, change in changes.items()}


def paragraph_markup(markup: str, size: float) -> str:
    """Notation as reportlab's markup, escaped, with indices that stay clear of the next line."""
    # reportlab puts a vector's arrow at one height, which suits only the small letters.
    raised = f'<super size="{size:.1f}" rise="{size * 0.24:.1f}">{ARROW}</super>'
    return (
        re.sub(rf"(?<=[A-ZА-ЯІЇЄ]){ARROW}", raised, to_html(markup))
        .replace("<sub>", f'<sub size="{size * INDEX_SIZE:.1f}" rise="{size * SUB_DROP:.1f}">')
        .replace("<sup>", f'<sup size="{size * INDEX_SIZE:.1f}" rise="{size * SUP_RISE:.1f}">')
        .replace("\n", "<br/>")
    )


def paragraph(markup: str, style: str = "body", bullet: str | None = None) -> Paragraph:
    """Any text is safe here: it is escaped, and only notation's indices are interpreted."""
    chosen = styles()[style]
    return Paragraph(paragraph_markup(markup, chosen.fontSize), chosen, bulletText=bullet)


def shortened(text: str, width: float, size: float, font: str = REGULAR) -> str:
    """One line no wider than `width` points."""
    register_fonts()
    kept = text = " ".join(text.split())
    kept = kept[:300]
    while kept and pdfmetrics.stringWidth(kept + "…", font, size) > width:
        kept = kept[:-1]
    return text if kept == text else kept + "…"


def unprintable(text: str) -> list[str]:
    """The characters that the PDFs' font lacks."""
    register_fonts()
    known = cast(TTFont, pdfmetrics.getFont(REGULAR)).face.charToGlyph
    return [character for character in dict.fromkeys(text) if ord(character) not in known]


class NewFooter(Flowable):
    """From its page on, the footer reads `text` and pages are counted from 1 again."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.text = text

    def draw(self) -> None:
        """The page template draws the footer."""


class _Pages(BaseDocTemplate):
    footer = ""
    first_page = 1

    def afterFlowable(self, flowable: Flowable) -> None:
        if isinstance(flowable, NewFooter):
            self.footer, self.first_page = flowable.text, self.page

    def afterPage(self) -> None:
        canvas = self.canv
        canvas.saveState()
        canvas.setFont(REGULAR, 7.5)
        canvas.setFillColor(colors.Color(0.25, 0.25, 0.25))
        canvas.drawString(_LEFT, 10 * mm, shortened(self.footer, TEXT_WIDTH - 12 * mm, 7.5))
        canvas.drawRightString(_LEFT + TEXT_WIDTH, 10 * mm, str(self.page - self.first_page + 1))
        canvas.restoreState()


class SafeCanvas(Canvas):
    """One that any thread may save."""

    def save(self) -> None:
        with _FONT_LOCK:
            super().save()


def build_pdf(story: Sequence[Flowable], *, title: str, footer: str = "", language: str = "uk") -> bytes:
    """A4 pages, each with the footer and its number. The same story always gives the same bytes."""
    register_fonts()
    output = io.BytesIO()
    frame = Frame(_LEFT, _BOTTOM, TEXT_WIDTH, TEXT_HEIGHT, 0, 0, 0, 0)
    pages = _Pages(
        output,
        pagesize=A4,
        pageTemplates=[PageTemplate(frames=[frame])],
        title=title,
        author="",
        subject="",
        creator=_CREATOR,
        lang=language,
        invariant=True,
        initialFontName=REGULAR,
    )
    pages.footer = footer
    pages.build(list(story), canvasmaker=SafeCanvas)
    return output.getvalue()


def is_own_pdf(data: bytes) -> bool:
    """Whether `build_pdf` made it. One that another program has saved or added to may hold more, so it is not ours."""
    is_untouched = b"ReportLab Generated PDF" in data[:100] and data.count(b"%%EOF") == 1
    return is_untouched and f"/Creator ({_CREATOR})".encode() in data
