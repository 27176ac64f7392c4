"""Who may call what is in `test_access.py`, and the search for hidden answers in `test_no_leaks.py`."""

import subprocess
import sys
from datetime import timedelta

import lxml.html
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import resolve
from django.utils import timezone

from assignments.models import Assignment, Course
from grading.models import FinalMark, Submission, Upload
from tests import factories
from tests.processes import ROOT, Site

DAY = timedelta(days=1)


def send(program, work, text="W = 2", route="uploads"):
    file = SimpleUploadedFile("звіт.txt", text if isinstance(text, bytes) else text.encode())
    return program.post(f"/api/v1/work/{work}/{route}", {"file": file})


def cell_of(result, key):
    return next(cell for cell in result["marks"]["cells"] if cell["cell"] == key)


def test_a_student_hands_in_a_file_and_gets_its_result(program_of, student, instructor, assignment):
    program = program_of(student)
    assert [course["role"] for course in program.get("/api/v1/courses").json()] == ["student"]
    [work] = program.get("/api/v1/work").json()
    upload = send(program, work["id"]).json()
    assert [(x["cell"], x["value"]) for x in upload["values"]] == [("W", 2)]
    assert (upload["filename"], Submission.objects.count()) == ("звіт.txt", 0)
    assert program.get(f"/api/v1/uploads/{upload['id']}").json() == upload

    queued, again = (program.post(f"/api/v1/uploads/{upload['id']}/confirm").json() for _ in range(2))
    assert (queued["state"], queued["marks"], again["id"]) == ("queued", None, queued["id"])
    address = f"/api/v1/submissions/{queued['id']}"
    assert program.get(f"{address}/report").json() == {"detail": "This work has not been marked yet."}
    factories.run_jobs()
    mobility = cell_of(program.get(address).json(), "W")
    assert (mobility["verdict"], mobility["expected"]) == ("wrong", None)
    assert program.get(f"{address}/report").content.startswith(b"%PDF")
    assert program.get(f"/api/v1/work/{work['id']}").json()["attempts_left"] == 2

    assert cell_of(program_of(instructor).get(address).json(), "W")["expected"] == 1
    Assignment.objects.update(release_at=timezone.now())
    assert cell_of(program.get(address).json(), "W")["expected"] == 1


def test_a_doubtful_value_is_listed_and_not_marked(program_of, course):
    allocation = factories.make_allocation(factories.make_assignment(course))
    program = program_of(allocation.enrolment.student)
    table = f"W;1\n\nПоложення;{';'.join(map(str, range(24)))}\nVB{';1;2' * 12}"
    upload = send(program, allocation.pk, table).json()
    [doubt] = upload["doubtful"]
    assert (doubt["quantity"], doubt["label"]) == ("v_B", "VB")
    assert "v_B@3" in upload["missing"]
    submission = program.post(f"/api/v1/uploads/{upload['id']}/confirm").json()
    factories.run_jobs()
    result = program.get(f"/api/v1/submissions/{submission['id']}").json()
    assert (cell_of(result, "v_B@3")["verdict"], result["doubtful"]) == ("missing", [doubt])


def test_staff_read_the_course_and_its_grades(program_of, instructor, course, allocation):
    submission = factories.make_submission(allocation)
    factories.make_assignment(course, title="Next", is_draft=True)
    program, address = program_of(instructor), f"/api/v1/courses/{course.pk}"
    assert [x["is_draft"] for x in program.get(f"{address}/assignments").json()] == [False, True]
    assert [x["record_book"] for x in program.get(f"{address}/students").json()] == ["0011"]
    [row] = program.get(f"{address}/grades").json()
    assert [(x["score"], x["counted_submission_id"]) for x in row["grades"]] == [(100, submission.pk)]
    FinalMark.objects.create(allocation=allocation, value=75, reason="Defence", made_by=instructor)
    [row] = program.get(f"{address}/grades").json()
    assert (row["grades"][0]["score"], row["total"]) == (75, {"points": 75, "ects": "C", "national": "good"})


def test_staff_hand_in_past_the_deadline_but_never_the_students_own_file(program_of, instructor, allocation):
    own, program = factories.make_upload(allocation), program_of(instructor)
    Assignment.objects.update(deadline=timezone.now() - DAY, accepts_late=False)
    confirm = f"/api/v1/work/{allocation.pk}/staff-confirm?upload="
    assert program.post(f"{confirm}{own.pk}").status_code == 409
    sent = send(program, allocation.pk, route="staff-uploads").json()
    assert program.post(f"{confirm}{sent['id']}").json()["number"] == 1
    assert allocation.assignment.course.audit_entries.filter(action="attempt.upload").exists()


@pytest.mark.parametrize("hidden", [{"is_draft": True}, {"opens_at": timezone.now() + DAY}])
def test_what_has_not_opened_does_not_exist_for_a_student(program_of, student, allocation, hidden):
    Assignment.objects.update(**hidden)
    program = program_of(student)
    assert program.get("/api/v1/work").json() == []
    assert program.get(f"/api/v1/work/{allocation.pk}").status_code == 404
    assert send(program, allocation.pk).status_code == 404


def test_a_student_who_left_sees_nothing(program_of, student):
    student.enrolments.update(is_active=False)
    program = program_of(student)
    assert program.get("/api/v1/work").json() == program.get("/api/v1/courses").json() == []


def test_refusals_name_their_cause_and_keep_nothing(program_of, student, instructor, allocation):
    program, staff, address = (
        program_of(student),
        program_of(instructor),
        f"/api/v1/work/{allocation.pk}/uploads",
    )
    replies = [
        (program.get("/api/v1/work/one%0Atwo"), 404, "немає"),
        (program.get(address), 405, "POST"),
        (program.post(address), 422, "file"),
        (program.post(address, b"x", "multipart/form-data"), 400, "body"),
        (send(program, allocation.pk, b"\x89PNG\r\n\x1a\n" + bytes(50)), 409, ""),
        (send(program, allocation.pk, bytes(21 * 2**20)), 409, "MB"),
    ]
    Assignment.objects.update(deadline=timezone.now() - DAY, accepts_late=False)
    replies.append((send(program, allocation.pk), 409, "deadline has passed"))
    Course.objects.update(archived_at=timezone.now())
    replies.append((send(staff, allocation.pk, route="staff-uploads"), 409, "archived"))
    for reply, status, cause in replies:
        assert (reply.status_code, cause in reply.json()["detail"]) == (status, True), reply.text
    assert not Upload.objects.exists()


def test_the_site_and_the_api_share_one_limit_on_uploads(program_of, client, student, allocation):
    client.force_login(student)
    for _ in range(30):
        client.post(f"/work/{allocation.pk}/upload/")
    assert send(program_of(student), allocation.pk).status_code == 429


def test_each_documented_address_leads_to_its_own_operation(client, db):
    paths = client.get("/api/v1/openapi.json").json()["paths"]
    assert len(paths) == 13
    for address, methods in paths.items():
        [operation] = methods.values()
        assert resolve(address.format(pk=1)).url_name == "api-" + operation["operationId"].replace("_", "-")


def test_the_reference_page_names_no_outside_address(client, db):
    page = lxml.html.fromstring(client.get("/api/").text)
    assert "/api/v1/submissions/{pk}/report" in page.text_content()
    links = page.xpath("//@href | //@src")
    assert [link for link in links if link[0] not in "/#" or link.startswith("//")] == []
    assert {link[1:] for link in links if link[0] == "#"} <= set(page.xpath("//@id"))


def test_it_is_off_until_configured(program_of, client, student, settings):
    program = program_of(student)
    client.force_login(student)
    settings.API_ENABLED = False
    assert program.get("/api/v1/courses").json()["detail"] == "На цьому сайті API вимкнено."
    assert {client.get(x).status_code for x in ("/api/", "/api/v1/openapi.json", "/profile/tokens/")} == {404}
    assert "/profile/tokens/" not in client.get("/profile/").text


def test_no_command_loads_the_libraries_even_when_all_is_switched_on(tmp_path):
    google = {"GOOGLE_CLIENT_ID": "id", "GOOGLE_CLIENT_SECRET": "secret", "GOOGLE_DOMAINS": "uni.example"}
    environment = Site(tmp_path, API="on", SECRET_KEY="key", **google).environment
    script = (
        "import sys, django; django.setup(); import mechgrade.web.urls;"
        "print({'ninja', 'authlib', 'joserfc'} & set(sys.modules))"
    )
    environment |= {"DJANGO_SETTINGS_MODULE": "mechgrade.settings"}
    printed = subprocess.check_output([sys.executable, "-c", script], env=environment, cwd=ROOT, text=True)
    assert printed == "set()\n"
