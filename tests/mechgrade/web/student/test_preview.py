from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from lxml import html

from assignments.workbook import blank_workbook
from assignments.worksheets import worksheet_for
from grading.jobs.work import run_jobs
from grading.models import Submission, Upload
from grading.services.uploading import original_of
from tests.factories import make_staff, make_submission, make_upload, workbook_of

TABLE = """Положення;0;1;2;7′
VB, мм/с;0;520;91о;1
ω2;3,1;2,4;1,2;1
pb, мм;0;26;45;1
Моє <b>число</b>;1;2;3;4

Загадка;14,4
"""


@pytest.fixture(autouse=True)
def signed_in(client, student):
    client.force_login(student)
    client.post(reverse("choose-language"), {"language": "en"})


def uploaded(client, allocation, content, name="tables.csv"):
    client.post(reverse("upload", args=[allocation.pk]), {"file": SimpleUploadedFile(name, content)})
    return Upload.objects.latest("pk")


@pytest.fixture
def upload(client, allocation):
    return uploaded(client, allocation, TABLE.encode())


def page_of(client, upload):
    return html.fromstring(client.get(reverse("preview", args=[upload.pk])).text)


def submit(client, upload, changes, route="preview"):
    """Sends the whole form back, as a browser does."""
    [form] = page_of(client, upload).xpath("//form[@id='answers']")
    fields = {name: value or "" for name, value in form.fields.items()}
    response = client.post(reverse(route, args=[upload.pk]), fields | changes, follow=True)
    upload.refresh_from_db()
    return response


def box(page, cell):
    found = page.get_element_by_id(f"cell:{cell}")
    return found.value, " ".join(" ".join(found.getnext().itertext()).split())


def line_named(upload, label):
    return next(i for i, passed in enumerate(upload.remarks.passed_over) if passed.label.startswith(label))


def test_each_value_has_its_source_and_unit_and_the_rest_its_reason(client, upload):
    page = page_of(client, upload)
    assert box(page, "v_B@1") == ("0.52", "C2 520 mm/s")
    assert box(page, "omega_2@1") == ("2.4", "C3")
    assert "ω2, rad/s" in page.get_element_by_id("unit-assumed").text_content()
    assert "vB" not in page.get_element_by_id("unit-assumed").text_content()
    assert "D2: 91о — the unit “о” is not one that we know" in page.text_content()
    assert "Моє <b>число</b>" in page.get_element_by_id("passed-over").text_content()
    assert "This position is not asked for" in page.get_element_by_id("passed-over").text_content()
    assert not Submission.objects.exists()


def test_right_and_wrong_values_look_the_same(client, allocation):
    pages = [
        html.tostring(page_of(client, make_upload(allocation, {"W": value})).find_class("answers")[0])
        for value in (1, 7)
    ]
    assert pages[0] != pages[1]
    assert pages[0] == pages[1].replace(b'name="cell:W" value="7"', b'name="cell:W" value="1"')


def test_confirming_unchanged_boxes_is_no_correction(client, allocation):
    upload = make_upload(allocation)
    before = upload.answers, upload.changed_at
    submit(client, upload, {}, "confirm")
    assert (upload.answers, upload.submission.submitted_at, upload.corrections) == (*before, {})


def test_corrections_are_marked_and_kept_beside_the_original(client, upload, instructor):
    submit(client, upload, {"cell:v_B@2": "910 мм/с", "cell:omega_2@0": "", "cell:W": "1"}, "confirm")
    run_jobs()
    marks = Submission.objects.get().run.marks.cells
    assert (marks["v_B@2"].value, marks["v_B@2"].source) == (pytest.approx(0.91), "✎ D2")
    assert (marks["omega_2@0"].verdict, marks["W"].verdict) == ("missing", "correct")
    assert original_of(upload) == TABLE.encode()

    client.force_login(instructor)
    record = html.fromstring(client.get(reverse("reading", args=[upload.submission.pk])).text)
    assert box(record, "v_B@2") == ("910 мм/с", "✎ D2 91о")
    assert not record.xpath("//*[@id='confirm']")


def test_a_correction_can_be_taken_back(client, upload):
    before = upload.answers
    submit(client, upload, {"cell:v_B@1": "9"})
    assert upload.answers["v_B@1"].value == 9
    submit(client, upload, {"cell:v_B@1": "0,52"})
    assert (upload.answers, upload.corrections) == (before, {})


def test_an_assigned_row_is_shown_before_it_can_be_handed_in(client, upload):
    field = f"line:{line_named(upload, 'Моє')}"
    response = submit(client, upload, {field: "v_D"}, "confirm")
    assert "Nothing is handed in yet" in response.text
    assert not Submission.objects.exists()
    assert box(page_of(client, upload), "v_D@2") == ("3", "D5")
    submit(client, upload, {})
    assert "v_D@2" in upload.answers
    submit(client, upload, {field: ""})
    assert "v_D@2" not in upload.answers


def test_a_lone_value_needs_a_position_that_is_asked(client, upload, allocation):
    index = line_named(upload, "Загадка")
    asked = worksheet_for(allocation.problem).quantities["a_B"].positions[0]
    assert "still gives no value" in submit(client, upload, {f"line:{index}": "a_B"}).text
    assert "only at positions" in submit(client, upload, {f"position:{index}": str(asked + 1)}).text
    submit(client, upload, {f"position:{index}": str(asked)})
    assert upload.answers[f"a_B@{asked}"].value == 14.4


def test_a_mistyped_correction_uses_no_attempt(client, upload):
    response = submit(client, upload, {"cell:v_B@1": '"><script>'}, "confirm")
    assert not Submission.objects.exists()
    assert box(html.fromstring(response.text), "v_B@1")[0] == '"><script>'
    assert "<script>" not in response.text


def test_a_correction_after_closing_is_refused_but_the_file_still_counts(client, upload, assignment):
    Upload.objects.update(changed_at=timezone.now() - timedelta(hours=1))
    assignment.release_at = timezone.now()
    assignment.save()
    response = submit(client, upload, {"cell:W": "1"}, "confirm")
    assert (response.status_code, box(html.fromstring(response.text), "W")[0]) == (400, "1")
    submit(client, upload, {}, "confirm")
    assert "W" not in upload.submission.upload.answers


def test_another_variants_workbook_is_pointed_out(client, allocation):
    other = worksheet_for(allocation.problem.task.problem(2))
    upload = uploaded(client, allocation, blank_workbook(other, "uk", values=other.reference))
    assert "variant 1-2, and yours is 1-1" in page_of(client, upload).text_content()


def test_pasted_tables_are_read_and_refused_text_is_given_back(client, allocation):
    address = reverse("upload", args=[allocation.pk])
    client.post(address, {"pasted": "Положення\t0\t1\r\nV_B, м/с\t0\t0,52\r\n"})
    assert Upload.objects.get().answers["v_B@1"].value == 0.52
    refused = client.post(address, {"pasted": "just <words>"})
    assert html.fromstring(refused.text).get_element_by_id("pasted").text.strip() == "just <words>"


@pytest.mark.parametrize("route", ["original", "marked-file"])
def test_a_file_downloads_under_its_own_name(client, allocation, route):
    upload = uploaded(client, allocation, workbook_of(allocation), "Курсова_Їжак.xlsx")
    client.post(reverse("confirm", args=[upload.pk]))
    run_jobs()
    address = reverse(route, args=[upload.submission.pk])
    assert address in client.get(reverse("result", args=[upload.submission.pk])).text
    quoted = "%D0%9A%D1%83%D1%80%D1%81%D0%BE%D0%B2%D0%B0_%D0%87%D0%B6%D0%B0%D0%BA.xlsx"
    assert client.get(address)["Content-Disposition"] == f"attachment; filename*=utf-8''{quoted}"


def test_only_an_xlsx_comes_back_marked(client, upload):
    client.post(reverse("confirm", args=[upload.pk]))
    run_jobs()
    address = reverse("marked-workbook", args=[upload.submission.pk])
    assert address not in client.get(reverse("result", args=[upload.submission.pk])).text
    assert client.get(address).status_code == 404


def test_the_form_starts_from_the_last_attempt_and_keeps_one_draft(client, allocation):
    make_submission(allocation, {"W": 7})
    address = reverse("form", args=[allocation.pk])
    assert box(html.fromstring(client.get(address).text), "W")[0] == "7"
    for text in ("2", "1"):
        client.post(address, {"cell:W": text, "cell:n": "five?"})
    page = html.fromstring(client.get(address).text)
    assert (box(page, "W")[0], box(page, "n")[0], Upload.objects.count()) == ("1", "five?", 2)


def test_a_closed_form_says_why_and_gives_the_text_back(client, allocation, assignment):
    assignment.release_at = timezone.now()
    assignment.save()
    response = client.post(reverse("form", args=[allocation.pk]), {"cell:W": "1"})
    assert (response.status_code, box(html.fromstring(response.text), "W")[0]) == (400, "1")
    assert "released" in client.post(reverse("form-autosave", args=[allocation.pk])).json()["message"]
    assert not Upload.objects.exists()


def work_page(client, allocation):
    return client.get(reverse("work", args=[allocation.pk])).text


def test_the_same_answers_again_are_explained_and_not_left_waiting(client, allocation):
    make_submission(allocation)
    response = submit(client, make_upload(allocation), {}, "confirm")
    assert "same answers as in attempt 1" in response.text
    assert "not handed in" not in work_page(client, allocation)


def test_a_saved_draft_is_not_mistaken_for_work_handed_in(client, allocation):
    client.post(reverse("form", args=[allocation.pk]), {"cell:W": "1"})
    assert "saved but not handed in" in work_page(client, allocation)
    submit(client, Upload.objects.get(), {}, "confirm")
    assert "not handed in" not in work_page(client, allocation)


def test_the_preview_says_what_the_deadline_means_for_these_answers(client, assignment, allocation):
    assignment.deadline = timezone.now() - timedelta(hours=1)
    assignment.save()
    in_time = make_upload(allocation, at=assignment.deadline)
    assert "no longer be on time" in page_of(client, in_time).text_content()
    assert "will count as late" in page_of(client, make_upload(allocation)).text_content()


def test_a_student_is_told_beforehand_when_work_stops_being_taken(client, assignment, allocation):
    assignment.deadline = assignment.release_at = timezone.now() + timedelta(days=1)
    assignment.accepts_late = False
    assignment.save()
    extension = allocation.extensions.create(
        until=assignment.deadline + timedelta(days=3), granted_by=make_staff(assignment.course)
    )
    page = work_page(client, allocation)
    assert "Late work is not taken." in page
    assert f"Release of answers: {timezone.localtime(extension.until):%d.%m.%Y %H:%M}." in page
