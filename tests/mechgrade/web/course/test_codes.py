"""Slips, activation, and both kinds of password reset."""

import io
import re

import pytest
from django.test import Client
from django.utils import timezone
from pypdf import PdfReader

from assignments.models import ActivationCode
from mechgrade.web.accounts import activation
from tests import factories
from tests.mechgrade.web.course.visiting import at, fill, submit, words

NEW = "a quite new phrase"


@pytest.fixture
def newcomer(course):
    student = factories.make_enrolment(course, "КВ-004207", email="student@example.org").student
    student.set_unusable_password()
    student.save()
    return student


@pytest.fixture
def code(client, instructor, course, newcomer):
    return fill(client, at("codes", course)).context["slips"][0].code


def visitor():
    client = Client()
    client.cookies["django_language"] = "en"
    return client


def activate(code, password=NEW, client=None):
    return fill(
        client or visitor(), at("activate"), {"code": code, "password": password, "repeated": password}
    )


def signs_in(user, password):
    return Client().post(at("sign-in"), {"username": user.username, "password": password}).status_code == 302


def test_slips_are_printed_for_those_with_no_password(client, instructor, course, newcomer, student):
    page = fill(client, at("codes", course))
    (slip,) = page.context["slips"]
    printed = PdfReader(io.BytesIO(submit(client, page).content)).pages[0].extract_text()
    for part in (slip.code, newcomer.username, "КВ-004207", "http://testserver/activate/"):
        assert part in printed
    assert slip.code not in str(list(ActivationCode.objects.values())) + words(
        client.get(at("audit", course))
    )
    assert signs_in(student, factories.PASSWORD)


def test_a_code_works_once_however_it_is_typed(code, newcomer):
    assert newcomer.username in words(activate(code.lower().replace("-", " ")))
    assert "not valid" in words(activate(code, "another phrase"))
    assert signs_in(newcomer, NEW)


def test_a_record_book_is_never_a_password_and_trying_it_does_not_spend_the_code(code, newcomer):
    assert not signs_in(newcomer, "КВ-004207")
    assert "too similar" in words(activate(code, "КВ-004207"))
    assert activate(code).redirect_chain


def test_an_expired_code_is_refused(code):
    ActivationCode.objects.update(expires_at=timezone.now())
    assert "not valid" in words(activate(code))


def test_slips_are_replaced_only_on_request(client, course, code):
    assert "already have" in words(fill(client, at("codes", course)))
    (slip,) = fill(client, at("codes", course), {"replace": "on"}).context["slips"]
    assert "not valid" in words(activate(code))
    assert activate(slip.code).redirect_chain


def test_guessing_stops_one_browser_before_it_stops_the_campus(code, monkeypatch):
    monkeypatch.setattr(activation, "BROWSER_LIMIT", 2)
    monkeypatch.setattr(activation, "ADDRESS_LIMIT", 3)
    guesser = visitor()
    assert [activate(x, client=guesser).status_code for x in ("A", "B", code)] == [200, 200, 429]
    assert [activate("C").status_code for _ in range(2)] == [200, 429]


def test_the_instructors_reset_ends_the_old_password_its_sessions_and_a_lockout(client, instructor, student):
    session = Client()
    session.force_login(student)
    (slip,) = fill(client, at("student-reset", student.enrolments.get())).context["slips"]
    assert session.get(at("home")).status_code == 302
    assert not any(signs_in(student, factories.PASSWORD) for _ in range(9))
    activate(slip.code)
    assert signs_in(student, NEW)


def test_a_code_comes_by_mail_and_the_page_tells_nobody_whose_address_it_is(newcomer, settings, mailoutbox):
    settings.MAIL_ENABLED = True
    known, unknown = (
        words(fill(visitor(), at("password-reset"), {"account": address}))
        for address in ("Student@example.org", "nobody@example.org")
    )
    assert known == unknown
    (letter,) = mailoutbox
    assert letter.to == [newcomer.email]
    activate(re.search(r"\w{4}-\w{4}-\w{4}", letter.body)[0])
    assert signs_in(newcomer, NEW)


def test_with_no_mail_server_the_page_sends_the_student_to_the_instructor(newcomer, mailoutbox):
    assert "Your instructor" in words(visitor().post(at("password-reset"), {"account": newcomer.username}))
    assert not mailoutbox


def test_a_double_click_sends_an_activation_code_once(live_server, page):
    page.goto(live_server.url + at("activate"))
    send = "form => form.dispatchEvent(new Event('submit', {bubbles: true, cancelable: true}))"
    assert [page.locator("main form").evaluate(send) for _ in range(2)] == [True, False]
