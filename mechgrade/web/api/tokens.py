"""The page on which people make and revoke their own API tokens."""

from datetime import timedelta

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from assignments.services.tokens import issue_token
from mechgrade.web.access import Request, Who, allow
from mechgrade.web.api.gate import when_enabled
from mechgrade.web.form_fields import refusal_on
from mechgrade.web.pages import posted


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What it is for"), max_length=100)
    days = forms.IntegerField(label=_("Days until it expires"), min_value=1, max_value=366, initial=180)


@when_enabled
@allow(Who.SIGNED_IN)
def tokens(request: Request) -> HttpResponse:
    own = request.user.api_tokens.all()
    if revoked := request.POST.get("revoke"):
        for token in own:
            if str(token.pk) == revoked:
                token.delete()
                messages.success(request, _("The token is revoked."))
        return redirect("api-tokens")
    form, issued = TokenForm(posted(request)), None
    if form.is_valid():
        with refusal_on(form):
            life = timedelta(days=form.cleaned_data["days"])
            issued, form = issue_token(request.user, form.cleaned_data["name"], life), TokenForm()
    return render(request, "api/tokens.html", {"form": form, "issued": issued, "tokens": own})
