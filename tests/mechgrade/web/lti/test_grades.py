"""Grades reach the platform, whatever happens on the way."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from assignments.services.courses import delete_group
from assignments.services.enrolling import move_students
from grading.jobs.work import run_jobs
from grading.models import Errand, HandPart
from grading.services.hand_marking import set_final_mark, withdraw_final_mark
from grading.services.rubrics import RubricLine, save_part
from mechgrade.web.lti import sending
from mechgrade.web.lti.client import Client
from mechgrade.web.lti.models import Context, Link, Registration, Score
from tests import factories
from tests.mechgrade.web.lti.launching import LEARNER, Person, let_time_pass


@pytest.fixture
def allocation(learner, assignment):
    learner.launch()
    return assignment.allocations.get()


@pytest.fixture
def mark(allocation, instructor):
    def give(value):
        set_final_mark(allocation, value, "Defence", instructor)
        run_jobs()

    return give


@pytest.fixture
def staff_page(teacher, course):
    return lambda: teacher.client.get(reverse("lti-course", args=[course.pk])).text


def test_marked_work_arrives_scaled_to_the_column(platform, allocation, staff_page):
    platform.control(maximum=12)
    factories.make_submission(allocation)
    assert platform["accepted"] == [["a/s", 12]]
    assert "/columns/a/scores?type_id=1" in platform["requests"]
    assert "No grade is waiting" in staff_page()


def test_grades_within_one_second_arrive_in_order_and_can_be_taken_back(
    platform, mark, allocation, instructor
):
    for value in (70, 0, 74.5):
        mark(value)
    withdraw_final_mark(allocation, instructor)
    run_jobs()
    assert [points for _, points in platform["accepted"]] == [70, 0, 74.5, None]


def test_after_an_outage_only_the_newest_arrives(platform, mark, staff_page):
    tool_keys = platform["tool_keys"]
    platform.process.kill()
    try:
        mark(60)
        mark(80)
        for _ in range(8):
            let_time_pass()
        assert "The platform does not answer" in staff_page()
        assert Score.objects.get().due_at > timezone.now()
    finally:
        platform.start()
    platform.control(tool_keys=tool_keys)
    let_time_pass()
    assert platform["accepted"] == [["a/s", 80]]
    assert "No grade is waiting" in staff_page()


def test_one_failed_call_postpones_a_whole_course(platform, teacher, allocation, instructor, assignment):
    Person(platform, "s2", LEARNER, id_number="2").launch()
    for each in assignment.allocations.all():
        set_final_mark(each, 50, "Defence", instructor)
    platform.control(faults={"/token": [[503, {}]]}, requests=[])
    run_jobs()
    assert platform["requests"] == ["/token"]
    assert Score.objects.filter(problem="unreachable").count() == 2


def test_a_grade_that_changes_while_it_is_being_sent_is_sent_again(
    platform, mark, allocation, instructor, monkeypatch
):
    send = Client.send

    def overtaken(*arguments):
        monkeypatch.setattr(Client, "send", send)
        set_final_mark(allocation, 90, "Appeal", instructor)
        send(*arguments)

    monkeypatch.setattr(Client, "send", overtaken)
    mark(40)
    let_time_pass()
    assert [points for _, points in platform["accepted"]] == [40, 90]


def test_a_slow_worker_cannot_bring_back_an_old_grade(platform, mark, monkeypatch, staff_page):
    send = Client.send

    def slow(*arguments):
        monkeypatch.setattr(Client, "send", send)
        mark(90)
        sending.send_due(Errand.objects.latest("pk"), lambda *_: None)
        send(*arguments)

    monkeypatch.setattr(Client, "send", slow)
    mark(40)
    assert platform["accepted"] == [["a/s", 90]]
    assert "No grade is waiting" in staff_page()


def test_a_score_refused_as_early_goes_again_with_a_later_time(platform, mark):
    mark(40)
    arrived_late = platform["grades"]["a/s"]
    platform.control(grades={"a/s": arrived_late | {"time": arrived_late["time"] + 1}})
    mark(50)
    let_time_pass()
    assert platform.points("a/s") == 50


def test_a_token_that_has_ended_is_renewed(platform, mark):
    platform.control(faults={"/columns/a/scores": [[401, {}]]})
    mark(50)
    assert platform.points("a/s") == 50


@pytest.mark.parametrize(
    ("path", "status", "words"),
    [("/columns/a/scores", 500, "locked in its gradebook"), ("/token", 404, "public key into")],
)
def test_staff_see_why_a_grade_is_held_up(platform, mark, staff_page, path, status, words):
    platform.control(faults={path: [[status, {}]]})
    mark(50)
    assert words in staff_page()
    let_time_pass()
    assert platform.points("a/s") == 50


def test_staff_see_an_override_on_the_platform(platform, mark, staff_page, teacher):
    platform.control(overrides={"a/s": 33})
    mark(50)
    assert "overridden it there" in staff_page()
    assert Score.objects.get().due_at is None
    platform.control(overrides={})
    teacher.client.post(reverse("lti-send", args=[Context.objects.get().pk]))
    run_jobs()
    assert "No grade is waiting" in staff_page()
    assert len(platform["accepted"]) == 1


def test_a_teachers_comment_survives_and_ours_goes_with_its_reason(platform, allocation, mark, instructor):
    platform.control(grades={"a/s": {"points": None, "comment": "See me.", "time": 0}})
    part = HandPart(assignment=allocation.assignment, title="Drawings", weight=40)
    save_part(part, [RubricLine("Plans", 6)], instructor)
    factories.make_submission(allocation)
    assert platform["grades"]["a/s"]["comment"].startswith("See me.\nmechgrade: not final")
    mark(50)
    assert platform["grades"]["a/s"]["comment"] == "See me."


def test_the_column_is_remembered_or_else_looked_up(platform, learner, mark):
    learner.launch(column=None)
    mark(50)
    assert platform.points("a/s") == 50
    Link.objects.update(column_url="")
    columns = [{"id": f"{platform.address}/columns/{tag}", "tag": tag} for tag in ("other", "mechgrade")]
    platform.control(columns=columns)
    mark(60)
    assert platform.points("mechgrade/s") == 60


def test_nothing_goes_to_another_server_or_a_suspended_platform(platform, learner, mark, staff_page):
    learner.launch(column=platform.address.replace("127.0.0.1", "localhost") + "/columns/a")
    mark(50)
    assert "not approved for it" in staff_page()
    learner.launch()
    Registration.objects.update(is_approved=False)
    let_time_pass()
    assert "has suspended it" in staff_page()
    assert not [path for path in platform["requests"] if path.startswith("/columns")]


def test_a_grade_from_before_the_student_was_confirmed_is_sent(platform, teacher, assignment, instructor):
    allocation = factories.make_allocation(assignment)
    set_final_mark(allocation, 65, "Defence", instructor)
    Person(platform, "s", LEARNER, id_number="11").launch()
    member = Context.objects.get().members.get(sub="s")
    page = reverse("lti-members", args=[member.context_id])
    teacher.client.post(page, {f"member-{member.pk}": allocation.enrolment_id})
    run_jobs()
    assert platform.points("a/s") == 65


def test_a_penalty_that_changes_with_the_group_is_sent(platform, allocation, assignment, course, instructor):
    group, now = course.groups.create(name="MT-2"), timezone.now()
    assignment.deadline, assignment.late_penalty_per_day = now - timedelta(hours=1), 10
    assignment.group_deadlines = {str(group.pk): (now + timedelta(days=1)).isoformat()}
    assignment.save()
    factories.make_submission(assignment.allocations.get())
    move_students([allocation.enrolment], group, instructor)
    run_jobs()
    delete_group(group, instructor)
    run_jobs()
    assert [points for _, points in platform["accepted"]] == [90, 100, 90]
