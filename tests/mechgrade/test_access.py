"""Every route, as every kind of person, against the tables in `tests/routes/audiences`."""

import inspect
from http.cookies import SimpleCookie
from urllib.parse import urlsplit

import lxml.html
import pytest
from django.db import transaction
from django.test import Client
from django.urls import reverse

from mechgrade.web.access import Who, allow
from tests import factories
from tests.routes import World, admitted_by_route, all_routes, roles

# A form counts only if it has a button: some pages wrap a table in one, and leave the controls out.
_OFFERS = (
    "//a/@href | //form[.//button[not(@type='button')]]/@action | //@formaction | //@hx-get | //@hx-post"
)


class Visitor:
    """One person, whose visits leave no trace: each is undone, even signing out."""

    def __init__(self, role, person):
        self.role, self.client = role, Client(raise_request_exception=False)
        if person:
            factories.sign_in_with_token(self.client, person)
        self.cookies = {name: cookie.value for name, cookie in self.client.cookies.items()}

    def visit(self, method, address):
        self.client.cookies = SimpleCookie(self.cookies)
        with transaction.atomic():
            response = getattr(self.client, method)(address)
            transaction.set_rollback(True)
        return response


@pytest.fixture
def world(course, settings):
    settings.MAIL_ENABLED = settings.API_ENABLED = True
    # One short section: it is the same way through every view, with little to draw.
    assignment = factories.make_assignment(course, policy={"sections": ["structure"]})
    world = World(factories.make_allocation(assignment))
    world.release()
    return world


def faults_at(route, world, visitor, admitted):
    """Where the site and the table disagree, in words."""
    faults = []
    # A route of the API takes one method, and turns down the others before it asks who is calling.
    for method in [route.view.method.lower()] if hasattr(route.view, "method") else ["get", "post"]:
        response = visitor.visit(method, world.address(route))
        visit = f"{visitor.role}: {method} {route.name}"
        is_expected = visitor.role in admitted[route.name]
        if response.status_code >= 500:
            faults.append(f"{visit} fails")
        elif is_refusal(response) == is_expected:
            faults.append(f"{visit} is {'refused' if is_expected else 'let in'}")
        # For the anonymous, a closed route is a way to the sign-in page.
        offered = set() if visitor.role == "anonymous" else routes_offered(response, world)
        closed = {name for name in offered if visitor.role not in admitted[name]}
        faults += [f"{visit} offers {name}, which is closed to them" for name in sorted(closed)]
    return faults


def is_refusal(response):
    sent_to_sign_in = response.get("Location", "").startswith(reverse("sign-in") + "?next=")
    return sent_to_sign_in or response.status_code in (401, 403, 404)


def routes_offered(response, world):
    """Where in this world a page's links and forms lead. Templates choose them by role."""
    if response.status_code != 200 or not response.get("Content-Type", "").startswith("text/html"):
        return set()
    page = lxml.html.fromstring(response.text or "<p>")
    paths = {urlsplit(address).path for address in page.xpath(_OFFERS)}
    return {name for name, address in world.addresses.items() if address in paths}


def test_every_route_has_a_name_and_declares_who_may_see_it():
    assert [route for route in all_routes() if not (route.name and hasattr(route.view, "access"))] == []


def test_the_tables_list_every_route_and_no_other():
    on_the_site, in_the_tables = {route.name for route in all_routes()}, set(admitted_by_route())
    assert on_the_site == in_the_tables, "say who may use each route, in tests/routes/audiences"


def test_every_route_as_every_role(world):
    admitted, people, faults = admitted_by_route(), world.people(), []
    assert set(people) == roles.ANYONE
    for role, person in people.items():
        visitor = Visitor(role, person)
        for route in all_routes():
            faults += faults_at(route, world, visitor, admitted)
    assert not faults, "\n".join(faults)


def test_opening_any_instructors_view_to_assistants_is_caught(world, monkeypatch):
    admitted, assistant = admitted_by_route(), Visitor("assistant", world.assistant)
    guarded = [
        route for route in all_routes() if admitted[route.name] in (roles.INSTRUCTOR, roles.ANY_INSTRUCTOR)
    ]
    assert guarded
    for route in guarded:
        model = route.view.access.model
        bare = inspect.unwrap(route.view, stop=lambda view: not hasattr(view, "access"))
        with monkeypatch.context() as patch:
            patch.setattr(
                route.pattern, "callback", allow(Who.STAFF if model else Who.SIGNED_IN, model)(bare)
            )
            assert f"assistant: post {route.name} is let in" in faults_at(route, world, assistant, admitted)


@pytest.mark.parametrize("name", ["work", "workbook", "task-sheet"])
def test_a_student_who_left_the_course_loses_access(client, allocation, student, name):
    student.enrolments.update(is_active=False)
    client.force_login(student)
    assert client.get(reverse(name, args=[allocation.pk])).status_code == 404
