"""HTML tables, which many programs export under the name of an xls file."""

from collections.abc import Iterator

from lxml import etree

from assignments.documents.formats import refusals
from assignments.documents.formats.document import Document
from assignments.documents.formats.package import Element
from assignments.documents.formats.xlsx import MAX_SPAN
from assignments.documents.grid import Grid, GridBuilder, join_runs
from assignments.documents.limits import Budget, check_cells
from assignments.text import UserError
from assignments.typesetting.notation import Level

_PARAGRAPHS = ("p", "h1", "h2", "h3", "h4", "h5", "h6", "li")


def read_web_page(text: str, budget: Budget) -> list[Grid]:
    budget.spend_elements(text.count("<") - text.count("</") + text.count("=") // 3)
    check_cells(text.count("</td>") + text.count("</TD>"))
    root = etree.fromstring(text.encode(), etree.HTMLParser(encoding="utf-8", remove_comments=True))
    if root.find(".//td") is None and root.find(".//p") is None:
        raise UserError(refusals.UNKNOWN)
    document = Document(budget)
    _read_blocks(root, document)
    return document.grids()


def _read_blocks(parent: Element, document: Document) -> None:
    for block in parent:
        if block.tag == "table" and block.find(".//table") is None:
            for caption in block.iter("caption"):
                document.paragraph(_text(caption))
            _read_table(block, document.table())
        elif block.tag in _PARAGRAPHS:
            document.paragraph(_text(block))
        else:
            _read_blocks(block, document)


def _read_table(table: Element, grid: GridBuilder) -> None:
    free_from: dict[int, int] = {}
    for row, line in enumerate(table.iter("tr")):
        column = 0
        for cell in line.iterchildren("td", "th"):
            while free_from.get(column, 0) > row:
                column += 1
            width, height = (_span(cell.get(name, "")) for name in ("colspan", "rowspan"))
            grid.put(row, column, _text(cell), width=width, height=height)
            free_from.update(dict.fromkeys(range(column, column + width) if height > 1 else (), row + height))
            column += width


def _span(text: str) -> int:
    return min(max(int(text), 1), MAX_SPAN) if text.isdecimal() else 1


def _text(element: Element) -> str:
    return " ".join(join_runs(list(_runs(element, "base"))).split())


def _runs(element: Element, level: Level) -> Iterator[tuple[Level, str]]:
    level = "sub" if element.tag == "sub" else "sup" if element.tag == "sup" else level
    yield level, (" " if element.tag in ("br", "p") else "") + (element.text or "")
    for child in element:
        yield from _runs(child, level)
        yield level, child.tail or ""
