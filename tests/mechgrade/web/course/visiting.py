"""Uses pages as a browser would: a form is sent with all that it shows."""

from django.urls import reverse
from lxml import html

from assignments.models import Assignment
from tests import factories


def at(name, subject=None, **query):
    return reverse(name, args=[subject.pk] if subject else [], query=query)


def words(response):
    return " ".join(html.fromstring(response.text).get_element_by_id("content").text_content().split())


def submit(client, response, changes=None):
    """Sends the page's own form with these changes, of which `None` unticks a box."""
    form = next(x for x in html.fromstring(response.text).xpath("//main//form") if x.method == "POST")
    fields = dict(form.form_values()) | (changes or {})
    address = form.action or response.wsgi_request.get_full_path()
    return client.post(address, {name: x for name, x in fields.items() if x is not None}, follow=True)


def fill(client, address, changes=None):
    return submit(client, client.get(address), changes)


def set_assignment(client, course, tasks=("1",), **changes):
    """Through the form, in an installation that has only these tasks."""
    draft = factories.make_assignment(factories.make_course(), tasks)
    response = fill(client, at("assignment-new", course, type=draft.type), changes)
    assert response.redirect_chain, words(response)
    return Assignment.objects.latest("pk")
