"""Logins, and the account that someone means by what they typed."""

import re

from assignments.models import User
from assignments.rosters.entries import plain_key

_LATIN = str.maketrans(
    dict(
        zip(
            "абвгґдеєжзиіїйклмнопрстуфхцчшщюя",
            "a b v h g d e ye zh z y i yi y k l m n o p r s t u f kh ts ch sh shch yu ya".split(),  # noqa: SIM905
            strict=True,
        )
    )
)


def login_for(record_book: str) -> str:
    """The record book in small Latin letters, which any keyboard can type: КВ-0047 is kv-0047."""
    return "-".join(re.findall(r"[a-z0-9]+", _in_latin(record_book)))[:100] or "student"


def login_meant(typed: str) -> str:
    """One login for every spelling: МТ-24121, MT-24121 and «мт 24121» all give mt-24121.

    Lock-outs count by it. Where there is no such account, the spellings still give one word, so that a lock-out
    does not tell whether there is.
    """
    for exactly in (typed, _in_latin(typed)):
        if User.objects.filter(username=exactly).exists():
            return exactly
    digits = max(re.findall(r"[0-9]+", typed), key=len, default=typed)
    accounts = User.objects.order_by("pk").values_list("username", "record_book")
    for login, _ in accounts.filter(username__iexact=_in_latin(typed))[:1]:
        return login
    for login, record_book in accounts.filter(record_book__contains=digits):
        if _spellings(typed) & _spellings(record_book):
            return login
    return plain_key(_in_latin(typed)).lower() or typed


def _in_latin(text: str) -> str:
    return text.lower().translate(_LATIN)


def _spellings(text: str) -> set[str]:
    """By the look of its letters, and by their sound."""
    return {plain_key(text), plain_key(_in_latin(text))}
