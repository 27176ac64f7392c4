"""Grade sheets as one PDF, each from a new page."""

from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, KeepTogether, PageBreak, Paragraph, Spacer, Table

from assignments.typesetting.printing import TEXT_WIDTH, NewFooter, build_pdf, styles
from grading.gradebook.signing import COLUMNS, TITLE, WIDTHS, Field, GradeSheet

_NAME_COLUMN = 1
_TALLY_LINES = 4


def as_pdf(sheets: Sequence[GradeSheet], language: str) -> bytes:
    story: list[Flowable] = []
    for sheet in sheets:
        if story:
            story.append(PageBreak())
        story += _sheet(sheet, language)
    return build_pdf(story, title=TITLE[language], language=language)


def _sheet(sheet: GradeSheet, language: str) -> Iterator[Flowable]:
    body = styles()["body"]
    *above, title = sheet.headings
    yield NewFooter(" · ".join(filter(None, [title, sheet.group])))
    yield from (_text(line, ParagraphStyle("above", body, alignment=1)) for line in above)
    yield _text(title, ParagraphStyle("title", styles()["heading"], alignment=1, spaceAfter=8))
    yield from (_text(fact, ParagraphStyle("fact", body, spaceAfter=1)) for fact in sheet.facts)
    yield Spacer(0, 6)
    yield _table([[column[language] for column in COLUMNS], *sheet.rows])
    tally = [_text(line, styles()["cell"]) for line in sheet.tally]
    columns = [tally[start : start + _TALLY_LINES] for start in range(0, len(tally), _TALLY_LINES)]
    signing = ParagraphStyle("signing", body, spaceBefore=16)
    yield KeepTogether(
        [
            Spacer(0, 6),
            Table([columns], TEXT_WIDTH / len(columns), style=[("VALIGN", (0, 0), (-1, -1), "TOP")]),
            *(_text(line, signing) for line in sheet.signatures),
        ]
    )


def _table(rows: Sequence[Sequence[Field]]) -> Table:
    left, centred = styles()["cell"], styles()["cell-centred"]
    cells = [
        [_text(field, left if column == _NAME_COLUMN else centred) for column, field in enumerate(row)]
        for row in rows
    ]
    whole = (0, 0), (-1, -1)
    style: list[Any] = [
        ("GRID", *whole, 0.5, "black"),
        ("VALIGN", *whole, "MIDDLE"),
        ("LEFTPADDING", *whole, 3),
        ("RIGHTPADDING", *whole, 3),
    ]
    return Table(cells, [TEXT_WIDTH * share / 100 for share in WIDTHS], style=style, repeatRows=1)


def _text(field: Field, style: ParagraphStyle) -> Paragraph:
    return Paragraph(escape(str(field)), style)
