import io
import json
from zipfile import ZipFile

import lxml.html
import pytest
from django.test import Client
from django.utils import timezone

from assignments.models import ApiToken, User
from assignments.services.activation import activate, issue_codes, mail_code
from grading.services.student_data import erase_student, export_student
from mechgrade.server.backups import write_backup
from tests import factories

PAGE, COURSES = "/profile/tokens/", "/api/v1/courses"
NEW_PASSWORD = "rocker and coupler"


def make_token(client):
    page = client.post(PAGE, {"name": "<b>Script</b>", "days": 30})
    return lxml.html.fromstring(page.text).get_element_by_id("token").text


def status_with(token):
    return Client().get(COURSES, headers={"Authorization": f"Bearer {token}"}).status_code


@pytest.fixture
def token(client, student):
    client.force_login(student)
    made = make_token(client)
    assert status_with(made) == 200
    return made


def test_a_token_is_shown_once_and_only_its_owner_revokes_it(client, token, instructor):
    [stored] = ApiToken.objects.values()
    assert token[-20:] not in str(stored) + (page := client.get(PAGE).text)
    assert "&lt;b&gt;Script" in page
    assert stored["used_on"] == timezone.localdate()
    other = Client()
    other.force_login(instructor)
    other.post(PAGE, {"revoke": stored["id"]})
    assert status_with(token) == 200
    client.post(PAGE, {"revoke": stored["id"]})
    assert status_with(token) == 401


def test_a_session_opens_no_api_and_a_token_no_page(client, token):
    refusal = client.get(COURSES)
    assert (refusal.status_code, refusal["WWW-Authenticate"]) == (401, "Bearer")
    assert Client().get(PAGE, headers={"Authorization": f"Bearer {token}"}).status_code == 302
    assert {status_with(wrong) for wrong in ("", token[:-1], ApiToken.objects.get().digest)} == {401}


@pytest.mark.parametrize("event", ["expiry", "closed account", "new password", "reset", "reset by mail"])
def test_what_ends_a_token(client, token, student, instructor, course, mailoutbox, event):
    if event == "expiry":
        ApiToken.objects.update(expires_at=timezone.now())
    elif event == "closed account":
        User.objects.update(is_active=False)
    elif event == "new password":
        new = {"new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD}
        client.post("/password/", {"old_password": factories.PASSWORD, **new})
    elif event == "reset":
        issue_codes([student], instructor, course)
    else:
        User.objects.update(email="student@uni.example")
        mail_code(student.username, "/activate/")
        activate(mailoutbox[0].body.splitlines()[1].split()[-1], NEW_PASSWORD)
    assert status_with(token) == 401


def test_nobody_has_more_than_twenty(client, token):
    for _ in range(20):
        page = client.post(PAGE, {"name": "Script", "days": 1})
    assert (ApiToken.objects.count(), "уже 20" in page.text) == (20, True)


def test_an_export_has_no_digest_and_erasing_leaves_no_token(token, allocation, instructor):
    exported = io.BytesIO()
    export_student(allocation.enrolment, exported, instructor)
    [row] = json.loads(ZipFile(exported).read("data.json"))["assignments.apitoken"]
    assert (row["name"], "digest" in row) == ("<b>Script</b>", False)
    erase_student(allocation.enrolment, instructor)
    assert (status_with(token), ApiToken.objects.count()) == (401, 0)


def test_a_backup_has_the_digest_and_not_the_token(transactional_db, token, tmp_path):
    write_backup(tmp_path / "backup.zip")
    with ZipFile(tmp_path / "backup.zip") as backup:
        content = b"".join(map(backup.read, backup.namelist())).decode(errors="replace")
    assert ApiToken.objects.get().digest in content
    assert token not in content
