"""Work that is sent from a page whose session has ended."""

from datetime import timedelta

import lxml.html
import pytest
from django.contrib.sessions.models import Session
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from assignments.documents import limits
from grading.jobs.sweeper import sweep
from grading.models import Attachment, HandPart, Submission, Upload
from tests import factories

TABLE = "quantity,position,value\nW,,1\n"


def hidden_fields(response):
    return {
        x.name: x.value for x in lxml.html.fromstring(response.text).xpath("//main//input[@type='hidden']")
    }


class Browser:
    """The student has the assignment's page open."""

    def __init__(self, allocation):
        self.allocation, self.client = allocation, Client(enforce_csrf_checks=True)
        self.client.force_login(allocation.enrolment.student)
        self.fields = hidden_fields(self.client.get(self.at("work")))

    def at(self, name):
        return reverse(name, args=[self.allocation.pk])

    def lose_session(self):
        del self.client.cookies["sessionid"]

    def upload(self, content=TABLE, **fields):
        file = SimpleUploadedFile("results.csv", content.encode())
        return self.client.post(self.at("upload"), {**self.fields, "file": file, **fields})

    def sign_in(self, address, user=None):
        user = user or self.allocation.enrolment.student
        fields = hidden_fields(self.client.get(address))
        return self.client.post(
            address, {**fields, "username": user.username, "password": factories.PASSWORD}, follow=True
        )

    def press(self, page, **button):
        return self.client.post(self.at("kept-work"), {**hidden_fields(page), **button})


@pytest.fixture
def lapsed(allocation):
    browser = Browser(allocation)
    browser.lose_session()
    return browser


@pytest.mark.parametrize("token", [{}, {"csrfmiddlewaretoken": "x" * 64}])
def test_the_file_waits_for_its_owner_and_keeps_its_time(lapsed, token):
    sent = lapsed.upload(**token)
    lapsed.allocation.assignment.deadline = deadline = timezone.now()
    lapsed.allocation.assignment.save()
    page = lapsed.sign_in(sent["Location"])
    assert "results.csv" in page.text
    assert lapsed.at("kept-work") in lapsed.client.get(lapsed.at("work")).text
    assert not Upload.objects.exists()
    taken = lapsed.press(page)
    upload = Upload.objects.get()
    assert taken["Location"] == reverse("preview", args=[upload.pk])
    assert (upload.answers["W"].value, upload.changed_at < deadline) == (1, True)
    assert not Submission.objects.exists()
    assert "results.csv" not in lapsed.client.get(lapsed.at("kept-work")).text


def test_a_stale_token_of_one_who_is_still_signed_in(allocation):
    browser = Browser(allocation)
    assert browser.upload(csrfmiddlewaretoken="x" * 64)["Location"] == browser.at("kept-work")
    assert not Upload.objects.exists()


def test_somebody_else_who_signs_in_cannot_take_it(lapsed):
    classmate = factories.make_allocation(lapsed.allocation.assignment).enrolment.student
    assert lapsed.sign_in(lapsed.upload()["Location"], classmate).status_code == 404


@pytest.mark.parametrize("route", ["form", "form-autosave"])
def test_typed_values_are_kept_too(lapsed, route):
    lapsed.client.post(lapsed.at(route), {**lapsed.fields, "cell:W": "3"})
    lapsed.press(lapsed.sign_in(f"/sign-in/?next={lapsed.at('kept-work')}"))
    assert Upload.objects.get().answers["W"].value == 3


def test_nothing_is_kept_without_this_students_ticket(lapsed):
    other = Browser(factories.make_allocation(lapsed.allocation.assignment))
    sessions = Session.objects.count()
    for ticket in ("", other.fields["ticket"]):
        assert lapsed.upload(ticket=ticket)["Location"] == "/sign-in/?next=/"
        assert lapsed.upload(ticket=ticket, csrfmiddlewaretoken="x" * 64).status_code == 403
    assert Session.objects.count() == sessions


def test_any_other_form_leads_back_to_its_page(client, allocation):
    page = reverse("work", args=[allocation.pk])
    sent = client.post(reverse("upload", args=[allocation.pk]), HTTP_REFERER=f"http://testserver{page}")
    assert sent["Location"] == f"/sign-in/?next={page}"


def test_what_is_kept_is_bounded(lapsed, monkeypatch):
    sessions = Session.objects.count()
    with monkeypatch.context() as patch:
        patch.setattr(limits, "MAX_FILE_BYTES", 10)
        assert lapsed.upload().status_code == 400
    assert [lapsed.upload().status_code for _ in range(10)] == [302] * 9 + [429]
    assert Session.objects.count() == sessions + 1
    later = timezone.now() + timedelta(hours=25)
    monkeypatch.setattr(timezone, "now", lambda: later)
    sweep()
    assert Session.objects.count() == sessions


def test_only_the_file_that_was_shown_is_taken(lapsed):
    page = lapsed.sign_in(lapsed.upload()["Location"])
    lapsed.upload("another", csrfmiddlewaretoken="x" * 64)
    page = lapsed.press(page)
    assert not Upload.objects.exists()
    lapsed.press(page, discard="")
    assert "results.csv" not in lapsed.client.get(lapsed.at("kept-work")).text


@pytest.fixture
def attach_lapsed(allocation):
    HandPart.objects.create(assignment=allocation.assignment, title="Drawings", weight=20)
    browser = Browser(allocation)
    page = lxml.html.fromstring(browser.client.get(browser.at("work")).text)
    fields = {x.name: x.value for x in page.xpath("//form[@class='attaching']/input")}
    browser.lose_session()

    def attach(*names):
        files = [SimpleUploadedFile(name, b"sheet") for name in names]
        return browser, browser.client.post(browser.at("attach"), {**fields, "files": files})

    return attach


def test_drawings_wait_too_and_keep_their_time(attach_lapsed, assignment):
    browser, sent = attach_lapsed("one.dwg", "two.cdw", "page.html")
    assignment.deadline, assignment.accepts_late = timezone.now(), False
    assignment.save()
    page = browser.sign_in(sent["Location"])
    assert "two.cdw" in page.text
    assert not Attachment.objects.exists()
    browser.press(page)
    kept = Attachment.objects.filter(created_at__lt=assignment.deadline)
    assert {(x.filename, x.original.read()) for x in kept} == {("one.dwg", b"sheet"), ("two.cdw", b"sheet")}
    assert browser.at("kept-work") not in browser.client.get(browser.at("work")).text


def test_too_many_drawings_to_keep_are_refused_in_words(attach_lapsed, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 9)
    _, sent = attach_lapsed("one.dwg", "two.dwg")
    assert (sent.status_code, "додайте їх знову" in sent.text) == (400, True)


def test_erasing_the_student_clears_what_is_kept(attach_lapsed, instructor, client):
    client.force_login(instructor)
    browser, _ = attach_lapsed("one.dwg")
    browser.upload()
    sessions, enrolment = Session.objects.count(), browser.allocation.enrolment
    client.post(reverse("student-erase", args=[enrolment.pk]), {"record_book": enrolment.student.record_book})
    assert Session.objects.count() == sessions - 2
