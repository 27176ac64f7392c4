"""Data that a page carries to the next step in a hidden field, so that the server stores nothing."""

from datetime import timedelta
from typing import Any

from django.core import signing

from assignments.models import Course
from assignments.text import Text, UserError
from mechgrade.web.access import Request

_LIFE = timedelta(days=1)
_STALE = Text(
    "Ця сторінка застаріла, тому нічого не зроблено. Почніть спочатку.",
    "This page is out of date, so nothing was done. Start again.",
)


def sign(request: Request, purpose: str, course: Course, content: Any) -> str:
    return signing.dumps(content, salt=_salt(request, purpose, course), compress=True)


def read_signed(request: Request, purpose: str, course: Course) -> Any:
    try:
        return signing.loads(
            request.POST.get("sealed", ""), salt=_salt(request, purpose, course), max_age=_LIFE
        )
    except signing.BadSignature as error:
        raise UserError(_STALE) from error


def _salt(request: Request, purpose: str, course: Course) -> str:
    return f"{purpose}:{course.pk}:{request.user.pk}"
