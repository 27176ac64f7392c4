import io
from html.parser import HTMLParser

import pytest
from pypdf import PdfReader

from assignments.catalogue import bundled_task
from assignments.sheets import (
    Document,
    Figure,
    Heading,
    Paragraph,
    Table,
    Working,
    WorkingLine,
    task_sheet,
    to_html,
    to_pdf,
    worked_solution,
)
from tests.assignments.sheets.schemes import edited

MARKUP = "<b>&amp;</i>\"'<img/src=x>"


def pages(documents):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(to_pdf(documents))).pages]


def document(*blocks):
    return Document("Title", "Subtitle", "en", blocks)


def figure(height):
    return Figure(
        bundled_task("1").problem(1), f"bar {height}", f"bar {height}", lambda x: x.line([0, height * 1j])
    )


def working(count):
    return Working([WorkingLine(f"line {n}.", "x = y", "1", "2") for n in range(count)])


def test_words_and_labels_are_real_text_and_figures_are_not_bitmaps():
    sheet = task_sheet(bundled_task("1").problem(1), "uk")
    text = " ".join(pages(sheet))
    assert all(
        words in text for words in ("Коефіцієнт нерівномірності руху", "δ = 1/12", "холостий хід", "м/мм")
    )
    assert not any(page.images for page in PdfReader(io.BytesIO(to_pdf(sheet))).pages)


@pytest.mark.parametrize("make", [task_sheet, worked_solution])
def test_an_instructors_text_stays_text(make):
    def change(content):
        text = {"uk": MARKUP, "en": MARKUP}
        content["title"] = content["provenance"][0]["note"] = text
        content["data"]["a"] |= {"name": text, "symbol": MARKUP, "note": text, "origin": "assumed"}

    made = make(edited("1", change), "en", ["structure"]).addressed_to(MARKUP + " Student_{01}")
    tags, words = [], []
    parser = HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda *tag: tags.append(tag), words.append
    parser.feed(to_html(made))
    assert [name for name, attributes in tags if ("src", "x") in attributes] == []
    for text in ("".join(words), pages(made)[0]):
        assert text.count(MARKUP) >= 4
        assert "Student_{01}" in text


def test_each_sheet_of_a_group_starts_a_page_and_figures_are_stored_once():
    sheet = task_sheet(bundled_task("1").problem(1), "uk", ["structure"])
    group = [sheet.addressed_to(f"Студент 0{n}") for n in (1, 2, 3)]
    each = len(pages(sheet))
    assert [page.count("Студент 02") for page in pages(group)] == [0] * each + [2] + [1] * (each - 1) + [
        0
    ] * each
    assert len(to_pdf(group)) < 1.3 * len(to_pdf(sheet))


def test_text_fills_the_room_that_a_figure_is_too_tall_for():
    first, second = pages(document(figure(120), Heading("Next"), figure(150), working(25)))
    assert all(words in first for words in ("bar 120", "Next", "line 0."))
    assert second.index("bar 150") < second.index("line 24.")


def test_figures_keep_their_order():
    _, second = pages(document(figure(120), figure(150), figure(20)))
    assert second.index("bar 150") < second.index("bar 20")


def test_a_heading_is_not_left_at_the_foot_of_a_page():
    table = Table(["head"], [[f"row {n}"] for n in range(10)])
    assert "Heading head row 0" in pages(document(figure(205), Heading("Heading"), table))[1]


def test_what_is_longer_than_a_page_runs_on_and_nothing_is_lost():
    table = Table(["name", "value"], [[f"row {n}.", "1"] for n in range(200)], fold=True)
    text = " ".join(pages(document(Heading("word " * 1500), Paragraph("term " * 3000), table, working(90))))
    assert (text.count("word"), text.count("term"), text.count("row "), text.count("line ")) == (
        1500,
        3000,
        200,
        90,
    )
