"""The way to a provider and back."""

import logging
import time
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib import auth, messages
from django.http import HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from assignments.language import current_language
from assignments.models import User
from assignments.text import Text, UserError
from mechgrade.server.sign_in_providers import Provider
from mechgrade.web.access import Request, View, Who, allow
from mechgrade.web.accounts.signing_in import remember_language
from mechgrade.web.campus.matching import accounts_of, verified_email

logger = logging.getLogger(__name__)

# Keys in the session.
_NEXT, _VERIFIED = "campus-next", "campus-verified"
_SECONDS_TO_CHOOSE = 300
_NOT_SET_UP = Text("На цьому сайті немає такого способу входу.", "This site has no such way to sign in.")
_LAPSED = Text("Час на вибір минув. Увійдіть ще раз.", "The time to choose has passed. Sign in again.")


def _refusing_at_sign_in(view: View) -> View:
    """A refusal is shown where the other ways in are."""

    @wraps(view)
    def explained(request: Request, **arguments: Any) -> HttpResponseBase:
        try:
            return view(request, **arguments)
        except UserError as refusal:
            messages.error(request, refusal.text[current_language()])
            wanted = request.session.pop(_NEXT, "")
            return redirect(reverse("sign-in", query={"next": wanted} if wanted else None))

    return explained


@allow(Who.ANYONE)
@_refusing_at_sign_in
def start(request: Request, provider: str) -> HttpResponse:
    """Reached by a link: the content security policy lets no form lead to another site."""
    chosen = _provider(provider)
    from mechgrade.web.campus import openid

    wanted = request.GET.get("next", "")
    request.session[_NEXT] = wanted if url_has_allowed_host_and_scheme(wanted, None) else ""
    return openid.send_to(
        chosen, request, request.build_absolute_uri(reverse("campus-return", args=[provider]))
    )


@allow(Who.ANYONE)
@_refusing_at_sign_in
def come_back(request: Request, provider: str) -> HttpResponse:
    chosen = _provider(provider)
    from mechgrade.web.campus import openid

    email = verified_email(chosen, openid.claims_from(chosen, request))
    accounts = accounts_of(email)
    if len(accounts) == 1:
        return _enter(request, accounts[0])
    # Whoever planted this session's cookie must not share what it now proves.
    request.session.cycle_key()
    request.session[_VERIFIED] = {"email": email, "until": time.time() + _SECONDS_TO_CHOOSE}
    return redirect("campus-choose")


@allow(Who.ANYONE)
@_refusing_at_sign_in
def choose(request: Request) -> HttpResponse:
    """A student with several accounts says which to open."""
    verified = request.session.get(_VERIFIED)
    if not verified or verified["until"] < time.time():
        raise UserError(_LAPSED)
    accounts = accounts_of(verified["email"])
    for account in accounts:
        if str(account.pk) == request.POST.get("account"):
            return _enter(request, account)
    choices = [(each, each.enrolments.filter(is_active=True).select_related("course")) for each in accounts]
    return render(request, "accounts/choose_account.html", {"choices": choices})


def _provider(key: str) -> Provider:
    if key not in settings.SIGN_IN_PROVIDERS:
        raise UserError(_NOT_SET_UP)
    return settings.SIGN_IN_PROVIDERS[key]


def _enter(request: Request, user: User) -> HttpResponse:
    wanted = request.session.pop(_NEXT, "")
    request.session.pop(_VERIFIED, None)
    remember_language(user, request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME))
    auth.login(request, user, "django.contrib.auth.backends.ModelBackend")
    logger.info("user=%s signed in with a university account", user.pk)
    return HttpResponseRedirect(wanted or reverse("home"))
