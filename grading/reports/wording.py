"""How verdicts and cells are named and coloured, the same in every report."""

from collections.abc import Iterable
from dataclasses import dataclass

from assignments.text import Text
from assignments.worksheets import Quantity, Worksheet, split_cell
from assignments.worksheets.positions import Position, listed
from grading.marking import CellMark, Verdict


@dataclass(frozen=True)
class Look:
    """Colour never stands alone: each verdict has a sign too."""

    sign: str
    word: Text
    ink: str
    fill: str


LOOKS: dict[Verdict, Look] = {
    "correct": Look("✓", Text("правильно", "correct"), "#17632E", "#E3F4E7"),
    "carried": Look(
        "→", Text("наслідок попередньої помилки", "carried from an earlier error"), "#7A4F00", "#FFF2CC"
    ),
    "wrong": Look("✗", Text("неправильно", "wrong"), "#A31515", "#FBDDDD"),
    "missing": Look("–", Text("немає", "missing"), "#555555", "#F1F1F1"),
    "unreadable": Look("?", Text("не вдалося прочитати", "unreadable"), "#57309B", "#ECE4FA"),
}


def with_unit(quantity: Quantity, language: str) -> str:
    """A row's label, as notation markup."""
    return ", ".join(filter(None, (quantity.symbol[language], quantity.unit.symbol[language])))


def located_message(mark: CellMark, language: str) -> str:
    """Why a cell failed, as plain text; for an unreadable one, with where it stood."""
    message = mark.message[language] if mark.message else ""
    return (
        f"{mark.source}: {message}"
        if mark.verdict == "unreadable" and mark.source not in message
        else message
    )


def cell_list(worksheet: Worksheet, cells: Iterable[str], language: str, most: int = 14) -> str:
    """Cells by row, as notation markup, such as "v_{B} (1–4, 7); W"."""
    rows: dict[str, list[Position]] = {}
    for cell in cells:
        key, position = split_cell(cell)
        rows.setdefault(key, []).extend(() if position is None else (position,))
    names = [
        worksheet.quantities[key].symbol[language] + (f"\u00a0({listed(positions)})" if positions else "")
        for key, positions in rows.items()
    ]
    return "; ".join(names[:most] + ["…"] * (len(names) > most))
