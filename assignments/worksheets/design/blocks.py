"""What the sheets of design calculations share: their standard tables, and the demands on computed values."""

import math
from collections.abc import Iterator

from assignments.catalogue import Problem
from assignments.catalogue.tables import Entry, StandardTable, tables_of
from assignments.sheets import Block, Heading, Paragraph, Table
from assignments.text import Text
from assignments.typesetting.notation import format_number
from assignments.worksheets import worksheet_for

_BINDING = Text(
    "Роботу перевіряють саме за цими таблицями, навіть якщо у вашому довіднику інші числа.",
    "Your work is marked by these very tables, even where your handbook has other numbers.",
)
_ASSUMED = Text(
    "Зірочкою позначено таблиці, які викладач ще не звірив із першоджерелом.",
    "An asterisk marks a table that the instructor has not yet checked against its original.",
)
_CHECKS = Text(
    "У рядках перевірок пишіть «так» або «ні». Відповідь має випливати з ваших власних чисел.",
    "Answer each check with “yes” or “no”. The answer must follow from your own numbers.",
)
_LIMITS = Text(
    "Мало правильно обчислити величину: рішення має задовольняти умови. Якщо ні, змініть свій вибір. {list}.",
    "Computing a value rightly is not enough: the design must meet its conditions, or else change your "
    "choices. {list}.",
)
_ONE_OF_MANY = Text(
    "Це одне з допустимих рішень: за іншого вибору правильними будуть інші числа.",
    "This is one admissible design: other choices make other numbers right.",
)
_UNMET = Text(
    "Зауваження: у цьому рішенні не виконано необов’язкову умову — {text}.",
    "A remark: this design misses a condition that is not compulsory: {text}.",
)
_WARNING = Text("{text} (бажано)", "{text} (advised)")
# A longer table is set in several strips side by side, as far as the page has room for their columns.
_LONGEST = 6
_MOST_COLUMNS = 12


def table_blocks(problem: Problem, language: str) -> Iterator[Block]:
    tables = tables_of(problem.scheme).values()
    if not tables:
        return
    yield Heading(Text("Довідкові таблиці", "Standard tables")[language])
    assumed = [_ASSUMED] if any(table.origin == "assumed" for table in tables) else []
    yield Paragraph(Text.join(" ", [_BINDING, *assumed])[language])
    for table in tables:
        title = table.title[language] + ("\u00a0*" if table.origin == "assumed" else "")
        if len(table.columns) == 1:
            yield Heading(title, 2)
            listed = "; ".join(_entry(row[0], language) for row in table.rows)
            yield Paragraph(f"{table.columns[0][language]}: {listed}.")
        else:
            yield _in_strips(table, title, language)
        if table.credit:
            yield Paragraph(table.credit[language], small=True)


def _entry(entry: Entry, language: str) -> str:
    if entry is None:
        return "—"
    return entry if isinstance(entry, str) else format_number(entry, language, 6)


def _in_strips(table: StandardTable, title: str, language: str) -> Table:
    header = [column[language] for column in table.columns]
    rows = [[_entry(entry, language) for entry in row] for row in table.rows]
    if len(header) == 2 and len(rows) <= 18:
        across = list(zip(header, *rows, strict=True))
        return Table(across[0], across[1:], title)
    strips = max(1, min(_MOST_COLUMNS // len(header), math.ceil(len(rows) / _LONGEST)))
    if len(rows) < 2 * _LONGEST:
        strips = 1
    height = math.ceil(len(rows) / strips)
    folded = [[entry for row in rows[line::height] for entry in row] for line in range(height)]
    return Table(header * math.ceil(len(rows) / height), folded, title, text_columns=0)


def check_conventions(problem: Problem, language: str, sections: frozenset[str]) -> Iterator[str]:
    """How to answer checks, and the limits on computed values. The sheet lists those on choices by itself."""
    asked = [
        quantity for quantity in worksheet_for(problem).quantities.values() if quantity.section in sections
    ]
    if any(quantity.kind == "flag" for quantity in asked):
        yield _CHECKS[language]
    limits = [
        _WARNING.format(text=limit.text) if limit.warning else limit.text
        for quantity in asked
        for limit in quantity.limits
    ]
    if limits:
        listed = Text.join("; ", limits)
        yield _LIMITS.format(list=Text.join(": ", [Text("Умови", "They are"), listed]))[language]


def design_notes(problem: Problem, language: str, section: str) -> Iterator[Block]:
    """For the worked solution: that its design is one of many, and any warning that the design draws."""
    worksheet = worksheet_for(problem)
    quantities = worksheet.in_section(section)
    if section == next((q.section for q in worksheet.quantities.values() if q.choice), None):
        yield Paragraph(_ONE_OF_MANY[language], small=True)
    for condition in (c for quantity in quantities for c in (*quantity.choice, *quantity.limits)):
        if not worksheet.exact.apply(condition.holds)[0]:
            yield Paragraph(_UNMET.format(text=condition.text)[language])
