"""The two ways in without a password: an activation code, and a code sent by mail."""

from datetime import timedelta

from axes.utils import reset
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from assignments.language import current_language
from assignments.services import activation
from assignments.throttle import throttle
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.accounts.forms import ActivationForm, MailForm
from mechgrade.web.pages import posted

BROWSER_LIMIT = 15
# A whole lecture hall may activate at once from one address.
ADDRESS_LIMIT = 600
_WINDOW = timedelta(minutes=10)


@allow(Who.ANYONE)
@sensitive_post_parameters()
def activate(request: Request) -> HttpResponse:
    form = ActivationForm(posted(request))
    if form.is_bound:
        _count_try(request, "activate")
    if not form.is_valid():
        return render(request, "accounts/activate.html", {"form": form})
    user = activation.activate(form.cleaned_data["code"], form.cleaned_data["password"])
    reset(username=user.username)
    if settings.LANGUAGE_COOKIE_NAME in request.COOKIES:
        user.language = current_language()
        user.save(update_fields=["language"])
    login(request, user, "django.contrib.auth.backends.ModelBackend")
    messages.success(request, _("Your password is set. Your login is %(login)s.") % {"login": user.username})
    return redirect("home")


@allow(Who.ANYONE)
def password_reset(request: Request) -> HttpResponse:
    form = MailForm(posted(request)) if settings.MAIL_ENABLED else None
    if not (form and form.is_valid()):
        return render(request, "accounts/reset.html", {"form": form})
    _count_try(request, "mail")
    activation.mail_code(form.cleaned_data["account"], activation_address(request))
    messages.success(request, _("If that account has an email address, a code is on its way to it."))
    return redirect("activate")


def activation_address(request: HttpRequest) -> str:
    """The site's public address where one is set, even if the instructor came by another."""
    origin = next(iter(settings.CSRF_TRUSTED_ORIGINS), "")
    return request.build_absolute_uri(origin + reverse("activate"))


def _count_try(request: HttpRequest, action: str) -> None:
    address = request.META.get("REMOTE_ADDR")
    throttle(action, (address, request.META.get("CSRF_COOKIE")), BROWSER_LIMIT, _WINDOW)
    throttle(action, address, ADDRESS_LIMIT, _WINDOW)
