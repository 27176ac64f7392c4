"""Boxes, lines and single lines of text, written as PDF operators.

A report has some thousand of each, and reportlab's canvas takes several times as long over them.
"""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Any
from weakref import WeakKeyDictionary, ref

from reportlab.lib.colors import toColor
from reportlab.pdfbase.pdfmetrics import getFont
from reportlab.pdfgen.canvas import Canvas

from assignments.typesetting.notation import Level, runs
from assignments.typesetting.printing import INDEX_SIZE, REGULAR, SUB_DROP, SUP_RISE, shortened

Point = tuple[float, float]
Runs = Sequence[tuple[Level, str]]

_RISE = {"sub": -SUB_DROP, "sup": SUP_RISE}
_SMALLEST = 5.0


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{share:.4f}" for share in toColor(colour).rgb())


@lru_cache(maxsize=4096)
def _ems(line: str, font: str) -> float:
    return float(getFont(font).stringWidth(line, 1))


def ems_of(pieces: Runs, font: str = REGULAR) -> float:
    """Their width at a font size of 1."""
    return sum((1 if level == "base" else INDEX_SIZE) * _ems(text, font) for level, text in pieces)


class _Codes(dict[int, str]):
    """Each character's code in one font of one document, in hexadecimal, so that no text acts as an operator."""

    def __init__(self, font: str, canvas: Any) -> None:
        # reportlab numbers a font's characters for each document, and offers no public way to that.
        document = canvas._doc
        face: Any = getFont(font)
        face.splitString(" ", document)
        self.subset: str = face.getSubsetInternalName(0, document)
        self._face, self._document = face, ref(document)

    def __missing__(self, character: int) -> str:
        [(number, code)] = self._face.splitString(chr(character), self._document())
        written: str = code.hex()
        if number:
            # Beyond its first 255 characters a font goes on in further subsets.
            further = self._face.getSubsetInternalName(number, self._document())
            written = f"> Tj {further} SIZE Tf <{written}> Tj {self.subset} SIZE Tf <"
        self[character] = written
        return written


_CODES: WeakKeyDictionary[Canvas, dict[str, _Codes]] = WeakKeyDictionary()


class Sketch:
    """A context manager. On leaving, the shapes go on the canvas in order, and the text over them."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._shapes: list[str] = []
        self._text: list[str] = []
        self._codes = _CODES.setdefault(canvas, {})
        self._font, self._size, self._ink = "", 0.0, ""

    def __enter__(self) -> "Sketch":
        return self

    def __exit__(self, *_: object) -> None:
        self._canvas.addLiteral("\n".join(["q", *self._shapes, "BT", *self._text, "ET Q"]))

    def boxes(self, corners: Iterable[Point], width: float, height: float, colour: str) -> None:
        """Filled, and all of one size. The corners are the lower left ones."""
        size = f"{width:.2f} {height:.2f} re"
        self._shapes += [f"{_rgb(colour)} rg", *(f"{x:.2f} {y:.2f} {size}" for x, y in corners), "f"]

    def curve(self, points: Sequence[Point], colour: str, width: float, dashed: bool = False) -> None:
        if len(points) > 1:
            first, *rest = (f"{x:.2f} {y:.2f}" for x, y in points)
            self._stroke([f"{first} m", *(f"{point} l" for point in rest)], colour, width, dashed)

    def grid(self, columns: Sequence[float], levels: Sequence[float], colour: str, width: float) -> None:
        xs, ys = [f"{x:.2f}" for x in columns], [f"{y:.2f}" for y in levels]
        upright = [f"{x} {ys[0]} m {x} {ys[-1]} l" for x in xs]
        self._stroke(upright + [f"{xs[0]} {y} m {xs[-1]} {y} l" for y in ys], colour, width)

    def text(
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
        length = size * _ems(line, font)
        if width and length > width:
            size = max(_SMALLEST, size * width / length)
            if size * _ems(line, font) > width + 0.01:
                line = shortened(line, width, size, font)
            length = size * _ems(line, font)
        self._text.append(f"1 0 0 1 {x - align * length:.2f} {y:.2f} Tm")
        self._show(line, size, font, ink)
        return length

    def markup(self, x: float, y: float, markup: str, size: float, width: float) -> None:
        """Notation, made smaller if it is wider than `width`."""
        pieces = runs(markup)
        self.runs(x, y, pieces, min(size, width / (ems_of(pieces) or 1)))

    def runs(self, x: float, y: float, pieces: Runs, size: float, font: str = REGULAR) -> None:
        self._text.append(f"1 0 0 1 {x:.2f} {y:.2f} Tm")
        for level, text in pieces:
            if level == "base":
                self._show(text, size, font, "black")
            else:
                # A rise, not a new place, so that the line is still one line when it is copied.
                self._text.append(f"{_RISE[level] * size:.2f} Ts")
                self._show(text, INDEX_SIZE * size, font, "black")
                self._text.append("0 Ts")

    def _show(self, line: str, size: float, font: str, ink: str) -> None:
        if ink != self._ink:
            self._ink = ink
            self._text.append(f"{_rgb(ink)} rg")
        if font != self._font or size != self._size:
            if font not in self._codes:
                self._codes[font] = _Codes(font, self._canvas)
            self._font, self._size = font, size
            self._text.append(f"{self._codes[font].subset} {size:.3f} Tf")
        codes = line.translate(self._codes[font])
        self._text.append(f"<{codes.replace('SIZE', f'{size:.3f}') if 'SIZE' in codes else codes}> Tj")

    def _stroke(self, path: list[str], colour: str, width: float, dashed: bool = False) -> None:
        self._shapes += [f"{_rgb(colour)} RG {width} w [{'2.5 1.5' * dashed}] 0 d", *path, "S"]
