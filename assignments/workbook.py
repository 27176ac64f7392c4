"""The blank workbook of a variant.

Everything is on one tab, so that it survives being saved as CSV.
"""

import io
import math
import re
from collections.abc import Collection, Mapping
from datetime import datetime
from typing import Any

import xlsxwriter

from assignments.text import Text
from assignments.typesetting.notation import runs, to_plain
from assignments.worksheets import Quantity, Section, Value, Worksheet
from assignments.worksheets.positions import Position

_STAMP = re.compile(r"\bmechgrade ([A-Za-z0-9-]{1,32}-\d{1,3})\b")
_OWNER = re.compile(_STAMP.pattern + r" · ([^·]*) · (.+)")

_TAB_NAME = Text("Результати", "Results")
_VARIANT = Text("Завдання {code}, варіант {variant}", "Task {code}, variant {variant}")
_ONLY_VARIANT = Text("Варіант {variant}", "Variant {variant}")
_HINT = Text(
    "Заповніть жовті клітинки в указаних одиницях; досить трьох-чотирьох значущих цифр, якщо аркуш "
    "завдання не вимагає більше. Можна вставляти числа зі своїх таблиць і писати формули. Те, чого ви ще не "
    "обчислили, залиште порожнім.",
    "Fill in the yellow cells, in the units shown; three or four significant digits are enough, unless "
    "the task sheet asks for more. You may paste from your own tables and use formulas. Leave blank whatever "
    "you have not worked out yet.",
)
_HEADERS = (
    Text("Величина", "Quantity"),
    Text("Позначення", "Symbol"),
    Text("Ключ", "Key"),
    Text("Од.", "Unit"),
)
_VALUE = Text("Значення", "Value")
_POSITION = Text("Положення", "Position")
_FLAGS = (Text("ні", "no"), Text("так", "yes"))
_FOOTER = Text("с. &P з &N", "page &P of &N")

_NAME, _SYMBOL, _KEY, _UNIT, _FIRST_VALUE = range(5)
_NAME_WIDTH = 48
_MIN_VALUE_COLUMNS = 12
_ROW_HEIGHT = 19
# What fits on a landscape A4 page at the scale that this many columns leave, in points.
_PAGE_HEIGHT = 720
_INK, _RULE = "#1F3A5F", "#B8C2CE"
_BOXED = {"border": 1, "border_color": _RULE, "valign": "vcenter"}
_INPUT = {**_BOXED, "bg_color": "#FFFBE6", "locked": False, "align": "center"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15, "font_color": _INK},
    "hint": {"text_wrap": True, "valign": "top", "font_color": "#4A5563"},
    "stamp": {"font_size": 9, "font_color": "#6B7280"},
    "section": {"bold": True, "font_size": 13, "font_color": _INK},
    "header": {**_BOXED, "bold": True, "align": "center", "bg_color": "#E4EAF2"},
    "name": {**_BOXED, "text_wrap": True},
    "centred": {**_BOXED, "align": "center"},
    "input": _INPUT,
    "text input": {**_INPUT, "num_format": "@"},
    "base": {},
    "sub": {"font_script": 2},
    "sup": {"font_script": 1},
}


def stamped_variant(text: str) -> str | None:
    """The label of the variant, if this text is the stamp of one of our workbooks."""
    stamp = _STAMP.search(text)
    return stamp[1] if stamp else None


def stamped_owner(text: str) -> tuple[str, str] | None:
    """The record book and the name, if this text is the stamp of a workbook that was made out to a student."""
    stamp = _OWNER.search(text)
    return (stamp[2], stamp[3]) if stamp else None


def tables_of(worksheet: Worksheet, section: str) -> dict[tuple[Position, ...], list[Quantity]]:
    """A section's quantities, grouped by their positions; single values are under `()`."""
    tables: dict[tuple[Position, ...], list[Quantity]] = {}
    for quantity in worksheet.in_section(section):
        tables.setdefault(quantity.positions, []).append(quantity)
    return tables


def blank_workbook(
    worksheet: Worksheet,
    language: str,
    sections: Collection[str] | None = None,
    values: Mapping[str, Value] | None = None,
    owner: tuple[str, str] | None = None,
) -> bytes:
    """An xlsx with the asked cells open. `values`, by cell and in SI, fills them in.

    `owner` is a student's record book and name, for the stamp, by which a batch knows whose it is.
    """
    stamp = " · ".join([f"mechgrade {worksheet.problem.label}", *(owner or ())])
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        # A fixed date makes equal workbooks equal byte for byte.
        book.set_properties(
            {"title": worksheet.problem.task.title[language], "created": datetime(2000, 1, 1)}
        )
        _Writer(book, worksheet, language, values or {}).write(worksheet.chosen_sections(sections), stamp)
    return content.getvalue()


class _Writer:
    def __init__(self, book: Any, worksheet: Worksheet, language: str, values: Mapping[str, Value]) -> None:
        self._tab = book.add_worksheet(_TAB_NAME[language])
        self._styles = {name: book.add_format(style) for name, style in _STYLES.items()}
        self._worksheet = worksheet
        self._language = language
        self._values = values
        self._heights: list[float] = []
        self._inputs: list[tuple[int, int]] = []

    @property
    def _row(self) -> int:
        return len(self._heights) - 1

    def _next_row(self, height: float = _ROW_HEIGHT) -> None:
        self._heights.append(height)
        self._tab.set_row(self._row, height)

    def write(self, sections: list[Section], stamp: str) -> None:
        asked = [quantity for section in sections for quantity in self._worksheet.in_section(section.key)]
        last_column = _FIRST_VALUE - 1 + max([_MIN_VALUE_COLUMNS, *(len(q.positions) for q in asked)])
        self._write_title(stamp)
        starts = []
        for section in sections:
            for index, (positions, table) in enumerate(tables_of(self._worksheet, section.key).items()):
                self._next_row(10)
                starts.append(self._row + 1)
                if not index:
                    self._next_row(22)
                    self._write_markup(_NAME, section.name, "section")
                self._write_header(positions)
                for quantity in table:
                    self._write_quantity(quantity)
        self._set_up(last_column, starts)

    def _write_title(self, stamp: str) -> None:
        problem = self._worksheet.problem
        # A code that is not a number only repeats the title.
        heading = _VARIANT if problem.task.code.isdigit() else _ONLY_VARIANT
        variant = heading.format(code=problem.task.code, variant=problem.variant)
        self._next_row(26)
        self._write_markup(_NAME, Text.join(". ", [variant, problem.task.title]), "title")
        self._next_row(32)
        last = _FIRST_VALUE + _MIN_VALUE_COLUMNS - 1
        self._tab.merge_range(self._row, _NAME, self._row, last, _HINT[self._language], self._styles["hint"])
        self._next_row(14)
        self._tab.write_string(self._row, _NAME, stamp, self._styles["stamp"])

    def _write_header(self, positions: tuple[Position, ...]) -> None:
        style = self._styles["header"]
        self._next_row()
        top = self._row
        self._write_across(max(len(positions), 1), style)
        self._tab.write_string(top, _FIRST_VALUE, (_POSITION if positions else _VALUE)[self._language], style)
        if positions:
            self._next_row()
            heads = [position if isinstance(position, int) else str(position) for position in positions]
            self._tab.write_row(self._row, _FIRST_VALUE, heads, style)
        for column, header in enumerate(_HEADERS):
            if positions:
                self._tab.merge_range(top, column, self._row, column, "", style)
            self._tab.write_string(top, column, header[self._language], style)

    def _write_across(self, width: int, style: Any) -> None:
        if width > 1:
            self._tab.merge_range(self._row, _FIRST_VALUE, self._row, _FIRST_VALUE + width - 1, "", style)

    def _write_quantity(self, quantity: Quantity) -> None:
        lines = math.ceil(len(to_plain(quantity.name[self._language])) / (_NAME_WIDTH - 2))
        self._next_row(_ROW_HEIGHT + 14 * (lines - 1))
        self._write_markup(_NAME, quantity.name, "name")
        self._write_markup(_SYMBOL, quantity.symbol, "centred")
        self._write_markup(_KEY, Text.same(quantity.key), "centred")
        self._write_markup(_UNIT, quantity.unit.symbol if quantity.unit.key else Text.same("—"), "centred")
        style = self._styles["text input" if quantity.kind == "text" else "input"]
        if quantity.kind == "text" and not quantity.positions:
            self._write_across(4, style)
        for column, cell in enumerate(quantity.cells, _FIRST_VALUE):
            self._inputs.append((self._row, column))
            self._write_value(quantity, self._values.get(cell), column, style)

    def _write_value(self, quantity: Quantity, value: Value | None, column: int, style: Any) -> None:
        place = self._row, column
        if quantity.kind == "flag":
            choices = [flag[self._language] for flag in _FLAGS]
            self._tab.data_validation(*place, *place, {"validate": "list", "source": choices[::-1]})
            value = choices[bool(value)] if isinstance(value, int | float) else value
        if value is None:
            self._tab.write_blank(*place, None, style)
        elif isinstance(value, str):
            self._tab.write_string(*place, value, style)
        else:
            self._tab.write_number(*place, quantity.unit.from_si(value), style)

    def _write_markup(self, column: int, markup: Text, style: str) -> None:
        parts = runs(markup[self._language])
        if len(parts) > 1 and style in ("name", "centred"):
            pieces = [piece for level, text in parts for piece in (self._styles[level], text)]
            self._tab.write_rich_string(self._row, column, *pieces, self._styles[style])
        else:
            self._tab.write_string(self._row, column, "".join(t for _, t in parts), self._styles[style])

    def _set_up(self, last_column: int, table_starts: list[int]) -> None:
        tab = self._tab
        tab.set_column(_NAME, _NAME, _NAME_WIDTH)
        tab.set_column(_SYMBOL, _SYMBOL, 14)
        # Keys make the reading exact whatever the symbols are; students have no need of them.
        tab.set_column(_KEY, _KEY, 12, None, {"hidden": True})
        tab.set_column(_UNIT, _UNIT, 8)
        tab.set_column(_FIRST_VALUE, last_column, 9.5)
        tab.hide_gridlines(2)
        if self._inputs:
            tab.set_selection(*self._inputs[0], *self._inputs[0])
        # With no password: it makes Tab jump between the open cells, and guards the labels against slips.
        tab.protect("", {"format_cells": True, "format_columns": True, "format_rows": True})
        tab.set_landscape()
        tab.set_paper(9)
        tab.set_margins(0.5, 0.5, 0.5, 0.7)
        tab.fit_to_pages(1, 0)
        tab.print_area(0, 0, self._row, last_column)
        tab.set_footer(f"&R{_FOOTER[self._language]}")
        tab.set_h_pagebreaks(self._page_breaks(table_starts))

    def _page_breaks(self, table_starts: list[int]) -> list[int]:
        """No table is cut in two."""
        breaks = [0]
        for start, end in zip(table_starts, [*table_starts[1:], len(self._heights)], strict=True):
            if sum(self._heights[breaks[-1] : end]) > _PAGE_HEIGHT:
                breaks.append(start)
        return breaks[1:]
