"""Off until an administrator approves a platform, and no other server is ever called."""

import subprocess
import sys

import pytest
from django.urls import reverse

from mechgrade.web.lti import keys
from mechgrade.web.lti.addresses import origin
from mechgrade.web.lti.models import Platform, Registration, SigningKey
from tests import factories
from tests.mechgrade.web.lti.launching import TEACHER, Person, text_of
from tests.processes import ROOT


@pytest.fixture
def operator(client, db):
    client.force_login(factories.make_user(is_superuser=True, language="en"))
    return client


def alias_of(platform):
    """The same process under a name that is not approved, so that a call to it would be seen."""
    return platform.address.replace("127.0.0.1", "localhost")


def register(operator, invitation, configuration):
    return operator.get(f"{invitation}&registration_token=granted&openid_configuration={configuration}")


def test_it_is_off_until_a_platform_is_approved(stranger, client, instructor, course):
    assert client.post(reverse("lti-login"), Person(stranger, "t", TEACHER).login_fields()).status_code == 400
    assert client.get(reverse("lti-login"), {"iss": "\0"}).status_code == 400
    assert client.get(reverse("lti-keys")).json() == {"keys": []}
    client.force_login(instructor)
    assert "/lti/" not in client.get(reverse("course", args=[course.pk])).text
    assert not SigningKey.objects.exists()
    assert stranger["requests"] == []


def test_by_hand_moodle_needs_only_its_address(operator):
    given = {
        "name": "Moodle",
        "issuer": "https://example.org/moodle/",
        "client_id": "c",
        "deployment_id": "3",
    }
    assert (
        "begins with https" in operator.post(reverse("lti-platform-new"), given | {"issuer": "http://a"}).text
    )
    operator.post(reverse("lti-platform-new"), given)
    stored = Registration.objects.get(client_id="c", deployment_id="3", is_approved=True).platform
    assert stored.issuer == "https://example.org/moodle"
    assert stored.token_url == "https://example.org/moodle/mod/lti/token.php"


def test_an_invited_platform_registers_itself_once(stranger, operator):
    configuration = f"{stranger.address}/configuration"
    assert register(operator, reverse("lti-register") + "?invitation=0", configuration).status_code == 400
    assert stranger["requests"] == []
    invitation = text_of(operator.post(reverse("lti-platforms"), {"issuer": stranger.address}), "invitation")
    assert "is registered" in register(operator, invitation, configuration).text
    assert stranger["tool"]["redirect_uris"] == ["http://testserver/lti/launch/"]
    assert "Connection code" in Person(stranger, "t", TEACHER).launch().text
    assert "has been used" in register(operator, invitation, configuration).text


def test_registration_keeps_to_the_invited_server(stranger, operator):
    invitation = text_of(operator.post(reverse("lti-platforms"), {"issuer": stranger.address}), "invitation")
    assert "not approved" in register(operator, invitation, f"{alias_of(stranger)}/configuration").text
    assert stranger["requests"] == []
    for name in ("issuer", "registration_endpoint", "jwks_uri", "token_endpoint", "authorization_endpoint"):
        configuration = f"{stranger.address}/configuration?{name}={alias_of(stranger)}/register"
        assert register(operator, invitation, configuration).status_code == 400
    assert "/register" not in stranger["requests"]
    assert not Platform.objects.exists()


def test_no_redirect_is_followed_and_no_answer_goes_elsewhere(platform):
    person = Person(platform, "t", TEACHER)
    platform.control(faults={"/keys": [[302, {"Location": f"{platform.address}/keys?moved"}]]})
    assert person.launch().status_code == 400
    assert "/keys?moved" not in platform["requests"]
    assert person.launch(pick=True, return_url=f"{alias_of(platform)}/picked").status_code == 400


def test_suspending_stops_launches_and_deleting_keeps_the_students(learner, operator, course):
    learner.launch()
    under_way = learner.signed_launch()
    operator.post(reverse("lti-approve", args=[Registration.objects.get().pk]))
    assert learner.post(under_way).status_code == 400
    operator.post(reverse("lti-platform-delete", args=[Platform.objects.get().pk]))
    assert not Platform.objects.exists()
    assert course.enrolments.get().is_active


@pytest.mark.parametrize(
    "address",
    [
        "https://example.org\\@example.com/",
        "https://example.org#@example.com/",
        "https://example.org:443@example.com/",
        "https://example.org/\r\nHost: example.com",
        "https://example.org;script-src *",
        "ftp://example.org/",
        "//example.org/",
    ],
)
def test_an_address_that_could_be_read_two_ways_has_no_origin(address):
    assert origin(address) is None


def test_the_stored_key_is_useless_without_the_secret_key(db, settings):
    first = keys.public_pem()
    assert SigningKey.objects.get().encrypted.startswith("-----BEGIN ENCRYPTED PRIVATE KEY")
    assert (keys.public_pem(), keys.was_replaced()) == (first, False)
    settings.SECRET_KEY = "that of the machine where a backup was restored"
    assert keys.public_pem() != first
    assert keys.was_replaced()


def test_commands_start_without_the_libraries():
    script = (
        "import sys, django; django.setup(); import mechgrade.web.lti.urls;"
        "print(sorted({'jwt', 'requests', 'urllib3'} & set(sys.modules)))"
    )
    environment = {"DJANGO_SETTINGS_MODULE": "tests.settings"}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT, env=environment, capture_output=True, text=True
    )
    assert done.stdout.strip() == "[]", done.stderr
