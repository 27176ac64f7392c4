from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from grading.jobs import queue, work
from grading.jobs.sweeper import sweep
from grading.models import GradingRun, Job, Report, Submission
from grading.standings import standing_of
from tests.factories import make_allocation, make_assignment, make_submission


@pytest.fixture
def no_waiting(monkeypatch):
    monkeypatch.setattr(queue, "RETRY_DELAYS", (0, 0))


def outlive_the_lease():
    Job.objects.filter(state=Job.State.RUNNING).update(due_at=timezone.now())
    sweep()


def test_a_claimed_job_is_nobody_elses_until_its_lease_ends(allocation):
    make_submission(allocation, marked=False)
    assert queue.claim()
    sweep()
    assert queue.claim() is None


def test_a_worker_that_was_taken_for_dead_stores_nothing(allocation, no_waiting):
    make_submission(allocation, marked=False)
    slow = queue.claim()
    outlive_the_lease()
    successor = queue.claim()
    work.perform(slow)
    assert not GradingRun.objects.exists()
    work.perform(successor)
    work.perform(slow)
    assert GradingRun.objects.count() == Job.objects.filter(kind=Job.Kind.REPORT).count() == 1


def test_a_job_that_kills_every_worker_is_given_up(allocation, no_waiting):
    make_submission(allocation, marked=False)
    deaths = 0
    while queue.claim():
        deaths += 1
        outlive_the_lease()
    assert (deaths, Submission.objects.get().state) == (3, Submission.State.FAILED)


def test_a_failing_job_stops_shows_why_and_uses_no_attempt(
    client, course, instructor, no_waiting, monkeypatch
):
    allocation = make_allocation(make_assignment(course, max_attempts=1))
    with monkeypatch.context() as broken:
        broken.setattr(work, "new_run", lambda _: 1 / 0)
        submission = make_submission(allocation)
    assert standing_of(allocation).attempts_left == 1

    result = reverse("result", args=[submission.pk])
    client.force_login(allocation.enrolment.student)
    page = client.get(result).text
    assert "спробу не використано" in page
    assert "ZeroDivisionError" not in page
    client.force_login(instructor)
    for address in (result, reverse("queue"), reverse("submissions", args=[allocation.assignment_id])):
        assert "ZeroDivisionError" in client.get(address).text

    client.post(reverse("retry-job", args=[submission.jobs.get().pk]))
    work.run_jobs()
    assert standing_of(allocation).counted.final == 100


def test_a_failed_pdf_leaves_the_result_and_is_made_when_asked_for(
    client, allocation, no_waiting, monkeypatch
):
    with monkeypatch.context() as broken:
        broken.setattr(work, "report_for", lambda *_: 1 / 0)
        submission = make_submission(allocation)
    assert (submission.run.score, Report.objects.count()) == (100, 0)
    client.force_login(allocation.enrolment.student)
    assert client.get(reverse("report", args=[submission.pk])).content.startswith(b"%PDF")


def test_health_tells_of_a_stalled_queue(client, allocation):
    make_submission(allocation, marked=False)
    assert client.get("/health/").json() == {"database": "ok", "queue": "ok"}
    Job.objects.update(due_at=timezone.now() - timedelta(minutes=3))
    assert client.get("/health/").json()["queue"] == "stalled"
