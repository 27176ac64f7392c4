import io
import zipfile
from datetime import timedelta

import openpyxl
import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from grading.batch.assignment_file import parse_assignment
from grading.jobs import batches, queue
from grading.jobs.work import run_jobs
from grading.models import Batch, Errand, Job, Submission, Upload
from grading.services.next_year import copy_course
from grading.services.student_data import erase_student
from grading.standings import standing_of
from tests import factories
from tests.grading.batch.files import PICTURE, rows_of, workbook, worksheet, zipped

SECTIONS = ("structure", "velocities")
PEOPLE = [
    (5, "01 Student", "one@example.org"),
    (6, "02 Student", "x@example.org"),
    (7, "02 Student", "y@example.org"),
]


@pytest.fixture
def assignment(course):
    late = {"deadline": timezone.now() - timedelta(days=3), "late_penalty_per_day": 10}
    return factories.make_assignment(course, policy={"sections": list(SECTIONS)}, **late)


@pytest.fixture
def students(assignment, client, instructor):
    """The last two are namesakes on one variant."""
    instructor.language = "en"
    instructor.save()
    client.force_login(instructor)
    people = [
        ("Student 01", "0011", "one@example.org"),
        ("Student 02", "0021", ""),
        ("Student 02", "0081", ""),
    ]
    return [
        factories.make_allocation(
            assignment,
            factories.make_enrolment(assignment.course, book, full_name=name, email=email),
            variant=int(name[-1]),
        )
        for name, book, email in people
    ]


def moodle_s_zip():
    return zipped(
        {
            "01 Student_5_assignsubmission_file/a.xlsx": workbook(1, SECTIONS[:1]),
            "01 Student_5_assignsubmission_file/b.xlsx": workbook(1, SECTIONS[1:]),
            "01 Student_5_assignsubmission_file/c.png": PICTURE,
            "02 Student_7_assignsubmission_file/<b>.xlsx": workbook(2, SECTIONS),
        }
    )


def upload(client, assignment, **fields):
    files = {
        "works": SimpleUploadedFile("works.zip", moodle_s_zip()),
        "worksheet": SimpleUploadedFile("grades.csv", worksheet(PEOPLE, maximum="20.00")),
    }
    response = client.post(reverse("files", args=[assignment.pk]), files | fields)
    run_jobs()
    return Batch.objects.first() if response.status_code == 302 else response


def confirm(client, batch, *labels):
    boxes = dict(zip(map(str, batch.works.values_list("pk", flat=True)), labels, strict=True))
    return client.post(reverse("batch-check", args=[batch.pk]), boxes)


def get(client, name, record):
    return client.get(reverse(name, args=[record.pk]), follow=True).getvalue()


def test_moodle_s_zip_enters_the_gradebook_once_staff_have_checked_it(client, assignment, students):
    batch = upload(client, assignment)
    page = get(client, "batch", batch).decode()
    assert 'value="Student 01 · 0011"' in page
    assert "Student 02 (0021), Student 02 (0081)" in page
    assert "&lt;b&gt;.xlsx" in page
    assert not Submission.objects.exists()
    assert b"not been marked yet" in get(client, "batch-worksheet", batch)

    assert (
        b"Choose a student from the list" in confirm(client, batch, "Student 01 · 0011", "Student 02").content
    )
    assert b"two different participants" in confirm(client, batch, *["Student 01 · 0011"] * 2).content
    confirm(client, batch, "Student 01 · 0011", "Student 02 · 0081")
    assert b"<progress" in get(client, "batch", batch)
    run_jobs()

    assert [standing_of(each).score for each in students] == [100, None, 100]
    assert "c.png: This is a scan" in get(client, "batch", batch).decode()
    assert [row[4] for row in rows_of(get(client, "batch-worksheet", batch))[1:]] == ["20.00", "", "20.00"]
    assert zipfile.ZipFile(io.BytesIO(get(client, "batch-feedback", batch))).namelist() == [
        "01 Student_5_assignsubmission_file_feedback.pdf",
        "02 Student_7_assignsubmission_file_feedback.pdf",
    ]
    table = openpyxl.load_workbook(io.BytesIO(get(client, "batch-grades", batch))).active
    assert [(row[1], row[4]) for row in list(table.values)[1:]] == [("0011", 100), ("0081", 100)]
    joined = students[0].submissions.get()
    assert get(client, "marked-file", joined).startswith(b"PK")


def test_the_same_zip_again_uses_no_attempt_and_a_work_left_out_can_be_added(client, assignment, students):
    for _ in range(2):
        batch = upload(client, assignment)
        confirm(client, batch, "Student 01 · 0011", "")
        run_jobs()
    assert (Submission.objects.count(), Upload.objects.count()) == (1, 1)
    confirm(client, batch, "", "Student 02 · 0021")
    run_jobs()
    assert [each.submissions.count() for each in students] == [1, 1, 0]


def test_loose_files_are_late_if_staff_say_so(client, assignment, students):
    files = [SimpleUploadedFile("0021.xlsx", workbook(2, SECTIONS)), SimpleUploadedFile("0081.xlsx", b"")]
    at = timezone.localtime(assignment.deadline + timedelta(hours=5))
    batch = upload(client, assignment, works=files, worksheet="", handed_in_at=f"{at:%Y-%m-%dT%H:%M}")
    confirm(client, batch, "Student 02 · 0021", "Student 02 · 0081")
    run_jobs()
    assert [standing_of(each).score for each in students] == [None, 90, None]


@pytest.mark.parametrize("step", ["combine", "confirm"])
def test_a_worker_that_dies_midway_loses_and_doubles_nothing(client, assignment, students, monkeypatch, step):
    batch = upload(client, assignment)
    confirm(client, batch, "Student 01 · 0011", "Student 02 · 0021")
    real, calls = getattr(batches, step), []

    def dying(*arguments):
        calls.append(real(*arguments))
        if len(calls) == 2:
            raise SystemExit
        return calls[-1]

    monkeypatch.setattr(batches, step, dying)
    with pytest.raises(SystemExit):
        run_jobs()
    assert Submission.objects.count() == 1
    Job.objects.filter(state=Job.State.RUNNING).update(state=Job.State.WAITING, due_at=timezone.now())
    run_jobs()
    assert [standing_of(each).attempts_used for each in students] == [1, 1, 0]
    assert (Upload.objects.count(), len(calls), queue.claim()) == (2, 3, None)


@pytest.mark.parametrize(
    ("field", "content", "words"),
    [
        ("works", b"PK cut short", "damaged"),
        ("worksheet", b"Name,Record book\nStudent 01,0011", "not Moodle’s grading worksheet"),
        ("worksheet", worksheet([(99, "Student 01", "")]), "different assignments"),
    ],
)
def test_bad_files_are_refused_at_once(client, assignment, students, field, content, words):
    response = upload(client, assignment, **{field: SimpleUploadedFile("a.zip", content)})
    assert words in response.content.decode()
    assert not Batch.objects.exists()


def test_erasing_a_student_deletes_the_zips_that_may_hold_their_work(
    client, assignment, students, instructor, django_capture_on_commit_callbacks
):
    stored = upload(client, assignment).source.name
    with django_capture_on_commit_callbacks(execute=True):
        erase_student(students[1].enrolment, instructor)
    assert not Batch.objects.exists()
    assert not default_storage.exists(stored)


def test_next_year_s_course_gets_no_batch(client, assignment, students, instructor):
    upload(client, assignment)
    copy_course(assignment.course, "Next year", instructor)
    assert Batch.objects.get().assignment == assignment


def test_handing_out_for_moodle_names_those_who_get_nothing(client, assignment, students):
    file = SimpleUploadedFile("grades.csv", worksheet(PEOPLE))
    page = client.post(reverse("hand-out", args=[assignment.pk]), {"out-worksheet": file}, follow=True)
    assert "Student 02 (0021), Student 02 (0081)" in page.content.decode()
    run_jobs()
    assert zipfile.ZipFile(io.BytesIO(get(client, "errand-file", Errand.objects.get()))).namelist() == [
        "01 Student_5_assignsubmission_file_task-1-1.pdf",
        "01 Student_5_assignsubmission_file_task-1-1.xlsx",
        "left-out.txt",
    ]


def test_the_exported_file_sets_what_the_site_does(client, assignment, students):
    students[0].personal = {"OA": 0.9 * float(students[0].problem.data["OA"].shown)}
    students[0].save()
    # The second student stays on a version of the task that has since been corrected.
    task = students[1].variant.task.definition
    corrected = factories.store_task(
        task.model_copy(update={"title": task.title.same("New")}), assignment.course
    )
    assignment.tasks.set([corrected])
    students[0].variant = corrected.variants.get(number=1)
    students[0].save()

    file = parse_assignment(get(client, "assignment-file", assignment))
    assert (file.policy.sections, file.rule, file.key_results) == (SECTIONS, "manual", [])
    for student, allocation in zip(file.students, students, strict=True):
        problem = file.problem_of(student)
        assert (problem, problem.asks) == (allocation.problem, allocation.problem.asks)
    assert [file.problem_of(each).task.title.en == "New" for each in file.students] == [True, False, False]
