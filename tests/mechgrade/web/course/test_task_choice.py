"""Ticking other tasks for an assignment that is already set."""

import pytest

from assignments.services.allocating import assign_variant
from grading.models import HandPart
from grading.services.attaching import attach
from tests import factories
from tests.mechgrade.web.course.visiting import at, fill, set_assignment, words


@pytest.fixture
def assignment(client, instructor, course):
    """By the manual's rule, the first student has task 1 and the second task 2."""
    for record_book in ("0011", "0012"):
        factories.make_enrolment(course, record_book)
    return set_assignment(client, course, ["1", "2", "3"])


def tick(client, assignment, *codes):
    return words(fill(client, at("assignment-settings", assignment, task=codes)))


def given(assignment):
    return [x.variant.task.code for x in assignment.allocations.order_by("enrolment")]


def test_students_follow_the_tasks_that_are_ticked(client, course, assignment):
    course.enrolments.filter(student__record_book="0012").update(is_active=False)
    assert "not set yet" not in words(client.get(at("assignment-settings", assignment)))
    assert "not set yet" in words(client.get(at("assignment-settings", assignment, task="3")))
    assert "Saved." in tick(client, assignment, "3")
    assignment.refresh_from_db()
    assert (given(assignment), assignment.takes_new_tasks) == (["3", "3"], False)
    assert "Tasks: 1; 2; 3 → 3" in words(client.get(at("audit", course)))
    tick(client, assignment, "1", "2", "3")
    assignment.refresh_from_db()
    assert (given(assignment)[0], assignment.takes_new_tasks) == ("1", True)


def test_a_task_stays_once_someone_has_started_on_it(client, assignment):
    factories.make_upload(assignment.allocations.get(variant__task__code="1"))
    assert "Task 1 cannot be taken off" in tick(client, assignment, "3")
    assert (given(assignment), assignment.tasks.count()) == (["1", "2"], 3)
    assert "Saved." in tick(client, assignment, "1")
    assert given(assignment) == ["1", "1"]


def test_a_task_given_by_hand_stays(client, instructor, course):
    enrolment = factories.make_enrolment(course)
    assignment = set_assignment(client, course, ["1", "2"], allocate="by_hand")
    assign_variant(assignment, enrolment, assignment.tasks.get(code="2").variants.first(), instructor)
    assert "was given it by hand" in tick(client, assignment, "1")
    assert given(assignment) == ["2"]


def test_a_task_stays_for_one_who_has_only_attached_a_drawing(client, assignment):
    allocation = assignment.allocations.get(variant__task__code="1")
    part = HandPart.objects.create(assignment=assignment, title="Drawings", weight=20)
    attach(allocation, part, b"sheet", "sheet.dwg", allocation.enrolment.student)
    assert "Task 1 cannot be taken off" in tick(client, assignment, "3")
    assert (given(assignment), assignment.tasks.count()) == (["1", "2"], 3)
