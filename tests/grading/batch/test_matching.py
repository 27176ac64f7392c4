import pytest

from assignments.documents import read_document
from grading.batch.assignment_file import Student, default_assignment
from grading.batch.clues import Clues, clues_in
from grading.batch.matching import Matcher, settled
from grading.batch.moodle import Participant
from grading.batch.sources import Entry
from grading.batch.works import Work
from tests.grading.batch.files import workbook

# The names are the words for "made-up", "test" and "sample".
STUDENTS = [
    Student(name="Вигаданий Тест Іванович", record_book="КВ-0011", email="one@example.org"),
    Student(name="Вигаданий Тест Петрович", record_book="КВ-0021", email="two@example.org"),
    Student(name="Зразкова Мар’яна Юріївна", record_book="004231"),
    Student(name="Student 01", record_book="21/041"),
    Student(name="Student 02", record_book="24141"),
]


def matcher(participants=(), students=STUDENTS):
    return Matcher(default_assignment().model_copy(update={"students": students}), participants)


def work(path="work.xlsx", participant=None):
    return Work((Entry(path),), participant)


def written(*lines):
    return clues_in([read_document("\n".join(lines).encode())])


@pytest.mark.parametrize(
    ("path", "place"),
    [
        ("Вигаданий Тест Петрович.xlsx", 1),
        ("Тест Петрович Вигаданий.xlsx", 1),
        ("Вигаданий Т.І. курсова.docx", 0),
        ("ВигаданийТП.docx", 1),
        ("Вигаданий Тест KB0021.xlsx", 1),
        ("0011.xlsx", 0),
        ("4231_звіт.pdf", 2),
        ("group/Маряна Зразкова/1.pdf", 2),
        ("Зразкова Курсова ТММ.pdf", 2),
        ("zrazkova_mariana.pdf", 2),
        ("Maryana Zrazkova.pdf", 2),
        ("21-041.xlsx", 3),
        ("student_02.xlsx", 4),
        ("02 Student.xlsx", 4),
        # Namesakes, other people, and a name that contradicts itself.
        ("Вигаданий Тест.xlsx", None),
        ("Вигаданий.xlsx", None),
        ("Зразкова Олена.xlsx", None),
        ("Зразкова Мар'яна Петрівна.xlsx", None),
        ("Пробний Тест Петрович.xlsx", None),
        ("Student 03.xlsx", None),
        ("Student 02 004231.xlsx", None),
        ("варіант 11.xlsx", None),
    ],
)
def test_a_file_is_matched_by_its_name(path, place):
    match = matcher().match(work(path), Clues())
    assert match.place == place
    assert (match.reason is None) == (place is not None)


@pytest.mark.parametrize(
    ("lines", "place"),
    [
        (["Виконав: Вигаданий Т. П.", "Перевірив: Пробний П. П."], 1),
        (["Вигаданий Тест", "Залікова книжка № КВ-0011"], 0),
        (["Record book;4231"], 2),
        (["Вигаданий Тест"], None),
        (["Зразкова М. Ю.", "Вигаданий Т. П."], None),
        (["P;24141"], None),
    ],
)
def test_a_file_is_matched_by_its_text(lines, place):
    assert matcher().match(work(), written(*lines)).place == place


def test_the_stamp_tells_its_owner_and_gives_a_copy_away():
    clues = clues_in([read_document(workbook(2, owner=("КВ-0021", "Вигаданий Тест Петрович")))])
    assert matcher().match(work(), clues).place == 1
    copied = matcher().match(work("Student 01.xlsx"), clues)
    assert copied.place == 3
    assert "another student: Вигаданий Тест Петрович" in copied.warnings[0].en


def test_a_variant_alone_counts_only_where_nothing_speaks_against_it():
    assert matcher().match(work(), Clues(variants=("1-3",))).place == 2
    assert matcher().match(work(), Clues(variants=("1-4",))).candidates == (3, 4)
    assert matcher().match(work("Пробний Іван.xlsx"), Clues(variants=("1-3",))).place is None
    assert (
        matcher().match(work(participant=Participant(7, "Іван Пробний")), Clues(variants=("1-3",))).place
        is None
    )


def test_moodle_s_email_separates_namesakes():
    people = [
        Participant(2, "Тест Вигаданий", "TWO@example.org"),
        Participant(3, "Тест Вигаданий", "one@example.org"),
    ]
    assert [matcher(people).match(work(participant=each), Clues()).place for each in people] == [1, 0]


@pytest.mark.parametrize("email", ["one@example.org", "other@example.org"])
def test_a_namesake_who_is_not_on_the_list_is_not_taken_for_the_one_who_is(email):
    people = [Participant(2, "Тест Вигаданий", email), Participant(3, "Тест Вигаданий", "third@example.org")]
    assert matcher(people, STUDENTS[:1]).match(work(participant=people[1]), Clues()).place is None


def test_a_stranger_with_a_student_s_workbook_does_not_become_that_student():
    people = [Participant(2, "02 Student"), Participant(3, "Іван Пробний")]
    works = [work(participant=each) for each in people]
    matches = [matcher(people).match(each, Clues(owners=(("24141", "Student 02"),))) for each in works]
    assert [match.place for match in settled(works, matches)] == [4, None]


@pytest.mark.parametrize(
    ("path", "clues", "label"),
    [
        ("Student 01 КВ-0047.xlsx", Clues(), "7-4"),
        ("звіт 2026.xlsx", Clues(), None),
        ("20261220.xlsx", Clues(variants=("3-2",)), "3-2"),
        ("a.docx", Clues(record_books=("1256",)), "6-5"),
    ],
)
def test_with_no_list_the_work_tells_its_variant(path, clues, label):
    student = matcher(students=[]).match(work(path), clues).student
    assert (student and default_assignment().label_of(student)) == label
