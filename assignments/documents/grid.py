"""A document as plain grids."""

from dataclasses import dataclass, field

from assignments.documents.model import Cell, Document, Paragraph, Table
from assignments.documents.text import address, tidy

__all__ = ["Cell", "Grid", "address", "grids_of", "tidy"]


@dataclass
class Grid:
    name: str
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    continues: bool = False
    comma_separated: bool = False
    in_xlsx: bool = False


def grids_of(document: Document) -> list[Grid]:
    grids: list[Grid] = []
    text = None
    for block in document.blocks:
        if isinstance(block, Table):
            continues = bool(grids) and not block.is_sheet
            grids.append(
                Grid(block.name, block.rows, continues, block.comma_separated, document.format == "xlsx")
            )
            text = None
        elif isinstance(block, Paragraph):
            if text is None:
                grids.append(text := Grid("", continues=bool(grids)))
            text.rows[len(text.rows)] = dict(enumerate(block.cells))
    return [grid for grid in grids if grid.rows]
