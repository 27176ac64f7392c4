"""The gradebook as xlsx and CSV. Whatever people typed stays text in both."""

import csv
import io
import re
import textwrap
from collections.abc import Sequence

import xlsxwriter

from assignments.language import current_language
from assignments.models import Assignment
from assignments.text import Text
from grading.gradebook.book import Entry, Gradebook
from grading.rounding import rounded

Field = str | float | None

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
# What Excel would turn into a number or a date, such as 004207 or 21-05.
_NUMBER_LIKE = re.compile(r"\d[\w.,:/ -]*")

_TITLE = Text("Відомість", "Gradebook")
_STUDENT_COLUMNS = (
    Text.same("№"),
    Text("Прізвище, ім’я та по батькові", "Full name"),
    Text("Залікова книжка", "Record book"),
    Text("Група", "Group"),
)
_ASSIGNMENT_COLUMNS = (
    Text("Варіант", "Variant"),
    Text("Спроби", "Attempts"),
    Text("Днів запізнення", "Days late"),
    Text("Бал", "Score"),
)
_STATE = Text("Стан", "State")
_TOTAL_COLUMNS = (Text("Підсумок", "Total"), Text.same("ECTS"), Text("Національна шкала", "National scale"))
_RUNNING_TOTAL = Text("Поточний підсумок", "Running total")
_LINE_HEIGHT = 15


def as_table(book: Gradebook) -> list[list[Field]]:
    """The header first."""
    language = current_language()
    columns = [
        column[language] if len(book.assignments) == 1 else f"{assignment}: {column[language]}"
        for assignment in book.assignments
        for column in _columns(assignment)
    ]
    table: list[list[Field]] = [
        [
            *(column[language] for column in _STUDENT_COLUMNS),
            *columns,
            *(column[language] for column in _TOTAL_COLUMNS),
            _RUNNING_TOTAL[language],
        ]
    ]
    for number, row in enumerate(book.rows, 1):
        student, total = row.enrolment.student, row.closing_total
        table.append(
            [
                number,
                student.full_name,
                student.record_book,
                str(row.enrolment.group or ""),
                *(
                    field
                    for assignment, entry in zip(book.assignments, row.entries, strict=True)
                    for field in _entry_fields(assignment, entry)
                ),
                *((total.points, total.letter, total.national[language]) if total else (None,) * 3),
                row.total.points if row.total else None,
            ]
        )
    return table


def as_csv(book: Gradebook) -> bytes:
    """UTF-8 with a byte-order mark, and the separators that Excel expects with the page's language."""
    delimiter, point = (";", ",") if current_language() == "uk" else (",", ".")
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows(
        [_csv_field(x, point) for x in row] for row in as_table(book)
    )
    return output.getvalue().encode("utf-8-sig")


def as_xlsx(book: Gradebook) -> bytes:
    table, output = as_table(book), io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        tab = workbook.add_worksheet(_TITLE[current_language()])
        grid = {"border": 1, "border_color": "#BBBBBB"}
        heading = workbook.add_format(
            {**grid, "bold": True, "text_wrap": True, "valign": "top", "bg_color": "#E8EFF8"}
        )
        text, number = workbook.add_format({**grid, "num_format": "@"}), workbook.add_format(grid)
        for row, fields in enumerate(table):
            for column, field in enumerate(fields):
                if isinstance(field, str):
                    tab.write_string(row, column, field, text if row else heading)
                else:
                    tab.write(row, column, field and rounded(field), number)
        widths = []
        for column, (title, *fields) in enumerate(zip(*table, strict=True)):
            longest = max(len(str(field or "")) for field in [*str(title).split(), *fields])
            widths.append(min(50, longest + 4))
            tab.set_column(column, column, widths[-1])
        # The filter's buttons take a line of their own.
        tab.set_row(0, row_height([str(title) for title in table[0]], widths) + _LINE_HEIGHT)
        tab.freeze_panes(1, 2)
        tab.autofilter(0, 0, len(table) - 1, len(table[0]) - 1)
        tab.set_header("&L " + book.course.title[:100].replace("&", "&&"))
        tab.set_paper(9)
        tab.set_landscape()
        tab.fit_to_pages(1, 0)
        tab.repeat_rows(0)
    return output.getvalue()


def row_height(texts: Sequence[str], widths: Sequence[float]) -> float:
    """Room for wrapped text. Left to itself, a spreadsheet may print such a row over the next."""
    # Widths are in digits, and bold Cyrillic letters are wider.
    lines = [len(textwrap.wrap(text, int(width * 0.85))) for text, width in zip(texts, widths, strict=True)]
    return _LINE_HEIGHT * max(1, *lines) + 3


def _columns(assignment: Assignment) -> tuple[Text, ...]:
    return (*_ASSIGNMENT_COLUMNS, _STATE) if assignment.key_results else _ASSIGNMENT_COLUMNS


def _entry_fields(assignment: Assignment, entry: Entry | None) -> list[Field]:
    if entry is None:
        return [None] * len(_columns(assignment))
    grade = entry.grade
    fields: list[Field] = [
        entry.variant,
        entry.standing.attempts_used,
        grade.days_late if grade else None,
        entry.standing.score,
    ]
    if assignment.key_results:
        acceptance = entry.standing.acceptance
        fields.append(acceptance.state[current_language()] if acceptance else None)
    return fields


def _csv_field(field: Field, point: str) -> str:
    if field is None:
        return ""
    if not isinstance(field, str):
        return f"{field:g}".replace(".", point)
    if _NUMBER_LIKE.fullmatch(field):
        return f'="{field}"'
    return f"'{field}" if _FORMULA.match(field) else field
