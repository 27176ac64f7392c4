"""Stored marks always draw, and the instructor hears when a newer marker would give others."""

import lxml.html
import pytest
from django.urls import reverse

from grading.jobs.sweeper import sweep
from grading.jobs.work import run_jobs
from grading.models import Appeal, Job, Override, Report
from grading.services.configuring import set_release
from grading.services.rechecking import findings
from grading.services.regrading import apply_regrade, start_regrade
from grading.services.worksheets import worksheet_of
from tests.factories import make_submission
from tests.upgrades import releases

# Errors in the very rows that the releases touch, so that causes and workings name them.
WRONG = {"fly_mass": 12345.0, "cam_dds@3": 7.77, "cam_r0": 0.001}


@pytest.mark.parametrize(
    "release",
    [
        releases.adds_a_row,
        releases.removes_a_row,
        releases.renames_a_row,
        releases.removes_a_section,
        releases.renames_a_section,
        releases.drops_positions,
        releases.corrects_a_rule,
        releases.refuses_the_task,
    ],
)
def test_stored_marks_draw_whole(client, instructor, allocation, upgrade, release):
    assignment = allocation.assignment
    submission = make_submission(allocation, WRONG)
    sections = {key: quantity.section for key, quantity in worksheet_of(allocation).quantities.items()}
    Override.objects.create(submission=submission, cell="fly_mass", value=50, made_by=instructor)
    appeal = Appeal.objects.create(submission=submission, cell="fly_mass", message="Why?")
    Report.objects.all().delete()
    upgrade(release)

    def get(route, record):
        response = client.get(reverse(route, args=[record.pk]))
        assert response.status_code == 200, route
        return response.content

    assert {key: q.section for key, q in worksheet_of(submission.run).quantities.items()} == sections
    client.force_login(allocation.enrolment.student)
    for is_released in (False, True):
        set_release(assignment, is_released, instructor)
        page = lxml.html.fromstring(get("result", submission))
        assert len(page.xpath("//td[starts-with(@class, 'mark ')]")) == len(submission.run.marks.cells)
        assert get("report", submission).startswith(b"%PDF")
        assert get("marked-workbook", submission).startswith(b"PK")
    client.force_login(instructor)
    for route, record in [
        ("insight", assignment),
        ("gradebook", assignment.course),
        ("appeals", assignment.course),
        ("appeal", appeal),
        ("override", submission),
    ]:
        get(route, record)


def check_in_the_background():
    sweep()
    run_jobs()


@pytest.mark.parametrize(
    ("release", "differing"),
    [
        (releases.changes_nothing, 0),
        (releases.rewords_a_row, 0),
        (releases.adds_a_section, 0),
        (releases.corrects_a_rule, 1),
        (releases.removes_a_row, 1),
        (releases.refuses_the_task, 1),
    ],
)
def test_only_a_real_difference_is_reported(allocation, upgrade, release, differing):
    submission = make_submission(allocation)
    assert findings(allocation.assignment) == (0, 0)
    upgrade(release)
    assert findings(allocation.assignment) == (0, 1)
    for _ in range(2):
        check_in_the_background()
    assert findings(allocation.assignment) == (differing, 0)
    assert Job.objects.filter(kind=Job.Kind.RECHECK).count() == submission.runs.count() == 1


def test_a_changed_policy_is_not_blamed_on_the_upgrade(allocation, upgrade):
    make_submission(allocation, WRONG)
    allocation.assignment.policy = {"sections": ["structure"]}
    allocation.assignment.save()
    upgrade(releases.changes_nothing)
    check_in_the_background()
    assert findings(allocation.assignment) == (0, 0)


def test_the_notice_leads_to_a_regrade_which_clears_it(client, instructor, allocation, upgrade):
    assignment = allocation.assignment
    make_submission(allocation)
    earlier = start_regrade(assignment, instructor)
    run_jobs()
    upgrade(releases.corrects_a_rule)
    check_in_the_background()
    client.force_login(instructor)

    def page(route, record):
        return client.get(reverse(route, args=[record.pk])).content.decode()

    assert "оновлення змінило б оцінки" in page("course", assignment.course)
    assert "оцінив би інакше: 1." in page("assignment", assignment)
    assert "mechgrade було оновлено" in page("regrade", earlier)
    instructor.language = "en"
    instructor.save()
    assert "judge differently: 1." in page("regrades", assignment)
    regrade = start_regrade(assignment, instructor)
    run_jobs()
    apply_regrade(regrade)
    assert "newer-marker" not in page("assignment", assignment)
