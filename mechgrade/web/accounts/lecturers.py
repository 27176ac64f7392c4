"""The administrator's page of those who may create courses."""

import logging

from django import forms
from django.contrib import messages
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from assignments.models import User
from assignments.rosters.entries import alphabetical
from assignments.services.activation import issue_codes
from assignments.services.courses import create_staff_account, make_lecturer
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.accounts.activation import activation_address
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.pages import form_page, posted

logger = logging.getLogger(__name__)


class LecturerForm(forms.Form):
    login = forms.CharField(
        label=_("Login"),
        max_length=150,
        validators=[UnicodeUsernameValidator()],
        help_text=_("A colleague’s present login, or a new one."),
    )
    name = forms.CharField(
        label=_("Full name"), max_length=200, required=False, help_text=_("Only for a new account.")
    )
    email = forms.EmailField(label=_("Email"), max_length=254, required=False)


@allow(Who.OPERATOR)
def lecturers(request: Request) -> HttpResponse:
    form = LecturerForm(posted(request))
    if form.is_valid():
        login, name, email = (form.cleaned_data[field] for field in ("login", "name", "email"))
        with refusal_on(form), transaction.atomic():
            if name:
                return _new_code(request, create_staff_account(login, name, email, may_create_courses=True))
            make_lecturer(login)
            messages.success(request, _("Saved."))
            return redirect("lecturers")
    listed = sorted(User.objects.filter(is_instructor=True), key=lambda user: alphabetical(str(user)))
    return render(request, "accounts/lecturers.html", {"form": form, "lecturers": listed})


@allow(Who.OPERATOR)
def reset_password(request: Request, lecturer_id: int) -> HttpResponse:
    lecturer = get_object_or_404(User, pk=lecturer_id, is_instructor=True, is_superuser=False)
    if request.method == "POST":
        return _new_code(request, lecturer)
    intro = _(
        "The present password and earlier codes stop working. With the new code they choose a new password."
    )
    title = _("Reset the password: %(name)s") % {"name": lecturer}
    return form_page(request, None, title, str(_("Issue a new code")), reverse("lecturers"), intro=intro)


def _new_code(request: Request, lecturer: User) -> HttpResponse:
    [issued] = issue_codes([lecturer], request.user, None)
    logger.info("user=%s issued an activation code to lecturer user=%s", request.user.pk, lecturer.pk)
    context = {"issued": issued, "address": activation_address(request)}
    return render(request, "accounts/lecturer_code.html", context)
