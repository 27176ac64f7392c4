"""Limits how often one client may do one thing."""

import hashlib
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from assignments.models import ThrottleWindow
from assignments.text import Text, UserError


class Throttled(UserError):
    """Views answer it with status 429."""


def throttle(action: str, client: object, limit: int, per: timedelta) -> None:
    """Counts one try, and raises `Throttled` past the limit. Call it outside the action's transaction."""
    key = hashlib.sha256(f"{action}:{client}".encode()).hexdigest()
    now = timezone.now()
    with transaction.atomic():
        window, is_new = ThrottleWindow.objects.select_for_update().get_or_create(
            key=key, defaults={"ends_at": now + per, "count": 1}
        )
        if not is_new:
            if window.ends_at <= now:
                window.count, window.ends_at = 0, now + per
            window.count += 1
            window.save()
    if window.count > limit:
        message = Text(
            "Забагато спроб поспіль. Спробуйте знову за {minutes} хв.",
            "Too many tries in a row. Try again in {minutes} min.",
        )
        raise Throttled(message.format(minutes=(window.ends_at - now) // timedelta(minutes=1) + 1))
