"""Every route, as every kind of person."""

from http.cookies import SimpleCookie

import pytest
from django.db import transaction
from django.test import Client
from django.urls import reverse

from mechgrade.web.access import Who
from tests import factories
from tests.routes import World, all_routes

_SIGNED_IN = {"owner", "classmate", "assistant", "instructor", "other instructor", "operator"}
ADMITTED = {
    Who.ANYONE: _SIGNED_IN | {"anonymous"},
    Who.SIGNED_IN: _SIGNED_IN,
    Who.COURSE_CREATOR: {"instructor", "other instructor"},
    Who.OPERATOR: {"operator"},
    Who.OWNER: {"owner"},
    Who.OWNER_OR_STAFF: {"owner", "assistant", "instructor"},
    Who.STAFF: {"assistant", "instructor"},
    Who.INSTRUCTOR: {"instructor"},
}


def test_every_route_has_a_name_and_declares_who_may_see_it():
    assert [route for route in all_routes() if not (route.name and hasattr(route.view, "access"))] == []


def test_assistants_are_kept_from_what_sets_the_course_up():
    """The test below holds each view to its own rule; this one holds the rules that matter most."""
    rules = {route.name: route.view.access.who for route in all_routes()}
    guarded = (
        "course-staff",
        "roster-confirm",
        "codes",
        "student-reset",
        "assignment-settings",
        "regrade-apply",
    )
    assert {rules[name] for name in guarded} == {Who.INSTRUCTOR}
    assert {rules[name] for name in ("gradebook", "override", "extensions", "appeal", "insight")} == {
        Who.STAFF
    }


def test_only_the_ways_in_are_open_to_anyone():
    ways_in = ("sign-in", "sign-out", "choose-language", "health", "activate", "password-reset")
    open_routes = [route.name for route in all_routes() if route.view.access.who is Who.ANYONE]
    assert [name for name in open_routes if not name.startswith(ways_in)] == []


def test_every_route_as_every_role(course, settings):
    settings.MAIL_ENABLED = True
    # One short section: it is the same way through every view, with little to draw.
    allocation = factories.make_allocation(
        factories.make_assignment(course, policy={"sections": ["structure"]})
    )
    world = World(allocation)
    world.release()
    people = {
        "anonymous": None,
        "owner": world.student,
        "classmate": factories.make_allocation(allocation.assignment).enrolment.student,
        "assistant": world.assistant,
        "instructor": world.instructor,
        "other instructor": factories.make_staff(factories.make_course()),
        "operator": factories.make_user("Operator", is_superuser=True),
    }
    client, wrong = Client(raise_request_exception=False), []
    for role, person in people.items():
        cookies = _cookies_of(client, person)
        for route in all_routes():
            admitted = role in ADMITTED[route.view.access.who]
            for method in ("get", "post"):
                response = _visit(client, cookies, method, world.address(route))
                sent_to_sign_in = response.get("Location", "").startswith(reverse("sign-in") + "?next=")
                refused = sent_to_sign_in or response.status_code in (403, 404)
                if refused == admitted or response.status_code >= 500:
                    wrong.append((route.name, role, method, response.status_code))
    assert wrong == []


@pytest.mark.parametrize("name", ["work", "workbook", "task-sheet"])
def test_a_student_who_left_the_course_loses_access(client, allocation, student, name):
    student.enrolments.update(is_active=False)
    client.force_login(student)
    assert client.get(reverse(name, args=[allocation.pk])).status_code == 404


def _cookies_of(client, person):
    client.cookies.clear()
    if person:
        client.force_login(person)
    return {name: cookie.value for name, cookie in client.cookies.items()}


def _visit(client, cookies, method, address):
    """Whatever the visit changes is undone."""
    client.cookies = SimpleCookie(cookies)
    with transaction.atomic():
        response = getattr(client, method)(address)
        transaction.set_rollback(True)
    return response
