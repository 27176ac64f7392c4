"""Overrides, appeals, regrades, and the trail that they leave."""

import re
from pathlib import Path

import pytest
from django.test import Client

import assignments
import grading
from assignments.worksheets import worksheet_for
from grading.jobs import queue
from grading.jobs.work import run_jobs
from grading.models import Appeal, Job, Override, Regrade
from grading.standings import standing_of
from mechgrade.web import lti
from mechgrade.web.course.audit_words import ACTIONS
from tests import factories
from tests.mechgrade.web.course.visiting import at, fill, words

CELL = "J_flywheel"


def hand_in(allocation, factor):
    return factories.make_submission(
        allocation, {CELL: factor * worksheet_for(allocation.problem).reference[CELL]}
    )


def score(submission):
    return standing_of(submission.allocation).counted.final


@pytest.fixture
def submission(allocation):
    return hand_in(allocation, 1.3)


@pytest.fixture
def own(student):
    client = Client()
    client.force_login(student)
    return client


def test_an_override_needs_a_reason_and_can_be_withdrawn(client, instructor, own, submission):
    before, address = score(submission), at("override", submission)
    assert "required" in words(fill(client, address, {"value": "75"}))
    fill(client, address, {"cell": "", "value": "75,5", "reason": "<i>Defended orally</i>"})
    assert (score(submission), submission.run.score) == (75.5, before)
    assert "<i>Defended orally</i>" in words(own.get(at("result", submission)))
    trail = words(client.get(at("audit", submission.allocation.assignment.course, search="DEFENDED")))
    assert f"{instructor} Score changed by hand" in trail
    assert float(re.search(r"Score: ([\d.]+) → 75\.5", trail)[1]) == pytest.approx(before, abs=0.06)
    client.post(at("override-revoke", Override.objects.get()))
    assert score(submission) == before


def test_the_instructor_is_told_when_another_attempt_counts(client, instructor, allocation, submission):
    hand_in(allocation, 1.4)
    response = fill(client, at("override", submission), {"cell": "", "value": "0", "reason": "Copied."})
    assert "counts attempt 2" in words(response)


def test_the_instructor_is_told_when_a_final_score_outweighs_a_values_credit(client, instructor, submission):
    address, warning = at("override", submission), "so it stays as it is"
    response = fill(client, address, {"cell": "", "value": "89.46", "reason": "Defended orally."})
    assert warning not in words(response)
    assert warning in words(fill(client, address, {"cell": CELL, "value": "100", "reason": "A misprint."}))
    # Shown as 89.5, it would seem to deserve an A.
    book = words(client.get(at("gradebook", submission.allocation.enrolment.course)))
    assert re.search(r"89 B.* 89\.4 ", book)


@pytest.mark.parametrize(("decision", "share"), [("accept", 0.5), ("decline", 0)])
def test_an_appeal_is_answered_once_and_the_student_reads_the_reply(
    client, instructor, own, submission, decision, share
):
    before, typed = score(submission), {"cell": CELL, "message": "See my diagram."}
    fill(own, at("appeal-new", submission), typed)
    assert "вже чекає" in words(fill(own, at("appeal-new", submission), typed))
    appeal = Appeal.objects.get()
    assert "See my diagram." in words(client.get(at("appeals", submission.allocation.assignment.course)))
    reply = {"decision": decision, "percent": "50", "reply": "I have looked."}
    fill(client, at("appeal", appeal), reply)
    assert "answered already" in words(client.post(at("appeal", appeal), reply | {"decision": "accept"}))
    assert "I have looked." in words(own.get(at("result", submission)))
    assert score(submission) == pytest.approx(
        before + share * submission.run.marks.cells[CELL].points, abs=0.01
    )


def test_only_a_value_that_lost_points_can_be_appealed(own, submission):
    for cell in ("v_B@3", "no_such"):
        own.post(at("appeal-new", submission), {"cell": cell, "message": "Why?"})
    assert not Appeal.objects.exists()


def regrade(client, assignment, **settings):
    fill(client, at("assignment-settings", assignment), settings)
    assert "Being marked" in words(fill(client, at("regrades", assignment)))
    run_jobs()
    return Regrade.objects.first()


def test_a_regrade_shows_who_moves_changes_nothing_until_applied_and_keeps_overrides(
    client, instructor, assignment
):
    rises, falls, fixed = (factories.make_allocation(assignment) for _ in range(3))
    speed = worksheet_for(falls.problem).reference["v_B@3"]
    work = [
        hand_in(rises, 1.3),
        factories.make_submission(falls, {"v_B@3": 1.04 * speed}),
        hand_in(fixed, 1.3),
    ]
    fill(client, at("override", work[2]), {"cell": "", "value": "61", "reason": "Agreed."})
    before = list(map(score, work))
    made = regrade(client, assignment, relative_flywheel="40", relative_velocity="1", floor_velocity="0")
    assert "settings: 3." in words(client.get(at("assignment", assignment)))
    preview = client.get(at("regrade", made)).context
    assert [(x.allocation, x.difference > 0) for x in preview["page"]] == [(falls, False), (rises, True)]
    assert list(map(score, work)) == before
    client.post(at("regrade-apply", made))
    assert list(map(score, work)) == [*(x.after.score for x in reversed(preview["page"])), 61]
    assert "marked with an earlier" not in words(client.get(at("assignment", assignment)))


def test_a_failed_regrade_keeps_the_old_result(client, instructor, assignment, submission, monkeypatch):
    before = score(submission)
    monkeypatch.setattr(queue, "RETRY_DELAYS", ())
    monkeypatch.setattr(grading.marking, "mark", lambda *_: 1 / 0)
    made = regrade(client, assignment, relative_flywheel="40")
    assert made.jobs.get().state == Job.State.FAILED
    assert "keep their old results: 1" in words(client.get(at("regrade", made)))
    client.post(at("regrade-apply", made))
    assert score(submission) == before


def test_a_stale_preview_says_so_and_a_discarded_one_cannot_be_applied(
    client, instructor, assignment, submission
):
    before, made = score(submission), regrade(client, assignment, relative_flywheel="40")
    fill(client, at("assignment-settings", assignment), {"relative_flywheel": "20"})
    assert "has changed since" in words(client.get(at("regrade", made)))
    client.post(at("regrade-discard", made))
    assert client.post(at("regrade-apply", made)).status_code == 400
    assert score(submission) == before


def test_the_trail_has_words_for_exactly_the_actions_that_services_record():
    services = [x for app in (assignments, grading) for x in Path(app.__path__[0], "services").glob("*.py")]
    services += Path(lti.__path__[0]).glob("*.py")
    areas = "|".join({action.split(".")[0] for action in ACTIONS})
    recorded = re.findall(rf'"((?:{areas})\.[a-z]+)"', " ".join(x.read_text("utf-8") for x in services))
    assert set(recorded) == ACTIONS.keys()
