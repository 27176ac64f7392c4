from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from assignments.models import Allocation, Assignment, Group
from assignments.text import UserError
from grading.services.correcting import save_draft
from grading.services.uploading import confirm
from grading.standings import standings
from mechgrade.web.access import Who
from tests.factories import make_allocation, make_enrolment, make_submission, make_upload
from tests.routes import World, all_routes

DAY = timedelta(days=1)


def save(client, assignment, **fields):
    usual = {
        "title": "Coursework",
        "weight": 1,
        "allocate": "record_book",
        "counted": "best",
        "accepts_late": "on",
        "late_penalty_per_day": 10,
        "late_penalty_cap": 100,
        "preset": "graphical",
        "carried_credit": 50,
        "ask_structure": "on",
    }
    return client.post(reverse("assignment-settings", args=[assignment.pk]), usual | fields)


def typed(moment):
    return f"{timezone.localtime(moment):%Y-%m-%dT%H:%M}"


@pytest.mark.parametrize("is_draft", [True, False])
def test_a_student_reaches_nothing_of_what_is_not_open(as_student, allocation, is_draft):
    world = World(allocation)
    Assignment.objects.update(is_draft=is_draft, opens_at=None if is_draft else timezone.now() + DAY)
    own = [x for x in all_routes() if x.view.access.who in (Who.OWNER, Who.OWNER_OR_STAFF)]
    reached = {x.name for x in own if as_student.get(world.address(x)).status_code != 404}
    assert reached == {"errand", "errand-file"}
    allocation.enrolment.notices.all().delete()
    home = as_student.get("/").text
    assert world.addresses["work"] not in home
    assert ("Coursework" in home) != is_draft


def test_instructions_are_shown_as_text(as_student, as_instructor, assignment, allocation):
    save(as_instructor, assignment, instructions="<i>A1</i> sheets", opens_at=typed(timezone.now() - DAY))
    assert "&lt;i&gt;A1&lt;/i&gt; sheets" in as_student.get(reverse("work", args=[allocation.pk])).text


def test_dates_out_of_order_and_hiding_sent_work_are_refused(as_instructor, assignment, allocation):
    now = timezone.now()
    assert (
        "after the opening date"
        in save(as_instructor, assignment, opens_at=typed(now), deadline=typed(now - DAY)).text
    )
    make_upload(allocation)
    assert "cannot be hidden" in save(as_instructor, assignment, is_draft="on").text


def test_a_group_has_its_own_deadline(as_instructor, course, assignment, allocation):
    group, now = Group.objects.create(course=course, name="MT-2"), timezone.now()
    member = make_allocation(assignment, make_enrolment(course, group=group))
    make_submission(allocation)
    make_submission(member)
    own = {f"deadline_of_{group.pk}": typed(now + DAY)}
    save(as_instructor, assignment, deadline=typed(now - DAY / 2), **own)
    found = standings(Allocation.objects.all())
    assert (found[allocation.pk].score, found[member.pk].score) == (90, 100)
    assert not found[member.pk].terms.is_extended
    assert member.enrolment.notices.filter(kind="deadline").count() == 1
    assert typed(now + DAY) in as_instructor.get(reverse("assignment-settings", args=[assignment.pk])).text
    assert "own deadlines · MT-2" in as_instructor.get(reverse("audit", args=[course.pk])).text

    as_instructor.post(reverse("answers-release", args=[assignment.pk]))
    assert [Allocation.objects.get(pk=x.pk).terms.is_released() for x in (allocation, member)] == [
        True,
        False,
    ]


def test_release_names_those_who_have_not_handed_in(as_instructor, assignment, allocation):
    idle = make_allocation(assignment)
    make_submission(allocation)
    make_upload(idle)
    page = as_instructor.get(reverse("answers-release", args=[assignment.pk])).text
    assert str(idle.enrolment) in page
    assert "not confirmed" in page
    assert str(allocation.enrolment) not in page


def test_a_draft_cannot_be_confirmed_after_release(as_student, assignment, allocation):
    kept = save_draft(allocation, {"W": "1"})
    assignment.release_at = timezone.now()
    assignment.save()
    with pytest.raises(UserError, match="released"):
        confirm(kept)
    assert "Look it over" not in as_student.get(reverse("work", args=[allocation.pk])).text
    assert reverse("confirm", args=[kept.pk]) not in as_student.get(reverse("preview", args=[kept.pk])).text


@pytest.mark.parametrize(("counted", "warning"), [("last", "will lower your mark"), ("best", "cannot fall")])
def test_the_preview_says_what_a_late_attempt_would_do(as_student, assignment, allocation, counted, warning):
    assignment.deadline, assignment.late_penalty_per_day = timezone.now() - 1.5 * DAY, 10
    assignment.counted = counted
    assignment.save()
    make_submission(allocation, at=assignment.deadline)
    page = as_student.get(reverse("preview", args=[make_upload(allocation, {"W": 2}).pk])).text
    assert "can score 80 at most. You now have 100." in page
    assert warning in page
