"""Word documents. The XML is read directly because python-docx sees nothing inside an equation."""

from collections.abc import Iterator

from assignments.documents.formats import refusals
from assignments.documents.formats.document import Document
from assignments.documents.formats.package import Element, Package, attribute, tag
from assignments.documents.formats.symbol_font import in_font
from assignments.documents.formats.xlsx import LEVELS, MAX_SPAN
from assignments.documents.grid import Grid, join_runs
from assignments.documents.limits import check_cells
from assignments.text import UserError
from assignments.typesetting.notation import Level

# Deleted text, and things that are read apart or are only a second copy for old programs.
_UNSEEN = {"del", "moveFrom", "Fallback", "txbxContent", "pPr"}
_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_PICTURES = ("{*}object", "{*}drawing", "{*}pict")


def read_docx(package: Package, main: str) -> list[Grid]:
    content = package.read(main)
    # Every cell holds a paragraph.
    check_cells(content.count(b"</w:p>"))
    body = package.parse(content)
    document = Document(package.budget)
    _read_blocks(body, document)
    grids = document.grids()
    if not any(grid.rows for grid in grids) and _has_picture(body):
        raise UserError(refusals.PICTURE)
    return grids


def _children(parent: Element, *names: str) -> Iterator[Element]:
    """The nearest descendants with these names, through wrappers such as content controls."""
    for child in parent:
        if tag(child) in names:
            yield child
        elif tag(child) not in _UNSEEN:
            yield from _children(child, *names)


def _read_blocks(parent: Element, document: Document) -> None:
    for block in _children(parent, "p", "tbl"):
        if tag(block) == "p":
            document.paragraph(_text(block))
            for box in _children(block, "txbxContent"):
                _read_blocks(box, document)
        elif block.find(".//{*}tbl") is None:
            _read_table(block, document)
        else:
            # A table that holds tables only arranges them, as the frame of a report's page does.
            for cell in _children(block, "tc"):
                _read_blocks(cell, document)


def _read_table(table: Element, document: Document) -> None:
    grid = document.table()
    above: dict[int, tuple[int, Element]] = {}
    heights: dict[tuple[int, int], int] = {}
    placed = []
    rows = (line for line in _children(table, "tr") if line.find("{*}trPr/{*}del") is None)
    for row, line in enumerate(rows):
        column = int(attribute(line.find("{*}trPr/{*}gridBefore"), "val", "0"))
        for cell in _children(line, "tc"):
            width = min(max(int(attribute(cell.find("{*}tcPr/{*}gridSpan"), "val", "1")), 1), MAX_SPAN)
            merge = cell.find("{*}tcPr/{*}vMerge")
            if merge is not None and attribute(merge, "val") != "restart" and column in above:
                heights[above[column][0], column] += 1
            else:
                above[column], heights[row, column] = (row, cell), 1
                placed.append((row, column, width, cell))
            column += width
    for row, column, width, cell in placed:
        text = " ".join(_text(paragraph) for paragraph in _children(cell, "p"))
        fault = refusals.EMBEDDED_OBJECT if not text.strip() and _has_picture(cell) else None
        grid.put(row, column, text, fault=fault, width=width, height=heights[row, column])


def _has_picture(element: Element) -> bool:
    return next(element.iter(*_PICTURES), None) is not None


def _text(element: Element) -> str:
    return join_runs(list(_runs(element)))


def _runs(parent: Element) -> Iterator[tuple[Level, str]]:
    for child in parent:
        name = tag(child)
        if name == "r":
            yield from _run(child)
        elif name in ("sub", "sup"):
            yield ("sub" if name == "sub" else "sup"), _text(child)
        elif name == "f":
            yield "base", "/".join(f"({_text(part)})" for part in _children(child, "num", "den"))
        elif name == "rad":
            yield "base", f"√({_text(child)})"
        elif name == "d":
            opening = attribute(child.find("{*}dPr/{*}begChr"), "val", "(")
            closing = attribute(child.find("{*}dPr/{*}endChr"), "val", ")")
            yield "base", opening + ",".join(map(_text, child.iterfind("{*}e"))) + closing
        elif name in ("eqArr", "oMathPara"):
            yield "base", "\n".join(map(_text, _children(child, "e", "oMath")))
        elif name not in _UNSEEN:
            yield from _runs(child)


def _run(run: Element) -> Iterator[tuple[Level, str]]:
    style = {tag(setting): setting for setting in run.iterfind("{*}rPr/*")}
    if any(
        attribute(style[name], "val", "1") in ("1", "true") for name in style.keys() & {"vanish", "strike"}
    ):
        return
    level = LEVELS.get(attribute(style.get("vertAlign"), "val"), "base")
    for child in run:
        if tag(child) == "t":
            yield level, in_font(child.text or "", attribute(style.get("rFonts"), "ascii"))
        elif tag(child) == "sym":
            yield level, in_font(chr(int(attribute(child, "char", "20"), 16)), attribute(child, "font"))
        elif tag(child) in _CHARACTERS:
            yield "base", _CHARACTERS[tag(child)]
