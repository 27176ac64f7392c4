from datetime import timedelta

import pytest
from django.test import Client

from assignments.services.tokens import issue_token
from tests import factories


@pytest.fixture(autouse=True)
def _with_the_api(settings):
    settings.API_ENABLED = True


@pytest.fixture
def assignment(course):
    """One short section, with little to mark and draw."""
    return factories.make_assignment(course, policy={"sections": ["structure"]})


@pytest.fixture
def program_of():
    """A client that has a token and no session, and whose owner reads English."""

    def program(user):
        user.language = "en"
        user.save()
        token = issue_token(user, "Script", timedelta(days=1))
        return Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {token}"})

    return program
