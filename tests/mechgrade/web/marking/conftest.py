import pytest
from django.test import Client

from grading.models import HandPart
from grading.services.rubrics import RubricLine, save_part
from tests import factories


def signed_in(user, client):
    user.language = "en"
    user.save()
    client.force_login(user)
    return client


@pytest.fixture
def assignment(course):
    return factories.make_assignment(course, policy={"sections": ["structure"]})


@pytest.fixture
def staff(instructor, client):
    return signed_in(instructor, client)


@pytest.fixture
def own(student):
    return signed_in(student, Client())


@pytest.fixture
def drawings(assignment, instructor):
    """40 per cent of the grade, out of 6 + 4 points."""
    part = HandPart(assignment=assignment, title="Drawings", weight=40)
    save_part(part, [RubricLine("Plans", 6), RubricLine("Scales", 4)], instructor)
    return part
