"""From what a provider says of a person to their account here. No account is ever made this way.

Two parties must vouch for one address: the provider, that it is this person's, and our staff, by putting it on a
group list. An address that someone typed into their own profile has neither, so it opens nothing and blocks nobody.
"""

from collections.abc import Mapping
from typing import Any

from django.db.models import Q

from assignments.models import User
from assignments.rosters.entries import plain_key, record_book_key
from assignments.text import Text, UserError
from mechgrade.server.sign_in_providers import GOOGLE, Provider

_OUTSIDER = Text(
    "Адреса {email} не університетська. Увійдіть з обліковим записом у домені {domains}.",
    "{email} is not a university address. Sign in with your account at {domains}.",
)
_UNVERIFIED = Text(
    "{provider} не підтверджує, що цей обліковий запис має університетську адресу. Увійдіть із паролем або "
    "зверніться до адміністратора сайту.",
    "{provider} does not confirm that this account has a university address. Sign in with your password, or ask "
    "the site’s administrator.",
)
_UNLISTED = Text(
    "Адреси {email} немає в жодному списку групи. Попросіть викладача додати її або увійдіть із паролем.",
    "{email} is on no group list. Ask your instructor to add it, or sign in with your password.",
)
_SHARED = Text(
    "Адресу {email} у списках указано для різних людей. Попросіть викладача виправити це або увійдіть із паролем.",
    "The lists give {email} to more than one person. Ask your instructor to correct that, or sign in with your "
    "password.",
)


def verified_email(provider: Provider, claims: Mapping[str, Any]) -> str:
    email = claims.get("email")
    if not (isinstance(email, str) and email.isascii() and email.count("@") == 1):
        raise UserError(_UNVERIFIED.format(provider=provider.title))
    if email.lower().partition("@")[2] not in provider.domains:
        raise UserError(_OUTSIDER.format(email=email, domains=", ".join(provider.domains)))
    if not _is_vouched_for(provider, claims):
        raise UserError(_UNVERIFIED.format(provider=provider.title))
    return email.lower()


def accounts_of(email: str) -> list[User]:
    """Several only if they are plainly one student's, as when two lecturers have each enrolled them."""
    listed = Q(replaced_email__iexact=email) | Q(replaced_email=None, email__iexact=email)
    has_a_part = Q(enrolments__is_active=True) | Q(staff_roles__isnull=False) | Q(is_instructor=True)
    accounts = list(User.objects.filter(listed, has_a_part, is_active=True).distinct().order_by("pk"))
    if not accounts:
        raise UserError(_UNLISTED.format(email=email))
    people = {(record_book_key(each.record_book), plain_key(each.full_name)) for each in accounts}
    if len(accounts) > 1 and (len(people) > 1 or not accounts[0].record_book):
        raise UserError(_SHARED.format(email=email))
    return accounts


def _is_vouched_for(provider: Provider, claims: Mapping[str, Any]) -> bool:
    if provider.key == GOOGLE:
        # Anyone can open a private Google account under an address that was theirs once. It has no `hd`.
        return _is_true(claims.get("email_verified")) and str(claims.get("hd")).lower() in provider.domains
    # Microsoft has no `email_verified`. This optional claim says that the domain's owner stands behind the address.
    return _is_true(claims.get("xms_edov"))


def _is_true(claim: object) -> bool:
    return str(claim).lower() in ("true", "1")
