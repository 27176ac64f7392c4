"""Makes API tokens, and finds whose one is."""

import hashlib
import secrets
from datetime import timedelta

from django.utils import timezone

from assignments.models import ApiToken, User
from assignments.text import Text, UserError

MAX_TOKENS = 20
# It tells whoever finds a token in a script what it opens.
_PREFIX = "mechgrade_"
_TOO_MANY = Text(
    "У вас уже {count} токенів. Спершу відкличте якийсь із них.",
    "You have {count} tokens already. Revoke one first.",
)


def issue_token(user: User, name: str, life: timedelta) -> str:
    """The only time that the token exists in the clear."""
    if user.api_tokens.count() >= MAX_TOKENS:
        raise UserError(_TOO_MANY.format(count=MAX_TOKENS))
    token = _PREFIX + secrets.token_urlsafe(32)
    user.api_tokens.create(name=name, digest=_digest(token), expires_at=timezone.now() + life)
    return token


def owner_of(token: str) -> User | None:
    found = (
        ApiToken.objects.filter(digest=_digest(token), user__is_active=True).select_related("user").first()
    )
    if found is None or found.is_expired:
        return None
    # Only the day is kept, so that reading through the API seldom writes.
    if found.used_on != (today := timezone.localdate()):
        ApiToken.objects.filter(pk=found.pk).update(used_on=today)
    return found.user


def revoke_tokens(user: User) -> None:
    """Goes with every change of password: whoever knew the old one may have made a token."""
    user.api_tokens.all().delete()


def _digest(token: str) -> str:
    """256 random bits cannot be found from their digest, so it needs no salt and no slow hash."""
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
