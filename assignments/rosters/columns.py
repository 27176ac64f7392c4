"""Tells which column of a group list holds what."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise

from assignments.documents import Cell
from assignments.documents.folding import lookalikes

# A role for each column that has one.
Columns = dict[int, str]

# Tried in order on a heading with only its letters left.
_HEADINGS = {
    "email": r"e?mail|пошт|почт|е?мейл|електроннаадрес|электронныйадрес",
    "record_book": r"залік|зач[её]т|за[лч]кн|книжк|зк$|номерзк|нзк|інпс?$|індивідуальн\w*план"
    r"|record(book|n)|gradebook|creditbook",
    "card": r"студ\w*(квит|билет)|^шифр(студента)?$|student(id|number|no|card)|^idnumber$|^ідентифікаційнийномер$",
    "id": r"^(id|ід)$",
    "group": r"груп|group",
    "name": r"^(студент\w{0,2})?(піб|піп|фио|пib)|прізвище\w*(ім|ініц)|фамилия\w*(имя|иниц|ио$)|fullname"
    r"|surname\w*name|повнеім|імя\w*прізвище|имя\w*фамилия|nameandsurname",
    "surname": r"^(прізвище|фамилия|surname|lastname|familyname)",
    "patronymic": r"^(побатькові|імяпобатькові$|отчество|patronymic|middlename)",
    "given": r"^(імя|имя|firstname|givenname|forename)",
    "person": r"^(студент(ка|и)?|здобувач\w*|name|student(name)?)$",
}
_PATTERNS = {role: re.compile(lookalikes(pattern)) for role, pattern in _HEADINGS.items()}
# Headings that hold one of those words and are about something else: a pass mark, a date, a tutor.
_OTHERS = re.compile(
    r"^(залік|зач[её]т)$|\b(дата|date|оцінк|оценк|підпис|подпис|куратор|викладач|преподават|керівник|руководит"
    r"|teacher|tutor|підгруп|подгруп|subgroup)",
    re.IGNORECASE,
)
_NAME_PARTS = ("name", "surname", "given", "patronymic")
_WORDS = re.compile(r"[^\W\d_]+(?:[-'’ʼ`. ]+[^\W\d_]+)*\.?")
_GROUP = re.compile(r"[^\W\d_]{1,6}[- ]?\d{1,3}(?:[-./]?\w{1,3})?")


def heading_blocks(row: Mapping[int, Cell]) -> list[Columns]:
    """The columns of each list that the row heads: a long list is often printed in two, side by side."""
    roles = {column: _role(cell.text) for column, cell in row.items()}
    first = next((role for role in roles.values() if role), None)
    starts = [column for column, role in roles.items() if role and role == first]
    blocks = [
        heading_columns({column: cell for column, cell in row.items() if start <= column < end})
        for start, end in pairwise([0, *starts[1:], max(row) + 1])
    ]
    if len(blocks) > 1 and all("record_book" in block.values() for block in blocks):
        return blocks
    return list(filter(None, [heading_columns(row) if len(blocks) > 1 else blocks[0]]))


def heading_columns(row: Mapping[int, Cell]) -> Columns:
    """Empty unless the row is a header: it names the students' column and at least one more."""
    columns = {column: role for column, cell in row.items() if (role := _role(cell.text))}
    roles = set(columns.values())
    # "Name" is the first name beside a surname, and a student card serves where there is no record book.
    # A bare "ID" is the last resort, as it is often only the row's.
    meaning = {
        "person": "" if roles & {"name", "given"} else "given" if "surname" in roles else "name",
        "card": "" if "record_book" in roles else "record_book",
        "id": "" if roles & {"record_book", "card"} else "record_book",
    }
    first = {meaning.get(role, role): column for column, role in reversed(columns.items())}
    first.pop("", None)
    if "name" in first:
        first = {role: column for role, column in first.items() if role not in _NAME_PARTS[1:]}
    # A student's own row may hold a word such as "Студент" too, but then it also holds a number.
    telling = first.values() if "record_book" in first else row
    has_digits = any(re.search(r"\d{3}", row[column].text) for column in telling)
    is_header = first.keys() & {"name", "surname"} and len(row) > 1 and not has_digits
    found = {column: role for role, column in first.items()} if is_header else {}
    # One heading merged over surname, name and patronymic.
    for column in [column for column, role in found.items() if role == "name"]:
        found |= dict.fromkeys(range(column, column + row[column].width), "name")
    return found


def guessed_columns(rows: Iterable[Mapping[int, Cell]]) -> Columns:
    """For a list with no header, by what the columns hold. Empty unless just one can be the record book."""
    texts = defaultdict(list)
    for row in rows:
        for column, cell in row.items() if len(row) > 1 else ():
            texts[column].append(cell.text)
    columns: Columns = {}
    for column, values in sorted(texts.items()):
        if _mostly(values, re.compile(r".+@.+")):
            columns[column] = "email"
        elif _mostly(values, _WORDS):
            is_whole = any(" " in texts[earlier][0] for earlier, role in columns.items() if role == "name")
            columns |= {} if is_whole else {column: "name"}
        elif _mostly(values, re.compile(r".*\d{4}.*")):
            columns[column] = "record_book"
        elif looks_like_group(values[0]) and len(set(values)) <= max(1, len(values) // 2):
            columns[column] = "group"
    roles = list(columns.values())
    return columns if "name" in roles and roles.count("record_book") == 1 else {}


def name_columns(columns: Columns) -> list[int]:
    """In the order surname, name, patronymic."""
    return [column for part in _NAME_PARTS for column in sorted(columns) if columns[column] == part]


def is_bare_id(heading: str) -> bool:
    return _role(heading) == "id"


def looks_like_group(text: str) -> bool:
    is_default_sheet = re.match(r"sheet|аркуш|лист|табл|table|page|стор", text, re.IGNORECASE)
    return bool(_GROUP.fullmatch(text)) and not is_default_sheet


def _role(heading: str) -> str | None:
    letters = lookalikes(re.sub(r"[\W\d_ʼ]", "", heading.lower()))
    if len(letters) > 60 or "@" in heading or _OTHERS.search(heading):
        return None
    role = next((role for role, pattern in _PATTERNS.items() if pattern.search(letters)), None)
    if role == "person" and re.search(r"\d", heading):
        return None
    return "given" if role == "patronymic" and letters.startswith(lookalikes("імя")) else role


def _mostly(values: list[str], pattern: re.Pattern[str]) -> bool:
    return 3 * sum(bool(pattern.fullmatch(value[:200])) for value in values) >= 2 * len(values)
