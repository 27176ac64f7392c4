"""A course that the release stored opens whole and carries on, from its data folder and from its backup.

recording/course.py tells what is in it.
"""

import csv
import io
import re
import shutil
from html import unescape

import pypdf
import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.utils import timezone
from django.utils.html import strip_tags

from grading.jobs.queue import ready_jobs
from grading.jobs.sweeper import sweep
from grading.models import GradingRun, Job, Regrade, Report, Submission, Upload
from grading.tasks import work
from tests.promises import recorded
from tests.promises.crawling import INSTRUCTOR, STUDENT, crawl, signed_in
from tests.promises.installations import installation_in
from tests.promises.interface import digest
from tests.selection import sampled

RELEASED = recorded.load("course.json.xz")
SOURCES = ["data folder", "backup"]


def by_default_from(source):
    """A slow test takes the other source only with `--exhaustive`."""
    return pytest.mark.parametrize("upgraded", sampled(SOURCES, quick=[source]), indirect=True)


@pytest.fixture(scope="module", params=SOURCES)
def upgraded(request, tmp_path_factory, django_db_blocker):
    """The folder after the steps that the administrator's manual gives."""
    folder = tmp_path_factory.mktemp("upgraded")
    if request.param == "data folder":
        recorded.unpack("data-folder.tar.xz", folder)
    with installation_in(folder, django_db_blocker):
        if request.param == "backup":
            call_command("restore", recorded.BACKUP)
        call_command("setup")
    return folder


@pytest.fixture(autouse=True)
def _in_a_copy(upgraded, tmp_path, django_db_blocker):
    with installation_in(shutil.copytree(upgraded, tmp_path / "data"), django_db_blocker):
        yield


def text_of(response):
    assert response.status_code == 200
    return " ".join(unescape(strip_tags(response.content.decode())).split())


def assert_a_pdf_has_the_score(client, submission):
    """The PDF opens with the marker's own score, before overrides and penalties."""
    response = client.get(f"/submissions/{submission.pk}/report/")
    assert response.status_code == 200
    opening = pypdf.PdfReader(io.BytesIO(response.content)).pages[0].extract_text()
    shown = re.search(r"([\d,]+)\s*зі 100", opening)[1]
    score = RELEASED["runs"][str(submission.run_id)]["score"]
    assert float(shown.replace(",", ".")) == pytest.approx(score, abs=0.051)


def run_the_queue():
    sweep()
    # The job of the worker that died would be tried again only after a pause.
    Job.objects.filter(state=Job.State.WAITING).update(due_at=timezone.now())
    while ready_jobs().exists():
        work()
    assert list(Job.objects.exclude(state=Job.State.DONE).values_list("error", flat=True)) == []


def test_no_record_is_lost():
    counts = {label: apps.get_model(label).objects.count() for label in RELEASED["counts"]}
    assert [label for label, old in RELEASED["counts"].items() if counts[label] < old] == []


def test_answers_and_marks_are_as_they_were():
    for pk, old in RELEASED["uploads"].items():
        assert {cell: x.value for cell, x in Upload.objects.get(pk=pk).answers.items()} == old["answers"]
    for pk, old in RELEASED["runs"].items():
        run = GradingRun.objects.get(pk=pk)
        assert (run.score, run.marks.score) == (old["score"], old["score"])
        assert {cell: mark.verdict for cell, mark in run.marks.cells.items()} == old["verdicts"]
        assert [cause.title.en for cause in run.marks.causes] == old["causes"]


def test_original_files_and_stored_pdfs_are_as_they_were():
    staff = signed_in(INSTRUCTOR)
    for submission in Submission.objects.exclude(upload__original=""):
        original = staff.get(f"/submissions/{submission.pk}/original/").content
        assert digest(original) == RELEASED["uploads"][str(submission.upload_id)]["original"]
    for pk, old in RELEASED["reports"].items():
        with Report.objects.get(pk=pk).file.open() as file:
            assert digest(file.read()) == old


@by_default_from("backup")
@pytest.mark.parametrize("records", sampled(["a sample", "all"], quick=["a sample"]))
def test_every_page_opens_for_those_who_could_open_it(records):
    statuses, released = crawl(every_record=records == "all"), RELEASED["pages"]
    visits = released.keys() if records == "all" else released.keys() & statuses.keys()
    assert len(visits) > len(released) / 3
    assert {visit: statuses.get(visit) for visit in visits} == {visit: released[visit] for visit in visits}
    # A page added since may refuse a visitor, but must not fail or find the old records faulty.
    added = statuses.keys() - released.keys()
    assert [visit for visit in added if statuses[visit] not in (200, 302, 403, 404, 405)] == []


def test_students_see_their_scores_on_the_page_and_in_a_newly_built_pdf():
    Report.objects.all().delete()
    for pk, score in RELEASED["scores"].items():
        submission = Submission.objects.get(pk=pk)
        student = signed_in(submission.allocation.enrolment.student.username)
        assert f" {score} / 100" in text_of(student.get(f"/submissions/{pk}/"))
        assert_a_pdf_has_the_score(student, submission)


def test_the_gradebook_keeps_every_entry():
    exported = signed_in(INSTRUCTOR).get("/courses/1/gradebook/csv/").content.decode("utf-8-sig")
    rows = csv.DictReader(io.StringIO(exported), delimiter=";")
    for old, new in zip(RELEASED["course"]["gradebook"], rows, strict=True):
        assert {column: new.get(column) for column in old} == old


@by_default_from("data folder")
def test_a_password_and_an_unused_code_still_let_students_in():
    signing_in = {"username": STUDENT, "password": recorded.PASSWORD}
    assert "Студент 01" in text_of(signed_in("").post("/sign-in/", signing_in, follow=True))
    code, password = RELEASED["course"]["activation_code"], "rocker and coupler"
    activating = {"code": code, "password": password, "repeated": password}
    assert "Студент 04" in text_of(signed_in("").post("/activate/", activating, follow=True))


@by_default_from("data folder")
def test_unfinished_work_is_finished_and_new_work_is_taken():
    staff, student = signed_in(INSTRUCTOR), signed_in(STUDENT)
    faultless = list(Submission.objects.filter(run=None).values_list("pk", flat=True))
    staff.post(f"/jobs/{Job.objects.get(state=Job.State.FAILED).pk}/retry/")
    left = Upload.objects.filter(submission=None)
    unconfirmed, draft = left.get(filename="unconfirmed.csv"), left.get(original="")
    student.post(f"/uploads/{unconfirmed.pk}/confirm/")
    signed_in(draft.allocation.enrolment.student.username).post(f"/uploads/{draft.pk}/confirm/")
    file = SimpleUploadedFile("new.csv", b"quantity,position,value\nW,,1\np5,,7\n")
    preview = student.post(f"/work/{unconfirmed.allocation_id}/upload/", {"file": file})["Location"]
    student.post(f"{preview}confirm/")
    run_the_queue()

    assert [Submission.objects.get(pk=pk).run.score for pk in faultless] == [100, 100, 100]
    # The student had corrected the file's W = 2 in the preview.
    assert Submission.objects.get(upload=unconfirmed).run.marks.cells["W"].verdict == "correct"
    assert Submission.objects.get(upload=draft).run.marks.cells["v_B@3"].value == 0.4321
    new = Submission.objects.get(upload__filename="new.csv")
    assert (new.number, new.run.marks.cells["p5"].verdict, new.run.reports.count()) == (4, "correct", 1)

    regrade = Regrade.objects.get(applied_at=None)
    staff.post(f"/regrades/{regrade.pk}/apply/")
    overridden = Submission.objects.get(upload__filename="записка.docx")
    assert overridden.run.regrade == regrade
    assert " 77,5 / 100" in text_of(staff.get(f"/submissions/{overridden.pk}/"))


@by_default_from("data folder")
def test_answers_that_are_released_after_the_upgrade_are_drawn():
    signed_in(INSTRUCTOR).post("/assignments/1/release/")
    student = signed_in(STUDENT)
    assert Submission.objects.get(pk=1).allocation.terms.is_released()
    assert f" {RELEASED['scores']['1']} / 100" in text_of(student.get("/submissions/1/"))
    assert_a_pdf_has_the_score(student, Submission.objects.get(pk=1))
