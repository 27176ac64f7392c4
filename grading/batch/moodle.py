"""Moodle's files: the names in its zip of submissions, its grading worksheet, and the zip of feedback."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from assignments.documents.formats.encodings import decode
from assignments.documents.limits import check_size
from assignments.text import Text, UserError
from grading.batch.file_names import safe_name

_SUBMISSION = re.compile(r"(?:^|/)([^/]*?)_(\d{1,12})_assignsubmission_[a-z]+[_/]*(.*)")
_IDENTIFIER = re.compile(r"\D*(\d{1,12})\s*")
_NUMBER = re.compile(r"\d{1,6}([.,]\d+)?")
_DECIMAL = re.compile(r"\d{1,6}[.,]\d+")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")
# Headings follow the language pack, so each column can also be told by its place or its content.
_NAME = re.compile(r"full name|повна назва|повне ім|прізвище|полное имя|фио", re.IGNORECASE)
_MAXIMUM = re.compile(r"maximum grade|максимальна оцінка|максимальная оценка", re.IGNORECASE)
_ID_NUMBER = re.compile(
    r"id number|ідентифікаційний|індивідуальний номер|индивидуальный номер", re.IGNORECASE
)

_NOT_A_WORKSHEET = Text(
    "Це не лист оцінювання Moodle: у першому стовпці мають бути ідентифікатори на зразок «Учасник2». "
    "Завантажте його з Moodle ще раз і не змінюйте.",
    "This is not Moodle’s grading worksheet: its first column must hold identifiers such as “Participant 2”. "
    "Download it from Moodle again, and do not edit it.",
)
_NO_MAXIMUM = Text(
    "У листі оцінювання Moodle немає максимальної оцінки. Виберіть у Moodle тип оцінки «Бал», а не шкалу.",
    "Moodle’s worksheet has no maximum grade. Set the grade’s type in Moodle to “Point”, not to a scale.",
)


@dataclass(frozen=True)
class Participant:
    """Somebody in one Moodle assignment. The `number` is theirs in that assignment only."""

    number: int
    name: str
    email: str = ""
    id_number: str = ""


def submitted_by(path: str) -> tuple[Participant | None, str]:
    """Who handed a file in, if its path is one of Moodle's, and the part of the path that they chose.

    >>> submitted_by("Student 01_2_assignsubmission_file_work.xlsx")
    (Participant(number=2, name='Student 01', email='', id_number=''), 'work.xlsx')
    """
    found = _SUBMISSION.search(path)
    return (Participant(int(found[2]), found[1]), found[3]) if found else (None, path)


def feedback_name(participant: Participant, filename: str) -> str:
    """Moodle splits it at the underscores, and goes by the number."""
    name = safe_name(participant.name.replace("_", " "))
    return f"{name}_{participant.number}_assignsubmission_file_{filename}"


class GradingWorksheet:
    """The teacher's own file is filled in, because Moodle refuses headings in another language."""

    def __init__(self, data: bytes) -> None:
        check_size(len(data))
        self._header, *self._rows = _table(decode(data))
        self._name = self._headed(_NAME) or 1
        self.participants = {each.number: each for each in map(self._participant, self._rows)}

    def check_takes_points(self) -> None:
        self._maximum_column()

    def filled(self, scores: Mapping[int, float]) -> bytes:
        """`scores` are out of 100, by participant. Everybody else's grade stays as it was."""
        maximum = self._maximum_column()
        output = io.StringIO()
        writer = csv.writer(output)
        writer.writerow(self._header)
        for row in map(list, self._rows):
            if (score := scores.get(self._participant(row).number)) is not None:
                row[maximum - 1] = _scaled(score, row[maximum])
            # Moodle does not read the name back, and a spreadsheet must not run it.
            if _FORMULA.match(row[self._name]):
                row[self._name] = "'" + row[self._name]
            writer.writerow(row)
        return output.getvalue().encode("utf-8-sig")

    def _participant(self, row: Sequence[str]) -> Participant:
        email = next((text.strip() for text in row if re.fullmatch(r"\s*[^\s@]+@[^\s@]+\s*", text)), "")
        id_column = self._headed(_ID_NUMBER)
        number = int(re.sub(r"\D", "", row[0]))
        return Participant(
            number, row[self._name].strip(), email, row[id_column].strip() if id_column else ""
        )

    def _headed(self, heading: re.Pattern[str]) -> int | None:
        return next((i for i, text in enumerate(self._header) if heading.match(text.strip())), None)

    def _maximum_column(self) -> int:
        """The grade's column is the one before it."""

        def holds(column: int, pattern: re.Pattern[str]) -> bool:
            return all(pattern.fullmatch(row[column].strip()) for row in self._rows)

        decimals = [column for column in range(2, len(self._header)) if holds(column, _DECIMAL)]
        column = self._headed(_MAXIMUM) or max(decimals, default=None)
        if not column or not holds(column, _NUMBER):
            raise UserError(_NO_MAXIMUM)
        return column


def _table(text: str) -> list[list[str]]:
    """A worksheet that was saved from Excel may have other separators, and rows cut short."""
    separator = max(",;\t", key=text.partition("\n")[0].count)
    try:
        rows = [row for row in csv.reader(io.StringIO(text, newline=""), delimiter=separator) if any(row)]
    except csv.Error as error:
        raise UserError(_NOT_A_WORKSHEET) from error
    has_identifiers = all(_IDENTIFIER.fullmatch(row[0]) for row in rows[1:])
    if len(rows) < 2 or len(rows[0]) < 3 or not has_identifiers:
        raise UserError(_NOT_A_WORKSHEET)
    return [row + [""] * (len(rows[0]) - len(row)) for row in rows]


def _scaled(score: float, maximum: str) -> str:
    """With a point, since Moodle drops what follows a comma, and never above the maximum, which it skips.

    >>> _scaled(74.5, "15,00")
    '11.18'
    """
    most, cent = Decimal(maximum.strip().replace(",", ".")), Decimal("0.01")
    grade = (Decimal(str(score)) * most / 100).quantize(cent, ROUND_HALF_UP)
    return str(grade - cent if grade > most else grade)
