"""The whole way in a real browser, against the server that run.py starts."""

import sys

from pypdf import PdfReader

from assignments.catalogue import bundled_task
from assignments.worksheets import worksheet_for
from tests.browser import sign_in
from tests.processes import ROOT

UPLOAD = "form[action$='/upload/'] button"


def test_from_sign_in_to_the_downloaded_pdf(page, embedded):
    server = embedded.spawn("run", [sys.executable, str(ROOT / "run.py"), "--demo", "--port", "0"])
    address = server.wait_for(r"Serving at (\S+)/", seconds=600)
    sign_in(page, address, "student01", server.wait_for(r"Demo logins: .* password: (\S+)"))
    page.get_by_role("link", name="Курсова робота").click()
    page.wait_for_function("() => document.querySelector('.thumbnail')?.naturalWidth > 0")
    with page.expect_download() as workbook:
        page.get_by_role("link", name="Бланк відповідей").click()
    assert workbook.value.suggested_filename == "workbook-1-1.xlsx"

    page.set_input_files("#file", {"name": "empty.csv", "mimeType": "text/csv", "buffer": b"\n"})
    page.click(UPLOAD)
    assert page.get_by_role("alert").inner_text()

    page.set_input_files("#file", server.wait_for(r"to upload: (.+)"))
    page.click(UPLOAD)
    # Holds the job back until the waiting page is up, so that it is the page that fetches the result.
    embedded.query(
        "CREATE TRIGGER hold AFTER INSERT ON grading_job WHEN new.kind = 1"
        " BEGIN UPDATE grading_job SET due_at = '2999-01-01 00:00:00' WHERE id = new.id; END"
    )
    page.get_by_role("button", name="Підтвердити").first.click()
    page.get_by_text("Спробу отримано").wait_for()
    embedded.query("UPDATE grading_job SET due_at = created_at WHERE state = 'waiting'")

    assert 0 < float(page.inner_text("#score").replace(",", ".")) < 100
    mistakes = worksheet_for(bundled_task("1").problem(1)).mistakes
    mistake = next(mistake for mistake in mistakes if mistake.key == "weight_as_mass")
    assert mistake.explanation.uk[:30] in page.inner_text(".causes")
    with page.expect_download() as report:
        page.get_by_role("link", name="Відгук у PDF").click()
    text = PdfReader(report.value.path()).pages[0].extract_text()
    assert "Студент 01" in text
    assert mistake.explanation.uk[:30] in " ".join(text.split())

    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    result = page.url
    page.get_by_role("button", name="Вийти").click()
    sign_in(page, address, "instructor", server.wait_for(r"Instructor login: .* password: (\S+)"))
    page.goto(result)
    assert page.locator(".mark small").count() > 100

    server.popen.terminate()
    assert server.popen.wait(30) == 0
    assert "Traceback" not in server.output
    assert "Warning" not in server.output
