import pytest
from django.db import connections

from tests import factories
from tests.browser import open_browser, open_page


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


@pytest.fixture(scope="module")
def browser():
    """Started once for a file's tests. Each gets a page with cookies and storage of its own."""
    with pytest.MonkeyPatch.context() as patch:
        # Playwright runs an event loop in this thread, which Django would take for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        with open_browser() as opened:
            yield opened
            connections.close_all()


@pytest.fixture
def page(browser):
    with open_page(browser) as opened:
        yield opened
