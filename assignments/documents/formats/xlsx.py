"""Excel workbooks.

The XML is read directly because no library gives, in one sparse pass, all that matters here: superscripts,
error values, formulas never calculated and merged cells.
"""

from dataclasses import replace
from string import digits

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.escape import unescape

from assignments.documents.formats import numeric, refusals
from assignments.documents.formats.package import Element, Package, attribute, tag
from assignments.documents.formats.symbol_font import in_font
from assignments.documents.grid import Grid, GridBuilder, join_runs
from assignments.documents.limits import check_cells, check_sheets
from assignments.typesetting.notation import Level

LEVELS: dict[str, Level] = {"superscript": "sup", "subscript": "sub"}
# Merged ranges are often whole columns; no table is this tall or wide.
MAX_SPAN = 64


def sheet_parts(package: Package, workbook: str) -> dict[str, str]:
    """The path of each visible worksheet, by name. What a student cannot see is not their answer."""
    links = package.related(workbook)
    sheets = list(package.xml(workbook).iterfind("{*}sheets/{*}sheet"))
    check_sheets(len(sheets))
    return {
        sheet.get("name", ""): links[attribute(sheet, "id")][1]
        for sheet in sheets
        if sheet.get("state", "visible") == "visible" and links[attribute(sheet, "id")][0] == "worksheet"
    }


def read_xlsx(package: Package, workbook: str) -> list[Grid]:
    contents = {name: package.read(path) for name, path in sheet_parts(package, workbook).items()}
    check_cells(sum(content.count(b"</v>") + content.count(b"</is>") for content in contents.values()))
    shared = package.find(workbook, "sharedStrings")
    strings = [_rich_text(item) for item in package.xml(shared)] if shared else []
    formats = _number_formats(package, workbook)
    return [
        _read_sheet(package.parse(content), GridBuilder(name, package.budget), strings, formats)
        for name, content in contents.items()
    ]


def placed_cells(sheet: Element) -> list[tuple[int, int, Element]]:
    """Each cell with its row and column from 0. A file may leave the addresses out."""
    placed = []
    row = -1
    for line in sheet.iterfind("{*}sheetData/{*}row"):
        row, column = int(line.get("r", row + 2)) - 1, -1
        for cell in line.iterchildren("{*}c"):
            place = cell.get("r")
            column = column_index_from_string(place.rstrip(digits)) - 1 if place else column + 1
            placed.append((row, column, cell))
    return placed


def _read_sheet(sheet: Element, grid: GridBuilder, strings: list[str], formats: list[str]) -> Grid:
    spans = {}
    for merged in sheet.iterfind("{*}mergeCells/{*}mergeCell"):
        left, top, right, bottom = (edge or 1 for edge in range_boundaries(merged.get("ref", "A1")))
        spans[top - 1, left - 1] = min(right - left + 1, MAX_SPAN), min(bottom - top + 1, MAX_SPAN)
    for row, column, cell in placed_cells(sheet):
        if len(cell):
            text, number, fault = _content(cell, strings, formats)
            width, height = spans.get((row, column), (1, 1))
            grid.put(row, column, text, number=number, fault=fault, width=width, height=height)
    return replace(grid.finish(), in_xlsx=True)


def _content(cell: Element, strings: list[str], formats: list[str]) -> numeric.Content:
    kind = cell.get("t", "n")
    parts = {tag(child): child for child in cell}
    if "is" in parts:
        return _rich_text(parts["is"]), None, None
    stored = (parts["v"].text or "").strip() if "v" in parts else ""
    if not stored:
        if "f" in parts and not (kind == "str" and "v" in parts):
            return f"={parts['f'].text or ''}", None, refusals.NEVER_CALCULATED
        return "", None, None
    match kind:
        case "s":
            return strings[int(stored)], None, None
        case "e":
            return numeric.error(stored)
        case "d":
            return numeric.date(stored[:10])
        case "b":
            return "TRUE" if stored == "1" else "FALSE", None, None
        case "n":
            style = int(cell.get("s", 0))
            return numeric.formatted(float(stored), formats[style] if style < len(formats) else "")
    return stored, None, None


def _rich_text(item: Element) -> str:
    if len(item) == 1 and tag(item[0]) == "t":
        return str(unescape(item[0].text or ""))
    runs: list[tuple[Level, str]] = []
    for child in item:
        if tag(child) == "t":
            runs.append(("base", child.text or ""))
        elif tag(child) == "r":
            runs.append(_run(child))
    return join_runs([(level, unescape(text)) for level, text in runs])


def _run(run: Element) -> tuple[Level, str]:
    parts = {tag(part): part for part in run.iter("{*}vertAlign", "{*}rFont", "{*}t")}
    text = (parts["t"].text or "") if "t" in parts else ""
    level = LEVELS.get(attribute(parts.get("vertAlign"), "val"), "base")
    return level, in_font(text, attribute(parts.get("rFont"), "val"))


def _number_formats(package: Package, workbook: str) -> list[str]:
    path = package.find(workbook, "styles")
    if not path:
        return []
    styles = package.xml(path)
    codes = dict(BUILTIN_FORMATS)
    for custom in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[int(custom.get("numFmtId", 0))] = custom.get("formatCode", "")
    return [codes.get(int(style.get("numFmtId", 0)), "") for style in styles.iterfind("{*}cellXfs/{*}xf")]
