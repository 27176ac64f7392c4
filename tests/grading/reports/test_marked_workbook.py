import io
import re

import openpyxl
import pytest

from assignments.catalogue import bundled_task
from assignments.worksheets import worksheet_for
from grading.marking import Policy, mark
from grading.reading import read
from grading.reading.corrections import edited, edits
from grading.reports.marked_workbook import marked_workbook
from grading.reports.wording import LOOKS
from tests.grading.reading.writers import as_xlsx, needs_libreoffice, resaved, unzipped, zipped

SHEET = worksheet_for(bundled_task("1").problem(1))
RIGHT = [round(SHEET.reference[f"v_B@{position}"], 3) for position in range(4)]


def extras(book, page):
    page.write_formula("B2", "=1-1", book.add_format({"bold": True, "num_format": "0.00"}), RIGHT[0])
    page.write_comment("C2", "my own remark")
    page.write_comment("H9", "another")
    page.insert_button("H2", {"caption": "Press"})
    page.add_table("K1:L3")
    chart = book.add_chart({"type": "line"})
    chart.add_series({"values": "=Sheet1!$B$2:$E$2"})
    page.insert_chart("A12", chart)


def workbook(more=None):
    return as_xlsx([[["Положення", 0, 1, 2, 3], ["VB", RIGHT[0], 9.87, "1<b>&", RIGHT[3]]]], more=more)


def marked(data, reveal=False, typed=None):
    answers = read(data, SHEET).answers
    answers = edited(SHEET, answers, edits(SHEET, answers, typed or {}), of_file=True)
    marks = mark(SHEET, answers, Policy())
    return marked_workbook(data, SHEET, marks if reveal else marks.concealed(), "en")


def opened(data):
    return openpyxl.load_workbook(io.BytesIO(data)).active


def verdict_at(page, place):
    return next(
        (v for v, look in LOOKS.items() if page[place].fill.fgColor.rgb == f"FF{look.fill[1:]}"), None
    )


@pytest.mark.parametrize("more", [None, extras])
def test_cells_are_coloured_and_commented_in_place(more):
    page = opened(marked(workbook(more)))
    verdicts = [verdict_at(page, f"{column}2") for column in "ABCDE"]
    assert verdicts == [None, "correct", "wrong", "unreadable", "correct"]
    assert "✗ v_B (1): wrong" in page["C2"].comment.text
    assert "<b>&" in page["D2"].comment.text
    assert page["E2"].comment is None
    assert "out of 100" in page["A1"].comment.text


def test_the_students_own_things_survive():
    before, data = unzipped(workbook(extras)), marked(workbook(extras))
    after, page = unzipped(data), opened(data)
    assert after["xl/charts/chart1.xml"] == before["xl/charts/chart1.xml"]
    assert b'ObjectType="Button"' in after["xl/drawings/vmlDrawing1.vml"]
    assert (page["B2"].value, page["B2"].font.b, page["B2"].number_format) == ("=1-1", True, "0.00")
    assert page["C2"].comment.text.startswith("my own remark")
    assert page["H9"].comment.text == "another"
    assert read(data, SHEET) == read(workbook(extras), SHEET)


def test_the_reference_appears_only_once_released():
    shown = f"{SHEET.reference['v_B@1']:.4g}"
    assert shown.encode() not in b"".join(unzipped(marked(workbook())).values())
    assert f"Reference: {shown} m/s" in opened(marked(workbook(), reveal=True))["C2"].comment.text


def test_marking_again_replaces_our_comments_and_shows_corrections():
    page = opened(marked(marked(workbook(extras)), typed={"v_B@1": str(RIGHT[1])}))
    assert (verdict_at(page, "C2"), page["C2"].value) == ("correct", 9.87)
    assert page["C2"].comment.text.split("\n") == [
        *("my own remark", "", "mechgrade:", "✓ v_B (1): correct"),
        f"What was marked is your correction: {RIGHT[1]}",
    ]


def test_a_workbook_with_no_styles():
    parts = unzipped(workbook())
    del parts["xl/styles.xml"]
    links = parts["xl/_rels/workbook.xml.rels"]
    parts["xl/_rels/workbook.xml.rels"] = links.replace(b"relationships/styles", b"relationships/none")
    assert b"FFFBDDDD" in unzipped(marked(zipped(parts)))["xl/styles9001.xml"]


@needs_libreoffice
def test_an_office_suite_sees_the_marks(tmp_path):
    files = {"plain.xlsx": marked(workbook()), "rich.xlsx": marked(workbook(extras))}
    for data in resaved(tmp_path, files, "xlsx"):
        for page in (opened(data), opened(marked(data))):
            assert verdict_at(page, "C2") == "wrong"
            assert page["C2"].comment.text.count("wrong") == 1


def test_the_students_notes_keep_their_look():
    def more(_, page):
        for place in ("C2", "H9"):
            page.write_comment(
                place, " mine\n", {"visible": True, "color": "#123456", "font_size": 17, "width": 333}
            )

    def boxes(parts):
        return re.findall(rb"<v:shape .*?</v:shape>", parts["xl/drawings/vmlDrawing1.vml"], re.DOTALL)

    before, after = unzipped(workbook(more)), unzipped(marked(marked(workbook(more))))
    runs = re.findall(rb"<r>.*?</r>", before["xl/comments1.xml"], re.DOTALL)
    assert after["xl/comments1.xml"].count(runs[0]) == len(runs) == 2
    assert boxes(before)[1] in boxes(after)
    assert sum(b"#123456" in box and b"visibility:visible" in box for box in boxes(after)) == 2
