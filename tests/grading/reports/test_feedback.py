import io
import re

import pytest
from pypdf import PdfReader

from assignments.text import Text
from assignments.types.six_bar.simulation import careless
from assignments.typesetting.notation import format_number
from grading.answers import Answer, answers_from
from grading.marking import mark
from grading.reports import ReportHeader, feedback_pdf
from tests.variants import marked, right_answers, worksheet

SHEET = worksheet("4-1")
HEADER = ReportHeader("Студент 01", "2400031", "ТММ", "Курсовий проєкт", 2, "19.12.2026 18:20")


def pages(marks, language="uk", header=HEADER, **options):
    reader = PdfReader(io.BytesIO(feedback_pdf(SHEET, marks, header, language, **options)))
    return [" ".join(page.extract_text().split()) for page in reader.pages]


def test_it_opens_with_who_the_score_and_the_cause():
    marks = marked(SHEET, careless(SHEET, 1, "rpm_as_rad", unsteadiness=0))
    first = pages(marks)[0]
    score = f"{marks.score:.1f}".removesuffix(".0").replace(".", ",")
    expected = [
        "Студент 01",
        "2400031",
        "завдання 4, варіант 1",
        score,
        "Оберти за хвилину",
        "π·n",
        "розділами",
    ]
    places = [first.index(words) for words in expected]
    assert places == sorted(places)


def test_every_verdict_has_its_sign_beside_the_students_value():
    values = {
        "J_flywheel": 987.0,
        "fly_D": SHEET.reference["fly_D"] * (987 / SHEET.reference["J_flywheel"]) ** 0.2,
    }
    unread = Answer(None, "Sheet1!C4", "#REF!", problem=Text("помилка", "a broken formula"))
    marks = mark(SHEET, answers_from(values | {"W": 1}) | {"M_drive": unread})
    text = " ".join(pages(marks, "en"))
    for cell in (r"W ?✓ ?1 ", r"✗ ?987", r"→ ?1\.612", r"\? ?#REF!"):
        assert re.search(cell, text), cell
    assert "Sheet1!C4: a broken formula" in text
    assert "ω" in text
    assert not re.search("[а-я]{3}", text.replace("Студент", "").replace("Курсовий проєкт", ""))


@pytest.mark.parametrize("language", ["uk", "en"])
def test_reference_values_appear_only_once_released(language):
    cells = ("R_12@4", "P_bal@10", "J_flywheel", "v_D@3")
    marks = marked(SHEET, {cell: 3 * SHEET.reference[cell] for cell in cells})
    concealed, revealed = (" ".join(pages(marks, language, reveal=reveal)) for reveal in (False, True))
    for cell in cells:
        right = format_number(abs(SHEET.reference[cell]), language)
        assert right in revealed
        assert right not in concealed
    assert "200 %" in revealed
    assert "200 %" not in concealed


def test_a_concealed_report_is_the_same_whatever_the_reference():
    marks = marked(SHEET, right_answers(SHEET) | {"v_D@3": 5.0})
    assert pages(marks) == pages(marks.concealed())


def test_a_second_attempt_shows_what_changed():
    first, second = (marked(SHEET, right_answers(SHEET) | {cell: 9.0}) for cell in ("p4", "W"))
    text = pages(second, "en", previous=first)[0]
    assert re.search(r"Fixed \(1\): p ?4", text)
    assert "Correct before, but not now (1): W" in text


def test_a_users_text_stays_text():
    odd = '<b>x</b> <img src="a"/> &amp; v_{B}'
    unread = Answer(None, odd, odd, problem=Text.same(f"“{odd}” is no number"))
    marks = mark(SHEET, {"W": unread, "formula": Answer(odd)})
    text = " ".join(pages(marks, "en", ReportHeader(odd, course=odd, lines=[odd, "long " * 2000])))
    assert text.count(odd) >= 4
