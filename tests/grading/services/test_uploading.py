from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.db import connection
from django.utils import timezone

from assignments.models import Extension
from assignments.text import Text, UserError
from grading.answers import Answer
from grading.jobs.work import run_jobs
from grading.models import Job, Submission, Upload
from grading.services.uploading import confirm, original_of, receive, revise
from grading.standings import standing_of
from tests.factories import make_allocation, make_assignment, make_submission, make_upload, workbook_of

HOUR = timedelta(hours=1)


def confirm_together(uploads):
    barrier = Barrier(len(uploads))

    def attempt(pk):
        try:
            upload = Upload.objects.get(pk=pk)
            barrier.wait()
            return confirm(upload).pk
        except UserError:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(len(uploads)) as pool:
        return list(pool.map(attempt, [upload.pk for upload in uploads]))


def test_an_upload_keeps_the_file_and_uses_no_attempt(allocation):
    content = workbook_of(allocation)
    upload = receive(allocation, content, "../звіт\n.xlsx")
    assert original_of(Upload.objects.get(pk=upload.pk)) == content
    assert "звіт" not in upload.original.name
    assert standing_of(allocation).attempts_used == 0


def test_a_run_is_stamped_and_cannot_be_changed(allocation):
    run = make_submission(allocation).run
    assert (run.score, run.variant, run.policy.preset) == (100, allocation.variant, "graphical")
    assert run.solver_version
    with pytest.raises(TypeError):
        run.save()


@pytest.mark.django_db(transaction=True)
def test_a_double_click_is_one_attempt():
    allocation = make_allocation()
    first, second = make_upload(allocation), make_upload(allocation)
    assert set(confirm_together([first, first, second, second])) == {Submission.objects.get().pk}
    assert Job.objects.count() == 1


@pytest.mark.django_db(transaction=True)
def test_simultaneous_uploads_cannot_pass_the_limit():
    allocation = make_allocation(make_assignment(max_attempts=2))
    results = confirm_together([make_upload(allocation, {"W": number}) for number in range(6)])
    assert results.count(None) == 4
    assert [submission.number for submission in Submission.objects.all()] == [1, 2]


def test_the_time_of_the_upload_decides_lateness(course):
    deadline = timezone.now() - HOUR
    allocation = make_allocation(make_assignment(course, deadline=deadline, accepts_late=False))
    make_submission(allocation, at=deadline - HOUR)
    assert standing_of(allocation).counted.days_late == 0
    with pytest.raises(UserError, match="deadline has passed"):
        make_upload(allocation)


def test_a_correction_after_the_deadline_is_late(course):
    deadline = timezone.now() - HOUR
    allocation = make_allocation(make_assignment(course, deadline=deadline, late_penalty_per_day=10))
    upload = make_upload(allocation, {"W": 2}, at=deadline - HOUR)
    revise(upload, upload.answers | {"W": Answer(1.0)}, {"W": "1"})
    confirm(upload)
    run_jobs()
    assert standing_of(allocation).counted.final == 90
    with pytest.raises(UserError, match="cannot be changed"):
        revise(upload, {}, {})


def test_an_extension_granted_afterwards_removes_the_penalty(course, instructor):
    assignment = make_assignment(course, deadline=timezone.now() - HOUR, late_penalty_per_day=10)
    allocation = make_allocation(assignment)
    make_submission(allocation)
    assert standing_of(allocation).counted.final == 90
    Extension.objects.create(allocation=allocation, until=timezone.now() + HOUR, granted_by=instructor)
    assert standing_of(allocation).counted.final == 100


def test_after_release_one_cannot_choose_among_earlier_uploads(allocation):
    older, newest = make_upload(allocation), make_upload(allocation, {"W": 2})
    allocation.assignment.release_at = timezone.now()
    with pytest.raises(UserError, match="released"):
        confirm(older)
    assert confirm(newest).number == 1


def test_work_on_another_stage_uses_no_attempt(course):
    allocation = make_allocation(make_assignment(course, policy={"sections": ["structure"]}))
    upload = receive(allocation, b"quantity,position,value\nv_B,3,1.2\n", "answers.csv")
    with pytest.raises(UserError, match="No attempt was used"):
        confirm(upload)


def test_any_text_of_a_student_can_be_stored(allocation):
    answers = {"W": Answer(None, raw="a\0b", problem=Text("так", "so")), "n": Answer(5.0)}
    upload = Upload.objects.create(allocation=allocation)
    revise(upload, answers, {"W": "a\0b\ud800"})
    upload.refresh_from_db()
    assert list(upload.answers.items()) == list(answers.items())
    assert upload.corrections == {"W": "a\0b\ud800"}
