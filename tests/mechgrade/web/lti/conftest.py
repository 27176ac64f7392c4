from functools import cache

import pytest
from django.urls import reverse

from mechgrade.web.lti import keys
from mechgrade.web.lti.models import Platform
from tests import factories
from tests.mechgrade.web.lti.launching import LEARNER, TEACHER, Person, RunningPlatform, code_of
from tests.mechgrade.web.lti.platform_server import FRESH

_one_key_for_all_tests = cache(keys._new_encrypted_key)


@pytest.fixture(scope="session")
def running_platform(tmp_path_factory):
    running = RunningPlatform(tmp_path_factory.mktemp("platform"))
    yield running
    running.process.kill()


@pytest.fixture
def stranger(running_platform, db, monkeypatch):
    """The platform, before anyone has approved it."""
    monkeypatch.setattr(keys, "_new_encrypted_key", _one_key_for_all_tests)
    running_platform.control(**FRESH)
    return running_platform


@pytest.fixture
def platform(stranger, client):
    paths = {"auth_url": "auth", "token_url": "token", "keys_url": "keys"}
    addresses = {name: f"{stranger.address}/{path}" for name, path in paths.items()}
    stored = Platform.objects.create(name="Platform", issuer=stranger.address, **addresses)
    stored.registrations.create(client_id="client", deployment_id="1", is_approved=True)
    stranger.control(tool_keys=client.get(reverse("lti-keys")).json())
    return stranger


@pytest.fixture
def assignment(course):
    return factories.make_assignment(course, policy={"sections": ["structure"]})


@pytest.fixture
def instructor(course):
    return factories.make_staff(course, language="en")


@pytest.fixture
def teacher(platform, instructor, assignment):
    """They have connected the platform's course "2026", whose activity "a" opens the assignment."""
    person = Person(platform, "t", TEACHER, name="Teacher 01", custom={"mechgrade_assignment": assignment.pk})
    entered = person.answer(person.launch(), code=code_of(instructor, assignment.course))
    assert entered["Location"] == reverse("assignment", args=[assignment.pk])
    return person


@pytest.fixture
def learner(platform, teacher):
    return Person(platform, "s", LEARNER, name="Learner 01", id_number="24121", custom=teacher.hint["custom"])
