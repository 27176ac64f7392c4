"""Visits every route with the records that are in the database, so a new page is covered unasked."""

import re
from functools import cache

from django.test import Client
from django.urls import reverse

from assignments.models import Allocation, User
from grading.models import Submission, Upload
from tests.promises.interface import routes

INSTRUCTOR, ASSISTANT, STUDENT = "instructor", "assistant", "0011"
# The names of the routes that draw figures.
_DRAWN = re.compile("sheet|solution|figure")


def signed_in(login):
    client = Client(headers={"host": "localhost"})
    if login:
        client.force_login(User.objects.get(username=login), "django.contrib.auth.backends.ModelBackend")
    return client


def crawl(every_record):
    """The status of each page, by "LOGIN ADDRESS". A page that crashes raises its error."""
    client_of, statuses = cache(signed_in), {}
    for route in routes():
        for login, address in _visits(route, every_record):
            response = client_of(login).get(address)
            response.getvalue()  # A streamed page does its work only when it is read.
            statuses[f"{login} {address}"] = response.status_code
    return statuses


def _visits(route, every_record):
    model = route.view.access.model
    names = re.findall(r"<(?:\w+:)?(\w+)>", route.path)
    records = _records(model) if model else [None]
    if not every_record:
        records = _sample(route, records)
    for number, record in enumerate(records):
        address = reverse(route.name, kwargs={name: _argument(name, record) for name in names})
        logins = [INSTRUCTOR] if model else [INSTRUCTOR, STUDENT, ""]
        if owner := getattr(record, "owner_id", None):
            logins.append(User.objects.get(pk=owner).username)
        if number == 0:
            logins.append(ASSISTANT)
        yield from ((login, address) for login in logins)


def _records(model):
    records = model.objects.order_by("pk")
    return list(records.exclude(uploads=None) if model is Allocation else records)


def _sample(route, records):
    """All that students handed in, and one record of each other kind."""
    if _DRAWN.search(route.name):
        # A linkage's sheet takes seconds to draw.
        return [each for each in records if _assignment_of(each).type == "turning-tool"][:1]
    return records if route.view.access.model in (Submission, Upload) else records[:1]


def _assignment_of(record):
    """A submission or an upload belongs to an allocation, and that to an assignment."""
    for step in ("allocation", "assignment"):
        record = getattr(record, step, record)
    return record


def _argument(name, record):
    if name == "pk":
        return record.pk
    if name == "variant_id":
        return record.allocations.earliest("pk").variant_id
    if name == "lecturer_id":
        return User.objects.get(username=INSTRUCTOR).pk
    if name in ("platform_id", "registration_id"):
        return 1  # The old course has none.
    if name == "provider":
        return "google"
    if name == "rest":
        return "nothing"  # An address that the API does not have.
    if name == "machine":
        return "slider-crank"
    if name == "page":
        return "student/guide.uk.md"
    if name == "code":
        return "1"  # The task that the course edited.
    raise LookupError(
        f"A route has the new argument <{name}>. Say here what it stands for in the old course."
    )
