"""What is not sure is left out of the answers, and is accounted for."""

import pytest

from grading.reading import interpret, read, read_document, read_text
from tests.grading.reading.test_layouts import values
from tests.grading.reading.writers import as_xlsx


@pytest.mark.parametrize(
    ("text", "key", "reason"),
    [
        ("Кулачок\nПоложення;0;1\nVB, м/с;0;0,1", "v_B", "about something else"),
        ("Положення 3\nM_2 = 4 Н·м", "Mi_2", "alike, but not the same"),
        ("aB = 4 м/с2", "a_B", "no position"),
        ("Положення 3\nvB = 1 м/с\nМаховик\nMзв = 5 Н·м", "M_red", "earlier section"),
        ("Положення;0;1\nS_D;0;68", "s", "absurd"),
        ("r_рол ≤ 0,4·r_0 = 18,8 мм", "cam_roller", "only a bound"),
        (f"Положення;{';'.join(map(str, range(24)))}\nVB{';1;2' * 12}", "v_B", "not those of the task"),
    ],
)
def test_a_doubtful_value_is_listed_and_not_taken(sheet, text, key, reason):
    reading = read_text(text, sheet)
    assert not values(reading).keys() & sheet.quantities[key].cells
    [place] = [place for offer, place in reading.doubtful if offer.key == key]
    assert reason in place.reason.en
    assert any(note.en.startswith("Doubtful") and key in note.en for note in reading.notes)


def test_one_number_merged_down_a_column_is_no_row(sheet):
    def more(_, page):
        page.write_column("A1", ["Положення", *range(12)])
        page.write("B1", "Jзв, кг·м²")
        page.merge_range("B2:B13", "0,4", None)

    reading = read(as_xlsx([], more=more), sheet)
    assert (reading.answers, [offer.key for offer, _ in reading.doubtful]) == ({}, ["J_red"])


def test_one_of_several_trials_can_be_picked(sheet):
    document = read_document(b"x1;0,2;0,4;0,6")
    reading = interpret(document, sheet)
    assert values(reading) == {"x_1": None}
    [line] = [place.line for _, place in reading.doubtful if place.values == ("0,4",)]
    assert values(interpret(document, sheet, {line: "x_1"})) == {"x_1": 0.4}


def test_the_student_is_told_which_value_was_taken(sheet):
    reading = read_text("x1 = 0,294\nПриймаємо x1 = 0,3", sheet)
    assert values(reading) == {"x_1": 0.3}
    assert "x1 = 0,3 (A2), not 0,294 (A1)" in reading.cautions[0].en


def test_working_is_counted_and_not_listed(sheet):
    reading = read_text("\n".join(["W = 1", *(f"μ{index} = 0,02" for index in range(150))]), sheet)
    assert (len(reading.passed_over), reading.unlisted, len(reading.notes)) == (20, 130, 1)
