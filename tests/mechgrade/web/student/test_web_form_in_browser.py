import pytest
from django.urls import reverse

from grading.models import Submission
from grading.services.uploading import receive
from tests.browser import sign_in
from tests.factories import PASSWORD

PASTE = """(box, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  box.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""


@pytest.fixture
def site(page, live_server, transactional_db, student):
    sign_in(page, live_server.url, student.username, PASSWORD)
    return live_server.url


def box(page, cell):
    return page.locator(f"[name='cell:{cell}']")


def shown(page, *cells):
    return [box(page, cell).input_value() for cell in cells]


def test_typing_pasting_and_handing_in(page, site, allocation):
    page.goto(site + reverse("work", args=[allocation.pk]))
    page.click("text=заповніть вебформу")

    box(page, "n").focus()
    for text, key in (("5", "Enter"), ("7", "ArrowDown"), ("нуль?", "Tab"), ("1", "ArrowUp")):
        page.keyboard.type(text)
        page.keyboard.press(key)
    assert shown(page, "n", "p5", "p4", "W") == ["5", "7", "нуль?", "1"]
    page.wait_for_selector("[name='cell:p4'][aria-invalid=true]")
    page.keyboard.type("0")

    box(page, "v_B@10").evaluate(PASTE, "0,1\t0,2\t0,3\r\n0,4\t\t0,6\r\n")
    assert shown(page, "v_B@10", "v_B@11", "v_D@10", "v_D@11") == ["0,1", "0,2", "0,4", ""]
    assert page.inner_text("#paste-status").endswith("Не вмістилося: 2.")
    page.click("#undo-paste")
    assert shown(page, "v_B@10", "v_D@10") == ["", ""]

    page.check("#transpose")
    box(page, "s@0").evaluate(PASTE, "0\n0,02\n0,07\n")
    box(page, "W").evaluate(PASTE, "Пол.\tω2, рад/с\tVD, мм/с\n0\t3,1\t0\n1\t−2,4\t520\n")
    page.wait_for_selector("#paste-status:has-text('значень: 4')")
    with page.expect_response("**/autosave/"):
        box(page, "class").fill("II")

    page.wait_for_selector("[name='cell:p4'][aria-invalid=false]")
    page.reload()
    assert shown(page, "p4", "s@2", "omega_2@1", "v_D@1", "W") == ["0", "0,07", "−2,4", "0,52", "1"]
    assert not Submission.objects.exists()

    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    box(page, "stroke").fill("250 мм")
    page.click("[name=review]")
    page.click("#confirm")
    page.wait_for_url("**/submissions/*/")
    answers = Submission.objects.get().upload.answers
    assert [answers[cell].value for cell in ("class", "stroke", "omega_2@1")] == [2, 0.25, -2.4]


def test_assigning_a_row_in_the_preview(page, site, allocation):
    upload = receive(allocation, "Положення;0;1\nVB;0;0,52\nЗагадка;3,1;2,4".encode(), "tables.csv")
    page.goto(site + reverse("preview", args=[upload.pk]))
    page.click("#passed-over summary")
    page.select_option("select[data-choices]", "omega_2")
    box(page, "v_B@1").fill("0,53")
    page.keyboard.press("Enter")
    page.click("text=Зберегти виправлення")
    page.wait_for_selector(".notice.success")
    assert shown(page, "omega_2@1", "v_B@1") == ["2,4", "0,53"]
    assert page.input_value("select[data-choices]") == "omega_2"
    assert not Submission.objects.exists()
