"""Drawing by coordinates, for the report's tables, bars and plots.

Lengths are in points, from the lower left corner of the flowable that is being drawn. Whatever is drawn
later lies on top. A marked cell, for example, is a box and then a number that ends at its right edge:

    sketch = Sketch(self.canv)
    sketch.box(0, 0, width=40, height=13, colour="#DFF0D8")
    sketch.text(38, 4, "1,25", size=7.5, align="right", max_width=36)

Text is always drawn as given, so it may be a user's.
"""

from collections.abc import Sequence
from typing import Literal

from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from assignments.typesetting.notation import runs
from assignments.typesetting.printing import INDEX_SIZE, REGULAR, SUB_DROP, SUP_RISE, shortened

Point = tuple[float, float]

# As shares of the font's size.
_SIZE = {"base": 1.0, "sub": INDEX_SIZE, "sup": INDEX_SIZE}
_RISE = {"base": 0.0, "sub": -SUB_DROP, "sup": SUP_RISE}
_SMALLEST_SIZE = 5.0
_DASHES = [2.5, 1.5]


class Sketch:
    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas

    def box(self, left: float, bottom: float, *, width: float, height: float, colour: str) -> None:
        self._canvas.setFillColor(colour)
        self._canvas.rect(left, bottom, width, height, stroke=0, fill=1)

    def curve(self, points: Sequence[Point], colour: str, width: float, dashed: bool = False) -> None:
        if len(points) < 2:
            return
        path = self._canvas.beginPath()
        path.moveTo(*points[0])
        for point in points[1:]:
            path.lineTo(*point)
        self._set_pen(colour, width, dashed)
        self._canvas.drawPath(path)

    def grid(self, columns: Sequence[float], levels: Sequence[float], colour: str, width: float) -> None:
        self._set_pen(colour, width, dashed=False)
        self._canvas.grid(columns, levels)

    def text(
        self,
        x: float,
        y: float,
        line: str,
        size: float,
        *,
        max_width: float | None = None,
        align: Literal["left", "centre", "right"] = "left",
        ink: str = "black",
        font: str = REGULAR,
    ) -> None:
        """A line wider than `max_width` is made smaller and, if that is not enough, cut short."""
        if max_width and (width := stringWidth(line, font, size)) > max_width:
            size *= max_width / width
            if size < _SMALLEST_SIZE:
                size = _SMALLEST_SIZE
                line = shortened(line, max_width, size, font)
        self._canvas.setFont(font, size)
        self._canvas.setFillColor(ink)
        if align == "left":
            self._canvas.drawString(x, y, line)
        elif align == "centre":
            self._canvas.drawCentredString(x, y, line)
        else:
            self._canvas.drawRightString(x, y, line)

    def notation(self, x: float, y: float, markup: str, size: float, *, max_width: float) -> None:
        """Text with indices, such as `v_{B}`, made smaller if it is wider than `max_width`."""
        pieces = runs(markup)
        width = sum(stringWidth(piece, REGULAR, size * _SIZE[level]) for level, piece in pieces)
        if width > max_width:
            size *= max_width / width
        line = self._canvas.beginText(x, y)
        line.setFillColor("black")
        for level, piece in pieces:
            line.setFont(REGULAR, size * _SIZE[level])
            # A rise, not a new place, so that the line is still one line when it is copied.
            line.setRise(size * _RISE[level])
            line.textOut(piece)
        line.setRise(0)
        self._canvas.drawText(line)

    def _set_pen(self, colour: str, width: float, dashed: bool) -> None:
        self._canvas.setStrokeColor(colour)
        self._canvas.setLineWidth(width)
        self._canvas.setDash(_DASHES if dashed else [])
