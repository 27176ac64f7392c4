"""LibreOffice spreadsheets and text documents (ods, odt)."""

from collections.abc import Iterator

from assignments.documents.formats import numeric, refusals
from assignments.documents.formats.document import Document
from assignments.documents.formats.package import Element, Package, attribute, tag
from assignments.documents.formats.symbol_font import in_font
from assignments.documents.formats.xlsx import MAX_SPAN
from assignments.documents.grid import Grid, GridBuilder, join_runs
from assignments.documents.limits import check_cells, check_sheets
from assignments.text import UserError
from assignments.typesetting.notation import Level

_CHARACTERS = {"s": " ", "tab": "\t", "line-break": "\n"}
_UNSEEN = {"annotation", "note", "tracked-changes", "frame"}
_MANIFEST = "META-INF/manifest.xml"


def read_opendocument(package: Package) -> list[Grid]:
    if _MANIFEST in package and b"encryption-data" in package.read(_MANIFEST):
        raise UserError(refusals.PASSWORD)
    content = package.read("content.xml")
    check_cells(max(content.count(b"</table:table-cell>"), content.count(b"</text:p>")))
    return _Reader(package, package.parse(content)).grids()


def _children(parent: Element, *names: str) -> Iterator[Element]:
    for child in parent:
        if tag(child) in names:
            yield child
        elif tag(child) not in _UNSEEN:
            yield from _children(child, *names)


class _Reader:
    def __init__(self, package: Package, root: Element) -> None:
        self._budget = package.budget
        self._root = root
        self._levels: dict[str, Level] = {}
        self._hidden = set()
        for style in root.iterfind("{*}automatic-styles/{*}style"):
            shift = attribute(style.find("{*}text-properties"), "text-position", "0")
            if not shift.startswith("0"):
                self._levels[attribute(style, "name")] = "sub" if shift.startswith(("sub", "-")) else "sup"
            if attribute(style.find("{*}table-properties"), "display") == "false":
                self._hidden.add(attribute(style, "name"))

    def grids(self) -> list[Grid]:
        sheets = self._root.findall("{*}body/{*}spreadsheet/{*}table")
        check_sheets(len(sheets))
        if sheets:
            return [
                self._fill(GridBuilder(attribute(sheet, "name"), self._budget), sheet).finish()
                for sheet in sheets
                if attribute(sheet, "style-name") not in self._hidden
            ]
        document = Document(self._budget)
        for block in _children(self._root, "p", "h", "table"):
            if tag(block) == "table":
                self._fill(document.table(), block)
            else:
                document.paragraph(self._text(block))
        return document.grids()

    def _fill(self, grid: GridBuilder, table: Element) -> GridBuilder:
        row = 0
        for line in _children(table, "table-row"):
            column, copies = 0, int(attribute(line, "number-rows-repeated", "1"))
            for cell in line:
                settings = {str(key).rpartition("}")[2]: str(value) for key, value in cell.items()}
                repeats = int(settings.get("number-columns-repeated", 1))
                text, number, fault = self._content(cell, settings)
                if tag(cell) == "table-cell" and (text.strip() or fault):
                    check_cells(copies * repeats)
                    width = min(int(settings.get("number-columns-spanned", 1)), MAX_SPAN)
                    height = min(int(settings.get("number-rows-spanned", 1)), MAX_SPAN)
                    for index in range(copies * repeats):
                        place = row + index // repeats, column + index % repeats
                        grid.put(*place, text, number=number, fault=fault, width=width, height=height)
                column += repeats
            row += copies
        return grid

    def _content(self, cell: Element, settings: dict[str, str]) -> numeric.Content:
        shown = " ".join(self._text(paragraph) for paragraph in _children(cell, "p", "h"))
        kind = settings.get("value-type")
        if kind == "error":
            return numeric.error(shown)
        if kind in ("date", "time"):
            return numeric.date(shown[:20])
        if kind == "boolean":
            return settings.get("boolean-value", "").upper(), None, None
        if "value" in settings and kind != "string":
            padded = "0" * len(shown) if shown.isdecimal() else ""
            return numeric.formatted(float(settings["value"]), "0%" if kind == "percentage" else padded)
        if "formula" in settings and not kind and not len(cell):
            return settings["formula"].removeprefix("of:"), None, refusals.NEVER_CALCULATED
        if not shown.strip() and cell.find(".//{*}frame") is not None and not cell.findall("{*}frame"):
            return "", None, refusals.EMBEDDED_OBJECT
        return shown, None, None

    def _text(self, paragraph: Element) -> str:
        return in_font(join_runs(list(self._runs(paragraph, "base"))))

    def _runs(self, element: Element, level: Level) -> Iterator[tuple[Level, str]]:
        level = self._levels.get(attribute(element, "style-name"), level)
        if text := _CHARACTERS.get(tag(element), element.text):
            yield level, text
        for child in element:
            if tag(child) not in _UNSEEN:
                yield from self._runs(child, level)
            if child.tail:
                yield level, child.tail
