"""A PDF or a Word file, given back with marks."""

import io
import re

import docx
import pdfplumber
import pypdf
import pytest
from django.core.management import CommandError, call_command

from assignments.catalogue import bundled_task
from assignments.documents import limits
from assignments.text import UserError
from assignments.worksheets import worksheet_for
from grading.answers import Answer
from grading.marking import Policy, mark
from grading.reading import read
from grading.reports.marked_file import MarkedFile, marked_file
from grading.reports.wording import LOOKS
from tests.assignments.documents.samples import (
    Mtef,
    docx_of,
    equation_object,
    paragraph,
    picture,
    seen,
    word_equation,
    word_object,
)
from tests.grading.reading.writers import as_docx, as_pdf, as_xlsx, unzipped

SHEET = worksheet_for(bundled_task("1").problem(1))
RIGHT = [f"{SHEET.reference[f'v_B@{position}']:.3f}" for position in range(4)]
REPORT = [
    "Ступінь рухомості W = 3·5 − 2·7 = 1",
    "Кутова швидкість ω_{1} = 77,7·1 = 77,7 рад/с",
    [["Положення", 1, 2, 3], ["v_{B}, м/с", RIGHT[1], "9.87", RIGHT[3]]],
]


def marked(data, reveal=False, more=None):
    marks = mark(SHEET, {**read(data, SHEET).answers, **(more or {})}, Policy())
    return marked_file(data, SHEET, marks if reveal else marks.concealed(), "en").content


def comments(data):
    """Each comment's text, by the text that it is on."""
    document = docx.Document(io.BytesIO(data))
    body = unzipped(data)["word/document.xml"].decode()
    on = re.findall(r'RangeStart w:id="(\d+)"/>(?=(.*?)<w:commentRangeEnd w:id="\1")', body)
    return {re.sub("<[^>]*>", "", text): document.comments.get(int(key)).text for key, text in on}


def annotations(data):
    """Each note's text, by the text under it."""
    notes = [note.get_object() for note in pypdf.PdfReader(io.BytesIO(data)).pages[0].annotations]
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        return {
            "".join(
                c["text"]
                for c in pdf.pages[0].chars
                if left < c["matrix"][4] < right - 2 and bottom < c["matrix"][5] < top
            ): note["/Contents"].replace("\xa0", " ")
            for note in notes
            for left, bottom, right, top in [note["/Rect"]]
        }


def turned_pdf(report):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(as_pdf(report)))
    writer.pages[0].add_transformation(pypdf.Transformation().rotate(90).translate(842, 0))
    writer.pages[0].mediabox = pypdf.generic.RectangleObject((0, 0, 842, 6000))
    content = io.BytesIO()
    writer.write(content)
    return content.getvalue()


@pytest.mark.parametrize(("write", "notes_of"), [(as_docx, comments), (as_pdf, annotations)])
def test_each_wrong_value_has_its_note(write, notes_of):
    notes = notes_of(marked(write(REPORT)))
    assert notes["9.87"].startswith("✗ v_B (2): wrong")
    assert notes["77,7"].startswith("✗ ω_1: wrong")
    assert not {RIGHT[1], "1"} & notes.keys()
    assert "Reference" not in str(notes)
    assert (
        f"Reference: {SHEET.reference['v_B@2']:.4g} m/s"
        in notes_of(marked(write(REPORT), reveal=True))["9.87"]
    )


@pytest.mark.parametrize("write", [as_docx, as_pdf, turned_pdf])
def test_a_marked_file_reads_as_the_original(write):
    assert seen(marked(write(REPORT), reveal=True)) == seen(write(REPORT))


def test_the_margin_of_a_pdf_has_the_score_and_the_notes():
    typed = {"v_B@7": Answer(55.0, "✎", "55")}
    text = " ".join(
        pypdf.PdfReader(io.BytesIO(marked(as_pdf(REPORT), more=typed))).pages[0].extract_text().split()
    )
    assert "out of 100" in text
    assert re.search(r"✗2 v ?B \(2\): wrong", text)
    assert re.search(r"Not marked in the file, but not right: v ?B \(7\)", text)


def test_only_the_result_is_shaded_and_not_its_working():
    runs = docx.Document(io.BytesIO(marked(as_docx(REPORT)))).paragraphs[1].runs
    shaded = [LOOKS["wrong"].fill[1:] in run._r.xml for run in runs]
    assert [run.text for run in runs[shaded.index(True) :] if run.text] == ["77,7", " рад/с"]


def test_equations_get_comments():
    body = paragraph("Дані") + paragraph(word_equation("W=2")) + paragraph("Тоді ", word_object(0))
    notes = comments(marked(docx_of(body, objects=[equation_object(Mtef(3).equation("ω1=77,7 рад/с"))])))
    assert notes["W=2"].startswith("✗ W")
    assert notes[""].startswith("✗ ω_1")


def test_the_students_comments_stay_and_ours_are_replaced():
    data = as_docx(REPORT, lambda d: d.add_comment(d.paragraphs[0].runs[0], "my own", author="Student 01"))
    authors = [comment.author for comment in docx.Document(io.BytesIO(marked(marked(data)))).comments]
    assert authors == ["Student 01", *["mechgrade"] * 3]


def test_a_place_that_no_longer_holds_the_value_is_not_marked():
    notes = comments(marked(as_docx(REPORT), more={"v_B@7": Answer(55.0, "T1!B2", "55")}))
    assert RIGHT[1] not in notes
    assert "but not right: v_B (7)" in str(notes).replace("\\xa0", " ")


def test_pictures_do_not_count_against_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1_000_000)
    image = picture((900, 900), "bmp")
    data = as_xlsx(REPORT, more=lambda _, page: page.insert_image("F9", "plan.bmp", {"image_data": image}))
    assert image.getvalue() in unzipped(marked(data)).values()


def test_other_formats_say_so():
    with pytest.raises(UserError, match="Only xlsx, docx, doc, rtf and PDF"):
        marked(b"W = 1")


@pytest.mark.parametrize(("sent", "given"), [("a.doc", "a.docx"), ("a.DOCX", "a.DOCX"), ("a.1", "a.1.docx")])
def test_names(sent, given):
    assert MarkedFile(b"", "docx").name_for(sent) == given


@pytest.mark.parametrize("reveal", [[], ["--reveal"]])
def test_grade_writes_it(tmp_path, reveal):
    work, out = tmp_path / "work.docx", tmp_path / "marked.docx"
    work.write_bytes(as_docx(REPORT))
    call_command("grade", "1", "1", str(work), "--marked", str(out), *reveal, stdout=io.StringIO())
    assert ("Еталон" in comments(out.read_bytes())["9.87"]) == bool(reveal)
    with pytest.raises(CommandError):
        call_command("grade", "1", "1", str(work), "--marked", str(work))
