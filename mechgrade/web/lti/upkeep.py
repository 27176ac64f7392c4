"""Our part of each sweep: grades that are due again, the daily check, and what has expired."""

from datetime import timedelta
from typing import Any

from django.utils import timezone

from mechgrade.web.lti import grades
from mechgrade.web.lti.models import Context, Invitation, Launch, PairingCode, Registration

_CHECK_EVERY = timedelta(days=1)
# A course that nobody has opened for this long is over.
_IN_USE_FOR = timedelta(days=90)


def sweep(**_signal: Any) -> None:
    if not Registration.objects.exists():
        return
    now = timezone.now()
    for model in (Launch, PairingCode, Invitation):
        model._default_manager.filter(expires_at__lt=now).delete()
    for context in Context.objects.filter(pk__in=grades.due_scores().values("link__context")):
        grades.queue_sending(context)
    unchecked = Context.objects.filter(checked_at__lt=now - _CHECK_EVERY, launched_at__gt=now - _IN_USE_FOR)
    unchecked = unchecked.filter(course__archived_at=None)
    if (first := unchecked.first()) and unchecked.filter(pk=first.pk).update(checked_at=now):
        _check(first)


def _check(context: Context) -> None:
    # Here, because every command imports this module at its start.
    from mechgrade.web.lti import roster

    # A deadline that passes can change a grade though nobody did anything.
    grades.update_scores(context)
    if context.roster_read_at:
        roster.queue_reading(context)
