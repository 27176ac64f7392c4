"""A real site beside the platform: a kill, a backup, and a browser."""

import json
from urllib.parse import urlencode

import pytest
from django.urls import reverse

from tests.mechgrade.web.lti.launching import LEARNER, TEACHER, Person, code_of
from tests.processes import Site, wait_until

_CONNECT = """
import json
from assignments.models import Allocation, User
from mechgrade.web.lti import keys, models
allocation, by = Allocation.objects.get(), User.objects.get(is_superuser=True)
platform = models.Platform.objects.create(name="P", issuer="{address}", token_url="{address}/token")
registration = platform.registrations.create(client_id="client", deployment_id="1", is_approved=True)
context = registration.contexts.create(
    key="1", course_id=allocation.course_id, connected_by=by, may_read_grades=True
)
context.links.create(key="a", assignment=allocation.assignment, column_url="{address}/columns/a")
context.members.create(sub="s", user=allocation.enrolment.student)
from grading.services.hand_marking import set_final_mark
set_final_mark(allocation, 77, "Defence", by)
print(json.dumps(keys.public_jwk()))
"""
_ARRIVED = "SELECT 1 FROM lti_score WHERE due_at IS NULL AND problem = ''"


def owe_a_grade(site, platform):
    site.seed(1)
    key = site.run("shell", "-v", "0", "-c", _CONNECT.format(address=platform.address)).stdout
    platform.control(tool_keys={"keys": [json.loads(key)]})


@pytest.mark.exhaustive
def test_a_kill_while_sending_loses_and_doubles_nothing(stranger, tmp_path):
    with Site(tmp_path, SWEEP_SECONDS=1) as site:
        owe_a_grade(site, stranger)
        stranger.control(hang_after_score=True)
        server = site.start("serve")
        wait_until(lambda: stranger["accepted"])
        server.kill()
        assert not site.query(_ARRIVED)
        stranger.control(hang_after_score=False)
        site.start("serve")
        wait_until(lambda: site.query(_ARRIVED))
    assert stranger["accepted"] == [["a/s", 77]]


@pytest.mark.exhaustive
def test_a_restored_backup_sends_the_grade_that_it_owed(stranger, tmp_path):
    with Site(tmp_path / "old", SECRET_KEY="kept") as site:
        owe_a_grade(site, stranger)
        site.run("backup", tmp_path / "backup.zip")
    with Site(tmp_path / "new", SECRET_KEY="kept") as site:
        site.run("restore", tmp_path / "backup.zip")
        site.start("serve")
        wait_until(lambda: site.query(_ARRIVED))
    assert stranger["accepted"] == [["a/s", 77]]


def test_picking_and_launching_in_another_sites_frame(page, live_server, platform, instructor, assignment):
    def start(person):
        query = {"to": live_server.url + reverse("lti-login"), **person.login_fields()}
        return f"{platform.address}/start?{urlencode(query)}"

    def framed(person):
        page.goto(f"{platform.address}/frame?{urlencode({'src': start(person)})}")
        return page.frame_locator("iframe")

    picker = framed(Person(platform, "t", TEACHER, pick=True))
    picker.get_by_label("Connection code").fill(code_of(instructor, assignment.course))
    picker.get_by_role("button", name="Connect").click()
    picker.get_by_label("Coursework").check()
    picker.get_by_role("button").click()
    picker.get_by_text("Picked").wait_for()

    student = Person(platform, "s", LEARNER, custom=platform["picked"][0]["custom"])
    with page.expect_popup() as opened:
        framed(student).get_by_role("button", name="Open in a new window").click()
    opened.value.wait_for_url("**/work/*/")
    page.context.clear_cookies()
    page.goto(start(student))
    page.wait_for_url("**/work/*/")
