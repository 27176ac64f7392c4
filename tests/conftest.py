import pytest
from django.db import connections

from tests import factories
from tests.browser import open_page


@pytest.fixture
def course(db):
    return factories.make_course()


@pytest.fixture
def instructor(course):
    return factories.make_staff(course)


@pytest.fixture
def assignment(course):
    return factories.make_assignment(course)


@pytest.fixture
def allocation(assignment):
    return factories.make_allocation(assignment)


@pytest.fixture
def student(allocation):
    return allocation.enrolment.student


@pytest.fixture
def page(monkeypatch):
    # Playwright runs an event loop in this thread, which Django would take for async code.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    with open_page() as opened:
        yield opened
        connections.close_all()
