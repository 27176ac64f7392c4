import io
import json

import openpyxl
import pytest
from django.core.management import CommandError, call_command

from assignments.rosters import read_roster
from assignments.text import UserError

FIRST, SECOND = "Студентка Ґ’Є Її", "Студент Другий Умовний"
BOTH = [(FIRST, "004207"), (SECOND, "КВ-0047")]
PLAIN = f"ПІБ;Залікова книжка\n{FIRST};004207\n{SECOND};КВ-0047\n"


def read(data):
    roster = read_roster(data.encode() if isinstance(data, str) else data)
    assert [problem for problem in roster.problems if problem.is_error] == []
    return roster.entries


def people(data):
    return [(entry.name, entry.record_book) for entry in read(data)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize("delimiter", [";", ",", "\t"])
def test_encodings_and_delimiters(encoding, delimiter):
    assert people(PLAIN.replace(";", delimiter).encode(encoding)) == BOTH


@pytest.mark.parametrize(
    "text",
    [
        f"Список групи\n\n№;П.І.Б.;№ залікової книжки\n1;{FIRST};004207\n\n2;{SECOND};КВ-0047\nУсього: 2\n",
        f"Номер зачётной книжки;ФИО\n004207;{FIRST}\nКВ-0047;{SECOND}",
        f"Full name;record_book\n {FIRST} ;'004207\n{SECOND};КВ-0047",
        f'Name;Record book\n{FIRST};="004207"\n{SECOND};КВ-0047',
        "Прізвище;Ім’я;По батькові;ЗК\nСтудентка;Ґ’Є;Її;004207\nСтудент;Другий;Умовний;КВ-0047",
        "Ім'я;По батькові;Прізвище;Заліковка\nҐ’Є;Її;Студентка;004207\nДругий;Умовний;Студент;КВ-0047",
        f"1;{FIRST};004207\n2;{SECOND};КВ-0047",
        PLAIN + f"{FIRST};004207",
    ],
)
def test_layouts_and_headings(text):
    assert people(text) == BOTH


def test_groups_come_from_a_column_a_title_or_a_sheets_name():
    book = openpyxl.Workbook()
    header = ["ПІБ", "Залікова книжка"]
    for title, rows in {
        "Аркуш1": [[*header, "Група"], ["Студент 01", "001", "МТ-21"]],
        "Аркуш2": [["Список групи МТ-22"], header, ["Студент 02", 2], ["МТ-24"], ["Студент 04", 4]],
        "МТ-23": [header, ["Студент 03", 3.0]],
    }.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    found = [(entry.record_book, entry.group) for entry in read(file.getvalue())]
    assert found == [("001", "МТ-21"), ("2", "МТ-22"), ("4", "МТ-24"), ("3", "МТ-23")]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Студент 03;", "no record-book number"),
        ("Студент Третій;", "no record-book number"),
        ("Студ\ufffdнт 03;0055", "damaged character"),
        (";0055", "no name"),
        ("Студент 03;немає", "no digit"),
        ("Студент 03;1,23E+11", "Excel has turned"),
        ("Студент 03;4207", "given twice"),
    ],
)
def test_an_error_names_its_row_and_cause(row, cause):
    (problem,) = read_roster((PLAIN + row).encode()).problems
    assert problem.is_error
    assert cause in problem.text.en
    assert problem.source.endswith("4")


def test_a_file_with_no_list_is_refused():
    with pytest.raises(UserError, match="No list"):
        read_roster(b"quantity,position,value\nv_B,3,1.18")


def test_the_command_needs_no_database(tmp_path, capsys):
    (file := tmp_path / "list.csv").write_bytes(PLAIN.encode("cp1251"))
    call_command("roster", file, "--dry-run", "--json")
    assert json.loads(capsys.readouterr().out) == [
        {"name": FIRST, "record_book": "004207", "task": 7, "variant": 4},
        {"name": SECOND, "record_book": "КВ-0047", "task": 7, "variant": 4},
    ]


def test_the_json_is_whole_on_a_console_with_no_cyrillic(tmp_path):
    (file := tmp_path / "list.csv").write_text(PLAIN, "utf-8")
    console = io.TextIOWrapper(io.BytesIO(), "ascii")
    call_command("roster", file, "--dry-run", "--json", stdout=console)
    console.seek(0)
    assert json.load(console)[0]["name"] == FIRST
    call_command("roster", file, "--dry-run", stdout=console)
    console.seek(0)
    assert "004207" in console.read().splitlines()[-2]


def test_the_command_imports_a_sound_list_and_no_other(tmp_path, course, instructor):
    file, options = tmp_path / "list.csv", {"course": course.pk, "by": instructor.username}
    file.write_text(PLAIN + ";0055", "utf-8")
    with pytest.raises(CommandError, match="nothing was written"):
        call_command("roster", file, **options)
    assert not course.enrolments.exists()
    file.write_text(PLAIN, "utf-8")
    call_command("roster", file, **options)
    assert course.enrolments.count() == 2


@pytest.mark.parametrize(
    "header",
    ["П.І.П. студента;Зал. книжка", "Ф.И.О.;№ зач. кн.", "Студент (ПІБ);№ ІНПС", "Ім'я та прізвище;№ книжки"],
)
def test_shortened_headings(header):
    assert people(PLAIN.replace("ПІБ;Залікова книжка", header)) == BOTH


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Залік", "85"), ("Дата видачі залікової книжки", "01.09.2025"), ("ПІБ куратора", "Викладач Умовний")],
)
def test_a_like_heading_about_something_else_is_left_alone(heading, cell):
    assert people(f"{heading};ПІБ;Залікова книжка\n{cell};{FIRST};004207\n{cell};{SECOND};КВ-0047") == BOTH


def test_lists_side_by_side_keep_their_own_groups():
    text = (
        "Група МТ-21;;;;Група МТ-22;;\n№;ПІБ;Залікова книжка;;№;ПІБ;Залікова книжка\n"
        f"1;{FIRST};004207;;1;{SECOND};КВ-0047\n2;Студент Третій;004209;;;;"
    )
    assert [(entry.record_book, entry.group) for entry in read(text)] == [
        ("004207", "МТ-21"),
        ("КВ-0047", "МТ-22"),
        ("004209", "МТ-21"),
    ]


@pytest.mark.parametrize("written", ["4207.0", "4207,00"])
def test_an_empty_fraction_is_not_the_last_digit(written):
    assert people(f"ПІБ;Залікова книжка\n{FIRST};{written}") == [(FIRST, "4207")]


def test_a_total_under_the_record_books_is_no_student():
    assert people(f"{PLAIN}Разом студентів;2") == BOTH
