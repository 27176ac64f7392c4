"""Grids of cells that know where they stood."""

from dataclasses import dataclass, field

from assignments.documents.limits import Budget
from assignments.documents.model import Cell
from assignments.documents.text import address, join_runs, number_text, tidy
from assignments.text import Text

__all__ = ["Cell", "Grid", "GridBuilder", "address", "join_runs", "number_text", "tidy"]


@dataclass
class Grid:
    """A sheet, or a table or run of text in a document.

    `rows[row][column]` counts from 0, in ascending order. Empty cells and rows are absent. A cell that is
    merged downwards appears in each of its rows.
    """

    name: str
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    # A further part of the same document, so that headings and headers before it still apply.
    continues: bool = False
    # Split at commas, so that an unquoted decimal comma has cut a number in two.
    comma_separated: bool = False
    in_xlsx: bool = False


class GridBuilder:
    """Collects cells in any order, and charges each to the file's budget."""

    def __init__(self, name: str, budget: Budget, *, continues: bool = False) -> None:
        self._grid = Grid(name, continues=continues)
        self._budget = budget

    def put(
        self,
        row: int,
        column: int,
        text: str,
        *,
        number: float | None = None,
        fault: Text | None = None,
        width: int = 1,
        height: int = 1,
        source: str = "",
    ) -> None:
        self._budget.spend_text(len(text))
        text = tidy(text)
        if not text and not fault:
            return
        self._budget.spend_cells(height)
        cell = Cell(text, source or address(self._grid.name, row, column), number, fault, width, height)
        for covered in range(row, row + height):
            self._grid.rows.setdefault(covered, {})[column] = cell

    def finish(self) -> Grid:
        self._grid.rows = {row: dict(sorted(cells.items())) for row, cells in sorted(self._grid.rows.items())}
        return self._grid
