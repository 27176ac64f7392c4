"""A document's text as plain strings, and the addresses of its cells."""

import re
import unicodedata
from itertools import groupby

from openpyxl.utils import get_column_letter

from assignments.documents.limits import MAX_CELL_LENGTH
from assignments.typesetting.notation import Level

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ud800-\udfff]"
)
LEVELS: dict[str, Level] = {"superscript": "sup", "subscript": "sub"}
_RAISED = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")


def address(sheet: str, row: int, column: int) -> str:
    place = f"{get_column_letter(column + 1)}{row + 1}" if column < 18278 else f"R{row + 1}C{column + 1}"
    return f"{tidy(sheet[:60])}!{place}" if sheet else place


def tidy(text: str) -> str:
    """One line, with plain spaces and nothing invisible."""
    text = " ".join(_INVISIBLE.sub("", text[:MAX_CELL_LENGTH]).split())
    return unicodedata.normalize("NFC", text)


def number_text(number: float) -> str:
    return f"{number:.15g}"


def join_runs(runs: list[tuple[Level, str]]) -> str:
    """Formatted text as plain text that keeps its scripts, so that 10³ never becomes 103.

    >>> join_runs([("base", "v"), ("sub", "B"), ("base", " = 2·10"), ("sup", "3")])
    'v_B = 2·10³'
    """
    if len(runs) == 1 and runs[0][0] == "base":
        return runs[0][1]
    parts = []
    for level, group in groupby(runs, key=lambda run: run[0]):
        text = "".join(piece for _, piece in group)
        if level == "base" or not text.strip():
            parts.append(text)
        elif level == "sup" and not text.strip("°′″ "):
            parts.append(text.lstrip())
        elif level == "sup" and re.fullmatch(r"[-+−–\d\s]+", text):
            parts.append(text.lstrip().translate(_RAISED))
        else:
            parts.append(("_" if level == "sub" else "^") + text.lstrip())
    return "".join(parts)
