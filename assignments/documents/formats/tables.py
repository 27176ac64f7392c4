"""The one rule for what shows in a table or a sheet, whichever format it came in."""

from bisect import bisect_left
from dataclasses import replace

from assignments.documents.formats import refusals
from assignments.documents.limits import MAX_SPAN, Budget
from assignments.documents.model import UNREAD_SIGN, Cell, Concealed, Concealment, Table
from assignments.documents.text import address, tidy
from assignments.text import Text

_Rows = dict[int, dict[int, Cell]]


class TableBuilder:
    """Collects cells in any order, and charges each to the file's budget. A merge comes before its cells."""

    def __init__(self, name: str, budget: Budget, *, is_sheet: bool = False) -> None:
        self.name = name
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self._is_sheet = is_sheet
        self._budget = budget
        self._spans: dict[tuple[int, int], tuple[int, int]] = {}
        self._covered: set[tuple[int, int]] = set()
        self._cells: list[tuple[int, int, Cell, Concealment | None]] = []

    def merge(self, row: int, column: int, width: int, height: int) -> None:
        """What the other cells of the range still hold is covered, and nobody sees it."""
        width, height = (min(max(side, 1), MAX_SPAN) for side in (width, height))
        if width * height > 1:
            self._budget.spend_elements(width * height)
            self._spans[row, column] = width, height
            self._covered.update(
                (row + down, column + across) for down in range(height) for across in range(width)
            )
            self._covered.remove((row, column))

    def hide(self, lines: set[int], first: int, count: int) -> None:
        """`lines` is `hidden_rows` or `hidden_columns`. Files often hide everything beyond their last cell."""
        count = min(max(count, 0), 2000)
        self._budget.spend_elements(count)
        lines.update(range(first, first + count))

    def put(
        self,
        row: int,
        column: int,
        text: str,
        number: float | None = None,
        fault: Text | None = None,
        concealed: Concealment | None = None,
        source: str = "",
    ) -> None:
        self._budget.spend_text(len(text))
        text = tidy(text)
        if text and not text.strip(f"{UNREAD_SIGN} "):
            text, fault = "", refusals.EMBEDDED_OBJECT
        if (text or fault) and (row, column) not in self._covered:
            width, height = self._spans.get((row, column), (1, 1))
            self._budget.spend_cells(height)
            cell = Cell(text, source or address(self.name, row, column), number, fault, width, height)
            self._cells.append((row, column, cell, concealed))

    def finish(self) -> Table:
        table = Table(self.name, is_sheet=self._is_sheet)
        rows, columns = sorted(self.hidden_rows), sorted(self.hidden_columns)
        shown = []
        for row, column, cell, concealed in self._cells:
            top, height = _closed_up(row, cell.height, rows)
            left, width = _closed_up(column, cell.width, columns)
            if concealed or not (width and height):
                table.concealed.append(Concealed(row, column, cell, concealed or "hidden"))
            elif (width, height) == (cell.width, cell.height):
                shown.append((top, left, cell))
            else:
                shown.append((top, left, replace(cell, width=width, height=height)))
        table.rows = _in_rows(shown)
        if table.concealed:
            table.all_rows = _in_rows([placed[:3] for placed in self._cells])
        return table


def _closed_up(start: int, length: int, hidden: list[int]) -> tuple[int, int]:
    """A stretch of rows or columns, once the hidden ones are taken out."""
    if not hidden:
        return start, length
    before = bisect_left(hidden, start)
    return start - before, length - (bisect_left(hidden, start + length) - before)


def _in_rows(cells: list[tuple[int, int, Cell]]) -> _Rows:
    rows: _Rows = {}
    for top, column, cell in cells:
        for row in range(top, top + cell.height):
            rows.setdefault(row, {})[column] = cell
    return {row: dict(sorted(rows[row].items())) for row in sorted(rows)}
