"""The grade sheet (відомість) that an examiner signs: one for each group. Its files are made beside this."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from itertools import groupby

from assignments.text import Text
from grading.gradebook.book import Gradebook, Row
from grading.gradebook.scale import BANDS

Field = str | int

TITLE = Text("Відомість обліку успішності", "Grade sheet")
COLUMNS = (
    Text.same("№"),
    Text("Прізвище, ім’я та по батькові", "Full name"),
    Text("Залікова книжка", "Record book"),
    Text("Національна шкала", "National scale"),
    Text("Бали", "Points"),
    Text.same("ECTS"),
    Text("Дата", "Date"),
    Text("Підпис викладача", "Examiner’s signature"),
)
# Each column's share of the page's width, in per cent.
WIDTHS = (5, 32, 12, 15, 6, 7, 11, 12)
_ABSENT = Text("неявка", "absent")
_UNSETTLED = Text("без оцінки", "no grade yet")
_STUDENTS = Text("Усього студентів", "Students in all")
_GROUP, _COURSE = Text("Група", "Group"), Text("Дисципліна", "Course")
_WORK, _TERM = Text("Вид роботи", "Work"), Text("Семестр, навчальний рік", "Term and academic year")
_DATE, _EXAMINER = Text("Дата", "Date"), Text("Викладач", "Examiner")
_HEAD = Text("Декан (директор)", "Dean or director")
_BLANK = "_" * 18


@dataclass(frozen=True, kw_only=True)
class Particulars:
    """What the site does not know. Whatever is left empty gets a line to write on."""

    institution: str = ""
    faculty: str = ""
    number: str = ""
    term: str = ""
    day: date | None = None
    examiner: str = ""
    head: str = ""


@dataclass(frozen=True)
class GradeSheet:
    """In words, as both kinds of file print it."""

    group: str
    headings: list[str]
    facts: list[str]
    rows: list[list[Field]]
    tally: list[str]
    signatures: list[str]


def grade_sheets(book: Gradebook, given: Particulars, language: str) -> list[GradeSheet]:
    day = f"{given.day:%d.%m.%Y}" if given.day else ""
    title = f"{TITLE[language]} № {given.number or '______'}"
    signatures = [
        f"{role[language]}  {_BLANK}  {name}".strip()
        for role, name in ((_EXAMINER, given.examiner), (_HEAD, given.head))
    ]
    sheets = []
    for group, members in groupby(book.rows, lambda row: str(row.enrolment.group or "")):
        rows = list(members)
        facts = {
            _COURSE: book.course.title,
            _WORK: "; ".join(assignment.title for assignment in book.counted_assignments),
            _GROUP: group,
            _TERM: given.term,
            _DATE: day,
        }
        sheets.append(
            GradeSheet(
                group,
                headings=[text for text in (given.institution, given.faculty, title) if text],
                facts=[f"{name[language]}: {value or _BLANK}" for name, value in facts.items()],
                rows=[_line(number, row, day, language) for number, row in enumerate(rows, 1)],
                tally=_tally(rows, language),
                signatures=signatures,
            )
        )
    return sheets


def _line(number: int, row: Row, day: str, language: str) -> list[Field]:
    student, total = row.enrolment.student, row.closing_total
    grade: list[Field]
    if row.is_unsettled:
        grade = ["", "", "", ""]
    elif total is None:
        grade = [_ABSENT[language], "", "", day]
    else:
        grade = [total.national[language], total.points, total.letter, day]
    return [number, student.full_name, student.record_book, *grade, ""]


def _tally(rows: list[Row], language: str) -> list[str]:
    settled = [row.closing_total for row in rows if not row.is_unsettled]
    letters = Counter(total.letter for total in settled if total)
    lines, most = [f"{_STUDENTS[language]}: {len(rows)}"], 100
    for least, letter, national in BANDS:
        lines.append(f"{letter}, {least}–{most}, {national[language]}: {letters[letter]}")
        most = least - 1
    lines.append(f"{_ABSENT[language]}: {settled.count(None)}")
    if len(settled) < len(rows):
        lines.append(f"{_UNSETTLED[language]}: {len(rows) - len(settled)}")
    return lines
