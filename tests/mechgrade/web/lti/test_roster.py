import pytest
from django.urls import reverse
from django.utils import timezone

from grading.jobs.sweeper import sweep
from grading.jobs.work import run_jobs
from mechgrade.web.lti.models import Context, Member
from tests import factories
from tests.mechgrade.web.lti.launching import TEACHER, Person

OWNER = {"user_id": "t", "roles": ["Instructor"]}


def learners(*numbers):
    return [
        {"user_id": n, "roles": ["Learner"], "name": f"Learner {n:02}", "lis_person_sourcedid": f"10{n}"}
        for n in numbers
    ]


@pytest.fixture
def read(platform, teacher, course):
    def read_list(*members, **state):
        """Gives the course's page afterwards."""
        platform.control(members=members, **state)
        teacher.client.post(reverse("lti-roster", args=[Context.objects.get().pk]))
        run_jobs()
        return teacher.client.get(reverse("lti-course", args=[course.pk])).text

    return read_list


def active(course):
    return sorted(course.enrolments.filter(is_active=True).values_list("student__record_book", flat=True))


def test_every_page_is_read_and_those_who_vanish_leave_until_they_return(read, course, assignment):
    read(OWNER, *learners(1, 2, 3, 4))
    assert active(course) == ["101", "102", "103", "104"]
    assert assignment.allocations.count() == 4
    read(OWNER, *learners(1, 4), learners(2)[0] | {"status": "Inactive"})
    assert active(course) == ["101", "104"]
    read(OWNER, *learners(1, 2, 4))
    assert (active(course), course.enrolments.count()) == (["101", "102", "104"], 4)


def test_a_list_that_breaks_off_changes_nobody(read, course, platform):
    read(OWNER, *learners(1, 2, 3))
    page = read(OWNER, *learners(4, 1, 2), faults={"/members?From=2": [[503, {}]]})
    assert "does not answer" in page
    assert "cannot be read" in read()
    assert active(course) == ["101", "102", "103"]


def test_a_next_page_on_another_server_is_not_called(read, platform):
    elsewhere = platform.address.replace("127.0.0.1", "localhost") + "/members?elsewhere"
    assert "not approved for it" in read(OWNER, next_page=elsewhere)
    assert "/members?elsewhere" not in platform["requests"]


def test_a_student_of_the_group_list_is_suggested_and_nobody_else_is_touched(read, course, teacher):
    listed = factories.make_enrolment(course, "101")
    factories.make_enrolment(course, "555")
    assert "wait for an instructor" in read(OWNER, *learners(1, 2))
    assert active(course) == ["101", "102", "555"]
    form = teacher.client.get(reverse("lti-members", args=[Context.objects.get().pk])).context["form"]
    assert [(member.sub, field.initial) for member, field in form.rows] == [("1", listed.pk)]
    read(OWNER)
    assert not Member.objects.filter(user=None).exists()


def test_a_teacher_listed_as_a_learner_stays_on_the_staff_until_they_vanish(read, course, platform):
    read(OWNER, *learners(1))
    guest = Person(platform, "1", TEACHER)
    guest.answer(guest.launch(), as_assistant="")
    read(OWNER, *learners(1))
    assert (active(course), course.staff.count()) == ([], 2)
    read(OWNER)
    assert course.staff.count() == 1


def test_a_list_that_was_read_once_is_read_daily(read, course, platform):
    read(OWNER, *learners(1))
    platform.control(members=[OWNER, *learners(2)])
    Context.objects.update(checked_at=timezone.now().replace(year=2020, day=1))
    sweep()
    run_jobs()
    assert active(course) == ["102"]
