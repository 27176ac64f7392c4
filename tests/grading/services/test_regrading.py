import pytest

from assignments.models import Allocation
from assignments.text import UserError
from assignments.worksheets import worksheet_for
from grading.jobs import queue, work
from grading.models import Job, Override
from grading.services.regrading import apply_regrade, progress, start_regrade
from grading.standings import standing_of, standings
from tests.factories import make_allocation, make_submission


@pytest.fixture
def submission(allocation):
    """Right as a drawing, and wrong under the analytic preset that the assignment then takes."""
    made = make_submission(allocation, {"v_B@3": 1.03 * worksheet_for(allocation.problem).reference["v_B@3"]})
    allocation.assignment.policy = {"preset": "analytic"}
    allocation.assignment.save()
    return made


def final(allocation, regrade=None):
    return standings(Allocation.objects.all(), regrade)[allocation.pk].counted.final


def test_a_regrade_is_a_preview_until_it_is_applied(submission, allocation, instructor):
    regrade = start_regrade(allocation.assignment, instructor)
    with pytest.raises(UserError, match="still running"):
        apply_regrade(regrade)
    work.run_jobs()
    previewed = final(allocation, regrade)
    assert previewed < final(allocation) == 100
    apply_regrade(regrade)
    assert final(allocation) == previewed
    assert submission.runs.count() == 2


def test_a_regrade_keeps_overrides(submission, allocation, instructor):
    regrade = start_regrade(allocation.assignment, instructor)
    work.run_jobs()
    for cell, mark in regrade.runs.get().marks.cells.items():
        if mark.verdict != "correct":
            Override.objects.create(submission=submission, cell=cell, value=100, made_by=instructor)
    assert final(allocation, regrade) == pytest.approx(100, abs=0.01)
    apply_regrade(regrade)
    attempt = standing_of(allocation).counted.attempt
    assert attempt.raw < attempt.raw + attempt.adjustment == pytest.approx(100, abs=0.01)


def test_a_failed_regrade_keeps_the_old_result(submission, allocation, instructor, monkeypatch):
    monkeypatch.setattr(queue, "RETRY_DELAYS", ())
    monkeypatch.setattr(work, "new_run", lambda _: 1 / 0)
    regrade = start_regrade(allocation.assignment, instructor)
    work.run_jobs()
    assert progress(regrade) == (1, 0, 1)
    apply_regrade(regrade)
    assert final(allocation) == 100


def test_a_newer_regrade_replaces_the_older(submission, allocation, instructor):
    older = start_regrade(allocation.assignment, instructor)
    start_regrade(allocation.assignment, instructor)
    assert queue.ready_jobs().count() == 1
    with pytest.raises(UserError, match="replaced"):
        apply_regrade(older)


def test_a_fresh_upload_and_its_pdf_go_before_a_waiting_regrade(submission, allocation, instructor):
    start_regrade(allocation.assignment, instructor)
    make_submission(make_allocation(allocation.assignment), marked=False)
    order = []
    while job := queue.claim():
        order.append(job.kind)
        work.perform(job)
    assert order == [Job.Kind.MARK, Job.Kind.REPORT, Job.Kind.REGRADE]
