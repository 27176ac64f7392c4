"""A document as rows, less what belongs to its pages rather than its results: the contents, and broken lines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from assignments.documents.model import Cell, Document, Paragraph, Role, Table
from grading.reading.unit_names import parse_unit

_CONTENTS = re.compile("зміст|содержание|оглавление|(?:table of )?contents", re.IGNORECASE)
_PAGE_NUMBER = re.compile(r"[^\W\d]{4}[^=]*[ .…](\d{1,3})$")
_EQUATION_NUMBER = re.compile(r"\(\d+(?:\.\d+)*\)")
_SECTION_NUMBER = re.compile(r"\d{1,2}(?:\.\d{1,2})*[.)]?")
_OPEN_ENDS = "=+×·−"
# A long heading wraps, and only its last line has the page number.
_MAX_WRAPPED = 2
_MAX_JOINED = 1000
_SHORTEST_WRAPPED = 40
_LONGEST_NAME = 80
_LAST_CLAUSE = re.compile(r"(?<=[.,;] )[^\W\d_]{2,}(?: [^\W\d_]+)*$")


@dataclass(slots=True)
class Row:
    """A table's row, or a paragraph."""

    cells: dict[int, Cell]
    # Whether an empty row or the start of a table lies between it and the row before.
    after_gap: bool = False
    role: Role = "text"
    level: int = 0
    # The table that it opens.
    opens: Table | None = None

    @property
    def lone_text(self) -> str:
        return next(iter(self.cells.values())).text if len(self.cells) == 1 else ""


def rows_of(document: Document) -> list[Row]:
    return list(_without_contents(_rewrapped(_unbroken(_rows(document)), document.format)))


def _rows(document: Document) -> Iterator[Row]:
    after_table = False
    for block in document.blocks:
        if isinstance(block, Paragraph):
            yield Row(_as_text(dict(enumerate(block.cells))), after_table, block.role, block.level)
            after_table = False
        elif isinstance(block, Table):
            for count, (index, cells) in enumerate(block.rows.items()):
                yield Row(
                    _as_text(cells), not count or index - 1 not in block.rows, opens=None if count else block
                )
            after_table = True


def _as_text(cells: dict[int, Cell]) -> dict[int, Cell]:
    """Tabs or a hidden table may set an equation's number, or a heading's, apart from it."""
    if len(cells) != 2:
        return cells
    (column, first), (_, second) = cells.items()
    if _EQUATION_NUMBER.fullmatch(second.text) and "=" in first.text:
        return {column: first}
    is_title = re.fullmatch(r"[А-ЯІЇЄ][^\W\d]{4,} [^=]{4,}", second.text) and second.source[:1] in "¶p"
    if is_title and first.number is None and _SECTION_NUMBER.fullmatch(first.text):
        return {column: replace(second, text=f"{first.text} {second.text}")}
    return cells


def _unbroken(rows: Iterator[Row]) -> Iterator[Row]:
    """A line that ends in an equals sign, or an operator after one, goes on in the next."""
    held: Row | None = None
    for row in rows:
        start, text = held.lone_text if held else "", row.lone_text
        if text[:1].isdigit() and start.endswith(("=-", "= -", "=–", "= –")):
            # A line may break after the hyphen that stands for a minus.
            start = f"{start[:-1]}−"
        is_broken = text and "=" in start[1:] and (start[-1] in _OPEN_ENDS or text[0] == "=")
        if held and is_broken and len(start) < _MAX_JOINED and not row.after_gap:
            sign = start[-1] if start[-1] in _OPEN_ENDS else "="
            [(column, cell)] = row.cells.items()
            joined = f"{start.rstrip(sign + ' ,')} {sign} {text.lstrip(sign + ' ')}"
            held = replace(held, cells={column: replace(cell, text=joined, number=None)})
            continue
        if held:
            yield held
        held = row
    if held:
        yield held


def _rewrapped(rows: Iterator[Row], file_format: str) -> Iterator[Row]:
    """A printed line may end between a number and its unit, or amid a name. Each value stays on its own line."""
    if file_format != "pdf":
        yield from rows
        return
    held: Row | None = None
    for row in rows:
        is_prose = held and len(held.lone_text) > _SHORTEST_WRAPPED and held.role == "text"
        if held and is_prose and row.lone_text and not row.after_gap:
            above, below = _broken_elsewhere(held.lone_text, row.lone_text)
            held, row = _with_text(held, above), _with_text(row, below)
        if held and held.cells:
            yield held
        held = row
    if held and held.cells:
        yield held


def _broken_elsewhere(above: str, below: str) -> tuple[str, str]:
    first, _, rest = below.partition(" ")
    # "з" and "с" also begin a clause, and "Н" a statement.
    is_unit = parse_unit(first.rstrip(".,;")) and (len(first) > 1 or not rest) and not rest.startswith("=")
    if above[-1].isdigit() and is_unit:
        return f"{above} {first}", rest
    clause = _LAST_CLAUSE.search(above[-_LONGEST_NAME:])
    if clause and re.match(r"[а-яіїєґ]{2}[^=]*\d|\d[\d,.]* [^\W\d]", below):
        return above.removesuffix(clause[0]).rstrip(), f"{clause[0]} {below}"
    return above, below


def _with_text(row: Row, text: str) -> Row:
    if text == row.lone_text:
        return row
    cells = {column: replace(cell, text=text, number=None) for column, cell in row.cells.items() if text}
    return replace(row, cells=cells)


def _without_contents(rows: Iterator[Row]) -> Iterator[Row]:
    page: int | None = None
    unnumbered = 0
    for row in rows:
        if row.opens and row.opens.is_sheet:
            page = None
        if len(row.lone_text) < 20 and _CONTENTS.fullmatch(row.lone_text):
            page, unnumbered = 0, 0
        elif page is not None:
            numbered = _PAGE_NUMBER.search(" ".join(cell.text for cell in row.cells.values())[-200:])
            if numbered and int(numbered[1]) >= page:
                page, unnumbered = int(numbered[1]), 0
                continue
            unnumbered += 1
            if numbered or unnumbered > _MAX_WRAPPED:
                page = None
        yield row
