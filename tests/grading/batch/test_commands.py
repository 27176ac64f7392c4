import io
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from pypdf import PdfReader, PdfWriter

from assignments.catalogue import bundled_task
from assignments.typesetting.printing import build_pdf, paragraph
from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.batch.assignment_file import AssignmentFile, Student
from grading.marking import Policy
from tests.grading.batch.files import ENGLISH, PICTURE, UKRAINIAN, rows_of, workbook, worksheet, zipped

ROSTER = """ПІБ;Залікова книжка;Email
Вигаданий Тест;0011;one@example.org
Вигаданий Тест;0021;two@example.org
Зразкова Мар’яна;0031;
Student 04;0041;
"""
PEOPLE = [
    (5, "Тест Вигаданий", "two@example.org"),
    (6, "Тест Вигаданий", "one@example.org"),
    (7, "Мар'яна Зразкова", "three@example.org"),
    (8, "=Student 04", "four@example.org"),
]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr("grading.management.batch_command.available_cores", lambda: 1)
    monkeypatch.chdir(tmp_path)
    Path("list.csv").write_text(ROSTER, encoding="utf-8")
    Path("moodle.csv").write_bytes(worksheet(PEOPLE))


def run(command, *arguments):
    output = io.StringIO()
    call_command(command, *arguments, "--out", "out", "--json", stdout=output, stderr=io.StringIO())
    return json.loads(output.getvalue())


def batch(files, *arguments):
    Path("in.zip").write_bytes(zipped(files))
    return run("batch", "in.zip", *arguments)


def names_in(folder):
    return sorted(path.name for path in Path(folder).iterdir())


def text_of(pdf):
    return PdfReader(io.BytesIO(pdf)).pages[0].extract_text()


@pytest.mark.parametrize(("header", "maximum", "joint"), [(ENGLISH, "15.00", "/"), (UKRAINIAN, "15,00", "_")])
def test_moodle_s_files_go_round(header, maximum, joint):
    Path("moodle.csv").write_bytes(worksheet(PEOPLE, header, maximum))
    files = {
        f"Тест Вигаданий_5_assignsubmission_file{joint}a.png": PICTURE,
        f"Тест Вигаданий_5_assignsubmission_file{joint}work.xlsx": workbook(2),
        f"Тест Вигаданий_6_assignsubmission_file{joint}work.xlsx": workbook(1, ("velocities",)),
        f"Маряна Зразкова_7_assignsubmission_file{joint}work.xlsx": workbook(3)[:900],
    }
    part, whole, damaged = batch(files, "--roster", "list.csv", "--worksheet", "moodle.csv")

    assert [whole[key] for key in ("name", "record_book", "task", "variant", "score")] == [
        "Вигаданий Тест",
        "0021",
        1,
        2,
        100,
    ]
    assert whole["file"].endswith("work.xlsx")
    assert whole["remarks"][0].startswith("a.png: ")
    assert (part["record_book"], 0 < part["score"] < 50) == ("0011", True)
    assert (damaged["record_book"], damaged["score"], "damaged" in damaged["reason"]) == ("0031", None, True)
    before, after = rows_of(Path("moodle.csv").read_bytes()), rows_of(Path("out/worksheet.csv").read_bytes())
    assert [row[4] for row in after[1:]] == ["15.00", f"{part['score'] * 0.15 + 1e-9:.2f}", "", ""]
    assert [row[:4] + row[5:] for row in after[:4]] == [row[:4] + row[5:] for row in before[:4]]
    assert after[4][1] == "'=Student 04"
    with zipfile.ZipFile("out/feedback.zip") as archive:
        assert len(archive.namelist()) == 2
        assert "0021" in text_of(archive.read("Тест Вигаданий_5_assignsubmission_file_feedback.pdf"))
    assert names_in("out") == [
        "feedback.zip", "grades.xlsx", "worksheet.csv", "Вигаданий Тест 0011.pdf", "Вигаданий Тест 0021.pdf",
    ]  # fmt: skip
    table = list(openpyxl.load_workbook("out/grades.xlsx").active.values)
    assert [(row[1], row[4]) for row in table[1:]] == [
        ("0011", part["score"]),
        ("0021", 100),
        ("0031", None),
        ("0041", None),
    ]


def test_a_student_s_loose_files_add_up_and_reach_their_row_in_moodle():
    first, *others = (section.key for section in worksheet_for(bundled_task("1").problem(3)).sections)
    files = {"Зразкова 1.xlsx": workbook(3, (first,)), "0031.xlsx": workbook(3, tuple(others))}
    [row] = batch(files, "--roster", "list.csv", "--worksheet", "moodle.csv")
    assert (row["file"], row["score"]) == ("0031.xlsx", 100)
    assert [each[4] for each in rows_of(Path("out/worksheet.csv").read_bytes())[1:]] == ["", "", "100.00", ""]


def test_a_list_s_comma_after_a_numbered_name_is_no_decimal_sign():
    Path("list.csv").write_text("Name,Record book\nStudent 01,24011\nStudent 02,24021")
    [row] = batch({"Student 02.csv": b"W;1"}, "--roster", "list.csv")
    assert (row["name"], row["record_book"]) == ("Student 02", "24021")


def test_namesakes_are_not_guessed():
    [row] = batch({"Вигаданий Тест.csv": b"W;1"}, "--roster", "list.csv")
    assert (row["record_book"], row["score"]) == (None, None)
    assert "(0011), Вигаданий Тест (0021)" in row["reason"]


def test_earlier_feedback_is_not_taken_for_the_work():
    work = {"0011/work.xlsx": workbook(1, ("velocities",))}
    [first] = batch(work, "--roster", "list.csv")
    feedback = Path("out", first["pdf"]).read_bytes()
    alone, again = batch(work | {"0011/old.pdf": feedback, "0041.pdf": feedback}, "--roster", "list.csv")

    assert (again["file"], again["score"]) == ("0011/work.xlsx", 15)
    assert again["remarks"] == ["old.pdf: This is our own task sheet or feedback, not the student’s work."]
    assert (alone["score"], "our own" in alone["reason"]) == (None, True)


def test_a_report_that_was_joined_to_its_task_sheet_is_read():
    joined, output = PdfWriter(io.BytesIO(build_pdf([paragraph("Task 1")], title="Task 1"))), io.BytesIO()
    joined.append(
        io.BytesIO(build_pdf([paragraph("Mobility"), paragraph("W = 1"), paragraph("n = 5")], title=""))
    )
    joined.write(output)
    [row] = batch({"0011.pdf": output.getvalue()})
    assert row["score"] > 0


def test_doubtful_values_are_listed():
    [row] = batch({"0011.txt": "W = 1\nКутова швидкість кривошипа приблизно 8,38\nv_B = 0,68 м/с\n".encode()})
    assert "v_B" in [doubt["key"] for doubt in row["doubtful"]]
    assert any(
        "0,68" in str(cells) for cells in openpyxl.load_workbook("out/grades.xlsx").worksheets[1].values
    )


def test_no_name_writes_outside_the_folder_or_becomes_a_formula(tmp_path):
    names = [
        "../../up.csv",
        f"{tmp_path}/top.csv",
        "..\\back.csv",
        "=1+1_2_assignsubmission_file/a.csv",
        "Я" * 300 + ".csv",
    ]
    content = "Залікова книжка;{}011\nW;1"
    rows = batch({name: content.format(n).encode() for n, name in enumerate(names)})
    assert [row["score"] > 0 for row in rows] == [True] * 5
    assert names_in(".") == ["in.zip", "list.csv", "moodle.csv", "out"]
    assert len(list(Path("out").glob("*.pdf"))) == 5
    cells = [cell for row in openpyxl.load_workbook("out/grades.xlsx").active for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}


def test_the_assignment_s_file_sets_the_data_and_the_sections():
    task, personal = bundled_task("1"), {"OA": 0.9 * float(bundled_task("1").problem(5).data["OA"].shown)}
    students = [Student(name="Student 04", record_book="0041", task="1", variant=5, personal=personal)]
    file = AssignmentFile(
        tasks=[task], has_personal_data=True, policy=Policy(sections=("velocities",)), students=students
    )
    Path("assignment.json").write_bytes(file.dump())
    sheet = worksheet_for(task.problem(5, personal))
    files = {
        "0041.xlsx": blank_workbook(sheet, "uk", ["velocities"], sheet.reference),
        "0011.xlsx": workbook(),
    }
    own, unknown = batch(files, "--assignment", "assignment.json", "--roster", "list.csv")
    assert (own["variant"], own["score"]) == (5, 100)
    assert "no variant or data for this student" in unknown["reason"]
    [table_s] = batch({"0041.xlsx": workbook(5)}, "--assignment", "assignment.json")
    assert table_s["score"] < 100


def test_what_is_handed_out_is_known_when_it_comes_back():
    Path("list.csv").write_text("".join(ROSTER.splitlines(keepends=True)[:3]), encoding="utf-8")
    run("hand-out", "--roster", "list.csv", "--worksheet", "moodle.csv")
    with zipfile.ZipFile("out/feedback.zip") as archive:
        assert len(archive.namelist()) == 4
        assert "0021" in text_of(archive.read("Тест Вигаданий_5_assignsubmission_file_task-1-2.pdf"))
    book = openpyxl.load_workbook("out/Вигаданий Тест 0021.xlsx")
    next(row for row in book.active if row[2].value == "W")[4].value = 1
    book.save("renamed.xlsx")
    [row] = run("batch", "renamed.xlsx")
    assert (row["name"], row["record_book"], row["score"] > 0, row["doubtful"]) == (
        "Вигаданий Тест",
        "0021",
        True,
        [],
    )


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["missing"], "Cannot open missing"),
        (["cut.zip"], "damaged"),
        (["out"], "Name another"),
        (["in.zip", "--worksheet", "list.csv"], "list.csv: This is not Moodle’s grading worksheet"),
        (["in.zip", "--worksheet", "moodle.csv"], "different assignments"),
        (["in.zip", "--worksheet", "scale.csv"], "no maximum grade"),
        (["in.zip", "--assignment", "list.csv"], "not an assignment’s file"),
        (["in.zip", "--roster", "moodle.csv"], "moodle.csv: |group list has errors"),
    ],
)
def test_bad_input_is_named(arguments, words):
    Path("in.zip").write_bytes(zipped({"A_99_assignsubmission_file/a.csv": b"W;1"}))
    Path("cut.zip").write_bytes(Path("in.zip").read_bytes()[:40])
    Path("scale.csv").write_bytes(worksheet(PEOPLE, maximum="Fail\nPass"))
    with pytest.raises(CommandError, match=words) as refusal:
        run("batch", *arguments)
    assert refusal.value.returncode == 2


def test_a_folder_is_marked_by_real_processes_with_no_database():
    Path("works/Student 04").mkdir(parents=True)
    Path("works/Student 04/a.xlsx").write_bytes(workbook(4))
    Path("works/0011.xlsx").write_bytes(workbook(1))
    Path("works/junk.bin").write_bytes(bytes(range(256)))
    Path("works/out").mkdir()
    Path("works/out/earlier.pdf").touch()
    manage = Path(__file__).parents[3] / "manage.py"
    command = [
        sys.executable,
        manage,
        "batch",
        "works",
        "--out",
        "works/out",
        "--roster",
        "list.csv",
        "--json",
    ]
    done = subprocess.run(
        command, capture_output=True, check=True, env=os.environ | {"MECHGRADE_DATA": "data"}
    )
    assert [(row["file"], row["score"]) for row in json.loads(done.stdout)] == [
        ("Student 04/a.xlsx", 100), ("0011.xlsx", 100), ("junk.bin", None),
    ]  # fmt: skip
    assert b"3 / 3" in done.stderr
    assert not list(Path().rglob("*.sqlite3"))
