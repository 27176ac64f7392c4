"""A code exchanged for a password of one's own."""

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from assignments.language import current_language
from assignments.services.activation import holder_of
from assignments.text import UserError

_NEW = {"autocomplete": "new-password"}


class ActivationForm(forms.Form):
    code = forms.CharField(
        label=_("Activation code"),
        max_length=40,
        widget=forms.TextInput({"autocomplete": "one-time-code", "autocapitalize": "characters"}),
        help_text=_("From your slip or letter. Case and dashes do not matter."),
    )
    password = forms.CharField(
        label=_("Choose a password"),
        max_length=200,
        strip=False,
        widget=forms.PasswordInput(_NEW),
        help_text=_("At least 8 characters, not all digits, and unlike your name and record-book number."),
    )
    repeated = forms.CharField(label=_("The password again"), strip=False, widget=forms.PasswordInput(_NEW))

    def clean(self) -> None:
        if self.errors:
            return
        given = self.cleaned_data
        try:
            validate_password(given["password"], holder_of(given["code"]))
        except UserError as error:
            self.add_error("code", error.text[current_language()])
        except forms.ValidationError as error:
            self.add_error("password", error)
        else:
            if given["password"] != given["repeated"]:
                self.add_error("repeated", _("The two passwords differ."))


class MailForm(forms.Form):
    account = forms.CharField(label=_("Your login or email"), max_length=254)
