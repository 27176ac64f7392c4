"""A task's data and standard tables, checked as they are read. A fault raises `UserError` naming its place."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from pydantic import StrictFloat, StrictStr, ValidationError

from assignments.catalogue import Problem
from assignments.catalogue.files import describe
from assignments.catalogue.problem import FileModel
from assignments.catalogue.tables import Entry, StandardTable
from assignments.text import Text, UserError
from assignments.typesetting.notation import format_number, to_plain
from assignments.typesetting.units import UNITS
from mechanisms.tables import Curve, Series

_IN_DATA = Text("Варіант {variant}, величина {key}: {why}.", "Variant {variant}, value {key}: {why}.")
_ABSENT = Text("її не задано", "it is not given")
_OTHER_UNIT = Text(
    "її одиниця має бути того самого роду, що й «{unit}»", "its unit must be of the kind “{unit}”"
)
_RANGE = Text("потрібне число від {low} до {high}", "it must be a number from {low} to {high}")
_WHOLE = Text("потрібне ціле число від {low} до {high}", "it must be a whole number from {low} to {high}")
_NO_TABLE = Text("У завданні немає таблиці {name}.", "The task has no table {name}.")
_IN_TABLE = Text("Таблиця «{title}» ({name}): {why}.", "The table “{title}” ({name}): {why}.")
_COLUMNS = Text("кількість стовпців має бути {count}", "it needs {count} column(s)")
_ENTRY = Text(
    "у рядку {row}, стовпці {column} має бути {what}", "row {row}, column {column} must hold {what}"
)
# What a column of a standard table may hold.
POSITIVE, POSITIVE_OR_EMPTY, NUMBER, WORD = "+", "?", "n", "w"
_KINDS = {
    POSITIVE: Text("додатне число", "a positive number"),
    POSITIVE_OR_EMPTY: Text("додатне число або нічого", "a positive number or nothing"),
    NUMBER: Text("число", "a number"),
    WORD: Text("текст", "text"),
}
_NOT_RISING = Text("числа першого стовпця мають зростати", "the numbers of the first column must rise")
_EMPTY = Text("у стовпці {column} немає жодного числа", "column {column} holds no number")
_BOUNDS = Text(
    "потрібні два рядки: найменші значення, а під ними найбільші",
    "it needs two rows: the least values, and under them the greatest",
)
# A doubtful value is printed in brackets.
_BRACKETED = re.compile(r"\((\d{1,9}(?:[.,]\d{1,9})?)\)")
_LARGEST = 1e9


class _Scheme(FileModel):
    tables: dict[str, StandardTable] = {}
    # By variant: the free choices that the worked solution takes where it can, in their shown units.
    preferred: dict[int, dict[str, StrictFloat | StrictStr]] = {}


def number_text(value: float) -> Text:
    return Text(format_number(value, "uk", 6), format_number(value, "en", 6))


class Inputs:
    def __init__(self, problem: Problem) -> None:
        try:
            scheme = _Scheme.model_validate(problem.scheme)
        except ValidationError as error:
            raise UserError(describe(error, "scheme")) from error
        self.problem = problem
        self.tables = scheme.tables
        self.preferred = scheme.preferred.get(problem.variant, {})

    def has(self, key: str) -> bool:
        return key in self.problem.data

    def datum(self, key: str, unit: str, low: float, high: float, whole: bool = False) -> float:
        """In SI. The bounds are in `unit`."""
        if not self.has(key):
            raise self.bad_datum(key, _ABSENT)
        shown = UNITS[unit]
        if self.problem.data[key].unit.dimension != shown.dimension:
            raise self.bad_datum(key, _OTHER_UNIT.format(unit=shown.symbol if unit else "—"))
        value = self.problem.numbers.get(key)
        if value is None or not between_edges(shown.from_si(value), low, high) or (whole and value % 1):
            limit = Text.join(" ", [number_text(high), shown.symbol]) if unit else number_text(high)
            raise self.bad_datum(key, (_WHOLE if whole else _RANGE).format(low=number_text(low), high=limit))
        return value

    def bad_datum(self, key: str, why: Text) -> UserError:
        return UserError(_IN_DATA.format(variant=self.problem.variant, key=key, why=why))

    def bad_table(self, name: str, why: Text) -> UserError:
        title = self.tables[name].title
        plain = Text(to_plain(title.uk), to_plain(title.en))
        return UserError(_IN_TABLE.format(title=plain, name=name, why=why))

    def rows(self, name: str, kinds: str) -> list[list[Any]]:
        """`kinds` says what each column holds: `WORD + POSITIVE * 2` is a label and two positive numbers."""
        if name not in self.tables:
            raise UserError(_NO_TABLE.format(name=name))
        if len(self.tables[name].columns) != len(kinds):
            raise self.bad_table(name, _COLUMNS.format(count=len(kinds)))
        rows = [list(map(_unbracketed, row)) for row in self.tables[name].rows]
        for number, row in enumerate(rows, 1):
            for column, (entry, kind) in enumerate(zip(row, kinds, strict=True), 1):
                if not _is_of_kind(entry, kind):
                    raise self.bad_table(name, _ENTRY.format(row=number, column=column, what=_KINDS[kind]))
        return rows

    def series(self, name: str, unit: str = "", columns: int = 1) -> Series:
        """Every number in the table, in SI."""
        sizes = [x for row in self.rows(name, POSITIVE_OR_EMPTY * columns) for x in row if x is not None]
        if not sizes:
            raise self.bad_table(name, _EMPTY.format(column=1))
        return Series(map(UNITS[unit].to_si, sizes))

    def curve(self, name: str, points: Iterable[Sequence[float]]) -> Curve:
        """A curve through points taken from the table `name`."""
        listed = list(points)
        try:
            return Curve(tuple(x for x, _ in listed), tuple(y for _, y in listed))
        except ValueError:
            raise self.bad_table(name, _NOT_RISING) from None

    def bounds(self, name: str, count: int) -> list[tuple[float, float]]:
        """From a table with a row of least values and a row of greatest, after a column of labels."""
        rows = self.rows(name, WORD + POSITIVE * count)
        ranges = list(zip(rows[0][1:], rows[-1][1:], strict=True))
        if len(rows) != 2 or any(low > high for low, high in ranges):
            raise self.bad_table(name, _BOUNDS)
        return ranges


def between_edges(value: float, low: float, high: float) -> bool:
    """With the edges included, in spite of binary arithmetic."""
    return low - 1e-9 * abs(low) <= value <= high + 1e-9 * abs(high)


def _unbracketed(entry: Entry) -> Entry:
    bracketed = _BRACKETED.fullmatch(entry) if isinstance(entry, str) else None
    return float(bracketed[1].replace(",", ".")) if bracketed else entry


def _is_of_kind(entry: Entry, kind: str) -> bool:
    if entry is None:
        return kind == POSITIVE_OR_EMPTY
    if isinstance(entry, str):
        return kind == WORD and bool(entry.strip())
    return abs(entry) < _LARGEST and (kind == NUMBER or (kind != WORD and entry > 1 / _LARGEST))
