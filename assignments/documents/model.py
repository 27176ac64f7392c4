"""What a person sees in a file, whatever its format: paragraphs and tables, in order.

A report with a heading, a sentence, a drawing and a table gives:

    Paragraph("2 Кінематика", "¶1", role="heading", level=1)
    Paragraph("ω_1 = 8,38 с⁻¹", "¶2")
    Unread("picture", "¶3")
    Table("T1", rows={0: {0: Cell("v_B, м/с", "T1!A1"), 1: Cell("0,68", "T1!B1")}})

A workbook gives a table for each sheet, and a text file gives one table. Scripts stay in the text, as
`text.join_runs` writes them. A `source` reads the same in both languages, and is the same each time a file is
read, so it is all that must be stored to find a value's place again.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias

from assignments.text import Text

Format: TypeAlias = Literal["xlsx", "xls", "ods", "text", "docx", "doc", "rtf", "odt", "html", "pdf"]
Role: TypeAlias = Literal["text", "heading", "caption"]
Concealment: TypeAlias = Literal["hidden", "struck"]
UnreadKind: TypeAlias = Literal["picture", "equation", "object", "scan"]

# Stands in a line of text where a picture or an object could not be read.
UNREAD_SIGN = "\ufffc"


@dataclass(frozen=True, slots=True)
class Cell:
    # As typed: "004207" keeps its zeros.
    text: str
    # "Sheet1!E4"; "T2!B3" in the second table; "¶7", a paragraph; "p2!5:3", a page, its row and the cell.
    source: str
    # Set only where the file itself holds a number rather than text.
    number: float | None = None
    # Why the cell is useless whatever its text: an error value, a date, a formula never calculated.
    fault: Text | None = None
    # How many columns and rows a merged cell covers.
    width: int = 1
    height: int = 1


@dataclass(frozen=True, slots=True)
class Paragraph:
    """A line break starts another. In a PDF each printed line is one."""

    text: str
    source: str
    role: Role = "text"
    # Of a heading: 1 is a chapter.
    level: int = 0
    # The pieces, if tabs lay the line out as a row of a table.
    columns: tuple[Cell, ...] = ()

    @property
    def cells(self) -> tuple[Cell, ...]:
        return self.columns or (Cell(self.text, self.source),)


class Concealed(NamedTuple):
    """A cell that is in the file, but is hidden or wholly struck out."""

    row: int
    column: int
    cell: Cell
    why: Concealment


@dataclass
class Table:
    """`rows[row][column]` counts from 0, in ascending order. Empty cells and rows are absent.

    A cell that is merged downwards is the same object in each of its rows. One that is merged across stands
    in its first column only. Hidden rows and columns leave no gap.
    """

    name: str
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    # A worksheet, or a whole text file: it may hold titles and many tables, and nothing before it applies.
    is_sheet: bool = False
    # Split at commas, so that an unquoted decimal comma has cut a number in two.
    comma_separated: bool = False
    concealed: list[Concealed] = field(default_factory=list)
    # If any cell is concealed: the rows with those cells in, numbered as the file and `concealed` number them.
    all_rows: dict[int, dict[int, Cell]] = field(default_factory=dict, repr=False)

    def revealed(self) -> "Table":
        return replace(self, rows=self.all_rows or self.rows)


@dataclass(frozen=True, slots=True)
class Unread:
    """It follows the paragraph or table that holds it. A scan is a whole page with no text."""

    kind: UnreadKind
    source: str


Block: TypeAlias = Paragraph | Table | Unread


@dataclass
class Document:
    format: Format
    blocks: list[Block] = field(default_factory=list)

    @property
    def tables(self) -> list[Table]:
        return [block for block in self.blocks if isinstance(block, Table)]

    @property
    def unread(self) -> list[Unread]:
        return [block for block in self.blocks if isinstance(block, Unread)]

    def cells(self) -> Iterator[Cell]:
        """Every piece of text, in order."""
        for block in self.blocks:
            if isinstance(block, Paragraph):
                yield from block.cells
            elif isinstance(block, Table):
                for row in block.rows.values():
                    yield from row.values()
