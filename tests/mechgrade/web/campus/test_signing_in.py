"""Each test goes to a real provider process and back. Its own page is never opened: that names a CDN."""

import socket
from dataclasses import replace

import pytest
import requests
from django.contrib.auth import get_user
from django.test import Client
from django.urls import reverse
from joserfc.jwk import KeySet, RSAKey

from assignments.models import Group, User
from assignments.rosters.entries import RosterEntry
from assignments.services import enrolling
from mechgrade.web.campus import openid
from tests import factories

EMAIL = "student01@uni.example"
SOUND = {
    "google": {"email": EMAIL, "email_verified": True, "hd": "uni.example"},
    "microsoft": {"email": EMAIL, "xms_edov": True},
}

pytestmark = pytest.mark.usefixtures("providers")


@pytest.fixture
def client():
    client = Client()
    client.cookies["django_language"] = "en"
    return client


@pytest.fixture
def listed(course):
    return factories.make_enrolment(course, email="Student01@Uni.example").student


@pytest.fixture
def way_back(client, issuer):
    """The address to which the provider sends the browser back."""

    def visit(key="google", claims=None, wanted="", answer=None, tamper=lambda address: address):
        given = {name: value for name, value in (SOUND[key] | (claims or {})).items() if value is not None}
        requests.put(f"{issuer}/users/person", json=given, timeout=60).raise_for_status()
        address = client.get(f"/sign-in/{key}/", {"next": wanted}).url
        assert address.startswith(issuer)
        assert "code_challenge_method=S256" in address
        reply = requests.post(tamper(address), answer or {"sub": "person"}, allow_redirects=False, timeout=60)
        return reply.headers["Location"]

    return visit


def outcome(client, address):
    """Who is signed in afterwards, or else the refusal."""
    page = client.get(address, follow=True)
    user = get_user(client)
    return user if user.is_authenticated else " ".join(map(str, page.context["messages"]))


def type_into_profile(user, email):
    own = Client()
    own.force_login(user)
    own.post("/profile/", {"email": email, "password": factories.PASSWORD})
    user.refresh_from_db()
    assert user.email == email


@pytest.mark.parametrize("key", SOUND)
def test_a_listed_student_signs_in_with_no_password(client, way_back, listed, key):
    listed.set_unusable_password()
    listed.save()
    assert f'href="/sign-in/{key}/?next=%2Fprofile%2F"' in client.get("/sign-in/?next=/profile/").text
    assert client.get(way_back(key, wanted="/profile/")).url == "/profile/"
    assert (get_user(client), get_user(client).language) == (listed, "en")


def test_staff_sign_in_too_and_nobody_is_sent_to_another_site(client, way_back, course):
    assistant = factories.make_staff(course, "assistant", email=EMAIL)
    assert client.get(way_back(wanted="//elsewhere.example/")).url == "/"
    assert get_user(client) == assistant


@pytest.mark.parametrize(
    ("key", "claims", "refusal"),
    [
        ("google", {"email_verified": False}, "does not confirm"),
        ("google", {"email_verified": "false"}, "does not confirm"),
        ("google", {"hd": None}, "does not confirm"),
        ("google", {"hd": "other.example"}, "does not confirm"),
        ("google", {"email": "student01@not-uni.example"}, "not a university address"),
        ("google", {"email": "student01@mail.uni.example"}, "not a university address"),
        ("google", {"email": "student02@uni.example"}, "on no group list"),
        ("microsoft", {"xms_edov": False}, "does not confirm"),
        ("microsoft", {"xms_edov": None, "email_verified": True}, "does not confirm"),
        ("microsoft", {"email": None, "preferred_username": EMAIL}, "does not confirm"),
    ],
)
def test_an_email_must_be_verified_allowed_and_listed(client, way_back, listed, key, claims, refusal):
    assert refusal in outcome(client, way_back(key, claims))
    assert User.objects.count() == 1


def test_one_who_left_or_whose_account_is_closed_is_refused(client, way_back, listed):
    listed.enrolments.update(is_active=False)
    assert "on no group list" in outcome(client, way_back())
    listed.enrolments.update(is_active=True)
    User.objects.update(is_active=False)
    assert "on no group list" in outcome(client, way_back())


def test_two_people_with_one_email_are_never_guessed_between(client, way_back, listed, course):
    factories.make_enrolment(course, "0012", email=EMAIL)
    assert "more than one person" in outcome(client, way_back())


def test_one_student_with_two_accounts_chooses(client, way_back, listed, instructor):
    other_course = factories.make_course("Machine parts")
    second = factories.make_enrolment(other_course, email=EMAIL, full_name=listed.full_name).student
    assert "Machine parts" in client.get(way_back(), follow=True).text
    assert Client().post("/sign-in/choose/", {"account": second.pk}).url == "/sign-in/"
    client.post("/sign-in/choose/", {"account": instructor.pk})
    assert not get_user(client).is_authenticated
    client.post("/sign-in/choose/", {"account": second.pk})
    assert get_user(client) == second
    assert client.post("/sign-in/choose/", {"account": listed.pk}).url == "/sign-in/"


def test_a_typed_email_catches_nobody_and_blocks_nobody(client, way_back, course, instructor):
    enrolment = factories.make_enrolment(course, "0012")
    catcher, staff = enrolment.student, Client()
    type_into_profile(catcher, EMAIL)
    # Nor does anything that staff do in passing vouch for it.
    enrolling.move_students([enrolment], Group.objects.create(course=course, name="MT-1"), instructor)
    enrolling.import_roster(course, [RosterEntry(catcher.full_name, "0012", "MT-2", "")], instructor)
    staff.force_login(instructor)
    form = staff.get(reverse("student-edit", args=[enrolment.pk])).context["form"]
    assert form.initial["email"] == ""
    assert User.objects.get(pk=catcher.pk).email == EMAIL
    assert "on no group list" in outcome(client, way_back())

    owner = factories.make_enrolment(course, email=EMAIL).student
    assert outcome(client, way_back()) == owner


def test_the_listed_email_still_signs_in_after_another_is_typed(client, way_back, listed):
    for typed in ("home@mail.example", "other@mail.example"):
        type_into_profile(listed, typed)
    assert outcome(client, way_back()) == listed


def test_a_typed_email_counts_once_the_list_has_it(client, way_back, course, instructor):
    student = factories.make_enrolment(course).student
    type_into_profile(student, EMAIL)
    enrolling.import_roster(course, [RosterEntry(student.full_name, "0011", "", EMAIL)], instructor)
    assert outcome(client, way_back()) == student


def test_an_answer_works_once_and_only_in_the_browser_that_asked(client, way_back, listed):
    address, stranger = way_back(), Client()
    assert "не завершено" in outcome(stranger, address)
    assert outcome(client, address) == listed
    client.post("/sign-out/")
    assert "not completed" in outcome(client, address)


def test_a_cancelled_sign_in_and_a_token_for_another_request_are_refused(client, way_back, listed):
    assert "not completed" in outcome(client, way_back(answer={"action": "deny"}))
    assert "not completed" in outcome(client, way_back(tamper=lambda x: x.replace("nonce=", "nonce=other")))


@pytest.mark.parametrize("claims", [{"iss": "another-tenant"}, {"aud": "another-client"}, {"exp": 1000}])
def test_a_token_of_another_issuer_for_another_client_or_expired_is_refused(client, way_back, listed, claims):
    assert "not completed" in outcome(client, way_back("microsoft", claims))


def test_a_token_with_a_wrong_signature_is_refused(client, way_back, listed, providers, monkeypatch):
    library = openid._client(providers["google"])
    [key] = library.fetch_jwk_set()["keys"]
    other = KeySet([RSAKey.generate_key(parameters={"kid": key["kid"]})]).as_dict()
    monkeypatch.setattr(library, "fetch_jwk_set", lambda force=False: other)
    assert "not completed" in outcome(client, way_back())


def test_a_provider_that_is_down_is_named(client, providers, db):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        providers["google"] = replace(
            providers["google"], issuer=f"http://127.0.0.1:{closed.getsockname()[1]}"
        )
        assert "Google does not answer" in outcome(client, "/sign-in/google/")


def test_it_is_off_until_configured(client, providers, db):
    providers.clear()
    assert "Google" not in client.get("/sign-in/").text
    assert "no such way" in outcome(client, "/sign-in/google/")
