"""Excel 97–2003 workbooks."""

import io

import xlrd

from assignments.documents.formats import numeric, refusals
from assignments.documents.formats.symbol_font import in_font
from assignments.documents.formats.xlsx import MAX_SPAN
from assignments.documents.grid import Grid, GridBuilder, join_runs
from assignments.documents.limits import Budget, check_cells, check_sheets
from assignments.text import UserError
from assignments.typesetting.notation import Level

_EMPTY = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
_ESCAPEMENTS: dict[int, Level] = {1: "sup", 2: "sub"}


def read_xls(data: bytes, budget: Budget) -> list[Grid]:
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        raise UserError(refusals.PASSWORD if "encrypted" in str(error) else refusals.DAMAGED) from error
    check_sheets(book.nsheets)
    grids = []
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        if not sheet.visibility:
            grids.append(_read_sheet(book, sheet, budget))
        book.unload_sheet(index)
    return grids


def _read_sheet(book: xlrd.Book, sheet: xlrd.sheet.Sheet, budget: Budget) -> Grid:
    grid = GridBuilder(sheet.name, budget)
    spans = {
        (top, left): (min(right - left, MAX_SPAN), min(bottom - top, MAX_SPAN))
        for top, bottom, left, right in sheet.merged_cells
    }
    budget.spend_elements(sum(map(sheet.row_len, range(sheet.nrows))))
    check_cells(sum(kind not in _EMPTY for row in range(sheet.nrows) for kind in sheet.row_types(row)))
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind not in _EMPTY:
                text, number, fault = _content(book, sheet, row, column)
                width, height = spans.get((row, column), (1, 1))
                grid.put(row, column, text, number=number, fault=fault, width=width, height=height)
    return grid.finish()


def _content(book: xlrd.Book, sheet: xlrd.sheet.Sheet, row: int, column: int) -> numeric.Content:
    cell = sheet.cell(row, column)
    style = book.xf_list[cell.xf_index]
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return numeric.error(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE", None, None
    if cell.ctype != xlrd.XL_CELL_TEXT:
        number_format = book.format_map.get(style.format_key)
        code = (number_format.format_str or "") if number_format else ""
        return numeric.formatted(float(cell.value), "d.m.y" if cell.ctype == xlrd.XL_CELL_DATE else code)
    starts = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, column), [])]
    ends = [start for start, _ in starts[1:]] + [len(cell.value)]
    runs: list[tuple[Level, str]] = []
    for (start, index), end in zip(starts, ends, strict=True):
        font = book.font_list[index]
        runs.append((_ESCAPEMENTS.get(font.escapement, "base"), in_font(cell.value[start:end], font.name)))
    return join_runs(runs), None, None
