"""Excel 95–2003 workbooks."""

import io

import xlrd

from assignments.documents.formats import numeric, refusals
from assignments.documents.formats.numeric import Content, Font
from assignments.documents.formats.tables import TableBuilder
from assignments.documents.limits import Budget, check_cells, check_sheets
from assignments.documents.model import Block, Table
from assignments.text import UserError
from assignments.typesetting.notation import Level

_EMPTY = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
_ESCAPEMENTS: dict[int, Level] = {1: "sup", 2: "sub"}
_FIRST_UNICODE_VERSION = 80


def read_xls(data: bytes, budget: Budget) -> list[Block]:
    book = _opened(data)
    if book.biff_version < _FIRST_UNICODE_VERSION and book.codepage is None:
        # Accounting programs export such files, and do not say which code page they mean.
        book = _opened(data, "cp1251")
    check_sheets(book.nsheets)
    tables: list[Block] = []
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        if not sheet.visibility:
            tables.append(_read_sheet(book, sheet, budget))
        book.unload_sheet(index)
    return tables


def _opened(data: bytes, encoding: str | None = None) -> xlrd.Book:
    options = {"formatting_info": True, "ragged_rows": True, "on_demand": True, "logfile": io.StringIO()}
    try:
        return xlrd.open_workbook(file_contents=data, encoding_override=encoding, **options)
    except xlrd.XLRDError as error:
        raise UserError(refusals.PASSWORD if "encrypted" in str(error) else refusals.DAMAGED) from error


def _read_sheet(book: xlrd.Book, sheet: xlrd.sheet.Sheet, budget: Budget) -> Table:
    table = TableBuilder(sheet.name, budget, is_sheet=True)
    for top, bottom, left, right in sheet.merged_cells:
        table.merge(top, left, right - left, bottom - top)
    table.hidden_rows.update(row for row, info in sheet.rowinfo_map.items() if info.hidden)
    table.hidden_columns.update(column for column, info in sheet.colinfo_map.items() if info.hidden)
    budget.spend_elements(sum(map(sheet.row_len, range(sheet.nrows))))
    check_cells(sum(kind not in _EMPTY for row in range(sheet.nrows) for kind in sheet.row_types(row)))
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind not in _EMPTY:
                table.put(row, column, *_content(book, sheet, row, column))
    return table.finish()


def _content(book: xlrd.Book, sheet: xlrd.sheet.Sheet, row: int, column: int) -> Content:
    cell = sheet.cell(row, column)
    style = book.xf_list[cell.xf_index] if cell.xf_index < len(book.xf_list) else xlrd.formatting.XF()
    if cell.ctype == xlrd.XL_CELL_TEXT:
        starts = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), [])]
        ends = [start for start, _ in starts[1:]] + [len(cell.value)]
        pieces = zip(starts, ends, strict=True)
        return numeric.written([(_font(book, font), cell.value[start:end]) for (start, font), end in pieces])
    if cell.ctype == xlrd.XL_CELL_ERROR:
        content = numeric.error(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
        content = Content("TRUE" if cell.value else "FALSE")
    else:
        number_format = book.format_map.get(style.format_key)
        code = (number_format.format_str or "") if number_format else ""
        content = numeric.formatted(float(cell.value), "d.m.y" if cell.ctype == xlrd.XL_CELL_DATE else code)
    return content._replace(concealed="struck") if _font(book, style.font_index).is_struck else content


def _font(book: xlrd.Book, index: int) -> Font:
    if index >= len(book.font_list):
        return Font()
    font = book.font_list[index]
    return Font(font.name, _ESCAPEMENTS.get(font.escapement, "base"), bool(font.struck_out))
