"""Signing in and out, and the choice of language."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views as auth
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from assignments.models import User
from assignments.services.logins import login_meant
from assignments.services.tokens import revoke_tokens
from assignments.text import LANGUAGES
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.kept_work import keep_work


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": gettext_lazy("The login or the password is wrong. The password is case-sensitive."),
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = _("Login")

    def clean_username(self) -> str:
        return login_meant(self.cleaned_data["username"])


class SignIn(auth.LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        remember_language(form.get_user(), self.request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME))
        return super().form_valid(form)


class ChangePassword(auth.PasswordChangeView):
    template_name = "accounts/password.html"
    success_url = reverse_lazy("home")

    def form_valid(self, form: PasswordChangeForm) -> HttpResponse:
        revoke_tokens(form.user)
        messages.success(self.request, _("Your password has been changed."))
        return super().form_valid(form)


sign_in = allow(Who.ANYONE)(SignIn.as_view())
sign_out = allow(Who.ANYONE)(auth.LogoutView.as_view())
change_password = allow(Who.SIGNED_IN)(ChangePassword.as_view())


@allow(Who.ANYONE)
@require_POST
def choose_language(request: Request) -> HttpResponse:
    if request.user.is_authenticated:
        remember_language(request.user, request.POST.get("language"))
    return set_language(request)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    if kept := keep_work(request):
        return kept
    explanation = _("The page was out of date, so nothing was saved. Go back, reload it and try again.")
    return render(request, "refused.html", {"reason": explanation}, status=403)


def remember_language(user: User, language: str | None) -> None:
    """It is kept with the account because workers build the PDF in it."""
    if language in LANGUAGES and language != user.language:
        User.objects.filter(pk=user.pk).update(language=language)
