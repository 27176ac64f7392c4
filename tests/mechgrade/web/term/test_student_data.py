import io
import json
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core.files.storage import default_storage
from django.db.models import FileField
from django.urls import reverse

from assignments.models import AuditEntry, Enrolment, User
from assignments.rosters.entries import RosterEntry
from assignments.services.enrolling import edit_student
from grading.models import Submission
from grading.services.hand_marking import set_final_mark
from grading.services.reviewing import lodge_appeal
from grading.services.uploading import original_of
from tests.factories import make_allocation, make_assignment, make_course, make_submission
from tests.routes import World


@pytest.fixture
def world(allocation, instructor):
    world, enrolment = World(allocation, {"W": 2.0}), allocation.enrolment
    edit_student(enrolment, RosterEntry("Maiden Name", "ZZ-7788", "", "own@example.org"), None, instructor)
    lodge_appeal(world.submission, "W", "Words of my own")
    edit_student(enrolment, RosterEntry("Married Name", "ZZ-7788", "", "own@example.org"), None, instructor)
    set_final_mark(allocation, 0, "A private reason", instructor)
    world.classmate = make_allocation(allocation.assignment)
    make_submission(world.classmate)
    set_final_mark(world.classmate, 90, "Another’s reason", instructor)
    return world


def whole_database():
    return repr([list(model.objects.values()) for model in apps.get_models()])


def stored_files():
    fields = [x for model in apps.get_models() for x in model._meta.fields if isinstance(x, FileField)]
    return {name for x in fields for name in x.model.objects.values_list(x.name, flat=True) if name}


def exported(client, world):
    archive = ZipFile(io.BytesIO(client.post(world.addresses["student-export"]).getvalue()))
    return archive, archive.read("data.json").decode()


def test_an_export_has_the_students_own_data_and_no_answers(as_instructor, world):
    archive, text = exported(as_instructor, world)
    assert all(x in text for x in ("Maiden Name", "Words of my own", "A private reason", "own@example.org"))
    assert not any(
        x in text for x in (str(world.classmate.enrolment), "Another’s reason", world.student.password)
    )
    data = json.loads(text)
    originals = [archive.read(x["original"]) for x in data["grading.upload"] if x["original"]]
    assert original_of(world.submission.upload) in originals
    assert archive.read(data["grading.attachment"][0]["original"])
    assert '"expected"' not in text
    assert not any("/report/" in name for name in archive.namelist())
    world.release()
    archive, text = exported(as_instructor, world)
    assert '"expected"' in text
    assert any("/report/" in name for name in archive.namelist())


def test_erasing_leaves_no_trace_in_any_table_or_file(
    as_instructor, world, django_capture_on_commit_callbacks
):
    traces = (
        "Maiden Name",
        "Married Name",
        "ZZ-7788",
        "own@example.org",
        "Words of my own",
        "A private reason",
    )
    address, files = world.addresses["student-erase"], stored_files()
    assert "not this student" in as_instructor.post(address, {"record_book": "1"}).text
    assert all(trace in whole_database() for trace in traces)
    with django_capture_on_commit_callbacks(execute=True):
        as_instructor.post(address, {"record_book": "zz 7788"})
    assert [trace for trace in traces if trace in whole_database()] == []
    assert not User.objects.filter(pk=world.student.pk).exists()
    assert {name for name in files if default_storage.exists(name)} == stored_files() < files
    assert Submission.objects.get().allocation == world.classmate
    assert AuditEntry.objects.filter(reason="Another’s reason").exists()
    assert as_instructor.get(world.addresses["audit"]).status_code == 200


def test_another_course_is_neither_exported_nor_erased(as_instructor, world):
    other = make_assignment(make_course(), policy={"sections": ["structure"]})
    kept = make_submission(
        make_allocation(other, Enrolment.objects.create(course=other.course, student=world.student))
    )
    assert len(json.loads(exported(as_instructor, world)[1])["grading.submission"]) == 1
    as_instructor.post(
        reverse("student-erase", args=[world.allocation.enrolment_id]), {"record_book": "ZZ-7788"}
    )
    assert Submission.objects.get(allocation__enrolment__student=world.student) == kept


def test_a_namesake_keeps_their_entries_and_is_not_exported(as_instructor, world, instructor):
    namesake = world.classmate
    edit_student(namesake.enrolment, RosterEntry("Married Name", "YY-1", "", ""), None, instructor)
    set_final_mark(namesake, 70, "The namesake’s reason", instructor)
    text = exported(as_instructor, world)[1]
    assert "mark.final" in text
    assert "The namesake’s reason" not in text
    as_instructor.post(world.addresses["student-erase"], {"record_book": "ZZ-7788"})
    assert [x for x in ("A private reason", "ZZ-7788", "Maiden Name") if x in whole_database()] == []
    reasons = AuditEntry.objects.filter(action="mark.final").exclude(reason="").values_list("reason")
    assert set(reasons) == {("Another’s reason",), ("The namesake’s reason",)}


def test_entries_of_the_first_release_are_found_by_name(as_instructor, world):
    AuditEntry.objects.update(person_id=None)
    as_instructor.post(world.addresses["student-erase"], {"record_book": "ZZ-7788"})
    assert [x for x in ("A private reason", "Married Name", "Maiden Name") if x in whole_database()] == []
    assert AuditEntry.objects.filter(reason="Another’s reason").exists()
