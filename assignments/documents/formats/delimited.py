"""Plain text: csv, tsv, and whatever is pasted."""

import csv
import io
import re
from collections.abc import Iterator

from assignments.documents.formats.tables import TableBuilder
from assignments.documents.limits import Budget, check_cells
from assignments.documents.model import Table
from assignments.documents.position_words import mentions

_SAMPLE_LINES = 2000
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_BRACKETED = re.compile(r"\([^()]{1,20}\)")
_NUMBER = r"[-−–+]?\d[\d.,]*(?:[eE][-+]?\d+)?[°′'%]?"
_SPACED_NUMBER = re.compile(rf"[^,\s]\s+{_NUMBER}(?<!,)(?:\s+[^\s,]+)?\s*$")
_SEPARATING_COMMA = re.compile(r"[^\d\s],\S|\d,[^\d\s]|\d,\d+[,.]|\d\.\d+,|, [-\d]\d*(?:[,.]|$)")
# An equation, a sentence, or a numbered heading.
_PROSE = re.compile(r"[=≈→]|\w: \S|[^\W\d]{5} \d[\d,.]* \S+\.$|^\d+(?:\.\d+)+\.? [^\W\d]{5}\D*$")
_EQUATION = re.compile(r"= *[^;\t|,\s]")
_FIELD = re.compile(rf"{_NUMBER}|[-–—]")


def read_delimited(text: str, budget: Budget) -> Table:
    budget.spend_text(len(text) // 2)
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "")
    declared = _DECLARED.match(text)
    if declared:
        text = text[declared.end() - 1 :]
    delimiter = declared[1] if declared else _delimiter(text)
    budget.spend_elements(text.count("\n") + text.count(delimiter) // 4)
    rows = [(row, fields) for row, fields in enumerate(_split(text, delimiter)) if any(fields)]
    check_cells(sum(len(fields) - fields.count("") for _, fields in rows))
    builder = TableBuilder("", budget, is_sheet=True)
    for row, fields in rows:
        for column, field in enumerate(fields):
            if field:
                builder.put(row, column, _unwrapped(field))
    grid = builder.finish()
    grid.comma_separated = delimiter == ","
    return grid


def _delimiter(text: str) -> str:
    """Commas are also decimal signs, so any other separator that is in regular use comes first."""
    lines = [
        _QUOTED.sub("x", _BRACKETED.sub("x", line[:2000]))
        for line in text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]
    ]
    has_equations = any(map(_EQUATION.search, lines))
    lines = [line for line in lines if line.strip() and not _EQUATION.search(line)] or [""]
    with_digits = [line for line in lines if re.search(r"\d", line)] or lines
    counts = {mark: sum(mark in line for line in with_digits) for mark in "\t;|"}
    commonest = max(counts, key=lambda mark: counts[mark])
    with_commas_only = sum("," in line and commonest not in line for line in with_digits)
    if counts[commonest] and 2 * counts[commonest] >= with_commas_only:
        return commonest
    # Under the header "Name,Record book", the comma of "Student 01,24001" is no decimal sign.
    is_header = re.fullmatch(r"\D*[^\d\s],[^\d\s]\D*", lines[0])
    if is_header and all(line.count(",") == lines[0].count(",") for line in lines):
        return ","
    listed = [line for line in lines if _SEPARATING_COMMA.search(line)]
    spaced = sum(
        bool(_SPACED_NUMBER.search(line)) and not mentions(line) for line in set(lines) - set(listed)
    )
    # Among equations, a comma that parts no fields is punctuation.
    return "," if len(listed) >= max(spaced, has_equations) and "," in "".join(lines) else " "


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    if delimiter == " ":
        yield from map(_split_at_spaces, text.split("\n"))
        return
    # A ditto mark that ends its line opens no quotation. Two of them would swallow the line between.
    text = re.sub(rf'(?m)^([^"\n]*{re.escape(delimiter)} *)"([ {re.escape(delimiter)}]*)$', r'\1""""\2', text)
    lines = io.StringIO(text)
    # A quotation mark that is never closed, as in 24°46'30", must not swallow the lines after it.
    whole = text.count('"') % 2 == 0
    for chunk in [lines] if whole else ([line] for line in lines):
        for fields in csv.reader(chunk, delimiter=delimiter, skipinitialspace=True):
            if delimiter == "," and any(re.search(r".=.*\d$", field) for field in fields[:-1] or fields):
                yield [",".join(fields).rstrip(",")]
            else:
                yield _rejoined(fields, delimiter)


def _rejoined(fields: list[str], delimiter: str) -> list[str]:
    """People leave the commas in "I(0,1) → II(2,3)" unquoted."""
    joined: list[str] = []
    for field in fields:
        if joined and re.search(r"\([^()]*$", joined[-1][-20:]) and re.match(r"[^()]{1,9}\)", field):
            joined[-1] += delimiter + field
        else:
            joined.append(field)
    return joined


def _split_at_spaces(line: str) -> list[str]:
    """A table copied from a PDF or typed by hand: each number is a cell, and so are the words between."""
    if _QUOTED.fullmatch(line):
        return [line[1:-1]]
    if _PROSE.search(line):
        return [line]
    if re.search(r"\S(?: {2,}|\t)\S", line):
        return re.split(r" {2,}|\t", line.strip())
    words = line.strip().split(" ")
    if len(mentions(line)) != 1 and not any(_FIELD.fullmatch(word) for word in words):
        return _header_cells(words)
    if mentions(line) and not re.search(r"\d \W?\d", line):
        # "Положення 3" is a caption; its number is no value.
        return [line]
    fields: list[str] = []
    joinable = False
    for word in words:
        is_text = not _FIELD.fullmatch(word) or word.endswith(",")
        if is_text and joinable:
            fields[-1] += f" {word}"
        else:
            fields.append(word)
        joinable = is_text
    return fields


def _header_cells(words: list[str]) -> list[str]:
    """ "№ пол. VB, м/с ω2, рад/с" is three cells: a unit stays with its symbol."""
    if not any(word.endswith(",") or re.search(r"[\d_]", word) for word in words):
        return [" ".join(words)]
    fields: list[str] = []
    for word in words:
        if fields and (fields[-1].endswith((",", "№")) or word.startswith("(")):
            fields[-1] += f" {word}"
        else:
            fields.append(word)
    return fields


def _unwrapped(field: str) -> str:
    """Exports write ="004207" so that Excel keeps the zeros."""
    return field[2:-1] if field.startswith('="') and field.endswith('"') else field
