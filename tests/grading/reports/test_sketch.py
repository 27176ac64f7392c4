import io

import pytest
from pypdf import PdfReader
from reportlab.platypus import Paragraph

from assignments.typesetting.printing import build_pdf
from grading.reports.prose import notated, plain


def lines_of(*story):
    pdf = PdfReader(io.BytesIO(build_pdf(story, title="")))
    return [line.strip() for line in pdf.pages[0].extract_text().splitlines()[: len(story)]]


@pytest.mark.parametrize("text", ["> Tj ET Q (a) \\ <41>", "SIZE Tf", "<b>v_{B}</b> &amp;", "Ґанок, ω ≥ 5"])
def test_a_line_is_the_text_that_it_was_given(text):
    line = plain(text)
    assert not isinstance(line, Paragraph)
    assert lines_of(line) == [text]


def test_more_characters_than_one_subset_of_a_font_holds():
    letters = [chr(code) for block in (range(0x100, 0x180), range(0x400, 0x460)) for code in block]
    texts = [f"a{''.join(letters[start : start + 28])}z" for start in range(0, len(letters), 28)]
    assert [line.replace(" ", "") for line in lines_of(*map(plain, texts))] == texts


def test_indices_stay_on_their_line_when_copied():
    assert lines_of(notated("a^{n}_{BA} = 0", label="Revisit: ")) == ["Revisit: anBA = 0"]


@pytest.mark.parametrize("text", ["word " * 40, "two\nlines"])
def test_what_does_not_fit_on_one_line_is_a_paragraph(text):
    assert isinstance(notated(text), Paragraph)
