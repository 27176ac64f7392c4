"""The final mark, uploads by staff, comments, and the signal that a grade has changed."""

import io
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from pypdf import PdfReader

from grading.changes import grades_changed
from grading.jobs.work import run_jobs
from grading.models import Comment, SavedComment, Submission
from grading.services import hand_marking, reviewing
from grading.standings import standing_of
from tests import factories
from tests.mechgrade.web.course.visiting import at, fill, submit, words


def test_a_zero_for_copying_outlasts_a_new_attempt_and_a_regrade(staff, own, instructor, allocation):
    copied = factories.make_submission(allocation, {"W": 2.0})
    fill(staff, at("override", copied), {"value": "0", "reason": "Copied."})
    perfect = factories.make_submission(allocation)
    allocation.assignment.policy |= {"carried_credit": 0.1}
    allocation.assignment.save()
    regrade = reviewing.begin_regrade(allocation.assignment, instructor)
    run_jobs()
    reviewing.decide_regrade(regrade, True, instructor)

    assert standing_of(allocation).score == 0
    for page in (at("work", allocation), at("result", perfect)):
        assert "Final mark: 0 / 100. No attempt or regrade changes it. Copied." in words(own.get(page))
    assert "0 / 100 final" in words(own.get(at("home")))
    pdf = PdfReader(io.BytesIO(own.get(at("report", perfect)).content))
    assert "final mark for the whole work: 0." in pdf.pages[0].extract_text()
    assert ",0,0,F," in staff.get(at("gradebook-csv", allocation.assignment.course)).text

    staff.post(at("final-mark-withdraw", allocation))
    assert standing_of(allocation).score == 100
    trail = words(staff.get(at("audit", allocation.assignment.course)))
    assert "Final mark withdrawn" in trail
    assert "Score: 0 → 100" in trail


def test_a_final_mark_needs_a_reason_but_no_upload_and_decides_acceptance(staff, allocation, drawings):
    allocation.assignment.key_results = ["W"]
    allocation.assignment.save()
    address = at("final-mark", allocation)
    for wrong in ({"value": "75"}, {"value": "101", "reason": "x"}, {"value": "nan", "reason": "x"}):
        assert not fill(staff, address, wrong).redirect_chain
    for typed, score, is_returned in (("74,5", 74.5, False), ("59", 59, True)):
        fill(staff, address, {"value": typed, "reason": "On paper."})
        standing = standing_of(allocation)
        assert (standing.score, standing.is_complete, standing.is_returned) == (score, True, is_returned)


def test_a_score_for_one_attempt_can_be_displaced_and_staff_are_shown_that(staff, allocation):
    first = factories.make_submission(allocation, {"W": 2.0})
    # As the first release's form sent it.
    staff.post(at("override", first), {"cell": "", "value": "0", "reason": "Copied."})
    assert "does not count" not in words(staff.get(at("gradebook", allocation.assignment.course)))
    factories.make_submission(allocation)
    assert standing_of(allocation).score == 100
    assert "set by hand does not count" in words(staff.get(at("gradebook", allocation.assignment.course)))
    assert "Attempt 1 was given 0 by hand" in words(staff.get(at("marking", allocation)))


def test_staff_upload_after_closing_with_the_time_that_the_work_came(staff, own, instructor, allocation):
    assignment, now = allocation.assignment, timezone.localtime()
    assignment.deadline = assignment.release_at = now - timedelta(days=3)
    assignment.late_penalty_per_day = 10
    assignment.save()

    def send(moment, content):
        fields = {"file": SimpleUploadedFile("mail.xlsx", content), "at": f"{moment:%Y-%m-%dT%H:%M}"}
        return staff.post(at("staff-upload", allocation), fields, follow=True)

    workbook = factories.workbook_of(allocation)
    assert "has not come yet" in words(send(now + timedelta(days=1), workbook))
    assert not send(now, b"\0\1\2").redirect_chain
    read = send(now - timedelta(days=2, hours=12), workbook)
    assert "Values read" in words(read)
    assert "not handed in" not in words(own.get(at("work", allocation)))
    assert not Submission.objects.exists()
    submit(staff, read)
    run_jobs()
    assert standing_of(allocation).score == 90
    assert f"Uploaded by: {instructor}" in words(own.get(at("result", Submission.objects.get())))


def test_staff_cannot_hand_in_a_students_own_unconfirmed_file(staff, allocation):
    upload = factories.make_upload(allocation)
    assert staff.post(at("staff-upload-confirm", allocation), {"upload": upload.pk}).status_code == 400
    assert not Submission.objects.exists()


def test_a_comment_changes_no_score_and_can_be_saved_and_withdrawn(staff, own, allocation):
    factories.make_submission(allocation)
    for _ in range(2):
        fill(staff, at("marking", allocation), {"comment": "<b>Redraw</b> it.", "keep": "on"})
    assert "<b>Redraw</b> it." in words(own.get(at("work", allocation)))
    assert standing_of(allocation).score == 100
    saved = SavedComment.objects.get()
    for comment in Comment.objects.all():
        staff.post(at("comment-withdraw", comment))
    assert "Redraw" not in words(own.get(at("work", allocation)))
    staff.post(at("saved-comments", factories.make_course()), {"forget": saved.pk})
    assert "Redraw" in words(staff.get(at("marking", allocation)))
    staff.post(at("saved-comments", saved.course), {"forget": saved.pk})
    assert "Redraw" not in words(staff.get(at("marking", allocation)))


@pytest.fixture
def heard():
    calls = []

    def listen(changes, cause, **_):
        calls.extend((cause, change.before.score, change.after.score) for change in changes)

    grades_changed.connect(listen)
    yield calls
    grades_changed.disconnect(listen)


def test_each_change_of_a_grade_is_announced_once_and_nothing_else_is(
    staff, instructor, allocation, drawings, heard
):
    assignment = allocation.assignment
    assignment.deadline, assignment.late_penalty_per_day = timezone.now() - timedelta(hours=2), 10
    assignment.save()
    submission = factories.make_submission(allocation)
    factories.make_submission(allocation, {"W": 2.0})
    fill(staff, at("extensions", allocation), {"days": "1"})
    hand_marking.give_points(allocation, {x: x.points / 2 for x in drawings.criteria.all()}, instructor)
    fill(staff, at("part", drawings), {"weight": "20"})
    override = reviewing.set_override(submission, "", 99, "Agreed.", instructor)
    hand_marking.add_comment(allocation, "Good.", instructor)
    hand_marking.set_final_mark(allocation, 70, "Defence.", instructor)
    reviewing.revoke_override(override, instructor)
    hand_marking.withdraw_final_mark(allocation, instructor)
    assert heard == [
        ("attempt", None, 90),
        ("terms", 90, 100),
        ("hand marks", 100, 80),
        ("rubric", 80, 90),
        ("override", 90, 89.2),
        ("final mark", 89.2, 70),
        ("final mark", 70, 90),
    ]
