"""What every file format is reduced to: grids of cells that know where they stood."""

import re
import unicodedata
from dataclasses import dataclass, field
from itertools import groupby

from openpyxl.utils import get_column_letter

from assignments.documents.limits import MAX_CELL_LENGTH, Budget
from assignments.text import Text
from assignments.typesetting.notation import Level

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ud800-\udfff]"
)
_RAISED = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")


@dataclass(frozen=True, slots=True)
class Cell:
    # As typed: "004207" keeps its zeros.
    text: str
    # Such as "Sheet1!E4".
    source: str
    # Set only where the file itself holds a number rather than text.
    number: float | None = None
    # Why the cell is useless whatever its text: an error value, a date, a formula never calculated.
    fault: Text | None = None
    # How many columns a merged cell covers.
    width: int = 1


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
        cell = Cell(text, source or address(self._grid.name, row, column), number, fault, width)
        for covered in range(row, row + height):
            self._grid.rows.setdefault(covered, {})[column] = cell

    def finish(self) -> Grid:
        self._grid.rows = {row: dict(sorted(cells.items())) for row, cells in sorted(self._grid.rows.items())}
        return self._grid


def address(sheet: str, row: int, column: int) -> str:
    place = f"{get_column_letter(column + 1)}{row + 1}" if column < 18278 else f"R{row + 1}C{column + 1}"
    return f"{tidy(sheet[:60])}!{place}" if sheet else place


def tidy(text: str) -> str:
    """One line, with plain spaces and nothing invisible."""
    text = " ".join(_INVISIBLE.sub("", text[:MAX_CELL_LENGTH]).split())
    return unicodedata.normalize("NFC", text)


def number_text(number: float) -> str:
    return f"{number:.15g}"


def join_runs(runs: list[tuple[Level, str]]) -> str:
    """Formatted text as plain text that keeps its scripts, so that 10³ never becomes 103.

    >>> join_runs([("base", "v"), ("sub", "B"), ("base", " = 2·10"), ("sup", "3")])
    'v_B = 2·10³'
    """
    parts = []
    for level, group in groupby(runs, key=lambda run: run[0]):
        text = "".join(piece for _, piece in group)
        if level == "base" or not text.strip():
            parts.append(text)
        elif level == "sup" and re.fullmatch(r"[-+−–\d\s]+", text):
            parts.append(text.lstrip().translate(_RAISED))
        else:
            parts.append(("_" if level == "sub" else "^") + text.lstrip())
    return "".join(parts)
