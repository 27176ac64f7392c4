"""An assignment's settings, and extensions of its terms."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from django.utils import timezone

from assignments.catalogue import bundled_tasks
from grading.jobs.work import run_jobs
from grading.marking import Policy, Tolerance
from grading.services.reviewing import begin_regrade, decide_regrade
from grading.standings import standing_of
from tests import factories
from tests.mechgrade.web.course.visiting import at, fill, set_assignment, submit, words

KYIV = ZoneInfo("Europe/Kyiv")
ONE_OF_EACH_TYPE = {task.type: code for code, task in bundled_tasks().items() if "example" not in code}


@pytest.mark.parametrize("task", ONE_OF_EACH_TYPE.values())
def test_every_type_can_be_set_and_an_untouched_form_changes_nothing(client, instructor, course, task):
    factories.make_enrolment(course)
    assignment = set_assignment(client, course, [task])
    assert Policy.model_validate(assignment.policy) == Policy()
    assert factories.make_submission(assignment.allocations.get()).run.score == 100
    assert "Saved." in words(fill(client, at("assignment-settings", assignment)))
    assert [entry.action for entry in course.audit_entries.all()] == ["assignment.create"]
    for name in ("insight", "allocation"):
        assert client.get(at(name, assignment)).status_code == 200


def test_every_setting_is_kept_and_shown_again(client, instructor, course):
    typed = {
        "ask_cam": None,
        "weight_gears": "7,5",
        "preset": "analytic",
        "relative_velocity": "2.5",
        "floor_acceleration": "0",
        "carried_credit": "57 %",
        "require_signs": "on",
        "max_attempts": "",
        "counted": "last",
        "deadline": "2026-10-21T23:59",
        "late_penalty_per_day": "5",
    }
    assignment = set_assignment(client, course, **typed)
    policy = Policy.model_validate(assignment.policy)
    assert "cam" not in policy.sections
    assert "gears" in policy.sections
    assert (policy.weights, policy.carried_credit, policy.require_signs) == ({"gears": 7.5}, 0.57, True)
    assert policy.tolerances["velocity"].relative == 0.025
    assert policy.tolerances["acceleration"] == Tolerance(relative=0.01, floor=0)
    assert (assignment.max_attempts, assignment.counted) == (None, "last")
    assert assignment.deadline == datetime(2026, 10, 21, 23, 59, tzinfo=KYIV)
    fill(client, at("assignment-settings", assignment), {"late_penalty_per_day": "10"})
    entry = course.audit_entries.get(action="assignment.edit")
    assert (entry.before, entry.after) == ({"late_penalty_per_day": 5}, {"late_penalty_per_day": 10})
    assert "Tolerances · Velocities · of the value: — → 2.5 %" in words(client.get(at("audit", course)))


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"relative_velocity": "nan"}, "Enter a number"),
        ({"carried_credit": "120"}, "less than or equal to 100"),
        ({"deadline": "0026-10-21T23:59"}, "Check the year"),
        ({"deadline": "2090-10-21T23:59", "release_at": "2090-10-20T10:00"}, "before the deadline"),
        ({"deadline": "2090-10-21T23:59", "release_at": "2020-10-22T10:00"}, "This time has passed"),
        ({"max_attempts": "0"}, "greater than or equal to 1"),
    ],
)
def test_bad_settings_are_named_and_nothing_is_saved(client, instructor, assignment, typed, cause):
    assert cause in words(fill(client, at("assignment-settings", assignment), typed))
    assert not assignment.course.audit_entries.exists()


def test_an_assignment_must_ask_for_something(client, instructor, assignment):
    boxes = client.get(at("assignment-settings", assignment)).context["marking"].sections
    response = fill(client, at("assignment-settings", assignment), {box.name: None for box, _ in boxes})
    assert "at least one section" in words(response)


def test_answers_are_released_and_hidden(client, instructor, assignment):
    for name, is_released in (("answers-release", True), ("answers-hide", False)):
        fill(client, at(name, assignment))
        assignment.refresh_from_db()
        assert assignment.terms().is_released() == is_released


def test_a_settings_page_left_open_neither_hides_nor_releases_the_answers(client, instructor, assignment):
    for name, is_released in (("answers-release", True), ("answers-hide", False)):
        left_open = client.get(at("assignment-settings", assignment))
        fill(client, at(name, assignment))
        assert "Saved." in words(submit(client, left_open, {"title": name}))
        assignment.refresh_from_db()
        assert (assignment.title, assignment.terms().is_released()) == (name, is_released)


def test_a_release_time_can_be_set_and_cleared(client, instructor, assignment):
    address = at("assignment-settings", assignment)
    assert "answers: 22.10.2090 10:00" in words(fill(client, address, {"release_at": "2090-10-22T10:00"}))
    assert "22.10.2090" not in words(fill(client, address, {"release_at": ""}))


def test_a_release_names_the_other_work_that_it_would_answer(client, instructor, course):
    factories.make_enrolment(course)
    first = set_assignment(client, course)
    factories.make_submission(first.allocations.get())
    others = {
        box.name: None for box, _ in client.get(at("assignment-settings", first)).context["marking"].sections
    }
    set_assignment(client, course, title="The cam", **others | {"ask_cam": "on"})
    warning, address = "not yet released: The cam.", at("answers-release", first)
    assert warning in words(client.get(address))
    # The marked attempt shows the cam's reference values until it is regraded.
    fill(client, at("assignment-settings", first), {"ask_cam": None, "release_at": "2090-01-01T00:00"})
    assert warning in words(client.get(at("assignment", first)))
    assert "Sections: all → Structure" in words(client.get(at("audit", course)))
    regrade = begin_regrade(first, instructor)
    run_jobs()
    decide_regrade(regrade, True, instructor)
    assert "not yet released" not in words(client.get(address))


def test_an_extension_says_when_the_student_still_cannot_hand_in(client, instructor, course):
    closed = factories.make_assignment(
        course, deadline=timezone.now() - timedelta(days=5), accepts_late=False
    )
    address = at("extensions", factories.make_allocation(closed))
    for typed in ({"extra_attempts": "1"}, {"days": "3"}):
        assert "can hand in nothing now" in words(client.post(address, typed, follow=True))
    assert "can hand in nothing now" not in words(client.post(address, {"days": "3"}, follow=True))


def test_an_assignment_with_work_is_not_deleted(client, instructor, course, allocation):
    factories.make_upload(allocation)
    empty = factories.make_allocation(factories.make_assignment(course)).assignment
    assert "already sent work" in words(fill(client, at("assignment-delete", allocation.assignment)))
    fill(client, at("assignment-delete", empty))
    assert list(course.assignments.all()) == [allocation.assignment]


def test_seven_more_days_across_the_clock_change_lift_the_penalty_with_no_new_upload(
    client, instructor, course
):
    deadline = datetime(2026, 10, 21, 23, 59, tzinfo=KYIV)
    assignment = factories.make_assignment(course, deadline=deadline, late_penalty_per_day=5)
    allocation = factories.make_allocation(assignment)
    # Half an hour past what 7 × 24 hours would allow.
    factories.make_submission(allocation, at=datetime(2026, 10, 28, 23, 30, tzinfo=KYIV))
    assert standing_of(allocation).counted.final == 65

    assert "28.10.2026 23:59" in words(fill(client, at("extensions", allocation), {"days": "7"}))
    until = allocation.extensions.get().until
    assert until == datetime(2026, 10, 28, 23, 59, tzinfo=KYIV)
    assert until - deadline == timedelta(days=7, hours=1)
    assert (standing_of(allocation).counted.final, allocation.uploads.count()) == (100, 1)
    assert "Deadline: 21.10.2026 23:59 → 28.10.2026 23:59" in words(client.get(at("audit", course)))

    client.post(at("extension-revoke", allocation.extensions.get()))
    assert standing_of(allocation).counted.final == 65


def test_an_extension_gives_attempts_and_explains_what_it_cannot_give(client, instructor, allocation):
    address = at("extensions", allocation)
    assert "has no deadline" in words(fill(client, address, {"days": "1"}))
    assert "Give days" in words(fill(client, address))
    allocation.assignment.deadline = timezone.now()
    allocation.assignment.save()
    assert "must be after" in words(fill(client, address, {"until": "2020-01-01T00:00"}))
    fill(client, address, {"extra_attempts": "2"})
    assert allocation.terms.max_attempts == 5
