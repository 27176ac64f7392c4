"""LibreOffice spreadsheets and text documents (ods, odt)."""

from assignments.documents.formats import numeric, refusals
from assignments.documents.formats.flow import Flow, Passage, passages_in
from assignments.documents.formats.opendocument_text import UNSEEN, Styles, TextReader
from assignments.documents.formats.package import (
    Element,
    Package,
    attribute,
    attributes,
    nearest,
    tag,
    whole_number,
)
from assignments.documents.formats.tables import TableBuilder
from assignments.documents.limits import check_cells, check_sheets
from assignments.documents.model import Block, Unread
from assignments.documents.text import address
from assignments.text import UserError

_MANIFEST = "META-INF/manifest.xml"


def read_opendocument(package: Package) -> list[Block]:
    if _MANIFEST in package and b"encryption-data" in package.read(_MANIFEST):
        raise UserError(refusals.PASSWORD)
    content = package.read("content.xml")
    check_cells(max(content.count(b"</table:table-cell>"), content.count(b"</text:p>")))
    root = package.parse(content)
    styles = Styles([package.xml("styles.xml"), root] if "styles.xml" in package else [root])
    reader = TextReader(package, styles)
    sheets = root.findall("{*}body/{*}spreadsheet/{*}table")
    check_sheets(len(sheets))
    if not sheets:
        return Flow(
            [item for body in root.iterfind("{*}body") for item in reader.items(body, {})], package.budget
        ).blocks
    return [
        block
        for sheet in sheets
        if styles.resolve(attribute(sheet, "style-name")).get("display") != "false"
        for block in _Sheet(sheet, package, styles, reader).blocks()
    ]


class _Sheet:
    def __init__(self, sheet: Element, package: Package, styles: Styles, reader: TextReader) -> None:
        self._sheet, self._styles, self._reader = sheet, styles, reader
        self._table = TableBuilder(attribute(sheet, "name"), package.budget, is_sheet=True)
        self._column_styles: list[str] = []
        self._unread: list[Unread] = []

    def blocks(self) -> list[Block]:
        table, row = self._table, 0
        for line in nearest(self._sheet, ("table-column", "table-row", "shapes"), UNSEEN):
            own = attributes(line)
            is_hidden = own.get("visibility", "visible") != "visible"
            if tag(line) == "shapes":
                self._unread.append(Unread("picture", address(table.name, 0, 0)))
            elif tag(line) == "table-column":
                first = len(self._column_styles)
                count = min(whole_number(own.get("number-columns-repeated"), 1), 1024 - first)
                table.hide(table.hidden_columns, first, count * is_hidden)
                self._column_styles += [own.get("default-cell-style-name", "")] * count
            else:
                count = max(whole_number(own.get("number-rows-repeated"), 1), 1)
                table.hide(table.hidden_rows, row, count * is_hidden)
                self._add_row(line, row, count)
                row += count
        return [table.finish(), *self._unread]

    def _add_row(self, line: Element, row: int, copies: int) -> None:
        column = 0
        for cell in line:
            own = attributes(cell)
            repeats = max(whole_number(own.get("number-columns-repeated"), 1), 1)
            if tag(cell) == "table-cell" and (len(cell) or own.keys() & {"value", "formula", "value-type"}):
                content = self._content(cell, own, row, column)
                if content.text.strip() or content.fault:
                    check_cells(copies * repeats)
                    sides = (
                        whole_number(own.get(f"number-{side}-spanned"), 1) for side in ("columns", "rows")
                    )
                    self._table.merge(row, column, *sides)
                    for index in range(copies * repeats):
                        self._table.put(row + index // repeats, column + index % repeats, *content)
            column += repeats

    def _content(self, cell: Element, own: dict[str, str], row: int, column: int) -> numeric.Content:
        style = own.get("style-name") or "".join(self._column_styles[column : column + 1])
        passages: list[Passage] = []
        for passage in passages_in(self._reader.items(cell, self._styles.resolve(style))):
            self._unread += [Unread(kind, address(self._table.name, row, column)) for kind in passage.unread]
            passages.append(passage)
        shown = " ".join(passage.text for passage in passages).strip()
        struck = "" if shown else " ".join(passage.struck for passage in passages).strip()
        content = _value(own, shown or struck, is_bare=not len(cell))
        return content._replace(concealed="struck") if struck else content


def _value(own: dict[str, str], shown: str, *, is_bare: bool) -> numeric.Content:
    kind = own.get("value-type")
    if kind == "error":
        return numeric.error(shown)
    if kind in ("date", "time"):
        return numeric.date(shown[:20])
    if kind == "boolean":
        return numeric.Content(own.get("boolean-value", "").upper())
    if "value" in own and kind != "string":
        number = float(own["value"])
        return numeric.formatted(
            number, "0%" if kind == "percentage" else numeric.format_that_shows(number, shown)
        )
    if "formula" in own and not kind and is_bare:
        return numeric.Content(own["formula"].removeprefix("of:"), fault=refusals.NEVER_CALCULATED)
    return numeric.Content(shown)
