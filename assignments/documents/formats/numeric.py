"""A spreadsheet's cell, as its number format and its font present it."""

import math
import re
from functools import lru_cache
from typing import Literal, NamedTuple

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import from_excel

from assignments.documents.formats import refusals
from assignments.documents.formats.symbol_font import in_font
from assignments.documents.model import Concealment
from assignments.documents.text import join_runs, number_text
from assignments.text import Text
from assignments.typesetting.notation import Level

# Quoted text, an escaped character, a currency, what prints nothing (a colour, padding), and any other character.
_TOKEN = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(General|[Ee][-+]|.)')
_SHOWN_NUMBER = re.compile(r"([-−]?\d[\d\s]*(?:[.,]\d+)?)\s*((?:[^\W\dEe]|°)[^\"]*)")
_LAST_DATE = 2_958_465


class Content(NamedTuple):
    text: str
    number: float | None = None
    fault: Text | None = None
    concealed: Concealment | None = None


class Font(NamedTuple):
    name: str = ""
    level: Level = "base"
    is_struck: bool = False


class _Format(NamedTuple):
    kind: Literal["plain", "date", "percent", "padded", "blank"]
    unit: str = ""
    # Each comma after the last digit shows the number in thousands.
    divisor: int = 1


def written(runs: list[tuple[Font, str]]) -> Content:
    """Text in several fonts. What is struck out is left out, unless that is all of it."""
    kept = [(font, text) for font, text in runs if not font.is_struck]
    is_struck = len(kept) < len(runs) and not any(text.strip() for _, text in kept)
    text = join_runs([(font.level, in_font(text, font.name)) for font, text in (runs if is_struck else kept)])
    return Content(text, concealed="struck" if is_struck else None)


def formatted(number: float, number_format: str) -> Content:
    """With all its digits, however few the cell shows, and with the unit that its format prints."""
    if not math.isfinite(number):
        return Content(str(number))
    kind, unit, divisor = _parsed(number_format[:100])
    if kind == "date":
        return date(from_excel(number).strftime("%d.%m.%Y") if 1 <= number < _LAST_DATE else "?")
    if kind == "percent":
        return Content(f"{number_text(number * 100)}%")
    if kind == "padded" and number.is_integer():
        return Content(number_text(number).zfill(len(number_format[:100])), number)
    if unit:
        return Content(f"{number_text(number / divisor)} {unit}")
    return Content(
        number_text(number / divisor), number / divisor, None, "hidden" if kind == "blank" else None
    )


def format_that_shows(number: float, shown: str) -> str:
    """For a file that stores what a cell shows, which is simpler than its format."""
    if shown.isdecimal():
        return "0" * len(shown)
    if not (found := _SHOWN_NUMBER.fullmatch(shown[:100])):
        return ""
    size = float(re.sub(r"[-−\s]", "", found[1]).replace(",", "."))
    in_thousands = size and 500 < abs(number) / size < 2000 and not re.fullmatch(r"\D?\d+,\d{3}", found[1])
    return f'0{"," if in_thousands else ""}"{found[2]}"'


def date(shown: str) -> Content:
    return Content(shown, fault=refusals.DATE.format(date=shown))


def error(shown: str) -> Content:
    return Content(shown, fault=refusals.ERROR_VALUE.format(error=shown[:20]))


@lru_cache(maxsize=256)
def _parsed(number_format: str) -> _Format:
    if is_date_format(number_format):
        return _Format("date")
    if re.fullmatch("00+", number_format):
        return _Format("padded")
    if re.fullmatch(";;+", number_format):
        return _Format("blank")
    unit, commas = "", 0
    for *literal, code in _TOKEN.findall(number_format):
        if code == ";":
            break
        if code == "%":
            return _Format("percent")
        if code in ("0", "#", "?", "General", "@"):
            unit, commas = "", 0
        elif code == "," and not unit:
            commas += 1
        else:
            unit += "".join(literal) + code
    return _Format("plain", unit.strip() if re.search(r"[^\W\d_]|[°%]", unit) else "", 1000**commas)
