"""Who is let in, and as whom."""

from datetime import timedelta

import pytest
import requests
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from assignments.models import Allocation, User
from mechgrade.web.lti.models import Context, Launch, Member, PairingCode, Platform, Registration
from tests import factories
from tests.mechgrade.web.lti.launching import LEARNER, ROLES, TEACHER, Person, code_of, fields_of
from tests.mechgrade.web.lti.platform_server import LTI


def test_a_student_lands_on_their_variant_with_no_password(learner):
    response, allocation = learner.launch(email="s@example.org"), Allocation.objects.get()
    student = allocation.enrolment.student
    assert response["Location"] == reverse("work", args=[allocation.pk])
    assert learner.client.get(response["Location"]).status_code == 200
    assert (student.full_name, student.record_book, student.email) == ("Learner 01", "24121", "")
    assert allocation.variant.label == "1-2"
    assert not student.has_usable_password()
    learner.launch(name="Renamed", id_number="99")
    assert learner.signed_in_as == student.pk


def test_a_student_whose_name_and_number_are_withheld_gets_a_variant(learner):
    learner.launch(name=None, id_number="none")
    assert Allocation.objects.get().enrolment.student.full_name == "#s"


def test_a_replayed_launch_is_refused(learner):
    fields = learner.signed_launch()
    entry = learner.client.post(reverse("lti-launch"), fields)["Location"]
    assert learner.client.get(entry).status_code == 302
    del learner.client.cookies["sessionid"]
    assert "вже використаний" in learner.post(fields).text
    assert "вже використаний" in learner.client.get(entry).text
    assert learner.signed_in_as is None


def test_a_spoilt_launch_is_refused_in_words(learner):
    spoilings = [
        ({"clock": -400}, "Термін дії"),
        ({"clock": 400}, "Термін дії"),
        ({"signer": "stranger"}, "не підписано"),
        ({"signer": "nobody"}, "не підписано"),
        ({"claims": {"aud": "another tool"}}, "не підписано"),
        ({"claims": {"aud": ["client", "another"], "azp": "another"}}, "не підписано"),
        ({"claims": {"iss": "https://moodle.example.org"}}, "не підписано"),
        ({"claims": {"nonce": "another"}}, "не підписано"),
        ({"claims": {"sub": "a\0"}}, "хибні: sub"),
        ({"claims": {LTI + "context": None}}, "хибні: context"),
        ({"claims": {LTI + "resource_link": []}}, "хибні: resource_link"),
        ({"claims": {LTI + "version": "1.1"}}, "хибні: version"),
        ({"roles": [f"{ROLES}institution/person#Instructor"]}, "neither a student nor a teacher"),
        ({"pick": True}, "Only a teacher"),
    ]
    for hint, words in spoilings:
        response = learner.launch(**hint)
        assert (response.status_code, words in response.text) == (400, True), hint
    for field in ("state", "id_token"):
        assert learner.post(learner.signed_launch() | {field: "ґ.\0.x"}).status_code == 400
    assert learner.signed_in_as is None


def test_a_clock_that_is_a_little_ahead_does_no_harm(learner):
    assert learner.launch(clock=20).status_code == 302


def test_a_platform_may_change_its_key(learner):
    Platform.objects.update(keys=[{"kid": "last year's"}])
    assert learner.launch().status_code == 302


def test_a_launch_cannot_be_handed_to_another_browser(learner, platform):
    victim = Person(platform, "v", LEARNER)
    assert "не в цьому вікні" in victim.post(learner.signed_launch()).text
    framed = learner.client.post(
        reverse("lti-launch"), learner.signed_launch(), headers={"Sec-Fetch-Dest": "iframe"}
    )
    assert victim.answer(framed, origin=platform.address).status_code == 400
    assert victim.signed_in_as is None
    assert learner.answer(framed).status_code == 302


def test_a_failed_launch_leaves_the_session_alone(teacher, instructor):
    teacher.launch(signer="nobody")
    assert teacher.signed_in_as == instructor.pk


def test_claims_open_no_existing_account(platform, teacher, course, assignment, client):
    listed = factories.make_enrolment(
        course, "24121", email="s@example.org", full_name="Learner First Middle"
    )
    claims = [
        {"id_number": "024121"},
        {"id_number": "7", "email": "S@example.org"},
        {"id_number": "8", "name": "First Learner"},
        {"name": "In Another Alphabet"},
    ]
    for number, claim in enumerate(claims):
        person = Person(platform, str(number), LEARNER, **claim)
        assert "must confirm" in person.launch().text
        assert person.signed_in_as is None
    first, second = Member.objects.filter(sub__in=["0", "1"])
    page = reverse("lti-members", args=[first.context_id])
    assert not any(field.initial for _, field in teacher.client.get(page).context["form"].rows)
    both = teacher.client.post(page, {f"member-{x.pk}": listed.pk for x in (first, second)})
    assert "already opens this account" in both.text

    teacher.client.post(page, {f"member-{first.pk}": listed.pk, f"member-{second.pk}": "new"})
    person = Person(platform, "0", LEARNER)
    person.launch()
    assert person.signed_in_as == listed.student_id
    assert course.enrolments.count() == 2

    teacher.client.post(reverse("lti-unmatch", args=[first.pk]))
    assert "must confirm" in person.launch().text


def test_a_teachers_claims_open_no_account_either(platform, teacher, instructor, course):
    person = Person(platform, "x", TEACHER, name=instructor.full_name, id_number=instructor.username)
    page = person.launch()
    assert "not valid" in person.answer(page, code="0000").text
    assert person.signed_in_as is None
    person.answer(page, as_assistant="")
    assert course.staff.get(user=person.signed_in_as).role == "assistant"


def test_a_code_works_once_in_time_and_only_for_its_course(platform, teacher, instructor, course):
    person = Person(platform, "x", TEACHER, context="other")
    page = person.launch()
    assert person.answer(page, as_assistant="").status_code == 200
    assistant = factories.make_staff(course, "assistant")
    assert "instructor can connect" in person.answer(page, code=code_of(assistant, course)).text
    code = code_of(instructor, course)
    PairingCode.objects.update(expires_at=timezone.now())
    assert "not valid" in person.answer(page, code=code).text
    assert Context.objects.count() == 1

    elsewhere = factories.make_course()
    foreign = code_of(factories.make_staff(elsewhere), elsewhere)
    assert "another mechgrade course" in person.answer(person.launch(context="2026"), code=foreign).text
    code = code_of(assistant, course)
    person.answer(person.launch(context="2026"), code=code.upper())
    assert person.signed_in_as == assistant.pk
    other = Person(platform, "y", TEACHER)
    assert "not valid" in other.answer(other.launch(), code=code).text


def test_a_demoted_teacher_loses_the_role_in_every_window(platform, teacher, course):
    guest = Person(platform, "g", TEACHER, id_number="5")
    guest.answer(guest.launch(), as_assistant="")
    gradebook = reverse("gradebook", args=[course.pk])
    assert guest.client.get(gradebook).status_code == 200

    demoted = Person(platform, "g", LEARNER, id_number="5")
    demoted.launch()
    assert guest.client.get(gradebook).status_code == demoted.client.get(gradebook).status_code == 404
    assert course.enrolments.get().student_id == demoted.signed_in_as

    guest.launch()
    assert guest.client.get(gradebook).status_code == 200
    assert not course.enrolments.get().is_active


def test_a_demoted_owner_keeps_the_course_but_no_launch_opens_it(teacher, instructor, course):
    teacher.launch(roles=LEARNER)
    assert teacher.signed_in_as not in (None, instructor.pk)
    assert course.staff.get().user == instructor


def test_a_closed_account_stays_closed(learner, course):
    learner.launch()
    course.enrolments.update(is_active=False)
    assert "is closed" in learner.launch().text
    course.enrolments.update(is_active=True)
    User.objects.filter(pk=learner.signed_in_as).update(is_active=False)
    assert "is closed" in learner.launch().text


def test_a_copied_course_does_not_lead_into_last_years(teacher, learner, instructor, course):
    copied = {"context": "2027", "link": "b", "title": "Coursework"}
    assert "has not tied" in learner.launch(**copied).text
    next_year = factories.make_course("Next year")
    next_year.staff.create(user=instructor)
    assignment = factories.make_assignment(next_year)
    choice = teacher.answer(teacher.launch(**copied), code=code_of(instructor, next_year))
    assert choice.context["form"].initial["assignment"] == assignment
    assert "has not tied" in learner.launch(**copied).text

    assert teacher.answer(choice, assignment=course.assignments.get().pk).status_code == 200
    teacher.answer(choice, assignment=assignment.pk)
    assert learner.launch(**copied)["Location"] == reverse("work", args=[assignment.allocations.get().pk])
    assert not course.enrolments.exists()


@pytest.mark.parametrize("entry", [{"client_id": "copy"}, {"deployment": "2"}])
def test_a_new_entry_for_the_tool_waits_for_the_administrator(teacher, client, entry):
    teacher.launch(**entry, signer="nobody")
    assert Registration.objects.count() == 1
    assert "administrator to approve it" in teacher.launch(**entry).text
    client.force_login(factories.make_user(is_superuser=True))
    client.post(
        reverse("lti-approve", args=[Registration.objects.get(is_approved=False).pk]), {"approve": ""}
    )
    assert "Connection code" in teacher.launch(**entry).text


def test_the_picker_needs_no_cookie_and_the_platform_accepts_its_answer(platform, instructor, assignment):
    person = Person(platform, "t", TEACHER, pick=True)
    fields = person.signed_launch()
    person.client = Client(enforce_csrf_checks=True)
    page = person.post(fields)
    assert page["Content-Security-Policy"].endswith(f"frame-ancestors {platform.address}")
    assert "X-Frame-Options" not in page
    page = person.answer(page, code=code_of(instructor, assignment.course))
    reply = person.answer(page, assignment=assignment.pk)
    assert requests.post(f"{platform.address}/picked", fields_of(reply), timeout=60).ok
    [item] = platform["picked"]
    assert (item["title"], item["lineItem"]["scoreMaximum"]) == ("Coursework", 100)
    assert not person.client.cookies

    student = Person(platform, "s", LEARNER, custom=item["custom"])
    assert student.launch()["Location"] == reverse("work", args=[assignment.allocations.get().pk])


def test_picking_anew_moves_the_activity(learner, course):
    second = factories.make_assignment(course)
    response = learner.launch(custom={"mechgrade_assignment": second.pk})
    assert response["Location"] == reverse("work", args=[second.allocations.get().pk])


def test_a_launch_left_unfinished_expires(platform, teacher):
    person = Person(platform, "x", TEACHER)
    page = person.launch()
    Launch.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert person.answer(page, as_assistant="").status_code == 400
