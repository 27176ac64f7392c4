"""What the second stage finds: values, and the text between them."""

from dataclasses import dataclass

from assignments.documents.model import Cell, Role
from assignments.documents.position_words import Position
from grading.reading.symbols.labels import Label


@dataclass(slots=True)
class Mention:
    """One written value. "v_B = pb·μ = 1,18 м/с" is one, and so is each number in a table."""

    # The value as written, and its place.
    cell: Cell
    label: Label
    # Identifies the row, column or statement that it belongs to, by the place of its label.
    line: str
    # Only if the label or the table gives it. One that a heading gives is the scope's.
    position: Position | None
    unit: str
    # Counts the tables, and the runs of equations, of the document.
    table: int
    column: int = 0
    # The other words above or beside it, which may tell two like quantities apart.
    headers: str = ""
    # A unit written over a group of columns. It counts only for quantities that it fits.
    group_unit: str = ""
    # Whether the label is its column's rather than its row's.
    is_named_above: bool = False
    # For running text: the sentence as written, and the formula that stood between the label and the value.
    sentence: str = ""
    formula: str = ""
    # It is a bound, or stands before rounding: the 47,3 of "d = 47,3 ≈ 50".
    is_preliminary: bool = False


@dataclass(slots=True)
class Passage:
    """Text with no value in it: a heading, a caption, a sentence, or the words that lead up to an equation."""

    text: str
    # It speaks for what stands from this column on.
    column: int = 0
    role: Role = "text"
    level: int = 0
    # It shares its line with a value.
    is_inline: bool = False
    # It is a worksheet's name, and nothing before it applies.
    opens_sheet: bool = False


Found = list[Mention | Passage]
