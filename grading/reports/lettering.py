"""One line of text straight on a PDF canvas, which is several times faster than a paragraph."""

from functools import cache, lru_cache

from reportlab.lib.colors import toColor
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.textobject import PDFTextObject

from assignments.notation import runs
from assignments.printing import REGULAR, shortened

_INDEX_SIZE = 0.75
_RISE = {"base": 0.0, "sub": -0.2, "sup": 0.38}
_SMALLEST = 5.0
# The same few colours, signs and labels fill every report.
colour_of = cache(toColor)
_width = lru_cache(maxsize=4096)(stringWidth)


class Letterer:
    """Writes into one text object, and changes font or colour only when they differ."""

    def __init__(self, text: PDFTextObject) -> None:
        self.text = text
        self._font = ("", 0.0)
        self._ink = ""

    def plain(
        self,
        x: float,
        y: float,
        line: str,
        size: float,
        *,
        width: float = 0,
        align: float = 0,
        ink: str = "black",
        font: str = REGULAR,
    ) -> float:
        """`align` is 0 for left of `x`, 0.5 for centred, 1 for right. With `width`, the line is made to fit."""
        length = _width(line, font, size)
        if width and length > width:
            size = max(_SMALLEST, size * width / length)
            if _width(line, font, size) > width + 0.01:
                line = shortened(line, width, size, font)
            length = _width(line, font, size)
        if self._font != (font, size):
            self._font = font, size
            self.text.setFont(font, size)
        if self._ink != ink:
            self._ink = ink
            self.text.setFillColor(colour_of(ink))
        self.text.setTextOrigin(x - align * length, y)
        self.text.textLine(line)
        return length

    def markup(self, x: float, y: float, markup: str, size: float, width: float) -> None:
        pieces = [(_RISE[level], text, 1 if level == "base" else _INDEX_SIZE) for level, text in runs(markup)]
        length = sum(_width(text, REGULAR, size * share) for _, text, share in pieces)
        size *= min(1.0, width / (length or 1))
        for rise, text, share in pieces:
            x += self.plain(x, y + rise * size, text, size * share)
