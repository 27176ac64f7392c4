"""What came of each work, and the grade table."""

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import xlsxwriter

from assignments.text import Text
from grading.acceptance import Acceptance
from grading.batch.assignment_file import Student
from grading.batch.combining import Doubt
from grading.batch.moodle import Participant

FAILED = Text(
    "Під час обробки стався збій. Решту це не зачепило.",
    "It failed unexpectedly. The others are not affected.",
)
NOTHING_HANDED_IN = Text("Роботи немає серед файлів.", "No work of theirs is among the files.")

_GRADES, _DOUBTS = Text("Оцінки", "Grades"), Text("Сумнівні значення", "Doubtful values")
_NAME, _BOOK = Text("Прізвище, ім’я та по батькові", "Full name"), Text("Залікова книжка", "Record book")
_FILE = Text("Файл", "File")
_GRADE_COLUMNS = (
    _NAME,
    _BOOK,
    Text("Група", "Group"),
    Text("Варіант", "Variant"),
    Text("Бал", "Score"),
    Text("Стан", "State"),
    Text("Сумнівних значень", "Doubtful values"),
    Text("Зауваження", "Remarks"),
    Text("Як визначено студента", "Matched by"),
    _FILE,
)
_DOUBT_COLUMNS = (
    _NAME,
    _BOOK,
    Text("Можливо, це", "It may be"),
    Text("Як написано", "As written"),
    _FILE,
    Text("Місце", "Place"),
    Text("Чому не враховано", "Why it was not marked"),
)
_NOT_MARKED = Text("Не перевірено", "Not marked")
_WIDEST = 50


@dataclass(frozen=True, kw_only=True)
class Findings:
    """What the site has found out about a work. It is stored, so new fields need defaults."""

    signs: tuple[Text, ...] = ()
    warnings: tuple[Text, ...] = ()
    # Why it is nobody's, or was not marked.
    reason: Text | None = None
    # These two come with the reading.
    remarks: tuple[Text, ...] = ()
    doubts: tuple[Doubt, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Result:
    """One student's work, or a work that is nobody's. With no `score` it has a `reason`."""

    file: str = ""
    student: Student | None = None
    participant: Participant | None = None
    variant: tuple[str, int] | None = None
    signs: tuple[Text, ...] = ()
    score: float | None = None
    acceptance: Acceptance | None = None
    reason: Text | None = None
    remarks: tuple[Text, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    # The name of its PDF.
    pdf: str = ""

    @property
    def name(self) -> str:
        person = self.student or self.participant
        return person.name if person else ""

    @property
    def record_book(self) -> str:
        return self.student.record_book if self.student else ""

    def as_json(self, language: str) -> dict[str, Any]:
        task, variant = self.variant or ("", None)
        return {
            "name": self.name or None,
            "record_book": self.record_book or None,
            # As `roster --json` gives it.
            "task": int(task) if task.isdecimal() else task or None,
            "variant": variant,
            "file": self.file,
            "score": self.score,
            "reason": self.reason and self.reason[language],
            "accepted": self.acceptance and self.acceptance.is_accepted,
            "pdf": self.pdf or None,
            "remarks": [remark[language] for remark in self.remarks],
            "doubtful": [
                {
                    "key": x.key,
                    "written": x.written,
                    "file": x.file,
                    "source": x.source,
                    "reason": x.reason[language],
                }
                for x in self.doubts
            ],
        }


def grade_table(results: Sequence[Result], language: str) -> bytes:
    """An xlsx, in which whatever people typed stays text."""
    doubts = [
        [each.name, each.record_book, x.quantity[language], x.written, x.file, x.source, x.reason[language]]
        for each in results
        for x in each.doubts
    ]
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        grades = [_grade_row(each, language) for each in results]
        _write_tab(book, _GRADES[language], [column[language] for column in _GRADE_COLUMNS], grades)
        if doubts:
            _write_tab(book, _DOUBTS[language], [column[language] for column in _DOUBT_COLUMNS], doubts)
    return output.getvalue()


def _grade_row(result: Result, language: str) -> list[str | float | None]:
    state = _NOT_MARKED if result.score is None else result.acceptance and result.acceptance.state
    return [
        result.name,
        result.record_book,
        result.student.group if result.student else "",
        f"{result.variant[0]}-{result.variant[1]}" if result.variant else "",
        result.score,
        state[language] if state else "",
        len(result.doubts) or None,
        "\n".join(text[language] for text in (result.reason, *result.remarks) if text),
        Text.join(", ", result.signs)[language],
        result.file,
    ]


def _write_tab(
    book: Any, title: str, header: list[str], rows: Iterable[Sequence[str | float | None]]
) -> None:
    tab, table = book.add_worksheet(title), [header, *rows]
    cell = {"border": 1, "border_color": "#BBBBBB", "valign": "top", "text_wrap": True}
    heading = book.add_format({**cell, "bold": True, "bg_color": "#E8EFF8"})
    text, number = book.add_format({**cell, "num_format": "@"}), book.add_format(cell)
    for row, fields in enumerate(table):
        for column, field in enumerate(fields):
            if isinstance(field, str):
                tab.write_string(row, column, field, text if row else heading)
            else:
                tab.write(row, column, field, number)
    for column, (name, *fields) in enumerate(zip(*table, strict=True)):
        longest = max(len(str(field or "")) for field in [*name.split(), *fields])
        tab.set_column(column, column, min(_WIDEST, longest + 4))
    tab.freeze_panes(1, 1)
    tab.autofilter(0, 0, len(table) - 1, len(header) - 1)
    tab.set_paper(9)
    tab.set_landscape()
    tab.fit_to_pages(1, 0)
    tab.repeat_rows(0)
