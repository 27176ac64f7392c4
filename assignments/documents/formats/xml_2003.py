"""Excel 2003's XML workbooks, which many programs export under the name of an xls file."""

from collections.abc import Iterator

from assignments.documents.formats import numeric
from assignments.documents.formats.numeric import Content, Font
from assignments.documents.formats.package import Element, attribute, attributes, parse_xml, tag, whole_number
from assignments.documents.formats.tables import TableBuilder
from assignments.documents.limits import Budget, check_cells, check_sheets
from assignments.documents.model import Block, Table
from assignments.documents.text import LEVELS

_Styles = dict[str, tuple[str, Font]]


def read_xml_2003(data: bytes, budget: Budget) -> list[Block]:
    check_cells(data.count(b"Data>"))
    root = parse_xml(data.lstrip(), budget)
    styles = {attribute(style, "ID"): _style(style) for style in root.iterfind("{*}Styles/{*}Style")}
    sheets = root.findall("{*}Worksheet")
    check_sheets(len(sheets))
    return [
        _read_sheet(sheet, styles, budget)
        for sheet in sheets
        if "Hidden" not in (sheet.findtext("{*}WorksheetOptions/{*}Visible") or "")
    ]


def _style(style: Element) -> tuple[str, Font]:
    font = attributes(style.find("{*}Font"))
    level = LEVELS.get(font.get("VerticalAlign", "").lower(), "base")
    code = attribute(style.find("{*}NumberFormat"), "Format")
    # Built-in formats go by name.
    code = "0%" if code == "Percent" else "" if code.replace(" ", "").isalpha() else code
    return code, Font(font.get("FontName", ""), level, font.get("StrikeThrough") == "1")


def _numbered(elements: list[Element], further: str) -> Iterator[tuple[int, int, dict[str, str], Element]]:
    """Rows, columns or cells, each with where it starts and how many it stands for."""
    index = 0
    for element in elements:
        own = attributes(element)
        index = max(whole_number(own.get("Index")) - 1, index)
        count = 1 + max(whole_number(own.get(further)), 0)
        yield index, count, own, element
        index += count


def _read_sheet(sheet: Element, styles: _Styles, budget: Budget) -> Table:
    table = TableBuilder(attribute(sheet, "Name"), budget, is_sheet=True)
    for column, count, own, _ in _numbered(sheet.findall("{*}Table/{*}Column"), "Span"):
        table.hide(table.hidden_columns, column, count * (own.get("Hidden") == "1"))
    for row, count, line_settings, line in _numbered(sheet.findall("{*}Table/{*}Row"), "Span"):
        table.hide(table.hidden_rows, row, count * (line_settings.get("Hidden") == "1"))
        for column, width, own, cell in _numbered(line.findall("{*}Cell"), "MergeAcross"):
            table.merge(row, column, width, 1 + whole_number(own.get("MergeDown")))
            style = own.get("StyleID") or line_settings.get("StyleID", "Default")
            if (data := cell.find("{*}Data")) is not None:
                table.put(row, column, *_content(data, *styles.get(style, ("", Font()))))
    return table.finish()


def _content(data: Element, number_format: str, font: Font) -> Content:
    stored = (data.text or "").strip()
    match attribute(data, "Type") if stored else "":
        case "Number":
            content = numeric.formatted(float(stored.replace(",", ".")), number_format)
        case "DateTime":
            content = numeric.date(stored[:10])
        case "Error":
            content = numeric.error(stored)
        case _:
            return numeric.written(list(_runs(data, font)))
    return content._replace(concealed="struck") if font.is_struck else content


def _runs(element: Element, font: Font) -> Iterator[tuple[Font, str]]:
    name = tag(element)
    level = "sub" if name == "Sub" else "sup" if name == "Sup" else font.level
    font = Font(attribute(element, "Face", font.name), level, font.is_struck or name == "S")
    yield font, element.text or ""
    for child in element:
        yield from _runs(child, font)
        yield font, child.tail or ""
