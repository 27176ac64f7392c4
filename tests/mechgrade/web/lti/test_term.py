"""Drafts, next year's copy, the archive, and a student's erasure."""

import io
from zipfile import ZipFile

import pytest
from django.urls import reverse
from django.utils import timezone

from assignments.models import AuditEntry, Course, Enrolment
from assignments.services.courses import delete_course
from grading.jobs.work import run_jobs
from grading.services.hand_marking import set_final_mark
from grading.services.student_data import erase_student, export_student
from mechgrade.web.lti.models import Context, Launch, Member, Score
from tests import factories
from tests.mechgrade.web.lti.launching import LEARNER, TEACHER, Person, code_of


def test_a_draft_is_not_opened_and_its_grades_stay_here(platform, learner, assignment, instructor):
    assignment.is_draft = True
    assignment.save()
    assert "not open to students yet" in learner.launch().text
    set_final_mark(assignment.allocations.get(), 50, "Defence", instructor)
    run_jobs()
    assert platform["accepted"] == []


def test_an_archived_course_is_read_by_its_people_and_takes_no_new_ones(platform, teacher, learner, course):
    learner.launch()
    Course.objects.update(archived_at=timezone.now())
    assert learner.launch().status_code == teacher.launch().status_code == 302
    for roles in (LEARNER, TEACHER):
        assert "archived" in Person(platform, "new", roles, id_number="7").launch().text
    assert Member.objects.count() == 2


def test_a_courses_copy_is_connected_to_nothing(teacher, learner, course):
    learner.launch()
    code_of(course.staff.get().user, course)
    teacher.client.post(reverse("course-copy", args=[course.pk]), {"title": "Next year"})
    assert Course.objects.get(title="Next year").assignments.get().lti_links.count() == 0
    assert Context.objects.get().course == course


def test_a_course_with_no_work_can_still_be_deleted(learner, course):
    learner.launch()
    delete_course(course)
    assert not Member.objects.exists()


@pytest.mark.parametrize("has_other_course", [False, True])
def test_a_students_rows_are_exported_and_erased(learner, assignment, instructor, has_other_course):
    learner.launch(email="s@example.org")
    allocation = assignment.allocations.get()
    set_final_mark(allocation, 50, "Defence", instructor)
    if has_other_course:
        Enrolment.objects.create(course=factories.make_course(), student=allocation.enrolment.student)
    export_student(allocation.enrolment, exported := io.BytesIO(), instructor)
    assert b"s@example.org" in ZipFile(exported).read("data.json")
    erase_student(allocation.enrolment, instructor)
    run_jobs()
    assert not Member.objects.filter(sub="s").exists()
    assert not Score.objects.exists()
    assert "Learner" not in str([*AuditEntry.objects.values(), *Launch.objects.values()])
