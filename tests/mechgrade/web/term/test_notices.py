import email
import email.policy
import socket
from datetime import timedelta

import pytest
from aiosmtpd.controller import Controller
from django.urls import reverse
from django.utils import timezone

from assignments.models import Announcement, Group, Notice
from assignments.services.extending import grant_extension
from assignments.services.notices import announce
from grading.jobs.sweeper import sweep
from grading.jobs.work import run_jobs
from grading.models import Job
from grading.services.hand_marking import add_comment, set_final_mark
from grading.services.notifying import remind_of_deadlines
from grading.services.reviewing import answer_appeal, lodge_appeal
from tests.factories import make_allocation, make_enrolment, make_submission, make_upload


def told(allocation):
    return [notice.text.en for notice in allocation.enrolment.notices.order_by("pk")]


def test_a_result_waits_at_home_until_it_is_opened(as_student, as_instructor, allocation):
    address = reverse("result", args=[make_submission(allocation).pk])
    as_instructor.get(address)
    assert "Attempt 1 has been marked." in as_student.get("/").text
    as_student.get(address)
    assert "Attempt 1 has been marked." not in as_student.get("/").text
    assert "Attempt 1 has been marked." in as_student.get(reverse("notices")).text


def test_a_reply_a_comment_and_a_changed_mark_are_told(as_student, as_instructor, allocation, instructor):
    appeal = lodge_appeal(make_submission(allocation), "W", "Please look.")
    assert "Appeals to answer: 1" in as_instructor.get("/").text
    answer_appeal(appeal, False, "It is right already.", instructor)
    assert "Appeals to answer" not in as_instructor.get("/").text
    add_comment(allocation, "Come and see me.", instructor)
    set_final_mark(allocation, 0, "Copied.", instructor)
    assert told(allocation)[1:] == [
        "Coursework: Your appeal was declined. It is right already.",
        "Coursework: Your instructor has left a comment.",
        "Coursework: Your instructor changed the final mark. Grade: 100 → 0.",
    ]
    work = reverse("work", args=[allocation.pk])
    assert "100 → 0" in as_student.get(work).text
    assert "100 → 0" not in as_student.get(work).text


def test_an_announcement_reaches_its_group_as_text(as_student, as_instructor, course, allocation):
    group = Group.objects.create(course=course, name="MT-1")
    member = make_enrolment(course, group=group)
    address = reverse("announcements", args=[course.pk])
    as_instructor.post(address, {"text": "For one group", "group": group.pk})
    as_instructor.post(address, {"text": "<b>For {all}</b>"})
    home = as_student.get("/").text
    assert "&lt;b&gt;For {all}" in home
    assert "For one group" not in home
    assert member.notices.count() == 2
    as_instructor.post(reverse("announcement-withdraw", args=[Announcement.objects.latest("pk").pk]))
    assert (member.notices.count(), told(allocation)) == (1, [])


def test_a_near_deadline_is_told_once_to_those_with_work_left(as_student, assignment, allocation, instructor):
    assignment.deadline = timezone.now() + timedelta(days=1)
    assignment.save()
    done, extended = make_allocation(assignment), make_allocation(assignment)
    make_submission(done)
    grant_extension(extended, instructor, days=7)
    remind_of_deadlines()
    remind_of_deadlines()
    assert ["handed nothing in" in text for text in told(allocation)] == [True]
    assert told(done) == ["Coursework: Attempt 1 has been marked."]
    assert ["Your deadline is now" in text for text in told(extended)] == [True]
    assert "The deadline is near" in as_student.get("/").text
    make_upload(allocation)
    assert "saved but not handed in" in as_student.get("/").text


class Postbox:
    def __init__(self):
        self.letters, self.refusals = [], {}

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address not in self.refusals:
            envelope.rcpt_tos.append(address)
        return self.refusals.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        self.letters.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"


@pytest.fixture
def postbox(settings):
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.MAIL_ENABLED, settings.EMAIL_HOST, settings.EMAIL_PORT = True, "127.0.0.1", port
    settings.CSRF_TRUSTED_ORIGINS = ["https://tmm.example.org"]
    server = Controller(Postbox(), hostname="127.0.0.1", port=port)
    server.start()
    yield server.handler
    server.stop()


def minutes_later():
    Notice.objects.update(created_at=timezone.now() - timedelta(minutes=5))
    Job.objects.update(due_at=timezone.now())
    sweep()
    sweep()
    run_jobs()


def test_unread_notices_go_in_one_letter_from_a_worker(
    postbox, assignment, course, instructor, as_instructor
):
    def enrolled(name, **fields):
        return make_enrolment(course, email=f"{name}@example.org", **fields)

    absent, reader = enrolled("absent"), enrolled("reader")
    enrolled("unwilling", wants_mail=False)
    submission = make_submission(make_allocation(assignment, absent))
    as_instructor.post(reverse("announcements", args=[course.pk]), {"text": "Захист у п’ятницю"})
    sweep()
    run_jobs()
    assert postbox.letters == []
    reader.notices.update(read_at=timezone.now())
    minutes_later()
    minutes_later()
    [letter] = postbox.letters
    assert letter["To"] == "absent@example.org"
    link = "https://tmm.example.org" + reverse("result", args=[submission.pk])
    assert all(part in letter.get_content() for part in ("Спробу 1 перевірено.", "Захист у п’ятницю", link))


def test_a_refusal_holds_up_no_other_letter_and_doubles_none(postbox, course, instructor):
    for name in ("gone", "busy", "well"):
        make_enrolment(course, email=f"{name}@example.org")
    postbox.refusals = {"gone@example.org": "550 No such user", "busy@example.org": "451 Try later"}
    announce(course, None, "News", instructor)
    minutes_later()
    assert [letter["To"] for letter in postbox.letters] == ["well@example.org"]
    postbox.refusals = {}
    minutes_later()
    assert [letter["To"] for letter in postbox.letters] == ["well@example.org", "busy@example.org"]
    assert Job.objects.values_list("state", "failures").get() == ("done", 1)
