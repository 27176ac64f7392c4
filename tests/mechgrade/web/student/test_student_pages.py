import io
from datetime import timedelta

import lxml.html
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from pypdf import PdfReader

from assignments.models import Allocation
from assignments.worksheets import worksheet_for
from grading.jobs.work import run_jobs
from grading.models import Override, Report, Upload
from grading.standings import standings
from mechgrade.web.student import assignment as work
from tests.factories import make_allocation, make_submission, workbook_of


@pytest.fixture(autouse=True)
def signed_in(client, student):
    client.force_login(student)
    client.post(reverse("choose-language"), {"language": "en"})


def send(client, allocation, content, name="answers.xlsx", **extra):
    return client.post(
        reverse("upload", args=[allocation.pk]), {"file": SimpleUploadedFile(name, content)}, **extra
    )


def pdf_text(client, submission):
    content = client.get(reverse("report", args=[submission.pk])).content
    return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)


def tripled(allocation, cell):
    return {cell: 3 * worksheet_for(allocation.problem).reference[cell]}


def test_the_waiting_page_is_told_to_reload_when_the_result_is_there(client, allocation):
    submission = make_submission(allocation, marked=False)
    status = reverse("result-status", args=[submission.pk])
    assert status in client.get(reverse("result", args=[submission.pk])).text
    assert "HX-Refresh" not in client.get(status)
    run_jobs()
    assert client.get(status)["HX-Refresh"] == "true"


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04 cut short", bytes(range(256))])
def test_an_unreadable_file_is_explained_and_uses_no_attempt(client, allocation, content):
    response = send(client, allocation, content)
    assert response.status_code == 400
    assert response.context["refusal"].en
    assert not Upload.objects.exists()


def test_an_upload_is_timed_by_its_arrival_at_the_server(client, allocation):
    arrived = timezone.now() - timedelta(seconds=40)
    send(client, allocation, workbook_of(allocation), **{"mechgrade.arrived_at": arrived})
    assert Upload.objects.get().changed_at == arrived


def test_an_unconfirmed_upload_is_pointed_out(client, allocation):
    preview = send(client, allocation, workbook_of(allocation))["Location"]
    page = client.get(reverse("work", args=[allocation.pk])).text
    assert "not handed in" in page
    assert preview in page


def test_uploads_are_throttled_for_each_student(client, allocation, monkeypatch):
    monkeypatch.setattr(work, "UPLOAD_LIMIT", 2)
    assert [send(client, allocation, b"x").status_code for _ in range(3)] == [400, 400, 429]
    other = make_allocation(allocation.assignment)
    client.force_login(other.enrolment.student)
    assert send(client, other, b"x").status_code == 400


def test_the_result_opens_with_causes_then_progress_then_scores_then_tables(client, allocation):
    make_submission(allocation, tripled(allocation, "v_B@3"))
    second = make_submission(allocation, tripled(allocation, "v_B@5"))
    response = client.get(reverse("result", args=[second.pk]))
    headings = ["What to fix", "Since the previous attempt", "Score by section", "Your tables"]
    assert sorted(headings, key=response.text.index) == headings
    assert (response.context["progress"].fixed, response.context["progress"].broken) == (
        ("v_B@3",),
        ("v_B@5",),
    )
    assert len(lxml.html.fromstring(response.text).xpath("//td[@class='mark wrong']")) == 1


def test_the_working_and_the_solution_come_with_release(client, allocation):
    result = reverse("result", args=[make_submission(allocation, tripled(allocation, "v_B@3")).pk])
    solution = reverse("solution", args=[allocation.pk])
    assert "accepted range" not in client.get(result).text
    assert client.get(solution).status_code == 403
    allocation.assignment.release_at = timezone.now()
    allocation.assignment.save()
    assert "accepted range" in client.get(result).text
    assert client.get(solution).status_code == 200


def test_the_pdf_is_made_once_and_follows_the_language_and_the_grade(client, allocation, instructor):
    submission = make_submission(allocation)
    pdf_text(client, submission)
    assert Report.objects.count() == 1
    Override.objects.create(submission=submission, value=77.5, reason="Oral defence", made_by=instructor)
    assert "The attempt’s score: 77.5" in pdf_text(client, submission)
    client.post(reverse("choose-language"), {"language": "uk"})
    assert "Бал за спробу: 77,5" in pdf_text(client, submission)


def test_a_lost_pdf_is_made_again(client, allocation):
    submission = make_submission(allocation)
    file = Report.objects.get().file
    file.storage.delete(file.name)
    assert str(allocation.enrolment.student) in pdf_text(client, submission)


def test_a_students_text_stays_text(client, allocation, student):
    student.full_name = "<i>Student</i> & 01"
    student.save(update_fields=["full_name"])
    send(client, allocation, b"quantity,position,value\nW,,<b>x</b>\nv_B,3,1.2\n", "<u>а.csv")
    result = client.post(reverse("confirm", args=[Upload.objects.get().pk]))["Location"]
    run_jobs()
    page = client.get(result).text
    assert "&lt;b&gt;x" in page
    assert "<b>x" not in page
    assert "<i>Student" not in page
    original = client.get(result + "original/")
    assert original["Content-Type"] == "application/octet-stream"
    assert original["Content-Disposition"].startswith("attachment")


def test_standings_take_the_same_queries_for_any_number_of_students(assignment, django_assert_num_queries):
    for _ in range(3):
        make_submission(make_allocation(assignment))
        with django_assert_num_queries(7):
            standings(Allocation.objects.all())


def test_files_may_live_in_any_django_storage(client, allocation, settings):
    settings.STORAGES = {
        **settings.STORAGES,
        "default": {"BACKEND": "django.core.files.storage.InMemoryStorage"},
    }
    submission = make_submission(allocation)
    assert not (settings.MEDIA_ROOT / submission.upload.original.name).exists()
    assert client.get(reverse("original", args=[submission.pk])).content.startswith(b"PK")
    assert str(allocation.enrolment.student) in pdf_text(client, submission)


def test_a_second_attempt_names_the_cause_that_is_gone(client, allocation):
    first = make_submission(allocation, tripled(allocation, "v_B@3"))
    response = client.get(reverse("result", args=[make_submission(allocation).pk]))
    assert response.context["cured"] == [first.run.marks.causes[0]]
    assert "No longer there" in response.text
    assert '<details class="card marked-section" open>' not in response.text
