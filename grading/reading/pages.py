"""What belongs to a report's pages rather than to its results: the contents, and equations broken over lines."""

import re
from collections.abc import Iterator
from dataclasses import replace

from assignments.documents.grid import Cell, Grid

Row = tuple[int, dict[int, Cell]]

_CONTENTS = re.compile("зміст|содержание|оглавление|(?:table of )?contents", re.IGNORECASE)
_PAGE_NUMBER = re.compile(r"[^\W\d]{4}[^=]*[ .…](\d{1,3})$")
# A long heading wraps, and only its last line has the page number.
_MAX_WRAPPED = 2


class Pages:
    """The contents may begin in one grid of a document and go on in the next."""

    def __init__(self) -> None:
        self._page: int | None = None
        self._unnumbered = 0

    def rows(self, grid: Grid) -> list[Row]:
        if not grid.continues:
            self._page = None
        return [row for row in _unbroken(grid) if not self._is_in_contents(row[1])]

    def _is_in_contents(self, cells: dict[int, Cell]) -> bool:
        if len(cells) == 1 and _CONTENTS.fullmatch(next(iter(cells.values())).text):
            self._page, self._unnumbered = 0, 0
        elif self._page is not None:
            numbered = _PAGE_NUMBER.search(" ".join(cell.text for cell in cells.values())[-200:])
            if numbered and int(numbered[1]) >= self._page:
                self._page, self._unnumbered = int(numbered[1]), 0
                return True
            self._unnumbered += 1
            if numbered or self._unnumbered > _MAX_WRAPPED:
                self._page = None
        return False


def _unbroken(grid: Grid) -> Iterator[Row]:
    """A line that ends in an equals sign, or an operator after one, goes on in the next."""
    start = ""
    for row, cells in grid.rows.items():
        following = grid.rows.get(row + 1, {})
        if len(cells) == 1:
            [(column, cell)] = cells.items()
            if start:
                sign = start[-1]
                text = f"{start[:-1].rstrip('=')}{sign} {cell.text.lstrip(sign + ' ')}"
                cell = replace(cell, text=text, number=None)
            after = next(iter(following.values())).text if len(following) == 1 else ""
            is_broken = after and "=" in cell.text[1:] and (cell.text[-1] in "=+×·" or after[0] == "=")
            if is_broken and len(cell.text) < 1000:
                start = cell.text if cell.text[-1] in "=+×·" else f"{cell.text} ="
                continue
            cells, start = {column: cell}, ""
        yield row, cells
