"""Whole simulated reports: nearly all that they state is read, and nothing wrongly."""

import pytest

from grading.reading import read
from tests.grading.reading.simulated import NAMES, Report
from tests.grading.reading.writers import as_docx, as_html, as_pdf, as_xlsx
from tests.selection import sampled


def styled_docx(report):
    def style(document):
        for paragraph in document.paragraphs:
            if level := report.headings.get(paragraph.text):
                paragraph.style = f"Heading {level}"

    return as_docx(report.blocks, style)


FORMS = {
    "plain text and tables": lambda report: as_html(report.blocks),
    "docx with headings": styled_docx,
    "pdf with wrapped lines": lambda report: as_pdf(report.blocks, width=760, leftMargin=10, rightMargin=300),
    "xlsx": lambda report: as_xlsx(report.blocks),
}


@pytest.mark.parametrize("form", sampled(FORMS, quick=["plain text and tables"]))
@pytest.mark.parametrize("name", NAMES)
def test_a_whole_report(name, form):
    report = Report(name)
    reading = read(FORMS[form](report), report.sheet)
    lost, wrong = report.tally(reading)
    assert wrong == {}
    assert len(lost) <= 0.05 * len(report.stated), lost
    assert len(reading.passed_over) < 50
