"""Grids to roster entries, with every problem found on the way."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import groupby

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from assignments.documents import Cell, Document, Paragraph, Table, read_document
from assignments.rosters.columns import (
    Columns,
    guessed_columns,
    heading_blocks,
    heading_columns,
    is_bare_id,
    looks_like_group,
    name_columns,
)
from assignments.rosters.doubts import concealed, doubts
from assignments.rosters.entries import RosterEntry, RosterProblem, plain_key, record_book_key
from assignments.text import Text, UserError

MAX_STUDENTS = 10_000

_GROUP_TITLE = re.compile(r"\b(?:груп[аиіп]+ы?|group)\b\W*(\S*\d\S*)", re.IGNORECASE)
_TOTAL = re.compile(r"^([ув]сього|разом|всего|итого|total|кількість|количество)\b", re.IGNORECASE)
_FOOTER = re.compile(rf"[:_]|\d{{4}}|^\d|{_TOTAL.pattern}", re.IGNORECASE)
# What a spreadsheet or a script makes of a whole number. The zero would change the variant.
_EMPTY_FRACTION = re.compile(r"^(\d{3,})[.,]0+$")
_MONTHS = (
    "січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек"
    "|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
)
# What a spreadsheet makes of "01-21" or "1/12". A series of record books is in capitals, and a month is not.
_MONTH = rf"(?i:{_MONTHS})(?<=[a-zа-яії])[a-zа-яії]{{0,5}}\.?"
_DATE = re.compile(
    rf"{_MONTH}[-. ]\d\d(\d\d)?|\d\d?[-. ]{_MONTH}([-. ]\d{{2,4}})?"
    r"|(\d\d?[./]\d\d?[./](19|20)\d\d|(19|20)\d\d-[01]\d-[0-3]\d)( [\d:]+)?"
)
_DITTO = re.compile(r"""[-–— ]*(["«»“”„〃]+|''|//|,,|\|\|)[-–— ]*|те (саме|ж)|то же|ditto""", re.IGNORECASE)
# It starts in lower case, unlike a maiden name.
_REMARK = re.compile(r" *\((?=[a-zа-яґєії])[^()]*\)")
# A surname with a name or an initial.
_PERSON = re.compile(r"(?:\d+\.? )?[A-ZА-ЯҐЄІЇ][a-zа-яґєії'’ʼ]\S* [A-ZА-ЯҐЄІЇ](?:\.|[a-zа-яґєії'’ʼ])")
_LONGEST = {"name": 200, "record_book": 40, "group": 60, "email": 254}

_NO_TABLE = Text(
    "Списку не знайдено. Потрібна таблиця зі стовпцями «ПІБ» і «Залікова книжка»; «Група» та «Email» — за "
    "бажанням.",
    "No list was found. It needs a table with the columns “Name” and “Record book”; “Group” and “Email” "
    "are optional.",
)
_TOO_MANY = Text("У списку понад {limit} студентів.", "The list has more than {limit} students.")
_NO_BOOK_COLUMN = Text(
    "У таблиці немає стовпця «Залікова книжка». Є такі: {found}.",
    "The table has no “Record book” column. It has: {found}.",
)
_GUESSED = Text(
    "Таблиця не має заголовків, тому стовпці розпізнано за вмістом. Перевірте їх.",
    "The table has no header, so its columns were told by their content. Check them.",
)
_PASSED_OVER = Text(
    "Пропущено, бо це не схоже на запис про студента: «{text}».",
    "Passed over, as it does not look like a student: “{text}”.",
)
_NO_NAME = Text("Біля залікової книжки {book} немає імені.", "Record book {book} has no name beside it.")
_NO_BOOK = Text("{name}: немає номера залікової книжки.", "{name} has no record-book number.")
_NO_DIGIT = Text(
    "{name}: у номері залікової книжки «{book}» немає цифр.", "{name}: the record book “{book}” has no digit."
)
_ROUNDED = Text(
    "{name}: Excel перетворив номер залікової книжки на «{book}». Задайте стовпцю текстовий формат і "
    "введіть номер знову.",
    "{name}: Excel has turned the record book into “{book}”. Format the column as text and type the number"
    " again.",
)
_DATED = Text(
    "{name}: Excel перетворив номер залікової книжки на дату «{book}». Задайте стовпцю текстовий формат і "
    "введіть номер знову.",
    "{name}: Excel has turned the record book into the date “{book}”. Format the column as text and type the"
    " number again.",
)
_ID_TAKEN = Text(
    "Стовпця «Залікова книжка» немає, тому за номер книжки взято «{heading}». Від нього залежить варіант: "
    "перевірте, що це не просто номер рядка.",
    "There is no “Record book” column, so “{heading}” is taken for it. The variant depends on it: check that it"
    " is not just the row’s number.",
)
_REMARK_DROPPED = Text(
    "{name}: примітку {remark} не включено до імені.", "{name}: the remark {remark} is left out of the name."
)
_BAD_EMAIL = Text(
    "{name}: «{email}» не є адресою електронної пошти.", "{name}: “{email}” is not an email address."
)
_TOO_LONG = Text(
    "«{text}…» — задовге значення: понад {limit} символів.", "“{text}…” is too long: over {limit} characters."
)
_GARBLED = Text(
    "У «{text}» є пошкоджений символ. Наберіть це заново й збережіть файл у UTF-8.",
    "“{text}” has a damaged character. Type it again, and save the file as UTF-8.",
)
_REPEATED = Text(
    "{name} уже є у списку ({first}); повтор пропущено.",
    "{name} is listed already ({first}); the repeat is passed over.",
)
_SHARED = Text(
    "Залікову книжку {book} вказано двічі: {name} і {other} ({first}).",
    "Record book {book} is given twice: to {name} and to {other} ({first}).",
)


@dataclass
class Roster:
    """`entries` holds only the rows that are sound."""

    entries: list[RosterEntry] = field(default_factory=list)
    problems: list[RosterProblem] = field(default_factory=list)


def read_roster(data: bytes, default_group: str = "") -> Roster:
    """Raises `UserError` if the file cannot be read or holds no list at all."""
    document = read_document(data)
    grids = _tables(document)
    has_header = any(heading_columns(row) for grid in grids for row in grid.rows.values())
    roster = Roster()
    seen: dict[str, RosterEntry] = {}
    for found in _walk(grids, has_header, default_group):
        if isinstance(found, RosterProblem):
            roster.problems.append(found)
        elif first := seen.get(record_book_key(found.record_book)):
            is_same = plain_key(first.name) == plain_key(found.name)
            text = (_REPEATED if is_same else _SHARED).format(
                name=found.name, other=first.name, book=found.record_book, first=first.source
            )
            roster.problems.append(RosterProblem(found.source, text, is_error=not is_same))
        else:
            seen[record_book_key(found.record_book)] = found
    roster.entries = list(seen.values())
    roster.problems += [*_concealed_entries(document, roster.entries), *doubts(roster.entries[:MAX_STUDENTS])]
    if len(seen) > MAX_STUDENTS:
        raise UserError(_TOO_MANY.format(limit=MAX_STUDENTS))
    if not seen and not any(problem.is_error for problem in roster.problems):
        raise UserError(_NO_TABLE)
    return roster


def _tables(document: Document) -> list[Table]:
    """A run of paragraphs counts as a table. Hidden and struck-out rows are read too."""
    tables = []
    for is_text, blocks in groupby(document.blocks, key=lambda block: isinstance(block, Paragraph)):
        if is_text:
            lines = (dict(enumerate(block.cells)) for block in blocks if isinstance(block, Paragraph))
            tables.append(Table("", dict(enumerate(lines))))
        else:
            tables += [block.revealed() for block in blocks if isinstance(block, Table)]
    return tables


def _concealed_entries(document: Document, entries: list[RosterEntry]) -> Iterator[RosterProblem]:
    """Those whose record book, or a part of whose name, cannot be seen or is struck out."""
    by_source = {entry.source: entry for entry in entries}
    for table in document.tables:
        for row, _, cell, why in table.concealed:
            for other in table.revealed().rows.get(row, {}).values():
                entry = by_source.get(other.source)
                if entry and (cell.source == entry.source or cell.text in entry.name):
                    yield concealed(by_source.pop(entry.source), why)


def check_entry(entry: RosterEntry) -> dict[str, Text]:
    """What is wrong with it, by field."""
    words = {"name": entry.name[:80] or "—", "book": entry.record_book[:40], "email": entry.email[:80]}
    faults = {}
    if not any(character.isalpha() for character in entry.name):
        faults["name"] = _NO_NAME.format(**words)
    if not any(character.isdecimal() for character in entry.record_book):
        faults["record_book"] = (_NO_DIGIT if entry.record_book else _NO_BOOK).format(**words)
    elif re.fullmatch(r"\d([.,]\d+)?[EeЕе]\+\d+", entry.record_book):
        faults["record_book"] = _ROUNDED.format(**words)
    elif _DATE.fullmatch(entry.record_book):
        faults["record_book"] = _DATED.format(**words)
    if entry.email:
        try:
            validate_email(entry.email)
        except ValidationError:
            faults["email"] = _BAD_EMAIL.format(**words)
    for key, limit in _LONGEST.items():
        if len(text := getattr(entry, key)) > limit:
            faults[key] = _TOO_LONG.format(text=text[:30], limit=limit)
        elif "\N{REPLACEMENT CHARACTER}" in text:
            faults[key] = _GARBLED.format(text=text)
    return faults


def _walk(grids: list[Table], has_header: bool, default_group: str) -> Iterator[RosterEntry | RosterProblem]:
    blocks: list[Columns] = []
    # Each group's name, by the column where its title starts.
    groups = {0: default_group}
    above = default_group
    for grid in grids:
        if grid.is_sheet:
            blocks, groups = [], {0: default_group or (grid.name if looks_like_group(grid.name) else "")}
        if not has_header and (blocks := list(filter(None, [guessed_columns(grid.rows.values())]))):
            yield RosterProblem(grid.name, _GUESSED, is_error=False)
        for row in grid.rows.values():
            first = next(iter(row.values()))
            line = " ".join(cell.text for cell in row.values())
            if headers := heading_blocks(row):
                blocks = headers if "record_book" in headers[0].values() else []
                yield from _header_problems(row, blocks)
            elif (titles := _group_titles(row, line)) and not _is_student(row, blocks):
                groups = titles
            elif blocks:
                for columns in blocks:
                    own = row if len(blocks) == 1 else {c: cell for c, cell in row.items() if c in columns}
                    group = groups[max(start for start in groups if start <= max(columns))]
                    for found in _read_row(own, columns, group, above) if own else ():
                        above = found.group if isinstance(found, RosterEntry) else above
                        yield found
            elif len(row) > 1 and re.search(r"\d{4}", line) and (_names_somebody(row) or _is_stray(grid)):
                yield RosterProblem(first.source, _PASSED_OVER.format(text=line[:80]), is_error=False)


def _header_problems(row: Mapping[int, Cell], blocks: list[Columns]) -> Iterator[RosterProblem]:
    if not blocks:
        listed = ", ".join(cell.text[:40] for cell in list(row.values())[:12])
        yield RosterProblem(next(iter(row.values())).source, _NO_BOOK_COLUMN.format(found=listed))
    for cell in (row[c] for columns in blocks for c, role in columns.items() if role == "record_book"):
        if is_bare_id(cell.text):
            yield RosterProblem(cell.source, _ID_TAKEN.format(heading=cell.text), is_error=False)


def _names_somebody(row: Mapping[int, Cell]) -> bool:
    return any(_PERSON.match(cell.text) for cell in row.values())


def _is_student(row: Mapping[int, Cell], blocks: list[Columns]) -> bool:
    """A student's row may mention a group too, as in "moved from group МТ-22"."""
    for columns in blocks:
        name = " ".join(row[column].text for column in name_columns(columns) if column in row)
        books = [
            row[column].text for column, role in columns.items() if role == "record_book" and column in row
        ]
        has_book = any(re.fullmatch(r"\S{0,6} ?\S*\d{3}\S*", x) and not _GROUP_TITLE.search(x) for x in books)
        before = _GROUP_TITLE.split(name)[0]
        if _PERSON.match(before) or (has_book and len(before.split()) > 1):
            return True
    return False


def _group_titles(row: Mapping[int, Cell], line: str) -> dict[int, str]:
    """The groups that a title row names, by column. The first holds from the left edge."""
    titles = {column: title for column, cell in row.items() if (title := _GROUP_TITLE.search(cell.text))}
    if len(titles) < len(row):
        titles = {0: title} if len(row) <= 2 and (title := _GROUP_TITLE.search(line)) else {}
    if titles:
        first = min(titles)
        return {0 if column == first else column: t[1].strip('.,;:«»"()') for column, t in titles.items()}
    is_bare_name = len(row) == 1 and line[:2].isupper() and looks_like_group(line)
    return {0: line} if is_bare_name and not _FOOTER.search(line) else {}


def _is_stray(grid: Table) -> bool:
    """A sheet with no header, in a file whose other sheets have one."""
    return grid.is_sheet and not any(map(heading_columns, list(grid.rows.values())[:30]))


def _group_in(text: str, above: str) -> str:
    """A ditto mark repeats the group `above`. Of several, as Moodle lists them, the academic one counts."""
    if _DITTO.fullmatch(text):
        return above
    academic = [part for part in text.split(", ") if looks_like_group(part)]
    return academic[0] if len(academic) == 1 else text


def _read_row(
    row: Mapping[int, Cell], columns: Columns, group: str, above: str
) -> Iterator[RosterEntry | RosterProblem]:
    cells = {role: row[column] for column, role in columns.items() if column in row}
    names = [row[column] for column in name_columns(columns) if column in row]
    first = next(iter(row.values()))
    is_numbering = all(re.fullmatch(r"\d{1,2}\.?", cell.text) for cell in row.values())
    if is_numbering:
        return
    # Totals and signatures under the table have neither a record book nor the look of a name.
    name = " ".join(cell.text for cell in names if cell.text not in ("-", "—", "–"))
    if (remark := _REMARK.search(name)) and remark.start():
        name = _REMARK.sub("", name)
        dropped = _REMARK_DROPPED.format(name=name[:80], remark=remark[0].strip()[:80])
        yield RosterProblem(names[0].source, dropped, is_error=False)
    is_name = names and not _FOOTER.search(name)
    if _TOTAL.search(name) or ("record_book" not in cells and not is_name):
        line = " ".join(cell.text for cell in row.values())
        yield RosterProblem(first.source, _PASSED_OVER.format(text=line[:80]), is_error=False)
        return
    if spoiled := [RosterProblem(cell.source, cell.fault) for cell in cells.values() if cell.fault]:
        yield from spoiled
        return
    text = {role: cell.text for role, cell in cells.items()}
    entry = RosterEntry(
        name=name,
        record_book=_EMPTY_FRACTION.sub(r"\1", text.get("record_book", "").lstrip("'")),
        group=_group_in(text.get("group", group), above),
        email=text.get("email", "").strip("-—–"),
        source=cells.get("record_book", first).source,
    )
    faults = check_entry(entry)
    for role, fault in faults.items():
        yield RosterProblem(cells.get(role, names[0] if names else first).source, fault)
    if not faults:
        yield entry
