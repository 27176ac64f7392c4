"""The marked PDF."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Flowable, Paragraph, Table

from assignments.sheets.data import variant_line
from assignments.text import Text
from assignments.typesetting.printing import BOLD, TEXT_WIDTH, build_pdf, paragraph
from assignments.worksheets import Worksheet
from grading.marking import Marks
from grading.reports.details import explanations, workings
from grading.reports.plots import plots
from grading.reports.prose import plain
from grading.reports.summary import summary
from grading.reports.tables import Legend, tables
from grading.rounding import shown_score

_TITLE = Text("Результат перевірки", "Your marked work")
_RECORD_BOOK = Text("залікова книжка {number}", "record book {number}")
_ATTEMPT = Text("Спроба {number}", "Attempt {number}")
_OUT_OF = Text("зі 100", "out of 100")
_TABLES = Text("Ваші таблиці", "Your tables")
_CONCEALED = Text(
    "Правильні значення з’являться тут, коли викладач відкриє відповіді.",
    "The right values will appear here once your instructor releases the answers.",
)
_REVEALED = Text(
    "Під кожним вашим значенням сірим подано правильне; на графіках воно показане штриховою лінією.",
    "The right value stands in grey under each of yours; on the plots it is the dashed line.",
)
_SCORE_WIDTH = 105


@dataclass(frozen=True)
class ReportHeader:
    """Who and what the report is about. All of it is plain text, and any of it may be left out."""

    student: str = ""
    record_book: str = ""
    course: str = ""
    assignment: str = ""
    attempt: int | None = None
    submitted: str = ""
    # Such as a late penalty or an override.
    lines: Sequence[str] = ()


def feedback_pdf(
    worksheet: Worksheet,
    marks: Marks,
    header: ReportHeader,
    language: str,
    reveal: bool = False,
    previous: Marks | None = None,
) -> bytes:
    """Reference values appear only with `reveal`. `previous` is the attempt to compare this one with."""
    marks = marks if reveal else marks.concealed()
    story = [_heading(worksheet, marks, header, language), *summary(worksheet, marks, previous, language)]
    story += [CondPageBreak(190), plain(_TABLES[language], "heading"), *_legend(language, reveal)]
    for section in worksheet.chosen_sections([score.key for score in marks.sections]):
        quantities = worksheet.in_section(section.key)
        story += [CondPageBreak(90), plain(section.name[language], "section")]
        story += tables(quantities, marks.cells, language)
        story += explanations(worksheet, quantities, marks.cells, language)
        story += plots(quantities, marks.cells, language)
        if reveal:
            story += workings(worksheet, quantities, marks.cells, language)
    footer = " · ".join(filter(None, (header.student, variant_line(worksheet.problem, language))))
    return build_pdf(story, title=f"{_TITLE[language]}: {footer}", footer=footer, language=language)


def _heading(worksheet: Worksheet, marks: Marks, header: ReportHeader, language: str) -> Flowable:
    problem = worksheet.problem
    lines = (
        (header.student, header.record_book and _RECORD_BOOK.format(number=header.record_book)[language]),
        (problem.task.title[language], variant_line(problem, language)),
        (header.course, header.assignment),
        (_ATTEMPT.format(number=header.attempt)[language] if header.attempt else "", header.submitted),
        *((line,) for line in header.lines),
    )
    facts = [plain(" · ".join(filter(None, line))[:600]) for line in lines if any(line)]
    large = ParagraphStyle("score", fontName=BOLD, fontSize=26, leading=31, alignment=1)
    score = [
        Paragraph(shown_score(marks.score, language), large),
        paragraph(_OUT_OF[language], "cell-centred"),
    ]
    layout: list[Any] = [
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("LEFTPADDING", (0, 0), (0, 0), 0),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 6),
        ("LINEBELOW", (0, 0), (-1, -1), 0.6, "#777777"),
    ]
    left = [plain(_TITLE[language], "title"), *facts]
    return Table(
        [[left, score]], colWidths=[TEXT_WIDTH - _SCORE_WIDTH, _SCORE_WIDTH], style=layout, splitInRow=1
    )


def _legend(language: str, reveal: bool) -> Iterator[Flowable]:
    yield Legend(language)
    yield plain((_REVEALED if reveal else _CONCEALED)[language], "small")
