import re

import pypdfium2
import pytest
import zxingcpp
from django.urls import reverse

from assignments.models import User
from assignments.rosters.slips import Slip, slips_pdf
from assignments.services.activation import issue_codes
from assignments.services.logins import login_meant
from tests.factories import PASSWORD, make_user

pytestmark = pytest.mark.django_db


def test_every_spelling_of_a_record_book_means_its_account():
    spellings = {
        ("mt-24121", "МТ-24121"): ["МТ-24121", "мт-24121", "MT-24121", "Mt 24121", "мт24121", "МT–24121"],
        ("mt-24121.2", "МТ-24121"): ["mt-24121.2", "МТ-24121.2"],
        ("kv-0047", "КВ-0047"): ["КВ-0047", "KV-0047", "кв 0047"],
        ("kb-0047", "КБ-0047"): ["КБ-0047", "KB-0047"],
        ("rs-15", "РС-15"): ["PC-15", "RS-15"],
        ("pc-16", "PC-16"): ["РС-16"],
        ("Lecturer", ""): ["lecturer", "LECTURER"],
        ("Викладач", ""): ["Викладач"],
    }
    for login, record_book in spellings:
        make_user(username=login, record_book=record_book)
    for (login, _), typed in spellings.items():
        assert [login_meant(each) for each in typed] == [login] * len(typed)


@pytest.mark.parametrize("exists", [True, False])
def test_a_lock_out_counts_all_spellings_as_one(client, exists):
    def sign_in(login, password):
        return client.post("/sign-in/", {"username": login, "password": password}).status_code

    if exists:
        make_user(username="mt-24121", record_book="МТ-24121")
        assert sign_in("МТ-24121", PASSWORD) == 302
        client.logout()
    tries = ["МТ-24121", "MT-24121", "мт-24121", "mt 24121", "Mt-24121", "mT24121", "Мт-24121", "mt-24121"]
    assert [sign_in(login, "wrong") for login in tries] == [200] * 7 + [429]
    assert sign_in("МТ 24121", PASSWORD) == 429


def test_the_qr_code_on_a_slip_leads_to_its_code():
    codes = ["JKMN-PQRS-6789", "WWWW-MMMM-WWWW"]
    slips = [Slip("Студент 01", "МТ-1", "mt-1", code, "01.01.2030") for code in codes]
    address = "https://tmm.engineering.example.org/activate/"
    printed = pypdfium2.PdfDocument(slips_pdf(slips, "Курс", address, "uk"))[0]
    assert all(code in printed.get_textpage().get_text_bounded() for code in codes)
    picture = printed.render(scale=2).to_pil()
    assert sorted(x.text for x in zxingcpp.read_barcodes(picture)) == [f"{address}#{code}" for code in codes]


def test_that_address_fills_in_the_code(page, live_server, course, instructor):
    [issued] = issue_codes([make_user()], instructor, course)
    page.goto(f"{live_server.url}/activate/#{issued.code}")
    assert (page.input_value("[name=code]"), page.url) == (issued.code, f"{live_server.url}/activate/")


def test_a_student_changes_their_email_only_with_their_password(as_student, student):
    fields = {"email": "new@example.org", "full_name": "Someone Else"}
    assert "present password" in as_student.post(reverse("profile"), fields).text
    assert User.objects.get(pk=student.pk).email == ""
    as_student.post(reverse("profile"), fields | {"password": PASSWORD})
    stored = User.objects.get(pk=student.pk)
    assert (stored.email, stored.full_name) == ("new@example.org", student.full_name)
    assert stored.check_password(PASSWORD)


def test_a_lecturer_changes_their_name(as_instructor, instructor):
    as_instructor.post(reverse("profile"), {"full_name": "Lecturer 01"})
    assert User.objects.get(pk=instructor.pk).full_name == "Lecturer 01"


def test_the_administrator_creates_a_lecturer_who_creates_a_course(client, student):
    client.force_login(make_user("Operator", is_superuser=True, language="en"))
    assert "no staff account" in client.post(reverse("lecturers"), {"login": student.username}).text
    page = client.post(reverse("lecturers"), {"login": "lecturer01", "name": "Lecturer 01"}).text
    code = re.search("<code>(.+?)</code>", page)[1]
    client.logout()
    client.post(reverse("activate"), {"code": code, "password": PASSWORD, "repeated": PASSWORD})
    client.post(reverse("course-new"), {"title": "Own"})
    assert User.objects.get(username="lecturer01").staff_roles.get().course.title == "Own"
    assert client.get(reverse("lecturers")).status_code == 403
