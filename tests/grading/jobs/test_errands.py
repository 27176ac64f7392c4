from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse
from django.utils import timezone

from assignments.models import Group
from assignments.text import Text, UserError
from grading.jobs import errands, queue, work
from grading.jobs.errands import Outcome
from grading.jobs.sweeper import sweep
from grading.models import Errand, Job, Submission
from tests.factories import make_submission


def handler(errand, progress):
    """Each test puts its own function in this one's place."""


@pytest.fixture
def start(settings, monkeypatch, course, instructor):
    settings.ERRANDS = {"sample": f"{__name__}.handler"}

    def started(function, **options):
        monkeypatch.setitem(globals(), "handler", function)
        return errands.start(
            "sample", {"n": 3}, title=Text("Зразок", "Sample"), course=course, by=instructor, **options
        )

    return started


def test_the_page_shows_progress_and_then_the_file(start, client, instructor):
    pages = []

    def count(errand, progress):
        progress(2, errand.arguments["n"])
        pages.append(client.get(reverse("errand", args=[errand.pk])).text)
        return Outcome(file=b"counted", filename="count.txt")

    client.force_login(instructor)
    errand = start(count)
    address = reverse("errand-file", args=[errand.pk])
    assert client.get(address).status_code == 404
    work.run_jobs()
    assert "2 / 3" in pages[0]
    assert address in client.get(reverse("errand", args=[errand.pk])).text
    assert client.get(address).getvalue() == b"counted"

    stored = Errand.objects.get().file.name
    Job.objects.update(finished_at=timezone.now() - timedelta(days=3))
    sweep()
    assert not Errand.objects.exists()
    assert not default_storage.exists(stored)


def test_a_long_errand_gives_way_to_marking(start, allocation):
    states = []

    def long(errand, progress):
        make_submission(allocation, marked=False)
        progress(1, 2)
        states.append(Submission.objects.get().state)
        return Outcome()

    start(long)
    work.run_jobs()
    assert states == ["marked"]


def test_a_worker_that_lost_its_lease_stores_nothing(start, course):
    start(lambda *_: Outcome(store=lambda: Group.objects.create(course=course, name="Once")))
    slow = queue.claim()
    Job.objects.update(state=Job.State.WAITING, due_at=timezone.now())
    work.run_jobs()
    work.perform(slow)
    assert Group.objects.count() == 1
    assert Job.objects.values_list("state", "failures").get() == ("done", 0)


def test_bad_input_is_shown_and_not_tried_again(start, client, instructor):
    def refuse(errand, progress):
        raise UserError(Text("Архів порожній.", "The archive is empty."))

    errand = start(refuse)
    work.run_jobs()
    client.force_login(instructor)
    assert "Архів порожній." in client.get(reverse("errand", args=[errand.pk])).text
    assert Job.objects.get().state == "done"


def test_one_that_keeps_failing_is_restarted_from_the_queue(start, client, instructor):
    errand = start(lambda *_: 1 / 0)
    for _ in range(4):
        Job.objects.update(due_at=timezone.now())
        work.run_jobs()
    client.force_login(instructor)
    assert "ZeroDivisionError" in client.get(reverse("queue")).text
    client.post(reverse("retry-job", args=[errand.job.pk]))
    assert Job.objects.get().state == "waiting"


def test_a_key_keeps_out_a_second_until_the_first_is_over(start):
    first = start(lambda *_: Outcome(), key="one")
    assert start(lambda *_: Outcome(), key="one") == first
    work.run_jobs()
    assert start(lambda *_: Outcome(), key="one") != first
