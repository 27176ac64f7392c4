"""Every page in the URL list, at phone width and in Ukrainian, whose words are the longer."""

from axe_playwright_python.sync_playwright import Axe
from django.test import Client
from django.urls import reverse

from assignments.worksheets import worksheet_for
from grading.jobs.work import run_jobs
from grading.models import Regrade
from grading.services.reviewing import begin_regrade
from mechgrade.web.access import Who
from tests import factories
from tests.browser import PHONE, overflow
from tests.routes import World, all_routes

# Controls that Tab passes by, or takes out of their order.
_OUT_OF_REACH = """() => [...document.querySelectorAll("a[href], button, input, select, textarea, summary, [hx-get]")]
    .filter(x => x.checkVisibility() && !x.disabled && !x.closest("[aria-hidden], [hx-trigger]") && x.tabIndex !== 0)
    .map(x => x.outerHTML.slice(0, 100))"""


def faults_of(page):
    report = Axe().run(page, options={"resultTypes": ["violations"]}).response
    faults = [
        f"{violation['id']}: {violation['nodes'][0]['html'][:150]}"
        for violation in report["violations"]
        if violation["impact"] in ("serious", "critical")
    ]
    faults += [f"{extra} px too wide"] if (extra := overflow(page)) else []
    return faults + [f"out of the keyboard's order: {control}" for control in page.evaluate(_OUT_OF_REACH)]


def test_the_check_finds_each_kind_of_fault(page):
    page.set_viewport_size(PHONE)
    page.set_content('<input style="width: 900px" tabindex="-1">')
    found = " ".join(faults_of(page))
    assert all(fault in found for fault in ("label:", "too wide", "keyboard's order"))


def busy_world(course):
    """With a mistake to show, a classmate who shares it, and a regrade that moves them."""
    allocation = factories.make_allocation(factories.make_assignment(course, max_attempts=None))
    reference = worksheet_for(allocation.problem).reference
    values = {f"v_B@{n}": float(f"{reference[f'v_B@{n}'] * (1.3 + n / 7):.4g}") for n in (2, 3, 4, 8, 9)}
    factories.make_submission(factories.make_allocation(allocation.assignment), values)
    world = World(allocation, values)
    allocation.assignment.policy = {"weights": {"cam": 50}}
    allocation.assignment.save()
    world.records[Regrade] = begin_regrade(allocation.assignment, world.instructor)
    run_jobs()
    return world


def test_the_pages_that_every_student_uses(page, live_server, client, course):
    assignment = factories.make_assignment(course, policy={"sections": ["structure"]})
    world = World(factories.make_allocation(assignment), {"W": 2.0})
    routes, faults = {route.name: route for route in all_routes()}, {}
    client.force_login(world.student)
    page.context.add_cookies(
        [{"name": "sessionid", "value": client.cookies["sessionid"].value, "url": live_server.url}]
    )
    page.set_viewport_size(PHONE)
    for name in ("home", "work", "preview", "result"):
        assert page.goto(live_server.url + world.address(routes[name])).ok
        faults[name] = faults_of(page)
    assert not any(faults.values()), faults


def test_every_page(page, live_server, course, settings):
    settings.MAIL_ENABLED = settings.API_ENABLED = True
    world, faults, seen = busy_world(course), {}, set()
    page.set_viewport_size(PHONE)

    def look(name):
        # Folded parts count too.
        page.evaluate("document.querySelectorAll('details').forEach(x => x.open = true)")
        seen.add(name)
        if found := faults_of(page):
            faults[name] = found

    administrator = factories.make_user("Administrator", is_superuser=True)
    # The student goes first, and so sees each page that both may see. The instructor stays signed in.
    for person in (None, world.student, administrator, world.instructor):
        client = Client()
        if person:
            client.force_login(person)
            page.context.add_cookies(
                [{"name": "sessionid", "value": client.cookies["sessionid"].value, "url": live_server.url}]
            )
        for route in all_routes():
            if route.name in seen or (person is None) != (route.view.access.who is Who.ANYONE):
                continue
            response = client.get(world.address(route))
            if response.status_code == 200 and response.getvalue().lstrip().startswith(b"<!doctype html"):
                page.goto(live_server.url + world.address(route))
                look(route.name)

    # What the instructor sees only after sending a form, or with more in the address.
    def open_(name, record, query=""):
        page.goto(live_server.url + reverse(name, args=[record.pk]) + query)

    open_("result", world.submission)
    look("result, for staff")
    open_("assignment-new", course, "?type=six-bar")
    look("a new assignment's form")
    for name, text in {"sound": "Студент 91\t91", "faulty": "Студент 91\tнемає\nСтудент 92\t92"}.items():
        open_("roster", course)
        page.fill("[name=text]", f"ПІБ\tЗалікова книжка\n{text}")
        with page.expect_navigation():
            page.click("main button")
        look(f"a {name} roster")
    open_("student-reset", world.allocation.enrolment)
    with page.expect_navigation():
        page.click("main button")
    look("issued codes")

    assert faults == {}
    assert seen >= {"sign-in", "result", "solution", "gradebook", "regrade", "edit-task"}
    assert seen >= {"marking", "defence", "errand", "to-sign", "course-copy", "notices", "lecturers"}
