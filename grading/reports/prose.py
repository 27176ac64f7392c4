"""A report's headings and sentences. Most fit on one line, which needs none of a paragraph's slow machinery."""

import html
import re

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Paragraph

from assignments.typesetting.notation import runs
from assignments.typesetting.printing import TEXT_WIDTH, paragraph_markup, styles
from grading.reports.sketch import Runs, Sketch, ems_of

_LABEL_INK = "#555555"
# A paragraph closes these up, or breaks its line at them.
_ODD_SPACE = re.compile(r"[^\S \xa0]|  |^ ")


def plain(text: str, style: str = "body", width: float = TEXT_WIDTH) -> Flowable:
    """For words that may be a user's: nothing in them is taken as markup or notation."""
    chosen = styles()[style]
    return _line([("base", text)], chosen, width) or Paragraph(html.escape(text), chosen)


def notated(markup: str, style: str = "body", label: str = "") -> Flowable:
    """Notation, after a `label` in grey."""
    chosen = styles()[style]
    if line := _line(runs(markup), chosen, TEXT_WIDTH, label):
        return line
    lead = f'<font color="{_LABEL_INK}">{html.escape(label)}</font>' if label else ""
    return Paragraph(lead + paragraph_markup(markup, chosen.fontSize), chosen)


def _line(pieces: Runs, style: ParagraphStyle, width: float, label: str = "") -> Flowable | None:
    length = style.fontSize * ems_of([("base", label), *pieces], style.fontName)
    is_simple = not style.alignment and not _ODD_SPACE.search("".join(text for _, text in pieces))
    return _Line(label, pieces, style) if is_simple and style.leftIndent + length <= width else None


class _Line(Flowable):
    def __init__(self, label: str, pieces: Runs, style: ParagraphStyle) -> None:
        super().__init__()
        # reportlab takes the space around a flowable, and whether it stays with the next, from its style.
        self.label, self.pieces, self.style = label, pieces, style

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        return available_width, self.style.leading

    def draw(self) -> None:
        size, font = self.style.fontSize, self.style.fontName
        x, y = self.style.leftIndent, self.style.leading - size
        with Sketch(self.canv) as sketch:
            if self.label:
                x += sketch.text(x, y, self.label, size, font=font, ink=_LABEL_INK)
            sketch.runs(x, y, self.pieces, size, font)
