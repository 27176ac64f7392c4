import pytest
from django.test import Client

from tests.factories import make_assignment


def _signed_in(user):
    user.language = "en"
    user.save()
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def assignment(course):
    return make_assignment(course, policy={"sections": ["structure"]})


@pytest.fixture
def as_student(student):
    return _signed_in(student)


@pytest.fixture
def as_instructor(instructor):
    return _signed_in(instructor)
