"""An archived course's pages show what it holds, and offer nothing that would be refused."""

from urllib.parse import urljoin, urlsplit

import lxml.html
import pytest
from django.urls import resolve, reverse

from grading.services.hand_marking import set_final_mark
from grading.services.next_year import set_archived
from tests.routes import World

_FOR_AN_ARCHIVE = {
    "lti-disconnect",
    "lti-send",
    "course-restore",
    "course-copy",
    "student-export",
    "student-erase",
    "defence-group",
}
# They hold no form, and take long to draw.
_SKIPPED = ("sheet", "solution", "pdf", "sample", "report", "workbook", "xlsx", "guide", "help", "figure")
_BUTTONS = "//main//form[@method='post']//button[not(@type='button' or ancestor::fieldset[@disabled])]"


def crawl(client, start):
    """One page of each route that links lead to, by the route's name."""
    waiting, pages = [start], {}
    while waiting:
        name = resolve(urlsplit(address := waiting.pop(0)).path).url_name
        if name in pages or any(word in name for word in _SKIPPED):
            continue
        response = client.get(address)
        if response.getvalue().lstrip().startswith(b"<!doctype html"):
            assert response.status_code == 200, name
            pages[name] = page = lxml.html.fromstring(response.text, base_url=address)
            waiting += [urljoin(address, x) for x in page.xpath("//main//a/@href") if ":" not in x]
    return pages


def offered(pages):
    """The routes to which a button would send a form."""
    return {
        resolve(urlsplit(urljoin(page.base_url, target)).path).url_name
        for page in pages.values()
        for button in page.xpath(_BUTTONS)
        for target in [button.get("formaction") or button.xpath("string(ancestor::form/@action)")]
    }


def locked(pages):
    """A form that cannot be sent is shown only for the values that it holds."""
    return {name for name, page in pages.items() if page.xpath("//fieldset[@disabled]")}


@pytest.fixture
def world(allocation, instructor):
    world = World(allocation, {"W": 2.0})
    set_final_mark(allocation, 70, "At the defence", instructor)
    set_archived(world.course, True, instructor)
    return world


def test_for_its_instructor(as_instructor, world):
    pages = crawl(as_instructor, reverse("course", args=[world.course.pk]))
    assert pages.keys() >= {"result", "work", "appeal", "extensions", "regrade", "course-task", "gallery"}
    assert offered(pages) - {"course-new"} == _FOR_AN_ARCHIVE
    assert locked(pages) == {"reading", "course-settings", "assignment-settings", "part", "marking"}


def test_for_its_student(as_student, world):
    pages = crawl(as_student, "/")
    assert pages.keys() >= {"work", "result", "reading"}
    assert offered(pages) == set()
    assert locked(pages) == {"reading"}
