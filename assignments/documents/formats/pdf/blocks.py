"""What a page's text is gathered into: tables, and runs of lines."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from assignments.documents.formats.pdf.page import Glyph

NUMBER = re.compile(r"[-−–]?\d+(?:[.,]\d+)?")


class CellLine(NamedTuple):
    text: str
    width: float
    size: float
    is_full: bool


@dataclass
class Placed:
    text: str
    column: int
    glyphs: list[Glyph]
    width: int = 1
    height: int = 1
    # In a ruled cell, as they were printed.
    lines: tuple[CellLine, ...] = ()


@dataclass
class Stretch:
    top: float
    rows: list[list[Placed]]
    is_text: bool = False
    # Of a ruled table's columns.
    edges: tuple[int, ...] = ()
