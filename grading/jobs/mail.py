"""Mails the notices that were not read on the site: one letter for all of a student's."""

import logging
from collections import defaultdict
from collections.abc import Sequence
from datetime import timedelta
from smtplib import SMTPDataError, SMTPRecipientsRefused

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from assignments.models import Notice, User
from assignments.text import Text
from grading.jobs import errands
from grading.models import Errand, Job

logger = logging.getLogger(__name__)

# Time to see it on the site, and for a run of changes to gather in one letter.
PATIENCE = timedelta(minutes=3)
# After a long outage, old news would mislead.
_STALE_AFTER = timedelta(days=3)

_TITLE = Text("Сповіщення поштою", "Notices by mail")
_FOOTER = Text(
    "Вимкнути ці листи можна у своєму профілі в mechgrade.",
    "You can turn these letters off in your mechgrade profile.",
)


def queue_mail() -> None:
    if settings.MAIL_ENABLED and _ripe().exists():
        errands.start("mail", title=_TITLE, kind=Job.Kind.DELIVERY, key="mail")


def send_letters(errand: Errand, progress: errands.Progress) -> errands.Outcome:
    """Each letter is ticked off as it goes, so a kill repeats one at most."""
    waiting = Notice.objects.filter(awaits_mail=True, enrolment__in=_ripe().values("enrolment"))
    by_student = defaultdict(list)
    for notice in waiting.select_related("enrolment__student", "enrolment__course").order_by("pk"):
        by_student[notice.enrolment].append(notice)
    put_off = None
    with get_connection() as connection:
        for done, (enrolment, notices) in enumerate(by_student.items()):
            progress(done, len(by_student))
            student, since = enrolment.student, timezone.now() - _STALE_AFTER
            news = [notice for notice in notices if notice.read_at is None and notice.created_at > since]
            try:
                if news and enrolment.is_active and student.email and student.wants_mail:
                    connection.send_messages([_letter(student, enrolment.course.title, news)])
            except (SMTPRecipientsRefused, SMTPDataError, ValueError) as error:
                # One bad address must not hold up the others.
                if _is_passing(error):
                    put_off = error
                    continue
                logger.warning("A letter to user=%s was refused for good: %s", student.pk, error)
            Notice.objects.filter(pk__in=[notice.pk for notice in notices]).update(awaits_mail=False)
    if put_off:
        raise put_off
    return errands.Outcome()


def _ripe() -> QuerySet[Notice]:
    return Notice.objects.filter(awaits_mail=True, created_at__lte=timezone.now() - PATIENCE)


def _is_passing(error: Exception) -> bool:
    """SMTP's codes below 500 mean "try later"."""
    if isinstance(error, SMTPRecipientsRefused):
        return any(code < 500 for code, _ in error.recipients.values())
    return isinstance(error, SMTPDataError) and error.smtp_code < 500


def _letter(student: User, course: str, notices: Sequence[Notice]) -> EmailMessage:
    origin = next(iter(settings.CSRF_TRUSTED_ORIGINS), "")
    paragraphs = [
        notice.text[student.language] + (f"\n{origin}{notice.path or reverse('notices')}" if origin else "")
        for notice in notices
    ]
    return EmailMessage(
        " ".join(f"mechgrade: {course}".split()),
        "\n\n".join([*paragraphs, _FOOTER[student.language]]) + "\n",
        to=[student.email],
        headers={"Auto-Submitted": "auto-generated"},
    )
