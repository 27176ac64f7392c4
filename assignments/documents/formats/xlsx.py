"""Excel workbooks.

The XML is read directly because no library gives, in one sparse pass, all that matters here: superscripts,
error values, formulas never calculated and merged cells.
"""

from collections.abc import Iterator
from string import digits

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.escape import unescape

from assignments.documents.formats import numeric, refusals
from assignments.documents.formats.numeric import Content, Font
from assignments.documents.formats.package import Element, Package, attribute, tag, whole_number
from assignments.documents.formats.tables import TableBuilder
from assignments.documents.limits import check_cells, check_sheets
from assignments.documents.model import Block, Table, Unread
from assignments.documents.text import LEVELS, address
from assignments.text import UserError

# A run with no font of its own has its cell's.
_RichText = list[tuple[Font | None, str]]

_TRUE = ("1", "true")


def sheet_parts(package: Package) -> dict[str, str]:
    """The path of each visible worksheet, by name. What a student cannot see is not their answer."""
    links = package.related(package.main)
    sheets = list(package.xml(package.main).iterfind("{*}sheets/{*}sheet"))
    check_sheets(len(sheets))
    return {
        sheet.get("name", ""): links[attribute(sheet, "id")][1]
        for sheet in sheets
        if sheet.get("state", "visible") == "visible" and links[attribute(sheet, "id")][0] == "worksheet"
    }


def read_xlsx(package: Package) -> list[Block]:
    paths = sheet_parts(package)
    contents = {name: package.read(path) for name, path in paths.items()}
    check_cells(sum(content.count(b"</v>") + content.count(b"</is>") for content in contents.values()))
    sheets = {name: package.parse(content) for name, content in contents.items()}
    book = _Book(package, list(sheets.values()))
    blocks: list[Block] = []
    for name, sheet in sheets.items():
        blocks.append(book.table(sheet, TableBuilder(name, package.budget, is_sheet=True)))
        blocks += _unread(package, paths[name], name)
    return blocks


def placed_cells(sheet: Element) -> list[tuple[int, int, Element]]:
    """Each cell with its row and column from 0. A file may leave the addresses out."""
    placed = []
    for row, line in _rows(sheet):
        column = -1
        for cell in line.iterchildren("{*}c"):
            place = cell.get("r")
            column = column_index_from_string(place.rstrip(digits)) - 1 if place else column + 1
            placed.append((row, column, cell))
    return placed


def _rows(sheet: Element) -> Iterator[tuple[int, Element]]:
    row = -1
    for line in sheet.iterfind("{*}sheetData/{*}row"):
        row = whole_number(line.get("r"), row + 2) - 1
        yield row, line


class _Book:
    def __init__(self, package: Package, sheets: list[Element]) -> None:
        shared = package.find(package.main, "sharedStrings")
        self._strings = {
            str(n): _rich_text(item) for n, item in enumerate(package.xml(shared) if shared else ())
        }
        self._styles = _cell_styles(package)
        self._has_placeholders = _has_placeholders(package, sheets)

    def table(self, sheet: Element, table: TableBuilder) -> Table:
        for merged in sheet.iterfind("{*}mergeCells/{*}mergeCell"):
            left, top, right, bottom = (edge or 1 for edge in range_boundaries(merged.get("ref", "A1")))
            table.merge(top - 1, left - 1, right - left + 1, bottom - top + 1)
        table.hidden_rows.update(row for row, line in _rows(sheet) if _is_hidden(line, "ht"))
        for columns in sheet.iterfind("{*}cols/{*}col"):
            if _is_hidden(columns, "width"):
                first, last = (whole_number(columns.get(end), 1) for end in ("min", "max"))
                table.hide(table.hidden_columns, first - 1, last - first + 1)
        for row, column, cell in placed_cells(sheet):
            if len(cell):
                table.put(row, column, *self._content(cell))
        return table.finish()

    def _content(self, cell: Element) -> Content:
        number_format, font = self._styles.get(cell.get("s") or "0", ("", Font()))
        kind = cell.get("t") or "n"
        parts = {tag(child): child for child in cell}
        stored = (parts["v"].text or "").strip() if "v" in parts else ""
        if "is" in parts or (kind == "s" and stored):
            runs = _rich_text(parts["is"]) if "is" in parts else self._strings.get(stored)
            if runs is None:
                raise UserError(refusals.DAMAGED)
            return numeric.written([(own or font, text) for own, text in runs])
        is_empty_text = kind == "str" and "v" in parts
        if "f" in parts and (self._has_placeholders or not (stored or is_empty_text)):
            content = Content(f"={parts['f'].text or ''}", fault=refusals.NEVER_CALCULATED)
        else:
            content = _stored_value(kind, stored, number_format)
        return content._replace(concealed="struck") if font.is_struck else content


def _stored_value(kind: str, stored: str, number_format: str) -> Content:
    match kind if stored else "":
        case "e":
            return numeric.error(stored)
        case "d":
            return numeric.date(stored[:10])
        case "b":
            return Content("TRUE" if stored == "1" else "FALSE")
        case "n":
            return numeric.formatted(float(stored), number_format)
    return Content(stored)


def _is_hidden(line: Element, size: str) -> bool:
    return line.get("hidden") in _TRUE or line.get(size) == "0"


def _has_placeholders(package: Package, sheets: list[Element]) -> bool:
    """A program that cannot calculate stores 0 with every formula, and asks Excel to calculate on opening."""
    if attribute(package.xml(package.main).find("{*}calcPr"), "fullCalcOnLoad") not in _TRUE:
        return False
    results = (value for sheet in sheets for f in sheet.iter("{*}f") for value in f.itersiblings("{*}v"))
    return all(value.text in (None, "0") for value in results)


def _rich_text(item: Element) -> _RichText:
    runs: _RichText = []
    for child in item:
        if tag(child) == "t":
            runs.append((None, unescape(child.text or "")))
        elif tag(child) == "r":
            font = child.find("{*}rPr")
            runs.append((None if font is None else _font(font), unescape(child.findtext("{*}t") or "")))
    return runs


def _font(element: Element) -> Font:
    parts = {tag(part): part.get("val", "1") for part in element}
    name = parts.get("rFont") or parts.get("name", "")
    return Font(name, LEVELS.get(parts.get("vertAlign", ""), "base"), parts.get("strike") in _TRUE)


def _cell_styles(package: Package) -> dict[str, tuple[str, Font]]:
    """Each style's number format and font, by its number as cells write it."""
    path = package.find(package.main, "styles")
    if not path:
        return {}
    styles = package.xml(path)
    codes = dict(BUILTIN_FORMATS)
    for custom in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[whole_number(custom.get("numFmtId"))] = custom.get("formatCode", "")
    fonts = dict(enumerate(map(_font, styles.iterfind("{*}fonts/{*}font"))))
    return {
        str(index): (
            codes.get(whole_number(style.get("numFmtId")), ""),
            fonts.get(whole_number(style.get("fontId")), Font()),
        )
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }


def _unread(package: Package, path: str, name: str) -> Iterator[Unread]:
    """Pictures, text boxes and objects lie over the cells. A chart only shows the cells again."""
    for kind, part in package.related(path).values():
        if kind in ("oleObject", "package"):
            yield Unread("object", address(name, 0, 0))
        elif kind == "drawing" and part in package:
            for anchor in package.xml(part):
                row, column = (
                    whole_number(anchor.findtext(f".//{{*}}from/{{*}}{side}")) for side in ("row", "col")
                )
                if (found := next(anchor.iter("{*}pic", "{*}t"), None)) is not None:
                    place = address(name, max(row, 0), max(column, 0))
                    yield Unread("picture" if tag(found) == "pic" else "object", place)
