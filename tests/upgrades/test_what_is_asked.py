"""An assignment keeps asking what it asked."""

import importlib
import io
import json
from pathlib import Path

import openpyxl
import pytest
from django.apps import apps
from django.urls import reverse

from assignments.catalogue import bundled_task
from assignments.models import Variant
from assignments.services.allocating import allocate
from assignments.services.task_editing import save_task
from assignments.task_store import store_task
from assignments.text import Text
from grading.services.configuring import given_away_by
from grading.services.marking import new_run
from grading.services.worksheets import worksheet_of
from tests.factories import make_allocation, make_assignment, make_enrolment, make_submission, make_upload
from tests.processes import Site
from tests.upgrades import releases

FIRST_BACKUP = Path(__file__).parents[1] / "data/backups/0.1.0.zip"
BACKFILL = importlib.import_module("assignments.migrations.0004_record_what_was_asked")


def surfaces_with_the_new_row(client, allocation):
    def page(route, record):
        response = client.get(reverse(route, args=[record.pk]))
        assert response.status_code == 200
        return response.content

    book = openpyxl.load_workbook(io.BytesIO(page("workbook", allocation)))
    texts = {route: page(route, allocation).decode() for route in ("task-sheet", "solution")}
    texts["workbook"] = str([row for sheet in book for row in sheet.values])
    for route in ("assignment", "assignment-settings"):
        texts[route] = page(route, allocation.assignment).decode()
    client.force_login(allocation.enrolment.student)
    texts["preview"] = page("preview", make_upload(allocation)).decode()
    texts["form"] = page("form", allocation).decode()
    return {name for name, text in texts.items() if releases.NEW_ROW.uk in text}


@pytest.mark.parametrize("release", [releases.adds_a_row, releases.adds_a_section])
def test_a_new_row_reaches_no_surface_of_an_old_assignment(client, instructor, allocation, upgrade, release):
    submission = make_submission(allocation)
    upgrade(release)
    store_task(bundled_task("1"))
    assert new_run(submission).score == 100
    client.force_login(instructor)
    assert surfaces_with_the_new_row(client, allocation) == set()


def test_a_new_assignment_gets_the_new_row(client, course, instructor, assignment, upgrade):
    upgrade(releases.adds_a_row)
    later = make_allocation(make_assignment(course))
    client.force_login(instructor)
    assert surfaces_with_the_new_row(client, later) == {
        "task-sheet",
        "solution",
        "workbook",
        "preview",
        "form",
        "assignment-settings",
    }


def test_a_new_assignment_can_set_the_new_section(client, course, instructor, assignment, upgrade):
    upgrade(releases.adds_a_section)
    client.force_login(instructor)
    settings = client.get(reverse("assignment-settings", args=[make_assignment(course).pk]))
    assert releases.NEW_ROW.uk in settings.content.decode()


def test_a_release_that_asks_nothing_new_makes_no_new_version(assignment, upgrade):
    upgrade(releases.rewords_a_row)
    assert store_task(bundled_task("1")) == assignment.tasks.get()


def test_an_edited_task_asks_its_own_rows(course, instructor, allocation, upgrade):
    upgrade(releases.adds_a_row)
    seen = allocation.variant.task
    scheme = {part: content for part, content in seen.definition.scheme.items() if part != "cam"}
    save_task(course, seen.definition.model_copy(update={"scheme": scheme}), instructor, seen)
    allocation.refresh_from_db()
    asked = worksheet_of(allocation).quantities
    assert "novel" in asked
    assert "cam_r0" not in asked


def test_a_changed_bundled_file_leaves_old_work_and_personal_data_alone(course):
    make_enrolment(course)
    first = make_assignment(course, personal=True)
    allocate(first)
    was = first.allocations.get()
    changed = bundled_task("1").model_copy(update={"title": Text.same("Corrected")})
    second = make_assignment(course, personal=True)
    second.tasks.set([store_task(changed)])
    allocate(second)
    assert first.allocations.get().problem.task == bundled_task("1")
    assert second.allocations.get().problem.task == changed
    assert second.allocations.get().personal == was.personal != {}
    assert given_away_by(first) == [second]


def test_the_backfill_is_right_under_a_release_with_more_rows(allocation, upgrade):
    submission = make_submission(allocation)
    Variant.objects.update(asks=None)
    upgrade(releases.adds_a_row)
    BACKFILL.record_what_was_asked(apps, None)
    allocation.refresh_from_db()
    assert worksheet_of(allocation).cells == tuple(submission.run.marks.cells)


@pytest.mark.exhaustive
def test_a_restored_backup_of_the_first_release_asks_what_it_marked(tmp_path):
    with Site(tmp_path / "site") as site:
        site.run("restore", FIRST_BACKUP)
        asks = dict(site.query("SELECT id, asks FROM assignments_variant"))
        runs = site.query("SELECT variant_id, marks_json FROM grading_gradingrun")
    assert runs
    assert all(asks.values())
    for variant, marks in runs:
        keys = set(json.loads(asks[variant]))
        assert {cell.partition("@")[0] for cell in json.loads(marks)["cells"]} <= keys
        assert keys.isdisjoint({"M_bal", "omega_real", "eps_1", "a_BA", "v_S1"})
