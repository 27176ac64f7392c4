"""No student is dropped, or given a wrong record book, in silence."""

import io

import openpyxl
import pytest
from openpyxl.styles import Font

from assignments.rosters import read_roster

HEAD = "ПІБ;Залікова книжка;Група\n"


def read(data):
    roster = read_roster(data.encode() if isinstance(data, str) else data)
    said = {is_error: [x.text.en for x in roster.problems if x.is_error == is_error] for is_error in (0, 1)}
    return [(x.name, x.record_book, x.group) for x in roster.entries], said[0], said[1]


@pytest.mark.parametrize("remark", [" (переведена з групи МТ-22)", ", з групи МТ-22"])
def test_a_remark_that_names_a_group_is_no_title(remark):
    entries, _, errors = read(f"ПІБ;ЗК\nГрупа МТ-21\nПрикладна Проба{remark};214318\nУмовний Зразок;214320")
    assert [x[1:] for x in entries] == [("214318", "МТ-21"), ("214320", "МТ-21")]
    assert not errors


def test_such_a_student_with_no_record_book_is_an_error():
    _, warnings, errors = read(HEAD + "Прикладна Проба (з групи МТ-22);;\nУмовний Зразок;214320;")
    assert errors == ["Прикладна Проба has no record-book number."]
    assert "(з групи МТ-22) is left out" in warnings[0]


def test_a_maiden_name_stays():
    assert read(HEAD + "Прикладна (Умовна) Проба;214318;")[0][0][0] == "Прикладна (Умовна) Проба"


@pytest.mark.parametrize("heading", ["Student ID", "ID number", "Залікова книжка"])
def test_a_rows_id_gives_way(heading):
    assert read(f"ID,Name,{heading}\n1,Умовний Зразок,214320") == ([("Умовний Зразок", "214320", "")], [], [])


def test_a_bare_id_and_counted_record_books_are_doubted():
    _, warnings, _ = read("ID,Name\n1,Умовний Зразок\n2,Прикладна Проба")
    assert ["“ID” is taken" in warnings[0], "count up from 1" in warnings[1]] == [True, True]


@pytest.mark.parametrize(
    "book", ["Січ.21", "01.12.2021", "Dec-21", "21-Dec", "2021-12-01", "1/12/2021", "05.бер"]
)
def test_a_record_book_that_became_a_date_is_refused(book):
    assert "into the date" in read(f"{HEAD}Умовний Зразок;{book};")[2][0]


@pytest.mark.parametrize("book", ["МАР-21", "21/047", "12-21", "21.01.047", "Мт-2107", "2021-0047"])
def test_other_record_books_are_not_dates(book):
    assert read(f"{HEAD}Умовний Зразок;{book};") == ([("Умовний Зразок", book, "")], [], [])


@pytest.mark.parametrize("ditto", ['"', "-//-", "—«—", "те саме"])
def test_ditto_marks_repeat_the_group(ditto):
    entries, _, _ = read(
        f"{HEAD}Перша Проба;2101;МТ-21\nДруга Проба;2102;{ditto}\nТретя Проба;2103;{ditto}\n"
    )
    assert [x[1:] for x in entries] == [("2101", "МТ-21"), ("2102", "МТ-21"), ("2103", "МТ-21")]


def test_of_several_groups_the_academic_one_counts():
    assert read(HEAD + "Перша Проба;2101;Підгрупа 2, МТ-21")[0][0][2] == "МТ-21"


def test_a_student_above_the_header_is_mentioned():
    assert "Перша Проба" in read(f"Перша Проба;2101;МТ-21\n{HEAD}Друга Проба;2102;МТ-21")[1][0]


def test_hidden_and_struck_out_rows_are_read_and_named():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [("ПІБ", "ЗК"), ("Перша Проба", "2101"), ("Друга Проба", "2102"), ("Третя Проба", "2103")]:
        book.active.append(row)
    book.active.row_dimensions[2].hidden = True
    book.active["A4"].font = Font(strike=True)
    book.save(file)
    entries, warnings, _ = read(file.getvalue())
    assert len(entries) == 3
    assert [x.partition(" in the")[0] for x in warnings] == [
        "Перша Проба is hidden",
        "Третя Проба is struck out",
    ]


def test_letters_that_the_pdfs_lack_are_named():
    _, warnings, _ = read(HEAD + "Проба 王;2101;\nPróba Ğüşlü Ґ’Є;2102;")
    assert warnings == ["Проба 王: the PDFs cannot print 王. The site will show them."]
