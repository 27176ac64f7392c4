"""The preview starts from what is asked, and what students settle there is remembered."""

import pytest
from django.urls import reverse
from lxml import html

from assignments.models import CourseSymbol
from grading.models import Upload
from tests.mechgrade.web.student.test_preview import page_of, signed_in, submit, uploaded  # noqa: F401

REPORT = """Швидкості
Положення;0;1;2
V_пов, м/с;0;0,58;1,17
Хід повзуна H = 472 м
Прискорення
a_B = 14,4 м/с2
Кулачковий механізм
Положення;0;1;2
V_B, м/с;0;0,1;0,2
"""


@pytest.fixture
def upload(client, allocation):
    return uploaded(client, allocation, REPORT.encode())


def button(client, upload, key):
    [found] = page_of(client, upload).get_element_by_id(f"gap-{key}").getnext().xpath(".//button")
    return found.get("value")


def test_a_doubtful_row_is_shown_in_context_and_one_click_takes_it(client, upload):
    assert "v_B@1" not in upload.answers
    shown = page_of(client, upload).get_element_by_id("doubtful").text_content()
    assert "Кулачковий механізм" in shown
    assert "about something else" in shown
    [index] = [i for i, offer in enumerate(upload.remarks.offers) if offer.key == "v_B" and offer.is_doubtful]
    submit(client, upload, {"take": index})
    assert [upload.answers[f"v_B@{i}"].value for i in range(3)] == [0, 0.1, 0.2]
    [back] = page_of(client, upload).xpath("//button[@name='drop']")
    submit(client, upload, {"drop": back.get("value")})
    assert "v_B@1" not in upload.answers


def test_a_value_with_no_position_is_taken_with_one(client, upload):
    index = button(client, upload, "a_B")
    assert "names no position" in submit(client, upload, {"take": index}).text
    submit(client, upload, {"take": index, f"at:{index}": "1"})
    assert upload.answers["a_B@1"].value == 14.4


def test_an_absurd_value_is_queried_and_mended_in_one_click(client, upload):
    [query] = page_of(client, upload).find_class("query")
    assert "It is 472 mm" in query.text_content()
    submit(client, upload, {"unit": "stroke"})
    assert upload.answers["stroke"].value == pytest.approx(0.472)
    assert not page_of(client, upload).find_class("query")


def test_the_next_file_is_read_as_the_student_chose(client, allocation, upload):
    submit(client, upload, {"take": button(client, upload, "v_D")})
    later = uploaded(client, allocation, f"Вступ\n\n{REPORT}".replace("0,58", "0,6").encode())
    assert later.answers["v_D@1"].value == 0.6
    assert "as in the last file" in page_of(client, later).get_element_by_id("taken").text_content()
    submit(client, later, {"drop": page_of(client, later).xpath("//button[@name='drop']/@value")[0]})
    assert "v_D@1" not in uploaded(client, allocation, REPORT.encode()).answers


def test_an_accepted_symbol_is_sure_for_the_whole_course(client, allocation, upload, instructor, student):
    submit(client, upload, {"take": button(client, upload, "v_D")})
    client.force_login(instructor)
    address = reverse("course-symbols", args=[allocation.course_id])
    [form] = html.fromstring(client.get(address).text).xpath("//*[@id='proposals']//form")
    assert client.post(address, {**form.fields, "key": "v_B"}).status_code == 400
    client.post(address, dict(form.fields))
    assert str(CourseSymbol.objects.get()) == "V_пов → v_D"

    Upload.objects.update(corrections={})
    client.force_login(student)
    later = uploaded(client, allocation, REPORT.encode())
    assert (later.answers["v_D@1"].value, later.corrections) == (0.58, {})

    client.force_login(instructor)
    client.post(reverse("symbol-withdraw", args=[CourseSymbol.objects.get().pk]))
    assert not CourseSymbol.objects.exists()


def test_a_reading_stored_by_the_first_release_opens_and_keeps_its_values(client, upload):
    reason = {"uk": "ми не впізнали цієї назви", "en": "we did not recognise this name"}
    passed = {"line": "A3", "label": "V_пов", "source": "B3", "values": ["0"], "reason": reason}
    Upload.objects.update(
        remarks_json={"passed_over": [passed | {"has_positions": True}]},
        answers_json={"v_B@1": {"value": 0.1, "source": "C9", "raw": "0,1", "unit": "m/s"}},
    )
    submit(client, upload, {"cell:W": "1"})
    assert {cell: answer.value for cell, answer in upload.answers.items()} == {"v_B@1": 0.1, "W": 1}
    submit(client, upload, {"line:0": "v_D"})
    assert upload.answers["v_D@2"].value == 1.17
