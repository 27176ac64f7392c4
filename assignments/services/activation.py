"""One-time codes, with which people set their own passwords."""

import hashlib
import logging
import secrets
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.core.mail import send_mail
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from assignments.models import ActivationCode, Course, Enrolment, User
from assignments.rosters.entries import plain_key
from assignments.services.audit import record
from assignments.services.logins import login_meant
from assignments.services.tokens import revoke_tokens
from assignments.text import Text, UserError
from assignments.throttle import Throttled, throttle

logger = logging.getLogger(__name__)

SLIP_LIFE = timedelta(days=60)
_MAIL_LIFE = timedelta(hours=1)
# No 0, O, 1, I or L. Twelve of these are 59 bits, which is too many to guess or to find from a digest.
_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"

_BAD_CODE = Text(
    "Цей код не дійсний: у ньому помилка, його вже використано або замінено, чи його термін минув. Новий "
    "код видає викладач.",
    "This code is not valid: it is mistyped, used, replaced or out of date. Your instructor can give you a"
    " new one.",
)
_SUBJECT = Text("mechgrade: новий пароль", "mechgrade: a new password")
_LETTER = Text(
    "Ваш логін: {login}\nВаш код: {code}\n\nЩоб задати новий пароль, протягом години введіть код на сторінці\n"
    "{address}\n\nЯкщо ви цього не просили, нічого не робіть: пароль залишиться тим самим.\n",
    "Your login: {login}\nYour code: {code}\n\nTo set a new password, enter the code within an hour at\n"
    "{address}\n\nIf you did not ask for this, do nothing: your password stays as it is.\n",
)


@dataclass(frozen=True)
class IssuedCode:
    """The only place where a code exists in the clear."""

    user: User
    code: str
    expires_at: datetime


def valid_codes() -> QuerySet[ActivationCode]:
    return ActivationCode.objects.filter(used_at=None, expires_at__gt=timezone.now())


def without_password(enrolments: QuerySet[Enrolment]) -> QuerySet[Enrolment]:
    return enrolments.filter(student__password__startswith=UNUSABLE_PASSWORD_PREFIX)


@transaction.atomic
def issue_codes(users: Iterable[User], by: User, course: Course | None) -> list[IssuedCode]:
    """Earlier codes and the present password stop working, so this is also the password reset."""
    issued = []
    for user in users:
        user.activation_codes.filter(used_at=None).delete()
        if user.has_usable_password():
            user.set_unusable_password()
            user.save(update_fields=["password"])
            revoke_tokens(user)
            if course:
                record(course.pk, by, "access.reset", user)
        issued.append(_new_code(user, by, SLIP_LIFE))
    if issued and course:
        record(course.pk, by, "access.codes", course, after={"people": [str(x.user) for x in issued]})
    return issued


def holder_of(code: str) -> User:
    found = valid_codes().filter(digest=_digest(code), user__is_active=True).select_related("user").first()
    if found is None:
        raise UserError(_BAD_CODE)
    return found.user


def activate(code: str, password: str) -> User:
    """The password must have been validated."""
    user = holder_of(code)
    user.set_password(password)
    with transaction.atomic():
        if not valid_codes().filter(digest=_digest(code)).update(used_at=timezone.now()):
            raise UserError(_BAD_CODE)
        user.activation_codes.filter(used_at=None).delete()
        user.save(update_fields=["password"])
        revoke_tokens(user)
    return user


def mail_code(login_or_email: str, address: str) -> None:
    """Anyone may ask, so nothing is revoked, and nothing tells whether there is such an account."""
    named = Q(username=login_meant(login_or_email)) | Q(email__iexact=login_or_email)
    users: Sequence[User] = list(User.objects.filter(named, is_active=True).exclude(email="")[:5])
    for user in users:
        try:
            throttle("mail-code", user.pk, 3, _MAIL_LIFE)
            code = _new_code(user, None, _MAIL_LIFE).code
            letter = _LETTER.format(login=user.username, code=code, address=address)
            send_mail(_SUBJECT[user.language], letter[user.language], None, [user.email])
        except Throttled:
            continue
        except OSError:
            logger.exception("a code could not be mailed to user=%s", user.pk)


def _new_code(user: User, by: User | None, life: timedelta) -> IssuedCode:
    code = "-".join("".join(secrets.choice(_LETTERS) for _ in range(4)) for _ in range(3))
    expires_at = timezone.now() + life
    ActivationCode.objects.create(user=user, digest=_digest(code), issued_by=by, expires_at=expires_at)
    return IssuedCode(user, code, expires_at)


def _digest(code: str) -> str:
    return hashlib.sha256(plain_key(code).encode(errors="replace")).hexdigest()
