"""Everyone's own details."""

from datetime import timedelta
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.debug import sensitive_post_parameters

from assignments.models import User
from assignments.throttle import throttle
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.pages import posted


class ProfileForm(forms.Form):
    full_name = forms.CharField(label=_("Full name"), max_length=200)
    email = forms.EmailField(label=_("Email"), max_length=254, required=False)
    password = forms.CharField(
        label=_("Your password"),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
        help_text=_("Only to change the email, since a new password can be sent there."),
    )
    wants_mail = forms.BooleanField(label=_("Mail me the notices that I have not read here"), required=False)

    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data, initial={x: getattr(user, x) for x in ("full_name", "email", "wants_mail")})
        self._user, is_student = user, user.enrolments.exists()
        if is_student:
            # It goes on the grade sheet, so it is the instructor's to change.
            del self.fields["full_name"]
        if not (is_student and settings.MAIL_ENABLED):
            del self.fields["wants_mail"]

    def clean(self) -> None:
        password = self.cleaned_data.pop("password", "")
        if "email" in self.changed_data:
            throttle("profile", self._user.pk, 8, timedelta(minutes=10))
            if not self._user.check_password(password):
                self.add_error("password", _("Give your present password to change the email."))


@allow(Who.SIGNED_IN)
@sensitive_post_parameters()
def profile(request: Request) -> HttpResponse:
    form = ProfileForm(posted(request), request.user)
    if form.is_valid():
        listed = request.user.listed_email
        replaced = None if form.cleaned_data["email"] == listed else listed
        User.objects.filter(pk=request.user.pk).update(**form.cleaned_data, replaced_email=replaced)
        messages.success(request, _("Saved."))
        return redirect("profile")
    enrolments = request.user.enrolments.filter(is_active=True).select_related("course", "group")
    return render(request, "accounts/profile.html", {"form": form, "enrolments": enrolments})
