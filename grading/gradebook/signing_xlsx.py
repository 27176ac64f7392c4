"""Grade sheets as one workbook, with a tab for each."""

import io
import re
from collections.abc import Sequence
from typing import Any

import xlsxwriter

from grading.gradebook.export import row_height
from grading.gradebook.signing import COLUMNS, WIDTHS, GradeSheet

_NAME_COLUMN = 1
# In characters: the page is a little over a hundred wide.
_WIDTHS = [share * 1.1 for share in WIDTHS]


def as_xlsx(sheets: Sequence[GradeSheet], language: str) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        for number, sheet in enumerate(sheets, 1):
            # The number keeps the names apart, once they are cut to what Excel allows.
            name = re.sub(r"[^\w -]", "-", f"{number} {sheet.group}")[:31].strip()
            _Tab(workbook, name).fill(sheet, language)
    return output.getvalue()


class _Tab:
    def __init__(self, workbook: Any, name: str) -> None:
        self._workbook, self._tab, self._row = workbook, workbook.add_worksheet(name), 0
        for column, width in enumerate(_WIDTHS):
            self._tab.set_column(column, column, width)
        self._tab.set_paper(9)
        self._tab.fit_to_pages(1, 0)
        self._tab.set_footer("&R&P")

    def fill(self, sheet: GradeSheet, language: str) -> None:
        *above, title = sheet.headings
        self._lines(above, align="center")
        self._lines([title], align="center", bold=True)
        self._lines(["", *sheet.facts, ""])
        self._tab.repeat_rows(self._row)
        self._cells([column[language] for column in COLUMNS], bold=True)
        for row in sheet.rows:
            self._cells(row)
        self._lines(["", *sheet.tally])
        for signature in sheet.signatures:
            self._lines(["", signature])

    def _lines(self, lines: Sequence[str], **look: Any) -> None:
        style = self._workbook.add_format({"text_wrap": True, "valign": "top", **look})
        for line in lines:
            self._tab.merge_range(self._row, 0, self._row, len(_WIDTHS) - 1, "", style)
            self._tab.write_string(self._row, 0, line, style)
            self._end_row(row_height([line], [sum(_WIDTHS)]))

    def _cells(self, fields: Sequence[str | int], **look: Any) -> None:
        for column, field in enumerate(fields):
            align = "left" if column == _NAME_COLUMN else "center"
            style = self._workbook.add_format(
                {"border": 1, "text_wrap": True, "valign": "vcenter", "align": align, **look}
            )
            write = self._tab.write_string if isinstance(field, str) else self._tab.write_number
            write(self._row, column, field, style)
        self._end_row(row_height([str(field) for field in fields], _WIDTHS))

    def _end_row(self, height: float) -> None:
        self._tab.set_row(self._row, height)
        self._row += 1
