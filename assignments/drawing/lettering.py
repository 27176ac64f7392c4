"""Sets notation markup as runs of characters, and measures it."""

from dataclasses import dataclass
from itertools import groupby
from typing import Any

from reportlab.pdfbase import pdfmetrics

from assignments.drawing.shapes import POINTS_PER_MM, Run
from assignments.typesetting.notation import runs
from assignments.typesetting.printing import ITALIC, REGULAR, register_fonts

# For each level: its size and the rise of its baseline, in ems.
_LEVELS = {"base": (1.0, 0.0), "sub": (0.72, -0.22), "sup": (0.72, 0.42)}
_DESCENDING = set("gjpqyfQJ,;()[]/|φρμβγηψχζξруфдцщДЦЩ")


@dataclass(frozen=True)
class Lettering:
    """Runs placed about the centre of their box. `half` is half the box's diagonal."""

    runs: tuple[Run, ...]
    half: complex
    size: float = 9
    italic: bool = True


def _font(character: str, italic: bool) -> str:
    slanted: Any = pdfmetrics.getFont(ITALIC)
    return ITALIC if italic and character.isalpha() and ord(character) in slanted.face.charWidths else REGULAR


def letter(markup: str, size: float, italic: bool) -> Lettering:
    """With `italic`, letters slant and digits stay upright. An index above and one below are stacked."""
    register_fonts()
    em = size / POINTS_PER_MM
    placed = []
    right = index_start = bottom = 0.0
    top = 0.76 * em
    previous = "base"
    for level, text in runs(" ".join(markup.split())):
        share, rise = _LEVELS[level]
        x = index_start if {previous, level} == {"sub", "sup"} else right
        index_start, previous = x, level
        for font, characters in groupby(text, lambda character: _font(character, italic)):
            piece = "".join(characters)
            placed.append(Run(x, rise * em, piece, font, size * share))
            x += pdfmetrics.stringWidth(piece, font, em * share)
        right = max(right, x)
        top = max(top, (rise + 0.76 * share) * em)
        bottom = min(bottom, (rise - (0.2 * share if _DESCENDING & set(text) else 0)) * em)
    centred = (run._replace(x=run.x - right / 2, y=run.y - (top + bottom) / 2) for run in placed)
    return Lettering(tuple(centred), complex(right, top - bottom) / 2, size, italic)
