"""A spreadsheet's number, as its cell format presents it."""

import math
import re

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import from_excel

from assignments.documents.formats import refusals
from assignments.documents.grid import number_text
from assignments.text import Text

# A cell's text, its number and its fault.
Content = tuple[str, float | None, Text | None]

_LITERAL = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]')
_LAST_DATE = 2_958_465


def formatted(number: float, number_format: str) -> Content:
    if not math.isfinite(number):
        return str(number), None, None
    kind = _kind(number_format[:100])
    if kind == "date":
        return date(from_excel(number).strftime("%d.%m.%Y") if 1 <= number < _LAST_DATE else "?")
    if kind == "percent":
        return f"{number_text(number * 100)}%", None, None
    if kind == "padded" and number.is_integer():
        return number_text(number).zfill(len(number_format)), number, None
    return number_text(number), number, None


def date(shown: str) -> Content:
    return shown, None, refusals.DATE.format(date=shown)


def error(shown: str) -> Content:
    return shown, None, refusals.ERROR_VALUE.format(error=shown[:20])


def _kind(number_format: str) -> str:
    if is_date_format(number_format):
        return "date"
    if "%" in _LITERAL.sub("", number_format):
        return "percent"
    return "padded" if re.fullmatch("00+", number_format) else "plain"
