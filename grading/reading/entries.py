"""A value found in a table, with everything that was written around it."""

from dataclasses import dataclass

from assignments.documents.grid import Cell
from assignments.documents.position_words import Position
from grading.reading.headers import Caption
from grading.reading.labels import Label


@dataclass(slots=True)
class Entry:
    cell: Cell
    label: Label
    # Identifies the row or column that it belongs to: the source of that one's label.
    line: str
    position: Position | None
    unit: str
    caption: Caption
    table: int
    # The other words above it, which may tell two like quantities apart.
    headers: str = ""
    # A unit written over a group of columns. It counts only for quantities that it fits.
    group_unit: str = ""
    # Whether the label is its column's rather than its row's.
    is_named_above: bool = False
