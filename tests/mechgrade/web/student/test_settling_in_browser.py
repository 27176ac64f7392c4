"""A student explains a symbol with one click, and the instructor accepts it for the course."""

from django.urls import reverse

from assignments.models import CourseSymbol
from grading.models import Upload
from tests.browser import PHONE, overflow, sign_in
from tests.factories import PASSWORD
from tests.mechgrade.web.student.test_settling import REPORT


def test_from_the_preview_to_the_course(page, live_server, transactional_db, allocation, student, instructor):
    sign_in(page, live_server.url, student.username, PASSWORD)
    page.goto(live_server.url + reverse("work", args=[allocation.pk]))
    report = {"name": "report.txt", "mimeType": "text/plain", "buffer": REPORT.encode()}
    page.set_input_files("input[type=file]", report)
    page.locator("form:has(input[type=file]) button").first.click()
    page.wait_for_selector("#read-count")
    page.locator("#likely").evaluate("details => details.open = true")
    page.locator("li:has(#gap-v_D) button").click()
    page.wait_for_selector("#taken")
    assert Upload.objects.get().answers["v_D@1"].value == 0.58

    page.context.clear_cookies()
    sign_in(page, live_server.url, instructor.username, PASSWORD)
    page.goto(live_server.url + reverse("course-symbols", args=[allocation.course_id]))
    page.click("#proposals button")
    assert "V_пов" in page.inner_text("#accepted")
    page.set_viewport_size(PHONE)
    assert overflow(page) == 0
    page.click("#accepted button")
    page.wait_for_selector("#accepted", state="detached")
    assert not CourseSymbol.objects.exists()
